/** From the options for rates and starts to the points of a study. */
import * as E from 'fp-ts/lib/Either.js';
import { attempt, unless, type Validated, orThrow, fail, invalidParameter } from '../../model/errors.js';
import { MODEL, mu, nodeShares, RUNS, SERIES, start, QUASI_STATIONARY } from '../../schema/options.js';
import { POINT, STRUCTURE, type Grid, type Point, type RescaledRates } from './options.js';
import { simplexName } from '../../complex/complex.js';
import type { PointOptions } from '../../study/study.js';
import { DEFAULT_MU } from '../../model/model.js';
import { degreesOf, type Source } from '../../engine/source.js';
import { actualShare } from '../../engine/start.js';
import { accept } from './accept.js';
import type { Context } from './context.js';
import { orderedGridIn } from '../../schema/numbers.js';

type Values = number | readonly number[];
type Accepted = Omit<Grid, keyof Point> & Point<Values> & { readonly mu?: number };
type Axes = (readonly number[] | undefined)[];

const MOST_POINTS = 1e6;

const refuse = (message: string): never => fail(invalidParameter(message));

const optionOf = (order: number): string => ['`lambda`', '`lambdaDelta`'][order - 1] ?? `\`lambdaOrder\` ${order}`;

/** The values of each order from 1 to the highest given. An order left out has none. */
export function rateAxes({ lambda, lambdaDelta, lambdaOrder = [], lambdas }: RescaledRates<Values>): Axes {
  const axes: Axes = [lambda, lambdaDelta].map((values) =>
    values === undefined || values === null ? undefined : [values].flat(),
  );
  for (const entry of lambdaOrder as readonly string[]) {
    const [order = 0, values] = orderedGridIn(entry) ?? [];
    if (axes[order - 1]) refuse(`\`lambdaOrder\` gives the rate of order ${order} a second time; give it once`);
    axes[order - 1] = values;
  }
  lambdas?.forEach((value, i) => {
    if (axes[i]?.some((other) => other !== value))
      refuse(
        `\`lambdas\` has ${value} for order ${i + 1}, and ${optionOf(i + 1)} is ${String(axes[i])}; give one of them`,
      );
    axes[i] = [value];
  });
  // A result has `lambdaDelta: 0` beside `lambdas: [λ]`, and means the same by both.
  const counts = (values: Axes[number], i: number): boolean =>
    !!values && (!lambdas || i < lambdas.length || values.some(Boolean));
  return Array.from(axes.slice(0, axes.findLastIndex(counts) + 1));
}

export const hasRates = (options: Point<Values>): boolean =>
  (options.lambdas ?? options.beta ?? options.betaAll) !== undefined || rateAxes(options).length > 0;

function gridOf(options: Accepted, axes = rateAxes(options)): PointOptions[] {
  const { beta, betaAll, infected } = options;
  if (betaAll !== undefined) {
    if (beta || axes.length > 0)
      refuse('`betaAll` is the rate of every order; leave out `beta` and rescaled rates such as `lambda`');
    return [options.rho0]
      .flat()
      .flatMap((rho0) => [betaAll].flat().map((rate) => ({ beta: [], betaAll: rate, rho0, infected })));
  }
  if (beta && axes.length > 0) refuse('give raw rates with `beta` or rescaled ones such as `lambda`, not both');
  if (!beta && !options.lambdas && axes.length === 0)
    refuse('no rate of infection is given; give `lambda`, `lambdaDelta`, `lambdaOrder` or `beta`');
  const starts = [options.rho0].flat();
  if (axes.reduce((count, values) => count * (values?.length ?? 1), starts.length) > MOST_POINTS)
    refuse('the grid has over a million points; use shorter ranges');
  const combinations = axes.reduce<number[][]>(
    (lower, values = [0]) => values.flatMap((value) => lower.map((rates) => [...rates, value])),
    [[]],
  );
  return starts.flatMap((rho0) =>
    combinations.map((lambdas) => ({ ...(beta ? { beta } : { lambdas }), rho0, infected })),
  );
}

/** These hold for a whole sweep. A point may repeat them, as one made from a run's options does. */
const COMMON = { ...STRUCTURE, ...RUNS, ...SERIES, mu, ...MODEL, ...QUASI_STATIONARY, nodeShares, start };

function listed(options: Accepted, context: Context): PointOptions[] {
  const { points = [], lambdas, beta, betaAll, rho0, infected } = options;
  const shared = rateAxes({ ...options, lambdas: undefined });
  if (Array.isArray(rho0) || Array.isArray(betaAll) || shared.some((values) => Number(values?.length) > 1))
    refuse('beside `points`, a rate or `rho0` is one number for all of them; give axes or `points`, not both');
  const used = new Set<string>();
  const all = points.map((given) => {
    const point: Point & Record<string, unknown> = orThrow(
      accept('a point', given, { ...POINT, ...COMMON }, (message) => context.warn(message)),
    );
    const whole: Record<string, unknown> = { mu: DEFAULT_MU, engine: RUNS.engine.default, ...options };
    const differs = (name: string): boolean =>
      name in point &&
      point[name] !== whole[name] &&
      (name === 'structure' || String(point[name]) !== String(whole[name] ?? false));
    const stray = Object.keys(COMMON).find(differs);
    if (stray)
      refuse(`a point has its own \`${stray}\`, but that is one for the whole sweep; make a sweep for each value`);

    const hasOwn = hasRates(point);
    if (!hasOwn) used.add('lambdas').add('beta').add('betaAll');
    const rates = hasOwn ? point : { lambdas, beta, betaAll };
    const axes = rateAxes(rates);
    for (const [i, values] of (hasOwn && (point.beta ?? point.betaAll) !== undefined ? [] : shared).entries()) {
      if (values && !axes[i]) used.add(['lambda', 'lambdaDelta'][i] ?? 'lambdaOrder');
      axes[i] ??= values;
    }
    const hasStart = (point.rho0 ?? point.infected) !== undefined;
    if (!hasStart) used.add('rho0').add('infected');
    return gridOf(
      { ...rates, ...(hasStart ? { rho0: point.rho0, infected: point.infected } : { rho0, infected }) },
      Array.from(axes),
    )[0];
  });
  const names = Object.keys(POINT) as (keyof Point)[];
  if (all.length > 0)
    context.warnIfUnused(
      options,
      names.filter((name) => !used.has(name)),
      'where every point has its own',
    );
  return all;
}

/** As they were given: raw or rescaled. */
export const ratesOf = (point: PointOptions): readonly number[] => ('beta' in point ? point.beta : point.lambdas);

/** The points, and the highest order D that any of them has. With `betaAll` that is infinite, and `spreadOver` gives the rates. */
export function pointsOf(
  accepted: Grid & { readonly mu?: number },
  context: Context,
): { points: PointOptions[]; order: number } {
  const options = accepted as Accepted;
  const points = options.points ? listed(options, context) : gridOf(options);
  if (points.length === 0) refuse('`points` is empty, and a sweep needs at least one point');
  return {
    points,
    order: points.reduce((most, point) => Math.max(most, 'betaAll' in point ? Infinity : ratesOf(point).length), 1),
  };
}

/** The rescaled rates of one point. */
export const singleRates = (options: RescaledRates): Validated<number[]> =>
  E.flatMap(
    attempt(() => rateAxes(options)),
    (axes) =>
      unless(
        [
          axes.some((values) => Number(values?.length) > 1) &&
            '`lambdaOrder` must give one number for each order; lists and ranges are for sweep',
        ],
        () => axes.map((values) => values?.[0] ?? 0),
      ),
  );

/** For the commands that take one point. */
export const checkSingle = (options: RescaledRates): void => void orThrow(singleRates(options));

/** A rescaled rate for an order with no simplex is an error. A raw one has a meaning, but hardly the intended one. */
export function unusedRates(source: Source, points: readonly PointOptions[]): string[] {
  const orders = new Set(
    points.flatMap((point) => ('beta' in point ? point.beta.flatMap((rate, i) => (rate > 0 ? i + 1 : [])) : [])),
  );
  return [...orders]
    .filter((order) => degreesOf(source)(order) === 0)
    .map((order) => {
      const isCut = source.kind === 'complex' && source.simplices.length < order;
      const why = isCut ? `; it was built up to order ${source.simplices.length}, and \`order\` raises that` : '';
      return `\`beta\` lists one rate for each order, and that of order ${order} acts on nothing, since the structure has no ${simplexName(order)}${why}`;
    });
}

export const warnOfUnusedRates = (source: Source, points: readonly PointOptions[], context: Context): void =>
  unusedRates(source, points).forEach((message) => context.warn(message));

/** Rounding to whole nodes is worth a word when it moves the start by more than this share of itself. */
const NOTABLE_ROUNDING = 0.02;

export function warnOfRoundedStarts({ nodes }: Source, points: readonly PointOptions[], context: Context): void {
  const starts = new Set(points.flatMap(({ rho0 }) => rho0 ?? []));
  const moved = [...starts].filter((rho0) => Math.abs(actualShare(rho0, nodes) - rho0) > NOTABLE_ROUNDING * rho0);
  if (moved.length === 0) return;
  const actual = actualShare(moved[0], nodes);
  const others = moved.length > 1 ? `; ${moved.length - 1} more of its values are rounded too` : '';
  context.warn(
    `\`rho0\` ${moved[0]} of ${nodes} nodes is no whole number, so the runs start from ${Math.round(actual * nodes)} of them, ρ = ${Number(actual.toPrecision(3))}${others}`,
  );
}

export function warnOfUnusedPlacement(
  options: { readonly start?: string; readonly infected?: unknown; readonly startStates?: unknown },
  source: Source,
  context: Context,
): void {
  if (options.start === 'random') return;
  if (options.infected ?? options.startStates)
    context.warnIfUnused(options, ['start'], 'where the infected nodes are named');
  else if (source.kind === 'well-mixed')
    context.warnIfUnused(options, ['start'], 'on a well-mixed system, whose nodes are all alike');
  else if (options.start === 'hubs' && source.kind === 'random' && source.shape?.regular)
    context.warnIfUnused(options, ['start'], 'on a regular complex, whose nodes all have the same degrees');
}
