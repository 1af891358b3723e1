/**
 * Where the equations of a model with one contagion end. In a stationary state every state holds nodes in proportion to the time
 * that an infection spends in it. So ρ alone fixes all shares, and it solves (room − burden · ρ) Q(ρ) = 1/(infectious period).
 */
import { exitsByState, type Reactions, SUSCEPTIBLE } from '../model/reactions.js';
import { growthRates, stabilityAt } from '../numerics/stability.js';
import type { FixedPoint } from '../schema/estimates.js';
import { Course, type Equations, type Shares, sumOver, totalOf } from './equations.js';
import { crossingOf, knotsOf } from './scan.js';

export interface Cycle {
  /** One over the time for which an infection is infectious. */
  readonly recovery: number;
  /** In a stationary state: the nodes of each state for each infectious one, and of all states but the first together. */
  readonly ratios: readonly number[];
  readonly burden: number;
}

/** Follows one infection through the spontaneous reactions, until it is back in the first state. */
export function cycleOf(reactions: Reactions): Cycle {
  const { contagions, states, isInfectious, isActive } = reactions;
  if (contagions.length > 1 || contagions[0].from !== SUSCEPTIBLE || isActive[SUSCEPTIBLE])
    throw new Error('stationary states are derived only where one contagion is the one way out of the first state');
  const exits = exitsByState(reactions);
  const times = states.map(() => 0);
  for (let here = times.with(contagions[0].to, 1); here.some((chance) => chance > 1e-17);) {
    const next = states.map(() => 0);
    here.forEach((chance, state) => {
      const total = exits[state].reduce((sum, { rate }) => sum + rate, 0);
      if (chance > 0) times[state] += chance / total;
      for (const { to, rate } of exits[state]) if (to !== SUSCEPTIBLE && rate > 0) next[to] += (chance * rate) / total;
    });
    here = next;
  }
  const period = sumOver(isInfectious, times);
  const ratios = times.map((time) => (time === period ? 1 : time / period));
  return { recovery: 1 / period, ratios, burden: ratios.reduce((sum, ratio) => sum + ratio) };
}

/** The stationary shares at this density, of the states that `Equations.initial` lists. */
export function sharesBeside(reactions: Reactions, rho: number, initial: Shares = {}): Shares {
  const { ratios } = cycleOf(reactions);
  const others = reactions.states.map(
    (name, state) => [name, state === reactions.immunised ? initial[name] : rho && rho * ratios[state]] as const,
  );
  return Object.fromEntries(others.filter((_, state) => state !== SUSCEPTIBLE && state !== reactions.seedState));
}

/** With more than two states, a fixed point that attracts along ρ may still be left in a growing spiral. */
export function spirals({ reactions, forces: [force], step }: Equations, rho: number): boolean {
  const { spontaneous, contagions, isInfectious } = reactions;
  const states = reactions.states.slice(0, reactions.immunised);
  const { recovery } = cycleOf(reactions);
  if (states.length < 3 || recovery === 0) return false;
  const slope = (force(rho * (1 + 1e-6)) - force(rho * (1 - 1e-6))) / (2e-6 * rho);
  const susceptible = recovery / force(rho);
  const jacobian = states.map(() => states.map(() => 0));
  for (const { from, to, rate } of spontaneous) {
    jacobian[from][from] -= rate;
    jacobian[to][from] += rate;
  }
  for (const state of states.keys())
    jacobian[contagions[0].to][state] +=
      isInfectious[state] * susceptible * (force(rho) + rho * slope) - rho * force(rho);
  const free = jacobian.slice(1).map((row) => row.slice(1));
  // One direction that grows is that along ρ, as at a saddle. A spiral has two.
  return growthRates(free, step).filter((rate) => rate > 0).length > 1;
}

function growthOf({ reactions, forces: [force], room }: Equations): (rho: number) => number {
  const { burden, recovery } = cycleOf(reactions);
  return (rho) => (room - burden * rho) * force(rho) - recovery;
}

export function statesOf(equations: Equations): FixedPoint[] {
  const [growth, { burden, recovery }] = [growthOf(equations), cycleOf(equations.reactions)];
  const invasion = equations.susceptible * equations.forces[0](0) - recovery;
  const healthy: FixedPoint = {
    rho: 0,
    stability: stabilityAt(invasion, 1e-13),
  };
  if (burden === Infinity) return [healthy];
  const knots = knotsOf(growth, equations.room / burden).slice(Number(healthy.stability === 'marginal'));
  const endemic = knots.slice(1).flatMap((knot, i): FixedPoint[] => {
    if (knot.y > 0 === knots[i].y > 0) return [];
    const rho = crossingOf(growth, 0, knots[i], knot);
    return [{ rho, stability: knot.y > 0 || spirals(equations, rho) ? 'unstable' : 'stable' }];
  });
  return [healthy, ...endemic];
}

/** A test of whether a course has come to rest at this density. Below `floor` it counts as 0. */
export function restTest(
  course: Course,
  { reactions, forces, room }: Equations,
  limit: number,
  floor = 1e-30,
): () => boolean {
  const { ratios, recovery } = cycleOf(reactions);
  const isAtRest = (share: number, state: number): boolean =>
    state === SUSCEPTIBLE ||
    state === reactions.immunised ||
    Math.abs(share - ratios[state] * limit) <= 1e-9 * (ratios[state] || 1) * limit;
  if (limit > 0) return () => course.shares.every(isAtRest);
  return () => course.rho < floor && (reactions.isRecurrent ? room : course.untouched) * forces[0](0) < recovery;
}

/** A long step can jump over a fixed point, or to 0. After so many the density only creeps towards its limit. */
const WILD_STEPS = 100;

function afterWildSteps(equations: Equations, rho0: number): number {
  const { step } = equations;
  const growth = growthOf(equations);
  let rho = rho0;
  for (let steps = 0; step && steps < WILD_STEPS; steps++) rho = Math.max(0, rho + step * rho * growth(rho));
  return rho;
}

/** The density that is reached from ρ0; on a limit cycle, its time average. */
export function limitFrom(equations: Equations, rho0: number): number {
  const { burden, recovery } = cycleOf(equations.reactions);
  if (rho0 === 0 || burden === Infinity) return 0;
  const states = statesOf(equations);
  if (burden === 1) {
    const from = afterWildSteps(equations, rho0);
    const [direction, densities] = [growthOf(equations)(from), states.map(({ rho }) => rho)];
    if (from === 0 || Math.abs(direction) < 1e-13) return from;
    return (direction > 0 ? densities.find((rho) => rho > from) : densities.findLast((rho) => rho < from)) ?? 1;
  }
  const stable = states.filter(({ stability }) => stability !== 'unstable').map(({ rho }) => rho);
  if (stable.length === 1 && !states.some(({ rho }) => rho > 0 && spirals(equations, rho))) return stable[0];
  const course = new Course(equations, rho0);
  const { solver } = course;
  const tests = stable.map((limit) => restTest(course, equations, limit));
  const isDone = (): boolean => tests.some((rests) => rests());
  const half = 300 / Math.min(recovery, ...equations.reactions.spontaneous.map(({ rate }) => rate || Infinity));
  const [from, area] = solver.advance(half, isDone) ? [solver.time, course.area] : [0, 0];
  solver.advance(2 * half, isDone);
  return (
    stable.find((_, i) => tests[i]()) ?? (solver.time > from ? (course.area - area) / (solver.time - from) : course.rho)
  );
}

/** In a model that ends by itself, the share ever infected. */
export function finalSizeFrom(equations: Equations, rho0: number): number {
  if (rho0 === 0 || cycleOf(equations.reactions).recovery === 0)
    return Math.min(equations.susceptible, limitFrom(equations, rho0));
  const course = new Course(equations, rho0);
  course.solver.advance(1e12, restTest(course, equations, 0));
  return course.touched - totalOf(equations.initial);
}
