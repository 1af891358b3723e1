/** Each result as tables. */
import { simplexName } from '../complex/complex.js';
import { isEndless } from '../run/schedule.js';
import type { Comparison, Interval } from '../store/results.js';
import {
  coordinateColumns,
  degreeSymbol,
  describeModel,
  describeRates,
  describeRuns,
  describeStructure,
  rateSymbol,
  variedSymbol,
} from './names.js';
import type {
  CompareResult,
  ExactResult,
  InfoResult,
  PointResult,
  Result,
  RunResult,
  SweepResult,
  TheoryPoint,
  TheoryResult,
  ThresholdResult,
} from '../store/results.js';
import { isSir, outbreakColumns, outbreakFacts, sizesSheet } from './outbreaks.js';
import { type Column, facts, sheetOf, shown, type View, withError } from './sheet.js';

const heading = (result: Result): string => `${describeStructure(result)}\n${describeRuns(result)}`;

/** Whether ρ(t) was asked for. */
const hasSeries = ({ parameters }: Result): boolean => (parameters.dt ?? parameters.times) !== undefined;

const densityColumns = (points: readonly PointResult[]): Column<PointResult>[] => [
  ['rho', 'ρ', ({ rho }) => rho.mean],
  ['stderr', 'stderr', ({ rho }) => rho.stderr],
  ['sd', null, ({ rho }) => rho.sd],
  ['meanField', 'mean field', ({ meanField }) => meanField],
  ...(points[0].theory
    ? [['theory', points[0].theory.method, ({ theory }) => theory?.rho] satisfies Column<PointResult>]
    : []),
  ['extinctFraction', 'extinct', ({ extinctFraction }) => extinctFraction],
  ['rhoSurvivors', 'survivors', ({ rhoSurvivors }) => rhoSurvivors?.mean],
  ['susceptibility', 'χ', ({ susceptibility }) => susceptibility],
  ['unsettled', null, ({ unsettled }) => unsettled],
  ['split', null, ({ split }) => split !== null],
];

/** In SIR the density at the end says little, and the terminal leaves it out. */
const estimateColumns = (points: readonly PointResult[]): Column<PointResult>[] => [
  ...coordinateColumns(points),
  ...densityColumns(points).map((column): Column<PointResult> =>
    isSir(points) ? [column[0], null, column[2]] : column,
  ),
];

const ACTUAL_START: Column<PointResult> = ['rho0Actual', null, ({ rho0Actual }) => rho0Actual];

/** So that `check` knows what the errors are worth. */
const runsColumn = ({ parameters }: Result): Column<unknown> => ['runs', null, () => Number(parameters.runs)];

const SERIES_COLUMNS: Column<PointResult['series'][number]>[] = [
  ['t', 't', ({ t }) => t],
  ['rho', 'ρ', ({ rho }) => rho.mean],
  ['stderr', 'stderr', ({ rho }) => rho.stderr],
  ['meanField', 'mean field', ({ meanField }) => meanField],
  ['survival', 'survival', ({ survival }) => survival],
];

function runView(result: RunResult): View {
  const { rho, rhoSurvivors, extinctFraction, extinctionTime, theory, rho0Actual: actual = result.rho0 } = result;
  const series = hasSeries(result) && sheetOf(result.series, [...SERIES_COLUMNS, runsColumn(result)]);
  const shares =
    !!result.nodeShares &&
    sheetOf(result.nodeShares, [
      ['node', 'node', ({ node }) => node],
      ['share', 'time infected', ({ share }) => share],
    ]);
  const isEndemic = !isSir([result]);
  const hasDensity = isEndemic || rho.mean > 0;
  const summary = facts([
    [
      'rates',
      `${describeRates(result)}, from ρ0 = ${shown(result.rho0)}${shown(actual) === shown(result.rho0) ? '' : `, in whole nodes ${shown(actual)}`}`,
    ],
    hasDensity && ['ρ', withError(rho)],
    isEndemic && ['mean field', result.meanField],
    isEndemic && theory && [theory.method, theory.rho],
    ...outbreakFacts(result),
    hasDensity && ['extinct', extinctFraction],
    extinctFraction > 0 && rhoSurvivors && ['ρ of survivors', withError(rhoSurvivors)],
    extinctionTime && ['extinction time', withError(extinctionTime)],
    isEndemic && ['susceptibility', result.susceptibility],
    ['events', result.events],
  ]);
  const row = sheetOf(
    [result],
    [
      ...estimateColumns([result]),
      ['events', null, ({ events }) => events],
      ACTUAL_START,
      runsColumn(result),
      ...outbreakColumns([result]),
    ],
  );
  return {
    blocks: [heading(result), summary, !isEndemic && sizesSheet(result.finalSizeDistribution), series, shares],
    csv: shares || series || row,
  };
}

function sweepView(result: SweepResult): View {
  const { points, correlatedPoints } = result;
  const table = sheetOf(points, [
    ...estimateColumns(points),
    ACTUAL_START,
    runsColumn(result),
    ...outbreakColumns(points),
  ]);
  const overTime = points.flatMap((point) =>
    point.series.map((row) => ({ ...point, ...row, meanField: row.meanField as number })),
  );
  const series =
    hasSeries(result) && sheetOf(overTime, [...coordinateColumns(points), ...SERIES_COLUMNS, runsColumn(result)]);
  const note =
    correlatedPoints &&
    'Points of one run share their randomness, so they are correlated; --independent turns that off.';
  return { blocks: [heading(result), table, series, note], csv: series || table };
}

function theoryView(result: TheoryResult): View {
  const { method, points } = result;
  const columns = coordinateColumns(points);
  const states = sheetOf(
    points.flatMap((point) => point.fixedPoints.map((state) => ({ ...point, ...state }))),
    [
      ...columns.slice(0, -1),
      ['rho', 'ρ*', ({ rho }) => rho],
      ['stability', 'stability', ({ stability }) => stability],
      ['regime', points.length > 1 ? 'regime' : null, ({ regime }) => regime],
    ],
  );
  const sizes =
    isSir(points) &&
    sheetOf<TheoryPoint>(points, [...columns, ['finalSize', 'final size', ({ finalSize }) => finalSize]]);
  const series =
    hasSeries(result) &&
    sheetOf(
      points.flatMap((point) => point.series.map((row) => ({ ...point, ...row }))),
      [...columns, ['t', 't', ({ t }) => t], ['rho', 'ρ', ({ rho }) => rho]],
    );
  const [{ regime, rho0, rho, thresholds, lambdas }] = points;
  const inMeanField = method === 'mean-field' ? '' : ' in mean field';
  const summary = facts([
    !sizes && ['regime', regime],
    !sizes && [`ρ from ρ0 = ${shown(rho0)}`, rho],
    thresholds.betaC !== undefined && [`βc${inMeanField}`, thresholds.betaC],
    thresholds.lambdaC !== null && [`λc${inMeanField}`, thresholds.lambdaC],
    thresholds.lambdaDc !== null && [`λDc, D = ${lambdas?.length}`, thresholds.lambdaDc],
    ...thresholds.folds.map(
      ({ order, rate, rho }) =>
        [`fold${inMeanField}`, `${order ? rateSymbol(order) : 'β'} = ${shown(rate)}, ρ = ${shown(rho)}`] as const,
    ),
  ]);
  return {
    blocks: [
      result.input !== null && describeStructure(result),
      [`${sizes ? 'Final sizes' : 'Fixed points'} by the method ${method}`, describeModel(result)]
        .filter(Boolean)
        .join(': '),
      sizes || states,
      points.length === 1 && summary,
      series,
    ],
    csv: series || sizes || states,
  };
}

function infoView(result: InfoResult): View {
  const { nodes, components, reading, degreeDistributions } = result;
  const strengths = result.structure?.meanStrengths;
  const orders = sheetOf(
    [...result.simplexCounts.keys()],
    [
      ['order', null, (i) => i + 1],
      ['name', 'simplices', (i) => simplexName(i + 1)],
      ['nodes', null, () => nodes],
      ['simplices', 'count', (i) => result.simplexCounts[i]],
      ['meanDegree', 'mean degree', (i) => result.meanDegrees[i]],
      ['minDegree', 'least', (i) => degreeDistributions[i][0].degree],
      ['maxDegree', 'most', (i) => degreeDistributions[i].at(-1)?.degree],
      ['facesAdded', reading && 'added as faces', (i) => reading?.facesAdded[i]],
      ...(strengths ? [['meanStrength', 'mean strength', (i) => strengths[i]] satisfies Column<number>] : []),
    ],
  );
  const contacts = reading?.contacts;
  const account = facts([
    ['nodes', nodes],
    [
      'components',
      `${components.count} (the largest has ${components.largest} nodes; isolated nodes: ${components.isolated})`,
    ],
    reading ? ['format', reading.format] : result.seed !== null && ['seed', result.seed],
    reading?.columns && [
      'columns',
      reading.columns
        .map((role, i) => (reading.header?.[i] && role !== 'nodes' ? `${role} (${reading.header[i]})` : role))
        .join(', '),
    ],
    strengths ? ['weights', 'used'] : reading?.weighted && ['weights', 'in the file, and not used without --weighted'],
    contacts && [
      'contacts',
      `${contacts.contacts}, in ${contacts.windows} windows with ${contacts.maximalCliques} maximal cliques`,
    ],
    contacts && ['lowest weight kept', contacts.minWeight],
    reading && ['distinct groups', reading.groups],
    reading && ['duplicates merged', reading.duplicatesMerged],
    reading && [`groups cut to order ${result.simplexCounts.length}`, reading.groupsCut],
    reading && reading.groupsDropped > 0 && ['groups left out', reading.groupsDropped],
    reading && ['nodes dropped', reading.nodesDropped],
  ]);
  const histogram = (distribution: InfoResult['degreeDistributions'][number]): string => {
    const width = Math.ceil(((distribution.at(-1)?.degree ?? 0) - distribution[0].degree + 1) / 8);
    const bins = new Map<number, number>();
    for (const { degree, nodes } of distribution) {
      const from = degree - ((degree - distribution[0].degree) % width);
      bins.set(from, (bins.get(from) ?? 0) + nodes);
    }
    return [...bins].map(([from, count]) => `${from}${width > 1 ? `–${from + width - 1}` : ''}: ${count}`).join('  ');
  };
  const histograms = facts(
    degreeDistributions.map((distribution, i) => [`nodes by ${degreeSymbol(i + 1)}`, histogram(distribution)]),
  );
  return { blocks: [account, orders, histograms], csv: orders };
}

function exactView(result: ExactResult): View {
  const { rho, quasiStationary: quasi, logMeanExtinctionTime: log, endemic, finalSize, parameters } = result;
  const hasEnd = !isEndless(Number(parameters.tMax), Number(parameters.mu));
  const series = sheetOf(result.series, [
    ['t', 't', ({ t }) => t],
    ['rho', 'ρ', ({ mean }) => mean],
    ['sd', 'sd', ({ sd }) => sd],
    ['extinct', 'extinct', ({ extinct }) => extinct],
  ]);
  const lifetime = (power: number): string =>
    power < 9 ? shown(10 ** power) : `${(10 ** (power % 1)).toFixed(2)}e+${Math.floor(power)}`;
  const summary = facts([
    finalSize && ['final size', `${shown(finalSize.mean)}, sd ${shown(finalSize.sd)}`],
    hasEnd && rho && ['ρ at t-max', `${shown(rho.mean)}, sd ${shown(rho.sd)}`],
    hasEnd && rho && ['extinct by t-max', result.extinctFraction],
    quasi && ['quasi-stationary ρ', `${shown(quasi.mean)}, sd ${shown(quasi.sd)}`],
    quasi && ['susceptibility', quasi.susceptibility],
    log !== null && ['mean extinction time', `${lifetime(log / Math.LN10)} (ln: ${shown(log)})`],
    endemic && [`chance of reaching ρ = ${shown(endemic.rho)}`, endemic.chance],
  ]);
  const sizes = finalSize?.distribution.map((share, n, { length }) => ({ size: n / (length - 1), share }));
  const values = {
    rho: rho?.mean,
    sd: rho?.sd,
    extinctFraction: result.extinctFraction,
    quasiStationary: quasi?.mean,
    logMeanExtinctionTime: log,
    endemicChance: endemic?.chance,
    ...(finalSize && { finalSize: finalSize.mean, finalSizeSd: finalSize.sd }),
  };
  const row = sheetOf(
    [null],
    Object.entries(values).map(([name, value]) => [name, null, () => value]),
  );
  return {
    blocks: [heading(result), summary, !!sizes && sizesSheet(sizes), hasSeries(result) && series],
    csv: hasSeries(result) ? series : row,
  };
}

function compareView(result: CompareResult): View {
  const { points } = result;
  const interval = <Row>(name: string, title: string, pick: (row: Row) => Interval): Column<Row>[] => [
    [name, title, (row) => pick(row).mean],
    [`${name}HalfWidth`, '± 95%', (row) => Number((pick(row).high - pick(row).mean).toPrecision(2))],
  ];
  const table = sheetOf<Comparison>(points, [
    ...coordinateColumns(points),
    ['meanField', 'mean field', ({ meanField, meanFieldFinalSize }) => meanFieldFinalSize ?? meanField],
    ...interval<Comparison>('continuous', 'continuous', ({ continuous }) => continuous),
    ...interval<Comparison>('discrete', 'discrete', ({ discrete }) => discrete),
    ...interval<Comparison>('difference', 'difference', ({ difference }) => difference),
    ['significant', 'significant', ({ difference }) => difference.significant],
    ['extrapolated', points.length > 1 ? 'at step 0' : null, ({ extrapolated }) => extrapolated.rho.mean],
    ['gapStructure', points.length > 1 ? 'structure' : null, ({ gap }) => gap.structure],
    ['gapTimeStep', points.length > 1 ? 'time step' : null, ({ gap }) => gap.timeStep],
  ]);
  const [{ steps, extrapolated, gap }] = points;
  type Step = Comparison['extrapolated'] & { step: number | string };
  const bySteps = sheetOf<Step>(
    [...steps, { step: '0, extrapolated', ...extrapolated }],
    [
      ['step', 'step μ', ({ step }) => step],
      ...interval<Step>('rho', 'discrete', ({ rho }) => rho),
      ...interval<Step>('difference', 'less continuous', ({ difference }) => difference),
      ['significant', 'significant', ({ difference }) => difference.significant],
    ],
  );
  const split = `Discrete time lies ${shown(gap.total)} from mean field: ${shown(gap.structure)} is due to the structure, and ${shown(gap.timeStep)} to the time step.`;
  const details =
    points.length === 1
      ? [bySteps, split]
      : ['The last two columns split the distance of discrete time from mean field.'];
  return { blocks: [heading(result), isSir(points) && 'The values are final sizes.', table, ...details], csv: table };
}

function thresholdView(result: ThresholdResult): View {
  const { thresholds } = result;
  const table = sheetOf(thresholds, [
    ['threshold', 'threshold', ({ id }) => id],
    ['quantity', 'in', ({ id }) => (id === 'critical-mass' ? 'ρ0' : variedSymbol(result))],
    ['estimate', 'estimate', ({ estimate }) => estimate],
    ['low', '95% from', ({ low }) => low],
    ['high', 'to', ({ high }) => high],
    ['meanField', 'mean field', ({ meanField }) => meanField],
    ['definition', null, ({ definition }) => definition],
  ]);
  return {
    blocks: [heading(result), table, facts(thresholds.map(({ id, definition }) => [`${id}:`, definition]))],
    csv: table,
  };
}

const VIEWS = {
  run: runView,
  sweep: sweepView,
  theory: theoryView,
  info: infoView,
  exact: exactView,
  compare: compareView,
  threshold: thresholdView,
};

export const viewOf = (result: Result): View => (VIEWS[result.command] as (result: Result) => View)(result);
