/**
 * Each node's hazard, integrated lazily: a site is settled only when its exposures change, and a node only when it
 * changes itself. So an event costs O(degree), however many classes there are.
 */
import { IntegerList } from '../../../complex/rows.js';
import { SUSCEPTIBLE } from '../../../model/reactions.js';
import { rangeOf, RANGES } from './classes.js';
import type { Exposure } from './exposure.js';
import type { Tallies } from './tallies.js';

/** The stated rates. On the discrete clock `beta` holds −ln(1 − β), so that exposures add on both clocks. */
export interface Hazards {
  readonly beta: readonly number[];
  /** The rate at which a node leaves each state by itself. */
  readonly own: Float64Array;
  readonly isDiscrete: boolean;
}

/** Of a site: its hazard or chance, the variance of that, both integrated, the clock then, and its occupants. */
const [CHANCE, SPREAD, DOSE, DOSE_SPREAD, SINCE, OCCUPANTS, FIELDS] = [0, 1, 2, 3, 4, 5, 6];

export class Ledger {
  /** Steps; or in continuous time the sum of the mean waits, which needs no times and so is exact even if they are rounded. */
  clock = 0;
  /** On the discrete clock: the expected infections of a step, and their variance, in each half of the nodes. */
  readonly halves = new Float64Array(4);
  private readonly sites: Float64Array;
  private readonly ranges: Uint8Array;
  private readonly shares: Float64Array;
  /** For each node, the dose of its site and its spread when it became susceptible; or else the clock at its last change. */
  private readonly marks: Float64Array;
  private readonly hasRecovered: Uint8Array;
  /** The sites that this run has reached. The others cost nothing. */
  private readonly reached = new IntegerList();
  private readonly isReached: Uint8Array;

  constructor(
    private readonly exposure: Exposure,
    private readonly hazards: Hazards,
    private readonly tallies: Tallies,
  ) {
    const { sites, orders, states } = exposure;
    this.sites = new Float64Array(FIELDS * sites);
    this.ranges = new Uint8Array(2 * sites);
    this.shares = new Float64Array(hazards.isDiscrete ? orders * sites : 0);
    this.marks = new Float64Array(2 * states.length);
    this.hasRecovered = new Uint8Array(states.length);
    this.isReached = new Uint8Array(sites);
  }

  /** Of a susceptible node, as of the last `refresh`. */
  chanceOf(node: number): number {
    return this.sites[FIELDS * this.exposure.siteOf(node) + CHANCE];
  }

  /** Ends a node's spell in its present state. `counts` is false if no event of the model ends it. */
  close(node: number, to: number, counts: boolean): void {
    const { exposure, tallies, marks, sites, hazards } = this;
    const kind = exposure.states[node];
    const site = exposure.siteOf(node);
    const at = FIELDS * site;
    this.settle(site);
    const expected =
      kind === SUSCEPTIBLE ? sites[at + DOSE] - marks[2 * node] : hazards.own[kind] * (this.clock - marks[2 * node]);
    const variance =
      kind === SUSCEPTIBLE
        ? sites[at + DOSE_SPREAD] - marks[2 * node + 1]
        : expected * (hazards.isDiscrete ? 1 - hazards.own[kind] : 1);
    marks[2 * node] = to === SUSCEPTIBLE ? sites[at + DOSE] : this.clock;
    marks[2 * node + 1] = sites[at + DOSE_SPREAD];
    if (kind >= tallies.byKind.length) return;

    const { degree, nodeRange, node: single, repeat } = tallies.byKind[kind];
    const degrees = rangeOf(exposure.degreeOf(node));
    const range = tallies.nodeRangeOf(node);
    const again = this.hasRecovered[node];
    degree.expect(degrees, expected, variance);
    nodeRange.expect(range, expected, variance);
    single.expect(node, expected, variance);
    repeat.expect(again, expected, variance);
    this.hasRecovered[node] |= exposure.subject.isInfectious[kind];
    if (!counts) return;
    degree.observe(degrees);
    nodeRange.observe(range);
    single.observe(node);
    repeat.observe(again);
    if (kind === SUSCEPTIBLE) this.observeInfection(site);
    else tallies.order.observe(exposure.subject.exits[kind].place);
  }

  /** Takes up the exposures as they now stand. */
  refresh(): void {
    const { exposure, sites, ranges, halves, shares } = this;
    const { counts, orders, touched, touchedCount } = exposure;
    const { beta, isDiscrete } = this.hazards;
    for (let i = 0; i < touchedCount; i++) {
      const site = touched[i];
      const at = FIELDS * site;
      this.settle(site);
      if (!this.isReached[site]) this.reached.push(site);
      this.isReached[site] = 1;
      let hazard = beta[0] * counts[site * orders];
      let groups = 0;
      for (let order = 1; order < orders; order++) {
        hazard += beta[order] * counts[site * orders + order];
        groups += counts[site * orders + order];
      }
      ranges[2 * site] = rangeOf(Math.ceil(counts[site * orders]));
      ranges[2 * site + 1] = RANGES + rangeOf(Math.ceil(groups));
      const occupants = exposure.occupants(site);
      const chance = isDiscrete ? -Math.expm1(-hazard) : hazard;
      const spread = isDiscrete ? chance * (1 - chance) : chance;
      if (isDiscrete) {
        const half = 2 * site >= exposure.sites ? 2 : 0;
        halves[half] += occupants * chance - sites[at + OCCUPANTS] * sites[at + CHANCE];
        halves[half + 1] += occupants * spread - sites[at + OCCUPANTS] * sites[at + SPREAD];
        for (let order = 0; order < orders; order++)
          shares[site * orders + order] = hazard && (beta[order] * counts[site * orders + order]) / hazard;
      }
      sites[at + CHANCE] = chance;
      sites[at + SPREAD] = spread;
      sites[at + OCCUPANTS] = occupants;
    }
  }

  /** Ends every spell, and forgets the run. */
  closeAll(): void {
    const { exposure, reached } = this;
    const nodes = exposure.structure.kind === 'complex' ? reached.view() : exposure.states.keys();
    for (const node of nodes) {
      this.close(node, SUSCEPTIBLE, false);
      this.marks[2 * node] = this.marks[2 * node + 1] = this.hasRecovered[node] = 0;
    }
    for (const site of reached.view()) {
      this.sites.fill(0, FIELDS * site, FIELDS * (site + 1));
      this.isReached[site] = 0;
    }
    reached.length = this.clock = 0;
    this.halves.fill(0);
  }

  private observeInfection(site: number): void {
    const { tallies, ranges } = this;
    const { counts, orders } = this.exposure;
    const { beta } = this.hazards;
    tallies.exposures.observe(ranges[2 * site]);
    if (orders > 1) tallies.exposures.observe(ranges[2 * site + 1]);
    let hazard = 0;
    for (let i = 0; i < orders; i++) hazard += beta[i] * counts[site * orders + i];
    for (let i = 0; i < orders; i++) tallies.order.observe(i + 1, (beta[i] * counts[site * orders + i]) / hazard);
  }

  private settle(site: number): void {
    const { sites, ranges, shares } = this;
    const at = FIELDS * site;
    const span = this.clock - sites[at + SINCE];
    sites[at + SINCE] = this.clock;
    if (span === 0 || sites[at + CHANCE] === 0) return;
    const { exposures, order } = this.tallies;
    const { orders } = this.exposure;
    sites[at + DOSE] += span * sites[at + CHANCE];
    sites[at + DOSE_SPREAD] += span * sites[at + SPREAD];
    const expected = span * sites[at + OCCUPANTS] * sites[at + CHANCE];
    const variance = span * sites[at + OCCUPANTS] * sites[at + SPREAD];
    exposures.expect(ranges[2 * site], expected, variance);
    if (orders > 1) exposures.expect(ranges[2 * site + 1], expected, variance);
    if (!this.hazards.isDiscrete) return;
    for (let i = 0; i < orders; i++) {
      const share = shares[site * orders + i];
      order.expect(i + 1, share * expected, share * share * variance);
    }
  }
}
