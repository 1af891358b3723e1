/**
 * Mean field on the discrete clock, for a model with one contagion. In a step each spontaneous reaction moves its share of a
 * state, and a susceptible node is infected with the chance 1 − Π (1 − w β_ω ⟨f⟩)^⟨k_ω⟩. There ⟨f⟩ is the rule's mean factor,
 * which for the paper's is ρ^ω, and w is the mean weight.
 */
import { meanDegree } from '../complex/complex.js';
import { degreesOf, type Source } from '../engine/source.js';
import { type Reactions, SUSCEPTIBLE } from '../model/reactions.js';
import type { Work } from '../numerics/work.js';
import { sumOver } from './equations.js';
import { meanFactor } from './force.js';
import { occupancyIn, type Theory } from './self-consistency.js';

/** The chance that a susceptible node is infected in a step. */
function riskIn({ infections, rule }: Reactions, source: Source): (rho: number) => number {
  const terms = infections.map(({ order, rate }) => {
    const strength = degreesOf(source)(order);
    const degree = source.kind === 'random' ? strength : meanDegree(source, order);
    return { order, degree, chance: rate * (strength / degree || 0) };
  });
  return (rho) =>
    -Math.expm1(
      terms.reduce(
        (sum, { order, degree, chance }) => sum + degree * Math.log1p(-chance * meanFactor(rule, order, rho)),
        0,
      ),
    );
}

/** The share of each state. */
type State = readonly number[];

function stepOf(reactions: Reactions, source: Source): (state: State) => State {
  const risk = riskIn(reactions, source);
  const { contagions, spontaneous, isInfectious } = reactions;
  return (shares) => {
    const next = [...shares];
    for (const { from, to, rate } of [
      { ...contagions[0], rate: risk(sumOver(isInfectious, shares)) },
      ...spontaneous,
    ]) {
      next[from] -= rate * shares[from];
      next[to] += rate * shares[from];
    }
    // The first state takes up the rounding errors.
    return next.with(
      SUSCEPTIBLE,
      next.slice(1).reduce((left, share) => left - share, 1),
    );
  };
}

/** ρ, and the share that is not susceptible, at ascending times. Between two steps they are those after the earlier one. */
export function* iterate(
  reactions: Reactions,
  source: Source,
  rho0: number,
  times: readonly number[],
): Work<[rho: number, reached: number][]> {
  const next = stepOf(reactions, source);
  const states: [number, number][] = [];
  let state: State = reactions.states
    .map(() => 0)
    .with(SUSCEPTIBLE, 1 - rho0)
    .with(reactions.seedState, rho0);
  let step = 0;
  for (const time of times) {
    for (; step + 1 <= time; step++) {
      // Once it rests, or swings between two values, any even number of steps leaves it as it is.
      if (step % 1024 === 0 && next(next(state)).join() === state.join() && step + 2 < time)
        step += 2 * Math.floor((time - step - 1) / 2);
      state = next(state);
      if (step % 1024 === 0) yield step / times[times.length - 1];
    }
    states.push([sumOver(reactions.isInfectious, state), 1 - state[SUSCEPTIBLE]]);
  }
  return states;
}

export function discreteMap(reactions: Reactions, source: Source): Theory {
  const [risk, occupancy] = [riskIn(reactions, source), occupancyIn(reactions)];
  const forcesAt = (rho: number): Float64Array => Float64Array.of(risk(rho) / reactions.recovery.rate);
  return { forcesAt, respond: ([force]) => forcesAt(occupancy(force)), density: ([force]) => occupancy(force) };
}
