/** Signs that a mean over runs is not a stationary value. */
import { meanOf } from '../numerics/lists.js';
import { summarise } from '../numerics/summary.js';
import type { Outcome, Split } from '../schema/estimates.js';

/** Below these sizes a drift or a split is not worth a warning, however sure it is. */
const SMALLEST_DRIFT = 0.002;
const SMALLEST_SPLIT = 0.05;

/**
 * Whether ρ moved across the window by over four standard errors. With few runs their own spread is a poor guide, so
 * it is replaced by that of a free random walk with the same number of events, which a stationary run stays under.
 */
export function isUnsettled(outcomes: readonly Outcome[], nodes: number, lifetimes: number): boolean {
  const drift = summarise(outcomes.map((outcome) => outcome.drift));
  const freeWalk = Math.sqrt((2 * lifetimes * meanOf(outcomes.map(({ rho }) => rho))) / nodes / outcomes.length);
  const stderr = outcomes.length >= 10 ? (drift.stderr ?? 0) : freeWalk;
  return Math.abs(drift.mean) > Math.max(SMALLEST_DRIFT, 4 * stderr);
}

/**
 * The runs are split if some died and others did not; or, among ten runs or more, if a cut in two explains 90% of their
 * variance. For one bell curve the best cut explains 64%. In SIR no run dies out more than another, so the small
 * outbreaks must lie clear of the large ones.
 */
export function splitOf(outcomes: readonly Outcome[], byFinalSize = false): Split | null {
  const values = outcomes.map(({ rho }) => rho).sort((a, b) => a - b);
  const mean = meanOf(values);
  const n = values.length;
  let cut = 0;
  let explained = 0;
  for (let lower = 1, deficit = 0; lower < n; lower++) {
    deficit += mean - values[lower - 1];
    const between = (deficit * deficit * n) / (lower * (n - lower));
    if (between > explained) [cut, explained] = [lower, between];
  }
  const variation = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  if (n < 10 || explained < 0.9 * variation) cut = outcomes.filter(({ extinct }) => extinct).length;
  if (cut === 0 || cut === n || (byFinalSize && values[cut] < 2 * values[cut - 1])) return null;
  const [low, high] = [meanOf(values.slice(0, cut)), meanOf(values.slice(cut))];
  return high - low > SMALLEST_SPLIT ? { low, high, highFraction: 1 - cut / n } : null;
}
