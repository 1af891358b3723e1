/** A system as the integrator takes it. */
import { Banded } from '../../numerics/banded.js';
import type { Flow } from '../../numerics/ode.js';
import { addMultiple, multiply } from '../../numerics/vectors.js';
import { activityOf, type System } from './equations.js';

export interface Coordinates extends Flow {
  readonly first: Float64Array;
  stateOf(coordinates: Float64Array): Float64Array;
}

/** An active kind keeps its digits down to this share of the largest, since it may grow again. */
const FAINTEST = 1e-25;

/** Any other is measured against `least`, or the size of its kind. One that begins from nothing has no size yet. */
function allowanceOf({ kinds, isActive }: System, accuracy: number, least: number): Flow['allowance'] {
  const [before, after] = [new Float64Array(isActive.length), new Float64Array(isActive.length)];
  return (from, to, into) => {
    before.fill(0);
    after.fill(0);
    let activity = 1e-250;
    for (let i = 0; i < kinds.length; i++) {
      const kind = kinds[i];
      before[kind] = Math.max(before[kind], Math.abs(from[i]));
      after[kind] = Math.max(after[kind], Math.abs(to[i]));
      if (isActive[kind]) activity = Math.max(activity, before[kind], after[kind]);
    }
    for (let i = 0; i < kinds.length; i++) {
      const kind = kinds[i];
      const floor = isActive[kind] ? activity * (before[kind] > 0 ? FAINTEST : 1e-3) : least;
      into[i] = accuracy * Math.max(before[kind], after[kind], floor);
    }
  };
}

const leastFor = (system: System, start: Float64Array): number => Math.min(1e-3, activityOf(system, start) || 1);

/** Central differences, which are enough for the matrix of an implicit step. */
function jacobianByDifferences(
  { slope, allowance }: Omit<Flow, 'jacobianAt'>,
  at: Float64Array,
  accuracy: number,
): Banded {
  const [scales, moved, below] = [at.slice(), at.slice(), at.slice()];
  allowance(at, at, scales);
  return Banded.of((unit, into) => {
    const nudge = (1e-5 / accuracy) * scales[unit.indexOf(1)];
    moved.set(at);
    slope(addMultiple(moved, -nudge, unit), below);
    moved.set(at);
    slope(addMultiple(moved, nudge, unit), into);
    multiply(addMultiple(into, -1, below), 0.5 / nudge);
  }, at.length);
}

function plainCoordinates(system: System, start: Float64Array, accuracy: number): Coordinates {
  return {
    first: start.slice(),
    stateOf: (x) => x.map((entry) => Math.max(0, entry)),
    slope: system.change,
    jacobianAt: (x) => (system.isSmall ? Banded.of(system.jacobianAt(x), system.size) : system.frozenAt(x)),
    allowance: allowanceOf(system, accuracy, leastFor(system, start)),
  };
}

/** The equations are linear in an amplitude below this. */
const LINEAR = 1e-100;

/**
 * The active variables are held relative to an amplitude, whose logarithm comes last. That makes a decay a straight line, and carries the
 * contagion through a trough of any depth.
 */
function logarithmicCoordinates(system: System, start: Float64Array, accuracy: number): Coordinates {
  const { size, kinds, pace } = system;
  const isActive = Uint8Array.from(kinds, (kind) => system.isActive[kind]);
  const total = start.reduce((sum, entry, i) => sum + entry * isActive[i], 0);
  const [x, change] = [start.slice(), start.slice()];
  const ofKinds = allowanceOf(system, accuracy, leastFor(system, start));
  function slope(held: Float64Array, into: Float64Array): void {
    const amplitude = Math.max(LINEAR, Math.min(2 * size, Math.exp(held[size])));
    for (let i = 0; i < size; i++) x[i] = isActive[i] ? held[i] * amplitude : held[i];
    system.change(x, change);
    let [sum, gain] = [0, 0];
    for (let i = 0; i < size; i++) {
      sum += isActive[i] * held[i];
      gain += (isActive[i] * change[i]) / amplitude;
    }
    // The last term keeps their sum at 1.
    const growth = gain / sum + pace.usual * (sum - 1);
    for (let i = 0; i < size; i++) into[i] = isActive[i] ? change[i] / amplitude - growth * held[i] : change[i];
    into[size] = growth;
  }
  function allowance(from: Float64Array, to: Float64Array, into: Float64Array): void {
    ofKinds(from, to, into);
    into[size] = accuracy * Math.max(1, Math.abs(from[size]) / 100);
  }
  return {
    first: Float64Array.of(...start.map((entry, i) => (isActive[i] ? entry / total : entry)), Math.log(total)),
    stateOf: (held) => start.map((_, i) => Math.max(0, isActive[i] ? held[i] * Math.exp(held[size]) : held[i])),
    slope,
    allowance,
    jacobianAt: (held) => jacobianByDifferences({ slope, allowance }, held, accuracy),
  };
}

export function coordinatesFor(system: System, start: Float64Array, accuracy: number): Coordinates {
  const isLogarithmic = system.isSmall && system.isActive.includes(0) && activityOf(system, start) > 0;
  return (isLogarithmic ? logarithmicCoordinates : plainCoordinates)(system, start, accuracy);
}
