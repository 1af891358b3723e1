import type { Structure } from '../../../complex/complex.js';
import { choose } from '../../../complex/subsets.js';
import { SUSCEPTIBLE } from '../../../model/reactions.js';
import { Exposure, type Load } from './exposure.js';
import type { Subject } from './subject.js';

/** All nodes are alike. The two halves are sites apart only so that a step's changes in one can be set against the other's. */
export class OnCompleteComplex extends Exposure {
  private readonly susceptible: number[];

  /** Without `load` the rule is the paper's. */
  constructor(
    structure: Structure,
    subject: Subject,
    private readonly load?: Load,
  ) {
    super(structure, subject, 2);
    this.susceptible = [Math.ceil(structure.nodes / 2), Math.floor(structure.nodes / 2)];
  }

  siteOf(node: number): number {
    return Number(2 * node >= this.structure.nodes);
  }

  occupants(site: number): number {
    return this.susceptible[site];
  }

  degreeOf(): number {
    return this.structure.nodes - 1;
  }

  around(): number[][] {
    return [];
  }

  protected spread(node: number, _: number, from: number): void {
    const { counts, orders, count, susceptible, load } = this;
    susceptible[this.siteOf(node)] += Number(this.states[node] === SUSCEPTIBLE) - Number(from === SUSCEPTIBLE);
    for (let i = 0, groups = 1; i < orders; i++) {
      groups = Math.round((groups * Math.max(0, count - i)) / (i + 1));
      counts[i] = counts[orders + i] = load ? this.loadOf(i + 1, load) : groups;
      this.totals[i] = counts[i] * (susceptible[0] + susceptible[1]);
    }
    this.touch(1 - this.siteOf(node));
  }

  private loadOf(order: number, load: Load): number {
    const others = Math.max(0, this.structure.nodes - 1 - this.count);
    let sum = 0;
    for (let sick = Math.max(1, order - others); sick <= Math.min(order, this.count); sick++)
      sum += choose(this.count, sick) * choose(others, order - sick) * load(order, sick, 1);
    return sum;
  }
}
