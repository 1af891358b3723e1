/** ρ(t) from the paper's Eq. 2. */
import { math } from '../bundled/mathjs.js';
import { DEFAULT_MU } from '../model/model.js';
import { equationsOf, type Field, flowOf, isPapers } from './field.js';
import { courseFrom } from './general.js';
import { type Flow, limitOf, rescaledFlow } from './fixed-points.js';
import { evaluate } from '../numerics/polynomial.js';

/**
 * The equation is solved for ln ρ, which keeps a tiny seed accurate and makes the decay to zero a straight line. It is
 * solved in stretches that double until the limit is reached, so neither a huge time nor a huge rate takes long.
 */
function integrate(flow: Flow, rho0: number, times: readonly number[]): number[] {
  const limit = limitOf(flow, rho0);
  // Time is counted in units of the fastest rate, since mathjs bounds the error of the slope and not of the step.
  const fastest = flow.growth.reduce((sum, c) => sum + Math.abs(c), 0);
  const slope = (u: number): number => evaluate(flow.growth, Math.exp(Math.min(0, u))) / fastest;
  const wanted = times.map((time) => time * flow.pace * fastest);
  const densities: number[] = [];
  let [start, u] = [0, Math.log(rho0)];
  for (let length = 1; densities.length < times.length; start += length, length *= 2) {
    if (Math.abs(Math.exp(u) - limit) <= 1e-9 * limit + 1e-300) break;
    const options = { tol: Math.max(1e-15, 1e-10 / length), firstStep: length / 16, maxIter: 1e5 };
    const { t, y: states } = math.solveODE((_, [value]) => [slope(value)], [0, length], [u], options);
    const y = states.flat();
    for (let i = 1; i < t.length; i++) {
      const h = t[i] - t[i - 1];
      while (wanted[densities.length] - start <= t[i]) {
        // Cubic Hermite interpolation within the step.
        const s = (wanted[densities.length] - start - t[i - 1]) / h;
        const rise = y[i] - y[i - 1];
        const bend = (1 - s) * (h * slope(y[i - 1]) - rise) - s * (h * slope(y[i]) - rise);
        densities.push(Math.exp(Math.min(0, y[i - 1] + s * rise + s * (1 - s) * bend)));
      }
    }
    u = y[y.length - 1];
  }
  return times.map((time, i) => (time === 0 ? rho0 : (densities[i] ?? limit)));
}

/** The mean-field density at ascending times, for the rescaled rates λ, λΔ, λ₃, … */
export const densityOverTime = (
  lambdas: readonly number[],
  rho0: number,
  times: readonly number[],
  mu = DEFAULT_MU,
): number[] => integrate(rescaledFlow(lambdas, mu), rho0, times);

/** The same for any model. */
export const densitiesIn = (field: Field, rho0: number, times: readonly number[]): number[] =>
  isPapers(field)
    ? integrate(flowOf(field), rho0, times)
    : courseFrom(
        equationsOf(field),
        rho0,
        times.map((time) => time * (field.mu || 1)),
      );
