/** The branches along one parameter, cut at their folds and where their stability changes, and their bifurcations. */
import type { Vector } from '../../numerics/ode.js';
import type { Work } from '../../numerics/work.js';
import { densityOf } from '../theory.js';
import { Atlas, type AtlasSettings, type Junctions, type Trail } from './atlas.js';
import type { Crossing } from './crossings.js';
import { type Line, Path, placeOf, variablesOf } from './path.js';

export interface Station {
  /** The value of the parameter. */
  readonly rate: number;
  readonly rho: number;
  readonly shares: Vector;
  /** The variables, if a measure needs them. */
  readonly x?: Float64Array;
}

export interface Branch<Point = Pick<Station, 'rate' | 'rho'>> {
  readonly stable: boolean;
  readonly points: readonly Point[];
}

export type BifurcationKind = 'transcritical' | 'pitchfork' | 'fold' | 'hopf' | 'flip';

export interface Bifurcation extends Station {
  readonly kind: BifurcationKind;
}

export interface Diagram {
  readonly healthy: readonly Branch<Station>[];
  readonly endemic: readonly Branch<Station>[];
  readonly bifurcations: readonly Bifurcation[];
  /** Whether every branch that was found has been followed to its ends. */
  readonly isWhole: boolean;
  /** Variables near each endemic state at this value. */
  guessesAt(value: number): Float64Array[];
}

function stationAt(path: Path, point: Float64Array): Station {
  const { system } = path.problemAt(placeOf(point));
  const shares = system.sharesOf(variablesOf(point)).map((share) => Math.max(0, Math.min(1, share)));
  return {
    rate: path.valueAt(placeOf(point)),
    rho: densityOf(path.usual.reactions, shares),
    shares,
    ...(path.usual.reactions.measures?.classes && { x: variablesOf(point) }),
  };
}

/** A real mode that would make some share negative leads to no branch, and matters only if the stability changes. */
function kindOf({ mode, isLeading }: Crossing, sides: readonly number[] = []): BifurcationKind | undefined {
  if (mode.imaginary !== 0) return 'hopf';
  if (mode.real < -1) return 'flip';
  if (sides.length === 2 && sides[0] === sides[1]) return 'pitchfork';
  return sides.length > 0 || isLeading ? 'transcritical' : undefined;
}

function bifurcationsOn(path: Path, { knots, endings, crossings }: Trail, junctions: Junctions): Bifurcation[] {
  const ends = [knots[0], knots[knots.length - 1]].filter((_, i) => endings[i] === 'extinction');
  const found = [
    ...crossings.map((crossing) => ({ point: crossing.point, kind: kindOf(crossing, junctions.get(crossing)) })),
    ...ends.map(({ point }) => ({ point, kind: 'transcritical' as const })),
    ...knots.flatMap(({ point, isFold }) => (isFold ? { point, kind: 'fold' as const } : [])),
  ];
  // Everything dies out where a rate comes to 0.
  const isInside = (point: Float64Array): boolean =>
    placeOf(point) > (path.line.low === 0 ? 1e-7 * path.end : 0) && placeOf(point) <= path.end;
  return found.flatMap(({ point, kind }) => (kind && isInside(point) ? { kind, ...stationAt(path, point) } : []));
}

/** Where two branches meet, each has the point. One that passes a pitchfork turns back there. */
function distinct(path: Path, all: readonly Bifurcation[]): Bifurcation[] {
  const rank = ({ kind }: Bifurcation): number => ['pitchfork', 'hopf', 'flip', 'transcritical', 'fold'].indexOf(kind);
  const near = (path.usual.system.isSmall ? 1e-6 : 1e-4) * path.end;
  const isSame = (a: Bifurcation, b: Bifurcation): boolean =>
    (a.kind === b.kind || a.kind === 'pitchfork' || (a.kind === 'transcritical' && a.rho > 0)) &&
    Math.abs(path.placeAt(a.rate) - path.placeAt(b.rate)) < near &&
    a.shares.every((share, state) => Math.abs(share - b.shares[state]) < 2e-3);
  const ranked = all.toSorted((a, b) => rank(a) - rank(b));
  return ranked
    .filter((each, i) => !ranked.slice(0, i).some((other) => isSame(other, each)))
    .sort((a, b) => a.rate - b.rate);
}

/** A large system has few knots, and so gets points between them. */
function pointsOn(path: Path, { knots, inspected }: Trail): { position: number; point: Float64Array }[] {
  if (knots.length === 0) return inspected;
  const shares = path.usual.system.isSmall ? [0] : [0, 0.25, 0.5, 0.75];
  return knots.flatMap((knot, at) =>
    shares.slice(0, at < knots.length - 1 ? undefined : 1).map((share) => ({
      position: at + share,
      point: share > 0 ? path.between(knot, knots[at + 1], share).point : knot.point,
    })),
  );
}

function branchesOn(path: Path, trail: Trail): Branch<Station>[] {
  const { knots, inspected, crossings } = trail;
  const changes = crossings.filter(({ isLeading }) => isLeading);
  const stations = [...pointsOn(path, trail), ...changes]
    .sort((a, b) => a.position - b.position)
    .map(({ position, point }) => ({ position, station: stationAt(path, point) }));
  const folds = [...knots.keys()].filter((at) => knots[at].isFold);
  const cuts = [0, ...folds, ...changes.map(({ position }) => position), Infinity].sort((a, b) => a - b);
  const pieces = cuts.slice(1).flatMap((to, i) => {
    const isWithin = ({ position }: { position: number }): boolean => position >= cuts[i] && position <= to;
    const points = stations.filter(isWithin).map(({ station }) => station);
    const isPoint = points.every(({ rate, rho }) => rate === points[0].rate && rho === points[0].rho);
    return isPoint ? [] : { stable: inspected.filter(isWithin).some(({ isStable }) => isStable), points };
  });
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  const isCutOpen = trail.endings[0] === 'loop' && pieces.length > 1 && first.stable === last.stable;
  return isCutOpen ? [...pieces.slice(1, -1), { ...last, points: [...last.points, ...first.points.slice(1)] }] : pieces;
}

/** Branches that differ only in which of several equal communities is which look the same. */
function withoutMirrorImages(branches: readonly Branch<Station>[]): Branch<Station>[] {
  const isNear = (a: Station, b: Station): boolean =>
    Math.abs(a.rate - b.rate) <= 1e-5 * Math.abs(a.rate) &&
    a.shares.every((share, state) => Math.abs(share - b.shares[state]) < 1e-4);
  const endsOf = ({ points }: Branch<Station>): Station[] => [points[0], points[points.length - 1]];
  const isImage = (a: Branch<Station>, b: Branch<Station>): boolean =>
    a.stable === b.stable &&
    [endsOf(b), endsOf(b).reverse()].some((ends) => endsOf(a).every((end, i) => isNear(end, ends[i])));
  return branches.filter((branch, i) => !branches.slice(0, i).some((other) => isImage(other, branch)));
}

export function* diagramAlong(line: Line, settings: AtlasSettings): Work<Diagram> {
  const path = new Path(line);
  const atlas = yield* new Atlas(path, settings).explore();
  const { healthy, trails, junctions, isWhole } = atlas;
  const all = [...(healthy ? [healthy] : []), ...trails];
  const endemic = trails.flatMap((trail) => branchesOn(path, trail));
  return {
    healthy: healthy ? branchesOn(path, healthy) : [],
    endemic: path.usual.theory.isHomogeneous ? endemic : withoutMirrorImages(endemic),
    bifurcations: distinct(
      path,
      all.flatMap((trail) => bifurcationsOn(path, trail, junctions)),
    ),
    isWhole,
    guessesAt: (value) => atlas.guessesAt(path.placeAt(value)),
  };
}
