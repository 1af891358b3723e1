/** For the theories that know each node: the parts of a complex that might be infected while the rest is not. */
import type { Complex } from '../complex/complex.js';
import { flatGroupsOf } from '../complex/flat.js';
import { groupBy } from '../numerics/lists.js';
import { MOST_PARTS } from './independent/blocks.js';
import type { Cohorts } from './theory.js';

export const cohortsOfNodes = ({ nodes }: Complex): Cohorts => ({
  nodes,
  shares: new Float64Array(nodes).fill(1 / nodes),
  ofNode: (node) => node,
});

/** Neighbourhoods are tried while their number times the entries of the complex stays below this. */
const ROOM = 4e4;

/** Each is that of the node with the most groups which lies in none before it. */
function neighbourhoodsIn(complex: Complex): number[][] {
  const groups = flatGroupsOf(complex);
  const most = Math.min(MOST_PARTS, Math.floor(ROOM / groups.items.length));
  if (most === 0) return [];
  const { starts, items } = groups.ofNodes();
  const degreeOf = (node: number): number => starts[node + 1] - starts[node];
  const [found, covered]: [number[][], Set<number>] = [[], new Set()];
  for (const centre of [...Array(complex.nodes).keys()].sort((a, b) => degreeOf(b) - degreeOf(a))) {
    if (found.length === most || degreeOf(centre) === 0) break;
    if (covered.has(centre)) continue;
    const members = [...items.subarray(starts[centre], starts[centre + 1])].flatMap((group) => [
      ...groups.items.subarray(groups.starts[group], groups.starts[group + 1]),
    ]);
    found.push([...new Set(members)]);
    for (const member of members) covered.add(member);
  }
  return found;
}

/** The largest of its communities or classes; or if it has none, some neighbourhoods. */
export function partsOf(complex: Complex, communities: Int32Array | undefined): number[][] {
  if (!communities) return neighbourhoodsIn(complex);
  const members = [...groupBy(communities.keys(), (node) => communities[node]).values()];
  return members.sort((a, b) => b.length - a.length).slice(0, MOST_PARTS);
}
