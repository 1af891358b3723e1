/**
 * The configuration model of a hypergraph: the uniform law on those in which each node has a given degree in each order, and no group stands
 * twice. Among groups of one size, to lie inside another is to be the same, so the chain for facets does this for each order.
 */
import * as E from 'fp-ts/lib/Either.js';
import type { Stream } from '../numerics/random/stream.js';
import { type Complex } from './complex.js';
import { spelled, type StructureError, tooLarge } from './errors.js';
import { FacetShuffler } from './facet-shuffler.js';
import { distinctRows, sortMembers } from './rows.js';
import { choose } from './subsets.js';
import { weighedRows } from './weights.js';

const MOST_MEMBERSHIPS = 1e7;
/** A move looks at every pair of members of the groups that it changes. These are the most pairs in one move for each membership. */
const MOST_PAIRS = 2e9;

/** `option` is what asks for so many copies of this hypergraph to be shuffled. */
export function checkShuffle(
  { simplices, nodes }: Complex,
  copies: number,
  option: string,
): E.Either<StructureError, null> {
  const size = copies * simplices.reduce((sum, rows) => sum + rows.length, nodes);
  if (size > MOST_MEMBERSHIPS)
    return E.left(
      tooLarge(
        `\`${option}\` would shuffle ${spelled(size)} memberships, and the limit is ${spelled(MOST_MEMBERSHIPS)}; use a smaller structure`,
      ),
    );
  return copies * simplices.reduce((sum, rows, i) => sum + rows.length * choose(i + 2, 2), 0) > MOST_PAIRS
    ? E.left(tooLarge(`\`${option}\` is too slow for groups this large; leave out the largest with \`maxGroupSize\``))
    : E.right(null);
}

/** `mixing` moves are tried for each membership. A group keeps its weight while its members change. */
export function shuffled(complex: Complex, mixing: number, stream: Stream): Complex {
  const { nodes, simplices, labels, weights, originals } = complex;
  const mixed = simplices.map((rows, i) => {
    if (rows.length === 0) return rows;
    const width = i + 2;
    const shuffler = new FacetShuffler(
      Array.from({ length: rows.length / width }, (_, row) => [...rows.subarray(row * width, (row + 1) * width)]),
      nodes,
    );
    shuffler.mix(stream, mixing);
    const dealt = Int32Array.from(shuffler.facets().flat());
    for (let at = 0; at < dealt.length; at += width) sortMembers(dealt, at, at + width);
    return dealt;
  });
  const weighed = weights && mixed.map((rows, i) => weighedRows(rows, i + 2, nodes, weights[i]));
  return {
    kind: 'complex',
    nodes,
    simplices:
      weighed?.map(({ rows }) => rows) ??
      mixed.map((rows, i) => (rows.length > 0 ? distinctRows(rows, i + 2, nodes) : rows)),
    closed: false,
    ...(labels && { labels }),
    ...(originals && { originals }),
    ...(weighed && { weights: weighed.map((order) => order.weights) }),
  };
}
