/** Opens stored shards and checkpoints. */
import { closeSync, openSync, readSync } from 'node:fs';
import { about } from '../../io/input.js';
import { whileDoing } from '../../io/system-errors.js';
import type { Effect } from '../../model/errors.js';
import { isObject } from '../../schema/kinds.js';
import type { Part } from '../../schema/parts.js';
import { readJournal } from './journal.js';
import { readDocument } from './read-result.js';
import { asPart } from './schemas.js';

/** A checkpoint's sound records, each once, and how many lines were damaged. */
export const readCheckpoint = (path: string): Effect<Part & { damaged: number }> =>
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
export const readPart = (path: string): Effect<Part> =>
  isJournal(path)
    ? readCheckpoint(path)
    : about(path, async () => {
        const stored = await readDocument(path, 'a shard');
        return asPart(stored, isObject(stored) && stored.records);
      });
