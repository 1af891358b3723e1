/** How far a command has come, and whether it is to stop. Each part of the work has a meter for its own stretch of the whole. */

import type { Work } from '../../numerics/work.js';
import { fail } from '../../schema/failure.js';
import { INTERRUPTED, REPORT_EVERY } from '../../study/executor.js';
import type { Control } from './options.js';

export class Meter {
  constructor(
    private readonly control: Pick<Control, 'signal' | 'onProgress'>,
    private readonly whole = { done: 0 },
    private readonly from = 0,
    private readonly to = 1,
  ) {}

  get signal(): AbortSignal | undefined {
    return this.control.signal;
  }

  checkSignal(): void {
    if (this.signal?.aborted) fail(INTERRUPTED);
  }

  report(share: number, activity: string, detail?: string): void {
    const { whole, from, to } = this;
    whole.done = Math.max(whole.done, share >= 1 ? to : from + (to - from) * share || from);
    this.control.onProgress?.({ done: whole.done, activity, ...(detail && { detail }) });
  }

  part(from: number, to: number): Meter {
    const length = this.to - this.from;
    return new Meter(this.control, this.whole, this.from + from * length, this.from + to * length);
  }

  /** Does a calculation in this thread, and lets the event loop turn now and then. */
  async perform<A>(activity: string, work: Work<A>): Promise<A> {
    this.report(0, activity);
    for (let due = Date.now() + REPORT_EVERY; ;) {
      this.checkSignal();
      const step = work.next();
      if (step.done) return (this.report(1, activity), step.value);
      if (Date.now() < due) continue;
      this.report(step.value ?? 0, activity);
      await new Promise((resume) => setTimeout(resume));
      due = Date.now() + REPORT_EVERY;
    }
  }
}
