/** Reads off the kernel's memory which nodes it changed. It draws nothing, and leaves the kernel's work as it is. */
import type { LaneListener } from '../run/lanes.js';
import { RECOVERY } from '../run/trajectory.js';
import type { Instance } from './instance.js';
import { CHANGES, INFECTS, ORDER, PROPOSED, SLOTS, STATE, WORDS } from './layout.js';

interface Change {
  /** The kernel's clock; or within a step, the rank of this proposal's claim to the change. */
  readonly key: number;
  readonly node: number;
  readonly order: number;
  readonly lanes: number;
}

export class Reporter {
  /** The state after the changes noted so far. */
  private readonly told: Int32Array;
  /** In a discrete step, the state that is being written. */
  private readonly next: Uint8Array | Int32Array;
  private changes: Change[] = [];

  constructor(
    private readonly instance: Instance,
    state: Uint8Array | Int32Array,
    stateBytes: number,
    private readonly listener: LaneListener,
  ) {
    const Words = state instanceof Uint8Array ? Uint8Array : Int32Array;
    this.told = Int32Array.from(state);
    this.next = new Words(instance.bytes.buffer as ArrayBuffer, STATE + stateBytes, state.length);
  }

  /** Notes a batch that has been applied in turn, and integrated. */
  noteInTurn(count: number): void {
    const { told } = this;
    const { integers, reals } = this.instance;
    for (let i = 0; i < count; i++) {
      const changed = integers[CHANGES / 4 + i];
      if (changed === 0) continue;
      const order = integers[(integers[PROPOSED / 4 + i] + ORDER) >> 2];
      const slot = integers[SLOTS / 4 + i] >> 2;
      for (let j = 0; j <= order; j++) {
        const node = integers[slot + j];
        const lanes = order === RECOVERY ? changed : changed & ~told[node];
        told[node] ^= lanes;
        if (lanes !== 0) this.changes.push({ key: reals[WORDS / 8 + i], node, order, lanes });
      }
    }
  }

  /** The stretch is over, and only now is the length of a tick of the kernel's clock known. */
  tellInTurn(from: number, tick: number): void {
    for (const { key, node, order, lanes } of this.changes) this.tell(from + key * tick, node, order, lanes);
    this.changes = [];
  }

  /** Notes proposals of the step under way. A change goes to the lowest order that explains it, or failing that to any. */
  noteTogether(from: number, to: number): void {
    const { told, next } = this;
    const { integers } = this.instance;
    for (let i = from; i < to; i++) {
      const band = integers[PROPOSED / 4 + i];
      const order = integers[(band + ORDER) >> 2];
      const slot = integers[SLOTS / 4 + i] >> 2;
      for (let j = 0; j <= order; j++) {
        const node = integers[slot + j];
        const changed = told[node] ^ next[node];
        if (changed === 0) continue;
        let lanes = changed & next[node] & integers[(band + INFECTS) >> 2];
        for (let k = 0; k <= order; k++) if (k !== j) lanes &= told[integers[slot + k]];
        if (lanes !== 0) this.changes.push({ key: order, node, order, lanes });
        if (lanes !== changed) this.changes.push({ key: 128, node, order: order || 1, lanes: changed });
      }
    }
  }

  tellTogether(step: number): void {
    const { told, next } = this;
    for (const { node, order, lanes } of this.changes.sort((a, b) => a.key - b.key)) {
      const untold = lanes & (told[node] ^ next[node]);
      told[node] ^= untold;
      this.tell(step, node, order, untold & next[node]);
      this.tell(step, node, RECOVERY, untold & ~next[node]);
    }
    this.changes = [];
  }

  private tell(time: number, node: number, order: number, lanes: number): void {
    for (; lanes !== 0; lanes &= lanes - 1) this.listener(time, node, order, 31 - Math.clz32(lanes & -lanes));
  }
}
