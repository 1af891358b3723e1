/**
 * Stationary states of the paper's mean-field equation. With time in units of 1/μ,
 *
 *     dρ/dt = ρ g(ρ),    g(ρ) = (1 − ρ) Σ λ_ω ρ^(ω − 1) − 1.
 */
import { derivative, type Polynomial, rootsOf, signAt, subtract, timesOneMinusX } from '../../numerics/polynomial.js';
import type { FixedPoint } from '../../schema/estimates.js';

/** `marginal` means that the linearised flow vanishes: at a fold, or at the epidemic threshold. */
export type Stability = 'stable' | 'unstable' | 'marginal';

/** g(ρ), for the rescaled rates. */
export const growthWith = (lambdas: readonly number[]): Polynomial => subtract(timesOneMinusX(lambdas), [1]);

const stabilityOf = (slope: number): Stability => (slope < 0 ? 'stable' : slope > 0 ? 'unstable' : 'marginal');

export function fixedPointsOf(growth: Polynomial): FixedPoint[] {
  const endemic = rootsOf(growth).filter((rho) => rho > 0);
  return [
    { rho: 0, stability: stabilityOf(signAt(growth, 0)) },
    ...endemic.map((rho) => ({ rho, stability: stabilityOf(signAt(derivative(growth), rho)) })),
  ];
}

/** Where the flow ends that starts at `rho0`. */
export function limitOf(growth: Polynomial, rho0: number): number {
  const direction = rho0 > 0 ? signAt(growth, rho0) : 0;
  if (direction === 0) return rho0;
  const roots = rootsOf(growth);
  return direction > 0 ? (roots.find((rho) => rho > rho0) ?? 1) : (roots.findLast((rho) => rho < rho0) ?? 0);
}

/** All fixed points in [0, 1], ascending, for the rescaled rates λ, λΔ, λ₃, … */
export const fixedPoints = (lambdas: readonly number[]): FixedPoint[] => fixedPointsOf(growthWith(lambdas));

/** The stationary density that mean field reaches from `rho0`. */
export const stationaryDensity = (lambdas: readonly number[], rho0: number): number =>
  limitOf(growthWith(lambdas), rho0);

/**
 * - `healthy`: every start dies out.
 * - `endemic`: every start reaches the same endemic state.
 * - `bistable`: a start needs a critical mass to reach an endemic state.
 * - `multistable`: there are several endemic states.
 * - `critical`: the rates lie on the border between two of these.
 */
export type Regime = 'healthy' | 'endemic' | 'bistable' | 'multistable' | 'critical';

export function regimeOf(points: readonly FixedPoint[]): Regime {
  if (points.some(({ stability }) => stability === 'marginal')) return 'critical';
  const endemic = points.filter(({ rho, stability }) => rho > 0 && stability === 'stable').length;
  const isHealthyStable = points.some(({ rho, stability }) => rho === 0 && stability === 'stable');
  if (endemic > 1) return 'multistable';
  if (!isHealthyStable) return 'endemic';
  return endemic === 1 ? 'bistable' : 'healthy';
}
