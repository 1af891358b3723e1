/**
 * Each node's hazard, integrated lazily: a site is settled only when its exposures change, and a node only when it
 * changes itself. So an event costs O(degree), however many classes there are.
 */
import { IntegerList } from '../../../complex/rows.js';
import { SUSCEPTIBLE } from '../../../model/reactions.js';
import { rangeOf, RANGES } from './classes.js';
import type { Exposure } from './exposure.js';
import type { Tallies } from './tallies.js';

/** Of a site: its hazard or chance, the variance of that, both integrated, the clock then, its occupants, and how far rounding may have moved its dose. */
const [CHANCE, SPREAD, DOSE, DOSE_SPREAD, SINCE, OCCUPANTS, DOUBT, FIELDS] = [0, 1, 2, 3, 4, 5, 6, 7];
/** And its classes: its state, and the ranges of its exposures through links and through larger groups. */
const [STATE, LINKS, GROUPS, CLASSES] = [0, 1, 2, 3];

export class Ledger {
  /** Steps; or in continuous time the sum of the mean waits, which needs no times and so is exact even if they are rounded. */
  clock = 0;
  /** On the discrete clock: the expected changes of a step and their variance, at 4 × state + 2 × half of the nodes. */
  readonly halves: Float64Array;
  private readonly sites: Float64Array;
  private readonly classes: Uint8Array;
  /** On the discrete clock: the share of each term in the hazard of each site. */
  private readonly shares: Float64Array;
  /** For each node, the dose of its site, its spread and its doubt when it came there. */
  private readonly marks: Float64Array;
  private readonly hasRecovered: Uint8Array;
  /** The sites that this run has reached. The others cost nothing. */
  private readonly reached = new IntegerList();
  private readonly isReached: Uint8Array;

  /** `hazards` has that of each term. On the discrete clock it is −ln(1 − β), so that exposures add on both clocks. */
  constructor(
    private readonly exposure: Exposure,
    private readonly hazards: Float64Array,
    private readonly tallies: Tallies,
  ) {
    const { sites, width, states, census } = exposure;
    this.halves = new Float64Array(4 * census.length);
    this.sites = new Float64Array(FIELDS * sites);
    this.classes = new Uint8Array(CLASSES * sites);
    this.shares = new Float64Array(tallies.isDiscrete ? width * sites : 0);
    this.marks = new Float64Array(3 * states.length);
    this.hasRecovered = new Uint8Array(states.length);
    this.isReached = new Uint8Array(sites);
  }

  /** Of a node that was susceptible at the last `refresh`. */
  chanceOf(node: number): number {
    return this.sites[FIELDS * this.exposure.siteOf(node, SUSCEPTIBLE) + CHANCE];
  }

  /** Ends a node's spell in its present state. `weight` is the chance that one of its own hazards has ended it. */
  close(node: number, to: number, weight: number, blur = 0): void {
    const { exposure, tallies, marks, sites, classes } = this;
    const state = exposure.states[node];
    const site = exposure.siteOf(node, state);
    const next = exposure.siteOf(node, to);
    this.settle(site);
    if (next !== site) this.settle(next);
    const expected = sites[FIELDS * site + DOSE] - marks[3 * node];
    const variance = sites[FIELDS * site + DOSE_SPREAD] - marks[3 * node + 1];
    const doubt = sites[FIELDS * site + DOUBT] - marks[3 * node + 2] + (blur / 2) * sites[FIELDS * site + CHANCE];
    marks[3 * node] = sites[FIELDS * next + DOSE];
    marks[3 * node + 1] = sites[FIELDS * next + DOSE_SPREAD];
    marks[3 * node + 2] = sites[FIELDS * next + DOUBT];
    const again = this.hasRecovered[node];
    this.hasRecovered[node] |= exposure.subject.isInfectious[state];

    const leaving = tallies.leaving[state];
    if (!leaving) return;
    leaving.degree.book(rangeOf(exposure.degreeOf(node)), expected, variance, weight);
    leaving.nodeRange.book(tallies.nodeRangeOf(node), expected, variance, weight);
    leaving.node.book(node, expected, variance, weight);
    leaving.repeat.book(again, expected, variance, weight);
    if (doubt > 0) {
      leaving.degree.allow(rangeOf(exposure.degreeOf(node)), doubt);
      leaving.nodeRange.allow(tallies.nodeRangeOf(node), doubt);
      leaving.node.allow(node, doubt);
      leaving.repeat.allow(again, doubt);
    }
    leaving.exposures?.observe(classes[CLASSES * site + LINKS], weight);
    leaving.exposures?.observe(classes[CLASSES * site + GROUPS], weight);
    // In a step the hazards say only whether a node leaves. Where it goes is tested apart.
    if (tallies.isDiscrete)
      for (const term of exposure.subject.exits[state])
        tallies.rates.observe(term, weight * this.shares[site * exposure.width + term]);
  }

  /** Takes up the exposures as they now stand. Among the other events, that moment is known only to the width `blur`. */
  refresh(blur = 0): void {
    const { exposure, sites, classes, hazards } = this;
    const { counts, width, touched, touchedCount } = exposure;
    const { terms, exits } = exposure.subject;
    const { isDiscrete } = this.tallies;
    for (let i = 0; i < touchedCount; i++) {
      const site = touched[i];
      const state = exposure.stateAt(site);
      const own = exits[state];
      this.settle(site);
      if (!this.isReached[site]) this.reached.push(site);
      this.isReached[site] = 1;
      let hazard = 0;
      let links = 0;
      let groups = 0;
      for (let j = 0; j < own.length; j++) {
        const count = counts[site * width + own[j]];
        hazard += hazards[own[j]] * count;
        if (terms[own[j]].order === 1) links += count;
        else if (terms[own[j]].order > 1) groups += count;
      }
      const chance = isDiscrete ? -Math.expm1(-hazard) : hazard;
      if (isDiscrete) this.addToHalves(site, -1);
      const linkClass = rangeOf(Math.ceil(links));
      const groupClass = RANGES + rangeOf(Math.ceil(groups));
      if (blur > 0) {
        this.allowForMove(site, LINKS, linkClass, chance, blur);
        this.allowForMove(site, GROUPS, groupClass, chance, blur);
        if (classes[CLASSES * site + STATE] === state)
          sites[FIELDS * site + DOUBT] += (blur / 2) * Math.abs(chance - sites[FIELDS * site + CHANCE]);
      }
      classes[CLASSES * site + STATE] = state;
      classes[CLASSES * site + LINKS] = linkClass;
      classes[CLASSES * site + GROUPS] = groupClass;
      sites[FIELDS * site + CHANCE] = chance;
      sites[FIELDS * site + SPREAD] = isDiscrete ? chance * (1 - chance) : chance;
      sites[FIELDS * site + OCCUPANTS] = exposure.occupants(site);
      if (!isDiscrete) continue;
      this.addToHalves(site, 1);
      for (const term of own)
        this.shares[site * width + term] = hazard && (hazards[term] * counts[site * width + term]) / hazard;
    }
  }

  /** Ends every spell, and forgets the run. */
  closeAll(): void {
    const { exposure, reached } = this;
    const nodes = exposure.structure.kind === 'complex' ? reached.view() : exposure.states.keys();
    for (const node of nodes) {
      this.close(node, SUSCEPTIBLE, 0);
      this.marks.fill(0, 3 * node, 3 * node + 3);
      this.hasRecovered[node] = 0;
    }
    for (const site of reached.view()) {
      this.sites.fill(0, FIELDS * site, FIELDS * (site + 1));
      this.isReached[site] = 0;
    }
    reached.length = this.clock = 0;
    this.halves.fill(0);
  }

  /** A site is about to get this class of exposure and this hazard. What happens within half the blur may belong to the other side. */
  private allowForMove(site: number, kind: number, next: number, hazard: number, blur: number): void {
    const { sites, classes, exposure } = this;
    const [stateBefore, state] = [classes[CLASSES * site + STATE], exposure.stateAt(site)];
    const ofBefore = this.tallies.leaving[stateBefore]?.exposures;
    const ofAfter = this.tallies.leaving[state]?.exposures;
    const before = sites[FIELDS * site + OCCUPANTS] * sites[FIELDS * site + CHANCE];
    const after = exposure.occupants(site) * hazard;
    const former = classes[CLASSES * site + kind];
    if (stateBefore !== state) {
      ofBefore?.allow(former, (blur / 2) * before);
      ofAfter?.allow(next, (blur / 2) * after);
    } else if (former === next) ofAfter?.allow(next, (blur / 2) * Math.abs(after - before));
    else {
      ofAfter?.allow(former, (blur / 2) * Math.max(before, after));
      ofAfter?.allow(next, (blur / 2) * Math.max(before, after));
    }
  }

  private addToHalves(site: number, sign: number): void {
    const { sites, halves } = this;
    const half = 4 * this.classes[CLASSES * site + STATE] + (2 * site >= this.exposure.sites ? 2 : 0);
    halves[half] += sign * sites[FIELDS * site + OCCUPANTS] * sites[FIELDS * site + CHANCE];
    halves[half + 1] += sign * sites[FIELDS * site + OCCUPANTS] * sites[FIELDS * site + SPREAD];
  }

  private settle(site: number): void {
    const { sites, classes, tallies, exposure } = this;
    const at = FIELDS * site;
    const span = this.clock - sites[at + SINCE];
    sites[at + SINCE] = this.clock;
    if (span === 0 || sites[at + CHANCE] === 0) return;
    sites[at + DOSE] += span * sites[at + CHANCE];
    sites[at + DOSE_SPREAD] += span * sites[at + SPREAD];
    const expected = span * sites[at + OCCUPANTS] * sites[at + CHANCE];
    const variance = span * sites[at + OCCUPANTS] * sites[at + SPREAD];
    const state = classes[CLASSES * site + STATE];
    const exposures = tallies.leaving[state]?.exposures;
    exposures?.expect(classes[CLASSES * site + LINKS], expected, variance);
    exposures?.expect(classes[CLASSES * site + GROUPS], expected, variance);
    if (!tallies.isDiscrete) return;
    for (const term of exposure.subject.exits[state]) {
      const share = this.shares[site * exposure.width + term];
      tallies.rates.expect(term, share * expected, share * share * variance);
    }
  }
}
