/** 95% intervals in tables and figures. They take the place of the standard error only where that would mislead. */
import { errorMisleads } from '../numerics/interval.js';
import type { Summary } from '../schema/estimates.js';
import type { Datum } from './plot/figure.js';
import type { Column } from './sheet.js';

/** The CSV always has them, and the terminal if the error misleads in one of the `judged` rows. */
export function intervalColumns<Row>(
  prefix: string,
  judged: readonly Row[],
  estimateIn: (row: Row) => Summary | undefined,
): Column<Row>[] {
  const isShown = needsIntervals(judged.flatMap((row) => estimateIn(row) ?? []));
  const label = prefix ? 'size' : 'ρ';
  return [
    [prefix ? `${prefix}Low` : 'low', isShown ? `${label} 95% from` : null, (row) => estimateIn(row)?.low],
    [prefix ? `${prefix}High` : 'high', isShown ? 'to' : null, (row) => estimateIn(row)?.high],
  ];
}

export const needsIntervals = (estimates: readonly Summary[]): boolean => estimates.some(errorMisleads);

/** All bars of one figure are of one kind, which this names. */
export const describeBars = (asIntervals: boolean): string => (asIntervals ? 'with 95% intervals' : '± standard error');

/** One run has no bar. */
export function withErrorBar(x: number, { mean, stderr, low, high }: Summary, asInterval = false): Datum {
  if (stderr === null) return { x, y: mean };
  return asInterval ? { x, y: mean, low, high } : { x, y: mean, low: mean - stderr, high: mean + stderr };
}
