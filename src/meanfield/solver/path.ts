/**
 * The fixed points along one parameter, as curves. A point has the variables, and after them the place of the parameter, so a fold is a point like
 * any other. Lengths are root mean squares over the variables.
 */
import {
  addMultiple,
  applied,
  combination,
  difference,
  multiply,
  norm,
  type Operator,
} from '../../numerics/vectors.js';
import type { Work } from '../../numerics/work.js';
import { activityOf, isHuge, scalesAt, type System } from './equations.js';
import { hasConverged, moveWithin, nearInverseAt, type Solver, solverFor, withoutTraces } from './newton.js';
import type { Problem } from './problem.js';

export interface Line {
  readonly low: number;
  readonly high: number;
  /** The places are even in the parameter up to about this size, and in its logarithm above. */
  readonly knee: number;
  /** The length of the whole range. The longer it is, the closer it is looked at. */
  readonly length: number;
  problemAt(value: number): Problem;
}

export interface Knot {
  readonly point: Float64Array;
  /** Of the length 1. */
  readonly tangent: Float64Array;
}

export const variablesOf = (point: Float64Array): Float64Array => point.subarray(0, -1);

export const placeOf = (point: Float64Array): number => point[point.length - 1];

export function pointOf(x: Float64Array, place: number): Float64Array {
  const point = new Float64Array(x.length + 1);
  point.set(x);
  point[x.length] = place;
  return point;
}

interface Linearised {
  readonly system: System;
  readonly scales: Float64Array;
  readonly change: Float64Array;
  /** How the change grows with the place, and with the variables. */
  readonly column: Float64Array;
  readonly jacobian: Operator;
  readonly nearInverse: Operator | undefined;
  readonly solve: Solver;
}

const FAINT = 0.05;

export class Path {
  /** That in the middle of the range, for what all have in common. */
  readonly usual: Problem;
  /** The norm of a vector of the length 1. */
  readonly unit: number;
  /** The places go from 0 to this. */
  readonly end: number;
  private readonly from: number;
  private readonly to: number;

  constructor(readonly line: Line) {
    const { low, high, knee, length } = line;
    [this.from, this.to] = [Math.asinh(low / knee), Math.asinh(high / knee)];
    this.usual = line.problemAt(knee * Math.sinh((this.from + this.to) / 2));
    this.unit = Math.sqrt(this.usual.system.size);
    this.end = length * this.unit;
  }

  valueAt(place: number): number {
    const { low, high, knee } = this.line;
    if (place <= 0 || place >= this.end) return place <= 0 ? low : high;
    return Math.max(low, Math.min(high, knee * Math.sinh(this.from + ((this.to - this.from) * place) / this.end)));
  }

  placeAt(value: number): number {
    return (this.end * (Math.asinh(value / this.line.knee) - this.from)) / (this.to - this.from);
  }

  /** A rate of exactly 0 would change what is conserved, so it is only approached. */
  problemAt(place: number): Problem {
    return this.line.problemAt(this.valueAt(place) || 1e-11 * this.line.knee);
  }

  lengthOf(vector: Float64Array): number {
    return norm(vector) / this.unit;
  }

  /**
   * The equations at a point. Beyond the range they go on in a straight line. `heading` is the direction in which it may not move. What
   * only helps the solver along is taken from the equations at a point `nearby`.
   */
  private linearisedAt(point: Float64Array, heading: Float64Array, nearby?: Linearised): Linearised {
    const [x, place] = [variablesOf(point), Math.max(0, Math.min(this.end, placeOf(point)))];
    const { system } = this.problemAt(place);
    const change = applied(system.change, x);
    const nudge = (place < this.end / 2 ? 1e-7 : -1e-7) * this.end;
    const column =
      nearby?.column ??
      multiply(difference(applied(this.problemAt(place + nudge).system.change, x), change), 1 / nudge);
    const [scales, row] = [scalesAt(system, x), heading.slice()];
    for (let i = 0; i < scales.length; i++) row[i] /= scales[i];
    const [jacobian, nearInverse] = [system.jacobianAt(x), nearby?.nearInverse ?? nearInverseAt(system, x)];
    const solve = solverFor(system, jacobian, scales, nearInverse, { column, row: multiply(row, 1 / norm(row)) });
    return {
      system,
      scales,
      column,
      jacobian,
      nearInverse,
      solve,
      change: pointOf(addMultiple(change, placeOf(point) - place, column), 0),
    };
  }

  /** The fixed point beside a guess, across `heading`. A rough one serves to go on from. Nothing, if Newton's method does not converge. */
  *corrected(guess: Float64Array, heading: Float64Array, isRough = false): Work<Float64Array | undefined> {
    const point = guess.slice();
    for (let i = 0; i < point.length - 1; i++) if (point[i] < 0) point[i] = 0;
    const wanted = wantedMove(this.usual.system, isRough && activityOf(this.usual.system, point) > FAINT, isRough);
    let here: Linearised | undefined;
    for (let round = 0, before = Infinity; round < 8; round++) {
      here = this.linearisedAt(point, heading, !this.usual.system.isSmall && before < 0.03 ? here : undefined);
      const { system, scales, solve, change } = here;
      const move = yield* solve(change, isRough ? 2e-2 : 3e-3);
      if (!move) return undefined;
      const size = Math.max(moveWithin(point, move, scales), Math.abs(placeOf(move)) / this.unit);
      point[system.size] += placeOf(move);
      if (hasConverged(size, before, wanted)) return withoutTraces(system, point, 1e-20);
      if (round > 1 && size > before) return undefined;
      before = size;
    }
    return undefined;
  }

  /** With its tangent, on the side of `heading`. */
  *knotAt(point: Float64Array | undefined, heading: Float64Array): Work<Knot | undefined> {
    if (!point) return undefined;
    const { system, column, jacobian, solve } = this.linearisedAt(point, heading);
    const misfit = addMultiple(applied(jacobian, variablesOf(heading)), placeOf(heading), column);
    const move = yield* solve(pointOf(misfit, 0), activityOf(system, point) > FAINT ? 1e-2 : 1e-4);
    const tangent = move && addMultiple(move, 1, heading);
    return tangent && { point, tangent: multiply(tangent, 1 / this.lengthOf(tangent)) };
  }

  /** The direction of the parameter alone. */
  get forward(): Float64Array {
    return pointOf(new Float64Array(this.usual.system.size), this.unit);
  }

  /** A guess at this share of the way from one knot to the next, or beyond, on the cubic that has their tangents. */
  between(from: Knot, to: Knot, t: number): Knot {
    const span = this.lengthOf(difference(to.point, from.point));
    const parts = [from.point, to.point, from.tangent, to.tangent];
    const [rise, slope] = [t * t * (3 - 2 * t), (6 * t * (1 - t)) / span || 0];
    return {
      point: combination([1 - rise, rise, span * t * (1 - t) ** 2, span * t * t * (t - 1)], parts),
      tangent: combination([-slope, slope, (1 - t) * (1 - 3 * t), t * (3 * t - 2)], parts),
    };
  }
}

/** The last move of Newton's method. In a faint state a small error turns the tangent far. */
function wantedMove(system: System, isCoarse: boolean, isRough: boolean): number {
  if (system.isSmall) return isRough ? 1e-7 : 1e-10;
  if (isRough) return isCoarse ? 5e-3 : 5e-4;
  return isHuge(system) ? 1e-4 : 3e-6;
}
