import type { DensityOptions } from './reading/densities.js';
import type { TimeOptions } from '../../engine/schedule.js';
import type { ObservationOptions } from '../../engine/simulation.js';
import type { Result } from '../../study/store/results.js';
import { ratesAndStart, start, STRUCTURE, WINDOWED_RUNS, QUASI_STATIONARY } from '../shared/accept.js';
import * as is from '../../schema/kinds.js';
import type { ClockOptions, Execution, PlacementOption, Point, StructureOptions } from '../shared/options.js';

/** A density that somebody reports. It may have any other field that a table may have as a column. */
export interface Density {
  readonly lambda?: number;
  /** Default 0. */
  readonly lambdaDelta?: number;
  /** Default: the `rho0` of the check. */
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

/** The rates, the start and the clock are those of the rows that give none. */
export interface CheckOptions
  extends
    StructureOptions,
    Point,
    ClockOptions,
    Pick<TimeOptions, 'window'>,
    Pick<ObservationOptions, 'quasiStationary' | 'copies'>,
    PlacementOption,
    DensityOptions,
    Execution {
  /** The rows; or a result of `run`, `sweep` or `compare`; or the path of a table or of such a result. */
  readonly table: string | readonly Density[] | Result;
  /** What columns hold, as `['n=runs', 'alpha=skip']`, or the roles of all in turn. Default: as their names say. */
  readonly tableColumns?: readonly string[];
  /** Fresh runs for each row. Default: 20 for each run of the table, from 60 to 1,000. */
  readonly runs?: number;
  /** If the table fails, simulate the usual causes and name those that fit. Default true. */
  readonly explain?: boolean;
}

const { mu, rho0, ...RATES } = ratesAndStart(is.number);

/** The options that decide the verdict. */
export const CHECK = {
  ...STRUCTURE,
  mu,
  rho0,
  ...WINDOWED_RUNS,
  ...QUASI_STATIONARY,
  ...RATES,
  start,
  theirRuns: is.whole(1),
  survivors: is.flag,
  tableColumns: is.listOf('texts', is.text),
};
