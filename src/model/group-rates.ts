import type { Complex } from '../complex/complex.js';
import { type FlatGroups, flatGroupsOf } from '../complex/flat.js';
import type { Model } from './model.js';
import { factorsOf } from './rule.js';

/** The model's infections, tabled for a complex. */
export class GroupRates {
  readonly groups: FlatGroups;
  /** β_ω f(ω, i) stands at `offsets[size] + i`. An order that does not act has zeros. */
  readonly offsets: Int32Array;
  readonly table: Float64Array;

  constructor({ structure, infections, rule }: Model<Complex>) {
    const largest = structure.simplices.length + 1;
    this.groups = flatGroupsOf(structure);
    this.offsets = new Int32Array(largest + 1);
    this.table = new Float64Array(infections.reduce((length, { order }) => length + order + 2, largest + 1));
    let offset = largest + 1;
    for (const { order, rate } of infections) {
      this.offsets[order + 1] = offset;
      for (const factor of factorsOf(rule, order)) this.table[offset++] = rate * factor;
    }
  }

  /** The rate at which a group with so many infected acts on each of its susceptible members. */
  of(group: number, infected: number): number {
    const { starts, weights } = this.groups;
    const rate = this.table[this.offsets[starts[group + 1] - starts[group]] + infected];
    return weights ? weights[group] * rate : rate;
  }
}
