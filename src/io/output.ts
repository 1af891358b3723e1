/** Files that appear whole or not at all. */
import { randomUUID } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { whileDoing } from './system-errors.js';

const BUFFERED = 2 ** 20;

/** Joins small pieces into writes of a useful size. */
export function* buffered(pieces: Iterable<string>): Generator<string> {
  let held = '';
  for (const piece of pieces) {
    if ((held += piece).length < BUFFERED) continue;
    yield held;
    held = '';
  }
  yield held;
}

/** Written beside its place, and renamed into it. A name that ends in .gz is compressed. */
export class AtomicFile {
  private readonly descriptor: number;
  private readonly target: string;
  /** A device or a pipe, such as /dev/stdout, must not be replaced, and so has no draft. */
  private readonly draft: string | undefined;
  private held = '';

  constructor(private readonly path: string) {
    const found = this.attempt(() => statSync(path, { throwIfNoEntry: false }));
    this.target = found?.isFile() ? realpathSync(path) : path;
    if (!found || found.isFile())
      this.draft = join(dirname(this.target), `.${basename(this.target).slice(0, 40)}.${randomUUID()}.tmp`);
    this.descriptor = this.attempt(() => {
      if (found?.isFile()) closeSync(openSync(path, 'r+'));
      return openSync(this.draft ?? path, 'w', found?.mode);
    });
  }

  write(data: string | Uint8Array): void {
    if (typeof data !== 'string') this.flush(data);
    else if ((this.held += data).length >= BUFFERED) this.flush();
  }

  commit(): void {
    this.flush();
    this.attempt(() => {
      if (this.draft) fsyncSync(this.descriptor);
      if (this.draft) renameSync(this.draft, this.target);
    });
  }

  /** Ends the writing. What was not committed is gone. */
  close(): void {
    closeSync(this.descriptor);
    if (this.draft) rmSync(this.draft, { force: true });
  }

  private flush(data: string | Uint8Array = this.held): void {
    this.held = '';
    this.attempt(() => writeFileSync(this.descriptor, this.path.endsWith('.gz') ? gzipSync(data) : data));
  }

  private attempt<A>(action: () => A): A {
    return whileDoing(`write ${this.path}`, action);
  }
}

export function writeAtomically(path: string, pieces: Iterable<string | Uint8Array>): void {
  const file = new AtomicFile(path);
  try {
    for (const piece of pieces) file.write(piece);
    file.commit();
  } finally {
    file.close();
  }
}

/** Fails now if the path could not be written later. It leaves nothing behind, and does not open a named pipe. */
export function checkWritable(path: string): void {
  if (!existsSync(path) || !statSync(path).isFIFO()) new AtomicFile(path).close();
}
