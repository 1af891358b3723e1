/** Tables and panels of the outcome for each kind of node. */
import { evenlySpaced, groupBy } from '../numerics/lists.js';
import type { Envelope } from '../schema/envelope.js';
import type { KindResult, PointResult } from '../schema/estimates.js';
import { dimensionsOf, groupsOf } from './dimensions.js';
import { describeBars, withErrorBar } from './intervals.js';
import { coordinateColumns } from './names.js';
import { haveFinalSize } from './outbreaks.js';
import { runsAgree } from './outcomes.js';
import type { Panel, Series } from './plot/figure.js';
import { type Column, type Sheet, sheetOf, shown } from './sheet.js';

const LABELS: Readonly<Record<string, string>> = {
  degree: 'degree',
  core: 'hyper-coreness',
  class: 'class',
  size: 'group size',
};
const MOST_CURVES = 8;

type Row = KindResult & { readonly point: PointResult };

const rowsOf = (points: readonly PointResult[]): Row[] =>
  points.flatMap((point) => (point.kinds ?? []).map((kind) => ({ ...kind, point })));

const valueOf = (row: Row) => (haveFinalSize([row.point]) && row.finalSize) || row.rho;

export function kindsSheet(points: readonly PointResult[], { parameters }: Envelope): Sheet | false {
  if (!points[0].kinds) return false;
  const by = String(parameters.by);
  const quantity = haveFinalSize(points) ? 'finalSize' : 'rho';
  return sheetOf(rowsOf(points), [
    ...coordinateColumns(points).map(([name, heading, of]): Column<Row> => [
      name,
      points.length > 1 ? heading : null,
      ({ point }) => of(point),
    ]),
    [by, LABELS[by], ({ kind }) => kind],
    ['nodes', by === 'size' ? 'memberships' : 'nodes', ({ nodes }) => nodes],
    [quantity, haveFinalSize(points) ? 'final size' : 'ρ', (row) => valueOf(row).mean],
    ['stderr', 'stderr', (row) => valueOf(row).stderr],
    ['low', runsAgree(points) ? null : '95% from', (row) => valueOf(row).low],
    ['high', runsAgree(points) ? null : 'to', (row) => valueOf(row).high],
  ]);
}

/** Few kinds are each a curve along the sweep. Many lie along the x axis, with a curve for each of some points. */
export function kindsPanels(points: readonly PointResult[], { parameters }: Envelope): Panel[] {
  if (!points[0].kinds) return [];
  const [rows, label] = [rowsOf(points), LABELS[String(parameters.by)]];
  const kinds = [...new Set(rows.map(({ kind }) => kind))];
  // The intervals of many curves would hide them.
  const asIntervals = points.length === 1 && !runsAgree(points);
  const y = { label: haveFinalSize(points) ? 'final size' : 'ρ*' };
  const about = `by ${label}, ${describeBars(asIntervals)}`;
  const seriesOf = (name: string, members: readonly Row[], xOf: (row: Row) => number): Series => ({
    name,
    kind: 'points',
    data: members.map((row) => withErrorBar(xOf(row), valueOf(row), asIntervals)),
  });
  const dimensions = dimensionsOf(points);
  const [x, ...others] = dimensions;
  if (x.values.length > 2 && kinds.length <= (label === 'class' ? 2 : 1) * MOST_CURVES)
    return groupsOf(points, others).map(([title, members]) => ({
      title: title ? `${title}, ${about}` : about,
      x: { label: x.label },
      y,
      series: Array.from(
        groupBy(rowsOf(members), ({ kind }) => kind),
        ([kind, own]) => seriesOf(`${label} ${shown(kind)}`, own, ({ point }) => x.of(point)),
      ),
    }));
  const names = label === 'class' ? kinds.map(shown) : undefined;
  const curves = groupsOf(points, dimensions);
  const drawn = evenlySpaced(0, curves.length - 1, Math.min(curves.length, MOST_CURVES)).map(
    (i) => curves[Math.round(i)],
  );
  const series = drawn.map(([name, members], i) => ({
    ...seriesOf(name || 'nodes', rowsOf(members), ({ kind }) => (names ? kinds.indexOf(kind) : Number(kind))),
    colour: drawn.length > 1 ? { ramp: i / (drawn.length - 1) } : 0,
    unlisted: !name,
  }));
  return [{ title: about, x: { label, names }, y, series }];
}
