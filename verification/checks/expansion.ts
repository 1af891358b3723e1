/**
 * What a right simulator gives on the complete complex with N nodes and a finite step: van Kampen's system-size
 * expansion to order 1/N. The mean feels the variance through the curvature of the drift, and the variance grows by the
 * noise of the events. It only sizes allowances; the expected values are the paper's.
 */
import { mean, sum } from '../statistics.js';
import type { Design, Probe } from './designs.js';

/** The step with which the equations of continuous time are integrated, and that of the derivatives. */
const TICK = 0.02;
const NUDGE = 1e-4;

/** The share of ω-simplices around a susceptible node whose other members are all infected. */
function exposedShare(rho: number, order: number, nodes: number): number {
  let share = 1;
  for (let i = 0; i < order; i++) share *= (rho - i / nodes) / (1 - (i + 1) / nodes);
  return share;
}

/** At each of the probe's times: the mean and variance of ρ, and its summed covariances with the earlier ones. `step` is 0 for continuous time. */
function moments({ lambdas, rho0, times }: Probe, nodes: number, step: number) {
  const tick = step || TICK;
  const force = (rho: number): number =>
    lambdas.reduce((total, lambda, i) => total + lambda * exposedShare(rho, i + 1, nodes), 0);
  const drift = (rho: number): number => (1 - rho) * force(rho) - rho;
  const change = step
    ? (rho: number): number => -(1 - rho) * Math.expm1(-step * force(rho)) - step * rho
    : (rho: number): number => tick * drift(rho + (tick / 2) * drift(rho));
  let [rho, variance, covariance, ticks] = [rho0, 0, 0, 0];
  return times.map((time) => {
    for (; ticks < Math.round(time / tick); ticks++) {
      const [below, here, above] = [change(rho - NUDGE), change(rho), change(rho + NUDGE)];
      const noise = (tick * ((1 - rho) * force(rho) + rho)) / nodes;
      rho += here + (variance * (above - 2 * here + below)) / (2 * NUDGE ** 2);
      const growth = 1 + (above - below) / (2 * NUDGE);
      variance = variance * growth ** 2 + noise;
      covariance *= growth;
    }
    covariance += variance;
    return { rho, variance, covariance: covariance - variance };
  });
}

/** The mean response of each probe. N may be infinite. */
export const predictedResponses = ({ probes }: Design, nodes: number, step: number): number[] =>
  probes.map((probe) => mean(moments(probe, nodes, step).map(({ rho }) => rho)) - probe.rho0);

export const dot = (weights: readonly number[], values: readonly number[]): number =>
  sum(weights.map((weight, i) => weight * values[i]));

export const denominatorOf = ({ denominator }: Design, responses: readonly number[]): number =>
  denominator ? dot(denominator, responses) : 1;

export const estimateOf = (design: Design, responses: readonly number[]): number =>
  design.centre + dot(design.numerator, responses) / denominatorOf(design, responses);

/** The standard error of a design's estimate, times √(N × runs). */
export function noiseOf(design: Design): number {
  const many = 1e12;
  const variances = design.probes.map(
    (probe) =>
      (many * mean(moments(probe, many, 0).map(({ variance, covariance }) => variance + 2 * covariance))) /
      probe.times.length,
  );
  const weights = design.numerator.map((weight) => weight ** 2);
  return Math.sqrt(dot(weights, variances)) / denominatorOf(design, predictedResponses(design, Infinity, 0));
}
