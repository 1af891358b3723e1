/** The tables of `theory` with `vary`. */
import { calculatedColumns } from '../../report/measures.js';
import { coordinateColumns, parameterSymbol } from '../../report/names.js';
import { type Column, type Sheet, sheetOf, shown } from '../../report/sheet.js';
import { shareColumns } from '../../report/states.js';
import type { TheoryPoint, TheoryResult } from '../../schema/results.js';
import { rangesIn } from './ranges.js';

type Row = TheoryPoint & Pick<TheoryResult, 'method'>;

/** The parameters that `vary` names, as the model has them. */
export const variedIn = ({ parameters }: Pick<TheoryResult, 'parameters'>) =>
  rangesIn(parameters).map((range) => ({ ...range, symbol: parameterSymbol(range.name, parameters) }));

/** Those that tell the rows apart. */
function columnsOf(rows: readonly Row[]): Column<Row>[] {
  const all: Column<Row>[] = [['method', 'method', ({ method }) => method], ...coordinateColumns(rows)];
  return all.filter(([, , of]) => new Set(rows.map(of)).size > 1);
}

function phaseSheets(rows: readonly Row[], [x, y]: ReturnType<typeof variedIn>) {
  const lines = rows.flatMap(
    (row) => row.phaseDiagram?.lines.map((line, i) => ({ ...row, ...line, line: i + 1 })) ?? [],
  );
  const turns = rows.flatMap((row) => row.phaseDiagram?.tricriticalPoints.map((spot) => ({ ...row, ...spot })) ?? []);
  const spotted = (spot?: { x: number; y: number }): string =>
    `${x.symbol} = ${shown(spot?.x)}, ${y.symbol} = ${shown(spot?.y)}`;
  const spots = lines.flatMap((line) => line.points.map((spot) => ({ ...line, ...spot })));
  type Line = (typeof lines)[number];
  const blocks = [
    lines.length === 0
      ? 'No line of bifurcations was found in this plane.'
      : sheetOf<Line>(lines, [
          ...columnsOf(rows),
          ['kind', 'line of', ({ kind }) => kind],
          ['from', 'from', ({ points }) => spotted(points[0])],
          ['to', 'to', ({ points }) => spotted(points.at(-1))],
        ]),
    turns.length > 0 &&
      sheetOf<(typeof turns)[number]>(turns, [...columnsOf(rows), ['turn', 'the onset turns into a jump at', spotted]]),
  ];
  const csv = sheetOf<(typeof spots)[number]>(spots, [
    ...columnsOf(rows),
    ['line', 'line', ({ line }) => line],
    ['kind', 'kind', ({ kind }) => kind],
    [x.name, x.symbol, (spot) => spot.x],
    [y.name, y.symbol, (spot) => spot.y],
    ['rho', 'ρ', ({ rho }) => rho],
  ]);
  return { blocks, csv };
}

function branchSheets(rows: readonly Row[], { name, symbol, low, high }: ReturnType<typeof variedIn>[number]) {
  const found = rows.flatMap((row) => row.bifurcations?.map((each) => ({ ...row, ...each })) ?? []);
  const branches = rows.flatMap((row) => row.branches?.map((each, i) => ({ ...row, ...each, branch: i + 1 })) ?? []);
  const stations = branches.flatMap((branch) => branch.points.map((point) => ({ ...branch, ...point })));
  const sizes = rows.flatMap((row) => row.finalSizes?.map((each) => ({ ...row, ...each })) ?? []);
  const sharesIn = <Each extends Pick<TheoryPoint, 'stateShares' | 'measures'>>(some: readonly Each[]) => [
    ...shareColumns(some, ({ stateShares }) => stateShares),
    ...calculatedColumns(some),
  ];
  const isAll = rows.every(({ bifurcationCompleteness }) => bifurcationCompleteness === 'all');
  const range = `for ${symbol} from ${shown(low)} to ${shown(high)}`;
  const count = rows.length > 1 ? 'these bifurcations' : `${found.length} bifurcation${found.length === 1 ? '' : 's'}`;
  const stretch = ({ points }: (typeof branches)[number], of: 'rate' | 'rho'): string =>
    `${shown(points[0][of])} to ${shown(points.at(-1)?.[of])}`;
  const blocks = [
    found.length === 0 ? `No bifurcation was found ${range}.` : `${isAll ? 'Just' : 'At least'} ${count} ${range}:`,
    found.length > 0 &&
      sheetOf<(typeof found)[number]>(found, [
        ...columnsOf(rows),
        ['kind', 'kind', ({ kind }) => kind],
        ['value', symbol, ({ value }) => value],
        ['rho', 'ρ', ({ rho }) => rho],
        ...sharesIn(found),
      ]),
    branches.length > 0 &&
      sheetOf<(typeof branches)[number]>(branches, [
        ...columnsOf(rows),
        ['stability', 'branch', ({ stable }) => (stable ? 'stable' : 'unstable')],
        ['values', symbol, (branch) => stretch(branch, 'rate')],
        ['rho', 'ρ', (branch) => stretch(branch, 'rho')],
      ]),
  ];
  const csv: Sheet =
    sizes.length > 0
      ? sheetOf<(typeof sizes)[number]>(sizes, [
          ...columnsOf(rows),
          [name, symbol, ({ value }) => value],
          ['finalSize', 'final size', ({ finalSize }) => finalSize],
        ])
      : sheetOf<(typeof stations)[number]>(stations, [
          ...columnsOf(rows),
          ['branch', 'branch', ({ branch }) => branch],
          ['stability', 'stability', ({ stable }) => (stable ? 'stable' : 'unstable')],
          [name, symbol, ({ rate }) => rate],
          ['rho', 'ρ', ({ rho }) => rho],
          ...sharesIn(stations),
        ]);
  return { blocks, csv };
}

/** The CSV has the points of the lines that the figure draws. */
export function variedSheets(result: TheoryResult, rows: readonly Row[]) {
  const varied = variedIn(result);
  return varied.length > 1 ? phaseSheets(rows, varied) : branchSheets(rows, varied[0]);
}
