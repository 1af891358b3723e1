/** The heaps into which runs fall. A single heap of any width is left whole, and a gap counts only if it stands out from the spread beside it. */
import { groupBy } from './lists.js';

/** Values are first gathered in bins of this width. Heaps whose means are under two bins apart are one. */
const BIN = 0.01;

/**
 * Two heaps are apart if their means differ by this many times the sum of their standard deviations. The halves of a bell curve
 * reach 1.3, and those of a flat distribution 1.7.
 */
const SEPARATION = 2.3;

/** A few values can lie close by chance. So with f of them for each cut, the separation must be larger by this number over f. */
const SMALL_SAMPLE = 12;

interface Heap {
  readonly count: number;
  readonly mean: number;
  /** The sum of the squared distances from the mean. */
  readonly squares: number;
}

/** What joining two heaps adds to their squares. */
const costOfJoining = (a: Heap, b: Heap): number => ((a.mean - b.mean) ** 2 * a.count * b.count) / (a.count + b.count);

const joined = (a: Heap, b: Heap): Heap => ({
  count: a.count + b.count,
  mean: a.mean + ((b.mean - a.mean) * b.count) / (a.count + b.count),
  squares: a.squares + b.squares + costOfJoining(a, b),
});

/** The sizes of the heaps of ascending shares of so many nodes. Neighbours are joined, the cheapest first, until all are apart (Ward's method). */
function heapSizes(ascending: readonly number[], nodes: number): number[] {
  const singles = ascending.map((mean): Heap => ({ count: 1, mean, squares: 0 }));
  const heaps = Array.from(groupBy(singles, ({ mean }) => Math.floor(mean / BIN)).values(), (bin) =>
    bin.reduce(joined),
  );

  /** A small heap borrows its spread: from its neighbour, or from the noise that so many nodes make. */
  function spreadOf(heap: Heap, neighbour: Heap): number {
    const borrowed = Math.max(neighbour.squares / neighbour.count, 0.1 / nodes);
    return Math.max(Math.sqrt((heap.squares + borrowed) / heap.count), 0.5 / nodes);
  }
  function areApart(a: Heap, b: Heap): boolean {
    const perCut = Math.max(2, (ascending.length - heaps.length) / (heaps.length - 1));
    const needed = (SEPARATION + SMALL_SAMPLE / perCut) * (spreadOf(a, b) + spreadOf(b, a));
    return b.mean - a.mean > Math.max(2 * BIN, needed);
  }
  while (heaps.slice(1).some((heap, i) => !areApart(heaps[i], heap))) {
    const costs = heaps.slice(1).map((heap, i) => costOfJoining(heaps[i], heap));
    const cheapest = costs.indexOf(Math.min(...costs));
    heaps.splice(cheapest, 2, joined(heaps[cheapest], heaps[cheapest + 1]));
  }
  return heaps.map(({ count }) => count);
}

/** Divides the items along any of their shares that falls into heaps, and each part again. Items keep their order. */
export function clustersOf<Item>(
  items: readonly Item[],
  sharesOf: (item: Item) => readonly number[],
  nodes: number,
): (readonly Item[])[] {
  const shares = items.map(sharesOf);
  for (const axis of shares[0].keys()) {
    const ascending = shares.map((own) => own[axis]).sort((a, b) => a - b);
    let end = 0;
    const tops = heapSizes(ascending, nodes).map((size) => ascending[(end += size) - 1]);
    if (tops.length === 1) continue;
    const heapOf = (i: number): number => tops.findIndex((top) => shares[i][axis] <= top);
    return [...groupBy(items.keys(), heapOf).values()].flatMap((members) =>
      clustersOf(
        members.map((i) => items[i]),
        sharesOf,
        nodes,
      ),
    );
  }
  return [items];
}
