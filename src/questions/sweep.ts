/** What happens over a grid of rates and starts? */
import type { ReaderTaskEither } from 'fp-ts/lib/ReaderTaskEither.js';
import { conduct } from '../experiment/conduct.js';
import { type Executor, listening } from '../experiment/executor.js';
import { outcomesByPoint } from '../experiment/outline.js';
import { attemptTask, type Errors } from '../model/errors.js';
import type { Outcome } from '../run/outcome.js';
import type { Header, Part } from '../store/parts.js';
import type { SweepResult } from '../store/results.js';
import { EXECUTION, GRID, STRUCTURE } from './accept.js';
import { Context } from './context.js';
import { type Accepted, carryOut, type JobOptions, LONG_JOB, prepare, type ShardOption, SIMULATION } from './job.js';
import * as is from './kinds.js';
import type { Grid } from './options.js';

export interface SharingOption {
  /**
   * True gives each point its own randomness. False carries up to 128 points through one pass wherever that is possible,
   * which makes the points of one run correlated. Default: share a pass where it saves time.
   */
  readonly independent?: boolean;
}

export interface SweepGridOptions extends JobOptions, Grid, SharingOption {}

export const SWEEP = { ...STRUCTURE, ...GRID, ...SIMULATION, independent: is.flag };

const QUESTION = { command: 'sweep', parameters: SWEEP } as const;

function open(given: SweepGridOptions, kinds: object, executor?: Executor): [Accepted, Context] {
  const [options, context] = Context.open<Accepted>('sweep', given, { ...SWEEP, ...kinds }, executor);
  const { beta = [], points, rho0 } = options;
  if (beta.length > 1 && !points && !Array.isArray(rho0))
    context.warn(
      `\`beta\` lists the rates of orders 1 to ${beta.length}, not values to sweep, so this sweep has one point; sweep over \`lambda\``,
    );
  return [options, context];
}

export const answerSweep = (options: object, context: Context) =>
  carryOut(QUESTION, options as Accepted, context) as Promise<SweepResult>;

/** Simulates many points, and estimates the stationary density at each. */
export function sweep(options: SweepGridOptions & ShardOption, executor?: Executor): Promise<Part>;
export function sweep(options: SweepGridOptions, executor?: Executor): Promise<SweepResult>;
export async function sweep(options: SweepGridOptions, executor?: Executor): Promise<SweepResult | Part> {
  return answerSweep(...open(options, LONG_JOB, executor));
}

/** `sweep` as an effect: it does nothing until it is given an executor and called. */
export const sweepTask =
  (options: SweepGridOptions): ReaderTaskEither<Executor, Errors, SweepResult> =>
  (executor) =>
    attemptTask(() => sweep(options, executor));

export interface OutcomeOptions extends Omit<SweepGridOptions, 'checkpoint' | 'rescue' | 'method'> {
  /** Called at each state change, as in `run`, with the place of its point in the sweep. The runs then stay in this thread. */
  readonly onEvent?: (time: number, node: number, order: number, run: number, point: number) => void;
}

/** As `sweep`, but gives every run's own outcome: a list for each point. */
export async function sweepOutcomes(given: OutcomeOptions, executor?: Executor): Promise<Outcome[][]> {
  const [options, context] = open(given, { ...EXECUTION, onEvent: is.callback }, executor);
  const { onEvent } = options as OutcomeOptions;
  if (onEvent && (executor ?? Number(options.workers) > 1))
    context.caution('`workers` and an executor have no effect beside `onEvent`, which is called in this thread');
  const own =
    onEvent && listening({ onEvent: (run, time, node, order, point) => onEvent(time, node, order, run, point) });
  context.idle(options, ['method'], 'on the outcomes of runs');
  const { study, header } = await prepare(QUESTION, { ...options, method: undefined }, context);
  return outcomesByPoint(header.outline, await conduct(study, context.executor('simulating', own)));
}

/** Checks a sweep that will run on other machines, and gives its parameters with the seed and the defaults filled in. */
export async function planSweep(given: SweepGridOptions): Promise<Header> {
  const [options, context] = open(given, EXECUTION);
  return (await prepare(QUESTION, options, context, false)).header;
}
