/** A small complex is copied into the kernel's memory: as its rows, or as the neighbours of each node. */
import { type Complex, rowsOf } from '../../complex/complex.js';
import type { Instance } from './instance.js';
import { EMBEDDED, EMBEDDED_BYTES, NEIGHBOUR_BYTES, NEIGHBOURS } from './layout.js';

/** The rows of order 0 are the nodes themselves. */
export function addressOfRows({ nodes, simplices }: Complex, order: number): number {
  let address = EMBEDDED + (order > 0 ? 4 * nodes : 0);
  for (let i = 0; i < order - 1; i++) address += simplices[i].byteLength;
  return address;
}

/** Two more nodes follow the last row, since the kernel reads three of each. */
const endOfRows = (complex: Complex): number => addressOfRows(complex, complex.simplices.length + 1) + 8;

export const isEmbedded = (complex: Complex): boolean =>
  !complex.weights && endOfRows(complex) <= EMBEDDED + EMBEDDED_BYTES;

export function loadRows(instance: Instance, complex: Complex): void {
  if (instance.rows === complex) return;
  const { integers } = instance;
  let at = EMBEDDED / 4;
  for (let node = 0; node < complex.nodes; node++) integers[at++] = node;
  for (const rows of complex.simplices) integers.set(rows, (at += rows.length) - rows.length);
  integers.fill(0, at, at + 2);
  instance.rows = complex;
}

/** The state of the node past the last, which stands in the columns that a node lacks. */
export const VOID = 3;

export interface Columns {
  /** The first column of recovery, of links and of triangles, and the number of columns. */
  readonly firsts: readonly number[];
}

const known = new WeakMap<Complex, Columns>();

function highestDegree(rows: Int32Array, nodes: number): number {
  const degrees = new Int32Array(nodes);
  let highest = 0;
  for (let at = 0; at < rows.length; at++) highest = Math.max(highest, ++degrees[rows[at]]);
  return highest;
}

/** Nothing if the neighbours do not fit. */
export function columnsOf(complex: Complex): Columns | undefined {
  const { nodes } = complex;
  if (nodes >= 0xffff) return undefined;
  if (!known.has(complex)) {
    const [links, triangles] = [1, 2].map((order) => highestDegree(rowsOf(complex, order), nodes));
    known.set(complex, { firsts: [0, 1, 1 + links, 1 + links + triangles] });
  }
  const columns = known.get(complex) as Columns;
  return 4 * nodes * columns.firsts[3] <= NEIGHBOUR_BYTES ? columns : undefined;
}

export function loadNeighbours(instance: Instance, complex: Complex, columns: Columns): void {
  if (instance.neighbours === columns) return;
  const { nodes } = complex;
  const [, firstLink, firstTriangle, width] = columns.firsts;
  const table = instance.integers.subarray(NEIGHBOURS / 4, NEIGHBOURS / 4 + nodes * width).fill(nodes | (nodes << 16));
  const [links, triangles, next] = [rowsOf(complex, 1), rowsOf(complex, 2), new Int32Array(nodes)];
  function add(node: number, a: number, b: number): void {
    table[node * width + next[node]++] = a | (b << 16);
  }
  for (let node = 0; node < nodes; node++) add(node, node, node);
  next.fill(firstLink);
  for (let at = 0; at < links.length; at++) add(links[at], links[at ^ 1], links[at ^ 1]);
  next.fill(firstTriangle);
  for (let at = 0; at < triangles.length; at += 3)
    for (let j = 0; j < 3; j++) add(triangles[at + j], triangles[at + ((j + 1) % 3)], triangles[at + ((j + 2) % 3)]);
  instance.neighbours = columns;
}
