import * as is from '../../schema/kinds.js';
import { group, option, type Options, pick } from '../../schema/option.js';
import {
  EXECUTION,
  IMMUNITY,
  infectedFile,
  MODEL,
  QUASI_STATIONARY,
  RAW,
  RESCALED,
  RUNS,
  START,
  start,
  SYSTEM,
  measure,
} from '../../schema/options.js';
import type { Result } from '../../schema/results.js';
import { STRUCTURE } from '../shared/options.js';

/** A density that somebody reports. It may have any other field that a table may have as a column. */
export interface Density {
  /** The rescaled rate of links. */
  readonly lambda?: number;
  /** The rescaled rate of triangles. Default 0. */
  readonly lambdaDelta?: number;
  /** The share infected at first. Default: the `rho0` of the check. */
  readonly rho0?: number;
  /** The mean over all runs, or one run. */
  readonly rho: number;
  /** The standard error of `rho`. Without it, `rho` is taken to be as noisy as one run. */
  readonly error?: number;
  /** The standard deviation between runs, in place of `error`. It needs `runs`. */
  readonly sd?: number;
  /** How many runs `rho` is the mean of. */
  readonly runs?: number;
  /** The time, if this is a value of ρ(t). */
  readonly t?: number;
}

const READING = group('The table', {
  theirRuns: option(is.whole(1), 'The runs behind each of its means, if it does not say.', { value: 'R' }),
  survivors: option(
    is.flag,
    'Its means leave out the runs that died. That is assumed if its only density is called rhoSurvivors.',
  ),
  tableColumns: option(
    is.listOf('texts', is.text, 'labels'),
    'What its columns hold, as in n=runs,alpha=skip or t,rho,stderr.',
  ),
});

export type DensityOptions = Options<typeof READING>;

/** The options that decide the verdict. */
export const CHECK = {
  ...STRUCTURE,
  ...pick(SYSTEM, 'mu', 'rho0'),
  ...RUNS,
  runs: option(RUNS.runs, 'Fresh runs for each row.', { usually: '60, or 20 for each run of the table, up to 1000' }),
  ...QUASI_STATIONARY,
  // A stored result may be what makes the runs quasi-stationary.
  copies: { ...QUASI_STATIONARY.copies, unusedWithout: undefined },
  ...RESCALED,
  ...RAW,
  ...MODEL,
  measure,
  infected: START.infected,
  infectedFile,
  ...IMMUNITY,
  initial: START.initial,
  start,
  ...READING,
};

const rows = is.listOf('', is.anyObject<Density>());
const result = is.where<Result>('', (value) => is.isObject(value) && 'formatVersion' in value);

export const CHECK_OPTIONS = {
  ...CHECK,
  table: option(
    is.either('a list of rows, a result, or the path of a file', rows, is.path, result),
    'The rows; or a result of run, sweep or compare; or the path of a table or of such a result.',
  ),
  explain: option(is.flag, 'If the table fails, simulate the usual causes and name those that fit.', {
    default: true,
    negated: 'If the table fails, do not simulate the usual causes.',
  }),
  ...EXECUTION,
};

/** The options of `check`. The rates, the start and the clock are those of the rows that give none. */
export interface CheckOptions
  extends Options<Omit<typeof CHECK_OPTIONS, 'table'>>, Required<Options<Pick<typeof CHECK_OPTIONS, 'table'>>> {}
