/** Who the first infected nodes are, when only their number is given. */
import { type Complex, rowsOf, simplexCount, type Structure } from '../complex/complex.js';
import { nodeDegrees } from '../complex/statistics.js';
import { markSubset } from '../numerics/random/distributions.js';
import type { Stream } from '../numerics/random/stream.js';
import type { Start } from './start.js';

export type Placement = 'random' | 'hubs' | 'groups';

/** The nodes from the best connected down, with the score of each node. */
interface Ranking {
  readonly nodes: Int32Array;
  readonly scores: Float64Array;
}

const rankings = new WeakMap<Complex, Ranking>();

/** By neighbours, and among equals by groups. In a hypergraph a neighbour counts once for each group that is shared. */
function rankingOf(complex: Complex): Ranking {
  const scores = new Float64Array(complex.nodes);
  const oneGroup = 1 / complex.simplices.reduce((sum, rows) => sum + rows.length, 1);
  complex.simplices.forEach((rows, i) => {
    const worth = (complex.closed && i > 0 ? 0 : i + 1) + 2 ** Math.floor(Math.log2(oneGroup));
    if (rows.length > 0) nodeDegrees(complex, i + 1).forEach((degree, node) => (scores[node] += degree * worth));
  });
  return { scores, nodes: Int32Array.from(scores.keys()).sort((a, b) => scores[b] - scores[a] || a - b) };
}

/** A tie for the last places is decided by lot. */
function hubs(complex: Complex, count: number, stream: Stream): Int32Array {
  if (!rankings.has(complex)) rankings.set(complex, rankingOf(complex));
  const { nodes, scores } = rankings.get(complex) as Ranking;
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

/** 0 to count − 1 in a random order, at a cost that follows how many are taken. */
function* shuffled(count: number, stream: Stream): Generator<number> {
  const moved = new Map<number, number>();
  for (let next = 0; next < count; next++) {
    const place = next + stream.below(count - next);
    yield moved.get(place) ?? place;
    moved.set(place, moved.get(next) ?? next);
  }
}

/** Random simplices of the highest order while a whole one fits, then of the next lower, and at last single nodes. */
function groups(complex: Complex, count: number, stream: Stream): Int32Array {
  const chosen = new Set<number>();
  for (let order = complex.simplices.length; order >= 1; order--) {
    for (const row of shuffled(simplexCount(complex, order), stream)) {
      if (count - chosen.size <= order) break;
      for (const node of rowsOf(complex, order).subarray(row * (order + 1), (row + 1) * (order + 1))) chosen.add(node);
    }
  }
  for (const node of shuffled(complex.nodes, stream)) {
    if (chosen.size === count) break;
    chosen.add(node);
  }
  return Int32Array.from(chosen);
}

/** A random start stays a number, which the run places itself. */
export const placed = (start: Start, placement: Placement, structure: Structure, stream: Stream): Start =>
  typeof start !== 'number' || placement === 'random' || structure.kind !== 'complex'
    ? start
    : { hubs, groups }[placement](structure, start, stream).sort();
