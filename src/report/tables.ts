/** Each result as tables. */
import { simplexName } from '../complex/complex.js';
import type { ContactReport } from '../complex/contacts.js';
import { ofOrder } from '../model/names.js';
import { isEndless } from '../run/schedule.js';
import type { Comparison, Interval } from '../store/results.js';
import {
  coordinateColumns,
  degreeSymbol,
  describeModel,
  describeStructure,
  hasSeries,
  heading,
  rateSymbol,
} from './names.js';
import type { CompareResult, ExactResult, InfoResult, Result, TheoryPoint, TheoryResult } from '../store/results.js';
import { isSir, sizesSheet } from './outbreaks.js';
import { runView, sweepView } from './run-tables.js';
import { type Column, facts, type Sheet, sheetOf, shown, type View } from './sheet.js';
import { thresholdView } from './threshold-table.js';

function theoryView(result: TheoryResult): View {
  const { method, points } = result;
  const columns = coordinateColumns(points);
  const states = sheetOf(
    points.flatMap((point) => point.fixedPoints.map((state) => ({ ...point, ...state }))),
    [
      ...columns.filter(([name]) => name !== 'rho0'),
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
    thresholds.lambdaDc !== null && [`λDc${inMeanField}, D = ${lambdas?.length}`, thresholds.lambdaDc],
    ...thresholds.folds.map(
      ({ order, rate, rho }) =>
        [`fold${inMeanField}`, `${order ? rateSymbol(order) : 'β'} = ${shown(rate)}, ρ = ${shown(rho)}`] as const,
    ),
  ]);
  return {
    blocks: [
      (result.input ?? result.seed) !== null &&
        describeStructure(result) + (result.seed === null ? '' : `, seed ${result.seed}`),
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

function nodesSheet(nodes: NonNullable<InfoResult['nodeDegrees']>): Sheet {
  type Node = (typeof nodes)[number];
  const byOrder = (letter: string, part: 'degrees' | 'strengths') =>
    (nodes[0][part] ?? []).map((_, i): Column<Node> => [
      ofOrder(letter, i + 1),
      letter + degreeSymbol(i + 1).slice(1),
      (node) => node[part]?.[i],
    ]);
  const community: Column<Node>[] =
    'community' in nodes[0] ? [['community', 'community', (node) => node.community]] : [];
  return sheetOf(nodes, [
    ['node', 'node', ({ node }) => node],
    ...byOrder('k', 'degrees'),
    ...byOrder('s', 'strengths'),
    ...community,
  ]);
}

function describeTicks({ resolution, ticksPerWindow }: ContactReport): string {
  if (resolution === undefined) return 'not recorded';
  return resolution === null
    ? 'all contacts are at one time'
    : `${shown(resolution)}, so a window has ${shown(ticksPerWindow)} ticks`;
}

function infoView(result: InfoResult): View {
  const { nodes, components, reading, degreeDistributions } = result;
  const strengths = result.structure?.meanStrengths;
  const orders = sheetOf(
    [...result.simplexCounts.keys()].filter((i) => !result.groupsPerNode || result.simplexCounts[i] > 0),
    [
      ['order', null, (i) => i + 1],
      [
        'name',
        result.groupsPerNode ? 'groups' : 'simplices',
        (i) => (result.groupsPerNode ? `of size ${i + 2}` : simplexName(i + 1)),
      ],
      ['nodes', null, () => nodes],
      ['simplices', 'count', (i) => result.simplexCounts[i]],
      ['meanDegree', 'mean degree', (i) => result.meanDegrees[i]],
      ['minDegree', 'least', (i) => degreeDistributions[i][0].degree],
      ['maxDegree', 'most', (i) => degreeDistributions[i].at(-1)?.degree],
      ['facesAdded', reading && !result.groupsPerNode ? 'added as faces' : null, (i) => reading?.facesAdded[i]],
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
    contacts && ['time resolution', describeTicks(contacts)],
    contacts && ['lowest weight kept', contacts.minWeight],
    reading && ['distinct groups', reading.groups],
    reading && ['duplicates merged', reading.duplicatesMerged],
    reading && !result.groupsPerNode && [`groups cut to order ${result.simplexCounts.length}`, reading.groupsCut],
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
    result.groupsPerNode
      ? [['nodes by their number of groups', histogram(result.groupsPerNode)]]
      : degreeDistributions.map((distribution, i) => [`nodes by ${degreeSymbol(i + 1)}`, histogram(distribution)]),
  );
  const byNode = !!result.nodeDegrees && nodesSheet(result.nodeDegrees);
  return { blocks: [account, orders, histograms, byNode], csv: byNode || orders };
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

/** An interval that allows for rare runs is longer on one side. */
const reachOf = ({ mean, low, high }: Interval): number => Math.max(high - mean, mean - low);

function compareView(result: CompareResult): View {
  const { points } = result;
  const interval = <Row>(name: string, title: string, pick: (row: Row) => Interval): Column<Row>[] => [
    [name, title, (row) => pick(row).mean],
    [`${name}HalfWidth`, '± 95%', (row) => Number(reachOf(pick(row)).toPrecision(2))],
  ];
  const ends = (name: 'continuous' | 'discrete' | 'difference'): Column<Comparison>[] => [
    [`${name}Low`, null, (point) => point[name].low],
    [`${name}High`, null, (point) => point[name].high],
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
    ...(['continuous', 'discrete', 'difference'] as const).flatMap(ends),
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
