/** What happens at one point of parameters? */
import type { Executor } from '../experiment/executor.js';
import type { Part } from '../store/parts.js';
import type { RunResult } from '../store/results.js';
import { ratesAndStart, STRUCTURE } from './accept.js';
import { Context } from './context.js';
import { type Accepted, carryOut, type JobOptions, LONG_JOB, type ShardOption, SIMULATION } from './job.js';
import * as is from './kinds.js';
import { type EventOptions, EVENTS } from './logging.js';
import type { Point } from './options.js';
import { checkSingle } from './points.js';

export interface RunOptions extends JobOptions, Point, EventOptions {}

export const RUN = { ...STRUCTURE, ...ratesAndStart(is.number), ...SIMULATION };

export const answerRun = (options: object, context: Context) =>
  carryOut({ command: 'run', parameters: RUN }, options as Accepted, context) as Promise<RunResult>;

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
  if (options.events === undefined) context.idle(options, ['eventsStart', 'eventsInfectors'], 'without `events`');
  return answerRun(options, context);
}
