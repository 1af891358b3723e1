/** Keeping finished runs: in a checkpoint as they come, or in an emergency one when a job without it is stopped. */
import { existsSync, renameSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeAtomically } from '../../io/output.js';
import { orReject, refuse } from '../../model/errors.js';
import type { Header, Part, UnitRecord } from '../../schema/parts.js';
import { journalLine, JournalWriter } from './journal.js';
import { lock } from './lock.js';
import { differenceBetween } from './parts.js';

export class Checkpoint {
  private writer: JournalWriter | undefined;

  private constructor(
    readonly path: string,
    /** What the file held. */
    public saved: (Part & { damaged: number }) | undefined,
    private readonly unlock: () => void,
  ) {}

  static async open(path: string): Promise<Checkpoint> {
    if (existsSync(path) && !statSync(path).isFile()) refuse(`\`checkpoint\` ${path} is not a regular file; name one`);
    const unlock = lock(path);
    try {
      const saved =
        existsSync(path) && statSync(path).size > 0
          ? await orReject((await import('./read.js')).readCheckpoint(path))
          : undefined;
      return new Checkpoint(path, saved, unlock);
    } catch (error) {
      unlock();
      throw error;
    }
  }

  /** Makes sure that the file belongs to this job, and readies it for more records. */
  begin(header: Header, { warn, note }: Record<'warn' | 'note', (message: string) => void>): void {
    const { path, saved } = this;
    if (saved) {
      const [theirs, ours] = [saved, header].map(({ shard }) => `${shard.index}/${shard.count}`);
      const difference =
        differenceBetween(saved, header) ?? (theirs !== ours && `its \`shard\` is ${theirs}, not ${ours}`);
      if (difference)
        refuse(
          `the checkpoint ${path} is from another job: ${difference}; repeat that job's flags, or name a new file`,
        );
      const fault = saved.outdated?.runs;
      if (fault) {
        const aside = `${path}.${saved.version}`;
        renameSync(path, aside);
        warn(`${path}: ${fault}. The job starts again, and the old runs are kept in ${aside}`);
        this.saved = undefined;
        return this.begin(header, { warn, note });
      }
      if (saved.damaged > 0) warn(`${path}: damaged records are left out, and their runs done again: ${saved.damaged}`);
      if (saved.version !== header.version)
        warn(
          `${path} was begun by version ${saved.version}; its runs are kept, but an unbroken job may give other numbers`,
        );
      note(`resuming from ${path}; passes already done: ${saved.records.length}`);
    }
    if (!saved || saved.damaged > 0) writeAtomically(path, [header, ...(saved?.records ?? [])].flatMap(journalLine));
    this.writer = new JournalWriter(path);
  }

  append(records: readonly UnitRecord[]): void {
    this.writer?.append(records);
  }

  close(): void {
    try {
      this.writer?.close();
    } finally {
      this.unlock();
    }
  }
}

/** Saves the records of a job that had no checkpoint, and gives the path. */
export function rescue(header: Header, records: readonly UnitRecord[]): string {
  const path = join(tmpdir(), `simplicial-${header.seed}-${process.pid}.checkpoint`);
  writeAtomically(path, [header, ...records].flatMap(journalLine));
  return path;
}
