/** `simplicial-contagion`: the questions, and the blocks that they are built from. It runs in a browser too. */
export { audit, type AuditOptions } from './questions/audit.js';
export type { EventLog, LoggedEvent } from './questions/auditing/rows.js';
export { check } from './questions/check.js';
export type { CheckOptions, Density } from './questions/checking/options.js';
export { compare, type CompareOptions } from './questions/compare.js';
export {
  type ComplexResult,
  convert,
  type ConvertOptions,
  generate,
  type GenerateOptions,
} from './questions/complexes.js';
export { diff, type DiffOptions } from './questions/diff.js';
export { exact, type MasterEquationOptions } from './questions/exact.js';
export { info, type InfoOptions } from './questions/info.js';
export { live, type LiveOptions, type LiveRates, type LiveRun } from './questions/live.js';
export { merge } from './questions/merge.js';
export { openResult } from './questions/open.js';
export { plot, type PlotOptions } from './questions/plot.js';
export { rerun, type RerunOptions } from './questions/rerun.js';
export { run, type RunOptions } from './questions/run.js';
export { type OutcomeOptions, sweep, type SweepGridOptions, sweepOutcomes, sweepTask } from './questions/sweep.js';
export { formatResult } from './questions/text.js';
export { theory, type TheoryOptions } from './questions/theory.js';
export { threshold, type ThresholdOptions } from './questions/threshold.js';

export type { ShardOption } from './questions/job.js';
export type { Axis, Control, Execution, Grid, Point, Progress, StructureOptions } from './questions/options.js';
export type { Part } from './store/parts.js';
export type { AuditResult, CheckResult, CheckRow, DiffResult, RerunResult } from './store/reports.js';
export type {
  CompareResult,
  Envelope,
  ExactResult,
  InfoResult,
  Result,
  RunResult,
  SweepResult,
  TheoryResult,
  ThresholdResult,
} from './store/results.js';
export { VERSION } from './version.js';

export {
  type Complex,
  type Label,
  meanDegree,
  simplexCount,
  type Structure,
  type WellMixed,
  wellMixed,
} from './complex/complex.js';
export type { ComplexOptions, GroupOptions } from './complex/groups.js';
export type { RandomComplex, RandomComplexOptions } from './complex/random.js';
export { type EngineName, enginePaths, engines } from './experiment/engines.js';
export type { Estimate, Sweep } from './experiment/estimate.js';
export { type Executor, inThisThread } from './experiment/executor.js';
export type { EnsembleOptions, PointOptions, SweepOptions } from './experiment/study.js';
export type { Summary } from './experiment/summary.js';
export { type ContagionError, Failure, orThrow, type Validated } from './model/errors.js';
export type { Clock, Model, Rates } from './model/model.js';
export type { ModelOptions, RuleRow } from './model/variant.js';
export { complexFromGroups, createModel, randomComplex, simulation } from './questions/blocks.js';
export type { Engine } from './run/engine.js';
export type { Outcome } from './run/outcome.js';
export type { Seed, Simulation, SimulationOptions } from './run/simulation.js';
export { realise, type Source } from './run/source.js';
