/** Events that the model cannot make. One is proof of a fault. */
import { labelOf, simplexName } from '../complex/complex.js';
import type { Exposure } from './exposure.js';

type Name = string | number;

export interface ImpossibleEvent {
  /** The line of the file, or the number of the row from 1. */
  readonly line: number;
  readonly run: string;
  readonly time: number;
  readonly node: Name;
  readonly event: 'infection' | 'recovery';
  readonly reason: string;
  /** The infected nodes of the whole system, just before. */
  readonly infectedCount: number;
  /** The number of simplices that hold the node, and of up to 50 of them the other members, the nearest to firing first. */
  readonly degree: number;
  readonly neighbourhood: readonly { readonly infected: readonly Name[]; readonly susceptible: readonly Name[] }[];
}

const MOST_SIMPLICES = 50;

/** Why a node that is in the right state for it cannot change, given which orders act; 0 is recovery. */
export function obstacleTo(node: number, exposure: Exposure, acts: readonly boolean[]): string | undefined {
  if (exposure.infected[node]) return acts[0] ? undefined : 'the rate of recovery is 0';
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
    : 'no simplex that holds it has all its other members infected';
}

export function surroundingsOf(node: number, exposure: Exposure) {
  const { structure, infected } = exposure;
  const nameOf = (member: number): Name => {
    const label = labelOf(structure, member);
    return typeof label === 'bigint' ? String(label) : label;
  };
  const all = Array.from(exposure.around(node), (others) => ({
    infected: others.filter((other) => infected[other]).map(nameOf),
    susceptible: others.filter((other) => !infected[other]).map(nameOf),
  }));
  all.sort((a, b) => a.susceptible.length - b.susceptible.length || b.infected.length - a.infected.length);
  return {
    node: nameOf(node),
    infectedCount: exposure.count,
    degree: exposure.degreeOf(node),
    neighbourhood: all.slice(0, MOST_SIMPLICES),
  };
}
