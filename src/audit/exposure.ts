/**
 * Who is infected, and through how many simplices each susceptible node is exposed. It restates the model's rule on
 * purpose, and shares no code with the engines.
 *
 * Nodes that always have the same exposures share a _site_. On a complex each node is a site of its own.
 */
import { type Complex, rowsOf, simplexCount, type Structure } from '../complex/complex.js';
import { incidenceOf } from '../complex/incidence.js';

export abstract class Exposure {
  readonly infected: Uint8Array;
  count = 0;
  /** By order, from 0 for order 1: the exposures of each site, at `site × orders + order`, and of all nodes together. */
  readonly counts: Float64Array;
  readonly totals: Float64Array;
  /** The sites whose exposures or occupants have changed since `forget`. */
  readonly touched: Int32Array;
  touchedCount = 0;
  /** Hears of each node whose exposures the change of another node moves. */
  onMoved: ((node: number) => void) | undefined;
  private readonly isTouched: Uint8Array;

  constructor(
    readonly structure: Structure,
    readonly orders: number,
    readonly sites: number,
  ) {
    this.infected = new Uint8Array(structure.nodes);
    this.counts = new Float64Array(sites * orders);
    this.totals = new Float64Array(orders);
    this.touched = new Int32Array(sites);
    this.isTouched = new Uint8Array(sites);
  }

  abstract siteOf(node: number): number;
  /** The susceptible nodes of a site. */
  abstract occupants(site: number): number;
  abstract degreeOf(node: number): number;
  /** The other members of each simplex that holds the node. */
  abstract around(node: number): Iterable<number[]>;
  protected abstract spread(node: number, change: number): void;

  flip(node: number): void {
    const change = 2 * (this.infected[node] ^= 1) - 1;
    this.count += change;
    this.touch(this.siteOf(node));
    this.spread(node, change);
  }

  forget(): void {
    while (this.touchedCount > 0) this.isTouched[this.touched[--this.touchedCount]] = 0;
  }

  protected touch(site: number): void {
    if (this.isTouched[site]) return;
    this.isTouched[site] = 1;
    this.touched[this.touchedCount++] = site;
  }
}

/** Each simplex keeps the number of its susceptible members, and their exclusive or: the member itself when it is alone. */
class OnComplex extends Exposure {
  private readonly families;

  constructor(complex: Complex, orders: number) {
    super(complex, orders, complex.nodes);
    this.families = incidenceOf(complex)
      .slice(0, orders)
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
    return 1 - this.infected[site];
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

/** All nodes are alike. The two halves are sites apart only so that a step's changes in one can be set against the other's. */
class OnCompleteComplex extends Exposure {
  private readonly susceptible: number[];

  constructor(structure: Structure, orders: number) {
    super(structure, orders, 2);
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

  protected spread(node: number, change: number): void {
    const { counts, orders, count } = this;
    this.susceptible[this.siteOf(node)] -= change;
    for (let i = 0, groups = 1; i < orders; i++) {
      groups = Math.round((groups * Math.max(0, count - i)) / (i + 1));
      counts[i] = counts[orders + i] = groups;
      this.totals[i] = groups * (this.structure.nodes - count);
    }
    this.touch(1 - this.siteOf(node));
  }
}

export const exposureOn = (structure: Structure, orders: number): Exposure =>
  structure.kind === 'complex' ? new OnComplex(structure, orders) : new OnCompleteComplex(structure, orders);
