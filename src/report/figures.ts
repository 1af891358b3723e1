/** Each result as a figure. */
import type { Interval } from '../experiment/compare.js';
import { densityOverTime } from '../meanfield/ode.js';
import { fail, invalidInput } from '../model/errors.js';
import type { Datum, Figure, Panel, Series } from '../plot/figure.js';
import { dimensionsOf, groupsOf, stationaryPanels, withErrorBar } from './curves.js';
import { degreeSymbol, describeRates, describeRuns, describeStructure, rateSymbol } from './names.js';
import type {
  CompareResult,
  InfoResult,
  PointResult,
  Result,
  RunResult,
  SweepResult,
  TheoryPoint,
  TheoryResult,
  ThresholdResult,
} from './results.js';
import { shown } from './sheet.js';

const TIME = { label: 't' };
const subtitleOf = (result: Result): string => `${describeStructure(result)}; ${describeRuns(result)}`;

const guide = (name: string, dash: Series['dash'], data: Datum[], colour: Series['colour'] = 'ink'): Series => ({
  name,
  kind: 'line',
  colour,
  dash,
  data,
});

/** A level line across the x values given, and an upright one. */
export const level = (name: string, y: number, xs: readonly number[], dash: Series['dash'] = 'dashed'): Series =>
  guide(
    name,
    dash,
    [Math.min(...xs), Math.max(...xs)].map((x) => ({ x, y })),
  );
export const upright = (name: string, x: number, top: number, colour?: Series['colour']): Series =>
  guide(
    name,
    'dashed',
    [0, top].map((y) => ({ x, y })),
    colour,
  );

function meanFieldOverTime(
  { lambdas, rho0 }: Pick<PointResult, 'lambdas' | 'rho0'>,
  times: readonly number[],
  result: Result,
): Series[] {
  const densities = lambdas ? densityOverTime(lambdas, rho0, times, Number(result.parameters.mu)) : [];
  return [
    guide(
      'mean field',
      undefined,
      densities.map((y, i) => ({ x: times[i], y })),
    ),
  ];
}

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
  const { series, nodeShares, theory } = result;
  const times = series.map(({ t }) => t);
  const simulated: Series = {
    name: 'simulation ± standard error',
    kind: 'line',
    colour: 0,
    data: series.map(({ t, rho }) => withErrorBar(t, rho)),
  };
  const stationary = theory
    ? [{ ...level(`${theory.method}, stationary`, theory.rho, [0, times[times.length - 1]]), colour: 3 }]
    : [];
  const panels: Panel[] = [
    { x: TIME, y: { label: 'ρ(t)' }, series: [...meanFieldOverTime(result, times, result), ...stationary, simulated] },
  ];
  if (result.extinctFraction > 0) panels.push(survivalPanel([['survival', result]]));
  if (nodeShares) {
    const ranked = nodeShares.toSorted((a, b) => b.share - a.share).map(({ share }, i) => ({ x: i + 1, y: share }));
    const data = ranked.filter((_, i) => i % Math.ceil(ranked.length / MOST_NODES_DRAWN) === 0);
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

/** `datumOf` says what to draw for a point. */
export const sweepPanels = (
  points: readonly PointResult[],
  datumOf = (x: number, { rho }: PointResult) => withErrorBar(x, rho),
): Panel[] =>
  stationaryPanels(points, {
    value: ({ rho }) => rho.mean,
    marks: (name, members, x) => [
      { name: name || 'simulation', kind: 'points', data: members.map((point) => datumOf(x.of(point), point)) },
    ],
    refined: points[0].theory && { method: points[0].theory.method, states: ({ theory }) => theory?.fixedPoints ?? [] },
  });

function sweepFigure(result: SweepResult): Figure {
  const { points, parameters } = result;
  const panels = sweepPanels(points);
  const [x, ...others] = dimensionsOf(points);
  if (parameters.quasiStationary && !panels[0].heat) {
    const series = groupsOf(points, others).map(([name, members]): Series => ({
      name,
      kind: 'points',
      unlisted: name === '',
      data: members.map((point) => ({ x: x.of(point), y: point.susceptibility ?? 0 })),
    }));
    panels.push({ x: { label: x.label }, y: { label: 'χ' }, series });
  } else if (parameters.dt !== undefined)
    panels.push(survivalPanel(groupsOf(points, [x, ...others]).map(([name, [point]]) => [name, point])));
  return {
    title: panels[0].heat ? 'Stationary density' : 'Stationary density ± standard error',
    subtitle: subtitleOf(result),
    panels,
  };
}

function theoryFigure(result: TheoryResult): Figure {
  const { points, method } = result;
  const panels = stationaryPanels<TheoryPoint>(points, {
    value: ({ rho }) => rho,
    marks: (name, members, x) =>
      x.values.length > 1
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
  });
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
    title: `Stationary states: ${method}`,
    subtitle: fixed.map(({ label, values }) => `${label} = ${shown(values[0])}`).join(', '),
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
  const top = Math.max(...laws.flat().map(({ y }) => y));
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

function compareFigure(result: CompareResult): Figure {
  const { points } = result;
  const at = (x: number, { mean, low, high }: Interval): Datum => ({ x, y: mean, low, high });
  const clocks = ['continuous', 'discrete'] as const;
  const [x, ...others] = dimensionsOf(points);
  const curves = stationaryPanels(points, {
    value: ({ discrete }) => discrete.mean,
    marks: (name, members) =>
      clocks.map((clock) => ({
        name: name ? `${clock}, ${name}` : clock,
        kind: 'points',
        data: members.map((point) => at(x.of(point), point[clock])),
      })),
  });
  const differences = groupsOf(points, others).map(([name, members]): Series => ({
    name,
    kind: 'points',
    unlisted: name === '',
    data: members.map((point) => at(x.of(point), point.difference)),
  }));
  const gapAxis = { label: 'ρ* discrete − ρ* continuous' };
  const zero = (xs: readonly number[]): Series => ({ ...level('zero', 0, xs, 'dotted'), unlisted: true });

  // The panels of one point show the last, which in a rising sweep is the furthest from a threshold.
  const point = points[points.length - 1];
  const title = `${describeRates(point)}, ρ₀ = ${shown(point.rho0)}`;
  const overTime = clocks.map((clock, colour): Series => ({
    name: clock,
    kind: 'line',
    colour,
    data: point.series.map((row) => at(row.t, row[clock])),
  }));
  const steps = point.steps.map(({ step, difference }) => at(step, difference));
  const limit = at(0, point.extrapolated.difference);
  const centre = (key: 'x' | 'y'): number => steps.reduce((sum, datum) => sum + datum[key], 0) / steps.length;
  const fitted = [0, steps[0].x].map((step) => ({
    x: step,
    y: limit.y + ((centre('y') - limit.y) * step) / centre('x'),
  }));
  const panels: Panel[] = [
    ...(points.length > 1
      ? [...curves, { x: { label: x.label }, y: gapAxis, series: [zero(x.values), ...differences] }]
      : []),
    {
      title,
      x: TIME,
      y: { label: 'ρ(t)' },
      series: [
        ...meanFieldOverTime(
          point,
          point.series.map(({ t }) => t),
          result,
        ),
        ...overTime,
      ],
    },
    {
      title,
      x: { label: 'step μ' },
      y: gapAxis,
      series: [
        zero([0, steps[0].x]),
        guide('linear fit', undefined, fitted),
        { name: 'measured', kind: 'points', data: steps },
        { name: 'extrapolated', kind: 'points', data: [limit] },
      ],
    },
  ];
  return { title: 'Discrete against continuous time, with 95% intervals', subtitle: subtitleOf(result), panels };
}

/** Wilson's 95% interval for a share. */
function shareAt(x: number, share: number, runs: number): Datum {
  const pull = 1.96 ** 2 / runs;
  const reach = Math.sqrt(pull * share * (1 - share) + pull ** 2 / 4);
  return { x, y: share, low: (share + pull / 2 - reach) / (1 + pull), high: (share + pull / 2 + reach) / (1 + pull) };
}

function thresholdFigure(result: ThresholdResult): Figure {
  const { vary, runs } = result.parameters;
  const panels = result.thresholds.map(({ id, estimate, low, high, meanField, curve }): Panel => ({
    title: `${id.replace('-', ' ')}: ${shown(estimate)} (95% from ${shown(low)} to ${shown(high)})`,
    x: { label: id === 'critical-mass' ? 'ρ₀' : rateSymbol(Number(vary)) },
    y: { label: 'share of runs alive at t-max' },
    series: [
      {
        ...level(
          'half',
          0.5,
          curve.map(({ value }) => value),
          'dotted',
        ),
        unlisted: true,
      },
      ...(meanField === null ? [] : [upright('mean field', meanField, 1)]),
      ...(estimate === null ? [] : [{ ...upright('estimate', estimate, 1, 1), dash: undefined }]),
      {
        name: 'simulation',
        kind: 'points',
        data: curve.map(({ value, survival }) => shareAt(value, survival, Number(runs))),
      },
    ],
  }));
  return { title: 'Thresholds of the finite system', subtitle: subtitleOf(result), panels };
}

const FIGURES = {
  run: runFigure,
  sweep: sweepFigure,
  theory: theoryFigure,
  info: infoFigure,
  compare: compareFigure,
  threshold: thresholdFigure,
};

export function figureOf(result: Result): Figure {
  if (result.command === 'exact')
    return fail(invalidInput(`a result of exact has no figure; these have one: ${Object.keys(FIGURES).join(', ')}`));
  return (FIGURES[result.command] as (result: Result) => Figure)(result);
}
