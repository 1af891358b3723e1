/** The defaults of time and sampling, filled in so that a result can record them. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { variantOn } from '../../engine/classes.js';
import { isEndless, scheduleOf, type TimeOptions, USUAL_LIFETIMES } from '../../engine/schedule.js';
import { extentOfSource, type Source } from '../../engine/source.js';
import { DEFAULT_RHO0 } from '../../engine/start.js';
import { fieldOf, rescaled } from '../../meanfield/field.js';
import { paceOf } from '../../meanfield/general.js';
import { settlingTimeOf } from '../../meanfield/settling.js';
import { orThrow } from '../../model/errors.js';
import { DEFAULT_MU, reactionsOf, recoveryRateOf } from '../../model/model.js';
import { endsByItself, type ModelOptions, presetOf, shapeOf } from '../../model/presets.js';
import { tidy } from '../../numerics/lists.js';
import { drawSeed } from '../../numerics/random/stream.js';
import { RUNS } from '../../schema/options.js';
import { type EngineName, engines } from '../../study/engines.js';
import { dynamicsOf, type PointOptions, sharesAtFirst } from '../../study/study.js';
import type { Context } from './context.js';
import type { ClockOptions, Grid } from './options.js';
import type { Loaded } from './structure.js';

type Timed = ClockOptions &
  TimeOptions &
  Pick<Grid, 'rho0' | 'infected' | 'initial' | 'points'> & {
    readonly runs?: number;
    readonly startStates?: unknown;
    readonly timeOrder?: unknown;
    readonly quasiStationary?: boolean;
  };

/** The start of an onset, and of a loop. */
export const smallSeed = (nodes: number): number => Math.max(0.01, 1 / nodes);

export function withDefaults<Options extends Timed>(options: Options, defaultRuns: number, context: Context) {
  const { engine = RUNS.engine.default, runs = defaultRuns, seed = drawSeed(), dt, times = [] } = options;
  const mu = recoveryRateOf(options);
  const hasStart =
    (options.infected ?? options.initial ?? options.points ?? options.startStates) ||
    shapeOf(presetOf(options)).seedState < 0;
  const rho0 = (options.rho0 ?? (hasStart ? undefined : DEFAULT_RHO0)) as Options['rho0'];
  return pipe(
    scheduleOf(options, mu, engines[engine].clock, !endsByItself(options)),
    E.map(({ tMax, window }) => {
      if (engine === 'discrete' && ![tMax, window, dt ?? 0, ...times].every(Number.isInteger))
        context.warn(
          'discrete time moves in whole steps, so a time between two steps gives the state after the earlier one',
        );
      if (dt !== undefined && times.length > 0) context.warn('`times` has no effect beside `dt`');
      return { ...options, engine, mu, runs, seed, tMax, window, rho0 };
    }),
  );
}

/** By default the points of one run may cost so many nodes times lifetimes, which is a second or two. */
const AFFORDABLE = 5e7;

/** A quasi-stationary run may cost as much as so many plain ones, of no fewer nodes than these. */
const COPIES = { runs: 50, nodes: 100 };

/** The default length where slow reactions need more than the usual one, unless that costs too much. The result is then marked as a transient. */
export function lengthToSettle(
  source: Source,
  options: Timed & { readonly mu: number; readonly engine: EngineName },
  points: readonly PointOptions[],
): number | undefined {
  const { mu, engine, quasiStationary } = options;
  const { clock } = engines[engine];
  const variant = variantOn(source, options);
  if (E.isLeft(variant) || endsByItself(options)) return undefined;
  const timeAt = (point: PointOptions): number => {
    const { rho0, initial } = sharesAtFirst(shapeOf(variant.right), point, source.nodes);
    const rates = dynamicsOf(point, mu, variant.right);
    const isValid = E.isRight(reactionsOf(rates, extentOfSource(source), clock)) && rho0 >= 0 && rho0 <= 1;
    return isValid ? settlingTimeOf({ ...fieldOf(source, rates, clock), initial }, rho0, source.nodes) : 0;
  };
  const hasSlowReactions = variant.right.declared ?? variant.right.rates;
  const length = Math.ceil(
    2 * (hasSlowReactions ? points.reduce((most, point) => Math.max(most, timeAt(point)), 0) : 0),
  );
  const lifetimes = length * (mu || DEFAULT_MU);
  const nodes = quasiStationary ? COPIES.runs * Math.max(COPIES.nodes, source.nodes) : source.nodes;
  return lifetimes > USUAL_LIFETIMES && nodes * lifetimes * points.length <= AFFORDABLE ? length : undefined;
}

/** The defaults of a run's length and window that depend on its structure. On a complex that repeats itself they are whole periods. */
export function lengthsOn(
  { source, summary }: Loaded,
  given: Timed,
  { mu, engine }: { mu: number; engine: EngineName },
  points: readonly PointOptions[],
  context: Context,
) {
  const period = summary.timeline?.period;
  const least = given.tMax ?? lengthToSettle(source, { ...given, mu, engine }, points);
  if (endsByItself(given)) return {};
  const { tMax, window } = orThrow(scheduleOf({ ...given, period, least }, mu, engines[engine].clock));
  if (period && window > 0 && window % period > 0 && window < 10 * period && given.timeOrder !== 'static')
    context.warn(
      `ρ is averaged over ${window} windows, and the period has ${period}, so it depends on where the run ends; give \`tMax\` and \`window\` as whole periods, or \`window\` 0 for the state at the end`,
    );
  return { tMax, window };
}

/** Without recovery, the contagions set the pace of a declared model. */
export function paceOfDeclared(
  source: Source,
  options: ModelOptions & { readonly mu: number },
  point: PointOptions,
): number | undefined {
  if (options.reactions === undefined || options.mu > 0) return undefined;
  const reactions = E.flatMap(variantOn(source, options), (variant) =>
    reactionsOf(dynamicsOf(point, 0, variant), extentOfSource(source), 'continuous'),
  );
  return E.isRight(reactions) ? paceOf(rescaled(reactions.right, source, 1)).slowest : undefined;
}

export const FIRST_PERIODS = 2;

/**
 * The grid of ρ(t) when none is asked for: close at first, where ρ moves fastest, and coarser when the runs are many. On a complex that
 * repeats itself it is even, but its first periods get at least half of it, so that a day can be told from a night.
 */
export function defaultTimes(
  { tMax, mu, pace = mu || DEFAULT_MU, period }: { tMax: number; mu: number; pace?: number; period?: number },
  samples: number,
  wholeSteps: boolean,
): number[] {
  const intervals = Math.max(1, Math.min(period ? 1000 : 100, Math.floor(20_000 / samples)));
  const middle = Math.min(tMax / 2, FIRST_PERIODS * (period ?? 0));
  function timeAt(share: number): number {
    // An epidemic that runs to its end is mostly over within some 20 lifetimes, but may last a hundred times as long.
    if (isEndless(tMax, mu)) return (25 * share + 2000 * share ** 40) / pace;
    if (!period) return tMax * share ** 2;
    return share < 0.5 ? 2 * share * middle : middle + (2 * share - 1) * (tMax - middle);
  }
  const times = Array.from({ length: intervals }, (_, i) => (wholeSteps ? Math.floor : tidy)(timeAt(i / intervals)));
  return [...new Set(isEndless(tMax, mu) ? times.filter((time) => time <= tMax) : [...times, tMax])];
}
