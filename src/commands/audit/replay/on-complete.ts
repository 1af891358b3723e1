import type { Structure } from '../../../complex/complex.js';
import { choose } from '../../../complex/subsets.js';
import { appliesTo, classCount, type Contagion } from '../../../model/reactions.js';
import { factorOf } from '../../../model/rule.js';
import { Exposure, type GroupSink, lawAmong, relativeRate } from './exposure.js';
import { isSocial, type Subject } from './subject.js';

/** The nodes of one class and state are alike. The two halves are sites apart only so that a step's changes in one can be set against the other's. */
export class OnCompleteComplex extends Exposure {
  private readonly sizes = new Int32Array(this.sites);
  /** For each term, the sites whose nodes it can change. */
  private readonly targets: readonly number[][];
  private sum = 0;

  constructor(structure: Structure, subject: Subject, rates: readonly number[] | undefined) {
    super(structure, subject, rates, 2 * classCount(subject) * subject.states.length);
    const classAt = (site: number): number => Math.floor(site / subject.states.length) % classCount(subject);
    this.targets = subject.terms.map(({ reaction }) =>
      [...this.sizes.keys()].filter((at) => this.stateAt(at) === reaction.from && appliesTo(reaction, classAt(at))),
    );
    this.states.forEach((state, node) => this.sizes[this.siteOf(node, state)]++);
    this.recount();
  }

  siteOf(node: number, state: number): number {
    const firstOfHalf = 2 * node >= this.states.length ? this.sites >> 1 : 0;
    return firstOfHalf + (this.subject.classes?.of[node] ?? 0) * this.census.length + state;
  }

  stateAt(site: number): number {
    return site % this.census.length;
  }

  occupants(site: number): number {
    return this.sizes[site];
  }

  degreeOf(): number {
    return this.structure.nodes - 1;
  }

  around(): number[][] {
    return [];
  }

  /** The other members of a group that fires together are nodes that it cannot change. */
  groupsOn({ length: given }: { readonly length: number }, term: number, sink: GroupSink): void {
    const own = this.subject.terms[term];
    const { drives, from, rule, law } = own.reaction as Contagion;
    if (law && this.census[from] === 0) return;
    const lawAt = lawAmong(own, law ? this.census.map((count, state) => count - Number(state === from)) : []);
    if ('rate' in own.reaction) return sink(term, relativeRate(own, own.reaction.rate) * lawAt(), 1);
    const others = this.states.length - (own.isTogether ? this.poolOf(term) : 1);
    let drivers = -drives[from];
    for (let state = 0; state < drives.length; state++) drivers += drives[state] * this.census[state];
    for (const { order, rate } of own.groups) {
      const size = order + 1 - given;
      for (let i = rule ? 1 : order; i <= Math.min(size, drivers); i++) {
        const count = choose(drivers, i) * choose(others - drivers, size - i);
        const factor = relativeRate(own, rate) * factorOf(rule, order, i);
        if (count > 0) sink(term, factor && factor * lawAt(order + 1, i), count);
      }
    }
  }

  protected spread(node: number, from: number): void {
    const left = this.siteOf(node, from);
    const entered = this.siteOf(node, this.states[node]);
    this.sizes[left]--;
    this.sizes[entered]++;
    this.touch(left);
    this.touch(entered);
    this.recount();
  }

  private poolOf(term: number): number {
    return this.targets[term].reduce((sum, site) => sum + this.sizes[site], 0);
  }

  private readonly add: GroupSink = (term, factor, count) => void (this.sum += count * this.loadOf(term, factor));

  /** The exposure of one set of so many nodes. */
  private exposureOf(length: number, term: number): number {
    this.sum = 0;
    this.groupsOn({ length }, term, this.add);
    return this.sum;
  }

  private recount(): void {
    const { terms, highest } = this.subject;
    for (let term = 0; term < terms.length; term++) {
      const { isTogether } = terms[term];
      const pool = this.poolOf(term);
      this.totals[term] = 0;
      if (isTogether)
        for (let changed = 1; changed <= Math.min(pool, highest); changed++)
          this.totals[term] += choose(pool, changed) * this.exposureOf(changed, term);
      else {
        const each = isSocial(terms[term]) ? this.exposureOf(1, term) : 1;
        this.totals[term] = pool * each;
        for (const site of this.targets[term]) {
          if (this.counts[site * this.width + term] !== each) this.touch(site);
          this.counts[site * this.width + term] = each;
        }
      }
    }
  }
}
