/** How far apart may two samples of one distribution lie? Both are known only by their summaries. */
import { criticalValue, ERRORS_TO_DETECT, skewAllowance } from './error-rates.js';

export interface Sample {
  readonly mean: number;
  /** Null for one run. */
  readonly sd: number | null;
  readonly runs: number;
}

export interface Margin {
  readonly tolerance: number;
  /** The smallest true difference that passes the tolerance 99 times in 100. */
  readonly resolution: number;
}

/**
 * Student's test with the larger of the two variances: a sample that lacks a rare state has too small a one.
 * `room` is the distance of the mean from the nearest value that it cannot pass.
 * `grain` is the step between possible values, which keeps runs that all ended alike from seeming exact.
 */
export function meansMargin(a: Sample, b: Sample, rate: number, room: number, grain: number): Margin {
  const sd = Math.max(a.sd ?? 0, b.sd ?? 0, grain / Math.sqrt(Math.min(a.runs, b.runs)));
  const noise = sd * Math.sqrt(1 / a.runs + 1 / b.runs);
  const tolerance =
    criticalValue(rate / 2, a.runs + b.runs - 2) * noise + skewAllowance(sd, room, a.runs, b.runs, rate);
  return { tolerance, resolution: tolerance + ERRORS_TO_DETECT * noise };
}

const logFactorials = [0];

function logChoose(n: number, k: number): number {
  while (logFactorials.length <= n)
    logFactorials.push(logFactorials[logFactorials.length - 1] + Math.log(logFactorials.length));
  return logFactorials[n] - logFactorials[k] - logFactorials[n - k];
}

/** Fisher's exact test: the chance that `high` or more of the hits fall among the `m` runs, and the rest among the `n`. */
function fisher(low: number, n: number, high: number, m: number): number {
  let chance = 0;
  for (let moved = 0; moved <= Math.min(low, m - high); moved++) {
    const term = Math.exp(logChoose(n, low - moved) + logChoose(m, high + moved) - logChoose(n + m, low + high));
    if (term < 1e-9 * chance) break;
    chance += term;
  }
  return chance;
}

/** How much higher than `hits` in `n` the share in `m` other runs may be. */
function marginAbove(hits: number, n: number, m: number, rate: number): Margin {
  let [passes, fails] = [Math.floor((hits * m) / n), m + 1];
  while (fails - passes > 1) {
    const middle = (passes + fails) >> 1;
    if (fisher(hits, n, middle, m) > rate) passes = middle;
    else fails = middle;
  }
  const [share, tolerance] = [passes / m, Math.max(0, Math.min(m, passes + 0.5) / m - hits / n) + 1e-12];
  const noise = Math.sqrt(share * (1 - share) * (1 / n + 1 / m));
  return {
    tolerance,
    resolution: passes === m && 2 * hits <= n ? 1 : Math.min(1, tolerance + ERRORS_TO_DETECT * noise),
  };
}

/** For shares of runs, such as those that died out. The tolerance is that on the side where `b` lies. */
export function sharesMargin(a: Omit<Sample, 'sd'>, b: Omit<Sample, 'sd'>, rate: number): Margin {
  const hits = Math.round(a.mean * a.runs);
  const [above, below] = [hits, a.runs - hits].map((count) => marginAbove(count, a.runs, b.runs, rate / 2));
  const isAbove = b.mean === a.mean ? a.mean <= 0.5 : b.mean > a.mean;
  return { tolerance: (isAbove ? above : below).tolerance, resolution: Math.max(above.resolution, below.resolution) };
}
