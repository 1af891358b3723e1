/** The kernel's memory, in bytes. Both compilers read this file, so it holds nothing but integer constants. */

/** The most proposals drawn at once. A batch and its buffers stay in the first-level cache. */
export const BATCH = 512;
export const CELLS = 4096;
/** Marks a cell that holds a boundary between bands. It is also one more than the highest band. */
export const MIXED = 255;

/** A band is eight integers. The first three are masks of lanes: that infect, do so through a link, and recover. */
export const BAND_SIZE = 32;
export const INFECTS = 0;
export const LINKS = 4;
export const RECOVERS = 8;
/** Where the second and third member stand in a row. A narrower row repeats its last. */
export const SECOND = 12;
export const THIRD = 16;
export const ORDER = 20;
/** The number of rows in the band's family, and 2³² modulo that number. */
export const ROWS = 24;
export const EXCESS = 28;

/** The compiler keeps its own tables below this address. */
export const GENERATOR = 65536;
export const WORDS = GENERATOR + 64;
/** The band of each cell of the unit interval; the end of each band, in cells; and the bands themselves. */
export const GUIDE = WORDS + 8 * BATCH;
export const ENDS = GUIDE + CELLS;
export const BANDS = ENDS + 8 * 256;
/** For each proposal of a batch: the address of its band, the address of its row, and the lanes that it changed. */
export const PROPOSED = BANDS + BAND_SIZE * 256;
export const SLOTS = PROPOSED + 4 * BATCH;
export const CHANGES = SLOTS + 4 * BATCH;
/** For each lane: its count, the clock at its last change, and the integrals of count and count². */
export const COUNTS = CHANGES + 4 * BATCH;
export const SINCE = COUNTS + 4 * 32;
export const AREAS = SINCE + 8 * 32;
export const SQUARES = AREAS + 8 * 32;
/** For each order: where its rows of this batch end. */
export const CURSORS = SQUARES + 8 * 32;
/** The rows of the batch. Those of order ω begin BATCH × ω(ω + 1)/2 integers in. */
export const MEMBERS = CURSORS + 4 * 128;
/** The nodes' states, past the rows of order 64. */
export const STATE = MEMBERS + 4 * BATCH * 2145;
