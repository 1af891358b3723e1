/**
 * Whether waits are memoryless. A wait is at risk in each range of ages that it passes through, and ends in one. So a
 * wait that the end of the run cuts short counts for exactly what it shows.
 */
import { Classes, type Naming } from './classes.js';

export class Ages extends Classes {
  /** Each range reaches from above one edge up to the next. `rate` is the chance, or hazard, of a unit of age. */
  constructor(
    private readonly edges: readonly number[],
    private readonly rate: number,
    private readonly variance: number,
    nameOf: (range: string) => Naming,
  ) {
    const spelt = edges.map((edge) => Number(edge.toPrecision(3)));
    super(edges.length - 1, (i) => nameOf(i + 2 < edges.length ? `${spelt[i]}–${spelt[i + 1]}` : `over ${spelt[i]}`));
  }

  /** The true age lies within `doubt` of this one. */
  add(age: number, hasEnded: boolean, doubt: number): void {
    const { edges, rate } = this;
    for (let i = 0; i === 0 || edges[i] < age + doubt; i++) {
      const from = edges[i];
      const to = edges[i + 1];
      const span = Math.max(0, Math.min(age, to) - from);
      this.expect(i, rate * span, this.variance * span);
      if (age - doubt > to) continue;
      if (hasEnded && age <= to && (age > from || i === 0)) this.observe(i);
      const isAstride = age + doubt > to || (i > 0 && age - doubt < from);
      this.allow(i, rate * Math.min(doubt, to - from) + Number(hasEnded && isAstride));
    }
  }
}
