/** From the rate, start and time flags to what the library takes. */
import { engines } from '../experiment/engines.js';
import type { PointOptions } from '../experiment/study.js';
import { fail, invalidParameter, orThrow } from '../model/errors.js';
import { DEFAULT_MU } from '../model/model.js';
import { scheduleOf, tidy } from '../model/schedule.js';
import { DEFAULT_RHO0 } from '../model/start.js';
import { drawSeed } from '../random/stream.js';
import type { Flags } from './flags.js';
import { say } from './messages.js';
import { orderedValues } from './values.js';

const MOST_POINTS = 1e6;

/** The values of each order from 1 to the highest given. An order left out has none. */
export function rateAxes({ lambda, lambdaDelta, lambdaOrder = [] }: Flags): (number[] | undefined)[] {
  const axes = [lambda, lambdaDelta].map((values) => (values === undefined ? undefined : [values].flat()));
  for (const [order, values] of lambdaOrder.map((text) => orderedValues(text))) {
    if (axes[order - 1])
      fail(invalidParameter(`\`lambdaOrder\` gives the rate of order ${order} a second time; give it once`));
    axes[order - 1] = values;
  }
  return Array.from(axes.slice(0, axes.findLastIndex(Boolean) + 1));
}

/** Every combination, with λ changing fastest and ρ0 slowest; and the order D. */
export function pointsOf(flags: Flags): { points: PointOptions[]; order: number } {
  const { beta, infected } = flags;
  const axes = rateAxes(flags).map((values) => values ?? [0]);
  if (beta && axes.length > 0)
    fail(invalidParameter('give raw rates with `beta` or rescaled ones such as `lambda`, not both'));
  if (!beta && axes.length === 0)
    fail(invalidParameter('no rate of infection is given; give `lambda`, `lambdaDelta`, `lambdaOrder` or `beta`'));
  const starts = [flags.rho0].flat();
  if (axes.reduce((count, { length }) => count * length, starts.length) > MOST_POINTS)
    fail(invalidParameter('the grid has over a million points; use shorter ranges'));
  const combinations = axes.reduce<number[][]>(
    (lower, values) => values.flatMap((value) => lower.map((rates) => [...rates, value])),
    [[]],
  );
  const points = starts.flatMap((rho0) =>
    combinations.map((lambdas) => ({ ...(beta ? { beta } : { lambdas }), rho0, infected })),
  );
  return { points, order: beta?.length ?? axes.length };
}

/** The flags with the defaults of time and execution filled in, so that a result can record them. */
export function withDefaults(flags: Flags, defaultRuns: number) {
  const { engine = 'gillespie', mu = DEFAULT_MU, runs = defaultRuns, seed = drawSeed() } = flags;
  const { tMax, window } = orThrow(scheduleOf(flags, mu, engines[engine].clock));
  if (engine === 'discrete' && ![tMax, window, flags.dt ?? 0].every(Number.isInteger)) {
    say(
      'warning',
      'discrete time moves in whole steps, so a time between two steps gives the state after the earlier one',
    );
  }
  return {
    ...flags,
    engine,
    mu,
    runs,
    seed,
    tMax,
    window,
    rho0: flags.rho0 ?? (flags.infected ? undefined : DEFAULT_RHO0),
  };
}

/** The grid of ρ(t) when none is asked for: close at first, where ρ moves fastest, and coarser when the runs are many. */
export function defaultTimes(tMax: number, samples: number, wholeSteps: boolean): number[] {
  const intervals = Math.max(1, Math.min(100, Math.floor(20_000 / samples)));
  const times = Array.from({ length: intervals }, (_, i) =>
    (wholeSteps ? Math.floor : tidy)(tMax * (i / intervals) ** 2),
  );
  return [...new Set([...times, tMax])];
}
