/** Where a run ends, and where another may begin. */
import * as E from 'fp-ts/lib/Either.js';
import type { Label } from '../complex/complex.js';
import { unless, type Validated } from '../model/errors.js';
import { nodesLabelled, type Population, type Start, startSize } from './start.js';

export interface State {
  readonly infected: Start;
  readonly immune: Start;
}

/** The nodes by their labels; or in a well-mixed system, how many they are. */
export type LabelledState<Name = Label> = {
  readonly infected: number | readonly Name[];
  readonly immune: number | readonly Name[];
};

/** Where the nodes are all alike, any will do. */
export function withNamedNodes(state: State): State {
  const { infected, immune } = state;
  if (typeof infected !== 'number' || typeof immune !== 'number' || immune === 0) return state;
  const all = Int32Array.from({ length: infected + immune }, (_, node) => node);
  return { infected: all.subarray(0, infected), immune: all.subarray(infected) };
}

export function stateOf(population: Population & { readonly kind: string }, given: LabelledState): Validated<State> {
  const { infected, immune } = given;
  if (typeof infected === 'number' && typeof immune === 'number')
    return unless(
      [
        population.kind !== 'well-mixed' &&
          '`startFrom` has the state of a well-mixed system, which names no nodes; give `wellMixed`',
        infected + immune > population.nodes &&
          `\`startFrom\` has ${infected + immune} infected or immune nodes, and the structure only ${population.nodes}`,
      ],
      () => ({ infected, immune }),
    );
  const lists = [infected, immune].map((labels) => (typeof labels === 'number' ? [] : labels));
  return E.flatMap(
    E.traverseArray((labels: readonly Label[]) => nodesLabelled(population, labels, 'startFrom'))(lists),
    ([ill, safe]) =>
      unless(
        [
          new Set([...ill, ...safe]).size < ill.length + safe.length &&
            '`startFrom` has a node both infected and immune',
        ],
        () => ({ infected: ill, immune: safe }),
      ),
  );
}

/** The mean share of the nodes that the states have infected, or immune. */
export const shareIn = (states: readonly State[], part: keyof State, nodes: number): number =>
  states.reduce((sum, state) => sum + startSize(state[part]), 0) / states.length / nodes;

/** A number from 1 to 2³⁰ that depends on every node of the states. */
export function hashOf(states: readonly State[]): number {
  let hash = states.length;
  for (const part of states.flatMap(({ infected, immune }) => [infected, immune]))
    for (const word of typeof part === 'number' ? [part] : part)
      hash = Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1);
  return 1 + (hash >>> 2);
}
