/**
 * Mean field on the discrete clock. In a step each spontaneous reaction moves its share of a
 * state, and a susceptible node is infected with the chance 1 − Π (1 − w β_ω ⟨f⟩)^⟨k_ω⟩. There ⟨f⟩ is the rule's mean factor,
 * which for the paper's is ρ^ω, and w is the mean weight. Where several reactions leave one state, their trials compete.
 */
import { meanDegree, ordersUpTo } from '../complex/complex.js';
import { expectedDegree } from '../complex/random.js';
import { withDistinctRows } from '../complex/temporal/timeline.js';
import { type Source } from '../engine/source.js';
import { type Contagion, type Reactions, SUSCEPTIBLE } from '../model/reactions.js';
import { chancesOfWinning, type Trials } from '../model/trials.js';
import type { Vector } from '../numerics/ode.js';
import { sumOver } from './equations.js';
import { meanFactor } from './force.js';

/** The mean number of groups of each order that hold a node, from order 1 to the highest. */
export const meanDegreesOn = (source: Source, highest: number): number[] =>
  ordersUpTo(highest).map((order) =>
    source.kind === 'random' ? expectedDegree(source, order) : meanDegree(withDistinctRows(source), order),
  );

/**
 * The trials that a contagion makes of one node in a step, when this share of the nodes drives it. Its rates are those of all the
 * node's groups of an order together, and `unit` times them is per step.
 */
export const trialsOf = (
  { infections, rule }: Pick<Contagion, 'infections' | 'rule'>,
  degrees: readonly number[],
  rho: number,
  unit = 1,
): Trials[] =>
  infections.map(({ order, rate }) => {
    const count = degrees[order - 1] ?? 0;
    return { count, chance: count && Math.min(1, (unit * rate * meanFactor(rule, order, rho)) / count) };
  });

/** The chance that at least one of them succeeds. */
export const chanceOfAny = (trials: readonly Trials[]): number => chancesOfWinning([trials])[0];

/** One step of the discrete clock, as a map of the shares. */
export type Step = (shares: Vector) => Vector;

/** The share of each state. */
type State = readonly number[];

/** For reactions whose contagions are rescaled, and whose rates are per step. */
export function stepOf({ states, contagions, spontaneous }: Reactions, degrees: readonly number[]): Step {
  const all = [
    ...contagions.map((each) => ({
      ...each,
      trials: (shares: State) => trialsOf(each, degrees, Math.max(0, Math.min(1, sumOver(each.drives, shares)))),
    })),
    ...spontaneous.map((each) => ({ ...each, trials: () => [{ count: 1, chance: each.rate }] })),
  ];
  const exits = states.map((_, state) => all.filter(({ from }) => from === state));
  return (shares) => {
    const next = [...shares];
    for (const own of exits) {
      const trials = own.map((exit) => exit.trials(shares));
      chancesOfWinning(trials).forEach((chance, i) => {
        const { from, to } = own[i];
        next[from] -= chance * shares[from];
        next[to] += chance * shares[from];
      });
    }
    // The first state takes up the rounding errors.
    return next.with(
      SUSCEPTIBLE,
      next.slice(1).reduce((left, share) => left - share, 1),
    );
  };
}
