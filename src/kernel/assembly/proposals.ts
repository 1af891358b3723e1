// Draws proposals: a band in proportion to its total rate, then a row of that band's family.
import { BANDS, BAND_SIZE, BATCH, CELLS, CURSORS, ENDS, EXCESS, GUIDE, MEMBERS, MIXED, ORDER, PROPOSED, ROWS, SLOTS, WORDS } from '../layout';
import { fillWords, spareBits, uniformOf } from './generator';

/** Twelve bits chose a cell that holds a boundary. 52 more place the point in it, so no rate is rounded to the guide. */
function bandWithin(cell: i32): i32 {
  const offset = uniformOf(spareBits());
  let band = 0;
  while (offset >= load<f64>(band << 3, ENDS) - f64(cell)) band++;
  return band;
}

/** Leaves each proposal's row number in its slot, for the caller to replace with the row itself. */
export function draw(count: i32, highestOrder: i32): void {
  for (let order = 0; order <= highestOrder; order++) {
    store<i32>(order << 2, MEMBERS + 2 * BATCH * order * (order + 1), CURSORS);
  }
  fillWords(count);
  for (let at = 0; at < count << 2; at += 4) {
    const cell = load<i32>(at << 1, WORDS) & (CELLS - 1);
    let index = i32(load<u8>(cell, GUIDE));
    if (index == MIXED) index = bandWithin(cell);
    const band = BANDS + index * BAND_SIZE;

    // Lemire's method: a product whose low half falls in the excess is drawn again, so that every row is as likely.
    let product = u64(load<u32>(at << 1, WORDS + 4)) * u64(load<u32>(band, ROWS));
    while (u32(product) < load<u32>(band, EXCESS)) product = u64(u32(spareBits())) * u64(load<u32>(band, ROWS));

    const cursor = load<i32>(band, ORDER) << 2;
    const slot = load<i32>(cursor, CURSORS);
    store<i32>(cursor, slot + cursor + 4, CURSORS);
    store<u32>(slot, u32(product >> 32));
    store<i32>(at, band, PROPOSED);
    store<i32>(at, slot, SLOTS);
  }
}
