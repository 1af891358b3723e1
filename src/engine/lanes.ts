/**
 * Up to 128 parameter points in the bits of each node's word. Each lane is an exact run of its own model. The lanes
 * of one pass share their randomness, and so are correlated.
 */
import { markSubset } from '../numerics/random/distributions.js';
import type { Stream } from '../numerics/random/stream.js';
import { type Start, startSize } from './start.js';
import type { Features } from './support.js';

/** A very large complex keeps to the narrow word, for the sake of memory. */
export const mostLanes = (nodes: number): number => (nodes > 2 ** 18 ? 32 : 128);

/** The kernel has room for 1,024 bands, and 128 lanes of seven families fill 896. */
export const LANES_SUPPORT: Features = { features: ['complex'], highestOrder: 6 };

/** Hears of each change in each lane, as an `EventListener` does. */
export type LaneListener = (time: number, node: number, order: number, lane: number) => void;

export class Lanes {
  /** A node's word is one integer or four. Its bit l is the node's state in lane l. */
  readonly width: number;
  readonly words: Int32Array;
  /** The infected nodes of each lane. */
  readonly counts: number[];
  time = 0;
  /** Whether the window is open, and each lane's integrals of count and count² since it opened. */
  measuring = false;
  readonly areas: number[];
  readonly areasOfSquare: number[];
  listener?: LaneListener;

  constructor(nodes: number, starts: readonly Start[], stream: Stream) {
    this.width = starts.length > 32 ? 4 : 1;
    this.words = new Int32Array(this.width * nodes);
    this.counts = starts.map(startSize);
    this.areas = starts.map(() => 0);
    this.areasOfSquare = starts.map(() => 0);
    const marks = new Uint8Array(nodes);
    starts.forEach((start, lane) => {
      const infected = typeof start === 'number' ? markSubset(stream, start, marks.fill(0)) : start;
      for (const node of infected) this.words[this.width * node + (lane >> 5)] |= 1 << lane;
    });
  }

  /** The number of lanes that have not died out. */
  alive(): number {
    return this.counts.reduce((alive, count) => alive + Math.sign(count), 0);
  }
}
