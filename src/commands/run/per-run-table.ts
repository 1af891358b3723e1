/** Tables with rows for each run. */
import { LISTED_STATES } from '../../model/names.js';
import { coordinateColumns } from '../../report/names.js';
import { type Column, type Sheet, sheetOf } from '../../report/sheet.js';
import type { Outcome, PointResult } from '../../schema/estimates.js';

interface Row {
  readonly point: PointResult;
  readonly run: number;
  readonly outcome: Outcome;
  readonly at: number;
}

const field = (name: keyof Outcome, heading: string | null): Column<Row> => [
  name,
  heading,
  ({ outcome }) => outcome[name] as number | undefined,
];

/** Each run's outcome; or `overTime`, its ρ(t). */
export function perRunSheet(points: readonly PointResult[], overTime: boolean): Sheet | false {
  if (!points[0].perRun) return false;
  const rows = points.flatMap((point) =>
    (point.perRun ?? []).flatMap((outcome, run) =>
      (overTime ? point.series : [0]).map((_, at) => ({ point, run, outcome, at })),
    ),
  );
  const place = coordinateColumns(points).map(([name, heading, of]): Column<Row> => [
    name,
    points.length > 1 ? heading : null,
    ({ point }) => of(point),
  ]);
  const values: Column<Row>[] = overTime
    ? [
        ['t', 't', ({ point, at }) => point.series[at].t],
        ['rho', 'ρ', ({ outcome, at }) => outcome.series[at]],
      ]
    : [
        ...[field('rho', 'ρ'), field('extinct', 'extinct'), field('extinctionTime', 'at t'), field('events', 'events')],
        ...(points[0].finalSize
          ? [field('finalSize', 'final size'), field('peak', 'peak'), field('peakTime', 'at t')]
          : []),
      ];
  return sheetOf(rows, [...place, ['run', 'run', ({ run }) => run], ...values]);
}

/** The nodes that are not susceptible at the end, or in a well-mixed system their numbers. A run with none has one empty row. */
export function statesSheet({ finalStates }: PointResult): Sheet | false {
  if (!finalStates) return false;
  const isCounted = typeof finalStates[0].infected === 'number';
  const names = ['run', ...(isCounted ? LISTED_STATES.map(([, field]) => field) : ['node', 'state'])];
  const rows = finalStates.flatMap((parts, run): (string | number)[][] => {
    if (isCounted) return [[run, ...LISTED_STATES.map(([, field]) => Number(parts[field]))]];
    const listed = LISTED_STATES.flatMap(([state, field]) => [parts[field]].flat().map((node) => [run, node, state]));
    return listed.length > 0 ? listed : [[run, '', '']];
  });
  return { names, headings: names, rows };
}
