/**
 * What a theory is at one set of rates. Each follows small Markov chains, of nodes, pairs or groups, whose rates depend on one
 * another's probabilities. The solvers know nothing else of it.
 */
import type { Flags } from '../../model/reactions.js';
import { applied, type Invertible, type Operator } from '../../numerics/vectors.js';

/** Rates for each node, in the time of the runs. */
export interface Pace {
  readonly fastest: number;
  /** That of recovery, if there is any. */
  readonly usual: number;
  /** The slowest spontaneous reaction, if there is any; and the slowest of all reactions. */
  readonly slowest: number;
  readonly slowestOfAll: number;
}

export interface Equations {
  /** Whether time moves in whole steps. */
  readonly isStepped: boolean;
  readonly pace: Pace;
  /** For each variable its kind, such as its state. The variables of one kind are of one order of size, and die out together. */
  readonly kinds: Int32Array;
  /** For each kind, whether it holds nodes that are infectious or can become so by themselves. */
  readonly isActive: Flags;
  /** For each variable, the number of the chain whose total the reactions conserve, if the variables are such chains. */
  readonly chains?: Int32Array;
  /** dx/dt, or the change in one step. */
  readonly change: Operator;
  /** The exact Jacobian. Without it, differences are taken. */
  jacobianAt?(x: Float64Array): Operator;
  /** If it has no Jacobian in the healthy state: the active variables of a small seed, of which the largest is about 1. */
  seed?(): Float64Array;
  /** The part of the Jacobian that holds the rates fixed, or most of that. */
  frozenAt(x: Float64Array): Invertible;
  /** The share of the nodes in each state. */
  sharesOf(x: Float64Array): number[];
}

/** Equations with the totals of one start. A departure from those decays, so that they add no eigenvalue 0. */
export interface System extends Equations {
  readonly size: number;
  jacobianAt(x: Float64Array): Operator;
  readonly isExact: boolean;
  /** A small system is solved with whole matrices, and a large one with products only. */
  readonly isSmall: boolean;
}

const LARGEST_SMALL = 48;

/** A huge system is solved to fewer digits. */
export const isHuge = ({ size }: System): boolean => size > 5e4;

/** The largest variable of each kind. */
export function sizesOfKinds({ kinds, isActive }: Equations, x: Float64Array): Float64Array {
  const sizes = new Float64Array(isActive.length);
  for (let i = 0; i < kinds.length; i++) if (!(Math.abs(x[i]) <= sizes[kinds[i]])) sizes[kinds[i]] = Math.abs(x[i]);
  return sizes;
}

/** The largest active variable. It is 0 in a healthy state. */
export const activityOf = (equations: Equations, x: Float64Array): number =>
  largestActive(equations, sizesOfKinds(equations, x));

const largestActive = ({ isActive }: Equations, sizes: Float64Array): number =>
  sizes.reduce((most, size, kind) => Math.max(most, size * isActive[kind]), 0);

/** A variable is measured against the size of its kind, or against this. A kind that is empty takes that of the active ones. */
const LEAST_SCALE = 1e-13;

export function scalesAt(equations: Equations, x: Float64Array): Float64Array {
  const [sizes, { kinds }] = [sizesOfKinds(equations, x), equations];
  const [scales, activity] = [new Float64Array(kinds.length), largestActive(equations, sizes)];
  const ofKinds = sizes.map((size) => Math.max(LEAST_SCALE, size || activity));
  for (let i = 0; i < kinds.length; i++) scales[i] = ofKinds[kinds[i]];
  return scales;
}

const NUDGE = 1e-7;

function differencesAt(equations: Equations, x: Float64Array): Operator {
  const [here, scales, moved] = [applied(equations.change, x), scalesAt(equations, x), x.slice()];
  return (direction, into) => {
    let largest = 1e-100;
    for (let i = 0; i < x.length; i++)
      if (Math.abs(direction[i]) > largest * scales[i]) largest = Math.abs(direction[i]) / scales[i];
    const [nudge, inverse] = [NUDGE / largest, largest / NUDGE];
    for (let i = 0; i < x.length; i++) moved[i] = x[i] + nudge * direction[i];
    equations.change(moved, into);
    for (let i = 0; i < x.length; i++) into[i] = (into[i] - here[i]) * inverse;
  };
}

function sumByChain(chains: Int32Array, x: Float64Array, into: Float64Array): Float64Array {
  into.fill(0);
  for (let i = 0; i < chains.length; i++) into[chains[i]] += x[i];
  return into;
}

export function systemOf(equations: Equations, start: Float64Array): System {
  const { chains, change, pace, isStepped, jacobianAt = (x) => differencesAt(equations, x) } = equations;
  const size = start.length;
  const system = { ...equations, size, jacobianAt, isExact: !!equations.jacobianAt, isSmall: size <= LARGEST_SMALL };
  if (!chains) return system;
  const rate = isStepped ? Math.min(0.5, pace.usual) : pace.usual;
  const [totals, sums] = [sumByChain(chains, start, new Float64Array(size)), new Float64Array(size)];
  // All states of a chain shrink by one factor, so a state that is empty stays so.
  function excessesAt(x: Float64Array, into: Float64Array): Float64Array {
    sumByChain(chains as Int32Array, x, into);
    for (let chain = 0; chain < size; chain++) into[chain] = totals[chain] > 0 ? into[chain] / totals[chain] - 1 : 1;
    return into;
  }
  return {
    ...system,
    change(x, into) {
      change(x, into);
      excessesAt(x, sums);
      for (let i = 0; i < size; i++) into[i] -= rate * sums[chains[i]] * x[i];
    },
    jacobianAt(x) {
      const [free, excesses] = [jacobianAt(x), excessesAt(x, new Float64Array(size))];
      return (direction, into) => {
        free(direction, into);
        sumByChain(chains, direction, sums);
        for (let i = 0; i < size; i++) {
          const chain = chains[i];
          into[i] -= rate * (excesses[chain] * direction[i] + (totals[chain] && (sums[chain] * x[i]) / totals[chain]));
        }
      };
    },
  };
}

/** Whether two states are one, to the digits that Newton's method has at a fold. */
export function isSameState(equations: Equations, a: Float64Array, b: Float64Array): boolean {
  const scales = scalesAt(equations, a);
  return scales.every((scale, i) => Math.abs(a[i] - b[i]) <= 1e-5 * scale + 1e-12);
}
