/** Runs checks on simulators. */
import type { CheckRow } from '../src/index.js';
import { caseOf } from './cases.js';
import { type Finding, type Level, passes, workOf } from './check.js';
import { diagnose, type Diagnosis, type Symptom } from './diagnosis.js';
import { ask, type Reply, type Request, SimulatorError, Skip } from './simulator.js';
import { FALSE_ALARM_RATE } from './statistics.js';
import { hash } from './structures.js';
import { type Choice, effortOf, type Task } from './tasks.js';

const SAMPLES: Readonly<Record<Level, number>> = { quick: 0.1, default: 1, thorough: 10 };

export interface SuiteOptions extends Choice {
  /** Default: drawn, and reported. */
  readonly seed?: number;
  /** A factor on all sample sizes, beyond that of the level. Tolerances follow. Default 1. */
  readonly effort?: number;
  /** The flags that make `simplicial verify` use the same simulators, for the commands that replay a row. */
  readonly replayFlags?: string;
}

export interface Row extends CheckRow {
  readonly fault?: SimulatorError['kind'];
  /** If the row measures one of the paper's main results, its name. */
  readonly quantity?: string;
}

export interface Report {
  /** Whether every row passed. */
  readonly passed: boolean;
  /** The seed from which all was drawn. */
  readonly seed: number;
  /** The size of the samples. */
  readonly level: Level;
  /** The chance that right simulators fail any row. */
  readonly falseAlarmRate: number;
  /** The failed rows, by their likely causes. The most basic comes first. */
  readonly causes: readonly Diagnosis[];
  /** The rows. */
  readonly checks: readonly Row[];
  /** What was not tested, and why. */
  readonly skipped: readonly { readonly id: string; readonly reason: string }[];
}

export type Settings = Required<Pick<SuiteOptions, 'level' | 'seed' | 'effort'>> & Pick<SuiteOptions, 'replayFlags'>;

export const settingsOf = ({
  level = 'default',
  seed = Math.floor(Math.random() * 2 ** 32),
  effort = 1,
  replayFlags,
}: SuiteOptions): Settings => ({ level, seed, effort, replayFlags });

/** The factor on the sample sizes of a task. */
export const effortOn = ({ check, simulator }: Task, { level, effort }: Settings): number =>
  SAMPLES[level] * effort * effortOf(check, simulator);

/** What came of one task. */
export interface Done {
  readonly id: string;
  readonly rows: readonly Row[];
  readonly symptoms: readonly Symptom[];
  /** Why it has no rows, if it has none. */
  readonly skipped?: string;
  readonly seconds: number;
  /** Of the requests that were answered. */
  readonly work: number;
}

const replayOf = (id: string | undefined, { level, seed, effort, replayFlags }: Settings): string =>
  [
    'simplicial verify',
    replayFlags,
    id && `--only ${id}`,
    `--seed ${seed}`,
    level !== 'default' && `--${level}`,
    effort !== 1 && `--effort ${effort}`,
  ]
    .filter(Boolean)
    .join(' ');

/** The row for a simulator that gave no usable answer; without an id, before any check began. */
export function faultRow(error: unknown, settings: Settings, id?: string): Row {
  if (!(error instanceof SimulatorError)) throw error;
  const blank = { expected: null, observed: null, tolerance: null, resolution: null };
  return {
    id: id ?? 'protocol',
    passed: false,
    claim: error.message,
    ...blank,
    replay: replayOf(id, settings),
    fault: error.kind,
  };
}

export const OVER_BUDGET = 'it does not fit the budget';

/** A task's rows depend only on its id and the settings, so it replays alone. It is given up if it needs over `mostWork`. */
export async function runTask(task: Task, settings: Settings, mostWork = Infinity): Promise<Done> {
  const { id, check, simulator } = task;
  const { clock, name } = simulator;
  const started = performance.now();
  let [requests, work] = [0, 0];
  let last: { request: Request; reply?: Reply } | undefined;
  const done = (rest: Partial<Done>): Done => ({
    id,
    rows: [],
    symptoms: [],
    work,
    seconds: (performance.now() - started) / 1000,
    ...rest,
  });
  const idOf = ({ part }: Finding): string => (part ? `${id}/${part}` : id);
  const rowOf = (finding: Finding): Row => {
    const { claim, expected, observed, tolerance, resolution, quantity } = finding;
    const row = { id: idOf(finding), passed: passes(finding), claim, expected, observed, tolerance, resolution };
    return { ...row, replay: replayOf(id, settings), ...(quantity && { quantity }) };
  };
  try {
    const findings = await check.run({
      clock,
      level: settings.level,
      supports: simulator.supports ?? {},
      effort: effortOn(task, settings),
      seed: hash(`${settings.seed} ${id}`),
      async simulate(asked) {
        const request = { window: 0, ...asked, seed: hash(`${settings.seed} ${id} ${requests++}`) };
        const more = workOf(request, request.runs, clock);
        if (work + more > mostWork) throw new Skip(OVER_BUDGET);
        last = { request };
        last.reply = await ask(simulator, request);
        work += more;
        return last.reply;
      },
    });
    const failed = findings.filter((finding) => !passes(finding));
    const lastCase = failed.length > 0 ? last && caseOf(last.request, clock, last.reply) : undefined;
    const symptoms = failed.map((finding) => ({
      ...{ row: idOf(finding), simulator: name },
      ...{ cause: finding.cause ?? 'unknown', case: finding.case ?? lastCase },
    }));
    return done({ rows: findings.map(rowOf), symptoms });
  } catch (error) {
    if (error instanceof Skip) return done({ skipped: error.message });
    if (error instanceof SimulatorError && error.kind === 'hang' && check.isLarge)
      return done({ skipped: 'too slow at this size: declare maxNodes, or allow more time' });
    const symptom = {
      row: id,
      simulator: name,
      cause: 'no-answer' as const,
      case: last && caseOf(last.request, clock),
    };
    return done({ rows: [faultRow(error, settings, id)], symptoms: [symptom] });
  }
}

/** `unfinished` says why the tasks that could have run, and are not among those done, did not. */
export function reportOf(
  tasks: readonly Pick<Task, 'id' | 'obstacle'>[],
  done: readonly Done[],
  { seed, level }: Settings,
  unfinished: string,
): Report {
  const byId = new Map(done.map((finished) => [finished.id, finished]));
  const checks = tasks.flatMap(({ id }) => byId.get(id)?.rows ?? []);
  const skipped = tasks
    .filter(({ id }) => !byId.get(id)?.rows.length)
    .map(({ id, obstacle }) => ({ id, reason: obstacle ?? byId.get(id)?.skipped ?? unfinished }));
  return {
    passed: checks.length > 0 && checks.every(({ passed }) => passed),
    seed,
    level,
    falseAlarmRate: FALSE_ALARM_RATE,
    causes: diagnose(tasks.flatMap(({ id }) => byId.get(id)?.symptoms ?? [])),
    checks,
    skipped,
  };
}
