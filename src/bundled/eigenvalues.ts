/** Eigenvalues with their vectors, from ml-matrix. */
import { EigenvalueDecomposition } from 'ml-matrix';

/** A complex one stands twice. The first has the real part of the vector, and the second its imaginary part. */
export interface Eigenpair {
  readonly real: number;
  readonly imaginary: number;
  readonly vector: number[];
}

export function eigenpairsOf(matrix: number[][]): Eigenpair[] {
  const { realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix);
  return realEigenvalues.map((real, i) => ({
    real,
    imaginary: imaginaryEigenvalues[i],
    vector: eigenvectorMatrix.getColumn(i),
  }));
}
