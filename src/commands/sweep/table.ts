/** The tables of `sweep`. */
import { coarseDistribution, distributionSheet } from '../../report/distribution.js';
import { kindsSheet } from '../../report/kinds.js';
import { measureColumns } from '../../report/measures.js';
import { coordinateColumns, describePoint, hasSeries, heading } from '../../report/names.js';
import { outbreakColumns } from '../../report/outbreaks.js';
import { headline, outcomesSheet, MEANS } from '../../report/outcomes.js';
import { csvTables, roughly, sheetOf, type View } from '../../report/sheet.js';
import { stateColumns } from '../../report/states.js';
import type { SweepResult } from '../../schema/results.js';
import { closestTheory } from '../../study/gaps.js';
import { perRunSheet } from '../run/per-run-table.js';
import {
  ACTUAL_START,
  estimateColumns,
  intervalsAndDecay,
  runsColumn,
  SERIES_COLUMNS,
  seriesIntervals,
} from '../run/table.js';

export function sweepView(result: SweepResult): View {
  const { points, correlatedPoints } = result;
  const columns = [
    ...estimateColumns(points),
    ACTUAL_START,
    runsColumn(result),
    ...outbreakColumns(points),
    ...intervalsAndDecay(points),
  ];
  const headlines = points.map((point) => ({
    ...point,
    rho: headline(point, point.rho),
    finalSize: point.finalSize && headline(point, point.finalSize),
  }));
  const overTime = points.flatMap((point) =>
    point.series.map((row) => ({
      ...point,
      ...row,
      meanField: row.meanField as number,
      meanFieldShares: row.meanFieldShares,
      meanFieldMeasures: row.meanFieldMeasures,
    })),
  );
  const series =
    hasSeries(result) &&
    sheetOf(overTime, [
      ...coordinateColumns(points),
      ...SERIES_COLUMNS,
      runsColumn(result),
      ...seriesIntervals(points),
      ...stateColumns(points[0].set ? overTime : []),
      ...measureColumns(overTime),
    ]);
  const [runs, kinds] = [perRunSheet(points, result), kindsSheet(points, result)];
  const note = result.parameters.loop
    ? 'Each run carries its state from point to point, and starts again from ρ0 when it has died out.'
    : correlatedPoints &&
      'Points of one run share their randomness, so they are correlated; --independent turns that off.';
  const gaps =
    !!result.gaps &&
    sheetOf(result.gaps, [
      ['method', 'theory less simulation', ({ method }) => method],
      ['median', 'median distance', ({ median }) => roughly(median)],
      ['largest', 'largest gap', ({ largest }) => roughly(largest)],
      ['point', 'at', ({ point }) => describePoint(points[point])],
    ]);
  const closest = !!result.gaps && closestTheory(points);
  const outcomes = outcomesSheet(points, coordinateColumns(points));
  return {
    blocks: [
      heading(result),
      outcomes,
      outcomes && MEANS,
      sheetOf(headlines, columns),
      gaps,
      !!closest && `Of these theories, ${closest} lies closest to the runs.`,
      series,
      runs,
      kinds,
      coarseDistribution(points),
      note,
    ],
    ...csvTables(
      { by: kinds, distribution: distributionSheet(points), perRun: runs, dt: !runs && series },
      sheetOf(points, columns),
    ),
  };
}
