/**
 * The variables of the pair theory with three states: for each node, pair and triangle, the chance of each way for its members to be
 * susceptible or infected. Bit m of a way is set if member m is infected. The chances with a removed member follow from these.
 */
import { given, PairForces, type PairRates, roomForShifts, type Shifts } from './forces.js';
import { cornerFacing, type Pairs } from './pairs.js';

export class Motifs {
  readonly firstPair: number;
  readonly firstTriangle: number;
  readonly length: number;
  readonly forces: PairForces;
  /** Where the other node is susceptible, and where it is infected. */
  readonly shifts: readonly [Shifts, Shifts];
  /** For each corner, the end that the next corner has in the pair of the other two. */
  readonly opposite: Int32Array;

  constructor(
    readonly pairs: Pairs,
    isStepped: boolean,
  ) {
    const { nodes, ends, corners, sides } = pairs;
    this.firstPair = 2 * nodes;
    this.firstTriangle = this.firstPair + 2 * ends.length;
    this.length = this.firstTriangle + (8 * corners.length) / 3;
    this.forces = new PairForces(pairs, isStepped);
    this.shifts = [roomForShifts(pairs), roomForShifts(pairs)];
    this.opposite = corners.map((_, corner) => sides[2 * cornerFacing(2 * corner)]);
  }

  /** The place of the variable in which this end, and the other one, are infected (1) or susceptible (0). */
  ofEnd(end: number, own: number, other: number): number {
    return this.firstPair + 4 * (end >> 1) + (end & 1 ? other + 2 * own : own + 2 * other);
  }

  /** The same for a corner, the next one, and the one before. */
  ofCorner(corner: number, own: number, next: number, before: number): number {
    const member = corner % 3;
    const way = (own + 2 * next + 4 * before) << member;
    return this.firstTriangle + 8 * ((corner / 3) | 0) + ((way | (way >> 3)) & 7);
  }

  /** The chances that the others are infected, given that a node is susceptible. Those of a third node are left in the shifts. */
  close(x: Float64Array): void {
    const { ends, corners, sides } = this.pairs;
    const { otherInfected, bothInfected } = this.forces;
    const [ifSusceptible, ifInfected] = this.shifts.map(({ ofSides }) => ofSides);
    for (let end = 0; end < ends.length; end++) otherInfected[end] = given(x[this.ofEnd(end, 0, 1)], x[2 * ends[end]]);
    for (let corner = 0; corner < corners.length; corner++) {
      const both = x[this.ofCorner(corner, 0, 1, 1)];
      bothInfected[corner] = given(both, x[2 * corners[corner]]);
      for (let turn = 0, side = 2 * corner; turn < 2; turn++, side++) {
        ifInfected[side] = given(both, x[this.ofEnd(sides[side], 0, 1)]);
        ifSusceptible[side] = given(x[this.ofCorner(corner, 0, turn, 1 - turn)], x[this.ofEnd(sides[side], 0, 0)]);
      }
    }
  }

  /** After `close`. */
  findForces(rates: PairRates): void {
    this.forces.update(rates);
    this.shifts.forEach((shifts, isInfected) => this.forces.shift(isInfected, shifts));
  }

  onEnd(end: number, other: number): number {
    return this.forces.onEnd(end, this.shifts[other]);
  }

  onCorner(corner: number, next: number, before: number): number {
    const { forces, shifts } = this;
    const added = forces.beside(2 * corner, shifts[next]) + forces.beside(2 * corner + 1, shifts[before]);
    return forces.onCorner(corner, added, next, before);
  }

  independentOf(susceptible: Float64Array, infected: Float64Array): Float64Array {
    const x = new Float64Array(this.length).fill(1);
    const include = (node: number, first: number, member: number, ways: number): void => {
      for (let way = 0; way < ways; way++) x[first + way] *= (way >> member) & 1 ? infected[node] : susceptible[node];
    };
    susceptible.forEach((_, node) => include(node, 2 * node, 0, 2));
    this.pairs.ends.forEach((node, end) => include(node, this.ofEnd(end, 0, 0), end & 1, 4));
    this.pairs.corners.forEach((node, corner) => include(node, this.ofCorner(corner, 0, 0, 0), corner % 3, 8));
    return x;
  }

  /** 1 for each variable with an infected member. */
  kinds(): Int32Array {
    const everyone = new Float64Array(this.pairs.nodes).fill(1);
    return Int32Array.from(this.independentOf(everyone, new Float64Array(everyone.length)), (chance) => 1 - chance);
  }
}
