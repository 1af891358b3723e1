/** `simplicial-contagion/exact`: master equations. */
export type { CountLaw } from './chain.js';
export { type ExactOptions, type ExactSolution, solveExactly } from './solution.js';
