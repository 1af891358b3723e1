/** The paper's closed forms, and the folds and branches of mean field for any D. */
import { evenlySpaced } from '../../numerics/lists.js';
import { derivative, evaluate, rootsOf, signAt, subtract, timesOneMinusX, timesX } from '../../numerics/polynomial.js';
import type { Fold } from '../../schema/results.js';
import type { Branch } from '../solver/diagram.js';
import { fixedPoints, growthWith } from './fixed-points.js';

/**
 * ρ*₂₋ and ρ*₂₊ of the paper's Eq. 4, or nothing where they are not real. They may be negative. The form used has no
 * cancellation, so it holds down to λΔ = 0, where ρ*₂₊ = 1 − 1/λ and ρ*₂₋ = −∞.
 */
export function endemicRoots(lambda: number, lambdaDelta: number): { minus: number; plus: number } | undefined {
  const sum = lambda + lambdaDelta;
  const sign = signAt([sum * sum, -4 * lambdaDelta], 1);
  if (sign < 0 || sum === 0) return undefined;
  const root = sign * Math.sqrt(Math.abs(sum * sum - 4 * lambdaDelta));
  const q = (lambdaDelta - lambda + (lambdaDelta > lambda ? root : -root)) / 2;
  const both = q === 0 ? [0, 0] : [q / lambdaDelta, (1 - lambda) / q];
  return { minus: Math.min(...both), plus: Math.max(...both) + 0 };
}

/** λc = 2√λΔ − λΔ, the lowest λ with an endemic state for D = 2. It is 1 for λΔ ≤ 1, and 0 for λΔ ≥ 4. */
export const criticalLambda = (lambdaDelta: number): number =>
  lambdaDelta <= 1 ? 1 : Math.max(0, 2 * Math.sqrt(lambdaDelta) - lambdaDelta);

/** λDc = D^D/(D − 1)^(D − 1), the threshold when only order D infects. The density then jumps to 1 − 1/D. */
export const criticalTopRate = (order: number): number => order ** order / (order - 1) ** (order - 1);

export const withRate = (lambdas: readonly number[], order: number, value: number): number[] =>
  Array.from({ length: Math.max(lambdas.length, order) }, (_, i) => (i === order - 1 ? value : (lambdas[i] ?? 0)));

/** The rate of one order that makes ρ stationary, the others being fixed. */
const balancingRate = (lambdas: readonly number[], order: number, rho: number): number =>
  -evaluate(growthWith(withRate(lambdas, order, 0)), rho) / ((1 - rho) * rho ** (order - 1));

/** The folds met as the rate of one order varies from 0 up: the turning points of the balancing rate. */
export function folds(lambdas: readonly number[], order = 1): Fold[] {
  const g = growthWith(withRate(lambdas, order, 0));
  // The numerator of d/dρ [g / ((1 − ρ) ρ^(ω − 1))] is ρ(1 − ρ) g′ − (ω − 1 − ωρ) g.
  const turning = subtract(
    timesX(timesOneMinusX(derivative(g))),
    subtract(
      g.map((c) => c * (order - 1)),
      timesX(g.map((c) => c * order)),
    ),
  );
  return rootsOf(turning)
    .filter((rho) => rho > 0 && rho < 1)
    .map((rho) => ({ order, rate: balancingRate(lambdas, order, rho), rho }))
    .filter(({ rate }) => rate > -1e-12)
    .map((fold) => ({ ...fold, rate: Math.max(0, fold.rate) }));
}

/** The lowest rate of one order at which an endemic state exists. */
export function lowerEdge(lambdas: readonly number[], order: number): number {
  if (fixedPoints(withRate(lambdas, order, 0)).length > 1) return 0;
  const fromZero = order === 1 ? 1 : order === 2 && lambdas[0] === 1 ? 1 : Infinity;
  return Math.min(fromZero, ...folds(lambdas, order).map(({ rate }) => rate));
}

/** The lowest rate of one order at which the flow from `rho0` does not end in the healthy state. */
export function onsetFrom(lambdas: readonly number[], order: number, rho0: number): number {
  const below = folds(lambdas, order).filter(({ rho }) => rho < rho0);
  const fromZero = order === 1 ? 1 : lambdas[0] > 1 ? 0 : Infinity;
  if (fixedPoints(withRate(lambdas, order, 0)).some(({ rho }) => rho > 0 && rho <= rho0)) return 0;
  return Math.max(0, Math.min(fromZero, balancingRate(lambdas, order, rho0), ...below.map(({ rate }) => rate)));
}

/** The curves of fixed points as the rate of one order goes from `from` to `to`, cut at the folds. */
export function branches(lambdas: readonly number[], order: number, from: number, to: number): Branch[] {
  const ends = [from, to].flatMap((rate) => fixedPoints(withRate(lambdas, order, rate)).map(({ rho }) => rho));
  const cuts = [...new Set([...ends, ...folds(lambdas, order).map(({ rho }) => rho)])].sort((a, b) => a - b);
  const endemic = cuts.slice(1).flatMap((top, i): Branch[] => {
    const points = evenlySpaced(Math.max(cuts[i], 1e-9), top, 81).map((rho) => ({
      rate: balancingRate(lambdas, order, rho),
      rho,
    }));
    const { rate } = points[40];
    return rate >= from && rate <= to ? [{ stable: points[41].rate > rate, points }] : [];
  });
  const turn = order === 1 ? Math.min(to, Math.max(from, 1)) : lambdas[0] > 1 ? from : to;
  const flat = (stable: boolean, rates: number[]): Branch[] =>
    rates[0] < rates[1] ? [{ stable, points: rates.map((rate) => ({ rate, rho: 0 })) }] : [];
  return [...flat(true, [from, turn]), ...flat(false, [turn, to]), ...endemic];
}
