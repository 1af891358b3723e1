/** The tables of `run`, and the columns that `sweep` shares with them. */
import { coarseDistribution, distributionSheet } from '../../report/distribution.js';
import { intervalColumns } from '../../report/intervals.js';
import { kindsSheet } from '../../report/kinds.js';
import { measureColumns } from '../../report/measures.js';
import {
  coordinateColumns,
  describeRates,
  describeStart,
  describeStrategy,
  hasSeries,
  heading,
} from '../../report/names.js';
import { haveFinalSize, outbreakColumns, outbreakFacts, sizesSheet, theoryColumns } from '../../report/outbreaks.js';
import { runsAgree, outcomeColumns, outcomesSheet, headline, agreementFact, MEANS } from '../../report/outcomes.js';
import {
  type Column,
  csvTables,
  type Fact,
  facts,
  sheetOf,
  shown,
  type View,
  withError,
  withInterval,
} from '../../report/sheet.js';
import { stateColumns } from '../../report/states.js';
import type { PointResult } from '../../schema/estimates.js';
import type { Result, RunResult } from '../../schema/results.js';
import { theoriesAt } from '../../study/gaps.js';
import { decayColumns, decayFacts, lowerBranchColumns, lowerBranchFact } from './decay-table.js';
import { perRunSheet, statesSheet } from './per-run-table.js';

const densityColumns = (points: readonly PointResult[]): Column<PointResult>[] => [
  ['rho', 'ρ', ({ rho }) => rho.mean],
  ['stderr', 'stderr', ({ rho }) => rho.stderr],
  ['sd', null, ({ rho }) => rho.sd],
  ['meanField', 'mean field', ({ meanField }) => meanField],
  ...theoryColumns(points, 'theory', 'rho'),
  ['extinctFraction', points[0].decayRate ? null : 'extinct', ({ extinctFraction }) => extinctFraction],
  ['rhoSurvivors', points[0].decayRate ? null : 'survivors', ({ rhoSurvivors }) => rhoSurvivors?.mean],
  ['susceptibility', 'χ', ({ susceptibility }) => susceptibility],
  ['unsettled', points.some(({ unsettled }) => unsettled) ? 'transient' : null, ({ unsettled }) => unsettled],
  ['split', null, ({ split }) => split !== null],
];

/** In SIR the density at the end says little, and the terminal leaves it out. */
export const estimateColumns = (points: readonly PointResult[]): Column<PointResult>[] => [
  ...coordinateColumns(points),
  ...densityColumns(points).map((column): Column<PointResult> =>
    haveFinalSize(points) || (points[0].set && /^(rhoSurvivors|susceptibility)$/.test(column[0]))
      ? [column[0], null, column[2]]
      : column,
  ),
];

export const ACTUAL_START: Column<PointResult> = ['rho0Actual', null, ({ rho0Actual }) => rho0Actual];

/** So that `check` knows what the errors are worth. */
export const runsColumn = ({ parameters }: Result): Column<unknown> => ['runs', null, () => Number(parameters.runs)];

export const SERIES_COLUMNS: Column<PointResult['series'][number]>[] = [
  ['t', 't', ({ t }) => t],
  ['rho', 'ρ', ({ rho }) => rho.mean],
  ['stderr', 'stderr', ({ rho }) => rho.stderr],
  ['meanField', 'mean field', ({ meanField }) => meanField],
  ['survival', 'survival', ({ survival }) => survival],
];

type Row = PointResult['series'][number];

export const seriesIntervals = (points: readonly PointResult[]): Column<Row>[] => [
  ...intervalColumns<Row>('', !runsAgree(points), ({ rho }) => rho),
  ['survivalLow', null, ({ survivalLow }) => survivalLow],
  ['survivalHigh', null, ({ survivalHigh }) => survivalHigh],
];

const EVER_CHANGED: Column<PointResult> = ['everChanged', null, ({ everChanged }) => everChanged?.mean];

function transientNote({ unsettled, settlingTime }: PointResult): string {
  if (!unsettled) return '';
  return `, a transient: ${settlingTime ? `it settles at about t = ${shown(settlingTime)}` : 'it has not settled'}`;
}

/** They come last, so that the older columns of the CSV keep their places. */
export const intervalsAndDecay = (points: readonly PointResult[]): Column<PointResult>[] => [
  ...intervalColumns<PointResult>('', !haveFinalSize(points) && !runsAgree(points), ({ rho }) => rho),
  ['extinctFractionLow', null, ({ extinctFractionLow }) => extinctFractionLow],
  ['extinctFractionHigh', null, ({ extinctFractionHigh }) => extinctFractionHigh],
  ...(points[0].finalSize
    ? intervalColumns<PointResult>('finalSize', haveFinalSize(points) && !runsAgree(points), (point) => point.finalSize)
    : []),
  ...decayColumns(points),
  ...stateColumns(points[0].set ? points : []),
  ...outcomeColumns(points),
  ...(points[0].everChanged ? [EVER_CHANGED] : []),
  ...lowerBranchColumns(points),
  ...measureColumns(points),
];

export function runView(result: RunResult): View {
  const { rho, rhoSurvivors, extinctFraction, extinctionTime, rho0Actual: actual = result.rho0 } = result;
  const series =
    hasSeries(result) &&
    sheetOf(result.series, [
      ...SERIES_COLUMNS,
      runsColumn(result),
      ...seriesIntervals([result]),
      ...stateColumns(result.set ? result.series : []),
      ...measureColumns(result.series),
    ]);
  const shares =
    !!result.nodeShares &&
    sheetOf(result.nodeShares, [
      ['node', 'node', ({ node }) => node],
      ['share', 'time infected', ({ share }) => share],
      ['everInfected', 'ever infected', ({ everInfected }) => everInfected],
      ['low', null, ({ low }) => low],
      ['high', null, ({ high }) => high],
      ['everInfectedLow', null, ({ everInfectedLow }) => everInfectedLow],
      ['everInfectedHigh', null, ({ everInfectedHigh }) => everInfectedHigh],
      ['firstInfected', 'first at t', ({ firstInfected }) => firstInfected],
      ['firstInfectedStderr', null, ({ firstInfectedStderr }) => firstInfectedStderr],
    ]);
  const extinct =
    extinctFraction > 0 ? withInterval(extinctFraction, result.extinctFractionLow, result.extinctFractionHigh) : 0;
  const outcomes = outcomesSheet([result]);
  const isEndemic = !haveFinalSize([result]);
  const hasDensity = isEndemic || rho.mean > 0;
  const summary = facts([
    result.set
      ? ['start', describeStart(result)]
      : [
          'rates',
          `${describeRates(result)}, from ${describeStart(result)}${shown(actual) === shown(result.rho0) ? '' : `, in whole nodes ${shown(actual)}`}`,
        ],
    result.immunised !== undefined && [
      'immune',
      `${shown(result.immunised)} of the nodes${result.immuniseBy ? `, ${describeStrategy(result)}` : ''}`,
    ],
    hasDensity && ['ρ', withError(headline(result, rho)) + transientNote(result)],
    isEndemic && ['mean field', result.meanField],
    ...theoriesAt(result).map(({ method, rho: density }): Fact => isEndemic && [method, density]),
    ...outbreakFacts(result),
    !result.decayRate?.mean && agreementFact(result),
    hasDensity && !result.parameters.quasiStationary && ['extinct', extinct],
    ...decayFacts(result),
    lowerBranchFact(result),
    !outcomes && extinctFraction > 0 && rhoSurvivors && ['ρ of survivors', withError(rhoSurvivors)],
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
      ...intervalsAndDecay([result]),
    ],
  );
  const [runs, kinds, states] = [perRunSheet([result], result), kindsSheet([result], result), statesSheet(result)];
  const sizes = !isEndemic && sizesSheet(result.finalSizeDistribution);
  const byState =
    !!result.set &&
    sheetOf(Object.entries(result.stateShares ?? {}), [
      ['state', 'state', ([name]) => name],
      ['share', 'share', ([, share]) => withError(headline(result, share))],
      ['meanField', 'mean field', ([name]) => result.meanFieldShares?.[name]],
    ]);
  const measures =
    !!result.measures &&
    sheetOf(Object.entries(result.measures), [
      ['measure', 'measure', ([name]) => name],
      ['mean', 'mean', ([, { mean }]) => mean],
      ['stderr', 'stderr', ([, { stderr }]) => stderr],
      ['low', '95% from', ([, { low }]) => low],
      ['high', 'to', ([, { high }]) => high],
      ['meanField', 'mean field', ([name]) => result.meanFieldMeasures?.[name]],
    ]);
  return {
    blocks: [
      heading(result),
      outcomes,
      outcomes && MEANS,
      summary,
      byState,
      measures,
      coarseDistribution([result]),
      sizes,
      series,
      runs,
      kinds,
      shares,
      states,
    ],
    // The runs' own series stand for their mean.
    ...csvTables(
      {
        finalState: states,
        nodeShares: shares,
        by: kinds,
        distribution: distributionSheet([result]),
        perRun: runs,
        dt: !runs && series,
      },
      row,
    ),
  };
}
