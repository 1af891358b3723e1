/** The blocks of a given complex, with how its groups mix them. */
import { type Complex, meanDegree, meanStrength, ordersUpTo, rowsOf } from '../../complex/complex.js';
import { withDistinctRows } from '../../complex/temporal/timeline.js';
import type { NodeClasses } from '../../model/reactions.js';
import { type Mixing, unitsOf, withinBlocks } from './blocks.js';
import { factorsInRows, Room } from './factors.js';
import type { Units } from './units.js';

/** With the weight of each group, on average over time. */
function forEachGroup(complex: Complex, order: number, visit: (members: Int32Array, weight: number) => void): void {
  const [rows, weights, presence] = [
    rowsOf(complex, order),
    complex.weights?.[order - 1],
    complex.timeline?.shares[order - 1],
  ];
  for (let row = 0; row * (order + 1) < rows.length; row++)
    visit(rows.subarray(row * (order + 1), (row + 1) * (order + 1)), (weights?.[row] ?? 1) * (presence?.[row] ?? 1));
}

/** Groups are sorted into kinds by the blocks of their members. Each kind has its share in the groups of each member's block. */
function mixingIn(complex: Complex, order: number, blockOf: Int32Array, blocks: number): Mixing {
  const kinds = new Map<string, { members: Int32Array; weight: number }>();
  const totals = new Float64Array(blocks);
  forEachGroup(complex, order, (nodes, weight) => {
    const members = nodes.map((node) => blockOf[node]).sort();
    const key = members.join();
    kinds.set(key, { members, weight: weight + (kinds.get(key)?.weight ?? 0) });
    for (const block of members) totals[block] += weight;
  });
  const rows = Int32Array.from([...kinds.values()].flatMap(({ members }) => [...members]));
  const shares = [...kinds.values()].flatMap(({ members, weight }) =>
    Array.from(members, (block) => weight / totals[block] || 0),
  );
  const room = new Room(rows.length);
  function average(ofEntries: Float64Array, into: Float64Array): void {
    into.fill(0);
    for (let at = 0; at < rows.length; at++) into[rows[at]] += shares[at] * ofEntries[at];
  }
  return (rule, chances, into) => {
    const factors = room.like(chances);
    factorsInRows(rows, order, rule, chances, factors);
    average(factors.values, into.values);
    if (factors.slopes && into.slopes) average(factors.slopes, into.slopes);
  };
}

/** Numbers the keys of the nodes from 0, as they are first met. */
export function numbered(nodes: number, keyOf: (node: number) => number | string) {
  const [numbers, examples] = [new Map<number | string, number>(), [] as number[]];
  const ofNode = new Int32Array(nodes).map((_, node) => {
    const key = keyOf(node);
    if (!numbers.has(key)) numbers.set(key, examples.push(node) - 1);
    return Number(numbers.get(key));
  });
  return { ofNode, examples };
}

/** `blockOfNode` numbers the blocks from 0, and no block has nodes of two classes. A unit is a block, or `byDegree` its nodes of one list of strengths. */
export function unitsIn(
  complex: Complex,
  blockOfNode: Int32Array,
  classes: NodeClasses | undefined,
  byDegree: boolean,
): Units {
  const { nodes } = complex;
  const blocks = 1 + blockOfNode.reduce((most, block) => Math.max(most, block));
  const strengths = ordersUpTo(complex.simplices.length).map((order) => {
    const own = new Float64Array(rowsOf(complex, order).length > 0 ? nodes : 0);
    forEachGroup(complex, order, (members, weight) => members.forEach((node) => (own[node] += weight)));
    return own;
  });
  const present = strengths.filter(({ length }) => length > 0);
  const { ofNode, examples } = numbered(nodes, (node) =>
    byDegree ? `${blockOfNode[node]} ${present.map((own) => own[node]).join()}` : blockOfNode[node],
  );
  function sumByUnit(valueOf: (node: number) => number): Float64Array {
    const sums = new Float64Array(examples.length);
    ofNode.forEach((unit, node) => (sums[unit] += valueOf(node)));
    return sums;
  }
  const sizes = sumByUnit(() => 1);
  const shares = sizes.map((size) => size / nodes);
  return unitsOf(
    {
      shares,
      cohorts: {
        nodes,
        shares,
        classes: classes && examples.map((node) => classes.of[node]),
        ofNode: (node) => ofNode[node],
      },
      blocks,
      blockOf: Int32Array.from(examples, (node) => blockOfNode[node]),
      groupsOf: (order) => ({
        strengths: sumByUnit((node) => strengths[order - 1]?.[node] ?? 0).map((sum, unit) => sum / sizes[unit]),
        weight: meanStrength(complex, order) / meanDegree(withDistinctRows(complex), order) || 1,
        mixing: blocks > 1 ? mixingIn(complex, order, blockOfNode, blocks) : withinBlocks(order),
      }),
    },
    (order) => meanStrength(complex, order),
  );
}
