/** The tables of `theory`. */
import { recoveryRateOf } from '../../model/options.js';
import { groupBy } from '../../numerics/lists.js';
import {
  coordinateColumns,
  describeModel,
  describeStart,
  describeStructure,
  describeTime,
  hasSeries,
  linesOfModel,
  rateSymbol,
  settingSymbol,
} from '../../report/names.js';
import { haveFinalSize } from '../../report/outbreaks.js';
import { type Column, type Sheet, sheetOf, shown, type View } from '../../report/sheet.js';
import { shareColumns } from '../../report/states.js';
import type { Coordinates } from '../../schema/estimates.js';
import type { TheoryPoint, TheoryResult } from '../../schema/results.js';

type Row = TheoryPoint & Pick<TheoryResult, 'method'>;

export const byMethod = ({ method, points, others = [] }: TheoryResult) => [{ method, points }, ...others];

/** What each method says of one point, side by side. A line that none of them has is left out. */
function summaryOf(rows: readonly Row[]): Sheet {
  const isEndemic = !haveFinalSize(rows);
  const symbol = rows[0].thresholds.betaC === undefined ? 'λ' : 'β';
  const mostFolds = Math.max(...rows.map(({ thresholds }) => thresholds.folds.length));
  const foldIn = ({ thresholds: { folds } }: Row, i: number) =>
    folds[i] &&
    `${folds[i].order ? rateSymbol(folds[i].order) : 'β'} = ${shown(folds[i].rate)}, ρ = ${shown(folds[i].rho)}`;
  const lines: (readonly [string, (row: Row) => string | number | null | undefined] | false)[] = [
    isEndemic && ['regime', ({ regime }) => regime],
    isEndemic && [`ρ from ${describeStart(rows[0])}`, ({ rho }) => rho],
    [`${symbol}c`, ({ thresholds }) => thresholds.betaC ?? thresholds.lambdaC],
    isEndemic && [`onset in ${symbol}`, ({ thresholds }) => thresholds.onset],
    isEndemic && ['bistable width', ({ thresholds }) => thresholds.bistableWidth],
    ['a jump from λΔ', ({ thresholds }) => thresholds.lambdaDeltaJump],
    [rows[0].lambdas ? `λDc, D = ${rows[0].lambdas.length}` : 'λDc', ({ thresholds }) => thresholds.lambdaDc],
    ...Array.from({ length: mostFolds }, (_, i) => ['fold', (row: Row) => foldIn(row, i)] as const),
  ];
  return sheetOf(
    lines.filter((line) => line !== false).filter(([, of]) => rows.some((row) => (of(row) ?? null) !== null)),
    [
      ['name', '', ([name]) => name],
      ...rows.map((row): Column<Exclude<(typeof lines)[number], false>> => [
        row.method,
        rows.length > 1 ? row.method : '',
        ([, of]) => of(row),
      ]),
    ],
  );
}

/** The thresholds along λ, once for each setting of the other parameters. */
function thresholdsSheet(points: readonly Row[]): Sheet | false {
  const others = coordinateColumns(points).filter(([name]) => !/^(lambda|betaAll|beta|rho0)$/.test(name));
  const rows = [
    ...groupBy(points, (point) => [point.method, ...others.map(([, , of]) => of(point))].join()).values(),
  ].map(([point]) => point);
  const inEndemic = (heading: string): string | null => (haveFinalSize(points) ? null : heading);
  return (
    typeof points[0].thresholds.onset === 'number' &&
    sheetOf<Row>(rows, [
      ['method', 'method', ({ method }) => method],
      ...others,
      [
        'onset',
        points[0].set && points[0].thresholds.betaC === undefined ? 'onset in λ' : 'onset',
        ({ thresholds }) => thresholds.onset,
      ],
      ['edge', inEndemic('lower edge'), ({ thresholds }) => thresholds.betaC ?? thresholds.lambdaC],
      ['width', inEndemic('bistable width'), ({ thresholds }) => thresholds.bistableWidth],
    ])
  );
}

export const onsetSymbol = ({ parameters }: TheoryResult): string => (parameters.betaAll === undefined ? 'λ' : 'β');

function onsetView(result: TheoryResult): View {
  const { method, parameters, thresholds, onsets = [{ over: {}, onset: thresholds?.onset }] } = result;
  type Onset = { over: NonNullable<Coordinates['over']>; onset?: number | null };
  const swept = Object.keys(onsets[0].over).filter((name) => name !== 'mu');
  const table = sheetOf<Onset>(onsets, [
    ['method', 'method', () => method],
    ...swept.map((name): Column<Onset> => [name, settingSymbol(name), ({ over }) => over[name]]),
    ['mu', 'μ', ({ over }) => over.mu ?? recoveryRateOf(parameters)],
    ['onset', `onset in ${onsetSymbol(result)}`, ({ onset }) => onset],
  ]);
  return {
    blocks: [
      [describeStructure(result), describeTime(result), describeModel(result)].filter(Boolean).join('\n'),
      table,
    ],
    csv: table,
  };
}

export function theoryView(result: TheoryResult): View {
  if (result.growthRates) return onsetView(result);
  const all = byMethod(result);
  const points = all.flatMap(({ method, points: own }) => own.map((point) => ({ ...point, method })));
  const columns: Column<Row>[] = [
    ...(all.length > 1 ? [['method', 'method', ({ method }) => method] satisfies Column<Row>] : []),
    ...coordinateColumns(points),
  ];
  const fixed = points.flatMap((point) => point.fixedPoints.map((state) => ({ ...point, ...state })));
  const overTime = points.flatMap((point) => point.series.map((row) => ({ ...point, ...row })));
  const sharesIn = <Each extends Pick<TheoryPoint, 'stateShares'>>(rows: readonly Each[]) =>
    shareColumns(rows, ({ stateShares }) => stateShares);
  const isOnePoint = result.points.length === 1;
  const states = sheetOf(fixed, [
    ...columns.filter(([name]) => !/^(rho0|initial_.*)$/.test(name)),
    ['rho', 'ρ*', ({ rho }) => rho],
    ['stability', 'stability', ({ stability }) => stability],
    ['regime', isOnePoint ? null : 'regime', ({ regime }) => regime],
    ...sharesIn(fixed),
  ]);
  const sizes =
    haveFinalSize(points) &&
    sheetOf<Row>(points, [...columns, ['finalSize', 'final size', ({ finalSize }) => finalSize], ...sharesIn(points)]);
  const series =
    hasSeries(result) &&
    sheetOf(overTime, [...columns, ['t', 't', ({ t }) => t], ['rho', 'ρ', ({ rho }) => rho], ...sharesIn(overTime)]);
  const [{ equations }] = points;
  return {
    blocks: [
      (result.input ?? result.seed) !== null &&
        describeStructure(result) + (result.seed === null ? '' : `, seed ${result.seed}`),
      [
        `${sizes ? 'Final sizes' : 'Fixed points'} by the method${all.length > 1 ? 's' : ''} ${all.map(({ method }) => method).join(', ')}`,
        ...(result.parameters.reactions ? linesOfModel(result.parameters) : [describeModel(result)]),
      ]
        .filter(Boolean)
        .join(result.parameters.reactions ? '\n' : ': '),
      isOnePoint && !!equations && equations.map(shown).join('\n'),
      sizes || states,
      isOnePoint ? summaryOf(points) : thresholdsSheet(points),
      series,
    ],
    csv: series || sizes || states,
  };
}
