/** The nodes of a complex from the most central down. */
import type { Complex } from '../complex/complex.js';
import { canFindCores, hyperCoreness } from '../complex/cores.js';
import { nodeDegrees, plainDegrees } from '../complex/statistics.js';
import { withDistinctRows } from '../complex/temporal/timeline.js';
import { refuse } from '../model/errors.js';
import { memoised } from '../numerics/memoised.js';
import { markSubset } from '../numerics/random/distributions.js';
import type { Stream } from '../numerics/random/stream.js';

/** By neighbours, and among equals by groups. In a hypergraph a neighbour counts once for each group that is shared. */
function neighbours(complex: Complex): Float64Array {
  const scores = new Float64Array(complex.nodes);
  const oneGroup = 1 / complex.simplices.reduce((sum, rows) => sum + rows.length, 1);
  complex.simplices.forEach((rows, i) => {
    const worth = (complex.closed && i > 0 ? 0 : i + 1) + 2 ** Math.floor(Math.log2(oneGroup));
    if (rows.length > 0) nodeDegrees(complex, i + 1).forEach((degree, node) => (scores[node] += degree * worth));
  });
  return scores;
}

/** Sums that are equal but for rounding are made equal, so that they tie. */
const core = (complex: Complex): Float64Array =>
  canFindCores(complex)
    ? hyperCoreness(complex).map((value) => Math.round(value * 1e9) / 1e9)
    : refuse(
        'the groups are too many or too large to find their hyper-cores; use the degree, or drop the largest with `maxGroupSize`',
      );

const MEASURES = { neighbours, degree: plainDegrees, core };

export type Centrality = keyof typeof MEASURES;

interface Ranking {
  readonly scores: Int32Array | Float64Array;
  nodes?: Int32Array;
}

const rankingsOf = memoised<Complex, [], Partial<Record<Centrality, Ranking>>>(() => ({}));

const rankingOf = (complex: Complex, by: Centrality): Ranking =>
  (rankingsOf(complex)[by] ??= { scores: MEASURES[by](withDistinctRows(complex)) });

export const scoresOf = (complex: Complex, by: Centrality): Ranking['scores'] => rankingOf(complex, by).scores;

/** So many of the most central nodes that are not taken. A tie for the last places is decided by lot. */
export function mostCentral(
  complex: Complex,
  by: Centrality,
  count: number,
  stream: Stream,
  isTaken?: Uint8Array,
): Int32Array {
  const ranking = rankingOf(complex, by);
  const { scores } = ranking;
  ranking.nodes ??= Int32Array.from(scores.keys()).sort((a, b) => scores[b] - scores[a] || a - b);
  const all = ranking.nodes;
  const nodes = isTaken ? all.filter((node) => !isTaken[node]) : all;
  const last = scores[nodes[count - 1]];
  let [from, to] = [count - 1, count];
  while (from > 0 && scores[nodes[from - 1]] === last) from--;
  while (to < nodes.length && scores[nodes[to]] === last) to++;
  const chosen = nodes.slice(0, count);
  chosen.set(
    markSubset(stream, count - from, new Uint8Array(to - from)).map((place) => nodes[from + place]),
    from,
  );
  return chosen;
}
