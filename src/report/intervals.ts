/** 95% intervals in tables and figures. They take the place of the standard error where a mean is over runs that end differently. */
import type { Summary } from '../schema/estimates.js';
import type { Datum } from './plot/figure.js';
import type { Column } from './sheet.js';

/** The CSV always has them, and the terminal where they are `isShown`. */
export function intervalColumns<Row>(
  prefix: string,
  isShown: boolean,
  estimateIn: (row: Row) => Summary | undefined,
): Column<Row>[] {
  const label = prefix ? 'size' : 'ρ';
  return [
    [prefix ? `${prefix}Low` : 'low', isShown ? `${label} 95% from` : null, (row) => estimateIn(row)?.low],
    [prefix ? `${prefix}High` : 'high', isShown ? 'to' : null, (row) => estimateIn(row)?.high],
  ];
}

/** All bars of one figure are of one kind, which this names. */
export const describeBars = (asIntervals: boolean): string => (asIntervals ? 'with 95% intervals' : '± standard error');

/** One run has no bar. */
export function withErrorBar(x: number, { mean, stderr, low, high }: Summary, asInterval = false): Datum {
  if (stderr === null) return { x, y: mean };
  return asInterval ? { x, y: mean, low, high } : { x, y: mean, low: mean - stderr, high: mean + stderr };
}
