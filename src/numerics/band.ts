/** Where may somebody's mean of runs lie, if their runs have the same distribution as ours? */
import { criticalValue, ERRORS_TO_DETECT, skewAllowance } from './error-rates.js';
import { isLopsided } from './interval.js';
import { summarise } from './summary.js';
import { highestMean } from './urn.js';

/** What they say of their mean, beside its value. With nothing, it is as noisy as one run. */
export interface Precision {
  readonly runs?: number;
  readonly stderr?: number;
}

export interface Law {
  /** Our runs, two or more. */
  readonly values: readonly number[];
  /** The least and the most that one run can give, if the distribution may be far from normal. */
  readonly extremes?: readonly [number, number];
}

export interface Band {
  readonly expected: number;
  readonly low: number;
  readonly high: number;
  /** The smallest error that leaves the band 99 times in 100. */
  readonly resolution: number;
}

/** A standard error that comes without a count is taken to be of this many runs. */
export const UNSTATED_RUNS = { fewest: 10, most: 300 };

/** Their runs may be this many times as noisy as ours, as they are if they averaged over a shorter time. */
const NOISIER = 3;

/** The fewest runs that could have given this error. It may be a third of the true variance by chance. */
function fewestRuns({ runs, stderr }: Precision, sd: number, isNormal: boolean): number {
  if (runs !== undefined || stderr === undefined) return runs ?? 1;
  const implied = isNormal && stderr > 0 ? Math.floor((sd / stderr) ** 2 / 3) : 0;
  return Math.min(UNSTATED_RUNS.most, Math.max(UNSTATED_RUNS.fewest, implied));
}

/**
 * The highest mean that the urn allows. Runs with a small spread lie near their mean, so the top ball need lie no more than
 * their standard deviation above it. That lowers the answer, and so the ball again, until both rest. A few runs that lie
 * further out cannot move their mean by more than a few of its own errors, which `bandOf` allows anyway.
 */
function upperEdge(values: readonly number[], most: number, runs: number, stderr: number, rate: number): number {
  const seen = values.reduce((a, b) => Math.max(a, b));
  let top = Math.max(seen, most);
  for (let round = 0; ; round++) {
    const edge = highestMean(values, top, runs, rate);
    const next = Math.max(seen, Math.min(top, edge + stderr * Math.sqrt(runs)));
    if (stderr === 0 || round === 20 || top - next <= 0.01 * (top - edge)) return edge;
    top = next;
  }
}

/** A right mean falls outside with a chance of `rate` at most. */
export function bandOf(precision: Precision, { values, extremes }: Law, rate: number): Band {
  const { mean: expected, sd: spread } = summarise(values);
  const [sd, ours, { stderr = 0 }] = [spread ?? 0, values.length, precision];
  const runs = fewestRuns(precision, sd, !extremes);
  const noise = sd * Math.sqrt(1 / runs + 1 / ours);

  // Their own spread counts too: their runs may hold a rare state that ours lack.
  const most = precision.runs ?? (extremes ? UNSTATED_RUNS.most : runs);
  const stated = stderr * Math.sqrt(1 + most / ours);
  // Where the distribution is nearly normal, our many runs know the spread better, unless theirs is larger beyond chance.
  const isNoisier = stated > noise * (1 + ERRORS_TO_DETECT * Math.sqrt(1 / (2 * (runs - 1)) + 1 / (2 * (ours - 1))));
  const isBell = !isLopsided(expected, sd) && values.every((value) => Math.abs(value - expected) < 5 * sd);
  const mostAllowed = isBell && !isNoisier ? noise : extremes ? Infinity : NOISIER * noise;
  const theirs = precision.runs === undefined ? stated : Math.min(stated, mostAllowed);
  // Even a distribution far from its walls is a little skewed. Half of the rate is kept for what the gamma term misses of that.
  const skew = extremes ? 0 : skewAllowance(sd, Math.min(expected, 1 - expected), runs, ours, rate);
  const margin = Math.max(criticalValue(rate / 4, ours - 1) * noise + skew, criticalValue(rate / 2) * theirs);
  const usual = Math.max(noise, precision.runs === undefined ? stderr : theirs);
  if (!extremes)
    return { expected, low: expected - margin, high: expected + margin, resolution: margin + ERRORS_TO_DETECT * usual };

  const negated = values.map((value) => -value);
  const below = Math.max(margin, expected + upperEdge(negated, -extremes[0], runs, stderr, rate / 2));
  const above = Math.max(margin, upperEdge(values, extremes[1], runs, stderr, rate / 2) - expected);
  // Where all our runs ended alike, a wrong mean would come from a share of runs at the other extreme.
  const seenAt = (distance: number, room: number): number =>
    distance +
    ERRORS_TO_DETECT * Math.max(usual, stderr > 0 ? 0 : Math.sqrt((distance * Math.max(0, room - distance)) / runs));
  return {
    expected,
    low: expected - below,
    high: expected + above,
    resolution: Math.max(seenAt(below, expected - extremes[0]), seenAt(above, extremes[1] - expected)),
  };
}
