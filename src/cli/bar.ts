/** One progress bar for a whole command. */
import type { Progress } from '../schema/options.js';

const WIDTH = 24;
/** In milliseconds. Work that is over by the first drawing shows no bar. */
const EVERY = 400;

export const spoken = (seconds: number): string =>
  seconds < 90
    ? `${Math.ceil(seconds)} s`
    : seconds < 5400
      ? `${Math.round(seconds / 60)} min`
      : `${(seconds / 3600).toFixed(1)} h`;

export class Bar {
  private readonly started = Date.now();
  private progress: Progress = { done: 0, activity: '' };
  private movedAt = this.started;
  private drawnAt = this.started;
  private isShown = false;
  /** For the time between two reports, as while threads do long runs. */
  private readonly timer = setInterval(() => this.draw(), EVERY).unref();

  constructor(
    private readonly write: (text: string) => void,
    private readonly columns: number,
  ) {}

  update(progress: Progress): void {
    if (progress.done > this.progress.done) this.movedAt = Date.now();
    // What comes next may hold this thread, and then no timer would show it.
    const isNew = progress.activity !== this.progress.activity && this.isShown;
    this.progress = progress;
    if (isNew || Date.now() - this.drawnAt >= EVERY) this.draw();
  }

  /** Frees the line for other text. */
  clear(): void {
    if (this.isShown) this.write('\r\x1b[K');
    this.isShown = false;
  }

  end(): void {
    clearInterval(this.timer);
    this.clear();
  }

  private draw(): void {
    const { done, activity, detail } = this.progress;
    const spent = (Date.now() - this.started) / 1000;
    const left = (this.movedAt - this.started) / 1000 / done - spent;
    const width = detail ? WIDTH / 3 : WIDTH;
    const filled = Math.floor(width * done);
    const time = done > 0 && left > 0 ? `${spoken(left)} left` : `${spoken(spent)} so far`;
    const line = `${activity} ${'█'.repeat(filled)}${'░'.repeat(width - filled)} ${Math.floor(100 * done)}%, ${time}`;
    // A line that wraps could not be drawn over.
    this.write(`\r${(detail ? `${line}, ${detail}` : line).slice(0, this.columns - 1)}\x1b[K`);
    this.drawnAt = Date.now();
    this.isShown = true;
  }
}
