/** Stationary densities over a grid of parameters: curves where one varies, and a heat map where two do. */
import type { Coordinates } from '../experiment/outline.js';
import type { Summary } from '../experiment/summary.js';
import { groupBy } from '../lists.js';
import { type Direction, familyOf } from '../meanfield/family.js';
import { type Field, finalSizeIn } from '../meanfield/field.js';
import type { FixedPoint } from '../meanfield/fixed-points.js';
import { burnsOut } from '../model/model.js';
import type { Datum, Panel, Series } from '../plot/figure.js';
import { evenlySpaced } from '../run/schedule.js';
import { type Envelope, fieldAt } from '../store/results.js';
import { guide } from './guides.js';
import { rateSymbol } from './names.js';
import { isSir } from './outbreaks.js';
import { shown } from './sheet.js';

const ALL_ORDERS = Infinity;

export interface Dimension {
  readonly label: string;
  /** The order whose rate it is, `ALL_ORDERS`, or 0 for ρ0. */
  readonly order: number;
  readonly of: (point: Coordinates) => number;
  readonly values: readonly number[];
}

type Rated = Pick<Coordinates, 'lambdas' | 'betaAll'>;

/** The rates as they were given: one for all orders, or one for each. */
export const ratesIn = (points: readonly Rated[]) =>
  points.every(({ betaAll }) => betaAll !== undefined)
    ? [{ label: 'β', order: ALL_ORDERS, of: ({ betaAll = 0 }: Rated) => betaAll }]
    : Array.from({ length: points.reduce((most, { lambdas }) => Math.max(most, lambdas?.length ?? 0), 0) }, (_, i) => ({
        label: rateSymbol(i + 1),
        order: i + 1,
        of: ({ lambdas }: Rated) => lambdas?.[i] ?? 0,
      }));

/** Each coordinate with the values that it takes, the one with the most first. */
export function dimensionsOf(points: readonly Coordinates[]): Dimension[] {
  return [...ratesIn(points), { label: 'ρ₀', order: 0, of: ({ rho0 }: Coordinates) => rho0 }]
    .map((dimension) => ({ ...dimension, values: [...new Set(points.map(dimension.of))].sort((a, b) => a - b) }))
    .sort((a, b) => b.values.length - a.values.length);
}

/** The points that agree in all these dimensions, under a name that says how. */
export function groupsOf<P extends Coordinates>(
  points: readonly P[],
  dimensions: readonly Dimension[],
): [name: string, members: P[]][] {
  const varied = dimensions.filter(({ values }) => values.length > 1);
  return [...groupBy(points, (point) => varied.map(({ label, of }) => `${label} = ${shown(of(point))}`).join(', '))];
}

/** The mean, give or take one standard error. */
export const withErrorBar = (x: number, { mean, stderr }: Summary): Datum => ({
  x,
  y: mean,
  ...(stderr !== null && { low: mean - stderr, high: mean + stderr }),
});

/** Mean field along the rate of one order: solid where stable, and dashed where not. */
const branchLines = (field: Field, direction: Direction, from: number, to: number): Series[] =>
  familyOf(field, direction)
    .branches(from, to)
    .filter(({ stable, points }) => stable || points[0].rho > 0)
    .map(({ stable, points }) => ({
      name: stable ? 'mean field' : 'mean field, unstable',
      kind: 'line',
      colour: 'ink',
      ...(!stable && { dash: 'dashed' }),
      data: points.map(({ rate, rho }) => ({ x: rate, y: rho })),
    }));

/** The same for the paper's model. */
export const meanFieldLines = (lambdas: readonly number[], order: number, from: number, to: number): Series[] =>
  branchLines({ rates: lambdas, mu: 1, variant: {} }, order, from, to);

/**
 * Mean field through points that differ only in their start and in the rate of this order, across its `values`. In SIR it
 * is the final size from each start.
 */
export function meanFieldAlong(
  field: Field,
  points: readonly (Rated & Pick<Coordinates, 'rho0'>)[],
  order: number,
  values: readonly number[],
): Series[] {
  const [least, most] = [values[0], values[values.length - 1]];
  const [from, to] = least < most ? [least, most] : [0, Math.max(order === ALL_ORDERS ? 0 : 2, 1.5 * most)];
  const { lambdas, betaAll = 1 } = points.find((point) => point.betaAll) ?? {};
  const direction = order === ALL_ORDERS ? lambdas?.map((rate) => rate / betaAll) : order;
  if (!direction) return [];
  if (!burnsOut(field.variant)) return branchLines(field, direction, from, to);
  const family = familyOf(field, direction);
  return [...new Set(points.map(({ rho0 }) => rho0))].map((rho0) =>
    guide(
      'mean field',
      undefined,
      evenlySpaced(from, to, 121).map((x) => ({ x, y: Number(finalSizeIn(family.at(x), rho0)) })),
    ),
  );
}

/** Joins the endemic fixed points of neighbouring parameters by their rank from the top. */
function methodLines(method: string, samples: readonly { x: number; states: readonly FixedPoint[] }[]): Series[] {
  const sorted = samples.toSorted((a, b) => a.x - b.x);
  return [1, 2, 3, 4].map((rank) => ({
    name: rank % 2 ? method : `${method}, unstable`,
    kind: 'line',
    colour: 3,
    ...(rank % 2 === 0 && { dash: 'dashed' }),
    data: sorted.flatMap(({ x, states }) => (states.length > rank ? [{ x, y: states[states.length - rank].rho }] : [])),
  }));
}

/** With at least this many values on each of two axes, a sweep is drawn as a heat map. */
const HEAT_MAP = 5;

export const quantityOf = (points: readonly Coordinates[]): string => (isSir(points) ? 'final size' : 'ρ*');

export interface Reading<P> {
  readonly value: (point: P) => number;
  /** The marks for a group of points that differ only along the x axis. */
  readonly marks: (name: string, points: readonly P[], x: Dimension) => Series[];
  readonly refined?: { readonly method: string; readonly states: (point: P) => readonly FixedPoint[] };
}

export function stationaryPanels<P extends Coordinates>(
  points: readonly P[],
  { value, marks, refined }: Reading<P>,
  result: Pick<Envelope, 'parameters'>,
): Panel[] {
  const label = quantityOf(points);
  const [x, ...others] = dimensionsOf(points);
  if (others[0]?.values.length >= HEAT_MAP) {
    const [across, up] = [x, others[0]].sort((a, b) => Number(!a.order) - Number(!b.order) || a.order - b.order);
    const axis = ({ label, values }: Dimension) => {
      const last = values.length - 1;
      return { label, range: [1.5 * values[0] - values[1] / 2, 1.5 * values[last] - values[last - 1] / 2] as const };
    };
    return groupsOf(points, others.slice(1)).map(([title, members]) => ({
      title,
      x: axis(across),
      y: axis(up),
      series: [],
      heat: {
        label,
        cells: members.map((point) => ({ x: across.of(point), y: up.of(point), value: value(point) })),
      },
    }));
  }
  const theory = groupsOf(
    points,
    others.filter(({ order }) => order > 0),
  ).flatMap(([, members]): Series[] => {
    const field = fieldAt(result, members[0]);
    if (x.order === 0 || !field) {
      return [
        {
          name: 'mean field',
          kind: 'line',
          colour: 'ink',
          data: members
            .map((point) => ({ x: point.rho0, y: point.meanFieldFinalSize ?? point.meanField }))
            .sort((a, b) => a.x - b.x),
        },
      ];
    }
    const own =
      refined && x.values.length > 1 && !isSir(points)
        ? methodLines(
            refined.method,
            members.map((point) => ({ x: x.of(point), states: refined.states(point) })),
          )
        : [];
    return [...meanFieldAlong(field, members, x.order, x.values), ...own];
  });
  const series = [...theory, ...groupsOf(points, others).flatMap(([name, members]) => marks(name, members, x))];
  return [{ x: { label: x.label }, y: { label }, series }];
}
