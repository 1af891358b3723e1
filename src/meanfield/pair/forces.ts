/**
 * The closure of the pair theory: the force on a susceptible node, given the states of the others in one of its pairs or triangles.
 *
 * Knowing the state of a neighbour j changes the force from j itself, and from each node that shares a triangle with both. All other
 * neighbours are taken as independent of j, given that the node is susceptible. In a triangle the changes by the two others add up. On the
 * discrete clock a force is −ln of the chance to escape in a step.
 */
import type { Contagion } from '../../model/reactions.js';
import { factorOf } from '../../model/rule.js';
import type { Triangular } from '../../numerics/triangular.js';
import type { Pairs } from './pairs.js';

/** Any rule for a triangle is a rate from each infected member, which adds to that of the link, and a further one when both are. */
export interface PairRates {
  /** For each pair, and for each triangle. On the discrete clock they are chances. */
  readonly ofOne: Float64Array;
  readonly ofBoth: Float64Array;
}

/** A certain infection would make a force infinite. */
const NEARLY_CERTAIN = 1 - 1e-9;

export function pairRatesOf(
  { sides, linkWeights, triangleWeights }: Pairs,
  contagions: readonly Contagion[],
  isStepped: boolean,
): PairRates {
  const [ofOne, ofBoth] = [new Float64Array(linkWeights.length), new Float64Array(triangleWeights.length)];
  const forceOf = (rate: number): number => (isStepped ? -Math.log1p(-Math.min(NEARLY_CERTAIN, rate)) : rate);
  for (const { infections, rule } of contagions)
    for (const { order, rate } of infections) {
      const [one, both] = [rate * factorOf(rule, order, 1), rate * factorOf(rule, order, 2)];
      for (let pair = 0; order === 1 && pair < ofOne.length; pair++) ofOne[pair] += forceOf(one * linkWeights[pair]);
      for (let triangle = 0; order === 2 && triangle < ofBoth.length; triangle++) {
        const single = forceOf(one * triangleWeights[triangle]);
        for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) ofOne[sides[2 * corner] >> 1] += single;
        ofBoth[triangle] += forceOf(both * triangleWeights[triangle]) - 2 * single;
      }
    }
  const asChances = (forces: Float64Array): Float64Array =>
    isStepped ? forces.map((force) => -Math.expm1(-Math.min(30, force))) : forces;
  return { ofOne: asChances(ofOne), ofBoth: asChances(ofBoth) };
}

/** What knowing the state of the other node adds to the force: at each end, and the part of that which is due to the triangle of each side. */
export interface Shifts {
  readonly ofEnds: Float64Array;
  readonly ofSides: Float64Array;
}

export const roomForShifts = ({ ends, sides }: Pairs): Shifts => ({
  ofEnds: new Float64Array(ends.length),
  ofSides: new Float64Array(sides.length),
});

/** A conditional chance. It goes on smoothly below 0, where differences for the Jacobian may lead. */
export function given(both: number, condition: number): number {
  if (Math.abs(both) < Math.abs(condition)) return both / condition;
  return Math.sign(both) * Math.sign(condition);
}

function toForces(chances: Float64Array): void {
  for (let i = 0; i < chances.length; i++) chances[i] = -Math.log1p(-chances[i]);
}

export class PairForces {
  /** The caller fills these in. Given that its own node is susceptible: the chance that the other end is infected, and that both other corners are. */
  readonly otherInfected: Float64Array;
  readonly bothInfected: Float64Array;
  /** The force on each node, and the parts of it that come by each end and by each corner. */
  readonly onNodes: Float64Array;
  private readonly byEnds: Float64Array;
  private readonly byCorners: Float64Array;
  private ofOne: Float64Array = new Float64Array();
  private ofBoth: Float64Array = new Float64Array();

  constructor(
    readonly pairs: Pairs,
    private readonly isStepped: boolean,
  ) {
    this.otherInfected = new Float64Array(pairs.ends.length);
    this.bothInfected = new Float64Array(pairs.corners.length);
    this.onNodes = new Float64Array(pairs.nodes);
    this.byEnds = new Float64Array(pairs.ends.length);
    this.byCorners = new Float64Array(pairs.corners.length);
  }

  /** From the other node of a pair, which is infected with this chance. */
  private byEnd(end: number, infected: number): number {
    const mean = this.ofOne[end >> 1] * infected;
    return this.isStepped ? -Math.log1p(-mean) : mean;
  }

  /** What a triangle adds to its two pairs, where the next corner, the one before and both are infected with these chances. */
  private byCorner(corner: number, next: number, before: number, both: number): number {
    const mean = this.ofBoth[(corner / 3) | 0] * both;
    return this.isStepped ? this.inStep(corner, next, before, both, mean) : mean;
  }

  private inStep(corner: number, next: number, before: number, both: number, mean: number): number {
    const first = this.ofOne[this.pairs.sides[2 * corner] >> 1];
    const second = this.ofOne[this.pairs.sides[2 * corner + 1] >> 1];
    const excess = first * second * (both - next * before) - (1 - first) * (1 - second) * mean;
    return -Math.log1p(Math.max(-NEARLY_CERTAIN, excess / ((1 - first * next) * (1 - second * before))));
  }

  update({ ofOne, ofBoth }: PairRates): void {
    const { onNodes, byEnds, byCorners, otherInfected, bothInfected } = this;
    const { ends, corners, sides } = this.pairs;
    [this.ofOne, this.ofBoth] = [ofOne, ofBoth];
    onNodes.fill(0);
    for (let end = 0; end < ends.length; end++) byEnds[end] = ofOne[end >> 1] * otherInfected[end];
    if (this.isStepped) toForces(byEnds);
    for (let end = 0; end < ends.length; end++) onNodes[ends[end]] += byEnds[end];
    for (let corner = 0; corner < corners.length; corner++) {
      const next = otherInfected[sides[2 * corner]];
      byCorners[corner] = this.byCorner(corner, next, otherInfected[sides[2 * corner + 1]], bothInfected[corner]);
      onNodes[corners[corner]] += byCorners[corner];
    }
  }

  /** For a neighbour that is infected (1) or susceptible (0). `ofSides` comes in with the chance that the third node is then infected. */
  shift(isInfected: number, { ofEnds, ofSides }: Shifts): void {
    const { byEnds, byCorners } = this;
    const { sides } = this.pairs;
    for (let end = 0; end < ofEnds.length; end += 2) {
      const known = this.byEnd(end, isInfected);
      ofEnds[end] = known - byEnds[end];
      ofEnds[end + 1] = known - byEnds[end + 1];
    }
    for (let corner = 0, side = 0; corner < byCorners.length; corner++, side += 2) {
      const before = ofSides[side];
      const next = ofSides[side + 1];
      const towardsNext = sides[side];
      const towardsBefore = sides[side + 1];
      ofSides[side] =
        this.byEnd(towardsBefore, before) -
        byEnds[towardsBefore] +
        (this.byCorner(corner, isInfected, before, isInfected * before) - byCorners[corner]);
      ofSides[side + 1] =
        this.byEnd(towardsNext, next) -
        byEnds[towardsNext] +
        (this.byCorner(corner, next, isInfected, isInfected * next) - byCorners[corner]);
      ofEnds[towardsNext] += ofSides[side];
      ofEnds[towardsBefore] += ofSides[side + 1];
    }
  }

  onEnd(end: number, { ofEnds }: Shifts): number {
    return this.onNodes[this.pairs.ends[end]] + ofEnds[end];
  }

  /** What the state of the node that a side faces adds to the force, other than through this triangle. */
  beside(side: number, { ofEnds, ofSides }: Shifts): number {
    return ofEnds[this.pairs.sides[side]] - ofSides[side];
  }

  /** Given what both sides add, and whether the next corner and the one before are infected. */
  onCorner(corner: number, added: number, next: number, before: number): number {
    const together = this.byCorner(corner, next, before, next * before);
    return this.onNodes[this.pairs.corners[corner]] + added + (together - this.byCorners[corner]);
  }
}

/** The equations of the pair theory in one set of variables. */
export interface Closure {
  /** For each variable, 1 if one of its members is infected. */
  readonly kinds: Int32Array;
  /** Where the nodes are independent, with these chances. */
  independentOf(susceptible: Float64Array, infected: Float64Array): Float64Array;
  /** The mean chances of a node to be susceptible, and to be infected. */
  meansOf(x: Float64Array): [susceptible: number, infected: number];
  /** `frozen` gets the rates at which each variable decays, and is fed by earlier ones. */
  change(rates: PairRates & Exits, x: Float64Array, into: Float64Array, frozen?: Triangular): void;
}

/** As `Roles` has them. */
export interface Exits {
  readonly recovery: number;
  readonly removal: number;
  readonly waning: number;
}
