/** Where a run ends, and where another may begin. */
import * as E from 'fp-ts/lib/Either.js';
import type { Label } from '../complex/complex.js';
import { unless, type Validated } from '../model/errors.js';
import type { Reactions } from '../model/reactions.js';
import type { LabelledState } from '../schema/estimates.js';
import { nodesLabelled, type Population, type Start, startSize } from './start.js';

/** The nodes of each state, by its number. All that are not listed are in the first, whose own entry is 0. */
export type State = readonly Start[];

/** The state in which these nodes are infected, and all others susceptible. */
export const seeded = ({ states, seedState }: Reactions, start: Start): State =>
  states.map((_, state) => (state === seedState ? start : 0));

/** Where the nodes are all alike, any will do. The nodes of a single state are left for the run to draw. */
export function withNamedNodes(state: State): State {
  if (state.filter((part) => typeof part === 'number' && part > 0).length < 2) return state;
  let next = 0;
  return state.map((part) => Int32Array.from({ length: startSize(part) }, () => next++));
}

/** As JSON can hold it. */
export function labelled({ states }: Reactions, state: State, isCounted: boolean): LabelledState<number> {
  const listed = (part: Start = 0) =>
    isCounted ? startSize(part) : [...(typeof part === 'number' ? [] : part)].sort((a, b) => a - b);
  return { infected: listed(state[states.indexOf('I')]), immune: listed(state[states.indexOf('R')]) };
}

export function renamed(state: LabelledState<number>, nameOf: (node: number) => string): LabelledState<string> {
  const named = (part: LabelledState<number>['infected']) => (typeof part === 'number' ? part : part.map(nameOf));
  return { infected: named(state.infected), immune: named(state.immune) };
}

export function stateOf(
  population: Population & { readonly kind: string },
  model: Reactions,
  given: LabelledState,
): Validated<State> {
  const { infected, immune } = given;
  const isCounted = typeof infected === 'number';
  const partOf = (part: number | readonly Label[]): Validated<Start> =>
    typeof part === 'number' ? E.right(part) : nodesLabelled(population, part, 'startFrom');
  return E.flatMap(E.traverseArray(partOf)([0, infected, immune]), (state) => {
    const size = state.reduce((sum: number, part) => sum + startSize(part), 0);
    const distinct = new Set(state.flatMap((part) => (typeof part === 'number' ? [] : [...part])));
    return unless(
      [
        isCounted &&
          population.kind !== 'well-mixed' &&
          '`startFrom` has the state of a well-mixed system, which names no nodes; give `wellMixed`',
        size > population.nodes &&
          isCounted &&
          `\`startFrom\` has ${size} infected or immune nodes, and the structure only ${population.nodes}`,
        !isCounted && distinct.size < size && '`startFrom` has a node both infected and immune',
        state.slice(model.states.length).some((part) => startSize(part) > 0) &&
          '`startFrom` has immune nodes, which need `model` sir',
      ],
      () => state,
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
