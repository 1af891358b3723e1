/** What happens at one point of parameters? */
import type { Executor } from '../../study/executor.js';
import type { Part } from '../../study/store/parts.js';
import type { RunResult } from '../../study/store/results.js';
import { ratesAndStart, STRUCTURE } from '../shared/accept.js';
import { Context } from '../shared/context.js';
import { carryOut, LONG_JOB, type ShardOption, SIMULATION } from './job.js';
import * as is from '../../schema/kinds.js';
import { type EventOptions, EVENTS } from './logging.js';
import type { JobOptions, Point } from '../shared/options.js';
import { checkSingle } from '../shared/points.js';
import type { Accepted } from './prepare.js';
import { type StateOptions, STATES, withStartStates } from './start-from.js';

export interface RunOptions extends JobOptions, Point, EventOptions, StateOptions {}

export const RUN = { ...STRUCTURE, ...ratesAndStart(is.number), ...SIMULATION, ...STATES };

export const answerRun = async (options: object, context: Context) =>
  carryOut(
    { command: 'run', parameters: RUN },
    await withStartStates(options as Accepted, context),
    context,
  ) as Promise<RunResult>;

/**
 * Simulates one point, and estimates its stationary density. Without `dt` or `times` the result has ρ(t) at up to 101
 * times, unless you pass a `structure` of your own.
 */
export function run(options: RunOptions & ShardOption, executor?: Executor): Promise<Part>;
export function run(options: RunOptions, executor?: Executor): Promise<RunResult>;
export async function run(given: RunOptions, executor?: Executor): Promise<RunResult | Part> {
  const kinds = { ...RUN, ...LONG_JOB, ...EVENTS };
  const [options, context] = Context.open<RunOptions>('run', given, kinds, executor);
  checkSingle(options);
  if (options.events === undefined)
    context.warnIfUnused(options, ['eventsStart', 'eventsInfectors'], 'without `events`');
  return answerRun(options, context);
}
