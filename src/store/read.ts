/** Opens what users stored: results, shards and checkpoints. */
import { closeSync, openSync, readSync } from 'node:fs';
import { decode } from '../io/decode.js';
import { about, MAX_INPUT_BYTES, readBytes } from '../io/input.js';
import { isRecord, parseJson } from '../io/json.js';
import { parseInStretches } from '../io/large-json.js';
import { whileDoing } from '../io/system-errors.js';
import { fail, invalidInput } from '../model/errors.js';
import { readJournal } from './journal.js';
import type { Part } from './parts.js';
import type { Drawable } from './reports.js';
import type { Result } from './results.js';
import { asDrawable, asPart, asResult } from './schemas.js';

/** As much as a buffer holds. */
const MAX_STORED_BYTES = 4e9;

async function readDocument(path: string, what: string): Promise<unknown> {
  const bytes = await readBytes(path, MAX_STORED_BYTES);
  if (bytes.length > MAX_INPUT_BYTES) return parseInStretches(bytes);
  const text = decode(bytes, () => {});
  if (!/^\s*\{/.test(text)) fail(invalidInput(`this is not ${what} in JSON; save one with \`format\` json`));
  return parseJson(text);
}

export const readResult = (path: string): Promise<Result> =>
  about(path, async () => asResult(await readDocument(path, 'a result')));

export const readDrawable = (path: string): Promise<Drawable> =>
  about(path, async () => asDrawable(await readDocument(path, 'a result')));

/** A checkpoint's sound records, each once, and how many lines were damaged. */
export const readCheckpoint = (path: string): Promise<Part & { damaged: number }> =>
  about(path, async () => {
    const {
      values: [first, ...others],
      damaged,
    } = readJournal(path);
    const part = asPart(first, others, 'a checkpoint');
    return { ...part, damaged, records: [...new Map(part.records.map((record) => [record.unit, record])).values()] };
  });

function isJournal(path: string): boolean {
  const start = Buffer.alloc(14);
  whileDoing(`read ${path}`, () => {
    const descriptor = openSync(path, 'r');
    readSync(descriptor, start);
    closeSync(descriptor);
  });
  return /^[0-9a-f]+ \{/.test(start.toString());
}

/** A shard, or a checkpoint in its place. */
export const readPart = (path: string): Promise<Part> =>
  isJournal(path)
    ? readCheckpoint(path)
    : about(path, async () => {
        const stored = await readDocument(path, 'a shard');
        return asPart(stored, isRecord(stored) && stored.records);
      });
