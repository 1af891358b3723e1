/** Somebody's stationary density, against a fresh simulation of the same system and against mean field. */
import type { Estimate } from '../src/index.js';
import { FALSE_ALARM_RATE, student } from './statistics.js';

export interface Reported {
  readonly rho: number;
  /** The standard error of `rho`. Without it, `rho` is taken to be as noisy as one run. */
  readonly error?: number;
  /** How far `rho` may be off through its last digit. */
  readonly rounding: number;
}

interface Agreement {
  readonly expected: number;
  readonly tolerance: number;
  readonly passed: boolean;
}

export interface Judgement extends Agreement {
  readonly observed: number;
  readonly resolution: number;
  /** For information only: on a sparse complex a right simulation is not on the mean-field curve. */
  readonly meanField: Agreement;
}

/** Judges one of `rows` rows, so that a right table fails with a chance of about 10⁻³. */
export function judge(
  { rho, error, rounding }: Reported,
  fresh: Estimate,
  nodes: number,
  runs: number,
  rows: number,
): Judgement {
  const theirs = error ?? fresh.rho.sd ?? 0;
  // Half a node covers runs that all ended alike, and so show no spread.
  const grain = rounding + 0.5 / nodes;
  const against = (expected: number, ours: number) => {
    const margin = student(Math.hypot(theirs, ours), runs, FALSE_ALARM_RATE / rows);
    const tolerance = margin.tolerance + grain;
    return {
      expected,
      tolerance,
      passed: Math.abs(rho - expected) <= tolerance,
      resolution: margin.resolution + grain,
    };
  };
  return { ...against(fresh.rho.mean, fresh.rho.stderr ?? 0), observed: rho, meanField: against(fresh.meanField, 0) };
}
