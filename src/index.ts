/** `simplicial-contagion`: a function for each command, and the blocks that they are built from. It runs in a browser too. */
export { audit } from './commands/audit/audit.js';
export type { AuditOptions } from './commands/audit/options.js';
export type { EventLog, LoggedEvent } from './commands/audit/rows.js';
export { check } from './commands/check/check.js';
export type { CheckOptions, Density } from './commands/check/options.js';
export { compare } from './commands/compare/compare.js';
export type { CompareOptions } from './commands/compare/options.js';
export { type ComplexResult, convert } from './commands/convert/convert.js';
export type { ConvertOptions } from './commands/convert/options.js';
export { diff } from './commands/diff/diff.js';
export type { DiffOptions } from './commands/diff/options.js';
export { exact } from './commands/exact/exact.js';
export type { MasterEquationOptions } from './commands/exact/options.js';
export { generate } from './commands/generate/generate.js';
export type { GenerateOptions } from './commands/generate/options.js';
export { influence } from './commands/influence/influence.js';
export type { InfluenceOptions } from './commands/influence/options.js';
export { info } from './commands/info/info.js';
export type { InfoOptions } from './commands/info/options.js';
export { live, type LiveRates, type LiveRun } from './commands/library/live.js';
export type { LiveOptions, SimulationOptions } from './commands/library/options.js';
export { merge } from './commands/merge/merge.js';
export { openResult } from './commands/library/open.js';
export { plot } from './commands/plot/plot.js';
export type { PlotOptions } from './commands/plot/options.js';
export { rerun } from './commands/rerun/rerun.js';
export type { RerunOptions } from './commands/rerun/options.js';
export { run } from './commands/run/run.js';
export type { RunOptions, ShardOption } from './commands/run/options.js';
export type { PointOptions } from './commands/resolve/question.js';
export type { EnsembleOptions, OutcomeOptions, SweepGridOptions, SweepOptions } from './commands/sweep/options.js';
export { sweep, sweepOutcomes, sweepTask } from './commands/sweep/sweep.js';
export { formatResult } from './commands/library/text.js';
export { theory } from './commands/theory/theory.js';
export type { TheoryOptions } from './commands/theory/options.js';
export { threshold } from './commands/threshold/threshold.js';
export type { ThresholdOptions } from './commands/threshold/options.js';

export type { Control, Execution, Grid, Point, StructureOptions } from './commands/shared/options.js';
export type { Axis } from './schema/kinds.js';
export type { Progress, RuleRow } from './schema/options.js';
export type { Part } from './schema/parts.js';
export type {
  CompareResult,
  ExactResult,
  InfluenceResult,
  InfoResult,
  Result,
  RunResult,
  SweepResult,
  TheoryResult,
  ThresholdResult,
} from './schema/results.js';
export type { Envelope } from './schema/envelope.js';
export type { AuditResult, CheckResult, CheckRow, DiffResult, RerunResult } from './schema/reports.js';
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
export type { Estimate, Summary, Outcome, SharedOutcome } from './schema/estimates.js';
export type { Sweep } from './study/estimate.js';
export { type Executor, inThisThread } from './study/executor.js';
export { type ContagionError, Failure, orThrow, type Validated } from './model/errors.js';
export type { Rates } from './model/model.js';
export type { Clock } from './model/reactions.js';
export type { ReactionOptions } from './schema/reactions.js';
export type { Model } from './commands/library/model.js';
export type { ModelOptions } from './model/options.js';
export { complexFromGroups, createModel, randomComplex, simulation } from './commands/library/blocks.js';
export type { Engine } from './engine/engine.js';
export type { Seed, Simulation } from './engine/simulation.js';
export { realise, type Source } from './engine/source.js';
export type { Meeting } from './complex/temporal/timed-groups.js';
