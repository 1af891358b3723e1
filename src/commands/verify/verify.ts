/** Do the engines, or somebody's simulator, obey exact distributions and the paper's theory? */
import type { CommandSimulator } from '../../../verification/command.js';
import { faultRow, type Report, reportOf, settingsOf } from '../../../verification/suite.js';
import { type Task, tasksOf } from '../../../verification/tasks.js';
import { refuse } from '../../model/errors.js';
import { timed } from '../../report/timing.js';
import { argumentsOf, shellWord } from '../../schema/command-line.js';
import type { Envelope } from '../../schema/envelope.js';
import type { CheckList } from '../../schema/reports.js';
import { envelopeOf } from '../resolve/envelope.js';
import { Context } from '../shared/context.js';
import { OWN_SYSTEM, VERIFY, VERIFY_OPTIONS, type VerifyOptions } from './options.js';
import { type OwnSystem, ownSystemOf } from './own-system.js';
import { runTasks } from './run-tasks.js';

export type VerifyResult = Omit<Envelope<'verify'>, 'seed'> &
  Report & {
    /** Only in the report of a suite that was stopped, which never counts as passed. */
    readonly interrupted?: true;
  };

function open(who: string, given: VerifyOptions): [VerifyOptions, Context] {
  const [options, context] = Context.open(who, given, VERIFY_OPTIONS);
  const { engineCommand, engineTimeout = VERIFY_OPTIONS.engineTimeout.default } = options;
  const sources = (['simulators', 'engine', 'engineCommand'] as const).filter((name) => options[name] !== undefined);
  if (sources.length > 1) refuse(`give one of \`${sources.join('` and `')}\`, not both`);
  if (!(engineTimeout > 0)) refuse(`\`engineTimeout\` must be above 0, not ${engineTimeout}`);
  if (engineCommand?.trim() === '') refuse('`engineCommand` is empty; give the command that starts the simulator');
  return [options, context];
}

function chosenTasks(options: VerifyOptions, own: OwnSystem | undefined): Task[] {
  const tasks = tasksOf(options, own?.system).filter(
    ({ simulator }) => !options.engine || simulator.name.split('.')[0] === options.engine,
  );
  if (tasks.length === 0 && own && !options.only)
    refuse('on the discrete clock `beta` and `mu` are probabilities per step, and cannot exceed 1; lower them');
  if (tasks.length === 0 && options.engine) refuse('no check fits both `only` and `engine`; see them with `list`');
  return tasks;
}

/** Does something with the outside simulator that the options name, if they do, and ends it afterwards. */
async function withSimulator<A>(
  { engineCommand, engineTimeout, signal }: VerifyOptions,
  use: (simulators?: CommandSimulator[]) => Promise<A>,
): Promise<A> {
  if (engineCommand === undefined) return use();
  const simulator = await (
    await import('../../../verification/command.js')
  ).commandSimulator(engineCommand, engineTimeout, signal);
  return use([simulator]).finally(simulator.close);
}

/** The flags that name the simulator and the system. The seed of a random complex is that of the suite. */
function flagsFor({ engineCommand, replayFlags, ...options }: VerifyOptions, own: OwnSystem | undefined): string {
  const system =
    own && argumentsOf(envelopeOf('verify', OWN_SYSTEM, options, own.loaded).parameters, OWN_SYSTEM).map(shellWord);
  const simulator = replayFlags ?? (engineCommand && `--engine-command ${shellWord(engineCommand)}`);
  return [simulator, ...(system ?? [])].filter(Boolean).join(' ');
}

/**
 * Runs the suite; or given a structure and rates, the checks of that system. A right simulator fails with a chance of
 * 10⁻³ at most, under any seed.
 */
export async function verify(given: VerifyOptions = {}): Promise<VerifyResult> {
  const started = performance.now();
  const [asked, context] = open('verify', given);
  const options = { ...asked, seed: settingsOf(asked).seed };
  const own = await ownSystemOf(options, context);
  const settings = settingsOf({ ...options, replayFlags: flagsFor(options, own) });
  context.meter.report(0, 'starting');
  const { tasks, done, unfinished } = await withSimulator(options, async (simulators) => {
    const all = { ...options, simulators: simulators ?? options.simulators };
    const tasks = chosenTasks(all, own);
    return { tasks, ...(await runTasks(tasks, { ...all, settings, system: own?.system, started }, context)) };
  }).catch((error: unknown) => {
    context.meter.checkSignal();
    const row = faultRow(error, settings);
    const symptoms = [{ row: row.id, simulator: '', cause: 'no-answer' as const, case: undefined }];
    const done = [{ id: row.id, rows: [row], symptoms, seconds: 0, work: 0 }];
    return { tasks: [{ id: row.id, obstacle: undefined }], done, unfinished: '' };
  });
  if (!options.partial) context.meter.checkSignal();
  const report = reportOf(tasks, done, settings, unfinished);
  if (report.checks.length === 0 && !options.signal?.aborted)
    context.warnings.add('no check was carried out, so nothing has passed');
  const envelope = envelopeOf('verify', VERIFY, { ...options, level: settings.level }, own?.loaded);
  const stopped = options.signal?.aborted && { passed: false, interrupted: true as const };
  return timed(context.finish({ ...envelope, warnings: context.warnings.all, ...report, ...stopped }), {
    total: (performance.now() - started) / 1000,
    rows: new Map(done.flatMap(({ rows, seconds }) => rows.map(({ id }) => [id, seconds / rows.length] as const))),
  });
}

/** The checks that `verify` would run with these options, and those that it would skip. */
export async function listChecks(given: VerifyOptions = {}): Promise<CheckList> {
  const [options, context] = open('listChecks', given);
  context.warnings.ofUnused(
    { ...options, workers: options.workers === 'all' ? undefined : options.workers },
    ['seed', 'bail', 'workers', 'budget', 'effort'],
    'on a `list` of the checks',
  );
  if (options.level === 'thorough') context.warnings.ofUnused(options, ['level'], 'on a `list` of the checks');
  const own = await ownSystemOf(options, context);
  const tasks = await withSimulator(options, async (simulators) =>
    chosenTasks({ ...options, simulators: simulators ?? options.simulators }, own),
  ).catch((error: unknown) =>
    refuse(`\`engineCommand\` gave no description of itself: ${faultRow(error, settingsOf({})).claim}`),
  );
  const checks = tasks.map(({ id, check, obstacle }) => ({ id, claim: check.claim, skipped: obstacle ?? null }));
  return context.finish({ ...envelopeOf('verify', {}, {}), warnings: context.warnings.all, checks });
}
