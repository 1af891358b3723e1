/** Eigenvalues from ml-matrix. Those of mathjs fail to converge for one in sixteen small matrices that are not symmetric. */
import { EigenvalueDecomposition } from 'ml-matrix';

export function eigenvaluesOf(matrix: readonly (readonly number[])[]): [real: number, imaginary: number][] {
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(matrix.map((row) => [...row]));
  return realEigenvalues.map((real, i) => [real, imaginaryEigenvalues[i]]);
}
