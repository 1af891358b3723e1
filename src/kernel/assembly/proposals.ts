// Draws proposals: a band in proportion to its total rate, then a row of that band's family.
import {
  BANDS,
  BAND_SIZE,
  BATCH,
  CELLS,
  CURSORS,
  ENDS,
  EXCESS,
  GUIDE,
  MEMBERS,
  MIXED,
  ORDER,
  PROPOSED,
  ROWS,
  SLOTS,
  WORDS,
} from '../layout';
import { fillWords, spareBits, uniformOf } from './generator';

/** Twelve bits chose a cell that holds a boundary. 52 more place the point in it, so no rate is rounded to the guide. */
function bandWithin(cell: i32): i32 {
  const offset = uniformOf(spareBits());
  let band = 0;
  while (offset >= load<f64>(band << 3, ENDS) - f64(cell)) band++;
  return band;
}

function place(at: i32, band: i32, row: u64): void {
  const cursor = load<i32>(band, ORDER) << 2;
  const slot = load<i32>(cursor, CURSORS);
  store<i32>(cursor, slot + cursor + 4, CURSORS);
  store<u32>(slot, u32(row));
  store<i32>(at, band, PROPOSED);
  store<i32>(at, slot, SLOTS);
}

/** Lemire's method: a product whose low half falls in the excess is drawn again, so that every row is as likely. */
function drawWithCare(at: i32): void {
  const cell = load<i32>(at << 1, WORDS) & (CELLS - 1);
  const guided = i32(load<u8>(cell, GUIDE));
  const band = BANDS + (guided == MIXED ? bandWithin(cell) : guided) * BAND_SIZE;
  let product = u64(load<u32>(at << 1, WORDS + 4)) * u64(load<u32>(band, ROWS));
  while (u32(product) < load<u32>(band, EXCESS)) product = u64(u32(spareBits())) * u64(load<u32>(band, ROWS));
  place(at, band, product >> 32);
}

/** Leaves each proposal's row number in its slot, for the caller to replace with the row itself. */
export function draw(count: i32, highestOrder: i32): void {
  for (let order = 0; order <= highestOrder; order++) {
    store<i32>(order << 2, MEMBERS + 2 * BATCH * order * (order + 1), CURSORS);
  }
  fillWords(count);
  for (let at = 0, end = count << 2; at < end; at += 4) {
    // The usual case has a loop of its own, with no call in it, so that it keeps its values in registers.
    for (; at < end; at += 4) {
      const guided = i32(load<u8>(load<i32>(at << 1, WORDS) & (CELLS - 1), GUIDE));
      const band = BANDS + guided * BAND_SIZE;
      const product = u64(load<u32>(at << 1, WORDS + 4)) * u64(load<u32>(band, ROWS));
      if (guided == MIXED || u32(product) < load<u32>(band, EXCESS)) break;
      place(at, band, product >> 32);
    }
    if (at < end) drawWithCare(at);
  }
}
