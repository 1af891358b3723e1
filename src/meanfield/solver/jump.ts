/** Where the onset along one parameter turns from continuous to a jump, as a second changes. There the branch that leaves the healthy state bends back. */
import { rootBetween, type Sample } from '../../numerics/bisect.js';
import type { Work } from '../../numerics/work.js';
import { leaving } from './atlas.js';
import { healthyCurve } from './crossings.js';
import { isHuge } from './equations.js';
import { type Knot, type Line, Path, placeOf } from './path.js';
import { noConvergence } from './spectrum.js';

export interface Onset {
  readonly value: number;
  /** How fast the parameter moves into the unstable side as the endemic state grows. Below 0 the onset is a jump. */
  readonly slope: number;
}

/** Follows the onset from one value of the second parameter to the next. */
export class Onsets {
  /** Three faint states, and the side on which a seed grows. */
  private last: { readonly knots: readonly Knot[]; readonly side: number } | undefined;

  constructor(private readonly lineAt: (second: number) => Line) {}

  private *afresh(path: Path): Work<typeof this.last> {
    const { system } = path.usual;
    const crossing = (yield* healthyCurve(path))?.crossings.find(({ isLeading }) => isLeading);
    if (!crossing) return undefined;
    const knots: Knot[] = [];
    const amplitude = system.isSmall && system.isExact ? 2e-5 : isHuge(system) ? 4e-3 : 1e-3;
    for (const times of [1, 2, 3])
      knots.push((yield* leaving(path, crossing, times * amplitude)) ?? noConvergence('the states near the onset'));
    return { knots, side: crossing.isRising ? 1 : -1 };
  }

  private *again(path: Path): Work<typeof this.last> {
    const knots: Knot[] = [];
    for (const { point, tangent } of this.last?.knots ?? []) {
      const found = yield* path.corrected(point, tangent);
      if (!found || placeOf(found) < 0 || placeOf(found) > path.end) return undefined;
      knots.push({ point: found, tangent });
    }
    return this.last && { ...this.last, knots };
  }

  /** Nothing, if there is no onset in the range. */
  *at(second: number): Work<Onset | undefined> {
    const path = new Path(this.lineAt(second));
    const found = (yield* this.again(path)) ?? (yield* this.afresh(path));
    if (!found) return undefined;
    this.last = found;
    const { kinds, isActive } = path.usual.system;
    const [a, b, c] = found.knots.map(({ point }) => ({
      x: kinds.reduce((sum, kind, i) => sum + isActive[kind] * point[i], 0) / kinds.length,
      y: placeOf(point) / path.unit,
    }));
    // The parabola through the three, at the amplitude 0.
    const first = (b.y - a.y) / (b.x - a.x);
    const bend = ((c.y - b.y) / (c.x - b.x) - first) / (c.x - a.x);
    const place = a.y - first * a.x + bend * a.x * b.x;
    return { value: path.valueAt(place * path.unit), slope: found.side * (first - bend * (a.x + b.x)) };
  }

  /** The value of the second parameter at which the slope is 0, between two at which its sign differs. */
  *turnBetween(older: Sample, newer: Sample): Work<number> {
    const { system } = new Path(this.lineAt(newer.x)).usual;
    const slopeAt = this.slopeAt.bind(this);
    const found = yield* rootBetween(
      older,
      newer,
      slopeAt,
      (system.isSmall ? 1e-7 : 1e-3) * Math.max(Math.abs(older.x), Math.abs(newer.x)),
    );
    return Number.isNaN(found) ? noConvergence('the point where the onset becomes a jump') : found;
  }

  private *slopeAt(second: number): Work<number> {
    return (yield* this.at(second))?.slope ?? NaN;
  }

  /** The least value from 0 to `most` at which the onset is a jump. It is infinite if there is none. */
  *firstJump(most: number): Work<number> {
    let older: Sample = { x: 0, y: yield* this.slopeAt(0) };
    if (older.y <= 0) return 0;
    for (let x = Math.min(1.1, most); older.y > 0 && x > older.x * 1.001 + 1e-6;) {
      const newer = { x, y: yield* this.slopeAt(x) };
      if (newer.y <= 0) return yield* this.turnBetween(older, newer);
      // Under some rules the second rate alone takes the onset down to 0.
      if (Number.isNaN(newer.y)) [most, x] = [x, (older.x + x) / 2];
      else {
        const ahead = newer.y < older.y ? (newer.y * (x - older.x)) / (older.y - newer.y) : Infinity;
        [older, x] = [newer, Math.min(most, 4 * x, 1.02 * x + 1.2 * ahead)];
      }
    }
    return Infinity;
  }
}
