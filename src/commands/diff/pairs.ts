/** One number of each of two results, with the test of their difference. */

import type { Sample } from '../../numerics/two-samples.js';
import { type Margin, meansMargin, sharesMargin } from '../../numerics/two-samples.js';
import { shown } from '../../report/sheet.js';
import type { Summary } from '../../schema/estimates.js';

/** One number of each result. */
export interface Pair {
  readonly what: string;
  readonly a: number | null;
  readonly b: number | null;
  /** The standard deviation between runs, by which an effect is sized. */
  readonly sd: number | null;
  readonly margin: (rate: number) => Margin;
}

/** A row of the report, which shows the worst of its pairs. If it has none, it says why. */
export interface Contrast {
  readonly id: string;
  readonly pairs: readonly Pair[] | string;
  /** A time is allowed the user's tolerance as a share of itself. */
  readonly unit: 'density' | 'share' | 'time' | 'threshold';
}

/** The runs of each result, and the nodes of the smaller. */
export interface Sizes {
  readonly runs: readonly [number, number];
  readonly nodes: number;
}

export type Both<A> = readonly [A, A];

export const both = <A, B>([a, b]: Both<A>, pick: (value: A, side: 0 | 1) => B): Both<B> => [pick(a, 0), pick(b, 1)];

const pooledSd = (a: Sample, b: Sample): number =>
  Math.sqrt(((a.runs - 1) * (a.sd ?? 0) ** 2 + (b.runs - 1) * (b.sd ?? 0) ** 2) / (a.runs + b.runs - 2));

export function meansOf(what: string, [a, b]: Both<Sample>, grain: number, fewest = 1, top = 1): Pair[] {
  if (Math.min(a.runs, b.runs) < fewest || a.runs + b.runs < 3) return [];
  const mean = (a.mean * a.runs + b.mean * b.runs) / (a.runs + b.runs);
  return [
    {
      what,
      a: a.mean,
      b: b.mean,
      sd: pooledSd(a, b),
      margin: (rate) => meansMargin(a, b, rate, Math.min(mean, top - mean), grain),
    },
  ];
}

export function sharesOf(what: string, [a, b]: Both<number>, { runs: [n, m] }: Sizes): Pair {
  const share = (a * n + b * m) / (n + m);
  return {
    what,
    a,
    b,
    sd: Math.sqrt(share * (1 - share)),
    margin: (rate) => sharesMargin({ mean: a, runs: n }, { mean: b, runs: m }, rate),
  };
}

export const sampleOf = (summary: Summary | null, runs: number): Sample => ({
  mean: summary?.mean ?? 0,
  sd: summary?.sd ?? null,
  runs: summary ? Math.round(runs) : 0,
});

export function atCommonTimes<Row extends { readonly t: number }>(
  id: string,
  [a, b]: Both<readonly Row[]>,
  pairsOf: (rows: Both<Row>, when: string) => Pair[],
  unit: Contrast['unit'],
): Contrast[] {
  if (a.length + b.length === 0) return [];
  const rows = new Map(b.map((row) => [row.t, row]));
  // All runs agree at the start, so that time alone would test nothing.
  const common = a.flatMap((row) => (rows.has(row.t) && row.t > 0 ? [[row, rows.get(row.t) as Row] as const] : []));
  const pairs = common.flatMap((found) => pairsOf(found, `t = ${shown(found[0].t)}`));
  return [
    {
      id,
      unit,
      pairs: pairs.length > 0 ? pairs : common.length > 0 ? TOO_FEW : 'the two results have ρ(t) at no common time',
    },
  ];
}
export const TOO_FEW = 'too few runs survived, or died, to compare them apart';
