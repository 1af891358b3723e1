/** Each result as a figure. */
import type { Summary } from '../experiment/summary.js';
import { evenlySpaced } from '../run/schedule.js';
import { fail, invalidInput } from '../model/errors.js';
import type { Datum, Figure, Panel, Series } from '../plot/figure.js';
import type { Drawable } from '../store/reports.js';
import { auditFigure } from './audit-figure.js';
import { checkFigure } from './check-figure.js';
import { compareFigure } from './compare-figure.js';
import { dimensionsOf, groupsOf, type Reading, stationaryPanels, withErrorBar } from './curves.js';
import { guide, level, meanFieldOverTime, subtitleOf, TIME, upright } from './guides.js';
import { degreeSymbol, describeModel, describeRates, describeStructure } from './names.js';
import type { InfoResult, PointResult, RunResult, SweepResult, TheoryPoint, TheoryResult } from '../store/results.js';
import { isSir, sizesPanel, untilOver } from './outbreaks.js';
import { shown } from './sheet.js';
import { suiteFigure } from './suite-figure.js';
import { thresholdFigure } from './threshold-figure.js';

const survivalPanel = (groups: readonly (readonly [string, PointResult])[]): Panel => ({
  x: TIME,
  y: { label: 'share of runs alive', range: [0, 1.02] },
  series: groups.map(([name, { series }], i) => ({
    name,
    kind: 'line',
    ...(groups.length > 6 && { colour: { ramp: i / (groups.length - 1) } }),
    unlisted: groups.length === 1 || i % Math.ceil(groups.length / 12) > 0,
    data: series.map(({ t, survival }) => ({ x: t, y: survival })),
  })),
});

const MOST_NODES_DRAWN = 2000;

function runFigure(result: RunResult): Figure {
  const { nodeShares, theory } = result;
  const series = untilOver(result, result.series, ({ survival }) => survival > 0);
  if (series.length === 0) fail(invalidInput('this run has no ρ(t) to draw; give it `dt` or `times`'));
  const times = series.map(({ t }) => t);
  const simulated: Series = {
    name: 'simulation ± standard error',
    kind: 'line',
    colour: 0,
    data: series.map(({ t, rho }) => withErrorBar(t, rho)),
  };
  const stationary =
    theory && !isSir([result])
      ? [{ ...level(`${theory.method}, stationary`, theory.rho, [0, times[times.length - 1]]), colour: 3 }]
      : [];
  const panels: Panel[] = [
    { x: TIME, y: { label: 'ρ(t)' }, series: [...meanFieldOverTime(result, times, result), ...stationary, simulated] },
  ];
  if (isSir([result])) panels.push(sizesPanel(result));
  else if (result.extinctFraction > 0) panels.push(survivalPanel([['survival', result]]));
  if (nodeShares) {
    // A falling curve needs no more points than a figure has dots.
    const shares = Float64Array.from(nodeShares, ({ share }) => share)
      .sort()
      .reverse();
    const ranks = evenlySpaced(0, shares.length - 1, Math.min(shares.length, MOST_NODES_DRAWN)).map(Math.round);
    const data = ranks.map((i) => ({ x: i + 1, y: shares[i] }));
    panels.push({
      x: { label: 'nodes, by rank' },
      y: { label: 'share of time infected' },
      series: [{ name: 'nodes', kind: 'line', unlisted: true, data }],
    });
  }
  return {
    title: `Density over time: ${describeRates(result)}, ρ₀ = ${shown(result.rho0)}`,
    subtitle: subtitleOf(result),
    panels,
  };
}

const outcomeOf = (point: PointResult): Summary => (isSir([point]) && point.finalSize) || point.rho;

const meanAt = (x: number, point: PointResult): Datum => withErrorBar(x, outcomeOf(point));

/** `datumOf` says what to draw for a point, and `parameters` name the model. */
export function sweepPanels(
  points: readonly PointResult[],
  datumOf = meanAt,
  parameters: SweepResult['parameters'] = {},
): Panel[] {
  const method = points[0].theory?.method;
  const reading: Reading<PointResult> = {
    value: (point) => outcomeOf(point).mean,
    marks(name, members, x) {
      const sizes = members.flatMap((point) => {
        const y = point.theory?.finalSize;
        return y === undefined ? [] : { x: x.of(point), y };
      });
      return [
        ...(method && sizes.length > 0
          ? [
              guide(
                method,
                undefined,
                sizes.sort((a, b) => a.x - b.x),
                3,
              ),
            ]
          : []),
        { name: name || 'simulation', kind: 'points', data: members.map((point) => datumOf(x.of(point), point)) },
      ];
    },
    refined: method && { method, states: ({ theory }) => theory?.fixedPoints ?? [] },
  };
  return stationaryPanels(points, reading, { parameters });
}

function sweepFigure(result: SweepResult): Figure {
  const { points, parameters } = result;
  const panels = sweepPanels(points, meanAt, parameters);
  const [x, ...others] = dimensionsOf(points);
  if (parameters.quasiStationary && !panels[0].heat) {
    const series = groupsOf(points, others).map(([name, members]): Series => ({
      name,
      kind: 'points',
      unlisted: name === '',
      data: members.map((point) => ({ x: x.of(point), y: point.susceptibility ?? 0 })),
    }));
    panels.push({ x: { label: x.label }, y: { label: 'χ' }, series });
  } else if (points[0].series.length > 0)
    panels.push(survivalPanel(groupsOf(points, [x, ...others]).map(([name, [point]]) => [name, point])));
  return {
    title: `${isSir(points) ? 'Final size' : 'Stationary density'}${panels[0].heat ? '' : ' ± standard error'}`,
    subtitle: subtitleOf(result),
    panels,
  };
}

function theoryFigure(result: TheoryResult): Figure {
  const { points, method } = result;
  const value = ({ rho, finalSize }: TheoryPoint): number => finalSize ?? rho;
  const reading: Reading<TheoryPoint> = {
    value,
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
  const fixed = dimensionsOf(points).filter(
    ({ values, order }) => values.length === 1 && (order > 0 || panels[0].heat),
  );
  return {
    title: `${isSir(points) ? 'Final size' : 'Stationary states'}: ${method}`,
    subtitle: [describeModel(result), ...fixed.map(({ label, values }) => `${label} = ${shown(values[0])}`)]
      .filter(Boolean)
      .join(', '),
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
    upright(`⟨${degreeSymbol(i + 1)}⟩ = ${shown(meanDegrees[i])}`, meanDegrees[i], top, i),
  ]);
  return { x: { label: 'generalised degree k' }, y: { label: 'P(k)' }, series };
}

const infoFigure = (result: InfoResult): Figure => ({
  title: 'Generalised degree distributions',
  subtitle: describeStructure(result),
  panels: [degreePanel(result)],
});

const FIGURES = {
  run: runFigure,
  sweep: sweepFigure,
  theory: theoryFigure,
  info: infoFigure,
  compare: compareFigure,
  threshold: thresholdFigure,
  check: checkFigure,
  audit: auditFigure,
  verify: suiteFigure,
};

export function figureOf(result: Drawable): Figure {
  if (result.command === 'exact')
    return fail(invalidInput(`a result of exact has no figure; these have one: ${Object.keys(FIGURES).join(', ')}`));
  return (FIGURES[result.command] as (result: Drawable) => Figure)(result);
}
