/** What a command works in: who hears its warnings and its progress, who may stop it, and where its runs are done. */
import { platform } from '#platform';
import { watchInputs, rememberInputs, checkNotAmong } from '../../io/inputs.js';
import { attemptTask, type Effect, type Errors, fail, Failure, orThrow, refuse } from '../../model/errors.js';
import { groupBy } from '../../numerics/lists.js';
import type { Work } from '../../numerics/work.js';
import { described } from '../../schema/kinds.js';
import type { Options, Table } from '../../schema/option.js';
import { lengthinessOf } from '../../study/cost.js';
import { type Executor, INTERRUPTED, inThisThread, REPORT_EVERY, unitsOf } from '../../study/executor.js';
import type { Study } from '../../study/study.js';
import { acceptSome, warnOnce } from './accept.js';
import { nodeOnly } from './node-only.js';
import type { Execution } from './options.js';

interface Shared {
  readonly options: Execution;
  readonly executor: Executor | undefined;
  readonly warnings: string[];
  /** The files that the command has read. */
  readonly inputs: () => string[];
  done: number;
}

export class Context {
  private constructor(
    private readonly shared: Shared,
    /** The stretch of the whole command that this part covers. */
    private readonly from = 0,
    private readonly to = 1,
  ) {}

  /** Takes a command's options as they were passed. */
  static open<T extends Table>(who: string, given: unknown, table: T, executor?: Executor): [Options<T>, Context] {
    const [options, context] = Context.openToResolve(who, given, table, executor);
    if (options.faults) throw new Failure(options.faults);
    return [options, context];
  }

  /** The same for options that go straight to `resolve`, which reports their faults together with all others. */
  static openToResolve<T extends Table>(
    who: string,
    given: unknown,
    table: T,
    executor?: Executor,
  ): [Options<T> & { readonly faults?: Errors }, Context] {
    if (executor !== undefined && typeof executor !== 'function')
      refuse(`the second argument of ${who} must be an executor, such as threads(), not ${described(executor)}`);
    const early: string[] = [];
    const { options, faults } = orThrow(acceptSome(who, given, table, (message) => early.push(message)));
    const execution: Execution = options as object;
    const context = new Context({ options: execution, executor, warnings: [], inputs: watchInputs(), done: 0 });
    for (const message of early) context.warn(message);
    if (executor && execution.workers !== undefined) context.caution('`workers` has no effect beside an executor');
    for (const [needed, entries] of groupBy(Object.entries(table), ([, { unusedWithout }]) => unusedWithout))
      if (needed && !options[needed])
        context.warnIfUnused(
          options,
          entries.map(([name]) => name),
          `without \`${needed}\``,
        );
    context.checkSignal();
    return [{ ...options, ...(faults && { faults }) }, context];
  }

  /** Those that belong to the result. */
  get warnings(): readonly string[] {
    return [...this.shared.warnings];
  }

  get hasReadFiles(): boolean {
    return this.shared.inputs().length > 0;
  }

  /** A warning about this call, and not about its result. */
  caution(message: string): void {
    (this.shared.options.onWarning ?? warnOnce)(message);
  }

  warn(message: string): void {
    if (this.shared.warnings.includes(message)) return;
    this.shared.warnings.push(message);
    this.caution(message);
  }

  /** Says of those options that were given that they have no effect, and why. */
  warnIfUnused<Given extends object>(options: Given, names: readonly (keyof Given & string)[], reason: string): void {
    const given = names.filter((name) => options[name] !== undefined && options[name] !== false);
    if (given.length > 0)
      this.warn(
        `${given.map((name) => `\`${name}\``).join(' and ')} ${given.length > 1 ? 'have' : 'has'} no effect ${reason}`,
      );
  }

  note(message: string): void {
    this.shared.options.onNote?.(message);
  }

  /** Ends the command. Warnings that only the result could show are in its fields, and go to nobody unasked. */
  finish<Result extends { readonly warnings?: readonly string[] }>(result: Result): Result {
    for (const message of result.warnings ?? [])
      if (!this.shared.warnings.includes(message)) this.shared.options.onWarning?.(message);
    rememberInputs(result, this.shared.inputs());
    this.report(1, 'done');
    return result;
  }

  /** Refuses to write a file that the command has read. */
  checkOutput(option: string, path: string): void {
    checkNotAmong(this.shared.inputs(), option, path);
  }

  checkSignal(): void {
    if (this.shared.options.signal?.aborted) fail(INTERRUPTED);
  }

  report(share: number, activity: string, detail?: string): void {
    const { shared, from, to } = this;
    shared.done = Math.max(shared.done, share >= 1 ? to : from + (to - from) * share || from);
    shared.options.onProgress?.({ done: shared.done, activity, ...(detail && { detail }) });
  }

  /** For a look ahead, whose warnings the real work will repeat if they apply. */
  silent(): Context {
    const options = { ...this.shared.options, onWarning() {}, onProgress: undefined };
    return new Context({ ...this.shared, options, warnings: [] });
  }

  part(from: number, to: number): Context {
    const length = this.to - this.from;
    return new Context(this.shared, this.from + from * length, this.from + to * length);
  }

  /** One part for each cost, in turn. */
  split(costs: readonly number[]): Context[] {
    const total = costs.reduce((sum, cost) => sum + cost, 0) || 1;
    let spent = 0;
    return costs.map((cost) => this.part(spent / total, (spent += cost) / total));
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

  async memory(): Promise<number> {
    return Number(
      this.shared.options.memory ??
        (platform.isNode ? (await import('#node/study/machine.js')).availableMemory() : Infinity),
    );
  }

  /** Warns of a study that takes very long. Refuses one that would never end, or that is too large for this machine, if the caller has said how much of it to use. */
  checkCost(study: Study): Effect<null> {
    const { workers, memory } = this.shared.options;
    return attemptTask(async () => {
      const lengthiness = lengthinessOf(study);
      if (lengthiness?.isEndless) refuse(lengthiness.message);
      if (lengthiness) this.caution(lengthiness.message);
      const shortage =
        (workers ?? memory) !== undefined && (await nodeOnly.threads()).studyShortage(study, await this.memory());
      return shortage ? fail(shortage) : null;
    });
  }

  private async chosenExecutor(): Promise<Executor> {
    const { executor, options } = this.shared;
    if (executor || options.workers === undefined) return executor ?? inThisThread;
    return (await nodeOnly.threads()).threads({
      workers: options.workers === 'all' ? undefined : options.workers,
      memory: await this.memory(),
    });
  }

  /** Carries one job out as this part of the command. */
  executor(activity: string, own?: Executor): Executor {
    return (job) => async () => {
      const total = unitsOf(job).length;
      let done = 0;
      const executor = own ?? (await this.chosenExecutor());
      this.report(0, activity);
      return executor({
        ...job,
        signal: this.shared.options.signal,
        onRecords: (records) => {
          job.onRecords(records);
          this.report((done += records.length) / total, activity);
        },
      })();
    };
  }
}
