/** The readers and the threads of the public API, behind the same validation as the commands. They need Node. */
import { weighted, CONTACTS, FORMAT, memory, order, SHAPE, TABLE, workers } from '../../schema/options.js';
import type { TaskEither } from 'fp-ts/lib/TaskEither.js';
import type { Executor } from '../../study/executor.js';
import { type ThreadOptions, threads as onThreads } from '../../study/threads.js';
import type { ContactReadOptions, LoadedComplex, ReadOptions } from '../../io/read-complex.js';
import { attemptTask, type Errors, orThrow } from '../../model/errors.js';
import { accepted, argument } from '../shared/accept.js';
import * as is from '../../schema/kinds.js';

const COMMON = { order, ...SHAPE, ...TABLE, keepWeights: is.flag, weighted };

/** Reads a complex in any supported format, gzipped or not. The path `-` is standard input. */
export const readComplex = (path: string, options: ReadOptions = {}): TaskEither<Errors, LoadedComplex> =>
  attemptTask(async () => {
    const checked = orThrow(accepted('readComplex', options, { ...COMMON, ...FORMAT, ignoreDirection: is.flag }));
    return orThrow(
      await (await import('../../io/read-complex.js')).readComplex(orThrow(argument('path', path, is.path)), checked)(),
    );
  });

/** Builds a complex from a list of timed contacts, by the paper's Methods. */
export const readContactComplex = (path: string, options: ContactReadOptions = {}): TaskEither<Errors, LoadedComplex> =>
  attemptTask(async () => {
    const checked = orThrow(accepted('readContactComplex', options, { ...COMMON, ...CONTACTS }));
    return orThrow(
      await (
        await import('../../io/read-complex.js')
      ).readContactComplex(orThrow(argument('path', path, is.path)), checked)(),
    );
  });

/** An executor that runs on all cores. A small job stays in the calling thread, and one too large for memory is refused. */
export const threads =
  (given: ThreadOptions = {}): Executor =>
  (job) =>
    attemptTask(async () => {
      const options = orThrow(accepted('threads', given, { workers, memory }));
      return orThrow(
        await onThreads({
          memory: options.memory as number | undefined,
          workers: options.workers === 'all' ? undefined : options.workers,
        })(job)(),
      );
    });
