/** The theories that take nodes as independent. They differ in what they keep a probability for: each node, each class of node, or all alike. */
import { type Source, degreesOf } from '../engine/source.js';
import { type Reactions, SUSCEPTIBLE } from '../model/reactions.js';
import { meanDegreesOn, chanceOfAny, trialsOf } from './discrete-map.js';
import { firstChances, type Flow, namesNodes } from './flow.js';
import { firstShares } from './general.js';
import type { Closure, Theory } from './self-consistency.js';
import { cycleOf } from './stationary.js';

/** A unit is a set of nodes that are taken as alike. */
export interface Units {
  /** The share of the nodes in each unit. */
  readonly shares: Float64Array;
  /** Nodes that are named at the start are spread over their block. Unless `ofUnit` says otherwise, each unit is one. */
  readonly blocks: { readonly nodes: number; ofNode(node: number): number; ofUnit?(unit: number): number };
  /** Gives the function from each unit's chance to be infected to its rate of infection, or on the discrete clock to the chance of that in a step. */
  pressuresUnder(reactions: Reactions): (infected: Float64Array, into: Float64Array) => void;
}

function weightedSum(shares: Float64Array, values: Float64Array): number {
  let sum = 0;
  for (let unit = 0; unit < shares.length; unit++) sum += shares[unit] * values[unit];
  return sum;
}

export function independent({ shares, blocks, pressuresUnder }: Units): Closure {
  const count = shares.length;
  const scratch = new Float64Array(count);

  function forcesUnder(reactions: Reactions) {
    const press = pressuresUnder(reactions);
    return (infected: Float64Array, into: Float64Array = new Float64Array(count)): Float64Array => {
      press(infected, into);
      for (let unit = 0; unit < count; unit++) into[unit] *= shares[unit] / reactions.recovery.rate;
      return into;
    };
  }

  function stationary(reactions: Reactions): Theory {
    const forcesFrom = forcesUnder(reactions);
    const burden = reactions.isRecurrent ? cycleOf(reactions).burden : 1;
    function infectedUnder(forces: Float64Array): Float64Array {
      for (let unit = 0; unit < count; unit++) scratch[unit] = forces[unit] / (shares[unit] + burden * forces[unit]);
      return scratch;
    }
    return {
      forceCount: count,
      forcesAt: (rho) => forcesFrom(scratch.fill(rho)),
      respond: (forces, into) => void forcesFrom(infectedUnder(forces), into),
      density: (forces) => weightedSum(shares, infectedUnder(forces)),
    };
  }

  /** Its vector has the chance of each unit to be in the first state, then in the second, and so on. */
  function flow(reactions: Reactions): Flow {
    const { states, spontaneous, seedState, recovery } = reactions;
    const press = pressuresUnder(reactions);
    const part = (vector: Float64Array, state: number): Float64Array =>
      vector.subarray(state * count, (state + 1) * count);
    return {
      start(seeding) {
        const vector = new Float64Array(states.length * count);
        firstShares(reactions, seeding.rho0, seeding.initial).forEach((share, state) =>
          part(vector, state).fill(share),
        );
        (namesNodes(seeding) ? firstChances(reactions, seeding, blocks.nodes) : []).forEach((chances, state) => {
          const [sums, sizes] = [new Float64Array(count), new Float64Array(count)];
          chances.forEach((chance, node) => {
            sums[blocks.ofNode(node)] += chance;
            sizes[blocks.ofNode(node)]++;
          });
          const means = sums.map((sum, block) => sum / sizes[block]);
          part(vector, state).set(shares.map((_, unit) => means[blocks.ofUnit?.(unit) ?? unit]));
        });
        return vector;
      },
      change(vector, into) {
        function carry(from: number, to: number, rates: Float64Array): void {
          for (let unit = 0; unit < count; unit++) {
            const carried = (rates[unit] / recovery.rate) * vector[from * count + unit];
            into[from * count + unit] -= carried;
            into[to * count + unit] += carried;
          }
        }
        into.fill(0);
        press(part(vector, seedState), scratch);
        carry(SUSCEPTIBLE, seedState, scratch);
        for (const { from, to, rate } of spontaneous) carry(from, to, scratch.fill(rate));
      },
      observe: (vector) => ({
        rho: weightedSum(shares, part(vector, seedState)),
        susceptible: weightedSum(shares, vector),
      }),
      forcesIn: (vector) => forcesUnder(reactions)(part(vector, seedState)),
    };
  }
  return { stationary, flow };
}

/** All nodes alike, on the discrete clock. */
export const discreteMap = (source: Source): Units => ({
  shares: Float64Array.of(1),
  blocks: { nodes: source.nodes, ofNode: () => 0 },
  pressuresUnder({ infections, rule }) {
    const degrees = meanDegreesOn(source, infections.at(-1)?.order ?? 0);
    const totals = infections.map(({ order, rate }) => ({ order, rate: rate * degreesOf(source)(order) }));
    return ([rho], into) => into.set([chanceOfAny(trialsOf({ infections: totals, rule }, degrees, rho))]);
  },
});
