/** Draws a figure as SVG with Vega-Lite. */
import { svgOf } from '../bundled/vega.js';
import { type Axis, type Figure, FONT, type Panel, type Series } from './figure.js';

/** Okabe and Ito's colours, which people with any common colour blindness can tell apart. Shapes differ too. */
const PALETTE = ['#0072B2', '#D55E00', '#009E73', '#CC79A7', '#E69F00', '#56B4E9', '#000000', '#999999'];
const SHAPES = ['circle', 'square', 'triangle-up', 'diamond', 'triangle-down', 'cross', 'triangle-right'];
const DASHES = { solid: [1, 0], dashed: [6, 4], dotted: [1.5, 3] };
const SIZE = { width: 380, height: 270 };
const COMPACT_SIZE = { width: 290, height: 160 };

function colourOf({ colour }: Series, place: number): string {
  if (colour === 'ink') return '#222222';
  if (typeof colour !== 'object') return PALETTE[(colour ?? place) % PALETTE.length];
  // From amber to navy: it darkens steadily, so its order survives in grey.
  return `rgb(${[0, 1, 2].map((i) => Math.round([240, 180, 40][i] * (1 - colour.ramp) + [0, 40, 110][i] * colour.ramp)).join()})`;
}

/** Long or many names stand aslant. */
const categories = (names: readonly string[]) => ({
  scale: { domain: [-0.5, names.length - 0.5], nice: false, zero: false },
  axis: {
    values: [...names.keys()],
    labelExpr: `${JSON.stringify(names)}[datum.value]`,
    tickCount: 2 * names.length,
    labelOverlap: false,
    labelFlush: false,
    labelLimit: 300,
    labelAngle: names.length * Math.max(0, ...names.map(({ length }) => length + 1)) > 42 ? -40 : 0,
  },
});

const channel = (field: string, { label, range, names }: Axis) => ({
  field,
  type: 'quantitative',
  title: label,
  scale: range ? { domain: range, nice: false, zero: false } : { zero: false, padding: 8, nice: false },
  ...(names && categories(names)),
});

function seriesLayers(panel: Panel, kind: Series['kind']): object[] {
  const all = panel.series.filter((series) => series.kind === kind && series.data.length > 0);
  if (all.length === 0) return [];
  const looks = all.filter(({ name }, i) => all.findIndex((other) => other.name === name) === i);
  const listed = looks.filter(({ unlisted }) => !unlisted).map(({ name }) => name);
  const legend =
    listed.length === 0
      ? null
      : { title: null, values: listed, ...(kind === 'line' && { symbolType: 'stroke', symbolSize: 500 }) };
  const byName = (range: readonly unknown[]) => ({
    field: 'name',
    type: 'nominal',
    scale: { domain: looks.map(({ name }) => name), range },
    legend,
  });
  const color = byName(looks.map(colourOf));
  const values = all.flatMap(({ name, data }, series) =>
    data.map((datum, place) => ({ ...datum, name, series, place })),
  );
  const spread = {
    data: { values: values.filter(({ low }) => low !== undefined) },
    mark:
      kind === 'line' ? { type: 'area', opacity: 0.25, clip: true } : { type: 'rule', strokeWidth: 1.2, clip: true },
    encoding: {
      y: channel('low', panel.y),
      y2: { field: 'high' },
      color: { ...color, legend: null },
      detail: { field: 'series' },
    },
  };
  const marks =
    kind === 'line'
      ? {
          mark: { type: 'line', strokeWidth: 1.5, clip: true },
          encoding: {
            color,
            strokeDash: byName(looks.map(({ dash }) => DASHES[dash ?? 'solid'])),
            detail: { field: 'series' },
            order: { field: 'place' },
          },
        }
      : {
          mark: { type: 'point', filled: false, size: 34, strokeWidth: 1.3, opacity: 1 },
          encoding: { color, shape: byName(looks.map((_, i) => SHAPES[i % SHAPES.length])) },
        };
  return [...(spread.data.values.length > 0 ? [spread] : []), { data: { values }, ...marks }];
}

/** Each value's cell reaches halfway to its neighbours. */
function cellEdges(values: readonly number[]): Map<number, [number, number]> {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  const at = (i: number): number =>
    sorted[i] ?? (i < 0 ? 2 * sorted[0] - sorted[1] : 2 * sorted[i - 1] - sorted[i - 2]);
  return new Map(sorted.map((value, i) => [value, [(at(i - 1) + value) / 2, (value + at(i + 1)) / 2]]));
}

function heatLayers({ heat }: Panel): object[] {
  if (!heat) return [];
  const [columns, rows] = [cellEdges(heat.cells.map(({ x }) => x)), cellEdges(heat.cells.map(({ y }) => y))];
  const values = heat.cells.map(({ x, y, value }) => {
    const [[left, right], [bottom, top]] = [columns.get(x) ?? [x, x], rows.get(y) ?? [y, y]];
    return { x: left, right, y: bottom, top, value, edge: value };
  });
  const shade = {
    field: 'value',
    type: 'quantitative',
    title: heat.label,
    scale: { scheme: 'viridis', reverse: true, domainMin: 0 },
  };
  // The outline closes the hairline gaps that a renderer leaves between cells.
  const encoding = {
    x2: { field: 'right' },
    y2: { field: 'top' },
    fill: shade,
    stroke: { ...shade, field: 'edge', legend: null },
  };
  return [{ data: { values }, mark: { type: 'rect', clip: true, strokeWidth: 0.6 }, encoding }];
}

const INDEPENDENT = Object.fromEntries(
  ['color', 'fill', 'stroke', 'shape', 'strokeDash'].map((name) => [name, 'independent']),
);

const panelSpec = (panel: Panel, isCompact = false): object => ({
  ...(isCompact ? COMPACT_SIZE : SIZE),
  ...(panel.title && {
    title: { text: panel.title, anchor: 'start', frame: 'group', fontSize: 13, fontWeight: 'normal' },
  }),
  encoding: { x: channel('x', panel.x), y: channel('y', panel.y) },
  layer: [...heatLayers(panel), ...seriesLayers(panel, 'line'), ...seriesLayers(panel, 'points')],
  resolve: { scale: INDEPENDENT },
});

export async function toSvg({ title, subtitle, panels, isCompact }: Figure): Promise<string> {
  const spec = {
    title: {
      text: title,
      subtitle: subtitle?.split('; '),
      anchor: 'start',
      fontSize: 15,
      fontWeight: 'normal',
      subtitleFontSize: 11,
      subtitleColor: '#555555',
      offset: 14,
    },
    columns: Math.min(isCompact ? 3 : 2, panels.length),
    concat: panels.map((panel) => panelSpec(panel, isCompact)),
    resolve: { scale: INDEPENDENT },
    padding: 14,
    config: {
      font: `${FONT}, Helvetica, Arial, sans-serif`,
      aria: false,
      view: { stroke: '#222222' },
      axis: {
        grid: false,
        labelFontSize: 11,
        titleFontSize: 14,
        titleFontWeight: 'normal',
        titlePadding: 8,
        tickCount: 6,
        domain: false,
        tickColor: '#222222',
      },
      legend: { labelFontSize: 11, labelLimit: 400, titleFontSize: 13, titleFontWeight: 'normal', offset: 10 },
    },
  };
  return svgOf(spec);
}
