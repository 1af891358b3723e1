/** Where a run ends, and where another may begin. */
import * as E from 'fp-ts/lib/Either.js';
import type { Label } from '../complex/complex.js';
import { refusal, unless, type Validated } from '../model/errors.js';
import { type Reactions, SUSCEPTIBLE } from '../model/reactions.js';
import { Stream } from '../numerics/random/stream.js';
import type { GivenState, LabelledState } from '../schema/estimates.js';
import { nodesLabelled, type Population, type Start, startSize } from './start.js';

/** The nodes of each state, by its number. All that are not listed are in the first, whose own entry is 0. */
export type State = readonly Start[];

/** The state in which these nodes are infected, and all others susceptible. */
export const seeded = ({ states, seedState }: Reactions, start: Start): State =>
  states.map((_, state) => (state === seedState ? start : 0));

/** A 1 for each node that the state names. */
export function takenIn(state: State, nodes: number): Uint8Array {
  const isTaken = new Uint8Array(nodes);
  for (const part of state) if (typeof part !== 'number') for (const node of part) isTaken[node] = 1;
  return isTaken;
}

/** Each call draws so many more of the nodes that are not taken. */
export function drawerOf(isTaken: Uint8Array, stream: Stream): (count: number) => Int32Array {
  const free = new Int32Array(isTaken.length);
  let [next, end] = [0, 0];
  for (let node = 0; node < isTaken.length; node++) if (!isTaken[node]) free[end++] = node;
  function drawn(): number {
    const place = next + stream.below(end - next);
    const node = free[place];
    free[place] = free[next++];
    return node;
  }
  return (count) => new Int32Array(count).map(drawn);
}

/** Draws the nodes of the states that have only their number, among those still in the first state. A lone one is left for the run to draw. */
export function withNamedNodes(state: State, nodes: number, stream: Stream): State {
  const filled = state.filter((part) => startSize(part) > 0);
  if (filled.length < 2 || filled.every((part) => typeof part !== 'number')) return state;
  const draw = drawerOf(takenIn(state, nodes), stream);
  return state.map((part) => (typeof part === 'number' ? draw(part) : part));
}

/** As JSON can hold it. A model that is `isDeclared`, or has immune nodes, also has each state by its name. */
export function labelled(
  { states, isInfectious, immunised }: Reactions,
  state: State,
  isCounted: boolean,
  isDeclared: boolean,
): LabelledState<number> {
  const listed = (isListed: (name: string, i: number) => boolean) => {
    const parts = state.filter((_, i) => isListed(states[i], i));
    if (isCounted) return parts.reduce((sum: number, part) => sum + startSize(part), 0);
    return parts.flatMap((part) => (typeof part === 'number' ? [] : [...part])).sort((a, b) => a - b);
  };
  const byName =
    (isDeclared || immunised !== undefined) &&
    states.slice(1).map((name) => [name, listed((other) => other === name)] as const);
  return {
    infected: listed((_, i) => isInfectious[i] === 1),
    immune: listed((name, i) => name === 'R' && !isInfectious[i]),
    ...(byName && { states: Object.fromEntries(byName) }),
  };
}

export function renamed(
  { infected, immune, states }: LabelledState<number>,
  nameOf: (node: number) => string,
): LabelledState<string> {
  const named = (part: LabelledState<number>['infected']) => (typeof part === 'number' ? part : part.map(nameOf));
  return {
    infected: named(infected),
    immune: named(immune),
    ...(states && { states: Object.fromEntries(Object.entries(states).map(([name, part]) => [name, named(part)])) }),
  };
}

const sizeOf = (part: number | readonly Label[]): number => (typeof part === 'number' ? part : part.length);

/** The states that hold some node, each with its nodes. */
export function partsIn(
  { states, infected = 0, immune = 0 }: GivenState,
  seeds = 'I',
): [name: string, nodes: number | readonly Label[]][] {
  const all = Object.entries(states ?? { [seeds]: infected, R: immune });
  return all.filter(([, part]) => sizeOf(part) > 0);
}

export function stateOf(
  population: Population & { readonly kind: string },
  model: Reactions,
  given: GivenState,
): Validated<State> {
  const parts = new Map(partsIn(given, model.states[model.seedState]));
  const isCounted = [...parts.values()].some((part) => typeof part === 'number');
  const stranger = [...parts.keys()].find((name) => !model.states.includes(name));
  if (stranger !== undefined)
    return refusal(
      stranger === 'R' && model.states.join() === 'S,I'
        ? '`startFrom` has immune nodes, which need `model` sir'
        : `\`startFrom\` has the state "${stranger}"; expected one of ${model.states.join(', ')}`,
    );
  function partOf(name: string): Validated<Start> {
    const part = parts.get(name) ?? (isCounted ? 0 : []);
    return typeof part === 'number' ? E.right(part) : nodesLabelled(population, part, 'startFrom');
  }
  return E.flatMap(E.traverseArray(partOf)(model.states), (state) => {
    const size = state.reduce((sum: number, part) => sum + startSize(part), 0);
    const named = state.flatMap((part) => (typeof part === 'number' ? [] : [...part]));
    return unless(
      [
        isCounted &&
          population.kind !== 'well-mixed' &&
          '`startFrom` has the state of a well-mixed system, which names no nodes; give `wellMixed`',
        size > population.nodes &&
          isCounted &&
          `\`startFrom\` has ${size} infected or immune nodes, and the structure only ${population.nodes}`,
        new Set(named).size < named.length && '`startFrom` has a node in two states, such as both infected and immune',
      ],
      () => state.with(SUSCEPTIBLE, 0),
    );
  });
}

/** The mean share of the nodes that these states have in one state of the model. */
export const shareIn = (states: readonly State[], state: number, nodes: number): number =>
  states.reduce((sum, parts) => sum + startSize(parts[state]), 0) / states.length / nodes;

/** A number from 1 to 2³⁰ that depends on every node of the states. */
export function hashOf(states: readonly State[]): number {
  let hash = states.length;
  for (const part of states.flatMap((state) => state.slice(1)))
    for (const word of typeof part === 'number' ? [part] : part)
      hash = Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1);
  return 1 + (hash >>> 2);
}
