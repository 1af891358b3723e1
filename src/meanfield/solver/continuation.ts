/** One branch, followed by its length (Keller 1977): a step along the tangent, and Newton's method across it. */
import { bisect, rootBetween } from '../../numerics/bisect.js';
import { addMultiple, difference, dot, multiply } from '../../numerics/vectors.js';
import type { Work } from '../../numerics/work.js';
import { isHuge, sizesOfKinds } from './equations.js';
import { type Knot, type Path, placeOf, variablesOf } from './path.js';

/** It leaves the range; or a kind of variable dies out, so that it meets another branch; or it closes; or it cannot be followed. */
export type Ending = 'range' | 'extinction' | 'loop' | 'lost';

export interface Traced {
  readonly knots: Knot[];
  readonly ending: Ending;
}

/** The longest step, the angle by which the tangent may turn in one, the most knots, and the size at which a kind has died out. */
export function strideOn({ usual: { system } }: Path) {
  if (system.isSmall) return { longest: 0.025, angle: 0.2, knots: 3000, faint: system.isExact ? 1e-6 : 1e-4 };
  return isHuge(system)
    ? { longest: 0.3, angle: 0.6, knots: 60, faint: 1e-2 }
    : { longest: 0.2, angle: 0.45, knots: 120, faint: 2e-3 };
}

/** A step shorter than the first may go round a corner, as where a small component dies out. Below the second the branch is lost. */
const [CORNER, SHORTEST] = [2e-3, 1e-6];

/** For each kind, how far along the tangent its total comes to 0. */
function distancesToExtinction({ usual: { system } }: Path, { point, tangent }: Knot): Float64Array {
  const [totals, slopes] = [new Float64Array(system.isActive.length), new Float64Array(system.isActive.length)];
  system.kinds.forEach((kind, i) => {
    totals[kind] += point[i];
    slopes[kind] += tangent[i];
  });
  return totals.map((total, kind) => (total > 0 && slopes[kind] < 0 ? total / -slopes[kind] : Infinity));
}

/** The knot at which the kinds that are about to die out have done so, if there are any. */
function extinctionAhead(path: Path, knot: Knot, distances: Float64Array): Knot | undefined {
  const [{ system }, { faint }] = [path.usual, strideOn(path)];
  const sizes = sizesOfKinds(system, knot.point);
  if (!distances.some((distance, kind) => distance < 10 * faint && sizes[kind] < faint)) return undefined;
  // A kind that goes like the square of another seems to come to 0 at half the distance.
  const isDying = (kind: number): boolean => distances[kind] < 10 * Math.min(...distances);
  const point = addMultiple(
    knot.point.slice(),
    Math.max(...distances.filter((_, kind) => isDying(kind))),
    knot.tangent,
  );
  system.kinds.forEach((kind, i) => (point[i] = isDying(kind) ? 0 : Math.max(0, point[i])));
  return { point, tangent: knot.tangent };
}

const cosineOf = (path: Path, a: Knot, b: Knot): number => dot(a.tangent, b.tangent) / path.unit ** 2;

function* stepFrom(path: Path, knots: readonly Knot[], length: number): Work<Knot | undefined> {
  const [here, before] = [knots[knots.length - 1], knots.at(-2)];
  const guess = addMultiple(here.point.slice(), length, here.tangent);
  const bend = before && difference(here.tangent, before.tangent);
  const behind = before ? path.lengthOf(difference(here.point, before.point)) : 0;
  if (bend && length < 3 * behind && cosineOf(path, here, before) > 0.8)
    addMultiple(guess, length ** 2 / (2 * behind), bend);
  const point = yield* path.corrected(guess, here.tangent, true);
  const isNear =
    point && path.lengthOf(difference(point, guess)) < Math.max(length, length < CORNER ? CORNER : 0) * 0.5;
  return isNear ? yield* path.knotAt(point, here.tangent) : undefined;
}

/** Where the way between two knots leaves the range. */
function* exitBetween(path: Path, inside: Knot, outside: Knot): Work<Knot[]> {
  const bound = placeOf(outside.point) < 0 ? 0 : path.end;
  const guess = path.between(
    inside,
    outside,
    (bound - placeOf(inside.point)) / (placeOf(outside.point) - placeOf(inside.point)),
  );
  guess.point[guess.point.length - 1] = bound;
  const point = yield* path.corrected(guess.point, path.forward);
  const isThere =
    point && path.lengthOf(difference(point, guess.point)) < path.lengthOf(difference(outside.point, inside.point));
  return [{ point: isThere ? point : guess.point, tangent: multiply(guess.tangent, 1 / path.lengthOf(guess.tangent)) }];
}

/** From the first knot on, the way that its tangent points. */
export function* trace(path: Path, first: Knot, firstLength = strideOn(path).longest / 2): Work<Traced> {
  const stride = strideOn(path);
  const knots = [first];
  for (let wanted = firstLength; wanted > SHORTEST && knots.length < stride.knots; yield) {
    const here = knots[knots.length - 1];
    const [place, slope] = [placeOf(here.point), placeOf(here.tangent)];
    if (slope < 0 ? place <= 0 : place >= path.end) return { knots, ending: 'range' };
    const distances = distancesToExtinction(path, here);
    const last = extinctionAhead(path, here, distances);
    if (last) return { knots: [...knots, last], ending: 'extinction' };
    const toBound = ((slope < 0 ? 0 : path.end) - place) / slope;
    const length = Math.min(wanted, 0.9 * Math.min(...distances), toBound > 0 ? toBound + 1e-4 : Infinity);
    const next = yield* stepFrom(path, knots, length);
    const angle = next ? Math.acos(Math.min(1, cosineOf(path, here, next))) : Math.PI;
    if (!next || angle > (length < CORNER && !path.usual.system.isSmall ? 1.3 : 1.5 * stride.angle)) {
      wanted = length / 2.5;
      continue;
    }
    if (placeOf(next.point) < 0 || placeOf(next.point) > path.end)
      return { knots: [...knots, ...(yield* exitBetween(path, here, next))], ending: 'range' };
    const isBack =
      knots.length > 5 &&
      path.lengthOf(difference(first.point, here.point)) < length &&
      cosineOf(path, first, here) > 0.9;
    if (isBack && dot(difference(first.point, here.point), here.tangent) > 0)
      return { knots: [...knots, first], ending: 'loop' };
    knots.push(next);
    wanted = Math.min(
      stride.longest,
      Math.max(length, wanted / 2) * Math.max(0.5, Math.min(2.5, (0.8 * stride.angle) / angle)),
    );
  }
  return { knots, ending: 'lost' };
}

function* knotBetween(path: Path, from: Knot, to: Knot, share: number, isRough = false): Work<Knot | undefined> {
  const { point, tangent } = path.between(from, to, share);
  return yield* path.knotAt(yield* path.corrected(point, tangent, isRough), tangent);
}

export interface Turn extends Knot {
  readonly isFold?: boolean;
}

/** The share of the way at which the cubic between two knots goes most against them, if it nearly turns back. Two folds may hide there. */
function dipBetween(path: Path, from: Knot, to: Knot): number | undefined {
  const [first, last] = [placeOf(from.tangent), placeOf(to.tangent)];
  const mean = (placeOf(to.point) - placeOf(from.point)) / path.lengthOf(difference(to.point, from.point));
  const bulge = 6 * mean - 3 * (first + last);
  const share = 0.5 + (last - first) / (2 * bulge);
  const least = first + (last - first) * share + bulge * share * (1 - share);
  const isDip = first * bulge < 0 && share > 0 && share < 1 && least / first < 0.3 && least / last < 0.3;
  return isDip ? Math.max(0.2, Math.min(0.8, share)) : undefined;
}

function* foldsBetween(path: Path, from: Knot, to: Knot, depth = 0): Work<Turn[]> {
  const { system } = path.usual;
  const slopeOf = (knot: Knot | undefined): number => (knot ? placeOf(knot.tangent) / path.unit : NaN);
  const [first, last] = [slopeOf(from), slopeOf(to)];
  if (Math.max(Math.abs(first), Math.abs(last)) < (system.isSmall && system.isExact ? 1e-8 : 1e-4)) return [];
  if (first > 0 === last > 0) {
    const share = depth < 4 ? dipBetween(path, from, to) : undefined;
    const middle = share && (yield* knotBetween(path, from, to, share, true));
    if (!middle) return [];
    return [
      ...(yield* foldsBetween(path, from, middle, depth + 1)),
      middle,
      ...(yield* foldsBetween(path, middle, to, depth + 1)),
    ];
  }
  let fold: Knot | undefined;
  function* slopeAt(share: number): Work<number> {
    const knot = yield* knotBetween(path, from, to, share);
    if (knot && !(Math.abs(slopeOf(fold)) < Math.abs(slopeOf(knot)))) fold = knot;
    return slopeOf(knot);
  }
  yield* rootBetween({ x: 0, y: first }, { x: 1, y: last }, slopeAt, system.isSmall ? 1e-9 : 5e-3);
  return [{ ...(fold ?? path.between(from, to, first / (first - last))), isFold: true }];
}

/** The same knots, with one more at each place where the parameter turns back. */
export function* withFolds(path: Path, knots: readonly Knot[]): Work<Turn[]> {
  const all: Turn[] = knots.slice(0, 1);
  for (const [i, knot] of knots.slice(1).entries()) all.push(...(yield* foldsBetween(path, knots[i], knot)), knot);
  return all;
}

/** A guess at the variables wherever the knots pass this place. */
export const crossingsOf = (path: Path, knots: readonly Knot[], place: number): Float64Array[] =>
  knots.slice(1).flatMap((to, i) => {
    const [first, last] = [placeOf(knots[i].point), placeOf(to.point)];
    if (place < Math.min(first, last) || place > Math.max(first, last) || first === last) return [];
    const ends = [knots[i], to].map(({ point, tangent }) => ({ place: placeOf(point), slope: placeOf(tangent) }));
    const share = shareAt(ends, path.lengthOf(difference(to.point, knots[i].point)), place);
    return [variablesOf(path.between(knots[i], to, share).point).map((entry) => Math.max(0, entry))];
  });

function shareAt([from, to]: readonly { place: number; slope: number }[], span: number, place: number): number {
  const placeAt = (t: number): number =>
    from.place +
    (to.place - from.place) * t * t * (3 - 2 * t) +
    span * t * (1 - t) * (from.slope * (1 - t) - to.slope * t);
  return bisect(0, 1, (t) => placeAt(t) > place === to.place > from.place, 1e-12);
}
