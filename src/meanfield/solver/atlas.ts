/** All branches that can be found along one parameter: from the fixed points at some places, and from where other branches cross them. */
import { addMultiple, difference, largestEntry, multiply } from '../../numerics/vectors.js';
import type { Work } from '../../numerics/work.js';
import { crossingsOf, type Ending, strideOn, trace, type Turn, withFolds } from './continuation.js';
import { type Crossing, crossingsBetween, type Curve, healthyCurve, inspect, type Inspected } from './crossings.js';
import { activityOf, isHuge, isSameState } from './equations.js';
import { fixedPointFrom, fixedPointNear } from './newton.js';
import { type Knot, type Path, placeOf, pointOf, variablesOf } from './path.js';
import { crowdedStarts, searchFixedPoints } from './search.js';
import { ifConverging, modesAt, noiseOf } from './spectrum.js';

export interface Trail {
  /** None, if it is that of the healthy states. */
  readonly knots: readonly Turn[];
  readonly endings: readonly Ending[];
  readonly curve: Curve;
  readonly inspected: Inspected[];
  readonly crossings: Crossing[];
}

/** Where a real eigenvalue crosses, and the sides of that place on which another branch leaves: −1 before it, and 1 after. */
export type Junctions = Map<Crossing, number[]>;

export interface AtlasSettings {
  /** The shares of the range at which fixed points are looked for. */
  readonly places: readonly number[];
  /** Without it only the folds are found. */
  readonly hasStability: boolean;
}

/** An amplitude that leaves every variable above 0, either way. */
const roomAlong = (mode: Float64Array, point: Float64Array): number =>
  mode.reduce(
    (least, entry, i) => (Math.abs(entry) > 0.01 ? Math.min(least, (0.1 * point[i]) / Math.abs(entry)) : least),
    0.02,
  );

/** Of a small system, and of a large one. */
const MOST_TRAILS = [40, 5];

/** A point of a branch that leaves a crossing along its mode, and the way that it goes. */
export function* leaving(path: Path, { point, mode }: Crossing, amplitude: number): Work<Knot | undefined> {
  const heading = pointOf(mode.vector, 0);
  multiply(heading, Math.sign(amplitude) / path.lengthOf(heading));
  const guess = addMultiple(point.slice(), amplitude, pointOf(mode.vector, 0));
  const isPossible = variablesOf(guess).every((entry) => entry > -0.01 * Math.abs(amplitude));
  return isPossible ? yield* path.knotAt(yield* path.corrected(guess, heading), heading) : undefined;
}

export class Atlas {
  readonly trails: Trail[] = [];
  readonly junctions: Junctions = new Map();
  healthy: Trail | undefined;
  /** Whether every branch that was found has been followed to its ends. */
  isWhole = true;

  constructor(
    readonly path: Path,
    private readonly settings: AtlasSettings,
  ) {}

  private get isSmall(): boolean {
    return this.path.usual.system.isSmall;
  }

  *explore(): Work<this> {
    const { path, settings } = this;
    const healthy = settings.hasStability || this.isSmall ? yield* healthyCurve(path) : undefined;
    this.healthy = healthy && { ...healthy, knots: [], endings: [] };
    if (!path.usual.reactions.isRecurrent) return this;
    for (const share of settings.places) {
      const place = share * path.end;
      for (const x of yield* searchFixedPoints(path.problemAt(place), { thoroughness: 0.2 }))
        yield* this.follow(x, place);
    }
    if (!this.isSmall && settings.hasStability) yield* this.lookBeyondEdges();
    for (const crossing of this.healthy?.crossings ?? []) yield* this.branchOff(crossing);
    // The list grows as it is gone through.
    for (const trail of this.trails) for (const crossing of trail.crossings) yield* this.branchOff(crossing);
    return this;
  }

  guessesAt(place: number): Float64Array[] {
    return this.trails.flatMap(({ knots }) => crossingsOf(this.path, knots, place));
  }

  private *isKnown(x: Float64Array, place: number): Work<boolean> {
    const [{ system }, here] = [this.path.problemAt(place), pointOf(x, place)];
    const isAtFold = ({ isFold, point }: Turn): boolean =>
      !!isFold && this.path.lengthOf(difference(point, here)) < 1e-4;
    if (this.trails.some(({ knots }) => knots.some(isAtFold))) return true;
    for (const guess of this.guessesAt(place).filter((each) => largestEntry(difference(each, x)) < 0.2)) {
      const found = yield* fixedPointNear(system, guess);
      if (found && isSameState(system, x, found)) return true;
    }
    return false;
  }

  private get isFull(): boolean {
    const isFull = this.trails.length >= MOST_TRAILS[Number(!this.isSmall)];
    if (isFull) this.isWhole = false;
    return isFull;
  }

  /** Both ways from a fixed point. It gives whether that was on a new branch. */
  private *follow(x: Float64Array, place: number): Work<boolean> {
    const { path } = this;
    const { system } = path.problemAt(place);
    if ((system.isActive.includes(1) && activityOf(system, x) === 0) || (yield* this.isKnown(x, place)) || this.isFull)
      return false;
    // A point among a line of others has no branch of its own.
    const isNeutral =
      this.isSmall &&
      (yield* modesAt(system, x)).some(({ real, imaginary }) => Math.hypot(real, imaginary) < 1e4 * noiseOf(system));
    const first = isNeutral ? undefined : yield* path.knotAt(pointOf(x, place), path.forward);
    if (!first) return false;
    const onward = yield* trace(path, first);
    const back = onward.ending === 'loop' ? { ...onward, knots: [] } : yield* trace(path, reversed(first));
    yield* this.add([...back.knots.slice(1).map(reversed).reverse(), ...onward.knots], [back.ending, onward.ending]);
    return true;
  }

  /** Where the states end in a fold, or were lost, a part of the structure may hold out alone. */
  private *lookBeyondEdges(): Work<void> {
    const { path } = this;
    for (const side of [-1, 1])
      for (let isNew = true; isNew && this.trails.length > 0;) {
        const knots = this.trails.flatMap((trail) => trail.knots);
        const { point } = knots.reduce((best, knot) =>
          side * placeOf(knot.point) > side * placeOf(best.point) ? knot : best,
        );
        const place = placeOf(point) + side * (isHuge(path.usual.system) ? 0.025 : 0.005) * path.unit;
        if (place < 0 || place > path.end || activityOf(path.usual.system, point) === 0) break;
        const problem = path.problemAt(place);
        const x = yield* fixedPointFrom(problem.system, [...crowdedStarts(problem)][0]);
        isNew = !!x && (yield* this.follow(x, place));
      }
  }

  private *branchOff(crossing: Crossing): Work<void> {
    const { path } = this;
    const { point, mode } = crossing;
    if (mode.imaginary !== 0 || mode.real < -1 || this.junctions.has(crossing)) return;
    const sides: number[] = [];
    this.junctions.set(crossing, sides);
    if (this.joinTo(point)) return void sides.push(0);
    const isFromNothing = mode.vector.some((entry, i) => entry > 0.01 && point[i] === 0);
    const amplitude = isFromNothing ? 5 * strideOn(path).faint : roomAlong(mode.vector, point);
    for (const sign of isFromNothing ? [1] : [1, -1]) {
      const first = yield* leaving(path, crossing, sign * amplitude);
      const place = first ? placeOf(first.point) : NaN;
      if (!first || place < 0 || place > path.end) continue;
      const isNew = !(yield* this.isKnown(variablesOf(first.point), place)) && !this.isFull;
      const traced = isNew ? yield* trace(path, first, Math.min(strideOn(path).longest, 4 * amplitude)) : undefined;
      // One that is lost at once would make negative some share that grows only with the square of the mode.
      const last = traced?.ending === 'lost' && isFromNothing ? traced.knots.at(-1) : undefined;
      if (last && this.isSmall && path.lengthOf(difference(last.point, point)) < 0.01) continue;
      sides.push(Math.sign(place - placeOf(point)));
      if (!traced) continue;
      const { knots, ending } = traced;
      yield* this.add([{ point, tangent: first.tangent }, ...knots], ['extinction', ending]);
    }
  }

  /** Moves to this point the ends of the branches that were found to die out there, and gives whether there are any. */
  private joinTo(point: Float64Array): boolean {
    const near = 30 * strideOn(this.path).faint;
    const ends = this.trails.flatMap(({ knots, endings }) =>
      [knots[0], knots[knots.length - 1]].filter((_, i) => endings[i] === 'extinction'),
    );
    const joined = ends.filter(
      (end) => this.path.lengthOf(difference(end.point, point)) < near / (this.isSmall ? 1 : 10),
    );
    for (const end of joined) end.point.set(point);
    return joined.length > 0;
  }

  private *add(traced: readonly Knot[], endings: readonly Ending[]): Work<void> {
    const { path } = this;
    const knots = yield* withFolds(path, traced);
    function* curve(position: number): Work<Float64Array> {
      const [at, share] = [Math.floor(position), position % 1];
      if (share === 0) return knots[at].point;
      const guess = path.between(knots[at], knots[at + 1], share);
      return (yield* path.corrected(guess.point, guess.tangent)) ?? guess.point;
    }
    const trail: Trail = { knots, endings, curve, inspected: [], crossings: [] };
    this.trails.push(trail);
    if (endings.includes('lost')) this.isWhole = false;
    if (this.settings.hasStability && !(yield* ifConverging(this.inspectAll(trail)))) this.isWhole = false;
  }

  private *inspectAll(trail: Trail): Work<true> {
    const [{ path }, { knots, curve }] = [this, trail];
    for (const position of this.positionsOn(trail)) {
      const [last, next] = [trail.inspected.at(-1), yield* inspect(path, curve, position)];
      trail.inspected.push(next);
      const isAcrossFold = last && knots.some(({ isFold }, at) => isFold && at > last.position && at < position);
      if (last && !isAcrossFold) trail.crossings.push(...(yield* crossingsBetween(path, curve, last, next)));
    }
    return true;
  }

  /** Where the eigenvalues are looked at: on either side of each fold, and at the knots between; of a large system at some of them. */
  private positionsOn({ knots }: Trail): number[] {
    const { system } = this.path.usual;
    const clear = 100 * strideOn(this.path).faint;
    const isFaint = ({ point }: Knot): boolean =>
      activityOf(system, point) <
      Math.min(0.02, clear) * Math.max(...knots.map((knot) => activityOf(system, knot.point)));
    const [aside, stride] = this.isSmall ? [0.02, 1] : [1, Math.ceil(Math.log10(system.size)) + 1];
    const isEnd = (at: number): boolean => at === 0 || at === knots.length - 1;
    const plain = [...knots.keys()].filter((at) => !knots[at].isFold && !isEnd(at) && !isFaint(knots[at]));
    const beside = knots
      .flatMap(({ isFold }, at) => (isFold ? [at - aside, at + aside] : []))
      .map((at) => Math.max(0.5, Math.min(knots.length - 1.5, at)));
    const chosen = plain.filter((_, i) => i % stride === 0 || i === plain.length - 1);
    const ends = this.isSmall
      ? [0, knots.length - 1].filter((at) => placeOf(knots[at].point) % this.path.end === 0 && !isFaint(knots[at]))
      : [];
    const all = [...new Set([...ends, ...chosen, ...beside])].sort((a, b) => a - b);
    return all.length > 0 ? all : [(knots.length - 1) / 2];
  }
}

const reversed = ({ point, tangent }: Knot): Knot => ({ point, tangent: tangent.map((entry) => -entry) });
