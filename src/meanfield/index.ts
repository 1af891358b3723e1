/** `simplicial-contagion/theory`: deterministic theory. It loads mathjs, which takes about a second. */
export {
  type FixedPoint,
  fixedPoints,
  type Regime,
  regimeOf,
  type Stability,
  stationaryDensity,
} from './fixed-points.js';
export { type Method, type Prediction, predictor, type PredictorOptions } from './methods.js';
export { densityOverTime } from './ode.js';
export { criticalLambda, criticalTopRate, endemicRoots, type Fold, folds } from './thresholds.js';
