/** What `verify`, `check`, `diff`, `audit` and `rerun` give, as it is stored in JSON. A field, once released, stays. */
import { resultOf, seed } from './envelope.js';
import { COORDINATES, OVER } from './estimates.js';
import type { Kind } from './kinds.js';
import type { Result } from './results.js';
import {
  anything,
  count,
  either,
  exactly,
  field,
  flag,
  list,
  nullable,
  number,
  object,
  oneOf,
  optional,
  real,
  type Shape,
  text,
  texts,
} from './shapes.js';

export const CHECK_ROW = {
  id: field(text, 'The name of the row, by which `only` and `skip` know it.'),
  passed: field(flag, 'Whether the observed value lies within the tolerance.'),
  claim: field(text, 'What the row tests, in words.'),
  expected: field(
    nullable(real),
    'The right value. This and the next three are null if a simulator gave no usable answer.',
  ),
  observed: field(nullable(real), 'The value that was found.'),
  tolerance: field(nullable(real), 'How far apart the two may be by chance.'),
  resolution: field(nullable(real), 'The smallest true error that fails this row 99 times in 100.'),
  replay: field(text, 'The command that repeats the row. It is empty if no command can.'),
  fault: optional(text, 'How a simulator failed to answer, if it did.'),
};

/** One statistical test. */
export interface CheckRow extends Shape<typeof CHECK_ROW> {}

const reportOf = <Row>(row: Kind<Row>) => ({
  passed: field(flag, 'Whether every row passed.'),
  falseAlarmRate: field(real, 'The chance that any row fails although all is right.'),
  checks: field(list(row), 'The rows.'),
  skipped: field(list(object({ id: text, reason: text })), 'What was not tested, and why.'),
});

/** What all reports have. */
export type CheckReport<Row extends CheckRow = CheckRow> = Shape<ReturnType<typeof reportOf<Row>>> & {
  readonly seed: number;
};

const AGREEMENT = {
  expected: field(number, 'The value that the fresh runs give.'),
  tolerance: field(real, 'How far from that a right value may lie by chance, on the side where this one does.'),
  resolution: field(real, 'The smallest true error that fails 99 times in 100.'),
  passed: CHECK_ROW.passed,
};

const JUDGEMENT = {
  ...AGREEMENT,
  observed: field(number, 'The value that the table reports.'),
  meanField: field(
    object({ ...AGREEMENT, expected: real }),
    'The same against mean field. It is for information only, since on a sparse complex a right simulation is not on that curve.',
  ),
};

export const DENSITY_ROW = {
  ...CHECK_ROW,
  ...JUDGEMENT,
  line: field(count, 'The line of the table, or the first of those that were pooled.'),
  lambda: field(real, 'λ, the rescaled rate of links.'),
  lambdaDelta: field(real, 'λΔ, the rescaled rate of triangles.'),
  lambdas: COORDINATES.lambdas,
  betaAll: COORDINATES.betaAll,
  rho0: COORDINATES.rho0,
  t: field(nullable(number), 'The time, if the row is of ρ(t).'),
  mu: field(number, 'The recovery rate.'),
  nodes: field(number, 'N, the number of nodes.'),
  engine: field(text, 'The engine of the fresh runs.'),
  low: field(number, 'The lowest value that passes.'),
  high: field(number, 'The highest value that passes.'),
  over: field(oneOf(['all', 'survivors']), 'Which runs the mean of the table is over.'),
  runs: field(nullable(real), 'How many runs that is, if the table says.'),
  stderr: field(nullable(real), 'Its standard error, if the table says.'),
  survival: optional(
    object({ ...AGREEMENT, observed: real }),
    'If the table says what share of its runs survived: the test of that, which must pass too.',
  ),
  direction: COORDINATES.direction,
  set: COORDINATES.set,
  state: optional(text, 'Under `reactions`: the state whose share the row is of, if not ρ.'),
  setting: optional(OVER, 'For a stored sweep: the values that `over` gave the point.'),
};

/** The test of one reported density. */
export interface DensityRow extends Shape<typeof DENSITY_ROW> {}

export type SurvivalVerdict = NonNullable<DensityRow['survival']>;

export const CAUSE = {
  id: field(text, 'The name of the mistake.'),
  description: field(text, 'The mistake in words.'),
  distance: field(real, 'The root mean square of what is then left between the rows and the simulation.'),
};

/** A mistake under which the whole table would pass. */
export interface Cause extends Shape<typeof CAUSE> {}

const columns = field(list(object({ name: text, role: text })), 'How each column was read.');

export const CHECK_RESULT = {
  ...resultOf('check'),
  ...reportOf(object<DensityRow>(DENSITY_ROW)),
  seed,
  table: field(
    nullable(object({ path: text, sha256: text })),
    'The file of the table. It is null if the rows were passed as such.',
  ),
  columns,
  causes: field(
    nullable(list(object<Cause>(CAUSE))),
    'The best first. It is null if the table passed, or if none were looked for.',
  ),
};

/** What `check` gives. */
export interface CheckResult extends Shape<typeof CHECK_RESULT> {}

export const DIFF_ROW = {
  ...CHECK_ROW,
  difference: field(nullable(real), 'The second less the first.'),
  effectSize: field(nullable(real), "That difference in standard deviations between runs: Cohen's d."),
};

/** The comparison of one quantity. */
export interface DiffRow extends Shape<typeof DIFF_ROW> {}

export const DIFF_RESULT = {
  ...resultOf('diff'),
  ...reportOf(object<DiffRow>(DIFF_ROW)),
  paths: field(list(nullable(text)), 'The files of the first result and of the second, if they had any.'),
  versions: field(texts, 'The versions that made them.'),
  parameterDifferences: field(
    list(object({ name: text, a: anything, b: anything })),
    'All but seeds and numbers of runs. They do not fail the comparison by themselves.',
  ),
};

/** What `diff` gives. */
export interface DiffResult extends Shape<typeof DIFF_RESULT> {}

export const RATE_ESTIMATE = {
  order: field(number, 'The order of the groups that infect; 0 for recovery, and −1 for waning.'),
  reaction: optional(text, 'Under `reactions`: the one whose rate it is. A spontaneous one has the order 0.'),
  andAbove: optional(exactly(true), 'Under `betaAll`: it is the one rate of this order and all higher ones.'),
  estimate: field(number, 'The raw rate of greatest likelihood. On the discrete clock it is a chance per step.'),
  low: field(number, "The lower end of its interval, at the report's `confidence`."),
  high: field(number, 'The upper end.'),
  stated: field(
    nullable(number),
    'The rate that was stated, if any. Where each run has its own complex, all are in terms of the first.',
  ),
};

/** The rate of one reaction, as a log shows it. */
export interface RateEstimate extends Shape<typeof RATE_ESTIMATE> {}

export const CLASS_RESIDUAL = {
  check: field(text, 'The id of the row that tests this class.'),
  label: field(text, 'The class, such as a range of degrees.'),
  observed: field(number, 'The number of its events in the log.'),
  expected: field(number, 'The number that the stated rates give.'),
  tolerance: field(number, 'How far apart the two may be by chance.'),
};

/** The events of one class, against their expectation. */
export interface ClassResidual extends Shape<typeof CLASS_RESIDUAL> {}

const label = either('a label', text, number);
const labels = list(label);

export const IMPOSSIBLE_EVENT = {
  line: field(count, 'The line of the file, or the number of the row from 1.'),
  run: field(text, 'The run. It is empty if the log has only one.'),
  time: field(real, 'The time of the event.'),
  node: field(label, 'The node that changed.'),
  event: field(oneOf(['infection', 'recovery', 'waning']), 'What the log says happened.'),
  change: optional(
    text,
    'Under `reactions`: the change, as in S -> E. `event` then says only whether it leads to an active state.',
  ),
  reason: field(text, 'Why the model cannot do that.'),
  infectedCount: field(count, 'The infected nodes of the whole system, just before.'),
  degree: field(real, 'The number of simplices that hold the node.'),
  neighbourhood: field(
    list(object({ infected: labels, susceptible: labels, immune: optional(labels) })),
    'The other members of up to 50 of those, the nearest to firing first.',
  ),
};

/** An event that the model cannot make. */
export interface ImpossibleEvent extends Shape<typeof IMPOSSIBLE_EVENT> {}

export const AUDIT_RESULT = {
  ...resultOf('audit'),
  ...reportOf(object<CheckRow>(CHECK_ROW)),
  log: field(
    object({ path: nullable(text), sha256: nullable(text), columns, runs: number, events: number }),
    'The file, which is null if the events were passed as such, and how many runs and events it holds.',
  ),
  impossible: field(nullable(object<ImpossibleEvent>(IMPOSSIBLE_EVENT)), 'The first event that the model cannot make.'),
  rates: field(list(object<RateEstimate>(RATE_ESTIMATE)), 'One for each reaction that had a chance to act.'),
  confidence: field(number, 'The chance that one interval holds the true rate.'),
  rounding: optional(
    object({ tiedShare: number, usualWidening: number, mostWidening: number }),
    'Where times are rounded: the share of the events whose order that hides, and how many times as wide as with exact times the median tolerance is, and the worst.',
  ),
  residuals: field(
    list(object<ClassResidual>(CLASS_RESIDUAL)),
    'Every class that had a chance; of single nodes, only the one furthest off.',
  ),
};

/** What `audit` gives. */
export interface AuditResult extends Shape<typeof AUDIT_RESULT> {}

const failingCase = object({
  request: object({ nodes: number, simplices: nullable(list(anything)), runs: number }),
  time: nullable(number),
  law: list(object({ infected: number, expected: number, observed: number })),
});

export const SUITE_REPORT = {
  ...resultOf('verify'),
  ...reportOf(object<CheckRow & { readonly quantity?: string }>({ ...CHECK_ROW, quantity: optional(text) })),
  seed,
  interrupted: optional(exactly(true), 'Only in the report of a suite that was stopped.'),
  causes: optional(
    list(object({ description: text, simulators: texts, rows: list(text, 1), case: nullable(failingCase) })),
    'The failed rows by their likely causes, each with its smallest case.',
  ),
};

/** The report of `verify`, as far as its tables and figures read it. */
export interface SuiteReport extends Shape<typeof SUITE_REPORT> {}

export const CHECK_LIST = {
  ...resultOf('verify'),
  checks: field(
    list(object({ id: text, claim: text, skipped: nullable(text) })),
    'Each check, with the reason if it would be skipped.',
  ),
};

/** What `listChecks` gives. */
export interface CheckList extends Shape<typeof CHECK_LIST> {}

export const RERUN_RESULT = {
  ...resultOf('rerun'),
  path: field(nullable(text), 'The path of the stored result, if it had one.'),
  storedVersion: field(text, 'The version that made it.'),
  identical: field(
    flag,
    'Whether every measured number is the same, and every calculated one is so to within rounding.',
  ),
  agrees: field(flag, 'Whether it is identical, or is of another version and agrees within the noise.'),
  comparison: field(
    nullable(object<DiffResult>(DIFF_RESULT)),
    'The statistical comparison, for a simulation of another version that is not identical.',
  ),
  differences: field(
    list(object({ field: text, stored: anything, repeated: anything })),
    'Each field that differs, with both its values.',
  ),
};

/** What `rerun` gives. */
export interface RerunResult extends Shape<typeof RERUN_RESULT> {}

export const DRAWN_REPORTS = {
  check: object<CheckResult>(CHECK_RESULT),
  audit: object<AuditResult>(AUDIT_RESULT),
  verify: object<SuiteReport>(SUITE_REPORT),
};

/** What has a figure. */
export type Drawable = Result | CheckResult | AuditResult | SuiteReport;
export type Name = string | number;
