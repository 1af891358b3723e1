/**
 * Each node's state, and how much each susceptible one is exposed. The three kinds of exposure restate the model on
 * purpose, and share no code with the engines.
 *
 * Nodes that always have the same exposures share a _site_. On a complex each node is a site of its own.
 */
import type { Structure } from '../../../complex/complex.js';
import { SUSCEPTIBLE } from '../../../model/reactions.js';
import type { Subject } from './subject.js';

/** What a simplex of this order and weight adds to a member's exposure, with so many infected. In the paper it is 1 or 0. */
export type Load = (order: number, infected: number, weight: number) => number;

export abstract class Exposure {
  readonly states: Uint8Array;
  /** The number of nodes in each state, and of those that are infectious. */
  readonly census: Int32Array;
  count = 0;
  readonly orders: number;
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
    readonly subject: Subject,
    readonly sites: number,
  ) {
    const { orders, states } = subject;
    this.orders = orders;
    this.census = new Int32Array(states.length).fill(structure.nodes, SUSCEPTIBLE, 1);
    this.states = new Uint8Array(structure.nodes);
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
  /** The node has just left a state, which changed the number of infected nodes by `change`. */
  protected abstract spread(node: number, change: number, from: number): void;

  move(node: number, to: number): void {
    const from = this.states[node];
    const change = this.subject.isInfectious[to] - this.subject.isInfectious[from];
    this.states[node] = to;
    this.count += change;
    this.census[from]--;
    this.census[to]++;
    this.touch(this.siteOf(node));
    this.spread(node, change, from);
  }

  /** The sum over all nodes of a number for each state. */
  total(byState: ArrayLike<number>): number {
    let sum = 0;
    for (let state = 0; state < byState.length; state++) sum += byState[state] * this.census[state];
    return sum;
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
