/** Eigenvalues from mathjs. */
import { type Complex, create, eigsDependencies, type MathJsInstance } from 'mathjs';

let mathjs: MathJsInstance | undefined;

/** It is set up when first used. Its iteration has real shifts only, and throws for about one in fifteen matrices of five rows. */
export function eigenvaluesOf(matrix: number[][]): { real: number; imaginary: number }[] {
  mathjs ??= create({ eigsDependencies });
  const values = mathjs.eigs(matrix, { eigenvectors: false }).values as unknown[] as (number | Complex)[];
  return values.map((value) =>
    typeof value === 'number' ? { real: value, imaginary: 0 } : { real: value.re, imaginary: value.im },
  );
}
