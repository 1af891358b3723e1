/**
 * A large complex stays where all threads share it, and the kernel's proposals get their rows from here. A whole batch
 * is fetched at once, so its cache misses overlap.
 */
import { type Complex, rowsOf } from '../../complex/complex.js';
import type { Stream } from '../../numerics/random/stream.js';
import type { BandTable } from './bands.js';
import type { Instance } from './instance.js';
import { BATCH, CURSORS, FETCHED } from './layout.js';

/** Each of these replaces the row numbers that stand from `from` to `to` by their rows. */
function fetchLinks(memory: Int32Array, rows: Int32Array, from: number, to: number): void {
  for (let slot = from | 0; slot < to; slot = (slot + 4) | 0) {
    const at = memory[slot] << 1;
    memory[slot] = rows[at];
    memory[(slot + 1) | 0] = memory[(slot + 2) | 0] = rows[at | 1];
  }
}

function fetchTriangles(memory: Int32Array, rows: Int32Array, from: number, to: number): void {
  for (let slot = from | 0; slot < to; slot = (slot + 5) | 0) {
    const at = Math.imul(memory[slot], 3);
    memory[slot] = rows[at];
    memory[(slot + 1) | 0] = rows[(at + 1) | 0];
    memory[(slot + 2) | 0] = rows[(at + 2) | 0];
  }
}

function fetchRows(memory: Int32Array, rows: Int32Array, from: number, to: number, width: number): void {
  for (let slot = from; slot < to; slot += width + 2) {
    for (let j = 0, at = memory[slot] * width; j < width; j++) memory[slot + j] = rows[at + j];
  }
}

export function drawAndFetch(
  { routines, integers }: Instance,
  complex: Complex,
  { orders, aliases }: BandTable,
  count: number,
  stream: Stream,
): void {
  routines.drawToFetch(count, orders.length > 0 ? orders[orders.length - 1] : 0);
  for (const order of orders) {
    const rows = rowsOf(complex, order);
    const from = (FETCHED + 2 * BATCH * order * (order + 5)) >> 2;
    const to = integers[(CURSORS >> 2) + order] >> 2;
    const alias = aliases?.[order - 1];
    if (alias)
      for (let slot = from; slot < to; slot += order + 3) integers[slot] = alias.itemIn(integers[slot], stream);
    if (order === 1) fetchLinks(integers, rows, from, to);
    else if (order === 2) fetchTriangles(integers, rows, from, to);
    else fetchRows(integers, rows, from, to, order + 1);
  }
}
