/**
 * How far chance takes a martingale, at any time and with no normal approximation.
 *
 * M is observed less expected events, each with a weight from 0 to 1 that was known beforehand. For each θ both
 *
 *     exp(±θM − (e^θ − 1 − θ) V)       V: the predictable variance (Freedman 1975)
 *     exp(±θM + (ln(1 − θ) + θ) Q)     Q: the sum of the squared weights of the events that happened, θ < 1
 *
 * are supermartingales, so by Ville's inequality each ever passes 1/α with a chance of α at most. V and Q are random,
 * and so the best θ is not known in advance: the chance is shared among a ladder of them.
 */
const ladder = (top: number, rungs: number, cost: (theta: number) => number) =>
  Array.from({ length: rungs }, (_, i) => top * Math.SQRT1_2 ** i).map((theta) => ({ theta, cost: cost(theta) }));

/** Both reach down to the θ that suits 10¹² events. */
const BY_VARIANCE = ladder(64, 48, (theta) => Math.expm1(theta) - theta);
const BY_SQUARES = ladder(0.9, 36, (theta) => -Math.log1p(-theta) - theta);

/** The bound is least near θ = √(2 level / size), and grows steadily on both sides of its least value. */
function lowest(rungs: typeof BY_VARIANCE, level: number, size: number): number {
  const at = (i: number): number => (level + rungs[i].cost * size) / rungs[i].theta;
  const guess = Math.floor(Math.log2((rungs[0].theta ** 2 * size) / (2 * level))) - 1;
  let i = Math.max(0, Math.min(rungs.length - 1, guess));
  while (i + 1 < rungs.length && at(i + 1) < at(i)) i++;
  return at(i);
}

/** |M| ever passes this with a chance of `rate` at most. */
export function reachOf(variance: number, squares: number, rate: number): number {
  const level = Math.log((2 * (BY_VARIANCE.length + BY_SQUARES.length)) / rate);
  return Math.min(lowest(BY_VARIANCE, level, Math.max(0, variance)), lowest(BY_SQUARES, level, squares));
}

/** The n-th of any number of unit exponentials ever passes this with a chance of `rate` at most, as Σ 1/n(n + 1) = 1. */
export const longestWait = (n: number, rate: number): number => Math.log((n * (n + 1)) / rate);
