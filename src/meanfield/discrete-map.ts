/**
 * Mean field on the discrete clock, where ⟨f⟩ is the rule's mean factor (the paper's has ρ^ω) and w the mean weight:
 *
 *     ρ ← (1 − μ) ρ + (1 − ρ − r) [1 − Π (1 − w β_ω ⟨f⟩)^⟨k_ω⟩],    r ← (1 − γ) r + μρ    (without immunity r = 0)
 */
import { meanDegree } from '../complex/complex.js';
import type { Reactions } from '../model/model.js';
import { degreesOf, type Source } from '../engine/source.js';
import type { Work } from '../numerics/work.js';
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

type State = readonly [rho: number, immune: number];

function stepOf(reactions: Reactions, source: Source): (state: State) => State {
  const [risk, { recovery, immunity }] = [riskIn(reactions, source), reactions];
  return ([rho, immune]) => [
    (1 - recovery.rate) * rho + (1 - rho - immune) * risk(rho),
    immunity ? (1 - immunity.waning) * immune + recovery.rate * rho : 0,
  ];
}

/** ρ and r at ascending times. Between two steps they are those after the earlier one. */
export function* iterate(reactions: Reactions, source: Source, rho0: number, times: readonly number[]): Work<State[]> {
  const next = stepOf(reactions, source);
  const states: State[] = [];
  let [step, state]: [number, State] = [0, [rho0, 0]];
  for (const time of times) {
    for (; step + 1 <= time; step++) {
      // Once it rests, or swings between two values, any even number of steps leaves it as it is.
      if (step % 1024 === 0 && next(next(state)).join() === state.join() && step + 2 < time)
        step += 2 * Math.floor((time - step - 1) / 2);
      state = next(state);
      if (step % 1024 === 0) yield step / times[times.length - 1];
    }
    states.push(state);
  }
  return states;
}

export function discreteMap(reactions: Reactions, source: Source): Theory {
  const [risk, occupancy] = [riskIn(reactions, source), occupancyIn(reactions)];
  const forcesAt = (rho: number): Float64Array => Float64Array.of(risk(rho) / reactions.recovery.rate);
  return { forcesAt, respond: ([force]) => forcesAt(occupancy(force)), density: ([force]) => occupancy(force) };
}
