/** Finds the value at which half of the runs survive, with an interval. */
import { evenlySpaced } from '../../numerics/lists.js';
import type { Estimate } from '../../schema/estimates.js';
import type { Threshold } from '../../schema/results.js';
import { rescheduled, type Experiment, type Point } from '../../study/experiment.js';
import type { Context } from '../shared/context.js';
import { estimatesOf, measure } from '../shared/measure.js';

/** Tried in each round. They fit the narrow word of a shared pass. */
const VALUES = 32;

export interface SearchAxis {
  readonly least: number;
  /** The top of the first range, and the furthest that it may be widened. */
  readonly guess: number;
  readonly most: number;
  readonly round: (value: number) => number;
  readonly pointAt: (value: number) => Point;
  /** Whether survival falls as the value grows. The search then follows the share of the runs that die. */
  readonly isFalling?: boolean;
  /** The share of the runs that takes the place of survival. */
  readonly shareOf?: (point: Estimate) => number;
}

type Curve = Threshold['curve'];

export const flipped = (curve: Curve): Curve => curve.map(({ value, survival }) => ({ value, survival: 1 - survival }));

const PILOT_RUNS = 12;
const PILOT_ROUNDS = 8;

/** The fewest successes in `runs` fair trials that have a chance of `rate` or less to be reached. */
export function significantCount(runs: number, rate: number): number {
  let tail = 0;
  for (let count = runs, log = -runs * Math.LN2; ; log += Math.log(count / (runs - count + 1)), count--) {
    tail += Math.exp(log);
    if (tail > rate) return count + 1;
  }
}

/**
 * Each end of the interval is the last value, coming from outside, at which an exact binomial test still says that
 * survival is not one half. Testing in a fixed order keeps the level, however the points of a pass are correlated. Each
 * end is wrong with a chance of `rate` at most.
 */
export function medianOf(curve: Curve, runs: number, rate = 0.025): Pick<Threshold, 'estimate' | 'low' | 'high'> {
  const margin = (significantCount(runs, rate) - 0.5) / runs - 0.5;
  const low = curve.findIndex(({ survival }) => survival > 0.5 - margin);
  const high = curve.findLastIndex(({ survival }) => survival < 0.5 + margin);
  // Sorting the shares makes the curve monotone, and leaves one that is monotone as it is.
  const rising = curve.map(({ survival }) => survival).sort((a, b) => a - b);
  const above = rising.findIndex((survival) => survival >= 0.5);
  const between = (i: number): number =>
    i === 0
      ? curve[0].value
      : curve[i - 1].value +
        ((curve[i].value - curve[i - 1].value) * (0.5 - rising[i - 1])) / (rising[i] - rising[i - 1]);
  return {
    estimate: above < 0 ? null : between(above),
    low: (low < 0 ? curve.at(-1) : curve[low - 1])?.value ?? null,
    high: curve[high + 1]?.value ?? null,
  };
}

/** Short pilot rounds close in on the crossing. The last round has fresh randomness, and alone gives the answer. */
export async function locate(
  experiment: Experiment,
  axis: SearchAxis,
  context: Context,
): Promise<Pick<Threshold, 'estimate' | 'low' | 'high' | 'curve' | 'isFalling'>> {
  const { schedule } = experiment;
  async function curveOver(from: number, to: number, runs: number, seed: number, part: Context): Promise<Curve> {
    const values = [...new Set(evenlySpaced(from, to, VALUES).map(axis.round))];
    const points = estimatesOf(
      await measure(
        { ...rescheduled(experiment, { window: 0, runs, seed }), points: values.map(axis.pointAt) },
        part,
        'searching',
      ),
    );
    const curve = values.map((value, i) => ({
      value,
      survival: axis.shareOf?.(points[i]) ?? 1 - points[i].extinctFraction,
    }));
    return axis.isFalling ? flipped(curve) : curve;
  }
  // How many pilots it will take is not known, so each is given half of the time that is left for them.
  const [piloting, measuring] = context.split([3 * PILOT_RUNS, schedule.runs]);
  async function narrow(from: number, to: number, round: number): Promise<Curve> {
    const part = piloting.part(1 - 2 ** -round, 1 - 2 ** -(round + 1));
    const curve = await curveOver(from, to, PILOT_RUNS, (schedule.seed + 1 + round) % 2 ** 53, part);
    const first = curve.findIndex(({ survival }) => survival > 0.1);
    const last = curve.findLastIndex(({ survival }) => survival < 0.9);
    const again = round < PILOT_ROUNDS;
    if (again && curve[curve.length - 1].survival < 0.75 && to < axis.most) {
      return narrow(from, Math.min(axis.most, to + 2 * (to - from)), round + 1);
    }
    const low = first < 0 ? from : curve[Math.max(0, Math.min(first, last + 1) - 2)].value;
    const high = curve[Math.min(curve.length - 1, Math.max(first - 1, last) + 2)].value;
    const closingIn = again && last >= 0 && high - low < (to - from) / 3;
    return closingIn ? narrow(low, high, round + 1) : curveOver(low, high, schedule.runs, schedule.seed, measuring);
  }
  const curve = await narrow(axis.least, Math.min(axis.guess, axis.most), 0);
  const median = medianOf(curve, schedule.runs);
  return {
    ...median,
    low: median.low ?? (curve[0].value === axis.least && !axis.shareOf ? 0 : null),
    ...(axis.isFalling ? { curve: flipped(curve), isFalling: true } : { curve }),
  };
}
