/**
 * The solver behind the refined theories. Each says that a vector of infection forces, in units of μ, must reproduce
 * itself: x = F(x), with F increasing.
 */
import type { Reactions } from '../model/reactions.js';
import { bisectSlowly } from '../numerics/bisect.js';
import { evenlySpaced } from '../numerics/lists.js';
import { forEach, within, type Work } from '../numerics/work.js';
import type { FixedPoint } from '../schema/estimates.js';
import { cycleOf } from './stationary.js';

export interface Theory {
  /** The forces in a population of which a share ρ is infected at random. */
  forcesAt(rho: number): Float64Array;
  /** The forces in the stationary state that these forces would keep up. */
  respond(forces: Float64Array): Float64Array;
  density(forces: Float64Array): number;
}

const total = (forces: Float64Array): number => forces.reduce((sum, force) => sum + force, 0);

const NEGLIGIBLE = 1e-7;
const MOST_ROUNDS = 5000;

/** Moves `forces` most of the way to `target`, which damps period-two swings. Gives the distance that was left. */
function approach(forces: Float64Array, target: Float64Array, scale: number): number {
  let distance = 0;
  for (let i = 0; i < forces.length; i++) {
    const gap = scale * target[i] - forces[i];
    distance += Math.abs(gap);
    forces[i] += 0.85 * gap;
  }
  return distance;
}

/** The stationary density that the iteration reaches from a uniform `rho0`. */
export function* settle(theory: Theory, rho0: number): Work<number> {
  const forces = theory.forcesAt(rho0);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    if (approach(forces, theory.respond(forces), 1) <= 1e-10 * total(forces)) break;
    if (total(forces) < NEGLIGIBLE ** 2) return 0;
    yield;
  }
  return theory.density(forces);
}

/**
 * All fixed points, unstable ones too. The total force is held fixed while its shape settles, which leaves one number:
 * the gain, by which the response exceeds it. Fixed points are where the gain crosses zero.
 */
export function* solve(theory: Theory): Work<FixedPoint[]> {
  const forces = theory.forcesAt(1);
  const most = total(forces);
  if (most === 0) return [{ rho: 0, stability: 'stable' }];
  function* gain(size: number, tolerance = 1e-5): Work<number> {
    for (let round = 0, scale = size / total(forces); ; round++, scale = 1) {
      for (let i = 0; i < forces.length; i++) forces[i] *= scale;
      const response = theory.respond(forces);
      const reached = total(response);
      if (reached === 0) return -1;
      if (approach(forces, response, size / reached) <= tolerance * size || round > MOST_ROUNDS / 10)
        return reached / size - 1;
      yield;
    }
  }

  // The scan is even in x/(1 + x), which is the density that a uniform force x keeps up.
  const top = most / (most + forces.length);
  const shares = [...evenlySpaced(top, top / 32, 32), top / 100, top / 1000, NEGLIGIBLE];
  const sizes = shares.map((share) => (forces.length * share) / (1 - share));
  const gains = yield* within(0, 0.4, forEach(sizes, gain));
  const scan = sizes.map((size, i) => ({ size, gain: gains[i] }));
  function* falls(size: number): Work<boolean> {
    return (yield* gain(size * 1.001, 1e-8)) < (yield* gain(size, 1e-8));
  }
  // A pair of fixed points close to a fold may lie between two samples, so each hump that stays below zero is climbed.
  for (let i = scan.length - 2; i > 0; i--) {
    if (scan[i].gain > 0 || scan[i].gain <= Math.max(scan[i - 1].gain, scan[i + 1].gain)) continue;
    const size = yield* within(0.4, 0.5, bisectSlowly(scan[i + 1].size, scan[i - 1].size, falls, 1e-3 * scan[i].size));
    scan[i] = { size, gain: yield* gain(size) };
  }

  function* fixedPointAbove(i: number): Work<FixedPoint[]> {
    const stable = scan[i].gain > 0;
    function* isPast(size: number): Work<boolean> {
      return (yield* gain(size, 1e-7)) > 0 !== stable;
    }
    const size = yield* bisectSlowly(scan[i].size, scan[i - 1].size, isPast, 1e-8 * scan[i - 1].size);
    // Where the shape jumps between two localised patterns the gain can change sign without vanishing.
    if (Math.abs(yield* gain(size, 1e-9)) > 1e-3) return [];
    return [{ rho: theory.density(forces), stability: stable ? 'stable' : 'unstable' }];
  }
  const changes = [...scan.keys()].filter((i) => i > 0 && scan[i].gain > 0 !== scan[i - 1].gain > 0);
  const endemic = (yield* within(0.5, 1, forEach(changes, fixedPointAbove))).flat();
  return [{ rho: 0, stability: scan[scan.length - 1].gain > 0 ? 'unstable' : 'stable' }, ...endemic.reverse()];
}

/** The share of time that a node is infected under a constant force. */
export function occupancyIn(reactions: Reactions): (force: number) => number {
  const { burden } = cycleOf(reactions);
  return (force) => force / (1 + burden * force);
}
