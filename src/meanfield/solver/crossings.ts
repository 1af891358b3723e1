/** The stability along a curve of fixed points, and the places at which an eigenvalue crosses over. */
import { rootBetween } from '../../numerics/bisect.js';
import type { Work } from '../../numerics/work.js';
import { isHuge } from './equations.js';
import { type Path, placeOf, pointOf, variablesOf } from './path.js';
import { type Mode, modesAt, noiseOf } from './spectrum.js';

/** A curve gives its point at any position. The whole positions are those of its knots. */
export type Curve = (position: number) => Work<Float64Array>;

export interface Inspected {
  readonly position: number;
  readonly point: Float64Array;
  readonly modes: readonly Mode[];
  /** How many of them grow. Of a large system it is 1 at most. */
  readonly growing: number;
  readonly isStable: boolean;
}

export function* inspect(path: Path, curve: Curve, position: number, near?: Mode): Work<Inspected> {
  const point = yield* curve(position);
  const { system } = path.problemAt(placeOf(point));
  const modes = yield* modesAt(system, variablesOf(point), near);
  const noise = noiseOf(system);
  return {
    position,
    point,
    modes,
    growing: modes.filter(({ growth }) => growth > noise).length,
    isStable: modes[0].growth < -noise,
  };
}

export interface Crossing {
  readonly position: number;
  readonly point: Float64Array;
  readonly mode: Mode;
  /** Whether all other modes decay, so that the stability changes. */
  readonly isLeading: boolean;
  /** Whether the mode grows at the later positions. */
  readonly isRising: boolean;
}

/** In the positions of a curve. */
function precisionOn({ usual: { system } }: Path): number {
  if (system.isSmall && system.isExact) return 1e-11;
  return isHuge(system) ? 1e-5 : 1e-6;
}

/** Between two points with no fold between them. A complex pair counts once. */
export function* crossingsBetween(path: Path, curve: Curve, from: Inspected, to: Inspected): Work<Crossing[]> {
  const { system } = path.usual;
  const found: Crossing[] = [];
  const isRising = to.growing > from.growing;
  const precision = precisionOn(path);
  for (let rank = Math.min(from.growing, to.growing); rank < Math.max(from.growing, to.growing); rank++) {
    let last = isRising ? to : from;
    // Beside a neutral mode the growth is 0 all along one side.
    const floor = (isRising ? from : to).modes[rank].growth > -noiseOf(system) ? noiseOf(system) : 0;
    const sampleOf = ({ position, modes }: Inspected) => ({ x: position, y: modes[rank].growth - floor });
    function* growthAt(position: number): Work<number> {
      last = yield* inspect(path, curve, position, last.modes[0]);
      return sampleOf(last).y;
    }
    const position = yield* rootBetween(sampleOf(from), sampleOf(to), growthAt, precision);
    const mode = last.modes[rank];
    found.push({ position, point: yield* curve(position), mode, isLeading: rank === 0, isRising });
    if (mode.imaginary !== 0) rank++;
  }
  return found;
}

/** The healthy states of a range need no continuation. Nothing, if there are none. */
export function* healthyCurve(
  path: Path,
): Work<{ curve: Curve; inspected: Inspected[]; crossings: Crossing[] } | undefined> {
  const usual = yield* path.usual.healthyState();
  if (!usual) return undefined;
  const intervals = path.usual.system.isSmall ? 24 : 3;
  function* curve(position: number): Work<Float64Array> {
    const place = (path.end * position) / intervals;
    return pointOf((yield* path.problemAt(place).healthyState()) ?? (usual as Float64Array), place);
  }
  const inspected = [yield* inspect(path, curve, 0)];
  const crossings: Crossing[] = [];
  for (let position = 1; position <= intervals; position++) {
    inspected.push(yield* inspect(path, curve, position));
    crossings.push(...(yield* crossingsBetween(path, curve, inspected[position - 1], inspected[position])));
  }
  return { curve, inspected, crossings };
}
