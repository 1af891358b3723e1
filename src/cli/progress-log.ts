/** Progress where no line can be drawn over, as in the log of a CI job. */
import type { Progress } from '../schema/options.js';
import { spoken } from './bar.js';

/** In milliseconds. Lines come more rarely as the work goes on, but never so rarely that CI takes the job for dead. */
const SOONEST = 2000;
const LATEST = 30_000;

export class ProgressLog {
  private readonly started = Date.now();
  private due = this.started + SOONEST;
  private progress: Progress | undefined;
  private readonly timer = setInterval(() => this.print(), SOONEST / 4).unref();

  constructor(private readonly write: (text: string) => void) {}

  update(progress: Progress): void {
    this.progress = progress;
    this.print();
  }

  /** Its lines are whole, so other text can always follow. */
  clear(): void {}

  end(): void {
    clearInterval(this.timer);
  }

  private print(): void {
    const [now, { progress }] = [Date.now(), this];
    if (!progress?.detail || now < this.due) return;
    const spent = now - this.started;
    this.write(
      `${progress.activity}: ${Math.floor(100 * progress.done)}% after ${spoken(spent / 1000)}, ${progress.detail}\n`,
    );
    this.due = now + Math.max(SOONEST, Math.min(LATEST, spent / 4));
  }
}
