/** The threads and the memory that a command may use. */
import { platform } from '#platform';
import { type Effect, attemptTask, refuse } from '../../model/errors.js';
import { fail } from '../../schema/failure.js';
import { lengthinessOf } from '../../study/cost.js';
import { type Executor, inThisThread, unitsOf } from '../../study/executor.js';
import type { Study } from '../../study/study.js';
import type { Meter } from './meter.js';
import { nodeOnly } from './node-only.js';
import type { Execution } from './options.js';
import type { Warnings } from './warnings.js';

export class Resources {
  constructor(
    private readonly limits: Pick<Execution, 'workers' | 'memory'>,
    private readonly given?: Executor,
  ) {}

  /** In bytes. */
  async memory(): Promise<number> {
    if (this.limits.memory !== undefined) return Number(this.limits.memory);
    return platform.isNode ? (await import('#node/study/machine.js')).availableMemory() : Infinity;
  }

  /** Warns of a study that takes very long. Refuses one that would never end, or that is too large for this machine, if the caller has said how much of it to use. */
  checkCost(study: Study, warnings: Warnings): Effect<null> {
    const { workers, memory } = this.limits;
    return attemptTask(async () => {
      const lengthiness = lengthinessOf(study);
      if (lengthiness?.isEndless) refuse(lengthiness.message);
      if (lengthiness) warnings.caution(lengthiness.message);
      const shortage =
        (workers ?? memory) !== undefined && (await nodeOnly.threads()).studyShortage(study, await this.memory());
      return shortage ? fail(shortage) : null;
    });
  }

  private async chosenExecutor(): Promise<Executor> {
    const { workers } = this.limits;
    if (this.given || workers === undefined) return this.given ?? inThisThread;
    const { threads } = await nodeOnly.threads();
    return threads({ workers: workers === 'all' ? undefined : workers, memory: await this.memory() });
  }

  /** Carries one job out, as the part of the command that this meter measures. */
  executor(meter: Meter, activity: string, own?: Executor): Executor {
    return (job) => async () => {
      const total = unitsOf(job).length;
      let done = 0;
      const executor = own ?? (await this.chosenExecutor());
      meter.report(0, activity);
      return executor({
        ...job,
        signal: meter.signal,
        onRecords(records) {
          job.onRecords(records);
          done += records.length;
          meter.report(done / total, activity);
        },
      })();
    };
  }
}
