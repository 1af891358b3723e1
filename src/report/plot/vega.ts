/** Draws the panels of a figure with Vega-Lite. */
import { svgOf } from '../../bundled/vega.js';
import { type Axis, type Figure, FONTS, type Panel, type Series } from './figure.js';
import { INK, type Look, RADIUS, SHADE, shadeOf } from './looks.js';
import { type Block, wrapped } from './text.js';

/** How many panels stand in a row, and the size of each within its axes. */
export interface Grid {
  readonly columns: number;
  readonly width: number;
  readonly height: number;
}

/** Vega's parser takes a text such as "if" or "constructor" for a word of its own, unless a space follows. It draws no such space. */
const asText = (text: string): string => (text === 'if' || text in Object.prototype ? `${text} ` : text);

/** Long or many names stand aslant. */
const categories = (names: readonly string[]) => ({
  scale: { domain: [-0.5, names.length - 0.5], nice: false, zero: false },
  axis: {
    values: [...names.keys()],
    labelExpr: `${JSON.stringify(names.map(asText))}[datum.value]`,
    tickCount: 2 * names.length,
    labelOverlap: false,
    labelFlush: false,
    labelLimit: 300,
    labelAngle: names.length * Math.max(0, ...names.map(({ length }) => length + 1)) > 42 ? -40 : 0,
  },
});

const channel = (field: string, { label, range, names, isLog }: Axis, padding = 8) => ({
  field,
  type: 'quantitative',
  title: asText(label),
  scale: { nice: false, ...(isLog ? { type: 'log' } : { zero: false }), ...(range ? { domain: range } : { padding }) },
  ...(isLog && { axis: { format: '~g' } }),
  ...(names && categories(names)),
});

const asGiven = (field: string) => ({ field, type: 'quantitative', scale: null });

function seriesLayers(panel: Panel, kind: Series['kind'], lookOf: (series: Series) => Look): object[] {
  const all = panel.series.filter((series) => series.kind === kind && series.data.length > 0);
  if (all.length === 0) return [];
  const by = (part: keyof Look) => ({
    field: 'series',
    type: 'nominal',
    scale: { domain: [...all.keys()], range: all.map((series) => lookOf(series)[part]) },
    legend: null,
  });
  const values = all.flatMap(({ data }, series) =>
    data.map(({ x, y, low, high, share }, place) => ({
      ...{ x, y, low, high, series, place },
      ...shadeOf(share),
    })),
  );
  const strokeOpacity = asGiven('strokeOpacity');
  const spread = {
    data: { values: values.filter(({ low }) => low !== undefined) },
    mark:
      kind === 'line' ? { type: 'area', opacity: 0.25, clip: true } : { type: 'rule', strokeWidth: 1.2, clip: true },
    encoding: {
      y: channel('low', panel.y),
      y2: { field: 'high' },
      color: by('colour'),
      ...(kind === 'points' && { strokeOpacity }),
    },
  };
  const marks =
    kind === 'line'
      ? {
          mark: { type: 'line', strokeWidth: 1.5, strokeJoin: 'round', clip: true },
          encoding: { color: by('colour'), strokeDash: by('dash'), order: { field: 'place' } },
        }
      : {
          mark: { type: 'point', size: (2 * RADIUS) ** 2, strokeWidth: 1.2, opacity: 1 },
          encoding: {
            stroke: by('colour'),
            fill: by('colour'),
            shape: by('shape'),
            fillOpacity: asGiven('fillOpacity'),
            strokeOpacity,
          },
        };
  return [...(spread.data.values.length > 0 ? [spread] : []), { data: { values }, ...marks }];
}

/** Each value's cell reaches halfway to its neighbours, as the axis measures it. */
function cellEdges(values: readonly number[], { isLog }: Axis): (value: number, share: number) => number {
  const [forth, back] = isLog ? [Math.log, Math.exp] : [Number, Number];
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  const places = new Map(sorted.map((value, i) => [value, i]));
  const at = (i: number): number =>
    i < 0 ? 2 * at(0) - at(1) : i < sorted.length ? forth(sorted[i]) : i > 1 ? 2 * at(i - 1) - at(i - 2) : at(0) + 1;
  return (value, share) => {
    const i = Number(places.get(value));
    return back(((1 - share) * at(i - 1) + at(i) + share * at(i + 1)) / 2);
  };
}

/** All maps of a figure share one scale, which runs to `top`, and one of them shows it. */
function heatLayers({ heat, x: across, y: up }: Panel, top: number, gradientLength: number | undefined): object[] {
  if (!heat) return [];
  const [column, row] = [
    cellEdges(
      heat.cells.map(({ x }) => x),
      across,
    ),
    cellEdges(
      heat.cells.map(({ y }) => y),
      up,
    ),
  ];
  const values = heat.cells.flatMap(({ x, y, value, parts = [{ value, share: 1 }] }) => {
    let filled = 0;
    return parts.map(({ value, share }) => ({
      ...{ x: column(x, 0), right: column(x, 1), y: row(y, filled), top: row(y, (filled += share)) },
      ...{ value, edge: value },
    }));
  });
  const shade = {
    field: 'value',
    type: 'quantitative',
    title: asText(heat.label),
    scale: { scheme: 'viridis', domain: [0, top || 1] },
  };
  // The outline closes the hairline gaps that a renderer leaves between cells.
  const encoding = {
    x2: { field: 'right' },
    y2: { field: 'top' },
    fill: { ...shade, legend: gradientLength ? { gradientLength, gradientThickness: 12 } : null },
    stroke: { ...shade, field: 'edge', legend: null },
  };
  return [{ data: { values }, mark: { type: 'rect', clip: true, strokeWidth: 0.6 }, encoding }];
}

function shadeLayers({ shaded, x: { isLog } }: Panel): object[] {
  const values = (shaded?.stretches ?? []).map(([x, right]) => ({ x, right })).filter(({ x }) => !isLog || x > 0);
  const encoding = { x2: { field: 'right' }, y: { value: 0 }, y2: { value: 'height' } };
  return values.length > 0
    ? [{ data: { values }, mark: { type: 'rect', clip: true, color: INK, opacity: SHADE }, encoding }]
    : [];
}

const INDEPENDENT = Object.fromEntries(
  ['color', 'fill', 'stroke', 'shape', 'strokeDash'].map((name) => [name, 'independent']),
);

/** At the upper left, outside the axes. */
const letterLayer = (letter: string): object => ({
  data: { values: [{}] },
  mark: {
    type: 'text',
    text: letter,
    fontSize: 16,
    fill: INK,
    stroke: INK,
    strokeWidth: 0.7,
    baseline: 'bottom',
    dy: -3,
  },
  encoding: { x: { value: -24 }, y: { value: 0 } },
});

export async function panelsOf(
  { panels }: Figure,
  lookOf: (series: Series) => Look,
  { columns, width, height }: Grid,
): Promise<Block & { width: number }> {
  const cells = panels.flatMap(({ heat }) => heat?.cells ?? []);
  const top = cells.reduce((most, { value, parts }) => Math.max(most, parts?.at(-1)?.value ?? value), 0);
  const keeper = panels.slice(0, columns).findLast(({ heat }) => heat);
  const specOf = (panel: Panel): object => ({
    width,
    height,
    ...(panel.title && {
      title: {
        text: wrapped(panel.title, 12, width).map(asText),
        anchor: 'start',
        // Beside the letter, and not above it.
        offset: panel.letter ? -14 : 4,
        frame: 'group',
        fontSize: 12,
        fontWeight: 'normal',
      },
    }),
    encoding: { x: channel('x', panel.x, panel.heat ? 0 : 8), y: channel('y', panel.y, panel.heat ? 0 : 8) },
    layer: [
      ...heatLayers(panel, top, panel === keeper ? height - 25 : undefined),
      ...shadeLayers(panel),
      ...seriesLayers(panel, 'line', lookOf),
      ...seriesLayers(panel, 'points', lookOf),
      ...(panel.letter ? [letterLayer(panel.letter)] : []),
    ],
    resolve: { scale: INDEPENDENT },
  });
  const svg = await svgOf({
    columns,
    concat: panels.map(specOf),
    resolve: { scale: INDEPENDENT },
    padding: 0,
    background: null,
    config: {
      font: FONTS,
      aria: false,
      view: { stroke: INK },
      axis: {
        grid: false,
        labelFontSize: 11,
        titleFontSize: 14,
        titleFontWeight: 'normal',
        titlePadding: 8,
        domain: false,
        tickColor: INK,
      },
      axisX: { tickCount: Math.max(3, Math.round(width / 60)), labelSeparation: 6 },
      axisY: { tickCount: Math.max(3, Math.round(height / 45)) },
      legend: { labelFontSize: 11, titleFontSize: 13, titleFontWeight: 'normal', offset: 10 },
    },
  });
  const [, across, up, markup] = /^<svg[^>]* width="([\d.]+)" height="([\d.]+)"[^>]*>(.*)<\/svg>$/s.exec(svg) ?? [];
  return { markup, width: Number(across), height: Number(up) };
}
