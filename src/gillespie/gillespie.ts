/** The `gillespie` engine: the choice of a method for few infected nodes, and of one for many. */
import { blindCost, blindMethod, trackedCost, trackedMethod } from '../engine/general/methods.js';
import { type Complex, meanDegree, meanStrength } from '../complex/complex.js';
import { isResident } from '../engine/kernel/embedded-complex.js';
import { hasTransitions } from '../engine/kernel/transitions.js';
import { peakOf } from '../engine/general/source.js';
import { infectsAsInPaper, isOnComplex, type Model } from '../model/model.js';
import type { Engine } from '../engine/engine.js';
import { type GlobalMethod, type LocalMethod, switching } from '../engine/switching.js';
import type { Trajectory } from '../engine/trajectory.js';
import { continuousLanes, DenseMethod } from './dense.js';
import { inTurn } from './general.js';
import { ListedMethod, listingOf } from './listed.js';
import { RejectionFreeMethod } from './rejection-free.js';
import { SparseMethod } from './sparse.js';
import { wellMixedCount } from './well-mixed.js';

/** Measured, in ns: a proposal of each method, a rejection-free event, and each simplex that it visits. */
const COST = { resident: 4, fetched: 8, listed: 14, sparse: 60, event: 100, visit: 10 };

interface Candidate<Method> {
  /** Per unit time; for a local method, and per infected node. In the long run each recovery goes with one infection. */
  readonly cost: number;
  readonly make: () => Method;
}

type LocalName = 'listed' | 'sparse' | 'rejection-free' | 'tracked';

/** What the suite forces. */
interface Overrides {
  /** The first of these that serves the model. */
  readonly locals?: readonly LocalName[];
  readonly crossover?: number;
  /** How many proposals the dense method makes before it takes up the state anew. */
  readonly stretch?: number;
  /** On the complete complex, the fewest events worth a leap. */
  readonly shortestLeap?: number;
}

function localMethods(
  model: Model<Complex>,
  trajectory: Trajectory,
): Partial<Record<LocalName, Candidate<LocalMethod>>> {
  const { structure, infections, recovery, immunity } = model;
  const sum = (weight: (order: number, rate: number) => number): number =>
    infections.reduce((total, { order, rate }) => total + weight(order, rate) * meanDegree(structure, order), 0);
  const [listing, isPapers] = [listingOf(model), infectsAsInPaper(model, structure)];
  return {
    ...(listing && {
      listed: { cost: COST.listed * listing.table.rate, make: () => new ListedMethod(structure, trajectory, listing) },
    }),
    ...(isPapers &&
      !immunity?.waning && {
        sparse: {
          cost: COST.sparse * (recovery.rate + sum((order, rate) => rate / order)),
          make: () => new SparseMethod(model, trajectory),
        },
      }),
    ...(isPapers &&
      !immunity && {
        'rejection-free': {
          cost: 2 * recovery.rate * (COST.event + COST.visit * sum(() => 1)),
          make: () => new RejectionFreeMethod(model, trajectory),
        },
      }),
    tracked: {
      cost: trackedCost(model),
      make: () => trackedMethod(model, trajectory, 'continuous', inTurn(trajectory)),
    },
  };
}

function globalMethod(model: Model<Complex>, trajectory: Trajectory, stretch: number): Candidate<GlobalMethod> {
  if (!hasTransitions(model))
    return { cost: blindCost(model), make: () => blindMethod(model, trajectory, 'continuous', inTurn(trajectory)) };
  const { structure, infections, recovery, immunity } = model;
  const perNode = infections.reduce(
    (sum, { order, rate }) => sum + (rate * peakOf(model, order) * meanStrength(structure, order)) / (order + 1),
    recovery.rate + (immunity?.waning ?? 0),
  );
  return {
    cost: structure.nodes * perNode * (isResident(structure) ? COST.resident : COST.fetched),
    make: () => new DenseMethod(model, trajectory, stretch),
  };
}

const engineWith = (name: string, override: (model: Model) => Overrides): Required<Engine> => ({
  name,
  clock: 'continuous',
  prepare(model, trajectory) {
    const { nodes } = model.structure;
    const { locals = [], crossover, stretch = Math.max(2 ** 17, 2 * nodes), shortestLeap = 24 } = override(model);
    if (!isOnComplex(model)) return wellMixedCount(model, trajectory, shortestLeap);
    const methods = localMethods(model, trajectory);
    const [local] = [
      ...locals.flatMap((kind) => methods[kind] ?? []),
      ...Object.values(methods).sort((a, b) => a.cost - b.cost),
    ];
    const global = globalMethod(model, trajectory, stretch);
    const usual = global.cost / local.cost;
    // Without recovery a run can freeze, which only a local method notices.
    return switching(trajectory, model.recovery.rate === 0 ? Infinity : (crossover ?? usual), local.make, global.make);
  },
  shareLanes: continuousLanes,
});

/** Exact continuous time, by the cheapest method for the state at hand. */
export const gillespie = engineWith('gillespie', () => ({}));

/** The engine held to each of its methods, and made to switch as often as it can. */
export const gillespiePaths: readonly Engine[] = [
  engineWith('gillespie.dense', () => ({ crossover: 0, shortestLeap: 1 })),
  engineWith('gillespie.listed', () => ({ locals: ['listed'], crossover: Infinity, shortestLeap: 2 })),
  engineWith('gillespie.sparse', () => ({
    locals: ['sparse', 'tracked'],
    crossover: Infinity,
    shortestLeap: Infinity,
  })),
  engineWith('gillespie.rejection-free', () => ({ locals: ['rejection-free', 'tracked'], crossover: Infinity })),
  engineWith('gillespie.switching', ({ structure }) => ({
    crossover: structure.nodes / 2,
    stretch: 4 * structure.nodes,
    shortestLeap: 3,
  })),
];
