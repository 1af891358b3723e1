/** Systems of the kinds that small cases hide. Each is built when it is first wanted, and is the same for every seed. */
import { orThrow, randomComplex, realise } from '../src/index.js';
import { copiesOf, hash, range, regularGroups, shapeOf, simplicesIn, subsets, type System } from './structures.js';

/** It has no times: a check chooses how long to run it. */
export type Large = Omit<System, 'times'> & { readonly infected: readonly number[] };

function once<A>(make: () => A): () => A {
  let made: A | undefined;
  return () => (made ??= make());
}

/** About this share of the nodes. */
export const someOf = (nodes: number, share: number): number[] =>
  range(nodes).filter((node) => hash(`start ${node}`) < share * 2 ** 31);

/** The paper's own: N = 2,000, ⟨k⟩ = 20 and ⟨kΔ⟩ = 6, near λ = 1.5 and λΔ = 2.5. */
export const paperSystem = once((): Large => {
  const complex = realise(orThrow(randomComplex({ nodes: 2000, degrees: [20, 6] })), 1);
  const shape = { nodes: 2000, simplices: simplicesIn(complex), hypergraph: false };
  return { ...shape, beta: [0.00375, 0.0208], mu: 0.05, infected: someOf(2000, 0.4) };
});

export const TETRAHEDRON = {
  ...shapeOf(4, subsets(range(4), 3)),
  beta: [0.2, 0.4],
  mu: 0.4,
  infected: [0, 3],
  times: [2],
};
export const TETRAHEDRA = 17_000;

/** Over 2¹⁶ each of nodes, links and triangles. */
export const manyNodes = once(() => copiesOf(TETRAHEDRON, TETRAHEDRA) as Large);

/** A ring of 600, with fans of triangles from hubs that reach all of it, a tenth and a hundredth. */
export const hubSystem = once((): Large => {
  const fans = [600, 60, 6].flatMap((size, hub) => range(size).map((i) => [600 + hub, i, (i + 1) % 600]));
  return { ...shapeOf(603, fans), beta: [0.06, 0.15], mu: 0.3, infected: someOf(603, 0.5) };
});

/** All triangles on 26 nodes: each node lies in 300, and each link in 24. */
export const overlapSystem = once((): Large => ({
  ...shapeOf(26, subsets(range(26), 3)),
  beta: [0.01, 0.003],
  mu: 0.2,
  infected: range(13),
}));

/** All links on 40 nodes, at λ = 5. It dies out at a rate of about 10⁻¹³ a lifetime. */
export const lastingSystem = once((): Large => ({
  ...shapeOf(40, subsets(range(40), 2)),
  beta: [0.025],
  mu: 0.2,
  infected: range(32),
}));

/** All links on 24 nodes, at λ = 9.2. It makes about 43 events a lifetime, and dies out at a rate of under 10⁻¹¹ a lifetime. */
export const busySystem = once((): Large => ({
  ...shapeOf(24, subsets(range(24), 2)),
  beta: [0.04],
  mu: 0.1,
  infected: range(21),
}));

export const highOrderSystem = once((): Large => {
  const shape = shapeOf(120, regularGroups(120, [2, 3, 4, 5], 3), true);
  return { ...shape, beta: [0.06, 0.1, 0.12, 0.15], mu: 0.2, infected: someOf(120, 0.7) };
});

/** Near its threshold, so that it swings between few infected and many, and most runs die. */
export const swingingSystem = once((): Large => ({
  ...shapeOf(18, regularGroups(18, [3], 3)),
  beta: [0.05, 0.2],
  mu: 0.25,
  infected: range(6),
}));

export const wellMixedSystem = (): Large => ({
  ...{ nodes: 200, simplices: null, hypergraph: false },
  ...{ beta: [0.0015, 0.00002], mu: 0.2, infected: range(80) },
});

/** Each node lies in two groups of each size. */
export const largeGroupsSystem = once((): Large => ({
  ...shapeOf(120, regularGroups(120, [2, 5, 40], 2), true),
  beta: range(39).map((i) => ({ 0: 0.05, 3: 0.02, 38: 0.002 })[i] ?? 0),
  mu: 0.2,
  infected: someOf(120, 0.5),
}));

export const weightedSystem = once((): Large => {
  const system = hubSystem();
  return { ...system, weights: system.simplices?.map((_, i) => 6 * 1e-6 ** ((hash(`weight ${i}`) / 2 ** 31) ** 3)) };
});
