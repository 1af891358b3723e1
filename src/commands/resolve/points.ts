/** From the options for rates and starts to the points of a study. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { simplexName } from '../../complex/complex.js';
import { sharesGiven } from '../../engine/first-state.js';
import { degreesOf, type Source } from '../../engine/source.js';
import { actualShare, countFor, type StartOptions } from '../../engine/start.js';
import {
  type Dynamics,
  withValues,
  highestOrderIn,
  hasAllValues,
  contagionsIn,
  ratesOfLine,
} from '../../model/dynamics.js';
import { ensure, refusal, unless, type Validated } from '../../model/errors.js';
import { dependsOnNeighbours } from '../../model/line-formulas.js';
import { DEFAULT_MU } from '../../model/model.js';
import type { ModelOptions } from '../../model/options.js';
import { withFlagRates } from '../../model/presets.js';
import { misfitsIn } from '../../schema/combinations.js';
import { gridIn, orderedGridIn } from '../../schema/numbers.js';
import {
  MODEL,
  mu,
  nodeShares,
  QUASI_STATIONARY,
  RUNS,
  SERIES,
  start,
  distribution,
  measure,
} from '../../schema/options.js';
import { entriesIn } from '../../schema/reactions.js';
import type { Point as ExperimentPoint } from '../../study/experiment.js';
import { combinations, type NamedAxes } from '../../study/settings.js';
import { accept } from '../shared/accept.js';
import { type Grid, type RescaledRates, STRUCTURE, POINT, type Point } from '../shared/options.js';
import type { Warnings } from '../shared/warnings.js';
import type { Given, PointOptions, Question } from './question.js';

type Values = number | readonly number[];
type Accepted = Omit<Grid, keyof Point> & Point<Values> & ModelOptions & { readonly mu?: number };
type Axes = (readonly number[] | undefined)[];

const MOST_POINTS = 1e6;

const optionOf = (order: number): string => ['`lambda`', '`lambdaDelta`'][order - 1] ?? `\`lambdaOrder\` ${order}`;

/** The orders that each option gives a rate, with its values. */
const givenOrders = ({
  lambda,
  lambdaDelta,
  lambdaOrder = [],
}: RescaledRates<Values>): [order: number, values: number[]][] => [
  ...[lambda, lambdaDelta].flatMap((values, i): [number, number[]][] =>
    values === undefined || values === null ? [] : [[i + 1, [values].flat()]],
  ),
  ...(lambdaOrder as readonly string[]).map((entry) => orderedGridIn(entry) as [number, number[]]),
];

/** A rate that is given twice. */
const clashesIn = (options: RescaledRates<Values>): (string | false)[] =>
  givenOrders(options).map(([order, values], i, all) => {
    const listed = options.lambdas?.[order - 1];
    if (all.findIndex(([other]) => other === order) < i)
      return `\`lambdaOrder\` gives the rate of order ${order} a second time; give it once`;
    const differs = listed !== undefined && values.some((value) => value !== listed);
    return (
      differs &&
      `\`lambdas\` has ${listed} for order ${order}, and ${optionOf(order)} is ${String(values)}; give one of them`
    );
  });

/** The values of each order from 1 to the highest given. An order left out has none. */
export function rateAxes(options: RescaledRates<Values>): Axes {
  const { lambdas } = options;
  const axes: Axes = lambdas?.map((value) => [value]) ?? [];
  for (const [order, values] of givenOrders(options)) axes[order - 1] ??= values;
  // A result has `lambdaDelta: 0` beside `lambdas: [λ]`, and means the same by both.
  const counts = (values: Axes[number], i: number): boolean =>
    !!values && (!lambdas || i < lambdas.length || values.some(Boolean));
  return Array.from(axes.slice(0, axes.findLastIndex(counts) + 1));
}

export const hasRates = (options: Point<Values> & ModelOptions): boolean =>
  (options.reactions ?? options.lambdas ?? options.beta ?? options.betaAll) !== undefined ||
  rateAxes(options).length > 0;

/** Each parameter of `set` with its values. */
export const parameterAxes = ({ set }: ModelOptions): NamedAxes => [
  ...new Map(entriesIn(set).map(([name, text]) => [name, gridIn(text) ?? []])),
];

const TOO_MANY = 'the grid has over a million points; use shorter ranges';

function gridOf(options: Accepted, axes = rateAxes(options)): Validated<PointOptions[]> {
  const { beta, betaAll, infected, initial } = options;
  const starts = [options.rho0].flat().map((rho0) => ({ rho0, infected, ...(initial && { initial }) }));
  if (options.reactions !== undefined)
    return unless(
      [
        parameterAxes(options).reduce((count, [, values]) => count * values.length, starts.length) > MOST_POINTS &&
          TOO_MANY,
      ],
      () => starts.flatMap((start) => combinations(parameterAxes(options)).map((set) => ({ beta: [], set, ...start }))),
    );
  // A listed point may take some of its rates from beside the list.
  const mixed = misfitsIn({ beta, betaAll, lambdas: axes.length > 0 || undefined }, {});
  if (mixed.length > 0) return refusal(mixed[0].message);
  if (betaAll !== undefined)
    return E.right(starts.flatMap((start) => [betaAll].flat().map((rate) => ({ beta: [], betaAll: rate, ...start }))));
  const problems = [
    ...clashesIn(options),
    !beta &&
      !options.lambdas &&
      axes.length === 0 &&
      'no rate of infection is given; give `lambda`, `lambdaDelta`, `lambdaOrder` or `beta`',
    axes.reduce((count, values) => count * (values?.length ?? 1), starts.length) > MOST_POINTS && TOO_MANY,
  ];
  const withOrder = (lower: number[][], values: Axes[number] = [0]) =>
    values.flatMap((value) => lower.map((rates) => [...rates, value]));
  return unless(problems, () =>
    starts.flatMap((start) =>
      axes.reduce<number[][]>(withOrder, [[]]).map((lambdas) => ({ ...(beta ? { beta } : { lambdas }), ...start })),
    ),
  );
}

/** These hold for a whole sweep. A point may repeat them, as one made from a run's options does. */
const COMMON = {
  ...STRUCTURE,
  ...RUNS,
  ...SERIES,
  mu,
  ...MODEL,
  ...QUASI_STATIONARY,
  measure,
  nodeShares,
  distribution,
  start,
};

function listed(options: Accepted, warnings: Warnings): Validated<readonly PointOptions[]> {
  const { points = [], lambdas, beta, betaAll, rho0, infected, initial, reactions } = options;
  const shared = rateAxes({ ...options, lambdas: undefined });
  const whole: Record<string, unknown> = { mu: DEFAULT_MU, engine: RUNS.engine.default, ...options };
  const used = new Set(['set']);

  function completed(point: Point & Record<string, unknown>): Validated<PointOptions[]> {
    const differs = (name: string): boolean =>
      name in point &&
      point[name] !== whole[name] &&
      (name === 'structure' || String(point[name]) !== String(whole[name] ?? false));
    const stray = Object.keys(COMMON).find((name) => name !== 'set' && differs(name));
    if (stray)
      return refusal(
        `a point has its own \`${stray}\`, but that is one for the whole sweep; make a sweep for each value`,
      );
    const hasOwn = hasRates({ ...point, reactions: undefined });
    if (hasOwn && reactions !== undefined)
      return refusal(
        'under `reactions` a point gives the values of their parameters, with `set`, and has no other rates',
      );
    if (!hasOwn) used.add('lambdas').add('beta').add('betaAll');
    const rates = hasOwn ? point : { lambdas, beta, betaAll };
    const axes = rateAxes(rates);
    for (const [i, values] of (hasOwn && (point.beta ?? point.betaAll) !== undefined ? [] : shared).entries()) {
      if (values && !axes[i]) used.add(['lambda', 'lambdaDelta'][i] ?? 'lambdaOrder');
      axes[i] ??= values;
    }
    const hasStart = (point.rho0 ?? point.infected ?? point.initial) !== undefined;
    if (!hasStart) used.add('rho0').add('infected').add('initial');
    const start = hasStart
      ? { rho0: point.rho0, infected: point.infected, initial: point.initial }
      : { rho0, infected, initial };
    const set = [options.set ?? [], point.set ?? []].flat() as string[];
    return gridOf({ ...rates, ...start, reactions, set }, Array.from(axes));
  }

  const hasAxes = Array.isArray(rho0) || Array.isArray(betaAll) || shared.some((values) => Number(values?.length) > 1);
  const read = (given: Point) => accept('a point', given, { ...POINT, ...COMMON }, (message) => warnings.add(message));
  return pipe(
    ensure(
      ...clashesIn({ ...options, lambdas: undefined }),
      hasAxes && 'beside `points`, a rate or `rho0` is one number for all of them; give axes or `points`, not both',
      points.length === 0 && '`points` is empty, and a sweep needs at least one point',
    ),
    E.flatMap(() => E.traverseArray((given: Point) => E.flatMap(read(given), completed))(points)),
    E.map((all) => {
      const unused = (Object.keys(POINT) as (keyof Point)[]).filter((name) => !used.has(name));
      warnings.ofUnused(options, unused, 'where every point has its own');
      return all.flat();
    }),
  );
}

/** Many points share one start, which is then checked once. */
function toPoints(listed: readonly PointOptions[], model: Dynamics): ExperimentPoint[] {
  let start: StartOptions = {};
  return listed.map((point) => {
    const { rho0, infected, initial, set } = point;
    if (rho0 !== start.rho0 || infected !== start.infected || initial !== start.initial)
      start = { ...(rho0 !== undefined && { rho0 }), ...(infected && { infected }), ...(initial && { initial }) };
    return { model: set ? withValues(model, set) : withFlagRates(model, point), start };
  });
}

export const pointOptionsIn = (given: Grid & ModelOptions, warnings: Warnings): Validated<readonly PointOptions[]> =>
  given.points ? listed(given as Accepted, warnings) : gridOf(given as Accepted);

/** The points, the highest order D that any of them has, and the list of them as a result keeps it, if one was given. */
export function pointsIn<Own extends Given>(given: Own, question: Question<Own>, model: Dynamics, warnings: Warnings) {
  const options = { ...given, ...question.rates?.(given) };
  return pipe(
    'points' in question.table ? E.right([]) : singleRates(given as RescaledRates & ModelOptions),
    E.flatMap(() => (question.points ? E.right(question.points) : pointOptionsIn(options, warnings))),
    E.map((all) => {
      const points = toPoints(all, model);
      // In a hypergraph the groups of every size make neighbours, whether or not they infect.
      const least =
        'hypergraph' in given && given.hypergraph && model.declaration.reactions.some(dependsOnNeighbours)
          ? Infinity
          : 1;
      const order = points.reduce((most, point) => Math.max(most, highestOrderIn(point.model.declaration)), least);
      const kept = all.map((point) => ('betaAll' in point || point.set ? { ...point, beta: undefined } : point));
      return { points, order, recorded: given.points && { points: kept } };
    }),
  );
}

/** The rescaled rates of one point. */
export function singleRates(options: RescaledRates & ModelOptions): Validated<number[]> {
  const axes = rateAxes(options);
  const isAxis = axes.some((values) => Number(values?.length) > 1);
  const problems = [
    ...clashesIn(options),
    parameterAxes(options).some(([, values]) => values.length > 1) &&
      '`set` must give one number for each parameter; lists and ranges are for sweep',
    isAxis && '`lambdaOrder` must give one number for each order; lists and ranges are for sweep',
  ];
  return unless(problems, () => axes.map((values) => values?.[0] ?? 0));
}

/** A rescaled rate for an order with no simplex is an error. A raw one has a meaning, but hardly the intended one. */
export function unusedRates(source: Source, points: readonly Pick<ExperimentPoint, 'model'>[]): string[] {
  const doubts = new Set<string>();
  const degreeOf = degreesOf(source);
  for (const { model } of points.filter((point) => hasAllValues(point.model)))
    for (const line of contagionsIn(model.declaration).filter((each) => !each.isOpenEnded && !each.isRescaled))
      for (const [i, rate] of ratesOfLine(model, line).entries()) {
        if (!(rate > 0) || degreeOf(i + 1) > 0) continue;
        const isCut = source.kind === 'complex' && source.simplices.length <= i;
        const why = isCut ? `; it was built up to order ${source.simplices.length}, and \`order\` raises that` : '';
        const whose = line.shorthand ? '`beta` lists one rate for each order, and that' : `line ${line.line}: the rate`;
        doubts.add(
          `${whose} of order ${i + 1} acts on nothing, since the structure has no ${simplexName(i + 1)}${why}`,
        );
      }
  return [...doubts];
}

/** Rounding to whole nodes is worth a word when it moves the start by more than this share of itself. */
const NOTABLE_ROUNDING = 0.02;

export function warnOfRoundedStarts(
  { nodes }: Source,
  points: readonly Pick<ExperimentPoint, 'start'>[],
  warnings: Warnings,
): void {
  const starts = new Set(points.flatMap(({ start }) => start.rho0 ?? []));
  for (const [name, share] of Object.entries(sharesGiven(points[0]?.start ?? {})))
    if (actualShare(share, nodes) > 0 && Math.abs(actualShare(share, nodes) - share) > NOTABLE_ROUNDING * share)
      warnings.add(
        `\`initial\` ${name}=${share} of ${nodes} nodes is no whole number, so the runs start from ${countFor(share, nodes)} of them`,
      );

  const moved = [...starts].filter((rho0) => Math.abs(actualShare(rho0, nodes) - rho0) > NOTABLE_ROUNDING * rho0);
  if (moved.length === 0) return;
  const actual = actualShare(moved[0], nodes);
  const others = moved.length > 1 ? `; ${moved.length - 1} more of its values are rounded too` : '';
  warnings.add(
    `\`rho0\` ${moved[0]} of ${nodes} nodes is no whole number, so the runs start from ${Math.round(actual * nodes)} of them, ρ = ${Number(actual.toPrecision(3))}${others}`,
  );
}

export function warnOfUnusedPlacement(
  options: { readonly start?: string; readonly infected?: unknown; readonly startStates?: unknown },
  source: Source,
  warnings: Warnings,
): void {
  if (options.start === 'random') return;
  if (options.infected ?? options.startStates)
    warnings.ofUnused(options, ['start'], 'where the infected nodes are named');
  else if (source.kind === 'well-mixed')
    warnings.ofUnused(options, ['start'], 'on a well-mixed system, whose nodes are all alike');
  else if (options.start === 'hubs' && source.kind === 'random' && source.shape?.regular)
    warnings.ofUnused(options, ['start'], 'on a regular complex, whose nodes all have the same degrees');
}
