/** Each result as a figure. */
import { fail, invalidInput } from '../model/errors.js';
import type { Datum, Figure, Panel, Series } from '../plot/figure.js';
import type { Style } from '../plot/style.js';
import { evenlySpaced } from '../run/schedule.js';
import type { Drawable } from '../store/reports.js';
import type { InfoResult, RunResult, TheoryPoint, TheoryResult } from '../store/results.js';
import { auditFigure } from './audit-figure.js';
import { checkFigure } from './check-figure.js';
import { withFlags } from './command-line.js';
import { compareFigure } from './compare-figure.js';
import { type Reading, stationaryPanels } from './curves.js';
import { dimensionsOf, groupsOf } from './dimensions.js';
import { exactFigure } from './exact-figure.js';
import { guide, level, meanFieldOverTime, TIME, upright } from './guides.js';
import { describeBars, needsIntervals, withErrorBar } from './intervals.js';
import { degreeSymbol, describeModel } from './names.js';
import { isSir, sizesPanel, untilOver } from './outbreaks.js';
import { shown } from './sheet.js';
import { describeRatesOf, describeSystem, subtitleOf } from './subtitle.js';
import { suiteFigure } from './suite-figure.js';
import { survivalPanel, sweepFigure } from './sweep-figure.js';
import { thresholdFigure } from './threshold-figure.js';

const MOST_RUNS_DRAWN = 50;
const MOST_NODES_DRAWN = 2000;

function runFigure(result: RunResult): Figure {
  const { nodeShares, theory } = result;
  const series = untilOver(result, result.series, ({ survival }) => survival > 0);
  if (series.length === 0) fail(invalidInput('this run has no ρ(t) to draw; give it `dt` or `times`'));
  const times = series.map(({ t }) => t);
  const asIntervals = needsIntervals(series.map(({ rho }) => rho));
  const simulated: Series = {
    name: `mean over runs ${describeBars(asIntervals)}`,
    kind: 'line',
    colour: 0,
    data: series.map(({ t, rho }) => withErrorBar(t, rho, asIntervals)),
  };
  const stationary =
    theory && !isSir([result])
      ? [{ ...level(`${theory.method}, stationary`, theory.rho, [0, times[times.length - 1]]), colour: 3 }]
      : [];
  const runs = (result.perRun ?? []).slice(0, MOST_RUNS_DRAWN).map((run) =>
    guide(
      'single runs',
      undefined,
      times.map((x, i) => ({ x, y: run.series[i] })),
      7,
    ),
  );
  const panels: Panel[] = [
    {
      x: TIME,
      y: { label: 'ρ(t)' },
      series: [...runs, ...meanFieldOverTime(result, times, result), ...stationary, simulated],
    },
  ];
  if (isSir([result])) panels.push(sizesPanel(result));
  else if (result.extinctFraction > 0) panels.push(survivalPanel([['survival', result]]));
  if (nodeShares) {
    // A falling curve needs no more points than a figure has dots.
    const isOver = result.rho.mean === 0 && nodeShares[0].everInfected !== undefined;
    const shares = Float64Array.from(nodeShares, ({ share, everInfected = 0 }) => (isOver ? everInfected : share))
      .sort()
      .reverse();
    const ranks = evenlySpaced(0, shares.length - 1, Math.min(shares.length, MOST_NODES_DRAWN)).map(Math.round);
    const data = ranks.map((i) => ({ x: i + 1, y: shares[i] }));
    panels.push({
      x: { label: 'nodes, by rank' },
      y: { label: isOver ? 'share of runs that infect it' : 'share of time infected' },
      series: [{ name: 'nodes', kind: 'line', unlisted: true, data }],
    });
  }
  return {
    title: 'Density over time',
    subtitle: subtitleOf(result, [result]),
    panels,
  };
}

function theoryFigure(result: TheoryResult): Figure {
  const { points, method } = result;
  const value = ({ rho, finalSize }: TheoryPoint): number => finalSize ?? rho;
  const reading: Reading<TheoryPoint> = {
    cell: (point) => ({ value: value(point) }),
    marks: (name, members, x) =>
      isSir(points)
        ? [
            {
              name: name || method,
              kind: 'points',
              data: members.map((point) => ({ x: x.of(point), y: value(point) })),
            },
          ]
        : x.values.length > 1
          ? [
              {
                name,
                kind: 'points',
                unlisted: name === '',
                data: name ? members.map((point) => ({ x: x.of(point), y: point.rho })) : [],
              },
            ]
          : members[0].fixedPoints.map(({ rho, stability }) => ({
              name: `${method}, ${stability}`,
              kind: 'points',
              data: [{ x: x.values[0], y: rho }],
            })),
    refined: method === 'mean-field' ? undefined : { method, states: ({ fixedPoints }) => fixedPoints },
  };
  const panels = stationaryPanels(points, reading, result);
  if (points[0].series.length > 0) {
    const series = groupsOf(points, dimensionsOf(points)).map(([name, [point]]): Series => ({
      name: name || method,
      kind: 'line',
      data: point.series.map(({ t, rho }) => ({ x: t, y: rho })),
    }));
    panels.push({ x: TIME, y: { label: 'ρ(t)' }, series });
  }
  const { mu, engine } = result.parameters;
  const isTimed = engine === 'discrete' || method === 'discrete-map' || points[0].series.length > 0;
  const clock = (isTimed || result.parameters.beta || result.parameters.waning) && `μ = ${String(mu)}`;
  return {
    title: `${isSir(points) ? 'Final size' : 'Stationary states'}: ${method}`,
    subtitle: [
      describeSystem(result),
      [describeModel(result), describeRatesOf(result, points), clock].filter(Boolean).join(', '),
    ]
      .filter(Boolean)
      .join('; '),
    panels,
  };
}

export function degreePanel({
  nodes,
  degreeDistributions,
  meanDegrees,
}: Pick<InfoResult, 'nodes' | 'degreeDistributions' | 'meanDegrees'>): Panel {
  const laws = degreeDistributions.map((distribution) =>
    distribution.map((entry) => ({ x: entry.degree, y: entry.nodes / nodes })),
  );
  const top = laws.flat().reduce((most, { y }) => Math.max(most, y), 0);
  const series = laws.flatMap((data, i): Series[] => [
    { name: degreeSymbol(i + 1), kind: 'points', colour: i, data },
    upright(`⟨${degreeSymbol(i + 1)}⟩`, meanDegrees[i], top, i),
  ]);
  const title = meanDegrees
    .slice(0, 4)
    .map((mean, i) => `⟨${degreeSymbol(i + 1)}⟩ = ${shown(mean)}`)
    .join(', ');
  return { title, x: { label: 'generalised degree k' }, y: { label: 'P(k)' }, series };
}

function hypergraphPanels({ nodes, simplexCounts, groupsPerNode = [] }: InfoResult): Panel[] {
  const pointsOf = (name: string, data: Datum[]): Series[] => [
    { name, kind: 'points', colour: 0, unlisted: true, data },
  ];
  const sizes = simplexCounts.flatMap((count, i) => (count > 0 ? { x: i + 2, y: count } : []));
  const degrees = groupsPerNode.map((entry) => ({ x: entry.degree, y: entry.nodes / nodes }));
  return [
    { x: { label: 'group size' }, y: { label: 'groups' }, series: pointsOf('groups', sizes) },
    { x: { label: 'groups of a node, k' }, y: { label: 'P(k)' }, series: pointsOf('nodes', degrees) },
  ];
}

const infoFigure = (result: InfoResult): Figure => ({
  title: result.groupsPerNode ? 'Group sizes and degrees' : 'Generalised degree distributions',
  subtitle: `${describeSystem(result)}${result.seed === null ? '' : `, seed ${result.seed}`}`,
  panels: result.groupsPerNode ? hypergraphPanels(result) : [{ ...degreePanel(result), title: undefined }],
});

const FIGURES = {
  run: runFigure,
  sweep: sweepFigure,
  theory: theoryFigure,
  exact: exactFigure,
  info: infoFigure,
  compare: compareFigure,
  threshold: thresholdFigure,
  check: checkFigure,
  audit: auditFigure,
  verify: suiteFigure,
};

export const figureOf = (result: Drawable, style: Style): Figure => ({
  ...(FIGURES[result.command] as (result: Drawable, style: Style) => Figure)(result, style),
  warnings: result.warnings?.map((text) => withFlags(text).replace(/\bρ0|ρ0\b/g, 'ρ₀')),
});
