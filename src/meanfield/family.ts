/** Mean field along one rate, for any model: its folds, its thresholds and its branches. */
import { choose } from '../complex/subsets.js';
import { outbreakSize } from '../model/history.js';
import { factorOf } from '../model/rule.js';
import type { Trials } from '../model/trials.js';
import { bisect } from '../numerics/bisect.js';
import type { Fold } from '../schema/results.js';
import { chanceOfAny } from './discrete-map.js';
import { densityIn, equationsOf, type Field, finalSizeIn, isPapers } from './field.js';
import { meanFactor } from './force.js';
import { firstShares } from './general.js';
import { crossingOf, type Knot, knotsOf } from './scan.js';
import { cycleOf, spirals } from './stationary.js';
import { branches, folds, lowerEdge, onsetFrom, withRate } from './thresholds.js';
import { type Branch, joined, type Transition } from './transition.js';

/** The rescaled rate of one order; or one raw rate for all orders, by the rescaled rates that it gives at 1. */
export type Direction = number | readonly number[];

export interface Family {
  at(rate: number): Field;
  /** Those of a rate for all orders have the order 0. */
  folds(): Fold[];
  /** The lowest rate with an endemic state; in SIR, that at which a vanishing seed grows. */
  lowerEdge(): number;
  /** The lowest rate at which a seed does not end in the healthy state; in SIR, at which it makes an outbreak. */
  onsetFrom(rho0: number): number;
  branches(from: number, to: number): Branch[];
}

/** Whether there are rates at which an endemic state lasts, and a small seed dies out. */
export const hasHysteresis = (family: Pick<Family, 'onsetFrom' | 'lowerEdge'>): boolean =>
  family.onsetFrom(1e-6) > 1.001 * family.lowerEdge();

export function takesOff(field: Field, rho0: number): boolean {
  const shape = field.reactions;
  if (shape.isRecurrent) return densityIn(field, rho0) > 0;
  return Number(finalSizeIn(field, rho0)) > outbreakSize(shape, firstShares(shape, rho0, field.initial));
}

/** By default to six digits, which is as many as it is worth solving the equations for. */
export function firstWith(holds: (value: number) => boolean, most: number, precision = 1e-6): number {
  let [low, high] = [0, Math.min(1e-6, most)];
  if (holds(0)) return 0;
  for (; !holds(high); [low, high] = [high, Math.min(most, 4 * high)]) if (high === most) return Infinity;
  return bisect(low, high, holds, precision * high);
}

/** On the discrete clock: the rate at which a susceptible node is infected with this chance in a step, where the density is ρ. */
function rateForChance(others: Field, unit: readonly number[], rho: number, wanted: number): number {
  const { rates, mu, reactions, degrees = [] } = others;
  const terms = rates.flatMap((base, i) => {
    const [count, gain = 0] = [degrees[i], unit[i]];
    return count > 0 && base + gain > 0
      ? { count, base, gain, scale: (mu * meanFactor(reactions.rule, i + 1, rho)) / count }
      : [];
  });
  const trialsAt = (rate: number): Trials[] =>
    terms.map(({ count, base, gain, scale }) => ({ count, chance: Math.min(1, scale * (base + rate * gain)) }));
  return firstWith((rate) => chanceOfAny(trialsAt(rate)) >= wanted, 1e30, 1e-14);
}

function generalFamily(at: Family['at'], unit: readonly number[], order: number): Family {
  const {
    reactions,
    forces: [others],
    susceptible: room,
    step,
  } = equationsOf(at(0));
  const [gain] = equationsOf({ ...at(0), rates: unit }).forces;
  const { burden, recovery } = cycleOf(reactions);
  /** The rate that makes ρ stationary. In continuous time the force is linear in it, as it is in steps while ρ vanishes. */
  function balancing(rho: number): number {
    const force = recovery / Math.max(0, room - (rho && burden * rho));
    const linear = (force - others(rho)) / gain(rho) || 0;
    const rate = step && rho > 0 && linear > 0 ? rateForChance(at(0), unit, rho, step * rho * force) : linear;
    return Math.max(-1e300, Math.min(1e300, rate));
  }
  let known: Knot[] | undefined;
  // Where the varied rate has no force at ρ = 0 and the others just balance, only the limit has a meaning.
  const knots = (): Knot[] =>
    (known ??=
      burden === Infinity ? [{ x: 0, y: balancing(0) }] : knotsOf(balancing, room / burden).slice(gain(0) > 0 ? 0 : 1));
  const leastOf = (values: readonly number[]): number => {
    const least = Math.max(0, Math.min(...values));
    return least < 1e300 ? least : Infinity;
  };
  return {
    at,
    folds: () => knots().flatMap(({ x, y, isTurn }) => (isTurn && y >= 0 ? { order, rate: y, rho: x } : [])),
    lowerEdge: () => leastOf(knots().map(({ y }) => y)),
    onsetFrom: (rho0) =>
      burden === 1
        ? leastOf([balancing(rho0), ...knots().flatMap(({ x, y }) => (x < rho0 ? y : []))])
        : firstWith((rate) => takesOff(at(rate), rho0), 1e6),
    branches(from, to) {
      const pieces = knots().flatMap((next, i, all) => {
        const last = all[i - 1];
        if (!last || Math.max(last.y, next.y) < from || Math.min(last.y, next.y) > to) return [];
        const [start, end] = [last, next].map(({ x, y }) => {
          const rate = Math.max(from, Math.min(to, y));
          return { rate, rho: rate === y ? x : crossingOf(balancing, rate, last, next) };
        });
        const stable = next.y > last.y && !spirals(equationsOf(at(end.rate)), end.rho);
        return { stable, points: [start, end] };
      });
      const whateverTheRate = room * others(0) > recovery ? from : to;
      const invasion = Math.max(from, Math.min(to, gain(0) > 0 ? balancing(0) : whateverTheRate));
      const healthy = [from, invasion].map((rate) => ({ rate, rho: 0 }));
      return [...(invasion > from ? [{ stable: true, points: healthy }] : []), ...joined(pieces)];
    },
  };
}

/** The field needs recovery. */
export function familyOf(field: Field, direction: Direction): Family {
  if (typeof direction !== 'number')
    return generalFamily((rate) => ({ ...field, rates: direction.map((share) => share * rate) }), direction, 0);
  const { rates } = field;
  const at = (rate: number): Field => ({ ...field, rates: withRate(rates, direction, rate) });
  if (!isPapers(field)) return generalFamily(at, withRate([], direction, 1), direction);
  return {
    at,
    folds: () => folds(rates, direction),
    lowerEdge: () => lowerEdge(rates, direction),
    onsetFrom: (rho0) => onsetFrom(rates, direction, rho0),
    branches: (from, to) => branches(rates, direction, from, to),
  };
}

/** The rate above which a vanishing seed grows. */
function invasionOf({ at }: Family): number {
  const [others, withOne] = [0, 1]
    .map((rate) => equationsOf(at(rate)))
    .map(({ susceptible, forces }) => susceptible * forces[0](0));
  if (others > 1) return 0;
  return withOne > others ? (1 - others) / (withOne - others) : Infinity;
}

export function transitionOf(field: Field, direction: Direction): Transition {
  const family = familyOf(field, direction);
  const onset = invasionOf(family);
  const [lowerEdge, folds] = [family.lowerEdge(), family.folds()];
  const top = 2 * Math.max(0, ...[onset, lowerEdge, ...folds.map(({ rate }) => rate)].filter(Number.isFinite)) || 1;
  const endemic = family.branches(0, top).filter(({ points }) => points.some(({ rho }) => rho > 0));
  return { onset, lowerEdge, folds, branches: endemic };
}

/** The λΔ above which the onset along λ is a jump. There the groups with two infected members begin to outweigh the nodes that are used up. */
export function jumpRateOf(field: Field): number {
  const { reactions } = equationsOf(field);
  const excessOf = (order: number): number =>
    choose(order, 2) * (factorOf(field.reactions.rule, order, 2) - 2 * factorOf(field.reactions.rule, order, 1));
  const higher = field.rates.reduce((sum, rate, i) => (i > 1 && rate > 0 ? sum + rate * excessOf(i + 1) : sum), 0);
  const wanting = cycleOf(reactions).burden - higher;
  const toMakeUp = excessOf(2) > 0 ? wanting / excessOf(2) : Infinity;
  const rate = wanting <= 0 ? 0 : toMakeUp;
  return rate < Infinity && invasionOf(familyOf({ ...field, rates: withRate(field.rates, 2, rate) }, 1)) > 0
    ? rate
    : Infinity;
}
