/** The phase diagram of two parameters: the lines on which the bifurcations lie, and the points where the onset becomes a jump. */
import { evenlySpaced } from '../../numerics/lists.js';
import { forEach, within, type Work } from '../../numerics/work.js';
import type { AtlasSettings } from './atlas.js';
import { type Bifurcation, type BifurcationKind, diagramAlong } from './diagram.js';
import { Onsets } from './jump.js';
import { type Line, Path } from './path.js';

/** `x` is the first parameter, and `y` the second. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  readonly rho: number;
}

export interface Phases {
  readonly lines: readonly { readonly kind: BifurcationKind; readonly points: readonly Spot[] }[];
  readonly tricriticalPoints: readonly Pick<Spot, 'x' | 'y'>[];
}

/** Lines along one parameter, for each value of the other in a range. */
export interface Sheaf {
  readonly low: number;
  readonly high: number;
  lineAt(value: number): Line;
}

interface Row {
  readonly value: number;
  readonly found: readonly Bifurcation[];
}

const labelOf = ({ kind, rho }: Bifurcation): string => `${kind} ${rho > 0}`;
const signatureOf = ({ found }: Row): string => found.map(labelOf).sort().join();

/** More rows are laid where a line ends, down to this share of their usual distance. */
function* rowsOf(sheaf: Sheaf, settings: AtlasSettings, count: number, finest: number): Work<Row[]> {
  function* rowAt(value: number): Work<Row> {
    return { value, found: (yield* diagramAlong(sheaf.lineAt(value), settings)).bifurcations };
  }
  const rows = yield* within(0, 0.7, forEach(evenlySpaced(sheaf.low, sheaf.high, count), rowAt));
  const least = (finest * (sheaf.high - sheaf.low)) / (count - 1);
  for (let i = 1; i < rows.length && rows.length < 3 * count;) {
    const [below, above] = [rows[i - 1], rows[i]];
    if (signatureOf(below) === signatureOf(above) || above.value - below.value < least) i++;
    else rows.splice(i, 0, yield* within(0.7, 0.7, rowAt((below.value + above.value) / 2)));
  }
  return rows;
}

/** Each bifurcation goes on from the nearest of its kind in the row before. */
function linesThrough(rows: readonly Row[], { low, high }: Line): { kind: BifurcationKind; points: Spot[] }[] {
  type Open = { readonly last: Bifurcation; readonly line: { kind: BifurcationKind; points: Spot[] } };
  const distance = (a: Bifurcation, b: Bifurcation): number =>
    Math.hypot((a.rate - b.rate) / (high - low), ...a.shares.map((share, state) => share - b.shares[state]));
  const lines: Open['line'][] = [];
  let open: Open[] = [];
  for (const { value, found } of rows) {
    const links = open
      .flatMap((each) => found.filter((next) => labelOf(next) === labelOf(each.last)).map((next) => ({ each, next })))
      .sort((a, b) => distance(a.each.last, a.next) - distance(b.each.last, b.next));
    const continued = new Map<Bifurcation, Open['line']>();
    for (const { each, next } of links)
      if (!continued.has(next) && ![...continued.values()].includes(each.line)) continued.set(next, each.line);
    open = found.map((last) => {
      const line = continued.get(last) ?? { kind: last.kind, points: [] };
      if (line.points.length === 0) lines.push(line);
      line.points.push({ x: last.rate, y: value, rho: last.rho });
      return { last, line };
    });
  }
  return lines.filter(({ points }) => points.length > 1);
}

type Lines = Phases['lines'];

/** Two lines of one kind that begin, or end, in the same row inside the range are one that turns there. */
function joinedAtTurns(lines: Lines, { low, high }: Pick<Sheaf, 'low' | 'high'>): Lines {
  for (const [i, line] of lines.entries())
    for (const other of lines.slice(0, i).filter(({ kind }) => kind === line.kind && kind !== 'transcritical'))
      for (const before of [other.points, other.points.toReversed()])
        for (const after of [line.points, line.points.toReversed()]) {
          const [last, next] = [before[before.length - 1], after[0]];
          if (last.y !== next.y || last.y === low || last.y === high || Math.abs(last.rho - next.rho) > 0.1) continue;
          const rest = lines.filter((each) => each !== line && each !== other);
          return joinedAtTurns([...rest, { kind: line.kind, points: [...before, ...after] }], { low, high });
        }
  return lines;
}

function* jumpsIn(sheaf: Sheaf, rows: readonly Row[]): Work<Pick<Spot, 'x' | 'y'>[]> {
  const onsets = new Onsets(sheaf.lineAt);
  const found: Pick<Spot, 'x' | 'y'>[] = [];
  let before = { x: NaN, y: NaN };
  for (const { value, found: all } of rows) {
    const hasOnset = all.some(({ kind, rho }) => kind === 'transcritical' && rho === 0);
    const here = { x: value, y: hasOnset ? ((yield* onsets.at(value))?.slope ?? NaN) : NaN };
    if (!Number.isNaN(before.y + here.y) && before.y > 0 !== here.y > 0) {
      const y = yield* onsets.turnBetween(before, here);
      found.push({ x: Number((yield* onsets.at(y))?.value), y });
    }
    before = here;
  }
  return found;
}

const swapped = <Each extends Pick<Spot, 'x' | 'y'>>(spot: Each): Each => ({ ...spot, x: spot.y, y: spot.x });

/** A line may run along either parameter, so the plane is crossed both ways. Each kind is taken from the way that meets it more often. */
export function* phasesOf(alongX: Sheaf, alongY: Sheaf, settings: AtlasSettings): Work<Phases> {
  const { system, reactions } = new Path(alongX.lineAt((alongX.low + alongX.high) / 2)).usual;
  const [count, finest] = system.isSmall ? [25, 1 / 16] : [9, 1 / 2];
  const scans = yield* forEach([alongX, alongY], function* (sheaf) {
    const rows = yield* rowsOf(sheaf, settings, count, finest);
    return { sheaf, rows, lines: linesThrough(rows, sheaf.lineAt(sheaf.low)) };
  });
  function betterFor(kind: BifurcationKind): number {
    const [across, up] = scans.map(
      ({ sheaf, lines }) =>
        lines.reduce(
          (sum, line) => sum + (line.kind === kind ? Number(line.points.at(-1)?.y) - line.points[0].y : 0),
          0,
        ) /
        (sheaf.high - sheaf.low),
    );
    return Number(up > across);
  }
  const lines = scans.flatMap((scan, way) =>
    joinedAtTurns(scan.lines, scan.sheaf)
      .filter(({ kind }) => betterFor(kind) === way)
      .map(({ kind, points }) => ({ kind, points: way ? points.map(swapped) : points })),
  );
  const way = betterFor('transcritical');
  const jumps = reactions.isRecurrent ? yield* within(1, 1, jumpsIn(scans[way].sheaf, scans[way].rows)) : [];
  const tricriticalPoints = way ? jumps.map(swapped) : jumps;
  return {
    lines: lines.map((line) => (line.kind === 'fold' ? reaching(line, tricriticalPoints, alongY, alongX) : line)),
    tricriticalPoints,
  };
}

/** A line of folds ends in the point where the jump begins. */
function reaching(
  line: Phases['lines'][number],
  points: Phases['tricriticalPoints'],
  xs: Sheaf,
  ys: Sheaf,
): Phases['lines'][number] {
  const isBeside =
    (end: Spot) =>
    (point: Pick<Spot, 'x' | 'y'>): boolean =>
      end.rho < 0.15 &&
      Math.hypot((end.x - point.x) / (xs.high - xs.low), (end.y - point.y) / (ys.high - ys.low)) < 0.08;
  const [before, after] = [line.points[0], line.points[line.points.length - 1]].map((end) =>
    points
      .filter(isBeside(end))
      .slice(0, 1)
      .map((point) => ({ ...point, rho: 0 })),
  );
  return { ...line, points: [...before, ...line.points, ...(before.length > 0 ? [] : after)] };
}
