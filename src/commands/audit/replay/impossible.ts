/** Events that the model cannot make. One is proof of a fault. */
import { labelOf, simplexName } from '../../../complex/complex.js';
import { timelineOf } from '../../../engine/source.js';
import { stateName } from '../../../model/names.js';
import type { ImpossibleEvent, Name } from '../../../schema/reports.js';
import type { Changes } from './changes.js';
import type { Exposure } from './exposure.js';
import type { Wording } from './wording.js';

const MOST_SIMPLICES = 50;

/** Why a node cannot go to this state. `changes` has just weighed that. */
export function obstacleTo(node: number, to: number, exposure: Exposure, changes: Changes, wording: Wording): string {
  const { contagions, spontaneous, terms } = exposure.subject;
  const from = exposure.states[node];
  const ways = [...contagions, ...spontaneous].filter((each) => each.from === from && each.to === to);
  if (ways.length === 0) return wording.wrongTurn(from, to);
  const own = ways.filter((each) => exposure.canChange(each, node));
  if (own.length === 0) return 'the reactions that do that are for other classes';
  const withLaw = own.find(({ law }) => law);
  if (withLaw) return `among its neighbours the rate of ${withLaw.name} is 0`;
  const contagion = contagions.find((each) => own.includes(each));
  if (!contagion) return `the rate of ${own[0].name} is 0`;
  if (exposure.count === 0) return 'nobody is infected';
  const unrated = changes.terms.findLast((term, i) => terms[term].order > 0 && changes.exposures[i] > 0);
  if (unrated !== undefined) return `only ${simplexName(terms[unrated].order)} expose it, and their rate is 0`;
  if (contagion.together) return 'no group that could fire has just the members that change with it';
  return `no simplex that holds it${timelineOf(exposure.structure) ? ' in this window' : ''} has ${wording.trigger}`;
}

/** Its neighbours are listed only under a preset, whose states have fields in the report. */
export function describeChange(
  node: number,
  to: number,
  exposure: Exposure,
  wording: Wording,
): Omit<ImpossibleEvent, 'line' | 'run' | 'time' | 'reason'> {
  const { structure, states, subject } = exposure;
  const change = wording.change(states[node], to);
  const nameOf = (member: number): Name => {
    const label = labelOf(structure, member);
    return typeof label === 'bigint' ? String(label) : label;
  };
  const all = Array.from(change.change ? [] : exposure.around(node), (others) => {
    const infected = others.filter((other) => subject.isInfectious[states[other]]).map(nameOf);
    const neighbours: Record<string, Name[]> = {};
    for (const other of others) (neighbours[stateName(subject.states[states[other]])] ??= []).push(nameOf(other));
    return { lacking: others.length - infected.length, members: { infected, susceptible: [], ...neighbours } };
  });
  all.sort((a, b) => a.lacking - b.lacking || b.members.infected.length - a.members.infected.length);
  return {
    ...change,
    node: nameOf(node),
    infectedCount: exposure.count,
    degree: exposure.degreeOf(node),
    neighbourhood: all.slice(0, MOST_SIMPLICES).map(({ members }) => members),
  };
}
