/** What a run gives. */
import type { LabelledState } from './state.js';

/** What one run showed. */
export interface Outcome {
  /** The time average of ρ over the window. */
  readonly rho: number;
  /** The time average of ρ² over the window. */
  readonly rhoSquared: number;
  /** ρ at the end of the window, less ρ at its start. */
  readonly drift: number;
  /** Whether no node is infected at the end. */
  readonly extinct: boolean;
  /** ρ at each time of the schedule. */
  readonly series: readonly number[];
  /** Real state changes. A shared pass does not count them. */
  readonly events?: number;
  /** When the last node recovered, if it did. A shared pass does not time it. */
  readonly extinctionTime?: number;
  /** Each node's share of the window spent infected, if asked for. */
  readonly nodeShares?: readonly number[];
  /** With those: the numbers of the nodes that were infected at some time. */
  readonly everInfected?: readonly number[];
  /** In a quasi-stationary run: its copies at each level of ρ, and the rate at which it died out over the window. */
  readonly copies?: number;
  readonly decayRate?: number;
  /** With immunity: the share of nodes ever infected, the highest ρ, and when that was first reached. */
  readonly finalSize?: number;
  readonly peak?: number;
  readonly peakTime?: number;
  /** The numbers of the nodes that are infected and immune at the end, if asked for. */
  readonly finalState?: LabelledState<number>;
}

/** The integrals of count and count² over a window, with the count at both its ends. */
export interface WindowTotals {
  readonly length: number;
  readonly area: number;
  readonly areaOfSquare: number;
  readonly first: number;
  readonly last: number;
}

export function outcomeOf(nodes: number, series: readonly number[], totals: WindowTotals): Outcome {
  const { length, area, areaOfSquare, first, last } = totals;
  return {
    // A sum of many intervals can pass the length of the window by a rounding error.
    rho: Math.min(1, (length > 0 ? area / length : last) / nodes),
    rhoSquared: Math.min(1, (length > 0 ? areaOfSquare / length : last * last) / nodes / nodes),
    drift: (last - first) / nodes,
    extinct: last === 0,
    series,
  };
}
