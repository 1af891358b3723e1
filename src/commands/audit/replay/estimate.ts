/** The rates of greatest likelihood, each with the interval that its profile likelihood gives. */
import { inv } from '../../../bundled/mathjs.js';
import type { Likelihood } from './likelihood.js';

export const CONFIDENCE = 0.999;
/** The normal quantile of that. */
const REACH = 3.2905267;
/** On the discrete clock this θ is a probability of 1, to within rounding. */
const CERTAIN = 40;

export interface Estimate {
  readonly estimate: number;
  readonly low: number;
  readonly high: number;
}

/** The log-likelihood, which is concave, in x = θE: the events that each rate is expected to cause. */
class Surface {
  readonly tops: number[];
  readonly events: number;
  private readonly cells: { events: number; weights: number[] }[];

  constructor(
    parts: readonly Likelihood[],
    exposure: readonly number[],
    known: readonly number[],
    private readonly isDiscrete: boolean,
  ) {
    this.tops = known.map((i) => (isDiscrete ? CERTAIN * exposure[i] : Infinity));
    this.cells = parts
      .flatMap(({ cells }) => [...cells.values()])
      .map((sums) => ({ events: sums[0], weights: known.map((i) => sums[i + 1] / sums[0] / exposure[i]) }))
      .filter(({ weights }) => weights.some(Boolean));
    this.events = this.cells.reduce((sum, { events }) => sum + events, 0);
  }

  private at(x: readonly number[]) {
    const slope = x.map(() => -1);
    const curvature = x.map(() => x.map(() => 0));
    let value = -x.reduce((sum, part) => sum + part, 0);
    for (const { events, weights } of this.cells) {
      const hazard = weights.reduce((sum, weight, i) => sum + weight * x[i], 0);
      const chance = this.isDiscrete ? -Math.expm1(-hazard) : hazard;
      value += events * (Math.log(chance) + (this.isDiscrete ? hazard : 0));
      const bend = (events * (this.isDiscrete ? Math.exp(-hazard) : 1)) / chance ** 2;
      for (let i = 0; i < x.length; i++) {
        slope[i] += (events * weights[i]) / chance;
        for (let j = 0; j < x.length; j++) curvature[i][j] += bend * weights[i] * weights[j];
      }
    }
    return { x, value, slope, curvature };
  }

  /** Newton's method within the bounds, damped until a step gains. One coordinate may be held. */
  climb(from: readonly number[], held = -1) {
    let here = this.at(from);
    for (let step = 0, damping = 1e-9; step < 200 && damping < 1e9 && Number.isFinite(here.value); step++) {
      const { x, slope, curvature } = here;
      const free = [...x.keys()].filter((i) => i !== held && (slope[i] > 0 ? x[i] < this.tops[i] : x[i] > 0));
      if (free.length === 0) break;
      const scales = free.map((i) => 1 / Math.sqrt(curvature[i][i] + 1e-6 / (1 + x[i])));
      const inverse = inv(
        free.map((i, a) => free.map((j, b) => curvature[i][j] * scales[a] * scales[b] + (a === b ? damping : 0))),
      );
      const moved = [...x];
      free.forEach((i, a) => {
        const move = scales[a] * free.reduce((sum, j, b) => sum + inverse[a][b] * scales[b] * slope[j], 0);
        moved[i] = Math.max(0, Math.min(this.tops[i], x[i] + move));
      });
      const there = this.at(moved);
      const gain = there.value - here.value;
      if (gain > 0) here = there;
      if (Math.abs(gain) < 1e-7 && damping < 1e-3) break;
      damping = gain > 0 ? Math.max(1e-9, damping / 10) : damping * 10;
    }
    return here;
  }
}

/** Where `distance`, which is 0 at `from` and grows towards `limit`, comes to `REACH`. */
function crossing(distance: (x: number) => number, from: number, step: number, limit: number): number {
  const within = (x: number): number => (step > 0 ? Math.min(x, limit) : Math.max(x, limit));
  let [near, far] = [from, within(from + step)];
  let [nearDistance, farDistance] = [0, distance(far)];
  for (; farDistance < REACH; farDistance = distance(far)) {
    if (far === limit || !Number.isFinite(far)) return limit;
    [near, nearDistance, far] = [far, farDistance, within(from + 2 * (far - from))];
  }
  for (let i = 0; i < 60; i++) {
    const share = (REACH - nearDistance) / (farDistance - nearDistance);
    const x = near + (far - near) * Math.max(0.1, Math.min(0.9, share));
    const found = distance(x);
    if (Math.abs(found - REACH) < 1e-3) return x;
    if (found < REACH) [near, nearDistance] = [x, found];
    else [far, farDistance] = [x, found];
  }
  return far;
}

/** From the events of all these parts. Nothing for a rate that never had a chance to act. On the discrete clock these are probabilities. */
export function estimatesOf(
  parts: readonly Likelihood[],
  exposure: readonly number[],
  isDiscrete: boolean,
): (Estimate | undefined)[] {
  const known = [...exposure.keys()].filter((i) => exposure[i] > 0);
  const surface = new Surface(parts, exposure, known, isDiscrete);
  const even = surface.tops.map((top) => Math.min(top, surface.events / known.length));
  const best = surface.climb(even);
  return [...exposure.keys()].map((index) => {
    const i = known.indexOf(index);
    if (i < 0) return undefined;
    const start = best.x.map((x, j) => x || 1e-3 * even[j]);
    const distance = (x: number): number =>
      Math.sqrt(2 * Math.max(0, best.value - surface.climb(start.with(i, x), i).value));
    const step = REACH * Math.sqrt(1 + best.x[i]);
    const rateOf = (x: number): number => (isDiscrete ? -Math.expm1(-x / exposure[index]) : x / exposure[index]);
    return {
      estimate: rateOf(best.x[i]),
      low: rateOf(crossing(distance, best.x[i], -step, 0)),
      high: rateOf(crossing(distance, best.x[i], step, surface.tops[i])),
    };
  });
}
