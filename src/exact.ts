/** `simplicial-contagion/exact`: master equations. */
export type { CountLaw } from './exact/chain.js';
export { solveExactly } from './commands/library/solvers.js';
export type { ExactOptions, ExactSolution } from './exact/solution.js';
