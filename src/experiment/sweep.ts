/** Ensembles and sweeps, as effects and as plain promises. */
import { pipe } from 'fp-ts/lib/function.js';
import * as RTE from 'fp-ts/lib/ReaderTaskEither.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Outcome } from '../model/engine.js';
import { type Errors, orThrow } from '../model/errors.js';
import { type Estimate, type Sweep, sweepOf } from './estimate.js';
import { type Executor, inThisThread } from './executor.js';
import { type Outline, outcomesByPoint, outlineOf } from './outline.js';
import type { UnitRecord } from './runner.js';
import { type EnsembleOptions, type PointOptions, type Study, studyOf, type SweepOptions } from './study.js';

/** Work that needs an executor, takes time, and may fail. */
export type Experiment<A> = RTE.ReaderTaskEither<Executor, Errors, A>;

const collect =
  (study: Study): Experiment<UnitRecord[]> =>
  (executor) =>
  () => {
    const records: UnitRecord[] = [];
    return TE.as(executor({ study, onRecords: (batch) => batch.forEach((record) => records.push(record)) }), records)();
  };

export const conduct = <A>(
  options: SweepOptions,
  conclude: (outline: Outline, records: UnitRecord[]) => A,
): Experiment<A> =>
  pipe(
    RTE.fromIOEither(() => studyOf(options)),
    RTE.flatMap((study) => RTE.map((records: UnitRecord[]) => conclude(outlineOf(study), records))(collect(study))),
  );

/** `sweep` as an effect: it does nothing until it is given an executor and called. */
export const sweepTask = (options: SweepOptions): Experiment<Sweep> => conduct(options, sweepOf);

/** Estimates at each point. Rejects with a `Failure` that lists what is wrong. */
export const sweep = async (options: SweepOptions, executor = inThisThread): Promise<Sweep> =>
  orThrow(await sweepTask(options)(executor)());

/** As `sweep`, but gives every run's own outcome: a list for each point. */
export const sweepOutcomes = async (options: SweepOptions, executor = inThisThread): Promise<Outcome[][]> =>
  orThrow(await conduct(options, outcomesByPoint)(executor)());

/** The estimate at one point. */
export async function run(
  options: EnsembleOptions & PointOptions,
  executor = inThisThread,
): Promise<Estimate & { seed: number }> {
  const { seed, points } = await sweep({ ...options, points: [options] }, executor);
  return { seed, ...points[0] };
}
