/** The pair theory: an equation for each node, each pair that shares a group, and each triangle. */
import { type Complex, meanStrength } from '../../complex/complex.js';
import type { Clock, Reactions } from '../../model/reactions.js';
import type { Vector } from '../../numerics/ode.js';
import { Triangular } from '../../numerics/triangular.js';
import { cohortsOfNodes, partsOf } from '../parts.js';
import { type Roles, rolesFor } from '../roles.js';
import type { Equations } from '../solver/equations.js';
import { paceOf, type Theory } from '../theory.js';
import { type Closure, pairRatesOf } from './forces.js';
import { pairsOf } from './pairs.js';
import { threeStates } from './sirs.js';
import { twoStates } from './sis.js';

const SMALL_SEED = 1e-9;

export function pairTheory(complex: Complex, clock: Clock, communities: Int32Array | undefined): Theory {
  const [pairs, isStepped, { nodes }] = [pairsOf(complex), clock === 'discrete', complex];
  const closures = new Map<boolean, Closure>();
  function closureFor({ hasRemoved }: Roles): Closure {
    const hasThree = hasRemoved || isStepped;
    if (!closures.has(hasThree)) closures.set(hasThree, hasThree ? threeStates(pairs, isStepped) : twoStates(pairs));
    return closures.get(hasThree) as Closure;
  }

  function equationsOf(reactions: Reactions, start: Vector): Equations {
    const roles = rolesFor('pair', reactions, start, isStepped);
    const { kinds, change, independentOf, meansOf } = closureFor(roles);
    const { recovery, removal } = roles;
    // A third state that no node enters must still drain, or its share would be free.
    const waning = roles.hasRemoved ? roles.waning : recovery;
    const rates = { ...pairRatesOf(pairs, roles.contagions, isStepped), recovery, removal, waning };
    return {
      isStepped,
      pace: paceOf(reactions, (order) => meanStrength(complex, order)),
      kinds,
      isActive: [0, 1],
      change: (x, into) => change(rates, x, into),
      seed: () =>
        independentOf(new Float64Array(nodes).fill(1), new Float64Array(nodes).fill(SMALL_SEED)).map(
          (chance, i) => (kinds[i] * chance) / SMALL_SEED,
        ),
      frozenAt(x) {
        const matrix = new Triangular(x.length);
        change(rates, x, x.slice(), matrix);
        return matrix;
      },
      sharesOf: (x) => roles.sharesOf(...meansOf(x), start),
    };
  }

  function vectorOf(reactions: Reactions, chances: Float64Array): Float64Array {
    const roles = rolesFor('pair', reactions, []);
    const inState = (state: number): Float64Array =>
      new Float64Array(nodes).map((_, node) => chances[node * reactions.states.length + state]);
    return closureFor(roles).independentOf(inState(roles.susceptible), inState(roles.infected));
  }
  return {
    cohorts: cohortsOfNodes(complex),
    isHomogeneous: false,
    parts: () => partsOf(complex, communities),
    equationsOf,
    vectorOf,
  };
}
