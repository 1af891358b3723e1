/** The well-mixed system as a chain on the number of infected nodes. */
import type { Chain } from './chain.js';

/**
 * The chain stopped on leaving the counts 1 … top, factorised. Vectors are indexed by count and hold logarithms, since
 * extinction times grow like e^N. The factorisation never subtracts, so it loses no digits however rare an exit is.
 */
export interface Stopped {
  /** From each count, the expected total of a reward earned at the given rate in each count. */
  totalReward(logRates: Float64Array): Float64Array;
  /** The expected time spent in each count, from the given distribution. */
  occupation(logLaw: Float64Array): Float64Array;
  /** The rate of leaving upward from each count. */
  readonly logEscapes: Float64Array;
}

export interface CountChain extends Chain {
  stoppedAbove(top: number): Stopped;
}

/** ln(eᵃ + eᵇ). */
export function logAdd(a: number, b: number): number {
  const larger = Math.max(a, b);
  return Number.isFinite(larger) ? larger + Math.log1p(Math.exp(-Math.abs(a - b))) : larger;
}
