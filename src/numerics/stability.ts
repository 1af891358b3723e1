/** How small deviations from a fixed point grow. */
import { eigenvaluesOf } from '../bundled/eigenvalues.js';
import type { Vector } from './ode.js';

/** One rate for each eigenvalue of the Jacobian. On the discrete clock time moves by whole steps of the length `step`. */
export const growthRates = (jacobian: readonly Vector[], step = 0): number[] =>
  eigenvaluesOf(jacobian).map(([real, imaginary]) =>
    step > 0 ? Math.log(Math.hypot(1 + step * real, step * imaginary)) / step : real,
  );

/** Of a state near which a disturbance grows at this rate. One within the `precision` of 0 decides nothing. */
export function stabilityAt(growth: number, precision: number): 'stable' | 'unstable' | 'marginal' {
  if (Math.abs(growth) < precision) return 'marginal';
  return growth < 0 ? 'stable' : 'unstable';
}
