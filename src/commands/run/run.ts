/** What happens at one point of parameters? */
import * as TE from '../../bundled/task-either.js';
import { orReject } from '../../model/errors.js';
import type { Part } from '../../schema/parts.js';
import type { RunResult } from '../../schema/results.js';
import type { Executor } from '../../study/executor.js';
import { Context } from '../shared/context.js';
import { withModelFiles } from '../shared/model.js';
import { checkSingle } from '../shared/points.js';
import { checkOneChoice } from '../shared/structure-checks.js';
import { carryOut } from './job.js';
import { RUN, RUN_OPTIONS, type RunOptions, type ShardOption } from './options.js';
import { type Accepted, prepare } from './prepare.js';
import { withStartStates } from './start-from.js';

export const answerRun = async (options: object, context: Context) =>
  carryOut(
    (settled, preparing) => prepare({ command: 'run', parameters: RUN }, settled, preparing),
    await orReject(TE.flatMap(withModelFiles(options as Accepted, context), (read) => withStartStates(read, context))),
    context,
  ) as Promise<RunResult>;

/**
 * Simulates one point, and estimates its stationary density. Without `dt` or `times` the result has ρ(t) at up to 101
 * times, unless you pass a `structure` of your own.
 */
export function run(options: RunOptions & ShardOption, executor?: Executor): Promise<Part>;
export function run(options: RunOptions, executor?: Executor): Promise<RunResult>;
export async function run(given: RunOptions, executor?: Executor): Promise<RunResult | Part> {
  const [options, context] = Context.open('run', given, RUN_OPTIONS, executor);
  checkSingle(options);
  checkOneChoice(options);
  return answerRun(options, context);
}
