/** A sparse matrix in which each variable decays by itself, and is fed by up to three earlier ones. */
import type { Operator } from './vectors.js';

export class Triangular {
  private readonly losses: Float64Array;
  private readonly sources: Int32Array;
  private readonly feeds: Float64Array;

  constructor(size: number) {
    [this.losses, this.sources, this.feeds] = [
      new Float64Array(size),
      new Int32Array(3 * size),
      new Float64Array(3 * size),
    ];
  }

  addLoss(variable: number, rate: number): void {
    this.losses[variable] += rate;
  }

  /** `slot` is 0, 1 or 2. */
  setFeed(variable: number, slot: number, source: number, rate: number): void {
    this.sources[3 * variable + slot] = source;
    this.feeds[3 * variable + slot] = rate;
  }

  /** (shift − A)⁻¹. A loss below 0 counts as none. */
  resolvent(shift: number): Operator {
    const { sources, feeds } = this;
    const inverses = new Float64Array(this.losses.length);
    for (let i = 0; i < inverses.length; i++) inverses[i] = 1 / (shift + Math.max(0, this.losses[i]));
    return (vector, into) => {
      for (let i = 0, at = 0; i < inverses.length; i++, at += 3) {
        const fed =
          feeds[at] * into[sources[at]] + feeds[at + 1] * into[sources[at + 1]] + feeds[at + 2] * into[sources[at + 2]];
        into[i] = (vector[i] + fed) * inverses[i];
      }
    };
  }
}
