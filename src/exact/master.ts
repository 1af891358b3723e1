/** The full master equation on a small complex. Digit i of a state of the chain is the state of node i. */
import type { Complex } from '../complex/complex.js';
import { flatGroupsOf } from '../complex/flat.js';
import { Neighbours } from '../complex/neighbours.js';
import { type Start, startSize } from '../engine/start.js';
import type { State } from '../engine/state.js';
import { GroupRates } from '../model/group-rates.js';
import { placeAmong, SIZE, DRIVERS, checkedChance, rateUnder } from '../model/law.js';
import type { Model } from '../model/model.js';
import { appliesTo, type Clock, type Contagion, type Spontaneous, SUSCEPTIBLE } from '../model/reactions.js';
import { chancesOfWinning } from '../model/trials.js';
import { type Chain, NEGLIGIBLE, observablesOf } from './chain.js';

/** For each state of a node, the states to which it can go. */
const targetsOf = ({ states, contagions, spontaneous }: Model): number[][] =>
  states.map((_, state) => [
    ...new Set([...contagions, ...spontaneous].flatMap(({ from, to }) => (from === state ? to : []))),
  ]);

const slotsOf = (model: Model): number => Math.max(...targetsOf(model).map(({ length }) => length));

/** A tick costs N for each state of the chain in continuous time. In discrete time it visits every set of changes. */
export function mostNodes(model: Model, clock: Clock): number {
  const bits =
    clock === 'continuous'
      ? 18 / Math.log2(model.states.length)
      : 24 / Math.log2(model.states.length * (1 + slotsOf(model)));
  // A group that fires together costs what a node does, and a small complex may have hundreds.
  const isCostly = model.contagions.some(({ together }) => together);
  return Math.floor(bits * (isCostly ? 2 / 3 : 1) + 1e-9);
}

function digitsOf(state: number, base: number, digits: Uint8Array): Uint8Array {
  for (let node = 0; node < digits.length; node++, state = Math.floor(state / base)) digits[node] = state % base;
  return digits;
}

/** From the chances of a node's trials, by the state to which they lead, to the chance that it goes to each in a step. */
const stepChances = (trials: readonly number[][]): number[] =>
  chancesOfWinning(trials.map((chances) => chances.map((chance) => ({ chance, count: 1 }))));

/** For each state of the chain, node and target: the rate or the chance of that change, and what it adds to the state. */
function changesOf(model: Model<Complex>, clock: Clock) {
  const { nodes } = model.structure;
  const [base, targets, slots] = [model.states.length, targetsOf(model), slotsOf(model)];
  const contagions = model.contagions.map((contagion) => new GroupRates(model.structure, contagion));
  const { count: groups, starts, items } = flatGroupsOf(model.structure);
  // After the changes of single nodes come those of whole groups.
  const width = nodes * slots + groups * contagions.filter(({ isTogether }) => isTogether).length;
  const canChange = (reaction: Contagion | Spontaneous, node: number): boolean =>
    digits[node] === reaction.from && appliesTo(reaction, model.classes?.of[node]);
  const [table, moves] = [new Float64Array(width * base ** nodes), new Int32Array(width * base ** nodes)];
  const digits = new Uint8Array(nodes);
  const neighbours = new Neighbours(flatGroupsOf(model.structure), nodes);
  /** With its law, if it has one, in a group of this size with so many drivers beside the node. */
  function rateAt({ law }: Contagion | Spontaneous, rate: number, node: number, size = 0, drivers = 0): number {
    if (!law) return rate;
    const counts = new Int32Array(base);
    for (const other of neighbours.of(node).view()) counts[digits[other]]++;
    const place = placeAmong(law, counts);
    [place[SIZE], place[DRIVERS]] = [size, drivers];
    return checkedChance(law, place, rateUnder(law)(rate, place));
  }
  // Many states of the chain give a node the same trials.
  const known = new Map<string, number[]>();
  function chancesOf(trials: readonly number[][]): number[] {
    const key = trials.join(';');
    if (!known.has(key)) known.set(key, stepChances(trials));
    return known.get(key) as number[];
  }
  for (let state = 0; state < base ** nodes; state++) {
    // Once a run is over, nothing that is reported can change.
    if (!digitsOf(state, base, digits).some((digit) => model.isActive[digit])) continue;
    const trials = clock === 'discrete' && Array.from(digits, (digit) => targets[digit].map((): number[] => []));
    const add = (node: number, to: number, rate: number): void => {
      const slot = targets[digits[node]].indexOf(to);
      moves[state * width + node * slots + slot] = (to - digits[node]) * base ** node;
      if (trials) trials[node][slot].push(rate);
      else table[state * width + node * slots + slot] += rate;
    };
    for (const each of model.spontaneous)
      for (let node = 0; node < nodes; node++)
        if (canChange(each, node)) add(node, each.to, rateAt(each, each.rate, node));
    let next = state * width + nodes * slots;
    for (const rates of contagions) {
      const { drives, from, to } = rates.contagion;
      for (let group = 0; group < groups; group++) {
        let drivers = 0;
        for (let at = starts[group]; at < starts[group + 1]; at++) drivers += drives[digits[items[at]]];
        const rate = rates.of(group, drivers);
        for (let at = starts[group]; at < starts[group + 1] && rate > 0; at++) {
          if (!canChange(rates.contagion, items[at])) continue;
          if (!rates.isTogether)
            add(
              items[at],
              to,
              rateAt(rates.contagion, rate, items[at], starts[group + 1] - starts[group], drivers - drives[from]),
            );
          else {
            table[next] = rate;
            moves[next] += (to - from) * base ** items[at];
          }
        }
        if (rates.isTogether) next++;
      }
    }
    if (trials) trials.forEach((own, node) => table.set(chancesOf(own), state * width + node * slots));
  }
  return { table, moves, slots, width };
}

function continuousTicks(model: Model<Complex>): Pick<Chain, 'tick' | 'tickRate'> {
  const { table, moves, width } = changesOf(model, 'continuous');
  const exits = Float64Array.from({ length: table.length / width }, (_, state) =>
    table.subarray(state * width, (state + 1) * width).reduce((sum, rate) => sum + rate, 0),
  );
  const tickRate = exits.reduce((most, rate) => Math.max(most, rate)) || 1;
  return {
    tickRate,
    tick(from, to) {
      for (let state = 0; state < from.length; state++) {
        if (from[state] < NEGLIGIBLE) continue;
        const flow = from[state] / tickRate;
        to[state] += flow * (tickRate - exits[state]);
        for (let at = state * width, end = at + width; at < end; at++) to[state + moves[at]] += flow * table[at];
      }
    },
  };
}

function discreteTicks(model: Model<Complex>): Pick<Chain, 'tick' | 'tickRate'> {
  const { table, moves, slots, width } = changesOf(model, 'discrete');
  const outcomes = (1 + slots) ** model.structure.nodes;
  const [chances, targets] = [new Float64Array(outcomes), new Int32Array(outcomes)];
  return {
    tickRate: 1,
    tick(from, to) {
      for (let state = 0; state < from.length; state++) {
        if (from[state] < NEGLIGIBLE) continue;
        chances[0] = from[state];
        targets[0] = state;
        // Nodes change independently, so the distribution of the next state is built up one node at a time.
        let size = 1;
        for (let first = state * width, end = first + width; first < end; first += slots) {
          const before = size;
          let staying = 1;
          for (let at = first; at < first + slots; at++) {
            if (table[at] === 0) continue;
            staying = Math.max(0, staying - table[at]);
            for (let set = 0; set < before; set++, size++) {
              chances[size] = chances[set] * table[at];
              targets[size] = targets[set] + moves[at];
            }
          }
          if (staying < 1) for (let set = 0; set < before; set++) chances[set] *= staying;
        }
        for (let set = 0; set < size; set++) to[targets[set]] += chances[set];
      }
    },
  };
}

/** The chain, and its distribution at time 0: the nodes that the start names, and alike all ways to place those that it only counts. */
export function masterChain(model: Model<Complex>, clock: Clock, start: State): { chain: Chain; law: Float64Array } {
  const { nodes } = model.structure;
  const base = model.states.length;
  const digits = new Uint8Array(nodes);
  const censuses = new Uint8Array(base * base ** nodes);
  for (let state = 0; state < base ** nodes; state++)
    for (const digit of digitsOf(state, base, digits)) censuses[state * base + digit]++;
  const countIn = (state: number, of: number): number => censuses[state * base + of];
  const chain: Chain = {
    clock,
    states: base ** nodes,
    ...observablesOf(model, countIn),
    stateOf: (state, node) => Math.floor(state / base ** node) % base,
    ...(clock === 'discrete' ? discreteTicks : continuousTicks)(model),
  };
  const law = new Float64Array(chain.states);
  const fits =
    (state: number) =>
    (part: Start, digit: number): boolean =>
      digit === SUSCEPTIBLE ||
      (countIn(state, digit) === startSize(part) &&
        (typeof part === 'number' || part.every((node) => Math.floor(state / base ** node) % base === digit)));
  const whole = model.states.map((_, digit) => start[digit] ?? 0);
  const states = [...law.keys()].filter((state) => whole.every(fits(state)));
  for (const state of states) law[state] = 1 / states.length;
  return { chain, law };
}
