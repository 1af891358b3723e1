/**
 * Each node's state, and how much it is exposed to each term: its hazard, in units of the hazard of that term's rate. The two
 * kinds of exposure restate the model on purpose, and share no code with the engines.
 *
 * Nodes that always have the same exposures share a _site_. On a complex each node is a site of its own. The first half of the
 * sites holds the first half of the nodes.
 */
import type { Structure } from '../../../complex/complex.js';
import { placeAmong, SIZE, DRIVERS, rateUnder } from '../../../model/law.js';
import { appliesTo, SUSCEPTIBLE } from '../../../model/reactions.js';
import { hazardIn, type Subject, type Term } from './subject.js';

/** Hears of so many groups of one term, each of which acts at this factor times its rate. */
export type GroupSink = (term: number, factor: number, count: number) => void;

/** The rate of one order over that of the term with which it counts. */
export const relativeRate = (term: Term, rate: number): number => (term.rate > 0 ? rate / term.rate : 1);

/** The law of a term at a node with so many neighbours in each state, in a group of this size with so many other drivers. */
export function lawAmong(
  { reaction: { law } }: Term,
  neighbours: ArrayLike<number>,
): (size?: number, drivers?: number) => number {
  if (!law) return () => 1;
  const place = placeAmong(law, neighbours);
  return (size = 0, drivers = 0) => {
    [place[SIZE], place[DRIVERS]] = [size, drivers];
    return rateUnder(law)(1, place);
  };
}

export abstract class Exposure {
  readonly states: Uint8Array;
  /** The number of nodes in each state, and of those that are infectious. */
  readonly census: Int32Array;
  count: number;
  /** The number of terms; the exposures of each site, at `site × width + term`; and those of all nodes and groups together. */
  readonly width: number;
  readonly counts: Float64Array;
  readonly totals: Float64Array;
  /** The sites whose exposures or occupants have changed since `forget`. */
  readonly touched: Int32Array;
  touchedCount = 0;
  /** Hears of each node whose exposures the change of another node moves. */
  onMoved: ((node: number) => void) | undefined;
  private readonly isTouched: Uint8Array;

  /** `rates` has those of the terms on this structure, if they are stated. */
  constructor(
    readonly structure: Structure,
    readonly subject: Subject,
    readonly rates: readonly number[] | undefined,
    readonly sites: number,
  ) {
    this.width = subject.terms.length;
    this.census = new Int32Array(subject.states.length).fill(structure.nodes, SUSCEPTIBLE, 1);
    this.count = subject.isInfectious[SUSCEPTIBLE] * structure.nodes;
    this.states = new Uint8Array(structure.nodes);
    this.counts = new Float64Array(sites * this.width);
    this.totals = new Float64Array(this.width);
    this.touched = new Int32Array(sites);
    this.isTouched = new Uint8Array(sites);
  }

  /** The site that a node has while it is in this state. */
  abstract siteOf(node: number, state: number): number;
  abstract stateAt(site: number): number;
  abstract occupants(site: number): number;
  abstract degreeOf(node: number): number;
  /** The other members of each simplex that holds the node. */
  abstract around(node: number): Iterable<number[]>;
  /** The groups of a term that could change just these nodes, which it can all change. A spontaneous reaction with a law counts as one. */
  abstract groupsOn(nodes: readonly number[], term: number, sink: GroupSink): void;
  /** The node has just left this state. */
  protected abstract spread(node: number, from: number): void;

  /** The exposure of a node to a term that changes the nodes of its state one by one. */
  of(node: number, term: number): number {
    return this.counts[this.siteOf(node, this.states[node]) * this.width + term];
  }

  canChange(reaction: Term['reaction'], node: number): boolean {
    return this.states[node] === reaction.from && appliesTo(reaction, this.subject.classes?.of[node]);
  }

  move(node: number, to: number): void {
    const from = this.states[node];
    this.states[node] = to;
    this.count += this.subject.isInfectious[to] - this.subject.isInfectious[from];
    this.census[from]--;
    this.census[to]++;
    this.spread(node, from);
  }

  /** The nodes that are or can become infectious. */
  get active(): number {
    let sum = 0;
    for (let state = 0; state < this.census.length; state++) sum += this.subject.isActive[state] * this.census[state];
    return sum;
  }

  touch(site: number): void {
    if (this.isTouched[site]) return;
    this.isTouched[site] = 1;
    this.touched[this.touchedCount++] = site;
  }

  forget(): void {
    while (this.touchedCount > 0) this.isTouched[this.touched[--this.touchedCount]] = 0;
  }

  /** What one group adds to an exposure. In steps that is its hazard over the stated one; or if none is stated, its chance. */
  protected loadOf(term: number, factor: number): number {
    if (factor === 0 || factor === 1 || this.subject.clock === 'continuous') return factor;
    const rate = this.rates?.[term];
    return rate ? hazardIn('discrete', factor * rate) / hazardIn('discrete', rate) : factor;
  }
}
