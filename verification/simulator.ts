/** What the suite asks of a simulator. docs/protocol.md gives the same as JSON, for programs in other languages. */
import type { Clock } from '../src/index.js';

export interface Request {
  readonly nodes: number;
  /** Every simplex, faces included, as lists of nodes from 0. Null stands for the complete complex. */
  readonly simplices: readonly (readonly number[])[] | null;
  /** Whether some faces are missing on purpose. Never add any. */
  readonly hypergraph: boolean;
  /** β_ω from order 1, and μ: rates, or on the discrete clock probabilities per step. */
  readonly beta: readonly number[];
  readonly mu: number;
  /** The nodes infected at time 0, or how many to pick at random in each run. */
  readonly infected: readonly number[] | number;
  /** Ascending times at which to count the infected. The last one ends the run. */
  readonly times: readonly number[];
  /** If above 0, also average the count over this last stretch of the run. */
  readonly window: number;
  readonly runs: number;
  /** From 0 to 2³¹ − 1. */
  readonly seed: number;
}

export interface Reply {
  /** For each run, the number of infected nodes at each time. */
  readonly counts: readonly (readonly number[])[];
  /** For each run, the time average of that number over the window. */
  readonly means?: readonly number[];
  /** For each run, when its last node recovered, or null if it lived. */
  readonly extinctionTimes?: readonly (number | null)[];
}

/** A check that needs more than this is skipped, and reported as skipped. */
export interface Support {
  /** Default 2. */
  readonly maxOrder?: number;
  /** Default: no limit. */
  readonly maxNodes?: number;
  /** Whether it takes `hypergraph` and null `simplices`, and gives `means` and `extinctionTimes`. All default to false. */
  readonly hypergraph?: boolean;
  readonly wellMixed?: boolean;
  readonly window?: boolean;
  readonly extinctionTimes?: boolean;
}

/** Factors on the sample sizes, each 1 by default; 0 skips. Tolerances follow, so a slow simulator stays fairly judged. */
export interface Effort {
  /** For the checks against exact laws. */
  readonly exact?: number;
  /** For the paper's theory, on the complete complex and on explicit ones. */
  readonly wellMixed?: number;
  readonly complex?: number;
}

export interface Simulator {
  readonly name: string;
  readonly clock: Clock;
  readonly supports?: Support;
  readonly effort?: Effort;
  simulate(request: Request): Reply | Promise<Reply>;
}

/** A simulator that gave no usable answer. */
export class SimulatorError extends Error {
  constructor(
    readonly kind: 'crash' | 'hang' | 'malformed reply',
    detail: string,
  ) {
    super(`${kind}: ${detail}`);
  }
}

const isCount = (value: unknown): boolean => typeof value === 'number' && Number.isInteger(value);

function problemWith(reply: Partial<Reply> | null | undefined, request: Request, supports: Support): string | false {
  const perRun = (list: unknown, isEntry: (entry: unknown) => boolean): boolean =>
    Array.isArray(list) && list.length === request.runs && list.every(isEntry);
  const isRow = (row: unknown): boolean =>
    Array.isArray(row) && row.length === request.times.length && row.every(isCount);
  if (!perRun(reply?.counts, isRow))
    return `"counts" must hold ${request.runs} lists of ${request.times.length} whole numbers`;
  if (request.window > 0 && !perRun(reply?.means, Number.isFinite)) return `"means" must hold ${request.runs} numbers`;
  const timed =
    !supports.extinctionTimes || perRun(reply?.extinctionTimes, (time) => time === null || Number.isFinite(time));
  return !timed && `"extinctionTimes" must hold ${request.runs} numbers or nulls`;
}

/** Asks, and makes sure that the reply has the right shape. */
export async function ask(simulator: Simulator, request: Request): Promise<Reply> {
  let reply;
  try {
    reply = await simulator.simulate(request);
  } catch (error) {
    throw error instanceof SimulatorError ? error : new SimulatorError('crash', String(error));
  }
  const problem = problemWith(reply, request, simulator.supports ?? {});
  if (problem) throw new SimulatorError('malformed reply', problem);
  return reply;
}
