/** Fixed points by Newton's method. Each variable is measured against its kind, so a faint state has as many digits as a full one. */
import { Banded } from '../../numerics/banded.js';
import { gmres } from '../../numerics/gmres.js';
import { addMultiple, applied, dot, largestEntry, multiply, type Operator } from '../../numerics/vectors.js';
import type { Work } from '../../numerics/work.js';
import { activityOf, isHuge, scalesAt, sizesOfKinds, type System } from './equations.js';

/** One more unknown, which is a parameter, and one more equation, which is linear. */
export interface Border {
  /** How the change grows with that unknown. */
  readonly column: Float64Array;
  /** The weights of all unknowns in that equation, relative to their scales. */
  readonly row: Float64Array;
}

/** Gives the move that cancels this change, to this share of its size at least. With a border both have one more entry. */
export type Solver = (change: Float64Array, reduction: number) => Work<Float64Array | undefined>;

/** This share of the slowest rate is taken off the diagonal, which carries the method across a line of fixed points. */
const DAMPING = 1e-10;

/** A small system needs none. */
export const nearInverseAt = (system: System, x: Float64Array): Operator | undefined =>
  system.isSmall ? undefined : system.frozenAt(x).resolvent(system.pace.slowest / 10);

export function solverFor(
  system: System,
  jacobian: Operator,
  scales: Float64Array,
  nearInverse: Operator | undefined,
  border?: Border,
): Solver {
  const { size, isSmall, pace } = system;
  const [move, image] = [new Float64Array(size), new Float64Array(size)];
  const weights = new Float64Array(size);
  for (let i = 0; i < size; i++) weights[i] = 1 / (scales[i] * (isSmall ? pace.usual : 1));
  const damping = DAMPING * pace.slowest;
  /** Turns `image` from a change into about the move that it calls for. */
  function scaleImage(into: Float64Array): void {
    nearInverse?.(image, image);
    for (let i = 0; i < size; i++) into[i] = image[i] * weights[i];
  }
  function matrix(scaled: Float64Array, into: Float64Array): void {
    for (let i = 0; i < size; i++) move[i] = scaled[i] * scales[i];
    jacobian(move, image);
    if (isSmall) addMultiple(image, -damping, move);
    if (border) addMultiple(image, scaled[size], border.column);
    scaleImage(into);
    if (border) into[size] = -dot(border.row, scaled);
  }
  const inverse = isSmall ? Banded.of(matrix, size + Number(!!border)).resolvent(0) : undefined;
  return function* (change, reduction) {
    const target = change.slice();
    image.set(change.subarray(0, size));
    scaleImage(target);
    const scaled = inverse ? applied(inverse, target) : yield* gmres(matrix, target, reduction);
    if (!scaled || !Number.isFinite(largestEntry(scaled))) return undefined;
    const sign = inverse ? 1 : -1;
    for (let i = 0; i < scaled.length; i++) scaled[i] *= i < size ? sign * scales[i] : sign;
    return scaled;
  };
}

/** Makes the move, with no variable below 0, and gives its size relative to the scales. */
export function moveWithin(x: Float64Array, move: Float64Array, scales: Float64Array): number {
  let size = 0;
  for (let i = 0; i < scales.length; i++) {
    const next = Math.max(0, x[i] + move[i]);
    size = Math.max(size, Math.abs(move[i]) / Math.max(scales[i], next));
    x[i] = next;
  }
  return size;
}

/** Rounding can keep the moves from shrinking further. Below this size that is no failure. */
const NOISE = 1e-5;

export const hasConverged = (size: number, before: number, wanted: number): boolean =>
  size <= wanted || (size < NOISE && size > 0.7 * before);

/** The last move of a result. What is left of the error is far smaller. */
function precisionOf(system: System): number {
  if (system.isSmall) return 1e-9;
  return isHuge(system) ? 1e-5 : 1e-7;
}

/** Empties each kind that is below this size. */
export function withoutTraces(system: System, x: Float64Array, trace = 1e-15): Float64Array {
  const sizes = sizesOfKinds(system, x);
  for (let i = 0; i < system.size; i++) if (sizes[system.kinds[i]] < trace) x[i] = 0;
  return x;
}

/** Nothing, if it does not converge. */
export function* fixedPointNear(system: System, guess: Float64Array): Work<Float64Array | undefined> {
  const x = guess.slice();
  for (let round = 0, before = Infinity; round < (system.isSmall ? 40 : 12); round++) {
    const scales = scalesAt(system, x);
    const move = yield* solverFor(
      system,
      system.jacobianAt(x),
      scales,
      nearInverseAt(system, x),
    )(applied(system.change, x), 1e-3);
    if (!move) return undefined;
    const size = moveWithin(x, move, scales);
    if (largestEntry(x) > 10) return undefined;
    if (hasConverged(size, before, precisionOf(system))) return withoutTraces(system, x);
    if (!system.isSmall && round > 3 && size > before) return undefined;
    withoutTraces(system, x, system.isSmall ? 1e-30 : 1e-12);
    before = size;
  }
  return undefined;
}

/** Newton's method takes over once a round moves the state by less than this share. */
const CALM = 5e-3;

/**
 * A fixed point to which the state is drawn, found by letting each chain come near its balance under the rates of the last round. That is quicker
 * than the true course, but may end in another state. Nothing, if the contagion dies out.
 */
export function* fixedPointFrom(system: System, start: Float64Array): Work<Float64Array | undefined> {
  const [x, first] = [start.slice(), activityOf(system, start)];
  let [calm, share, nearInverse] = [CALM, 1, system.change];
  let before: Float64Array = new Float64Array(x.length);
  for (let round = 0; round < 400; round++, yield) {
    if (round < 3 || round % 4 === 0) nearInverse = system.frozenAt(x).resolvent(system.pace.usual / 8);
    const move = applied(nearInverse, applied(system.change, x));
    // Rounds that swing back and forth go only a part of the way.
    share = dot(move, before) < -0.3 * dot(before, before) ? 0.6 * share : Math.min(1, 1.05 * share);
    before = move;
    const size = moveWithin(x, multiply(move.slice(), share), scalesAt(system, x)) / share;
    if (activityOf(system, x) < 1e-3 * first) return undefined;
    if (size > calm && largestEntry(move) > calm / 10) continue;
    const found = yield* fixedPointNear(system, x);
    if (found) return found;
    calm /= 4;
  }
  return yield* fixedPointNear(system, x);
}
