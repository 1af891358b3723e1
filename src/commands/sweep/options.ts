import type { ObservationOptions } from '../../engine/simulation.js';
import type { Source } from '../../engine/source.js';
import type { ModelOptions } from '../../model/options.js';
import * as is from '../../schema/kinds.js';
import { option, type Options } from '../../schema/option.js';
import { EXECUTION, IMMUNITY, independent, nodeShares, over, RUNS, SERIES } from '../../schema/options.js';
import type { PointOptions } from '../resolve/question.js';
import { LONG_JOB, SIMULATION } from '../run/options.js';
import { GRID, STRUCTURE } from '../shared/options.js';

export const SWEEP = {
  ...STRUCTURE,
  ...GRID,
  ...IMMUNITY,
  ...SIMULATION,
  nodeShares: { ...nodeShares, isLibraryOnly: true },
  independent,
  loop: option(
    is.flag,
    'Go up through `lambda` and down again, carrying the state; `rho0` is then 0.01 by default. If `lambda` has one value, the lowest other rate that has several is used. A run that has died out starts again from `rho0`.',
    { heading: 'Simulation' },
  ),
  over,
};
export const SWEEP_OPTIONS = { ...SWEEP, ...EXECUTION, ...LONG_JOB };

/** The options of `sweep`. */
export interface SweepGridOptions extends Options<Omit<typeof SWEEP_OPTIONS, 'shard'>> {}

export const OUTCOME_OPTIONS = {
  ...SWEEP,
  ...EXECUTION,
  onEvent: option(
    is.callback<(time: number, node: number, order: number, run: number, point: number, state: number) => void>(),
    'Hears each state change, as in run, with the place of its point in the sweep. The runs then stay in this thread.',
  ),
};

/** The options of `sweepOutcomes`. */
export interface OutcomeOptions extends Options<Omit<typeof OUTCOME_OPTIONS, 'method'>> {}

/** Many runs on one structure. */
export interface EnsembleOptions
  extends
    Pick<SweepGridOptions, keyof typeof RUNS | keyof typeof SERIES | 'mu' | 'start' | 'by' | 'fixedComplex'>,
    Pick<SweepGridOptions, 'immune' | 'immunise' | 'immuniseBy'>,
    ObservationOptions,
    ModelOptions {
  /** A complex, a well-mixed system, or a random ensemble, from which each run draws its own complex. */
  readonly structure: Source;
}

/** The same at several points. */
export interface SweepOptions extends EnsembleOptions, Pick<SweepGridOptions, 'independent'> {
  /** The rates and the start of each point. */
  readonly points: readonly PointOptions[];
}
