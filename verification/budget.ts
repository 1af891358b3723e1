/** Fits the suite to a time. The sample sizes depend on the stopwatch and never on a result, so the error rates stand. */
import { type Done, effortOn, type Settings } from './suite.js';
import type { Task } from './tasks.js';

/** Before anything is known of the simulator's speed; and the least, below which the checks' own floors rule. */
const FIRST_FACTOR = 0.1;
const LEAST_FACTOR = 0.01;
/** The share of the time left that is planned for, and the most that one check may take of it. */
const PLANNED = 0.7;
const MOST_FOR_ONE = 0.5;
/** A check of the theory takes only the effort that it needs, which is seldom more. */
const MOST_EFFORT = 10;

export class Budget {
  private seconds = 0;
  private work = 0;

  /** `deadline` is on the clock of `performance.now`. */
  constructor(
    private readonly deadline: number,
    private readonly threads: number,
  ) {}

  record({ seconds, work }: Done): void {
    // Older checks count for less: they bore the cost of warming up, and were of another kind.
    this.seconds = 0.9 * this.seconds + seconds;
    this.work = 0.9 * this.work + work;
  }

  /** The effort of the next task, and the most work that it may do. `waiting` holds it and all after it. */
  allot(waiting: readonly Task[], settings: Settings): { effort: number; mostWork: number } {
    if (this.work === 0) return { effort: settings.effort * FIRST_FACTOR, mostWork: Infinity };
    const affordable = (((this.deadline - performance.now()) / 1000) * this.work) / this.seconds;
    const wanted = waiting.reduce(
      (sum, task) => sum + task.check.work * Math.min(MOST_EFFORT, effortOn(task, settings)),
      0,
    );
    const factor = Math.max(LEAST_FACTOR, Math.min(1, (PLANNED * this.threads * affordable) / wanted));
    return {
      effort: factor === 1 ? settings.effort : Number((settings.effort * factor).toPrecision(2)),
      mostWork: (waiting.length > 1 ? MOST_FOR_ONE : 1) * affordable,
    };
  }
}
