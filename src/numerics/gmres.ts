/** Large linear systems, by the method of minimal residuals (Saad & Schultz 1986). It needs only products with the matrix. */
import { addMultiple, applied, combination, multiply, norm, type Operator, projectOut } from './vectors.js';
import type { Work } from './work.js';

/** The directions that one pass keeps may hold so many numbers, and be so many. */
const [ROOM, FEWEST_DIRECTIONS, MOST_DIRECTIONS] = [3e7, 20, 60];
const MOST_PASSES = 2;

/** One pass, until what is left of the residual is `wanted`. */
function* correctionFor(matrix: Operator, residual: Float64Array, wanted: number) {
  const most = Math.max(FEWEST_DIRECTIONS, Math.min(MOST_DIRECTIONS, ROOM / residual.length));
  const targets = [norm(residual)];
  const basis = [multiply(residual, 1 / targets[0])];
  const [columns, rotations]: number[][][] = [[], []];
  for (let k = 0; k < most && Math.abs(targets[k]) > wanted; k++) {
    const next = applied(matrix, basis[k]);
    const column = projectOut(next, basis);
    const length = norm(next);
    basis.push(multiply(next, 1 / length));
    // Rotations keep the projected matrix triangular.
    rotations.forEach(([cos, sin], i) => {
      [column[i], column[i + 1]] = [cos * column[i] + sin * column[i + 1], cos * column[i + 1] - sin * column[i]];
    });
    const diagonal = Math.hypot(column[k], length);
    const [cos, sin] = [column[k] / diagonal, length / diagonal];
    rotations.push([cos, sin]);
    columns.push(column.with(k, diagonal));
    targets.splice(k, 1, cos * targets[k], -sin * targets[k]);
    yield;
  }
  const left = Math.abs(Number(targets.pop()));
  for (let k = columns.length - 1; k >= 0; k--) {
    targets[k] /= columns[k][k];
    for (let i = 0; i < k; i++) targets[i] -= columns[k][i] * targets[k];
  }
  return { correction: combination(targets, basis), left };
}

/** It makes the residual smaller by the factor `reduction`, or as far as it can. Nothing, if it hardly does. */
export function* gmres(matrix: Operator, target: Float64Array, reduction: number): Work<Float64Array | undefined> {
  const [solution, first] = [new Float64Array(target.length), norm(target)];
  let left = first;
  for (let pass = 0; pass < MOST_PASSES && left > reduction * first; pass++) {
    const residual = pass === 0 ? target.slice() : addMultiple(multiply(applied(matrix, solution), -1), 1, target);
    const found = yield* correctionFor(matrix, residual, reduction * first);
    addMultiple(solution, 1, found.correction);
    const hasStalled = !(found.left < left / 2);
    left = found.left;
    if (hasStalled) break;
  }
  return left <= 0.1 * first ? solution : undefined;
}
