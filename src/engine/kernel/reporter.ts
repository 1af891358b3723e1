/** Reads off the kernel's memory which nodes it changed in which lanes. It draws nothing, and changes nothing there. */
import { RECOVERY } from '../../model/reactions.js';
import type { LaneListener } from '../lanes.js';
import type { Kernel } from './kernel.js';
import { GROUPS, LINKS, LOG, ORDER, PROPOSED, SLOTS, STATE, TIMES } from './layout.js';

/** Above any order: the rank of a claim that explains nothing. */
const UNEXPLAINED = 65;

export class Reporter {
  /** A node's word has this many parts, each of up to 32 lanes. */
  private readonly parts: number;
  /** The state after the changes told so far; and in a discrete step, the state that is being written. */
  private readonly told: Uint8Array | Int32Array;
  private readonly next: Uint8Array | Int32Array;
  /** The proposals' claims to the changes of a step, by rank. Each is a place in the state, an order, and lanes. */
  private readonly claims: (number[] | undefined)[] = [];

  constructor(
    private readonly kernel: Kernel,
    private readonly listener: LaneListener,
  ) {
    const { instance, wordBytes, stateBytes } = kernel;
    const Words = wordBytes === 1 ? Uint8Array : Int32Array;
    const viewAt = (address: number) =>
      new Words(instance.bytes.buffer as ArrayBuffer, address, stateBytes / Words.BYTES_PER_ELEMENT);
    this.parts = Math.ceil(wordBytes / 4);
    this.told = viewAt(STATE).slice();
    this.next = viewAt(STATE + stateBytes);
  }

  /** Tells of a batch that has been applied in turn. */
  tellOneByOne(count: number): void {
    const { told, parts } = this;
    const { integers, reals } = this.kernel.instance;
    for (let i = 0; i < count; i++) {
      const order = integers[(integers[PROPOSED / 4 + i] + ORDER) >> 2];
      const slot = integers[SLOTS / 4 + i] >> 2;
      for (let part = 0; part < parts; part++) {
        const changed = integers[LOG / 4 + 4 * i + part];
        for (let j = 0; j <= order && changed !== 0; j++) {
          const place = parts * integers[slot + j] + part;
          const lanes = order === RECOVERY ? changed : changed & ~told[place];
          told[place] ^= lanes;
          this.tell(reals[TIMES / 8 + i], place, order, lanes);
        }
      }
    }
  }

  /** Notes proposals of the step under way. A change goes to the lowest order that explains it, or failing that to any. */
  noteSynchronously(from: number, to: number): void {
    const { told, next, parts, claims } = this;
    const { integers } = this.kernel.instance;
    for (let i = from; i < to; i++) {
      const band = integers[PROPOSED / 4 + i];
      const order = integers[(band + ORDER) >> 2];
      const slot = integers[SLOTS / 4 + i] >> 2;
      for (let part = 0; part < parts; part++) {
        for (let j = 0; j <= order; j++) {
          const place = parts * integers[slot + j] + part;
          const changed = told[place] ^ next[place];
          if (changed === 0) continue;
          let lanes = changed & next[place] & integers[((band + (order > 1 ? GROUPS : LINKS)) >> 2) + part];
          for (let k = 0; k <= order; k++) if (k !== j) lanes &= told[parts * integers[slot + k] + part];
          if (lanes !== 0) (claims[order] ??= []).push(place, order, lanes);
          if (lanes !== changed) (claims[UNEXPLAINED] ??= []).push(place, order || 1, changed);
        }
      }
    }
  }

  tellSynchronously(step: number): void {
    const { told, next } = this;
    this.claims.forEach((claims = []) => {
      for (let at = 0; at < claims.length; at += 3) {
        const place = claims[at];
        const untold = claims[at + 2] & (told[place] ^ next[place]);
        told[place] ^= untold;
        this.tell(step, place, claims[at + 1], untold & next[place]);
        this.tell(step, place, RECOVERY, untold & ~next[place]);
      }
      claims.length = 0;
    });
  }

  private tell(time: number, place: number, order: number, lanes: number): void {
    const part = place & (this.parts - 1);
    for (; lanes !== 0; lanes &= lanes - 1)
      this.listener(time, (place - part) / this.parts, order, 32 * part + 31 - Math.clz32(lanes & -lanes));
  }
}
