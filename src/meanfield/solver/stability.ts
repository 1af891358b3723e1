/** Whether a fixed point attracts. */
import { eigs } from '#mathjs';
import * as O from 'fp-ts/lib/Option.js';
import type { Work } from '../../numerics/work.js';
import type { Stability } from '../paper/fixed-points.js';
import type { System } from './equations.js';
import { growthOf, matrixAt, modesAt, noiseOf } from './spectrum.js';

/** Beyond so many variables mathjs is slow, and mostly fails. */
const LARGEST_FOR_MATHJS = 8;

/** Nothing, where its iteration does not converge. Its precision is absolute, so the unit is the slowest rate. */
function growthByMathjs(system: System, x: Float64Array): number | undefined {
  const unit = system.pace.slowest;
  const rows = matrixAt(system, x).rows.map((row) => row.map((entry) => entry / unit));
  const growths = O.toUndefined(O.tryCatch(() => eigs().eigenvaluesOf(rows)))?.map(({ real, imaginary }) =>
    growthOf(system, { real: real * unit, imaginary: imaginary * unit }),
  );
  return growths?.every(Number.isFinite) ? Math.max(...growths) : undefined;
}

/** At a fold, Newton's method has only half of its digits. */
const MARGIN = 1e-7;

export function* stabilityOf(system: System, x: Float64Array): Work<Stability> {
  const isForMathjs = system.isExact && system.size <= LARGEST_FOR_MATHJS;
  const growth = (isForMathjs ? growthByMathjs(system, x) : undefined) ?? (yield* modesAt(system, x))[0].growth;
  if (Math.abs(growth) < MARGIN * system.pace.slowest + 10 * noiseOf(system)) return 'marginal';
  return growth < 0 ? 'stable' : 'unstable';
}
