/** `simplicial-contagion/theory`: deterministic theory. */
export {
  type FixedPoint,
  fixedPoints,
  type Regime,
  regimeOf,
  type Stability,
  stationaryDensity,
} from './fixed-points.js';
export { predictor } from '../commands/library/solvers.js';
export type { Method, Prediction, PredictorOptions } from './methods.js';
export { densityOverTime } from './over-time.js';
export { criticalLambda, criticalTopRate, endemicRoots, type Fold, folds } from './thresholds.js';
