/** Events that the model cannot make. One is proof of a fault. */
import { labelOf, simplexName } from '../../../complex/complex.js';
import type { Variant } from '../../../model/model.js';
import type { ImpossibleEvent, Name } from '../../../study/store/reports.js';
import { type Exposure, IMMUNE, INFECTED, SUSCEPTIBLE } from './exposure.js';

const MOST_SIMPLICES = 50;

export const eventName = (from: number, to: number): ImpossibleEvent['event'] =>
  to === INFECTED ? 'infection' : from === IMMUNE && to === SUSCEPTIBLE ? 'waning' : 'recovery';

/** Why a node cannot go from one state to another that does not follow it. */
export function wrongTurn(from: number, to: number): string {
  if (from === SUSCEPTIBLE) return 'it is not infected';
  if (from === IMMUNE) return `it is ${to === IMMUNE ? 'already ' : ''}immune`;
  return to === INFECTED ? 'it is already infected' : 'it becomes susceptible, where recovery makes immune';
}

/** Why a node cannot go on to its next state, given what acts: recovery, each order, and waning. */
export function obstacleTo(
  node: number,
  exposure: Exposure,
  acts: readonly boolean[],
  { rule }: Variant,
): string | undefined {
  const state = exposure.states[node];
  if (state === INFECTED) return acts[0] ? undefined : 'the rate of recovery is 0';
  if (state === IMMUNE) return acts[acts.length - 1] ? undefined : 'the rate of waning is 0';
  const { counts, orders } = exposure;
  const at = exposure.siteOf(node) * orders;
  let idle = 0;
  for (let order = 1; order <= orders; order++) {
    if (counts[at + order - 1] === 0) continue;
    if (acts[order]) return undefined;
    idle = order;
  }
  if (exposure.count === 0) return 'nobody is infected';
  return idle > 0
    ? `only ${simplexName(idle)} expose it, and their rate is 0`
    : `no simplex that holds it has ${rule ? 'a number of infected members at which the rule acts' : 'all its other members infected'}`;
}

export function surroundingsOf(node: number, exposure: Exposure) {
  const { structure, states } = exposure;
  const nameOf = (member: number): Name => {
    const label = labelOf(structure, member);
    return typeof label === 'bigint' ? String(label) : label;
  };
  const all = Array.from(exposure.around(node), (others) => {
    const [susceptible, infected, immune] = [SUSCEPTIBLE, INFECTED, IMMUNE].map((state) =>
      others.filter((other) => states[other] === state).map(nameOf),
    );
    return { infected, susceptible, ...(immune.length > 0 && { immune }) };
  });
  const lacking = ({ susceptible, immune = [] }: (typeof all)[number]): number => susceptible.length + immune.length;
  all.sort((a, b) => lacking(a) - lacking(b) || b.infected.length - a.infected.length);
  return {
    node: nameOf(node),
    infectedCount: exposure.count,
    degree: exposure.degreeOf(node),
    neighbourhood: all.slice(0, MOST_SIMPLICES),
  };
}
