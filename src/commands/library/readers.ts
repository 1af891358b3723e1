/** The readers and the threads of the public API, behind the same validation as the commands. They need Node. */
import * as E from 'fp-ts/lib/Either.js';
import type { TaskEither } from 'fp-ts/lib/TaskEither.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from '../../bundled/task-either.js';
import type { ContactReadOptions, LoadedComplex, ReadOptions } from '../../io/read-complex.js';
import type { Effect, Errors, Validated } from '../../model/errors.js';
import * as is from '../../schema/kinds.js';
import { CONTACTS, FORMAT, memory, order, SHAPE, TABLE, weighted, workers } from '../../schema/options.js';
import type { Executor } from '../../study/executor.js';
import { type ThreadOptions, threads as onThreads } from '../../study/threads.js';
import { accepted, argument } from '../shared/accept.js';

const COMMON = { order, ...SHAPE, ...TABLE, keepWeights: is.flag, weighted };

type Reader = 'readComplex' | 'readContactComplex';

const readWith = (
  reader: Reader,
  path: string,
  options: Validated<ReadOptions & ContactReadOptions>,
): Effect<LoadedComplex> =>
  pipe(
    TE.fromEither(E.tap(options, () => argument('path', path, is.path))),
    TE.flatMap((checked) => async () => (await import('../../io/read-complex.js'))[reader](path, checked)()),
  );

/** Reads a complex in any supported format, gzipped or not. The path `-` is standard input. */
export const readComplex = (path: string, options: ReadOptions = {}): TaskEither<Errors, LoadedComplex> =>
  readWith('readComplex', path, accepted('readComplex', options, { ...COMMON, ...FORMAT, ignoreDirection: is.flag }));

/** Builds a complex from a list of timed contacts, by the paper's Methods. */
export const readContactComplex = (path: string, options: ContactReadOptions = {}): TaskEither<Errors, LoadedComplex> =>
  readWith('readContactComplex', path, accepted('readContactComplex', options, { ...COMMON, ...CONTACTS }));

/** An executor that runs on all cores. A small job stays in the calling thread, and one too large for memory is refused. */
export const threads =
  (given: ThreadOptions = {}): Executor =>
  (job) =>
    TE.flatMap(TE.fromEither(accepted('threads', given, { workers, memory })), (options) =>
      onThreads({
        memory: options.memory as number | undefined,
        workers: options.workers === 'all' ? undefined : options.workers,
      })(job),
    );
