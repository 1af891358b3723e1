/** Where the units of a study are carried out. */
import type * as TE from 'fp-ts/lib/TaskEither.js';
import { attemptTask, type Errors, fail } from '../model/errors.js';
import type { UnitRecord } from '../schema/parts.js';
import { createRunner, type RunListener } from './runner.js';
import { type Study, unitCount } from './study.js';

export interface Job {
  readonly study: Study;
  /** The units to carry out. Default: all. */
  readonly units?: readonly number[];
  /** Hears of finished units, in any order. */
  readonly onRecords: (records: readonly UnitRecord[]) => void;
  readonly signal?: AbortSignal;
}

/** Carries a job out. Only `inThisThread` and `threads` make one: its shape may change. */
export type Executor = (job: Job) => TE.TaskEither<Errors, void>;

export const unitsOf = ({ study, units }: Job): readonly number[] =>
  units ?? Array.from({ length: unitCount(study) }, (_, unit) => unit);

export const INTERRUPTED = { _tag: 'Interrupted', message: 'interrupted' } as const;

/** How long a thread works before it reports, in milliseconds. */
export const REPORT_EVERY = 50;

export const listening =
  (listener?: RunListener): Executor =>
  (job) =>
    attemptTask(async () => {
      const runUnit = createRunner(job.study, listener);
      const units = unitsOf(job);
      for (let next = 0; next < units.length;) {
        if (next > 0) await new Promise((resume) => setTimeout(resume));
        if (job.signal?.aborted) fail(INTERRUPTED);
        const records: UnitRecord[] = [];
        const due = Date.now() + REPORT_EVERY;
        do records.push(runUnit(units[next++]));
        while (next < units.length && Date.now() < due);
        job.onRecords(records);
      }
    });

/** Runs everything in the calling thread, and yields to its event loop between runs. */
export const inThisThread: Executor = listening();
