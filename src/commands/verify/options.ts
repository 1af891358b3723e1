import type { Simulator } from '../../../verification/simulator.js';
import type { Row } from '../../../verification/suite.js';
import * as is from '../../schema/kinds.js';
import { group, option, type Options } from '../../schema/option.js';
import { CONTROL, RUNS, seed, SYSTEM, workers } from '../../schema/options.js';
import { STRUCTURE } from '../shared/options.js';

/** With any of these, the checks of that system take the place of the suite. A random ensemble gives one complex. */
export const OWN_SYSTEM = {
  ...STRUCTURE,
  fixedComplex: { ...STRUCTURE.fixedComplex, isLibraryOnly: true },
  ...SYSTEM,
  tMax: option(RUNS.tMax, 'With rates, which check your own system in place of the suite: the length of a run.', {
    usually: '10/μ',
    heading: 'Rates and start',
  }),
};

export type SystemOptions = Options<typeof OWN_SYSTEM>;

const ids = is.listOf('texts', is.text, 'ids');

const CHOICE = group('Checks', {
  level: option(
    is.oneOf(['quick', 'default', 'thorough']),
    'The size of the samples: a tenth, as usual, or ten times.',
    { default: 'default', isLibraryOnly: true },
  ),
  only: option(ids, 'Run the checks whose id holds these whole parts, such as exact or theory/lambda-*.', {
    value: 'ids',
  }),
  skip: option(ids, 'Leave out the checks that `only` would run. They are reported as skipped.', { value: 'ids' }),
  effort: option(
    is.numberWhere('a number above 0, up to 1000', (value) => value > 0 && value <= 1000),
    'A further factor on all samples. The tolerances follow.',
    { default: 1 },
  ),
  budget: option(
    is.numberWhere('a number above 0', (value) => value > 0 && value < Infinity),
    'Fit the samples to so many seconds, with the most telling checks first.',
    { value: 'seconds' },
  ),
  engine: option(RUNS.engine, 'Check this engine alone, with its samplers.', { usually: 'all', heading: 'Checks' }),
  engineCommand: option(is.text, 'Check an outside simulator, which this shell command starts.', {
    value: 'command',
  }),
});

const simulator = is.where<Simulator>(
  '',
  (value) =>
    is.isObject(value) &&
    typeof value.simulate === 'function' &&
    ['continuous', 'discrete'].includes(String(value.clock)),
);

const RUNNING = group('Checks', {
  simulators: option(
    is.listOf('simulators, each with a name, a clock and a simulate method', simulator),
    'The simulators to check.',
    { usually: "this package's engines, and each of their samplers" },
  ),
  engineTimeout: option(is.number, 'The seconds that it may take to answer.', {
    value: 'S',
    default: 300,
    unusedWithout: 'engineCommand',
  }),
  seed: { ...seed, heading: 'Checks' },
  bail: option(is.flag, 'Stop at the first check that fails.'),
  partial: option(is.flag, 'If `signal` stops the suite, give the report of what is done, and do not reject.', {
    isLibraryOnly: true,
  }),
  onRows: option(is.callback<(rows: readonly Row[]) => void>(), 'Hears the rows of each check as it finishes.'),
  replayFlags: option(
    is.text,
    'The flags that make the command use the same simulators, for the lines that replay a row.',
    { isLibraryOnly: true },
  ),
});

export const VERIFY = { ...CHOICE, ...OWN_SYSTEM };
export const VERIFY_OPTIONS = { ...VERIFY, ...RUNNING, workers, ...CONTROL };

/** The options of `verify`. With a structure or rates, the checks of that system take the place of the suite. */
export interface VerifyOptions extends Options<typeof VERIFY_OPTIONS> {}
