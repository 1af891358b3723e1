/** JSON that may be longer than V8's longest string, 2²⁹ characters, as the node shares of ten million nodes are. */
import { badInput } from '../model/errors.js';

const BATCH = 1000;

const isLong = (value: unknown): value is object =>
  typeof value === 'object' &&
  value !== null &&
  (Array.isArray(value) && value.length > BATCH ? true : Object.values(value).some(isLong));

/** The text that `JSON.stringify` would give, in pieces. */
export function* jsonPieces(value: unknown, step = '', margin = step && '\n'): Generator<string> {
  const spelt = (part: unknown): string => (JSON.stringify(part, null, step) ?? 'null').replaceAll('\n', margin);
  if (!isLong(value)) return yield spelt(value);
  const inner = margin + step;
  if (!Array.isArray(value)) {
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    for (const [i, [key, item]] of entries.entries()) {
      yield `${i > 0 ? ',' : '{'}${inner}${JSON.stringify(key)}:${step && ' '}`;
      yield* jsonPieces(item, step, inner);
    }
    return yield `${margin}}`;
  }
  for (let from = 0; from < value.length; from += BATCH) {
    const batch: unknown[] = value.slice(from, from + BATCH);
    if (!batch.some(isLong)) yield (from > 0 ? ',' : '[') + spelt(batch).slice(1, -1 - margin.length);
    else {
      for (const [i, item] of batch.entries()) {
        yield (from + i > 0 ? ',' : '[') + inner;
        yield* jsonPieces(item, step, inner);
      }
    }
  }
  yield `${margin}]`;
}

const [QUOTE, COMMA, COLON, BACKSLASH] = [34, 44, 58, 92];
const isOpener = (byte: number): boolean => (byte | 32) === 123;
const isCloser = (byte: number): boolean => (byte | 32) === 125;

/** Parses UTF-8 in stretches of about `most` bytes: a longer list or object is cut at its own commas. */
export function parseInStretches(bytes: Buffer, most = 2 ** 24, depth = 0): unknown {
  const parse = (open: string, from: number, to: number, close: string): unknown => {
    try {
      return JSON.parse(open + bytes.toString('utf8', from, to) + close);
    } catch {
      return badInput('not valid JSON; check that the file is whole');
    }
  };
  const first = bytes.findIndex((byte) => byte > 32);
  const last = bytes.findLastIndex((byte) => byte > 32);
  if (bytes.length <= most || bytes[last] !== bytes[first] + 2 || !isOpener(bytes[first]) || depth > 200)
    return parse('', 0, bytes.length, '');
  const [open, close] = [first, last].map((at) => String.fromCharCode(bytes[at]));
  const items: unknown[] = [];
  const take = (from: number, to: number): void => {
    const part = parse(open, from, to, close) as object;
    for (const item of open === '[' ? (part as unknown[]) : Object.entries(part)) items.push(item);
  };
  let [pending, itemStart, colon, nesting] = [first + 1, first + 1, first, 0];
  for (let at = first + 1; at <= last; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) for (at++; at < last && bytes[at] !== QUOTE;) at += bytes[at] === BACKSLASH ? 2 : 1;
    else if (isOpener(byte)) nesting++;
    else if (nesting > 0) nesting -= Number(isCloser(byte));
    else if (byte === COLON) colon = at;
    else if (byte === COMMA || at === last) {
      if (at - itemStart > most) {
        if (pending < itemStart) take(pending, itemStart - 1);
        const value = parseInStretches(bytes.subarray(open === '[' ? itemStart : colon + 1, at), most, depth + 1);
        items.push(open === '[' ? value : [parse('', itemStart, colon, ''), value]);
        pending = at + 1;
      } else if (at - pending > most || at === last) {
        take(pending, at);
        pending = at + 1;
      }
      itemStart = at + 1;
    }
  }
  if (pending <= last) parse(open, pending, last, '');
  return open === '[' ? items : Object.fromEntries(items as [string, unknown][]);
}
