/**
 * The dense kernel: batches of reactions proposed without looking at the state, and applied where they are enabled.
 *
 * A simplex exposes at most one member at a time, so one proposal serves all its ω + 1 directed reactions, and the
 * complex itself is the table. WebAssembly draws and applies. The rows are fetched here, between the two, so that the
 * complex stays where all threads share it; a whole batch is fetched at once, and its cache misses overlap.
 */
import { type Complex, rowsOf } from '../complex/complex.js';
import type { Stream } from '../random/stream.js';
import type { LaneListener } from '../run/lanes.js';
import type { BandTable } from './bands.js';
import { type Instance, instanceFor, type Routines } from './instance.js';
import {
  AREAS,
  BANDS,
  BATCH,
  CHANGES,
  COUNTS,
  CURSORS,
  ENDS,
  GENERATOR,
  GUIDE,
  MEMBERS,
  SINCE,
  SQUARES,
  STATE,
} from './layout.js';
import { Reporter } from './reporter.js';

/** Each of these replaces the row numbers that stand from `from` to `to` by their rows. */
function fetchLinks(memory: Int32Array, rows: Int32Array, from: number, to: number): void {
  for (let slot = from | 0; slot < to; slot = (slot + 2) | 0) {
    const at = memory[slot] << 1;
    memory[slot] = rows[at];
    memory[(slot + 1) | 0] = rows[at | 1];
  }
}

function fetchTriangles(memory: Int32Array, rows: Int32Array, from: number, to: number): void {
  for (let slot = from | 0; slot < to; slot = (slot + 3) | 0) {
    const at = Math.imul(memory[slot], 3);
    memory[slot] = rows[at];
    memory[(slot + 1) | 0] = rows[(at + 1) | 0];
    memory[(slot + 2) | 0] = rows[(at + 2) | 0];
  }
}

function fetchRows(memory: Int32Array, rows: Int32Array, from: number, to: number, width: number): void {
  for (let slot = from; slot < to; slot += width) {
    for (let j = 0, at = memory[slot] * width; j < width; j++) memory[slot + j] = rows[at + j];
  }
}

/** The kernel, holding one state for one stretch of time. The memory is the thread's, so only the newest is valid. */
export class Kernel {
  readonly routines: Routines;
  /** The bytes of one node, and of all nodes rounded up to whole SIMD words. */
  readonly wordBytes: number;
  readonly stateBytes: number;
  /** If someone listens. */
  readonly reporter: Reporter | undefined;
  private readonly instance: Instance;
  private readonly state: Uint8Array;

  constructor(
    private readonly complex: Complex,
    private readonly table: BandTable,
    state: Uint8Array | Int32Array,
    stream: Stream,
    listener: LaneListener | undefined,
  ) {
    this.wordBytes = state.BYTES_PER_ELEMENT;
    this.stateBytes = 16 * Math.ceil(state.byteLength / 16);
    this.state = state instanceof Uint8Array ? state : new Uint8Array(state.buffer);
    this.instance = instanceFor(2 * this.stateBytes);
    const { routines, bytes, integers, reals } = this.instance;
    this.routines = routines;
    this.reporter = listener && new Reporter(this.instance, state, this.stateBytes, listener);
    if (this.instance.table !== table) {
      bytes.set(table.guide, GUIDE);
      reals.set(table.ends, ENDS / 8);
      integers.set(table.bands, BANDS / 4);
      this.instance.table = table;
    }
    for (let i = 0; i < 16; i++) integers[GENERATOR / 4 + i] = stream.next();
    bytes.set(this.state, STATE);
    bytes.fill(0, STATE + state.byteLength, STATE + this.stateBytes);
  }

  /** Makes the second copy of the state, into which a discrete step writes. */
  double(): void {
    this.instance.bytes.copyWithin(STATE + this.stateBytes, STATE, STATE + this.stateBytes);
  }

  /** Writes the state back to the array that it came from. */
  unload(): void {
    this.state.set(this.instance.bytes.subarray(STATE, STATE + this.state.length));
  }

  propose(count: number): void {
    const { orders } = this.table;
    const { integers } = this.instance;
    this.routines.draw(count, orders.length > 0 ? orders[orders.length - 1] : 0);
    for (const order of orders) {
      const rows = rowsOf(this.complex, order);
      const from = (MEMBERS + 2 * BATCH * order * (order + 1)) >> 2;
      const to = integers[(CURSORS >> 2) + order] >> 2;
      if (order === 1) fetchLinks(integers, rows, from, to);
      else if (order === 2) fetchTriangles(integers, rows, from, to);
      else fetchRows(integers, rows, from, to, order + 1);
    }
  }

  /** How many proposals of a batch of `count` it took to make its last change. */
  lastChange(count: number): number {
    while (this.instance.integers[CHANGES / 4 + count - 1] === 0) count--;
    return count;
  }

  /** Sets the integrals to zero, for lanes that hold these counts. */
  startMeasuring(counts: ArrayLike<number>): void {
    this.instance.integers.set(counts, COUNTS / 4);
    this.instance.bytes.fill(0, SINCE, CURSORS);
  }

  count(lane: number): number {
    return this.instance.integers[COUNTS / 4 + lane];
  }

  /** A lane's integrals of count and count², up to `clock`. */
  integrals(lane: number, clock: number): [number, number] {
    this.routines.hold(lane, clock);
    return [this.instance.reals[AREAS / 8 + lane], this.instance.reals[SQUARES / 8 + lane]];
  }
}
