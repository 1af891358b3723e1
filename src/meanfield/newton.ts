/** The fixed points of any list of reactions, by Newton's method from many starts. */

import * as O from 'fp-ts/lib/Option.js';
import { inv } from '../bundled/mathjs.js';
import type { Vector } from '../numerics/ode.js';
import { exponential } from '../numerics/random/exponential.js';
import { Stream } from '../numerics/random/stream.js';
import { growthRates, stabilityAt } from '../numerics/stability.js';
import { mapEach, type Work } from '../numerics/work.js';
import type { Step } from './discrete-map.js';
import type { Stability } from './fixed-points.js';
import { paceOf, type Unfolded } from './general.js';

export interface Stationary {
  /** Of the unfolded states. */
  readonly shares: Vector;
  readonly stability: Stability;
}

/** The random starts, beside those near each pure state and each pair of states. */
const RANDOM_STARTS = 40;
const MOST_ITERATIONS = 80;
const NUDGE = 1e-8;
/** Fixed points that are nearer than this are one. At a fold Newton's method has only half of its digits. */
const SAME = 1e-5;

type Matrix = readonly Vector[];

const dot = (a: Vector, b: Vector): number => a.reduce((sum, entry, i) => sum + entry * b[i], 0);
const largest = (values: Vector): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** `drift` is dx/dt, or if it `isStep` the change in one step. */
export function* stationaryStates(
  { reactions, classes, spread }: Unfolded,
  drift: Step,
  isStep: boolean,
  hints: readonly Vector[],
): Work<Stationary[]> {
  const count = reactions.states.length / classes.length;
  const { fastest } = paceOf(reactions);
  // The first state of each class holds what the others leave, and so is no unknown.
  const isFree = (_: number, i: number): boolean => i % count > 0;
  const whole = (free: Vector): Vector =>
    classes.flatMap(({ share }, i) => {
      const own = free.slice(i * (count - 1), (i + 1) * (count - 1));
      return [own.reduce((left, part) => left - part, share), ...own];
    });
  const inside = (free: Vector): Vector =>
    classes.flatMap(({ share }, i) => {
      const own = free.slice(i * (count - 1), (i + 1) * (count - 1)).map((part) => Math.max(0, part));
      const excess = Math.max(1, own.reduce((sum, part) => sum + part) / share);
      return own.map((part) => part / excess);
    });
  const residual = (free: Vector): Vector =>
    drift(whole(free))
      .filter(isFree)
      .map((change) => change / fastest);
  /** By columns. Each nudge goes towards the middle, so that it stays among the shares that can be. */
  const jacobian = (free: Vector, here: Vector): Matrix =>
    free.map((part, j) => {
      const nudge = part > classes[Math.floor(j / (count - 1))].share / 2 ? -NUDGE : NUDGE;
      return residual(free.with(j, part + nudge)).map((value, i) => (value - here[i]) / nudge);
    });

  /** Levenberg's damping carries it through a singular Jacobian, as there is on a line of fixed points. */
  function rootFrom(free: Vector): Vector | undefined {
    for (let i = 0; i < MOST_ITERATIONS; i++) {
      const here = residual(free);
      if (largest(here) < 1e-15) return free;
      const columns = jacobian(free, here);
      const normal = columns.map((a, j) => columns.map((b, k) => dot(a, b) + (j === k ? 1e-14 * (1 + dot(a, a)) : 0)));
      const slope = columns.map((column) => dot(column, here));
      const inverse = O.toUndefined(O.tryCatch(() => inv(normal)));
      if (!inverse) return undefined;
      free = inside(free.map((part, j) => part - dot(inverse[j], slope)));
    }
    return largest(residual(free)) < 1e-12 ? free : undefined;
  }

  function stabilityOfState(free: Vector): Stability {
    const growth = Math.max(...growthRates(jacobian(free, residual(free)), isStep ? fastest : 0));
    return stabilityAt(growth, 1e-6);
  }

  const states = Array.from({ length: count }, (_, state) => state);
  const mixed = (weights: Vector): Vector =>
    spread(weights.map((weight) => weight / weights.reduce((sum, other) => sum + other)));
  const stream = new Stream(0);
  const starts = [
    ...states.map((pure) => mixed(states.map((state) => Number(state === pure)))),
    ...hints.map(spread),
    ...states.slice(1).flatMap((other) =>
      [0.001, 0.02, 0.1, 0.25, 0.45, 0.7].map((share) =>
        mixed(
          states
            .map(() => 0)
            .with(0, 1 - share)
            .with(other, share),
        ),
      ),
    ),
    ...Array.from({ length: RANDOM_STARTS }, () => mixed(states.map(() => exponential(stream) ** 2))),
  ];
  const roots: Vector[] = [];
  yield* mapEach(starts, (start) => {
    const root = rootFrom(start.filter(isFree));
    if (root && !roots.some((known) => largest(known.map((part, i) => part - root[i])) < SAME)) roots.push(root);
  });
  return roots.map((root) => ({
    shares: whole(root).map((share) => (share < 1e-11 ? 0 : share)),
    stability: stabilityOfState(root),
  }));
}
