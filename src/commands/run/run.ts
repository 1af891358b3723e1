/** What happens at one point of parameters? */
import { RUNS } from '../../schema/options.js';
import type { Part } from '../../schema/parts.js';
import type { RunResult } from '../../schema/results.js';
import type { Executor } from '../../study/executor.js';
import type { Question } from '../resolve/question.js';
import { Context } from '../shared/context.js';
import { carryOut } from './job.js';
import { RUN, RUN_OPTIONS, type RunOptions, type ShardOption } from './options.js';
import { prepare } from './prepare.js';

const QUESTION: Question = {
  table: RUN,
  runs: RUNS.runs.default,
  awaitsSettling: true,
  // Looking at a run changes how its random stream is used, so a program's own `structure` is looked at only on request.
  curveCost: ({ structure, runs }) => (structure ? undefined : runs),
};

export const answerRun = (options: object, context: Context) =>
  carryOut((given, preparing) => prepare('run', QUESTION, given, preparing), options, context) as Promise<RunResult>;

/**
 * Simulates one point, and estimates its stationary density. Without `dt` or `times` the result has ρ(t) at up to 101
 * times, unless you pass a `structure` of your own.
 */
export function run(options: RunOptions & ShardOption, executor?: Executor): Promise<Part>;
export function run(options: RunOptions, executor?: Executor): Promise<RunResult>;
export async function run(given: RunOptions, executor?: Executor): Promise<RunResult | Part> {
  return answerRun(...Context.openToResolve('run', given, RUN_OPTIONS, executor));
}
