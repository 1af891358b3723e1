/** The sign in the runs themselves that their mean is not a stationary value. */
import { meanOf } from '../numerics/lists.js';
import { summarise } from '../numerics/summary.js';
import type { Outcome } from '../schema/estimates.js';

/** Below this size a drift is not worth a warning, however sure it is. */
const SMALLEST_DRIFT = 0.002;

/**
 * Whether ρ moved across the window by over four standard errors. With few runs their own spread is a poor guide, so
 * it is replaced by that of a free random walk with the same number of events, which a stationary run stays under.
 */
export function isDrifting(outcomes: readonly Outcome[], nodes: number, lifetimes: number): boolean {
  const drift = summarise(outcomes.map((outcome) => outcome.drift));
  const freeWalk = Math.sqrt((2 * lifetimes * meanOf(outcomes.map(({ rho }) => rho))) / nodes / outcomes.length);
  const stderr = outcomes.length >= 10 ? (drift.stderr ?? 0) : freeWalk;
  return Math.abs(drift.mean) > Math.max(SMALLEST_DRIFT, 4 * stderr);
}
