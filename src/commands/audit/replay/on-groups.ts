import type { Complex, Lists } from '../../../complex/complex.js';
import { type FlatGroups, flatGroupsOf } from '../../../complex/flat.js';
import { SUSCEPTIBLE } from '../../../model/reactions.js';
import { Exposure, type Load } from './exposure.js';
import type { Subject } from './subject.js';

/** Sums that keep their rounding errors, so that a heavy term leaves no trace on light ones, and no terms make exactly 0. */
class Sums {
  private readonly errors: Float64Array;
  private readonly terms: Float64Array;

  constructor(private readonly values: Float64Array) {
    [this.errors, this.terms] = [values.slice(), values.slice()];
  }

  /** A negative term takes back one that was added. */
  add(at: number, term: number): void {
    const { values, errors } = this;
    if ((this.terms[at] += Math.sign(term)) === 0) return void (values[at] = errors[at] = 0);
    // Knuth's two-sum.
    const sum = values[at] + term;
    const taken = sum - values[at];
    const error = errors[at] + (values[at] - (sum - taken)) + (term - taken);
    values[at] = sum + error;
    errors[at] = error - (values[at] - sum);
  }
}

/** Any model on a complex. Simplices above `highest` do not act, and those above `orders` count with that order. */
export class OnGroups extends Exposure {
  private readonly groups: FlatGroups;
  private readonly memberships: Lists;
  /** For each group, its infected members, and what it adds to the exposure of each susceptible one. */
  private readonly sick: Int32Array;
  private readonly loads: Float64Array;
  private readonly ofNodes = new Sums(this.counts);
  private readonly ofAll = new Sums(this.totals);

  constructor(
    complex: Complex,
    subject: Subject,
    private readonly load: Load,
  ) {
    super(complex, subject, complex.nodes);
    const { highest } = subject;
    const { simplices, weights } = complex;
    const acting = { ...complex, simplices: simplices.slice(0, highest), weights: weights?.slice(0, highest) };
    this.groups = flatGroupsOf(highest < simplices.length ? acting : complex);
    this.memberships = this.groups.ofNodes();
    this.sick = new Int32Array(this.groups.count);
    this.loads = new Float64Array(this.groups.count);
  }

  siteOf(node: number): number {
    return node;
  }

  occupants(site: number): number {
    return Number(this.states[site] === SUSCEPTIBLE);
  }

  degreeOf(node: number): number {
    return this.memberships.starts[node + 1] - this.memberships.starts[node];
  }

  *around(node: number): Generator<number[]> {
    const { starts, items } = this.groups;
    for (const group of this.memberships.items.subarray(
      this.memberships.starts[node],
      this.memberships.starts[node + 1],
    ))
      yield [...items.subarray(starts[group], starts[group + 1])].filter((other) => other !== node);
  }

  protected spread(node: number, change: number, from: number): void {
    const { memberships, states, loads, onMoved } = this;
    const { starts, items, weights } = this.groups;
    for (let membership = memberships.starts[node]; membership < memberships.starts[node + 1]; membership++) {
      const group = memberships.items[membership];
      const order = starts[group + 1] - starts[group] - 1;
      const before = loads[group];
      const after = (loads[group] = this.load(order, (this.sick[group] += change), weights ? weights[group] : 1));
      this.replace(node, order, from === SUSCEPTIBLE ? before : 0, states[node] === SUSCEPTIBLE ? after : 0);
      for (let at = starts[group]; at < starts[group + 1] && before !== after; at++) {
        const member = items[at];
        if (member === node || states[member] !== SUSCEPTIBLE) continue;
        this.replace(member, order, before, after);
        this.touch(member);
        onMoved?.(member);
      }
    }
  }

  private replace(node: number, order: number, before: number, after: number): void {
    const { orders, ofNodes, ofAll } = this;
    const i = Math.min(order, orders) - 1;
    if (before > 0) ofNodes.add(node * orders + i, -before);
    if (before > 0) ofAll.add(i, -before);
    if (after > 0) ofNodes.add(node * orders + i, after);
    if (after > 0) ofAll.add(i, after);
  }
}
