/** The fixed points of a theory, as a result lists them. */
import { finish, type Work } from '../numerics/work.js';
import type { FixedPoint } from '../schema/estimates.js';
import { type Field, growthIn, isPapers, problemIn } from './field.js';
import { fixedPointsOf } from './paper/fixed-points.js';
import { isSameState } from './solver/equations.js';
import type { Stationary } from './solver/limit.js';
import type { Limit, Problem } from './solver/problem.js';
import { hasOneForce } from './solver/scan.js';
import { searchFixedPoints } from './solver/search.js';
import { ifConverging } from './solver/spectrum.js';
import { stabilityOf } from './solver/stability.js';
import { densityOf } from './theory.js';

export function* stationaryStatesOf(problem: Problem, guesses?: readonly Float64Array[]): Work<Stationary[]> {
  const states: Stationary[] = [];
  for (const x of yield* searchFixedPoints(problem, { guesses })) {
    // One whose stability cannot be told is left out, since the others are at least some.
    const work = stabilityOf(problem.system, x);
    const stability = yield* states.length > 0 ? ifConverging(work) : work;
    if (stability) states.push({ x, stability });
  }
  return states;
}

export interface Listing {
  /** From the lowest ρ. */
  readonly points: readonly (FixedPoint & { readonly shares: readonly number[]; readonly x?: Float64Array })[];
  /** Whether there are surely no others. */
  readonly isComplete: boolean;
  /** Whether they fill a line or a surface. */
  readonly isContinuum: boolean;
}

/** Of a line of fixed points, no more than these are listed. */
const MOST_MARGINAL = 3;

/** With the point that the start leads to, if that is a further one. */
export function* listingOf(problem: Problem, states: readonly Stationary[], limit?: Limit): Work<Listing> {
  const { system, reactions } = problem;
  const all: Omit<Listing['points'][number], 'rho'>[] = states.map(({ x, stability }) => ({
    shares: system.sharesOf(x),
    stability,
    x,
  }));
  const { x, shares = [], isSettled = false } = limit ?? {};
  const isEndemic = isSettled && densityOf(reactions, shares) > 0;
  // A model that ends by itself stays where it ends.
  if (isEndemic && !(x && states.some((state) => isSameState(system, state.x, x))))
    all.unshift({ shares: [...shares], x, stability: x ? yield* stabilityOf(system, x) : 'stable' });
  const surplus = all.filter(({ stability }) => stability === 'marginal').slice(MOST_MARGINAL);
  const points = all
    .filter((point) => !surplus.includes(point))
    .map((point) => ({ rho: densityOf(reactions, point.shares), ...point }));
  return {
    points: points.sort((a, b) => a.rho - b.rho),
    isComplete: surplus.length === 0 && (hasOneForce(problem) || !reactions.isRecurrent),
    isContinuum: surplus.length > 0,
  };
}

/** Those of mean field. */
export function fixedPointsIn(field: Field): FixedPoint[] {
  if (isPapers(field)) return fixedPointsOf(growthIn(field));
  const problem = problemIn(field, 0);
  return finish(listingOf(problem, finish(stationaryStatesOf(problem)))).points.map(({ rho, stability }) => ({
    rho,
    stability,
  }));
}
