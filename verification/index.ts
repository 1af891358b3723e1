/** `simplicial-contagion/verification`: the suite, for this package's engines and for anybody's. */
export type { Level } from './check.js';
export { type CommandSimulator, commandSimulator } from './command.js';
export type { Diagnosis } from './diagnosis.js';
export {
  decline,
  type Effort,
  type FailingCase,
  type Reply,
  type Request,
  type Simulator,
  type Support,
} from './simulator.js';
export type { Report, Row } from './suite.js';
export {
  assertBaseline,
  assertExactLaw,
  type AssertionOptions,
  assertTheory,
  type Assurance,
} from '../src/questions/assertions.js';
export { listChecks, verify, type VerifyOptions, type VerifyResult } from '../src/questions/verify.js';
