/** How small departures from a fixed point grow: by the eigenvalues of the Jacobian. */
import { eigenpairsOf } from '../../bundled/eigenvalues.js';
import { Failure, invalidParameter } from '../../model/errors.js';
import { Banded } from '../../numerics/banded.js';
import { type Eigenvalue, type Estimate, leadingEigenvalue } from '../../numerics/davidson.js';
import { Stream } from '../../numerics/random/stream.js';
import { addMultiple, applied, largestEntry, multiply, type Operator } from '../../numerics/vectors.js';
import type { Work } from '../../numerics/work.js';
import { activityOf, type System } from './equations.js';

export interface Mode extends Eigenvalue {
  /** The rate at which it grows. */
  readonly growth: number;
  /** The largest size of its entries is 1. */
  readonly vector: Float64Array;
}

class NoConvergence extends Failure {}

export function noConvergence(what: string): never {
  throw new NoConvergence([
    invalidParameter(
      `the solver does not converge to ${what}, so it has no result; try other rates or another \`method\``,
    ),
  ]);
}

/** Nothing, if the work ends for want of convergence. */
export function* ifConverging<A>(work: Work<A>): Work<A | undefined> {
  try {
    return yield* work;
  } catch (error) {
    if (error instanceof NoConvergence) return undefined;
    throw error;
  }
}

/** In a step a mode is multiplied by 1 + λ. This is (|1 + λ|² − 1)/2, in a form that keeps its digits. */
export const growthOf = ({ isStepped }: System, { real, imaginary }: Eigenvalue): number =>
  isStepped ? real + (real ** 2 + imaginary ** 2) / 2 : real;

/** A growth below this cannot be told from 0. */
export const noiseOf = ({ pace, isSmall }: System): number =>
  (isSmall ? 1e-12 : 1e-7) * pace.slowest + 1e-14 * pace.fastest;

/** Where no node is active, the question is whether a seed grows. The other variables then only follow. */
function variablesAt(system: System, x: Float64Array): Uint8Array {
  const isHealthy = system.isActive.includes(1) && activityOf(system, x) === 0;
  return new Uint8Array(system.size).map((_, i) => (isHealthy ? system.isActive[system.kinds[i]] : 1));
}

/** The Jacobian of a small system, and the variables that it is in. */
export function matrixAt(system: System, x: Float64Array): { rows: number[][]; variables: number[] } {
  const [isKept, whole] = [variablesAt(system, x), Banded.of(system.jacobianAt(x), system.size)];
  const variables = [...isKept.keys()].filter((i) => isKept[i]);
  const rows = variables.map((i) => variables.map((j) => whole.at(i, j)));
  return rows.flat().every(Number.isFinite) ? { rows, variables } : noConvergence('an eigenvalue');
}

/** Its largest entry becomes 1. */
function normalised(vector: Float64Array): Float64Array {
  const largest = largestEntry(vector);
  return multiply(vector, (vector.includes(largest) ? 1 : -1) / largest);
}

function allModes(system: System, x: Float64Array): Mode[] {
  const { rows, variables } = matrixAt(system, x);
  const modes = eigenpairsOf(rows).map(({ real, imaginary, vector: entries }) => {
    const vector = new Float64Array(system.size);
    variables.forEach((variable, i) => (vector[variable] = entries[i]));
    return { real, imaginary, growth: growthOf(system, { real, imaginary }), vector: normalised(vector) };
  });
  return modes.sort((a, b) => b.growth - a.growth);
}

const restricted =
  (operator: Operator, isKept: Uint8Array): Operator =>
  (vector, into) => {
    operator(vector, into);
    for (let i = 0; i < into.length; i++) into[i] *= isKept[i];
  };

const [FEWEST_PRODUCTS, MOST_PRODUCTS] = [8, 400];

/** With `near`, a mode of nearly the same matrix, it finds the digits of that one. Without, it makes sure of the sign of the growth. */
function* leadingMode(
  system: System,
  x: Float64Array,
  isKept: Uint8Array,
  start: Float64Array,
  near?: Mode,
): Work<Mode> {
  const { size, pace, isStepped } = system;
  const finest = 1e-7 * pace.usual;
  // A part that grows may be a single node among all, and so have only this much of the first vector.
  const share = near ? 1e-3 : Math.min(0.02, 0.5 / Math.sqrt(size));
  const isWithin = (part: number, estimate: Estimate): boolean =>
    estimate.residual <= Math.max(finest, part * Math.abs(growthOf(system, estimate)));
  let preconditioner = { shift: NaN, operator: system.change };
  function preconditionerAt({ real }: Eigenvalue): Operator {
    const shift = Math.max(0, real) + pace.slowest;
    if (!(Math.abs(Math.log(shift / preconditioner.shift)) < 0.7))
      preconditioner = { shift, operator: restricted(system.frozenAt(x).resolvent(shift), isKept) };
    return preconditioner.operator;
  }
  const found = yield* leadingEigenvalue(
    {
      matrix: restricted(system.jacobianAt(x), isKept),
      rankOf: (value) => growthOf(system, value),
      // In steps the eigenvalues at both ends matter, and none is far out.
      ...(!isStepped && { preconditionerAt }),
      isEnough: (estimate, products) =>
        products >= MOST_PRODUCTS ||
        // Among many eigenvalues that lie close together, none of which matters, the residual is slow to shrink.
        isWithin(products < FEWEST_PRODUCTS && !near ? 0 : share * Math.max(1, (products / 30) ** 3), estimate),
    },
    start,
  );
  if (!isWithin(0.5, found) && found.residual > 100 * finest) noConvergence('an eigenvalue');
  return { ...found, growth: growthOf(system, found), vector: normalised(found.vector) };
}

/** The size of a seed whose equations are linear to all digits that differences have. */
const VANISHING = 1e-10;

/**
 * A closure with ratios of probabilities has no Jacobian where these all vanish. It is taken beside a vanishing seed, whose shape is then
 * replaced by that of the leading mode, until that stays.
 */
function* modeOfSeed(system: System, x: Float64Array, isKept: Uint8Array, seed: Float64Array, near?: Mode): Work<Mode> {
  let mode = near;
  for (let round = 0, before = NaN; ; round++) {
    const shape = mode ? addMultiple(mode.vector.map(Math.abs), 1e-5, seed) : seed;
    const beside = addMultiple(x.slice(), VANISHING, shape);
    mode = yield* leadingMode(system, beside, isKept, shape.slice(), round > 0 ? mode : near);
    if (Math.abs(mode.growth - before) < 0.01 * Math.abs(mode.growth) + noiseOf(system) || round === 5) return mode;
    before = mode.growth;
  }
}

/** From the one that grows fastest. Of a large system it gives only that. */
export function* modesAt(system: System, x: Float64Array, near?: Mode): Work<Mode[]> {
  const isKept = variablesAt(system, x);
  if (system.seed && activityOf(system, x) === 0) return [yield* modeOfSeed(system, x, isKept, system.seed(), near)];
  if (system.isSmall) return allModes(system, x);
  const stream = new Stream(0);
  const isActive = (i: number): number => system.isActive[system.kinds[i]];
  const start =
    near?.vector.map((entry, i) => entry * isKept[i]) ?? x.map((_, i) => (isActive(i) ? 0.5 + stream.uniform() : 0));
  const inChains = isKept.includes(0) || near ? start : applied(system.frozenAt(x).resolvent(system.pace.usual), start);
  return [yield* leadingMode(system, x, isKept, inChains, near)];
}
