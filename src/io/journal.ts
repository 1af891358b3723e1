/**
 * An append-only file of JSON lines, each with a checksum: a header, and then entries. A crash can only tear the last
 * line, and a line that is torn or damaged fails its checksum and is left out.
 */
import { closeSync, fsyncSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { sha256 } from './input.js';
import { whileDoing } from './system-errors.js';

const SYNC_EVERY = 2000;
const CHECKSUM = 12;

export const journalLine = (value: unknown): string => {
  const json = JSON.stringify(value);
  return `${sha256(json).slice(0, CHECKSUM)} ${json}\n`;
};

export interface Journal {
  /** The values of the sound lines. */
  readonly values: readonly unknown[];
  readonly damaged: number;
}

export function readJournal(path: string): Journal {
  const bytes = whileDoing(`read ${path}`, () => readFileSync(path));
  const values: unknown[] = [];
  let damaged = 0;
  for (let at = 0, end; at < bytes.length; at = end + 1) {
    end = (bytes.indexOf(10, at) + 1 || bytes.length + 1) - 1;
    const line = bytes.toString('utf8', at, end).trimEnd();
    const json = line.slice(CHECKSUM + 1);
    if (line.startsWith(`${sha256(json).slice(0, CHECKSUM)} `)) values.push(JSON.parse(json));
    else if (line !== '') damaged++;
  }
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
      writeFileSync(this.descriptor, this.separator + values.map(journalLine).join(''));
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
