import { type Complex, rowsOf } from '../complex/complex.js';
import { type Incidence, incidenceOf } from '../complex/incidence.js';
import type { Model } from '../model/model.js';
import { type Infection, SUSCEPTIBLE } from '../model/reactions.js';
import { INFECTED } from './support.js';

/** An infection family with its simplices, indexed by node. */
export interface IndexedInfection extends Infection, Incidence {
  readonly rows: Int32Array;
}

/** The model's infections as an engine sees them when it works outward from single nodes. */
export function indexedInfections({ structure, infections }: Model<Complex>): IndexedInfection[] {
  const incidence = incidenceOf(structure);
  return infections.map(({ order, rate }) => {
    const { starts, simplices } = incidence[order - 1];
    return { order, rate, rows: rowsOf(structure, order), starts, simplices };
  });
}

/** The paper's rule, for its fast paths: gives the susceptible member of a simplex whose other members are all infected, or −1. */
export function exposedMember(rows: Int32Array, order: number, simplex: number, states: Uint8Array): number {
  let exposed = -1;
  for (let at = simplex * (order + 1), end = at + order; at <= end; at++) {
    const state = states[rows[at]];
    if (state === INFECTED) continue;
    if (exposed >= 0 || state !== SUSCEPTIBLE) return -1;
    exposed = rows[at];
  }
  return exposed;
}
