/**
 * Mean field on the discrete clock:
 *
 *     ρ ← (1 − μ) ρ + (1 − ρ) [1 − Π (1 − β_ω ρ^ω)^⟨k_ω⟩].
 */
import type { Reactions } from '../model/model.js';
import { occupancy, type Theory } from './self-consistency.js';

export function discreteMap({ infections, recovery }: Reactions, degreeOf: (order: number) => number): Theory {
  const escape = (rho: number): number =>
    infections.reduce((sum, { order, rate }) => sum + degreeOf(order) * Math.log1p(-rate * rho ** order), 0);
  const forcesAt = (rho: number): Float64Array => Float64Array.of(-Math.expm1(escape(rho)) / recovery.rate);
  return { forcesAt, respond: ([force]) => forcesAt(occupancy(force)), density: ([force]) => occupancy(force) };
}
