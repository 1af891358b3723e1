/** The members of a place are a group in each window that their stays share. */
import { ordersUpTo } from '../complex.js';
import { choose, forEachSubset } from '../subsets.js';
import type { Spells } from './spells.js';
import { stretchesOf } from './stretches.js';

/** A node is at the place from one window up to another. */
export interface Stay {
  readonly node: number;
  readonly from: number;
  to: number;
}

const ascending = (stays: readonly Stay[]): number[] => stays.map(({ node }) => node).sort((a, b) => a - b);

/** By their starts. Those of one node that touch are joined. */
function joined(stays: readonly Stay[]): Stay[] {
  const latest = new Map<number, Stay>();
  return stays
    .toSorted((a, b) => a.from - b.from)
    .filter((stay) => {
      const before = latest.get(stay.node);
      if (before && before.to >= stay.from) before.to = Math.max(before.to, stay.to);
      else latest.set(stay.node, stay);
      return latest.get(stay.node) === stay;
    });
}

/** A face begins when its last member comes. So a crowded ward costs its faces once, and not again at each coming and going. */
function addFaces(spells: Spells, stays: readonly Stay[], faceOrder: number): void {
  let faces = 0;
  for (const [present, from] of stretchesOf(stays, 2)) {
    const earlier = present.filter((stay) => stay.from < from).length;
    faces += ordersUpTo(faceOrder).reduce((sum, w) => sum + choose(present.length, w + 1) - choose(earlier, w + 1), 0);
    spells.checkRoom(2 * faces);
  }
  for (const [present, from] of stretchesOf(stays, 2))
    present.forEach((newcomer, before) => {
      for (let others = 1; newcomer.from === from && others <= Math.min(faceOrder, before); others++)
        forEachSubset(before, others, (subset) => {
          const face = [...subset.map((i) => present[i]), newcomer];
          spells.add(ascending(face), from, Math.min(...face.map(({ to }) => to)));
        });
    });
}

/** The groups of one place that have up to `largest` members, or with `faceOrder` their faces. Gives the size of its largest group. */
export function addStays(spells: Spells, all: readonly Stay[], largest: number, faceOrder?: number): number {
  const stays = joined(all);
  let crowd = 0;
  for (const [{ length }] of stretchesOf(stays, 2)) crowd = Math.max(crowd, length);
  if (faceOrder !== undefined && crowd <= largest) addFaces(spells, stays, faceOrder);
  else
    for (const [present, from, to] of stretchesOf(stays, 2))
      if (present.length <= largest) spells.add(ascending(present), from, to, faceOrder);
  return crowd;
}
