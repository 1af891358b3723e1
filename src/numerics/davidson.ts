/** One eigenvalue of a large matrix, by Davidson's method. Without a preconditioner it is Arnoldi's. */
import { type Eigenpair, eigenpairsOf } from '../bundled/eigenvalues.js';
import { addMultiple, applied, combination, dot, multiply, norm, type Operator, projectOut } from './vectors.js';
import type { Work } from './work.js';

export type Eigenvalue = Pick<Eigenpair, 'real' | 'imaginary'>;

export interface Estimate extends Eigenvalue {
  /** The real part of its vector. */
  readonly vector: Float64Array;
  /** It is an exact eigenvalue of some matrix that is this near. */
  readonly residual: number;
}

export interface EigenvalueSearch {
  readonly matrix: Operator;
  /** The eigenvalue with the highest rank is wanted. */
  rankOf(value: Eigenvalue): number;
  /** Roughly (shift − matrix)⁻¹, for a shift near this value. */
  preconditionerAt?(value: Eigenvalue): Operator;
  isEnough(estimate: Estimate, products: number): boolean;
}

/** The subspace grows to so many vectors, and then keeps so many of the best. */
const [MOST_VECTORS, KEPT_VECTORS] = [18, 6];

/** Adds what is new in the vector to an orthonormal basis, and gives whether anything is. */
function extend(basis: Float64Array[], vector: Float64Array): boolean {
  const first = norm(vector);
  projectOut(vector, basis);
  if (norm(vector) < 0.01 * first) projectOut(vector, basis);
  const length = norm(vector);
  if (!(length > 1e-13 * first)) return false;
  basis.push(multiply(vector, 1 / length));
  return true;
}

/** A subspace, with the images of its basis and the matrix as it acts within it. */
class Subspace {
  basis: Float64Array[] = [];
  images: Float64Array[] = [];
  projected: number[][] = [];

  add(vector: Float64Array, matrix: Operator): boolean {
    if (!extend(this.basis, vector)) return false;
    const image = applied(matrix, vector);
    this.images.push(image);
    this.projected.forEach((row, i) => row.push(dot(this.basis[i], image)));
    this.projected.push(this.images.map((each) => dot(vector, each)));
    return true;
  }

  /** The vectors are given in its basis. */
  shrinkTo(vectors: readonly number[][]): void {
    const kept: Float64Array[] = [];
    for (const vector of vectors) extend(kept, Float64Array.from(vector));
    this.basis = kept.map((weights) => combination([...weights], this.basis));
    this.images = kept.map((weights) => combination([...weights], this.images));
    this.projected = this.basis.map((vector) => this.images.map((image) => dot(vector, image)));
  }
}

/** It also ends where the subspace can grow no more. */
export function* leadingEigenvalue(search: EigenvalueSearch, start: Float64Array): Work<Estimate> {
  const { matrix, rankOf, preconditionerAt, isEnough } = search;
  const space = new Subspace();
  space.add(start, matrix);
  for (let products = 1; ; yield) {
    // The sort is stable, so the two parts of a complex vector stay together.
    const ranked = eigenpairsOf(space.projected).sort((a, b) => rankOf(b) - rankOf(a));
    const [{ real, imaginary }] = ranked;
    const weights = ranked.slice(0, imaginary === 0 ? 1 : 2).map(({ vector }) => vector);
    const parts = weights.map((each) => combination(each, space.basis));
    const residuals = weights.map((each, i) => addMultiple(combination(each, space.images), -real, parts[i]));
    if (imaginary !== 0)
      residuals.forEach((each, i) => addMultiple(each, i === 0 ? imaginary : -imaginary, parts[1 - i]));
    const residual = Math.hypot(...residuals.map(norm)) / Math.hypot(...parts.map(norm));
    const estimate = { real, imaginary, vector: parts[0], residual };
    if (isEnough(estimate, products)) return estimate;

    if (space.basis.length >= MOST_VECTORS) {
      const isPairCut = ranked[KEPT_VECTORS - 1].imaginary > 0;
      space.shrinkTo(ranked.slice(0, KEPT_VECTORS + Number(isPairCut)).map(({ vector }) => vector));
    }
    const precondition = preconditionerAt?.(estimate);
    const added = residuals.filter(
      (each) => (!!precondition && space.add(applied(precondition, each), matrix)) || space.add(each, matrix),
    );
    if (added.length === 0) return estimate;
    products += added.length;
  }
}
