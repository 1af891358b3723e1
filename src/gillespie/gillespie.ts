/** The `gillespie` engine: three fast methods for the paper's model, the general one, and the choice between them. */
import { generalSampler } from '../channels/general.js';
import { type Complex, meanDegree } from '../complex/complex.js';
import type { Engine } from '../run/engine.js';
import { burnsOut, infectsAsInPaper, isOnComplex, type Model } from '../model/model.js';
import { type Choice, type LocalMethod, switching } from '../run/switching.js';
import type { Trajectory } from '../run/trajectory.js';
import { continuousLanes, DenseMethod } from './dense.js';
import { inTurn } from './general.js';
import { RejectionFreeMethod } from './rejection-free.js';
import { SparseMethod } from './sparse.js';
import { wellMixedCount } from './well-mixed.js';

/** Measured costs, in dense proposals: of a sparse proposal, a rejection-free event, and each simplex that it visits. */
const COST = { sparse: 10, event: 12, visit: 1.2 };

interface Strategy extends Choice {
  readonly Local: new (model: Model<Complex>, trajectory: Trajectory) => LocalMethod;
  /** How many proposals the dense method makes between two looks at the count. */
  readonly stretch: number;
  /** On the complete complex, the fewest events worth a leap. */
  readonly shortestLeap: number;
}

function cheapest({ structure, infections, recovery }: Model): Strategy {
  const mu = recovery.rate;
  const sum = (weight: (order: number, rate: number) => number): number =>
    infections.reduce((total, { order, rate }) => total + weight(order, rate) * meanDegree(structure, order), 0);
  // Costs per unit time. The last two are per infected node: in the long run each recovery goes with one infection.
  const dense = structure.nodes * (mu + sum((order, rate) => rate / (order + 1)));
  const sparse = COST.sparse * (mu + sum((order, rate) => rate / order));
  const rejectionFree = 2 * mu * (COST.event + COST.visit * sum(() => 1));
  return {
    Local: sparse < rejectionFree ? SparseMethod : RejectionFreeMethod,
    crossover: mu === 0 ? Infinity : dense / Math.min(sparse, rejectionFree),
    tells: 'nothing',
    stretch: Math.max(16_384, 2 * structure.nodes),
    shortestLeap: 24,
  };
}

const engineWith = (name: string, override: (model: Model) => Partial<Strategy>): Required<Engine> => ({
  name,
  clock: 'continuous',
  prepare(model, trajectory) {
    const forced = override(model);
    const { Local, stretch, shortestLeap, ...choice } = { ...cheapest(model), ...forced };
    if (!isOnComplex(model)) return wellMixedCount(model, trajectory, shortestLeap);
    const isSparse = burnsOut(model) && Local === SparseMethod && (forced.crossover ?? Infinity) === Infinity;
    if (!infectsAsInPaper(model, model.structure) || (model.immunity && !isSparse))
      return generalSampler(model, trajectory, 'continuous', inTurn(trajectory), forced.crossover);
    return switching(
      trajectory,
      model.immunity ? { ...choice, crossover: Infinity } : choice,
      () => new Local(model, trajectory),
      () => new DenseMethod(model, trajectory, stretch),
    );
  },
  shareLanes: continuousLanes,
});

/** Exact continuous time, by the cheapest method for the state at hand. */
export const gillespie = engineWith('gillespie', () => ({}));

/** The engine held to each of its methods, and made to switch as often as it can. */
export const gillespiePaths: readonly Engine[] = [
  engineWith('gillespie.dense', () => ({ crossover: 0, tells: 'events', shortestLeap: 1 })),
  engineWith('gillespie.sparse', () => ({ Local: SparseMethod, crossover: Infinity, shortestLeap: Infinity })),
  engineWith('gillespie.rejection-free', () => ({ Local: RejectionFreeMethod, crossover: Infinity })),
  engineWith('gillespie.switching', ({ structure }) => ({
    crossover: structure.nodes / 2,
    tells: 'events',
    stretch: 4 * structure.nodes,
    shortestLeap: 3,
  })),
];
