/**
 * An append-only file of JSON lines, each with a checksum: a header, and then entries. A crash can only tear the last
 * line, and a line that is torn or damaged fails its checksum and is left out.
 */
import { createHash } from 'node:crypto';
import { closeSync, fstatSync, fsyncSync, openSync, readSync, writeFileSync } from 'node:fs';
import { sha256 } from '../../io/input.js';
import { jsonPieces, parseInStretches } from '../../io/large-json.js';
import { buffered } from '../../io/output.js';
import { whileDoing } from '../../io/system-errors.js';

const SYNC_EVERY = 2000;
const CHECKSUM = 12;

/** In pieces, since one run's node shares may be longer than a string can be. */
export function journalLine(value: unknown): string[] {
  const pieces = [...jsonPieces(value)];
  const hash = pieces.reduce((sum, piece) => sum.update(piece), createHash('sha256'));
  return [`${hash.digest('hex').slice(0, CHECKSUM)} `, ...pieces, '\n'];
}

export interface Journal {
  /** The values of the sound lines. */
  readonly values: readonly unknown[];
  readonly damaged: number;
}

/** The lines of a file of any size. */
function* linesOf(path: string): Generator<Buffer> {
  const descriptor = openSync(path, 'r');
  try {
    let held: Buffer[] = [];
    for (let left = fstatSync(descriptor).size, size = 1; left > 0 && size > 0; left -= size) {
      const buffer = Buffer.allocUnsafe(Math.min(left, 2 ** 24));
      let chunk = buffer.subarray(0, (size = readSync(descriptor, buffer)));
      for (let end; (end = chunk.indexOf(10)) >= 0; chunk = chunk.subarray(end + 1), held = [])
        yield Buffer.concat([...held, chunk.subarray(0, end)]);
      held.push(chunk);
    }
    yield Buffer.concat(held);
  } finally {
    closeSync(descriptor);
  }
}

export function readJournal(path: string): Journal {
  const values: unknown[] = [];
  let damaged = 0;
  whileDoing(`read ${path}`, () => {
    for (const line of linesOf(path)) {
      const end = line.findLastIndex((byte) => byte > 32) + 1;
      const json = line.subarray(CHECKSUM + 1, end);
      if (line.toString('latin1', 0, CHECKSUM + 1) === `${sha256(json).slice(0, CHECKSUM)} `)
        values.push(parseInStretches(json));
      else if (end > 0) damaged++;
    }
  });
  return { values, damaged };
}

export class JournalWriter {
  private readonly descriptor: number;
  private syncedAt = Date.now();
  /** Ends whatever line a crash may have left open. */
  private separator = '\n';

  constructor(private readonly path: string) {
    this.descriptor = whileDoing(`write ${path}`, () => openSync(path, 'a'));
  }

  append(values: readonly unknown[]): void {
    whileDoing(`write ${this.path}`, () => {
      for (const piece of buffered([this.separator, ...values.flatMap(journalLine)]))
        writeFileSync(this.descriptor, piece);
      this.separator = '';
      if (Date.now() - this.syncedAt < SYNC_EVERY) return;
      fsyncSync(this.descriptor);
      this.syncedAt = Date.now();
    });
  }

  close(): void {
    whileDoing(`write ${this.path}`, () => {
      fsyncSync(this.descriptor);
      closeSync(this.descriptor);
    });
  }
}
