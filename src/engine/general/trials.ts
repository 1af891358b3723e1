/** The choice among the trials of one node. */

import type { Stream } from '../../numerics/random/stream.js';

/** One way in which a node can change. */
export interface Trial {
  readonly rate: number;
  readonly to: number;
  readonly order: number;
}

/** One of them, in proportion to its rate. */
export function pickTrial(trials: readonly Trial[], stream: Stream): Trial {
  let point = stream.uniform() * trials.reduce((sum, { rate }) => sum + rate, 0);
  return trials.find(({ rate }) => (point -= rate) <= 0) ?? trials[trials.length - 1];
}

/**
 * The successes of a step, at a node that was called on with the sum of its chances. One trial is made to succeed, and the whole is
 * kept once in as many times as it has successes (Karp, Luby & Madras 1989). So each set of successes has its true chance.
 */
export function successesGiven(trials: readonly Trial[], stream: Stream): Trial[] {
  const sure = pickTrial(trials, stream);
  const successes = trials.filter((trial) => trial === sure || stream.uniform() < trial.rate);
  return stream.uniform() * successes.length < 1 ? successes : [];
}
