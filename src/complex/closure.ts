/** Downward closure, and its inverse: the facets. */
import * as E from 'fp-ts/lib/Either.js';
import { type Complex, ordersUpTo, rowsOf, simplexCount, simplexName } from './complex.js';
import { spelled, type StructureError, tooLarge } from './errors.js';
import { distinctRows, findRow } from './rows.js';
import { choose, forEachSubset } from './subsets.js';

/** The most node numbers that a closure may list before repeats are merged: 2 GiB of them. */
export const MAX_CLOSURE_ENTRIES = 2 ** 29;

/** The bytes that there are for building a complex. Default: as many as its fixed limits allow. */
export interface WithinMemory {
  readonly memory?: number;
}

/** A node number is held as it is listed, while it is sorted, and in the complex. */
const BYTES_PER_ENTRY = 9;

export const mostEntries = (memory = Infinity): number => Math.min(MAX_CLOSURE_ENTRIES, memory / BYTES_PER_ENTRY);

/** What to add to a refusal, if the memory and not a fixed limit was the cause. */
export const orMoreMemory = (memory?: number): string =>
  mostEntries(memory) < MAX_CLOSURE_ENTRIES ? ', or say with `memory` that there is more' : '';

/** How many ω-faces the groups have, counting a shared face once for each group. */
const faceCount = (groups: readonly Int32Array[], order: number): number =>
  groups.reduce((sum, rows, i) => (rows.length ? sum + (rows.length / (i + 2)) * choose(i + 2, order + 1) : sum), 0);

/** The ω-faces of the groups, repeats and all. `groups[i]` holds ascending rows of i + 2 nodes, in any order. */
export function listFaces(groups: readonly Int32Array[], order: number): Int32Array {
  const faces = new Int32Array(faceCount(groups, order) * (order + 1));
  let length = 0;
  groups.forEach((rows, i) => {
    if (rows.length === 0) return;
    forEachSubset(i + 2, order + 1, (subset) => {
      let to = length;
      for (let at = 0; at < rows.length; at += i + 2) {
        for (let j = 0; j <= order; j++) faces[to++] = rows[at + subset[j]];
      }
      length = to;
    });
  });
  return faces;
}

/** The orders from 1 to `highest` with their number of faces, if they are too many to list; else nothing. */
export function faceExplosion(groups: readonly Int32Array[], highest: number, memory?: number): string | undefined {
  let entries = 0;
  const order = ordersUpTo(highest).find((w) => (entries += faceCount(groups, w) * (w + 1)) > mostEntries(memory));
  if (order === undefined) return undefined;
  const largest = groups.findLastIndex((rows) => rows.length > 0) + 2;
  return `${spelled(faceCount(groups, order))} ${simplexName(order)} (the largest has ${spelled(largest)} members)`;
}

/** The simplicial complex of all faces of the groups, up to `order`. */
export function closeDownward(groups: Complex, order: number, memory?: number): E.Either<StructureError, Complex> {
  const explosion = faceExplosion(groups.simplices, order, memory);
  if (explosion) {
    return E.left(
      tooLarge(
        `the groups hold ${explosion}, too many to list. ` +
          `Leave out large groups with \`maxGroupSize\`, or add no faces with \`hypergraph\`${orMoreMemory(memory)}`,
      ),
    );
  }
  const simplices = ordersUpTo(order).map((w) => distinctRows(listFaces(groups.simplices, w), w + 1, groups.nodes));
  return E.right({ ...groups, simplices, closed: true });
}

/** The simplices of a closed complex that lie in no larger one. */
export function facetsOf(complex: Complex): Complex {
  const simplices = complex.simplices.map((rows, i) => {
    const width = i + 2;
    const above = rowsOf(complex, width);
    const covered = new Uint8Array(simplexCount(complex, i + 1));
    const face = new Array<number>(width).fill(0);
    for (let at = 0; at < above.length; at += width + 1) {
      for (let skipped = 0; skipped <= width; skipped++) {
        for (let j = 0; j < width; j++) face[j] = above[at + j + Number(j >= skipped)];
        covered[findRow(rows, face)] = 1;
      }
    }
    return keepRows(rows, width, (row) => !covered[row]);
  });
  return { ...complex, simplices, closed: false };
}

export function keepRows(rows: Int32Array, width: number, keep: (row: number) => boolean): Int32Array {
  const kept = new Int32Array(rows.length);
  let length = 0;
  for (let at = 0; at < rows.length; at += width) {
    if (keep(at / width)) for (let j = 0; j < width; j++) kept[length++] = rows[at + j];
  }
  return kept.subarray(0, length);
}
