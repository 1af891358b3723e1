/** Events that the model cannot make. One is proof of a fault. */
import { labelOf, simplexName } from '../../../complex/complex.js';
import { stateName } from '../../../model/names.js';
import { SUSCEPTIBLE } from '../../../model/reactions.js';
import type { ImpossibleEvent, Name } from '../../../schema/reports.js';
import type { Exposure } from './exposure.js';
import type { Subject } from './subject.js';

const MOST_SIMPLICES = 50;

/** By the reaction that makes this change; or if none does, by the one that leads to its state, or else by recovery. */
export function eventName({ exits, spontaneous }: Subject, from: number, to: number): ImpossibleEvent['event'] {
  const leadingThere = to === SUSCEPTIBLE ? undefined : exits.find((exit) => exit.to === to);
  return (exits[from].to === to ? exits[from] : (leadingThere ?? spontaneous[0])).name as ImpossibleEvent['event'];
}

/** Why a node cannot go from one state to another that does not follow it. */
export function wrongTurn({ states, exits, isInfectious }: Subject, from: number, to: number): string {
  const [now, wanted, next] = [from, to, exits[from].to].map((state) => stateName(states[state]));
  if (from === SUSCEPTIBLE) return 'it is not infected';
  if (from === to) return `it is already ${now}`;
  return isInfectious[from] ? `it becomes ${wanted}, where ${exits[from].name} makes ${next}` : `it is ${now}`;
}

/** Why a node cannot go on to its next state. `acts` says which reactions have a rate, by their places. */
export function obstacleTo(node: number, exposure: Exposure, acts: readonly boolean[]): string | undefined {
  const { exits, rule } = exposure.subject;
  const state = exposure.states[node];
  if (state !== SUSCEPTIBLE) return acts[exits[state].place] ? undefined : `the rate of ${exits[state].name} is 0`;
  const { counts, orders } = exposure;
  const at = exposure.siteOf(node) * orders;
  let unrated = 0;
  for (let order = 1; order <= orders; order++) {
    if (counts[at + order - 1] === 0) continue;
    if (acts[order]) return undefined;
    unrated = order;
  }
  if (exposure.count === 0) return 'nobody is infected';
  return unrated > 0
    ? `only ${simplexName(unrated)} expose it, and their rate is 0`
    : `no simplex that holds it has ${rule ? 'a number of infected members at which the rule acts' : 'all its other members infected'}`;
}

export function surroundingsOf(node: number, exposure: Exposure) {
  const { structure, states, subject } = exposure;
  const nameOf = (member: number): Name => {
    const label = labelOf(structure, member);
    return typeof label === 'bigint' ? String(label) : label;
  };
  const all = Array.from(exposure.around(node), (others) => {
    const infected = others.filter((other) => subject.isInfectious[states[other]]).map(nameOf);
    const neighbours: Record<string, Name[]> = {};
    for (const other of others) (neighbours[stateName(subject.states[states[other]])] ??= []).push(nameOf(other));
    return { lacking: others.length - infected.length, members: { infected, susceptible: [], ...neighbours } };
  });
  all.sort((a, b) => a.lacking - b.lacking || b.members.infected.length - a.members.infected.length);
  return {
    node: nameOf(node),
    infectedCount: exposure.count,
    degree: exposure.degreeOf(node),
    neighbourhood: all.slice(0, MOST_SIMPLICES).map(({ members }) => members),
  };
}
