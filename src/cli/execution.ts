import { unitsOf, type Executor } from '../experiment/executor.js';
import type { Experiment } from '../experiment/sweep.js';
import { threads } from '../experiment/threads.js';
import { orThrow } from '../model/errors.js';
import type { Flags } from './flags.js';
import { progress } from './messages.js';

export const withProgress =
  (executor: Executor, what = 'simulating'): Executor =>
  (job) =>
  async () => {
    const bar = progress(unitsOf(job).length, what);
    const onRecords: typeof job.onRecords = (records) => {
      job.onRecords(records);
      bar.advance(records.length);
    };
    return executor({ ...job, onRecords })().finally(bar.end);
  };

/** Carries an experiment out on the threads that the flags allow. */
export const carryOut = async <A>(experiment: Experiment<A>, { workers }: Flags, what?: string): Promise<A> =>
  orThrow(await experiment(withProgress(threads({ workers }), what))());
