import { type Complex, rowsOf } from '../complex/complex.js';
import { type Incidence, incidenceOf } from '../complex/incidence.js';
import type { Infection, Model } from '../model/model.js';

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
