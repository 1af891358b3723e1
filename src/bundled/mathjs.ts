/** The functions of mathjs that we use. Importing all of it takes two seconds, so the build bundles just these. */
import * as mathjs from 'mathjs';

// mathjs ships these without types.
declare module 'mathjs' {
  export const solveODEDependencies: FactoryFunctionMap;
}

type Table = number[][];

interface Functions {
  inv(matrix: Table): Table;
  solveODE(
    slope: (t: number, y: number[]) => number[],
    span: [number, number],
    start: number[],
    options: { tol: number; firstStep: number; maxIter: number },
  ): { t: number[]; y: Table };
}

/** Each function is made when it is first read. */
export const math = mathjs.create({
  inv: mathjs.invDependencies,
  solveODE: mathjs.solveODEDependencies,
}) as unknown as Functions;
