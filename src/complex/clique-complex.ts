/** The clique complex of a graph, by Chiba & Nishizeki's listing: each link points to its end of higher degree. */
import * as E from 'fp-ts/lib/Either.js';
import { mostEntries, orMoreMemory } from './closure.js';
import { type Complex, rowsOf } from './complex.js';
import { type StructureError, tooLarge } from './errors.js';
import { distinctRows, IntegerList, sortMembers } from './rows.js';
import { nodeDegrees } from './statistics.js';

/** The links of node i lead to `heads[starts[i]]` up to, not including, `heads[starts[i + 1]]`. A hub has few. */
function upwardLinks(complex: Complex): { starts: Int32Array; heads: Int32Array } {
  const links = rowsOf(complex, 1);
  const degrees = nodeDegrees(complex, 1);
  const tailAt = (at: number): number => (degrees[links[at]] <= degrees[links[at + 1]] ? at : at + 1);
  const starts = new Int32Array(complex.nodes + 1);
  for (let at = 0; at < links.length; at += 2) starts[links[tailAt(at)]]++;
  for (let node = 1; node <= complex.nodes; node++) starts[node] += starts[node - 1];
  const heads = new Int32Array(links.length / 2);
  for (let at = 0; at < links.length; at += 2) heads[--starts[links[tailAt(at)]]] = links[tailAt(at) ^ 1];
  return { starts, heads };
}

/** Makes a simplex of every clique of a closed complex, up to the orders that it has room for. */
export function fillCliques(complex: Complex, memory?: number): E.Either<StructureError, Complex> {
  // A list that grows is held twice for a moment.
  const most = mostEntries(memory) / 2;
  const largest = complex.simplices.length + 1;
  const { starts, heads } = upwardLinks(complex);
  const found = complex.simplices.map(() => new IntegerList());
  /** How many members of the clique, counted from its first, point to each node. */
  const reach = new Uint8Array(complex.nodes);
  const clique: number[] = [];
  let entries = 0;

  function extend(node: number, size: number): void {
    clique[size - 1] = node;
    if (size > 2) {
      const rows = found[size - 2];
      for (let j = 0; j < size; j++) rows.push(clique[j]);
      sortMembers(rows.items, rows.length - size, rows.length);
      entries += size;
    }
    if (size === largest || entries > most) return;
    const [from, to] = [starts[node], starts[node + 1]];
    for (let at = from; at < to; at++) if (reach[heads[at]] === size - 1) reach[heads[at]] = size;
    for (let at = from; at < to; at++) if (reach[heads[at]] === size) extend(heads[at], size + 1);
    for (let at = from; at < to; at++) if (reach[heads[at]] === size) reach[heads[at]] = size - 1;
  }
  for (let node = 0; node < complex.nodes; node++) extend(node, 1);

  if (entries > most)
    return E.left(
      tooLarge(
        `the graph has too many cliques to list; use a lower order, or leave out \`fillCliques\`${orMoreMemory(memory)}`,
      ),
    );
  const simplices = found.map((rows, i) =>
    i === 0 ? rowsOf(complex, 1) : distinctRows(rows.view(), i + 2, complex.nodes),
  );
  return E.right({ ...complex, simplices });
}
