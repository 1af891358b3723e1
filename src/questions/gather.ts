/** Doing the runs of a job, and keeping those that are finished if it is stopped. */
import { host } from '#host';
import * as E from 'fp-ts/lib/Either.js';
import type { UnitRecord } from '../experiment/runner.js';
import { unitsOfShard } from '../experiment/shards.js';
import type { Study } from '../experiment/study.js';
import { fail, orThrow } from '../model/errors.js';
import { shellWord } from '../report/command-line.js';
import type { Checkpoint } from '../store/checkpoint.js';
import type { Header } from '../store/parts.js';
import type { Context } from './context.js';
import { type EventOptions, logging } from './logging.js';
import type { Execution } from './options.js';

/** The records of this job's shard: those that the checkpoint holds, and the rest done now. */
export async function gather(
  study: Study,
  header: Header,
  options: EventOptions & Execution & { readonly rescue?: boolean },
  context: Context,
  checkpoint?: Checkpoint,
): Promise<UnitRecord[]> {
  const records = [...(checkpoint?.saved?.records ?? [])];
  const done = new Set(records.map(({ unit }) => unit));
  const all = unitsOfShard(header.outline, header.shard);
  const isLogged = (options.events ?? options.onEvent) !== undefined;
  if (isLogged && Number(options.workers) > 1)
    context.caution('`workers` has no effect on an event log, which one thread writes');
  const outcome = await context.executor(
    'simulating',
    isLogged ? logging(options) : undefined,
  )({
    study,
    units: all.filter((unit) => !done.has(unit)),
    onRecords(batch) {
      checkpoint?.append(batch);
      for (const record of batch) records.push(record);
    },
  })();
  if (E.isRight(outcome)) return records.sort((a, b) => a.unit - b.unit);

  const [error] = outcome.left;
  const resumable = ['Interrupted', 'WorkerFailure', 'IoFailure'].includes(error._tag) && !isLogged;
  if (!resumable || !(checkpoint ?? (options.rescue && records.length > 0))) return orThrow(outcome);
  const way = checkpoint
    ? `in ${checkpoint.path}; run the same command again`
    : `aside; run the same command with \`checkpoint\` ${shellWord((await host.checkpoints()).rescue(header, records))}`;
  return fail({
    ...error,
    message: `${error.message}. ${records.length} of ${all.length} passes are saved ${way} to go on`,
  });
}
