/**
 * The `discrete` engine: the paper's synchronous steps.
 *
 * All nodes update from the previous step's state, every active simplex is its own trial, and a node infected in a
 * step does not recover in it. There are two fast ways to take a step of the paper's model, and the count decides between them.
 */
import { blindCost, blindMethod, trackedCost, trackedMethod } from '../engine/general/methods.js';
import { MODEST } from '../engine/general/source.js';
import { type Complex, simplexCount } from '../complex/complex.js';
import type { Engine } from '../engine/engine.js';
import { burnsOut, fastestOf, infectsAsInPaper, isOnComplex, type Model } from '../model/model.js';
import { switching } from '../engine/switching.js';
import { DenseSteps, discreteLanes } from './dense.js';
import { together } from './general.js';
import { SparseSteps } from './sparse.js';
import { wellMixedSteps } from './well-mixed.js';

/** Measured costs, in dense throws: of a dense step and each of its nodes; of a sparse success and each source. */
const COST = { step: 30, node: 0.006, success: 9, source: 0.6 };

/** The count above which a dense step is the cheaper. */
function crossoverOf({ structure, infections, recovery }: Model<Complex>): number {
  let dense = COST.step + structure.nodes * (COST.node + recovery.rate);
  let sparse = COST.success * recovery.rate;
  for (const { order, rate } of infections) {
    dense += rate * simplexCount(structure, order);
    sparse += COST.source + (COST.success * rate * simplexCount(structure, order) * (order + 1)) / structure.nodes;
  }
  return dense / sparse;
}

/** `force` overrules the count at which the kind of step changes. */
const engineWith = (name: string, force?: (model: Model<Complex>) => number): Required<Engine> => ({
  name,
  clock: 'discrete',
  prepare(model, trajectory) {
    if (!isOnComplex(model)) return wellMixedSteps(model, trajectory);
    const forced = force?.(model);
    const isSparse = burnsOut(model) && (forced ?? Infinity) === Infinity;
    // Without recovery a run can freeze, which only the local methods notice.
    const mayBeGlobal = fastestOf(model) <= MODEST && model.recovery.rate > 0;
    if (!infectsAsInPaper(model, model.structure) || (model.immunity && !isSparse)) {
      const drive = together(trajectory);
      return switching(
        trajectory,
        mayBeGlobal ? (forced ?? blindCost(model) / trackedCost(model)) : Infinity,
        () => trackedMethod(model, trajectory, 'discrete', drive),
        () => blindMethod(model, trajectory, 'discrete', drive),
      );
    }
    return switching(
      trajectory,
      mayBeGlobal && !model.immunity ? (forced ?? crossoverOf(model)) : Infinity,
      () => new SparseSteps(model, trajectory),
      () => new DenseSteps(model, trajectory),
    );
  },
  shareLanes: discreteLanes,
});

/** The paper's synchronous steps: β_ω and μ are probabilities per step. */
export const discrete = engineWith('discrete');

/** The engine held to each of its two kinds of step, and made to switch between them. */
export const discretePaths: readonly Engine[] = [
  engineWith('discrete.dense', () => 0),
  engineWith('discrete.sparse', () => Infinity),
  engineWith('discrete.switching', ({ structure }) => structure.nodes / 2),
];
