/** What `run` and `sweep` share: from options to a job, and from its runs to a result. */
import { host } from '#host';
import { engines } from '../experiment/engines.js';
import { outlineOf } from '../experiment/outline.js';
import { type Shard, WHOLE } from '../experiment/shards.js';
import { DEFAULT_RUNS, type Study, studyOf } from '../experiment/study.js';
import { calculator, type Method } from '../meanfield/methods.js';
import { fail, invalidParameter, orThrow } from '../model/errors.js';
import type { TimeOptions } from '../run/schedule.js';
import type { ObservationOptions } from '../run/simulation.js';
import { forEach, type Work } from '../run/work.js';
import { assemble, type Header, type Part } from '../store/parts.js';
import type { Forecast, RunResult, SweepResult } from '../store/results.js';
import { EXECUTION, type Kinds, method, SERIES, WINDOWED_RUNS } from './accept.js';
import type { Context } from './context.js';
import { withDiagnostics } from './diagnostics.js';
import { envelopeOf } from './envelope.js';
import { gather } from './gather.js';
import * as is from './kinds.js';
import type { EventOptions } from './logging.js';
import type { ClockOptions, Execution, Grid, StructureOptions } from './options.js';
import { ratesOf, warnOfRoundedStarts } from './points.js';
import { defaultTimes, withDefaults } from './schedule.js';
import { systemOf, withRuleTable } from './system.js';

export interface JobOptions extends StructureOptions, ClockOptions, TimeOptions, ObservationOptions, Execution {
  /** Independent runs at each point. Default 20. */
  readonly runs?: number;
  /** A refined theory to give beside each estimate. Mean field is always there. */
  readonly method?: Method;
  /** The path of a file that saves finished runs. The same call again resumes, with the file's seed if none is given. */
  readonly checkpoint?: string;
  /** If a job without a checkpoint is stopped, save its runs to a temporary one, which the failure names. Default false. */
  readonly rescue?: boolean;
}

export interface ShardOption {
  /** Do only the runs whose number leaves `index` when divided by `count`, and give them for `merge`. Also as `'0/4'`. */
  readonly shard: Shard | `${number}/${number}`;
}

export const SIMULATION = {
  ...WINDOWED_RUNS,
  ...SERIES,
  quasiStationary: is.flag,
  nodeShares: is.flag,
  method,
};
export const LONG_JOB = { ...EXECUTION, checkpoint: is.path, rescue: is.flag, shard: is.shard };

export type Accepted = JobOptions & Grid & EventOptions & { readonly shard?: Shard; readonly independent?: boolean };

export interface Question {
  readonly command: Header['command'];
  /** The options that decide the numbers. */
  readonly parameters: Kinds;
}

export interface Job {
  readonly study: Study;
  readonly header: Header;
}

function* forecastsFor({ source, points, engine, seed }: Study, method: Method): Work<Forecast[]> {
  const calculate = calculator(source, { method, clock: engines[engine].clock, seed });
  const known = new Map<string, Forecast['fixedPoints']>();
  return yield* forEach(points, function* ({ rates, rho0 }) {
    const calculation = orThrow(calculate(rates));
    const fixedPoints = known.get(ratesOf(rates).join()) ?? (yield* calculation.fixedPoints());
    known.set(ratesOf(rates).join(), fixedPoints);
    const finalSize = calculation.finalSize && { finalSize: yield* calculation.finalSize(rho0) };
    return { method, rho: yield* calculation.stationaryDensity(rho0), fixedPoints, ...finalSize };
  });
}

const hasForecasts = ({ method = 'mean-field' }: Accepted): boolean => method !== 'mean-field';

/** All that can be checked and known before the first run. */
export async function prepare(
  { command, parameters }: Question,
  given: Accepted,
  context: Context,
  isHere = true,
): Promise<Job> {
  const options = withDefaults(await withRuleTable(given, context), DEFAULT_RUNS, context);
  const { structure, method = 'mean-field', engine } = options;
  const { points, loaded, recorded } = await systemOf(options, context);
  // Looking at a run changes how its random stream is used, so a program's own `structure` is looked at only on request.
  const hasCurve = command === 'run' && !structure;
  const times = options.times ?? (hasCurve ? defaultTimes(options, options.runs, engine === 'discrete') : []);
  const study = orThrow(studyOf({ ...options, structure: loaded.source, points, times }));
  warnOfRoundedStarts(study.source, points, context);
  if (method === (engine === 'discrete' ? 'group' : 'discrete-map'))
    context.warn(
      `\`method\` ${method} is for the other clock than that of \`engine\` ${engine}, so the two differ by the time step too`,
    );
  const shortage = isHere && context.isGuarded && (await host.threads()).studyShortage(study, await context.memory());
  if (shortage) fail(shortage);
  const forecasts = hasForecasts(options) ? await context.perform('solving', forecastsFor(study, method)) : [];
  const envelope = envelopeOf(command, parameters, { ...options, ...recorded }, loaded);
  const header = {
    ...envelope,
    warnings: context.warnings,
    outline: outlineOf(study),
    forecasts,
    shard: options.shard ?? WHOLE,
  };
  return { study, header };
}

/** A resumed job keeps the passes that it began with, whatever a later release would plan. */
function resumed({ study, header }: Job, saved: Header): Job {
  const { passes } = saved.outline;
  const work = Math.max(...study.passes.slice(0, 1000).map((pass) => pass.work));
  const schedule = { ...study.schedule, times: saved.outline.times };
  return {
    study: { ...study, schedule, passes: passes.map((points) => ({ points, work })) },
    header: { ...header, outline: saved.outline },
  };
}

/** The result; or for a shard, its part. */
export async function carryOut(
  question: Question,
  options: Accepted,
  context: Context,
): Promise<RunResult | SweepResult | Part> {
  const { shard } = options;
  const log = options.events === undefined ? options.onEvent && 'onEvent' : 'events';
  if (log && (options.checkpoint ?? shard))
    fail(
      invalidParameter(
        `an event log cannot be resumed or merged; leave out \`${log}\`, or \`checkpoint\` and \`shard\``,
      ),
    );
  const checkpoint =
    options.checkpoint === undefined ? undefined : await (await host.checkpoints()).Checkpoint.open(options.checkpoint);
  try {
    const seed = options.seed ?? checkpoint?.saved?.seed ?? undefined;
    if (shard && seed === undefined) fail(invalidParameter('all shards of a job need the same `seed`; give one'));
    const [preparing, running] = context.split([Number(hasForecasts(options)), 2]);
    let job = await prepare(question, { ...options, seed }, preparing);
    checkpoint?.begin(job.header, {
      warn: (message) => context.caution(message),
      note: (message) => context.note(message),
    });
    if (checkpoint?.saved) job = resumed(job, checkpoint.saved);
    const records = await gather(job.study, job.header, options, running, checkpoint);
    return context.finish(shard ? { ...job.header, records } : withDiagnostics(await assemble(job.header, records)));
  } finally {
    checkpoint?.close();
  }
}
