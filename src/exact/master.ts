/** The full master equation on a small complex. Digit i of a state is the stage of node i. */
import type { Complex } from '../complex/complex.js';
import { GroupRates } from '../model/group-rates.js';
import type { Clock, Model } from '../model/model.js';
import type { Start } from '../engine/start.js';
import { hazardOf } from '../numerics/random/exponential.js';
import type { Chain } from './chain.js';
import { INFECTED, NEVER, stagesOf } from './stages.js';

/** By the number of stages, from 2. A tick costs N for each state in continuous time, and 2^N in discrete time. */
export const MOST_NODES: Readonly<Record<Clock, readonly number[]>> = { continuous: [18, 11, 9], discrete: [12, 9, 8] };

function digitsOf(state: number, base: number, digits: Uint8Array): Uint8Array {
  for (let node = 0; node < digits.length; node++, state = Math.floor(state / base)) digits[node] = state % base;
  return digits;
}

function countOf(digits: Uint8Array, stage: number): number {
  let count = 0;
  for (let node = 0; node < digits.length; node++) count += Number(digits[node] === stage);
  return count;
}

/** For each state and node: the sum of `weight(rate)` over the reactions that would change it, and what that adds to the state. */
function changesOf(model: Model<Complex>, weight: (rate: number) => number) {
  const { nodes } = model.structure;
  const stages = stagesOf(model);
  const base = stages.length;
  const rates = new GroupRates(model);
  const { count: groups, starts, items } = rates.groups;
  const [table, moves] = [new Float64Array(nodes * base ** nodes), new Int32Array(nodes * base ** nodes)];
  const digits = new Uint8Array(nodes);
  for (let state = 0; state < base ** nodes; state++) {
    // Once nobody is infected, nothing that is reported can change.
    if (countOf(digitsOf(state, base, digits), INFECTED) === 0) continue;
    for (let node = 0, place = 1; node < nodes; node++, place *= base) {
      const { next, rate = 0 } = stages[digits[node]];
      table[state * nodes + node] = weight(rate);
      moves[state * nodes + node] = (next - digits[node]) * place;
    }
    for (let group = 0; group < groups; group++) {
      let infected = 0;
      for (let at = starts[group]; at < starts[group + 1]; at++) infected += Number(digits[items[at]] === INFECTED);
      const rate = rates.of(group, infected);
      for (let at = starts[group]; at < starts[group + 1] && rate > 0; at++)
        if (stages[digits[items[at]]].rate === undefined) table[state * nodes + items[at]] += weight(rate);
    }
  }
  return { table, moves };
}

function continuousTicks(model: Model<Complex>): Pick<Chain, 'tick' | 'tickRate'> {
  const { nodes } = model.structure;
  const { table, moves } = changesOf(model, Number);
  const exits = Float64Array.from({ length: table.length / nodes }, (_, state) =>
    table.subarray(state * nodes, (state + 1) * nodes).reduce((sum, rate) => sum + rate, 0),
  );
  const tickRate = exits.reduce((most, rate) => Math.max(most, rate)) || 1;
  return {
    tickRate,
    tick(from, to) {
      for (let state = 0; state < from.length; state++) {
        // Arithmetic on denormal numbers is very slow, and they change no result.
        if (from[state] < 1e-200) continue;
        const flow = from[state] / tickRate;
        to[state] += flow * (tickRate - exits[state]);
        for (let at = state * nodes, end = at + nodes; at < end; at++) to[state + moves[at]] += flow * table[at];
      }
    },
  };
}

function discreteTicks(model: Model<Complex>): Pick<Chain, 'tick' | 'tickRate'> {
  const { nodes } = model.structure;
  const { table, moves } = changesOf(model, hazardOf);
  const chances = table.map((hazard) => -Math.expm1(-hazard));
  const [flips, targets] = [new Float64Array(1 << nodes), new Int32Array(1 << nodes)];
  return {
    tickRate: 1,
    tick(from, to) {
      for (let state = 0; state < from.length; state++) {
        if ((flips[0] = from[state]) === 0) continue;
        targets[0] = state;
        // Nodes change independently, so the law of the set that changes is built up one node at a time.
        let size = 1;
        for (let at = state * nodes, end = at + nodes; at < end; at++) {
          const chance = chances[at];
          if (chance === 0) continue;
          for (let set = 0; set < size; set++) {
            flips[set + size] = flips[set] * chance;
            flips[set] *= 1 - chance;
            targets[set + size] = targets[set] + moves[at];
          }
          size *= 2;
        }
        for (let set = 0; set < size; set++) to[targets[set]] += flips[set];
      }
    },
  };
}

/** The chain, and its law at time 0: one state, or alike all that have so many infected and the others susceptible. */
export function masterChain(model: Model<Complex>, clock: Clock, start: Start): { chain: Chain; law: Float64Array } {
  const { nodes } = model.structure;
  const base = stagesOf(model).length;
  const digits = new Uint8Array(nodes);
  const inStage = (stage: number): Uint8Array =>
    new Uint8Array(base ** nodes).map((_, state) => countOf(digitsOf(state, base, digits), stage));
  const [infected, never] = [inStage(INFECTED), inStage(NEVER)];
  const chain: Chain = {
    clock,
    nodes,
    states: base ** nodes,
    countOf: (state) => infected[state],
    ...(model.immunity && { reachedOf: (state: number) => nodes - never[state] }),
    ...(clock === 'discrete' ? discreteTicks : continuousTicks)(model),
  };
  const states =
    typeof start === 'number'
      ? [...infected.keys()].filter((state) => infected[state] === start && never[state] === nodes - start)
      : [start.reduce((state, node) => state + base ** node, 0)];
  const law = new Float64Array(chain.states);
  for (const state of states) law[state] = 1 / states.length;
  return { chain, law };
}
