/** Doing the runs of a job, and keeping those that are finished if it is stopped. */
import * as E from 'fp-ts/lib/Either.js';
import { checkNotAmong } from '../../io/inputs.js';
import { fail, orThrow, type Validated } from '../../model/errors.js';
import { groupBy } from '../../numerics/lists.js';
import { shellWord } from '../../schema/command-line.js';
import type { UnitRecord } from '../../schema/parts.js';
import type { Executor } from '../../study/executor.js';
import { unitsOfShard } from '../../study/shards.js';
import type { Checkpoint } from '../../study/store/checkpoint.js';
import type { Context } from '../shared/context.js';
import { nodeOnly } from '../shared/node-only.js';
import type { Execution } from '../shared/options.js';
import { logging } from './logging.js';
import type { EventOptions } from './options.js';
import type { Job } from './prepare.js';

/** Does these units of a job, study by study, until one fails. */
export async function doUnits(
  { studies, header }: Job,
  units: readonly number[],
  onRecords: (records: readonly UnitRecord[]) => void,
  context: Context,
  executorFor?: (firstPoint: number) => Executor | undefined,
): Promise<Validated<void>> {
  const all = header.outline.passes.length;
  const studyOfPass = studies.flatMap(({ passes }, i) => passes.map(() => i));
  const unitsByStudy = groupBy(units, (unit) => studyOfPass[unit % all]);
  const parts = context.split(studies.map(({ passes, source }) => passes.length * source.nodes));
  let [firstPass, firstPoint] = [0, 0];
  for (const [i, study] of studies.entries()) {
    const own = study.passes.length;
    const inStudy = (unit: number): number => Math.floor(unit / all) * own + (unit % all) - firstPass;
    const inJob = (unit: number): number => Math.floor(unit / own) * all + (unit % own) + firstPass;
    const outcome = await context.resources.executor(
      parts[i].meter,
      'simulating',
      executorFor?.(firstPoint),
    )({
      study,
      units: (unitsByStudy.get(i) ?? []).map(inStudy),
      onRecords: (records) => onRecords(records.map((record) => ({ ...record, unit: inJob(record.unit) }))),
    })();
    if (E.isLeft(outcome)) return outcome;
    firstPass += own;
    firstPoint += study.points.length;
  }
  return E.right(undefined);
}

/** The records of this job's shard: those that the checkpoint holds, and the rest done now. */
export async function gather(
  job: Job,
  options: EventOptions & Execution & { readonly rescue?: boolean },
  context: Context,
  checkpoint?: Checkpoint,
): Promise<UnitRecord[]> {
  const { header } = job;
  const records = [...(checkpoint?.saved?.records ?? [])];
  const done = new Set(records.map(({ unit }) => unit));
  const all = unitsOfShard(header.outline, header.shard);
  const isLogged = (options.events ?? options.onEvent) !== undefined;
  if (options.events !== undefined) checkNotAmong(context.inputs(), 'events', options.events);
  if (isLogged && Number(options.workers) > 1)
    context.warnings.caution('`workers` has no effect on an event log, which one thread writes');
  function keep(batch: readonly UnitRecord[]): void {
    checkpoint?.append(batch);
    for (const record of batch) records.push(record);
  }
  const wanted = all.filter((unit) => !done.has(unit));
  const outcome = await doUnits(job, wanted, keep, context, () => (isLogged ? logging(options) : undefined));
  if (E.isRight(outcome)) return records.sort((a, b) => a.unit - b.unit);

  const [error] = outcome.left;
  const resumable = ['Interrupted', 'WorkerFailure', 'IoFailure'].includes(error._tag) && !isLogged;
  if (!resumable || !(checkpoint ?? (options.rescue && records.length > 0))) return orThrow(outcome);
  const way = checkpoint
    ? `in ${checkpoint.path}; run the same command again`
    : `aside; run the same command with \`checkpoint\` ${shellWord((await nodeOnly.checkpoints()).rescue(header, records))}`;
  return fail({
    ...error,
    message: `${error.message}. ${records.length} of ${all.length} passes are saved ${way} to go on`,
  });
}
