/** The table from which the kernel draws: a band in proportion to its total rate, and then one of its rows. */
import { type Complex, simplexCount } from '../../complex/complex.js';
import { RECOVERY } from '../../model/reactions.js';
import type { AliasTable } from '../../numerics/random/alias.js';
import { addressOfRows } from './embedded-complex.js';
import { BAND_SIZE, CELLS, END, GROUPS, MIXED, MOST_BANDS } from './layout.js';

/** A family of reactions, as the kernel finds it. */
export interface Family {
  readonly order: number;
  readonly rows: number;
  /** The address of its first row, if they are embedded, and the bytes from one to the next. */
  readonly base: number;
  readonly stride: number;
}

export interface Band extends Family {
  /** Of all its rows together. */
  readonly rate: number;
  /** Its masks, or its transitions. */
  readonly effect: readonly number[];
}

export interface BandTable {
  /** Proposals per unit time. */
  readonly rate: number;
  /** The orders of infection that have a band, ascending. */
  readonly orders: readonly number[];
  /** As layout.ts describes them. */
  readonly guide: Uint16Array;
  readonly bands: Int32Array;
  /** By order from 1, if the rows have weights. */
  readonly aliases?: readonly (AliasTable | undefined)[];
}

/** A spontaneous reaction has a row for each node. */
export const familyOf = (complex: Complex, order: number): Family => ({
  order,
  rows: order > RECOVERY ? simplexCount(complex, order) : complex.nodes,
  base: addressOfRows(complex, Math.max(RECOVERY, order)),
  stride: 4 * Math.max(1, order + 1),
});

export function tableOf(given: readonly Band[]): BandTable {
  const all = given.filter(({ rate }) => rate > 0);
  if (all.length > MOST_BANDS) throw new RangeError('more bands than the kernel has room for');
  const rate = all.reduce((sum, band) => sum + band.rate, 0);
  const [guide, bands] = [new Uint16Array(CELLS), new Int32Array((all.length * BAND_SIZE) / 4)];
  const ends = new Float64Array(bands.buffer);
  let [reached, start] = [0, 0];
  all.forEach(({ order, rows, base, stride, effect, rate: own }, i) => {
    const [at, end] = [i * BAND_SIZE, ((reached += own) / rate) * CELLS];
    bands.set([order, rows, 2 ** 32 % rows, base, stride], at / 4);
    bands.set(effect, (at + GROUPS) / 4);
    ends[(at + END) / 8] = end;
    guide.fill(at / 16, Math.ceil(start), Math.ceil(end));
    if (end % 1 > 0) guide[Math.floor(end)] |= MIXED;
    start = end;
  });
  const orders = [...new Set(all.map(({ order }) => order))].filter((order) => order > RECOVERY);
  return { rate, orders, guide, bands };
}
