/** The command's two streams, and its Ctrl-C. */
import type { Control } from '../commands/shared/options.js';
import { kebab, withFlags } from '../schema/command-line.js';
import type { Progress } from '../schema/options.js';
import { Bar } from './bar.js';
import { ProgressLog } from './progress-log.js';

export interface Streams {
  readonly stdout: { write(text: string, done?: (error?: Error | null) => void): unknown };
  readonly stderr: { write(text: string): unknown; readonly isTTY?: boolean; readonly columns?: number };
}

/** The library names an option in backticks. Here that becomes its flag; any other text in backticks stays. */
function inFlags(message: string, known: ReadonlySet<string>): string {
  const spelt = (name: string): string | undefined =>
    name === 'level' ? '--quick or --thorough' : known.has(name) ? kebab(name) : undefined;
  return withFlags(message, spelt);
}

const SIGNALS = ['SIGINT', 'SIGTERM'];

export class Terminal {
  /** The options that have a flag. They are known once a command has been named. */
  flags: ReadonlySet<string> = new Set();
  private bar: Bar | ProgressLog | undefined;
  private readonly stop = new AbortController();
  private readonly interrupt = (): void => this.stop.abort();
  /** Warnings about a result wait until it is printed, so that a long table does not push them out of sight. */
  private held: string[] | undefined;

  constructor(private readonly streams: Streams) {}

  say(kind: 'error' | 'warning' | 'note', message: string): void {
    this.bar?.clear();
    this.streams.stderr.write(`${kind}: ${inFlags(message, this.flags).replace(/\p{Cc}/gu, ' ')}\n`);
  }

  /** To standard output, for as long as someone reads it. */
  async print(pieces: Iterable<string>): Promise<void> {
    this.endProgress();
    for (const piece of pieces) if (await new Promise((resume) => this.streams.stdout.write(piece, resume))) return;
  }

  /** The bar shows only on a terminal. Elsewhere, as in CI, work that tells its details gets a line now and then. */
  show(progress: Progress): void {
    const { stderr } = this.streams;
    const write = (text: string): unknown => stderr.write(text);
    if (stderr.isTTY) this.bar ??= new Bar(write, stderr.columns || 80);
    else if (progress.detail) this.bar ??= new ProgressLog(write);
    this.bar?.update(progress);
    if (progress.done === 1) this.held ??= [];
  }

  /**
   * What a command needs to report here. Ctrl-C ends the process at once, unless there is something to save or to end:
   * then, from the activity `stoppable` on, it stops the command.
   */
  control(stoppable?: string): Required<Control> {
    return {
      signal: this.stop.signal,
      onWarning: (message) => (this.held ? this.held.push(message) : this.say('warning', message)),
      onNote: (message) => this.say('note', message),
      onProgress: (progress) => {
        if (progress.activity === stoppable) {
          stoppable = undefined;
          for (const signal of SIGNALS) process.on(signal, this.interrupt);
        } else if (progress.activity === 'done') this.releaseSignals();
        this.show(progress);
      },
    };
  }

  close(): void {
    this.endProgress();
    this.releaseSignals();
    for (const message of this.held?.splice(0) ?? []) this.say('warning', message);
  }

  private endProgress(): void {
    this.bar?.end();
    this.bar = undefined;
  }

  private releaseSignals(): void {
    for (const signal of SIGNALS) process.off(signal, this.interrupt);
  }
}
