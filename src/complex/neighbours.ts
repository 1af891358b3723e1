/** The neighbours of a node are the distinct nodes with which it shares a group. */
import { groupBy } from '../numerics/lists.js';
import { memoised } from '../numerics/memoised.js';
import { type Complex, ordersUpTo, type Structure } from './complex.js';
import { type FlatGroups, flatGroupsOf } from './flat.js';
import { IntegerList } from './rows.js';

export class Neighbours {
  private readonly found = new IntegerList();
  private readonly isFound: Uint8Array;

  /** `isThere` says of each group whether it counts at present. */
  constructor(
    private readonly groups: FlatGroups,
    nodes: number,
    private readonly isThere?: ArrayLike<number>,
  ) {
    this.isFound = new Uint8Array(nodes);
  }

  /** The list is overwritten by the next call. */
  of(node: number): IntegerList {
    const { found, isFound, isThere, groups } = this;
    const { starts, items } = groups.ofNodes();
    found.length = 0;
    isFound[node] = 1;
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      const group = items[at];
      if (isThere?.[group] === 0) continue;
      for (let place = groups.starts[group]; place < groups.starts[group + 1]; place++) {
        const other = groups.items[place];
        if (isFound[other] === 0) found.push(other);
        isFound[other] = 1;
      }
    }
    isFound[node] = 0;
    for (let i = 0; i < found.length; i++) isFound[found.items[i]] = 0;
    return found;
  }
}

export interface Neighbourhoods {
  readonly mean: number;
  /** From the fewest: each number of neighbours that a node is known to have, and the orders of the groups of such nodes. */
  readonly kinds: readonly { readonly neighbours: number; readonly orders: readonly number[] }[];
  /** Whether no node ever has another number. */
  readonly areAllKnown: boolean;
}

const onComplex = memoised((complex: Complex): Neighbourhoods => {
  const groups = flatGroupsOf(complex);
  const [neighbours, { starts, items }] = [new Neighbours(groups, complex.nodes), groups.ofNodes()];
  const counts = new Int32Array(complex.nodes).map((_, node) => neighbours.of(node).length);
  const kinds = Array.from(
    groupBy(counts.keys(), (node) => counts[node]),
    ([count, nodes]) => {
      const orders = new Set<number>();
      for (const node of nodes)
        for (let at = starts[node]; at < starts[node + 1]; at++)
          orders.add(groups.starts[items[at] + 1] - groups.starts[items[at]] - 1);
      return { neighbours: count, orders: [...orders] };
    },
  );
  return {
    mean: counts.reduce((sum, count) => sum + count, 0) / complex.nodes,
    kinds: kinds.sort((a, b) => a.neighbours - b.neighbours),
    areAllKnown: true,
  };
});

/** Of a structure whose neighbours are not known beforehand. */
export const neighbourhoodsAround = (mean: number): Neighbourhoods => ({ mean, kinds: [], areAllKnown: false });

/** The orders of a well-mixed system that are tried beforehand. */
const FIRST_ORDERS = ordersUpTo(4);

/** `degreeOf` gives the mean number of groups of an order that hold a node at one time. */
export function neighbourhoodsOf(structure: Structure, degreeOf: (order: number) => number): Neighbourhoods {
  if (structure.kind !== 'complex')
    return {
      mean: structure.nodes - 1,
      kinds: [{ neighbours: structure.nodes - 1, orders: FIRST_ORDERS }],
      areAllKnown: true,
    };
  if (!structure.timeline) return onComplex(structure);
  return neighbourhoodsAround(meanNeighbours(structure.closed === false ? structure.simplices.length : 1, degreeOf));
}

/** If no two groups up to this order share a link. A closed complex has all its neighbours in the order 1. */
export const meanNeighbours = (highest: number, degreeOf: (order: number) => number): number =>
  ordersUpTo(highest).reduce((sum, order) => sum + order * degreeOf(order), 0);
