/**
 * The kernel: batches of reactions proposed without looking at the state, and applied where they are enabled. WebAssembly
 * draws and applies, and the complex itself is the table of reactions.
 */
import type { Complex } from '../../complex/complex.js';
import type { Stream } from '../../numerics/random/stream.js';
import type { BandTable } from './bands.js';
import { isEmbedded, loadRows } from './embedded-complex.js';
import { drawAndFetch } from './fetch.js';
import { paddedState } from './image.js';
import { evict, type Instance, instanceFor, type Routines } from './instance.js';
import { BATCH, STATE, TIMES } from './layout.js';

/** The kernel, holding one state for one stretch of time. The memory is the thread's, so only the newest is valid. */
export class Kernel<Table extends BandTable = BandTable> {
  readonly instance: Instance;
  readonly routines: Routines;
  /** The bytes of one node, and of the padded state. */
  readonly wordBytes: number;
  readonly stateBytes: number;
  private readonly state: Uint8Array;

  constructor(
    private readonly complex: Complex,
    readonly table: Table,
    state: Uint8Array | Int32Array,
    private readonly stream: Stream,
    private readonly hasRows = isEmbedded(complex),
  ) {
    this.wordBytes = state.byteLength / complex.nodes;
    this.stateBytes = paddedState(state.byteLength);
    this.state = state instanceof Uint8Array ? state : new Uint8Array(state.buffer);
    this.instance = instanceFor(table.image, stream);
    this.routines = this.instance.routines;
    evict(this.instance);
    this.instance.bytes.set(this.state, STATE);
    this.instance.bytes.fill(0, STATE + state.byteLength, STATE + this.stateBytes);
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
    if (!this.hasRows) return drawAndFetch(this.instance, this.complex, this.table, count, this.stream);
    loadRows(this.instance, this.complex);
    this.routines.drawEmbedded(count);
  }

  /**
   * Proposes batch after batch from `time` to `until`, each proposal with its time. `apply` says whether to go on. Gives
   * the time up to which all proposals were made.
   */
  proposeInTime(time: number, until: number, apply: (size: number) => boolean): number {
    const { rate } = this.table;
    for (let goesOn = true; goesOn && time < until;) {
      const wanted = Math.min(BATCH, 8 + 1.25 * rate * (until - time)) | 0;
      const size = this.routines.schedule(wanted, time, 1 / rate, until);
      time = size < wanted ? until : this.instance.reals[TIMES / 8 + size - 1];
      this.propose(size);
      goesOn = apply(size);
    }
    return time;
  }
}
