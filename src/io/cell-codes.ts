/**
 * Remembers a number for each spelling of a cell. A `Map` would need a string to be made and hashed for each of the
 * tens of millions of cells of a large file. This table reads them where they stand, and looks many up at once, so that
 * their cache misses overlap.
 */
import { DIRECT_LABELS } from '../complex/labels.js';
import { IntegerList } from '../complex/rows.js';
import { type Cells, unquoted } from './cells.js';

/** The whole number that a cell spells plainly, if it is small enough to be its own code; else −1. */
export function smallNumberAt({ text, starts, ends }: Cells, column: number): number {
  const start = starts[column];
  const end = ends[column];
  if (end === start || end - start > 8 || (end - start > 1 && text.charCodeAt(start) === 48)) return -1;
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return value < DIRECT_LABELS ? value : -1;
}

/**
 * A key is a length and six words. Up to 24 characters of one byte each are those words themselves. Another cell has a
 * negative length, a hash, and the place where it first stood. A slot of the table is a key and its code.
 */
const KEY = 7;
const SLOT = KEY + 1;
const SHORT = 4 * (KEY - 1);

function hashAt(keys: Int32Array, at: number): number {
  let hash = keys[at];
  for (let j = 1, words = hash > 0 ? (hash + 3) >> 2 : 1; j <= words; j++) {
    hash = Math.imul(hash ^ keys[at + j], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash, 0x85ebca6b);
  return (hash ^ (hash >>> 13)) << 3;
}

/** For the cells of one text. `codeFor` is called once for each spelling. */
export class CellCodes {
  private slots = new Int32Array(SLOT * 64);
  private used = 0;
  /** The lookups not answered yet: their keys, and for each its hash, its cell's start and its answer's place. */
  private readonly keys = new IntegerList();
  private readonly lookups = new IntegerList();
  /** Of no use but to make the reads that fill the cache count. */
  checksum = 0;

  constructor(
    private readonly text: string,
    private readonly codeFor: (cell: string) => number,
  ) {}

  /** Asks for the code of a cell that is not empty. `answer` will write it to this place. */
  ask(start: number, end: number, place: number): void {
    const { text, keys, lookups } = this;
    const key = keys.length;
    for (let j = 0; j < KEY; j++) keys.push(0);
    const words = keys.items;
    let widest = end - start > SHORT ? 256 : 0;
    for (let at = start; at < end && widest < 256; at++) {
      const code = text.charCodeAt(at);
      widest |= code;
      words[key + 1 + ((at - start) >> 2)] |= code << (8 * (at - start));
    }
    words[key] = widest < 256 ? end - start : start - end;
    if (widest >= 256) {
      let hash = 0;
      for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193) ^ (hash >>> 19);
      words[key + 1] = hash;
      words[key + 2] = start;
    }
    lookups.push(hashAt(words, key));
    lookups.push(start);
    lookups.push(place);
  }

  answer(codes: Int32Array): void {
    const { items, length } = this.lookups;
    const { slots } = this;
    let checksum = 0;
    for (let at = 0, mask = slots.length - 1; at < length; at += 3)
      checksum ^= slots[items[at] & mask] ^ slots[(items[at] & mask) + KEY];
    this.checksum ^= checksum;
    for (let at = 0, key = 0; at < length; at += 3, key += KEY)
      codes[items[at + 2]] = this.find(key, items[at], items[at + 1]);
    this.lookups.length = this.keys.length = 0;
  }

  private find(key: number, hash: number, start: number): number {
    const { slots, text } = this;
    const keys = this.keys.items;
    const length = keys[key];
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot] !== length || slots[slot + 1] !== keys[key + 1]) continue;
      let difference = 0;
      for (let j = 2, words = (length + 3) >> 2; j <= words; j++) difference |= slots[slot + j] ^ keys[key + j];
      const isFound = length > 0 ? difference === 0 : isRepeated(text, slots[slot + 2], start, -length);
      if (isFound) return slots[slot + KEY];
    }
    // In V8 a longer slice only points into the text, which it keeps alive, and is slow to compare. So it is copied.
    const cell = unquoted(text.slice(start, start + Math.abs(length)));
    const code = this.codeFor(cell.length > 12 ? (JSON.parse(JSON.stringify(cell)) as string) : cell);
    for (let j = 0; j < KEY; j++) slots[slot + j] = keys[key + j];
    slots[slot + KEY] = code;
    if (++this.used * SLOT * 2 > slots.length) this.grow();
    return code;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from] === 0) continue;
      let slot = hashAt(old, from) & mask;
      while (slots[slot] !== 0) slot = (slot + SLOT) & mask;
      for (let j = 0; j < SLOT; j++) slots[slot + j] = old[from + j];
    }
  }
}

function isRepeated(text: string, earlier: number, start: number, size: number): boolean {
  for (let j = 0; j < size; j++) if (text.charCodeAt(earlier + j) !== text.charCodeAt(start + j)) return false;
  return true;
}
