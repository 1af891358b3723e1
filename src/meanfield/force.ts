/** The force of infection in mean field, for any rule. */
import type { Infection } from '../model/reactions.js';
import { factorsOf, type Rule } from '../model/rule.js';

/** The mean of value(k) when k is binomial. It sums outward from the mode, so n may be thousands. */
export function binomialMean(n: number, p: number, value: (k: number) => number): number {
  if (!(p > 0 && p < 1)) return value(p > 0 ? n : 0);
  const [mode, odds] = [Math.min(n, Math.floor((n + 1) * p)), p / (1 - p)];
  let [total, sum] = [1, value(mode)];
  for (let k = mode, weight = 1; k < n && weight > 1e-40; sum += weight * value(++k))
    total += weight *= (odds * (n - k)) / (k + 1);
  for (let k = mode, weight = 1; k > 0 && weight > 1e-40; sum += weight * value(--k))
    total += weight *= k / (odds * (n - k + 1));
  return sum / total;
}

/** The mean factor of a group whose other members are each infected with the chance ρ. */
export function meanFactor(rule: Rule | undefined, order: number, rho: number): number {
  const factors = factorsOf(rule, order);
  return rule ? binomialMean(order, rho, (i) => factors[i]) : rho ** order;
}

/** Q(ρ) = Σ λ_ω ⟨f(ω, i)⟩/ρ: the force on a susceptible node for each infected one. It is finite at ρ = 0. */
export function forceOf(lambdas: readonly Infection[], rule: Rule | undefined): (rho: number) => number {
  const terms = lambdas.map(({ order, rate }) => {
    const factors = factorsOf(rule, order);
    return { others: order - 1, weight: rate * order, value: (k: number) => factors[k + 1] / (k + 1) };
  });
  return (rho) => terms.reduce((sum, { others, weight, value }) => sum + weight * binomialMean(others, rho, value), 0);
}
