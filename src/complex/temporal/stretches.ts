/** Spells that overlap, cut into the stretches in which none begins or ends. */

import { groupBy } from '../../numerics/lists.js';

/** From one window up to another. */
export interface Spell {
  readonly from: number;
  readonly to: number;
}

/** Each stretch with the spells that cover it, in the order of their beginnings, if there are at least so many. */
export function* stretchesOf<S extends Spell>(
  spells: readonly S[],
  fewest = 1,
): Generator<[present: S[], from: number, to: number]> {
  const arrivals = groupBy(spells, ({ from }) => from);
  const edges = [...new Set(spells.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);
  let present: S[] = [];
  for (const [i, edge] of edges.entries()) {
    present = present.filter(({ to }) => to > edge).concat(arrivals.get(edge) ?? []);
    if (present.length >= fewest) yield [present, edge, edges[i + 1]];
  }
}
