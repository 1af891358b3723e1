/** What happens over a grid of rates and starts? */
import type { ReaderTaskEither } from 'fp-ts/lib/ReaderTaskEither.js';
import { type Executor, listening } from '../../study/executor.js';
import { outcomesByPoint } from '../../study/outline.js';
import type { UnitRecord } from '../../study/runner.js';
import { unitsOfShard, WHOLE } from '../../study/shards.js';
import { attemptTask, type Errors, orThrow } from '../../model/errors.js';
import type { Outcome } from '../../engine/outcome.js';
import type { Header, Part } from '../../study/store/parts.js';
import type { SweepResult } from '../../study/store/results.js';
import { EXECUTION, GRID, STRUCTURE } from '../shared/accept.js';
import { Context } from '../shared/context.js';
import { doUnits } from '../run/gather.js';
import { carryOut, LONG_JOB, type ShardOption, SIMULATION } from '../run/job.js';
import * as is from '../../schema/kinds.js';
import type { Axis, Grid, JobOptions } from '../shared/options.js';
import { over } from '../shared/over.js';
import { type Accepted, prepare } from '../run/prepare.js';

export interface SharingOption {
  /**
   * True gives each point its own randomness. False carries up to 128 points through one pass wherever that is possible,
   * which makes the points of one run correlated. Default: share a pass where it saves time.
   */
  readonly independent?: boolean;
}

export interface SweepGridOptions extends JobOptions, Grid, SharingOption {
  /**
   * Go up through `lambda`, or the lowest other rate that has several values, and down again. Each point goes on from the state
   * of the last, or from `rho0` if that died out. `rho0` is then 0.01 by default, or one node if that is more. Default false.
   */
  readonly loop?: boolean;
  /**
   * Further axes, as `{ N: [500, 1000], mu: '0.1:0.5:5' }` or `['N=500,1000']`. The names are `N`, `k`, `kDelta`, `k3`, …;
   * `beta`, `betaDelta`, `beta3`, …; `mu`, `waning`, `exponent`, `communities`, `between`, `closure`, `augment`; and `rule` for
   * the number in the rule.
   */
  readonly over?: Readonly<Record<string, Axis>> | readonly string[];
}

export const SWEEP = { ...STRUCTURE, ...GRID, ...SIMULATION, independent: is.flag, loop: is.flag, over };

const REQUEST = { command: 'sweep', parameters: SWEEP } as const;

function open(given: SweepGridOptions, kinds: object, executor?: Executor): [Accepted, Context] {
  const [options, context] = Context.open<Accepted>('sweep', given, { ...SWEEP, ...kinds }, executor);
  const { beta = [], points, rho0 } = options;
  if (beta.length > 1 && !points && !options.over && !Array.isArray(rho0))
    context.warn(
      `\`beta\` lists the rates of orders 1 to ${beta.length}, not values to sweep, so this sweep has one point; sweep over \`lambda\`, or give \`over\` beta=${beta.join()}`,
    );
  if (options.loop) context.warnIfUnused(options, ['independent'], 'on a loop, whose points follow one another');
  return [options, context];
}

export const answerSweep = (options: object, context: Context) =>
  carryOut(REQUEST, options as Accepted, context) as Promise<SweepResult>;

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
  const own = (first: number) =>
    onEvent &&
    listening({ onEvent: (run, time, node, order, point) => onEvent(time, node, order, run, first + point) });
  context.warnIfUnused(options, ['method', 'perRun'], 'on the outcomes of runs');
  const job = await prepare(REQUEST, { ...options, method: undefined }, context);
  const { outline } = job.header;
  const batches: (readonly UnitRecord[])[] = [];
  orThrow(await doUnits(job, unitsOfShard(outline, WHOLE), (batch) => batches.push(batch), context, own));
  return outcomesByPoint(outline, batches.flat());
}

/** Checks a sweep that will run on other machines, and gives its parameters with the seed and the defaults filled in. */
export async function planSweep(given: SweepGridOptions): Promise<Header> {
  const [options, context] = open(given, EXECUTION);
  return (await prepare(REQUEST, options, context, false)).header;
}
