/** `simplicial-contagion/theory`: deterministic theory. */
export type { FixedPoint } from './schema/estimates.js';
export {
  fixedPoints,
  type Regime,
  regimeOf,
  type Stability,
  stationaryDensity,
} from './meanfield/paper/fixed-points.js';
export { predictor } from './commands/library/solvers.js';
export type { Prediction, PredictorOptions } from './commands/library/solvers.js';
export type { Method } from './schema/options.js';
export { densityOverTime } from './meanfield/over-time.js';
export { criticalLambda, criticalTopRate, endemicRoots, folds } from './meanfield/paper/thresholds.js';
export type { Fold } from './schema/results.js';
