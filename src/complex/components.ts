/** Connected components. */
import { keepRows } from './closure.js';
import { type Complex, labelOf } from './complex.js';
import { sharedIntegers } from './rows.js';
import { timelineOfSome } from './temporal/timeline.js';
import type { Weights } from './weights.js';

/** For each node the lowest node of its component; and the size of each component, at that node. */
export function componentRoots(complex: Complex): { roots: Int32Array; sizes: Int32Array } {
  const parents = new Int32Array(complex.nodes).map((_, node) => node);
  const root = (node: number): number => {
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  };
  // In a closed complex the links alone connect all that is connected.
  complex.simplices.slice(0, complex.closed ? 1 : undefined).forEach((rows, i) => {
    for (let start = 0; start < rows.length; start += i + 2) {
      for (let at = start + 1; at < start + i + 2; at++) {
        const a = root(rows[start]);
        const b = root(rows[at]);
        parents[Math.max(a, b)] = Math.min(a, b);
      }
    }
  });
  const sizes = new Int32Array(complex.nodes);
  for (let node = 0; node < complex.nodes; node++) {
    parents[node] = root(node);
    sizes[parents[node]]++;
  }
  return { roots: parents, sizes };
}

/** The component with the most nodes; of equal ones, that with the lowest node. Nodes keep their labels. */
export function largestComponent(whole: Complex, weights?: Weights): { complex: Complex; weights?: Weights } {
  const { roots, sizes } = componentRoots(whole);
  const chosen = sizes.reduce((best, size, root) => (size > sizes[best] ? root : best), 0);
  if (sizes[chosen] === whole.nodes) return { complex: whole, weights };
  const kept = [...roots.keys()].filter((node) => roots[node] === chosen);
  const numberOf = new Int32Array(whole.nodes);
  kept.forEach((node, number) => (numberOf[node] = number));
  const holds = (i: number, row: number): boolean => roots[whole.simplices[i][row * (i + 2)]] === chosen;
  const simplices = whole.simplices.map((all, i) => {
    const rows = keepRows(all, i + 2, (row) => holds(i, row));
    const renumbered = sharedIntegers(rows.length);
    rows.forEach((node, at) => (renumbered[at] = numberOf[node]));
    return renumbered;
  });
  const within = (each: Weights): Weights => each.map((all, i) => all.filter((_, row) => holds(i, row)));
  const { timeline, originals } = whole;
  return {
    complex: {
      ...whole,
      nodes: kept.length,
      simplices,
      labels: kept.map((node) => labelOf(whole, node)),
      ...(whole.weights && { weights: within(whole.weights) }),
      ...(timeline && { timeline: timelineOfSome(timeline, holds) }),
      ...(originals && { originals: kept.map((node) => originals[node]) }),
    },
    weights: weights && within(weights),
  };
}
