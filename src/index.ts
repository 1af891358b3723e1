/** `simplicial-contagion`: structures, the model, the engines and ensembles. It imports no Node module. */
export {
  type Complex,
  type Label,
  meanDegree,
  simplexCount,
  type Structure,
  type WellMixed,
  wellMixed,
} from './complex/complex.js';
export { complexFromGroups, type ComplexOptions } from './complex/groups.js';
export { type RandomComplex, randomComplex, type RandomComplexOptions } from './complex/random.js';
export { type EngineName, enginePaths, engines } from './experiment/engines.js';
export type { Estimate, Sweep } from './experiment/estimate.js';
export { type Executor, inThisThread } from './experiment/executor.js';
export type { EnsembleOptions, PointOptions, SweepOptions } from './experiment/study.js';
export type { Summary } from './experiment/summary.js';
export { run, sweep, sweepOutcomes, sweepTask } from './experiment/sweep.js';
export type { Engine, Outcome } from './model/engine.js';
export { type ContagionError, Failure, orThrow, type Validated } from './model/errors.js';
export { type Clock, createModel, type Model, type Rates } from './model/model.js';
export { type Seed, type Simulation, simulation, type SimulationOptions } from './model/simulation.js';
export { realise, type Source } from './model/source.js';
