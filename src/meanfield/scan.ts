/** Roots and turning points of a smooth function of a density, where it is no polynomial of low degree. */
import { bisect } from '../numerics/bisect.js';
import { evenlySpaced } from '../numerics/lists.js';

/** Fine enough for the step that a threshold makes in a group of thousands, and reaching down to one node in 10⁹. */
const SHARES = [0, ...Array.from({ length: 53 }, (_, i) => 10 ** (i / 8 - 9)), ...evenlySpaced(0.005, 1, 399)];

export interface Knot {
  readonly x: number;
  readonly y: number;
  readonly isTurn?: boolean;
}

/** Samples from 0 to `top`, between any two of which the function is monotone. */
export function knotsOf(f: (x: number) => number, top: number): Knot[] {
  const knots: Knot[] = SHARES.map((share) => ({ x: share * top, y: f(share * top) }));
  for (let i = 1; i < knots.length - 1; i++) {
    const [before, { y }, after] = knots.slice(i - 1, i + 2);
    const isClear = Math.max(Math.abs(y - before.y), Math.abs(y - after.y)) > 1e-12 * (1 + Math.abs(y));
    if (!((y - before.y) * (after.y - y) < 0) || !isClear) continue;
    let [low, high] = [before.x, after.x];
    for (let round = 0; round < 50; round++) {
      const [left, right] = [low + 0.4 * (high - low), low + 0.6 * (high - low)];
      if (f(left) < f(right) === y > before.y) low = left;
      else high = right;
    }
    knots[i] = { x: (low + high) / 2, y: f((low + high) / 2), isTurn: true };
  }
  return knots;
}

/** Where the function passes a level between two knots. */
export const crossingOf = (f: (x: number) => number, level: number, from: Knot, to: Knot): number =>
  bisect(from.x, to.x, (x) => f(x) > level !== from.y > level);
