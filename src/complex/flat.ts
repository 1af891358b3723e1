/** The simplices of all orders in one list, for the methods to which a group's size is just a number. */
import type { Complex, Lists } from './complex.js';

export interface FlatGroups extends Lists {
  readonly count: number;
  readonly weights: Float64Array | undefined;
  /** The groups of each node. They are listed when first asked for. */
  readonly ofNodes: () => Lists;
}

function transposed({ starts: from, items: members }: Lists, nodes: number): Lists {
  const [starts, items] = [new Int32Array(nodes + 1), new Int32Array(members.length)];
  for (let at = 0; at < members.length; at++) starts[members[at]]++;
  for (let node = 1; node <= nodes; node++) starts[node] += starts[node - 1];
  for (let group = from.length - 2; group >= 0; group--)
    for (let at = from[group]; at < from[group + 1]; at++) items[--starts[members[at]]] = group;
  return { starts, items };
}

function flatten({ nodes, simplices, weights: byOrder }: Complex): FlatGroups {
  const count = simplices.reduce((sum, rows, i) => sum + rows.length / (i + 2), 0);
  const starts = new Int32Array(count + 1);
  const items = new Int32Array(simplices.reduce((sum, rows) => sum + rows.length, 0));
  const weights = byOrder && new Float64Array(count);
  let group = 0;
  simplices.forEach((rows, i) => {
    items.set(rows, starts[group]);
    weights?.set(byOrder?.[i] ?? [], group);
    for (let at = 0; at < rows.length; at += i + 2, group++) starts[group + 1] = starts[group] + i + 2;
  });
  let ofNodes: Lists | undefined;
  return { count, starts, items, weights, ofNodes: () => (ofNodes ??= transposed({ starts, items }, nodes)) };
}

/** By the rows, which a complex shares with its other orders in time. */
const known = new WeakMap<object, FlatGroups>();

export function flatGroupsOf(complex: Complex): FlatGroups {
  const key = complex.timeline ? complex.simplices : complex;
  const groups = known.get(key) ?? flatten(complex);
  known.set(key, groups);
  return groups;
}
