/** `simplicial-contagion`: a function for each command, and the blocks that they are built from. It runs in a browser too. */
export { audit, type AuditOptions } from './commands/audit/audit.js';
export type { EventLog, LoggedEvent } from './commands/audit/rows.js';
export { check } from './commands/check/check.js';
export type { CheckOptions, Density } from './commands/check/options.js';
export { compare, type CompareOptions } from './commands/compare/compare.js';
export { type ComplexResult, convert, type ConvertOptions } from './commands/convert/convert.js';
export { diff, type DiffOptions } from './commands/diff/diff.js';
export { exact, type MasterEquationOptions } from './commands/exact/exact.js';
export { generate, type GenerateOptions } from './commands/generate/generate.js';
export { info, type InfoOptions } from './commands/info/info.js';
export { live, type LiveOptions, type LiveRates, type LiveRun } from './commands/library/live.js';
export { merge } from './commands/merge/merge.js';
export { openResult } from './commands/library/open.js';
export { plot, type PlotOptions } from './commands/plot/plot.js';
export { rerun, type RerunOptions } from './commands/rerun/rerun.js';
export { run, type RunOptions } from './commands/run/run.js';
export { type OutcomeOptions, sweep, type SweepGridOptions, sweepOutcomes, sweepTask } from './commands/sweep/sweep.js';
export { formatResult } from './commands/library/text.js';
export { theory, type TheoryOptions } from './commands/theory/theory.js';
export { threshold, type ThresholdOptions } from './commands/threshold/threshold.js';

export type { ShardOption } from './commands/run/job.js';
export type { Axis, Control, Execution, Grid, Point, Progress, StructureOptions } from './commands/shared/options.js';
export type { Part } from './study/store/parts.js';
export type { AuditResult, CheckResult, CheckRow, DiffResult, RerunResult } from './study/store/reports.js';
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
} from './study/store/results.js';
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
export { type EngineName, enginePaths, engines } from './study/engines.js';
export type { Estimate, Sweep } from './study/estimate.js';
export { type Executor, inThisThread } from './study/executor.js';
export type { EnsembleOptions, PointOptions, SweepOptions } from './study/study.js';
export type { Summary } from './numerics/summary.js';
export { type ContagionError, Failure, orThrow, type Validated } from './model/errors.js';
export type { Clock, Rates } from './model/model.js';
export type { Model } from './commands/library/model.js';
export type { ModelOptions } from './model/presets.js';
export type { RuleRow } from './model/rule-options.js';
export { complexFromGroups, createModel, randomComplex, simulation } from './commands/library/blocks.js';
export type { Engine } from './engine/engine.js';
export type { Outcome } from './engine/outcome.js';
export type { Seed, Simulation, SimulationOptions } from './engine/simulation.js';
export { realise, type Source } from './engine/source.js';
