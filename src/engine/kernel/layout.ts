/** The kernel's memory, in bytes. Both compilers read this file, so it holds nothing but integer constants. */

/** The most proposals drawn at once. A batch and its buffers stay in the first-level cache. */
export const BATCH = 512;
export const LANES = 128;
export const CELLS = 4096;
/** A cell of the guide has the offset of its first band, over 16, and this bit if it holds a boundary. */
export const MIXED = 0x8000;
export const MOST_BANDS = 1024;

/** A band is a family's rows, with a share of its rate. It begins with the order, the rows, and 2³² modulo their number. */
export const BAND_SIZE = 208;
export const ORDER = 0;
export const ROWS = 4;
export const EXCESS = 8;
/** The address of the first row, if the rows are embedded, and the bytes from one to the next. */
export const BASE = 12;
export const STRIDE = 16;
/** Where the band ends, in cells. */
export const END = 24;
/** For lanes and steps there follow three masks: the lanes that infect through a group, through a link, and that recover. */
export const GROUPS = 32;
export const LINKS = 48;
export const RECOVERS = 64;
/** For a single run in continuous time there follows a transition for each x + 4y + 16z, the states of a row's nodes. */
export const TRANSITIONS = 32;
/** A transition has the three new states in its low bytes. From these bits on: whether a node changes, which, and the count. */
export const CHANGED_BIT = 24;
export const MEMBER_BIT = 26;
export const COUNT_BIT = 30;

/** What a single run keeps of a batch: its totals alone, also the gaps spent at each count, or also each change. */
export const TOTALS = 0;
export const HOLDING_TIMES = 1;
export const CHANGES = 2;

/** The compiler keeps its own tables below this address. */
export const GENERATOR = 65536;
/** A single run: its count and events, and as doubles its time and the integrals of count and count². */
export const COUNT = GENERATOR + 64;
export const EVENTS = COUNT + 4;
export const CLOCK = COUNT + 8;
export const AREA = CLOCK + 8;
export const SQUARE = AREA + 8;
/** For each proposal of a batch: 64 random bits, the address of its band, that of its row, and its wait or time. */
export const WORDS = SQUARE + 8;
export const PROPOSED = WORDS + 8 * BATCH;
export const SLOTS = PROPOSED + 4 * BATCH;
export const TIMES = SLOTS + 4 * BATCH;
export const GUIDE = TIMES + 8 * BATCH;
/** The ziggurat's 257 widths and heights. */
export const WIDTHS = GUIDE + 2 * CELLS;
export const HEIGHTS = WIDTHS + 8 * 258;
/** 16 bytes for each change: its time, node and order. With lanes, for each proposal the lanes that it changed. */
export const LOG = HEIGHTS + 8 * 258;
/** The gaps between proposals that were spent at each count, modulo this many. */
export const HELD_COUNTS = 4096;
export const GAPS = LOG + 16 * (BATCH + 1);
/** For each lane: its count, the time of its last change, and the integrals of count and count². */
export const COUNTS = GAPS + 4 * HELD_COUNTS;
export const SINCE = COUNTS + 4 * LANES;
export const AREAS = SINCE + 8 * LANES;
export const SQUARES = AREAS + 8 * LANES;
/** For each order: where its fetched rows end. */
export const CURSORS = SQUARES + 8 * LANES;
export const BANDS = CURSORS + 4 * 128;
/** The fetched rows of a batch. Each has ω + 3 integers, so those of order ω begin BATCH × ω(ω + 5)/2 integers in. */
export const FETCHED = BANDS + BAND_SIZE * MOST_BANDS;
/** The rows of a small complex, past the fetched ones of order 64. */
export const EMBEDDED = FETCHED + 4 * BATCH * 2275;
export const EMBEDDED_BYTES = 4 * 1024 * 1024;
/** For each node of a small complex, the two other nodes of each of its simplices, in 16 bits each. */
export const NEIGHBOURS = EMBEDDED + EMBEDDED_BYTES;
export const NEIGHBOUR_BYTES = 8 * 1024 * 1024;
/** Where the neighbours of each infected node stand. */
export const LIST = NEIGHBOURS + NEIGHBOUR_BYTES;
export const STATE = LIST + 4 * 65536;
