import { type Complex, rowsOf, simplexCount } from '../../../complex/complex.js';
import { incidenceOf } from '../../../complex/incidence.js';
import { Exposure } from './exposure.js';
import type { Subject } from './subject.js';

/**
 * The paper's model on a complex. Each simplex keeps the number of its susceptible members, and their exclusive or: the
 * member itself when it is alone.
 */
export class OnSimplices extends Exposure {
  private readonly families;

  constructor(complex: Complex, subject: Subject) {
    super(complex, subject, complex.nodes);
    this.families = incidenceOf(complex)
      .slice(0, subject.orders)
      .map(({ starts, simplices }, i) => {
        const rows = rowsOf(complex, i + 1);
        const susceptible = new Int32Array(2 * simplexCount(complex, i + 1));
        for (let at = 0; at < rows.length; at++) {
          const simplex = Math.floor(at / (i + 2));
          susceptible[2 * simplex]++;
          susceptible[2 * simplex + 1] ^= rows[at];
        }
        return { starts, simplices, rows, susceptible };
      });
  }

  siteOf(node: number): number {
    return node;
  }

  occupants(site: number): number {
    return 1 - this.states[site];
  }

  degreeOf(node: number): number {
    let degree = 0;
    for (const { starts } of this.families) degree += starts[node + 1] - starts[node];
    return degree;
  }

  *around(node: number): Generator<number[]> {
    for (const [i, { starts, simplices, rows }] of this.families.entries())
      for (const simplex of simplices.subarray(starts[node], starts[node + 1]))
        yield [...rows.subarray(simplex * (i + 2), (simplex + 1) * (i + 2))].filter((other) => other !== node);
  }

  protected spread(node: number, change: number): void {
    const { families, counts, orders, onMoved } = this;
    for (let i = 0; i < families.length; i++) {
      const { starts, simplices, susceptible } = families[i];
      let gained = 0;
      for (let at = starts[node], end = starts[node + 1]; at < end; at++) {
        const place = 2 * simplices[at];
        const before = susceptible[place];
        const who = susceptible[place + 1];
        susceptible[place] = before - change;
        susceptible[place + 1] = who ^ node;
        if (before !== 1 && before - change !== 1) continue;
        const target = before === 1 ? who : who ^ node;
        const step = before === 1 ? -1 : 1;
        counts[target * orders + i] += step;
        gained += step;
        this.touch(target);
        if (onMoved && target !== node) onMoved(target);
      }
      this.totals[i] += gained;
    }
  }
}
