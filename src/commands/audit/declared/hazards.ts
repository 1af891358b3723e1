/** The hazards of all sites as a run goes on, and the events that they make expected. */
import { rangeOf } from '../replay/classes.js';
import { hazardIn } from '../replay/replay.js';
import { Population } from './population.js';
import { DeclaredTallies } from './tallies.js';
import { isTogether } from './terms.js';

export class SiteHazards {
  /** Steps; or in continuous time the sum of the mean waits, which needs no times and so is exact even if they are rounded. */
  clock = 0;
  /** By term, over all nodes: the hazards, and the number of sites that have some. */
  private readonly exposures: Float64Array;
  private readonly exposed: Int32Array;
  /** Of all sites: their hazards, or in steps their chances. */
  private flow = 0;
  /** For each state, the terms that change its nodes one by one; and the place of each term among those. */
  private readonly exits: readonly number[][];
  private readonly places: readonly number[];
  private readonly width: number;
  /** What was last booked for each site: its state, its occupants, and the hazard of each of its terms. */
  private readonly states: Uint8Array;
  private readonly occupants: Float64Array;
  private readonly hazards: Float64Array;
  private readonly touched = new Set<number>();
  private readonly groupRates: Float64Array;

  constructor(
    private readonly population: Population,
    private readonly tallies: DeclaredTallies,
  ) {
    const [{ terms }, { sites, model }] = [tallies, population];
    this.exits = model.states.map((_, state) =>
      [...terms.keys()].filter((i) => terms[i].reaction.from === state && !isTogether(terms[i])),
    );
    this.places = terms.map(({ reaction }, i) => this.exits[reaction.from].indexOf(i));
    this.width = Math.max(...this.exits.map(({ length }) => length));
    [this.exposures, this.groupRates] = [new Float64Array(terms.length), new Float64Array(terms.length)];
    this.exposed = new Int32Array(terms.length);
    [this.states, this.occupants] = [new Uint8Array(sites), new Float64Array(sites)];
    this.hazards = new Float64Array(sites * this.width);
  }

  readonly touch = (site: number): void => void this.touched.add(site);

  /** The hazard of one term, over all nodes and groups. */
  of(term: number): number {
    return this.exposures[term] + this.groupRates[term];
  }

  get total(): number {
    return this.exposures.reduce((sum, _, term) => sum + this.of(term), 0);
  }

  /** The events that are expected in a unit of time. */
  get pace(): number {
    return this.tallies.isDiscrete ? Math.max(0, this.flow) : this.total;
  }

  begin(): void {
    this.touched.clear();
    for (let site = 0; site < this.population.sites; site++) this.take(site);
    this.refresh();
  }

  /** Takes up the sites that were touched. */
  refresh(): void {
    for (const site of this.touched) {
      this.book(site, -1);
      this.take(site);
    }
    this.touched.clear();
    this.population.groupRates.forEach(
      (rate, term) =>
        rate !== this.groupRates[term] && this.tallies.rates.shift(term, rate - this.groupRates[term], this.clock),
    );
    this.groupRates.set(this.population.groupRates);
  }

  end(): void {
    for (const classes of [this.tallies.rates, ...this.tallies.leaving.flat()]) classes.close(this.clock);
    for (const totals of [this.exposures, this.exposed, this.groupRates]) totals.fill(0);
    this.touched.clear();
    this.clock = this.flow = 0;
  }

  /** The hazard of each term at one node of this site. */
  at(site: number): Map<number, number> {
    return new Map(this.exits[this.states[site]].map((term, place) => [term, this.hazards[site * this.width + place]]));
  }

  /** A node of this site has left its state. `weight` is less than 1 if a group that fires together may have done that. */
  observe(site: number, weight: number): void {
    this.rangesOf(site).forEach((range, i) => this.tallies.leaving[this.states[site]][i].observe(range, weight));
  }

  private take(site: number): void {
    const { population, hazards, width } = this;
    const clock = this.tallies.isDiscrete ? 'discrete' : 'continuous';
    hazards.fill(0, site * width, (site + 1) * width);
    [this.states[site], this.occupants[site]] = [population.stateAt(site), population.occupants(site)];
    if (this.occupants[site] > 0)
      population.trialsAt(
        site,
        (term, rate, count) => (hazards[site * width + this.places[term]] += count * hazardIn(clock, rate)),
      );
    this.book(site, 1);
  }

  /** Adds what a site makes expected, or takes it away. */
  private book(site: number, sign: 1 | -1): void {
    const { tallies, hazards, clock } = this;
    const [exits, at, nodes] = [this.exits[this.states[site]], site * this.width, sign * this.occupants[site]];
    const hazard = exits.reduce((sum, _, place) => sum + hazards[at + place], 0);
    if (hazard === 0) return;
    const flow = nodes * (tallies.isDiscrete ? -Math.expm1(-hazard) : hazard);
    exits.forEach((term, place) => {
      if (hazards[at + place] === 0) return;
      // A sum of which every part has been taken away is exactly 0.
      this.exposures[term] =
        (this.exposed[term] += sign) === 0 ? 0 : this.exposures[term] + nodes * hazards[at + place];
      tallies.rates.shift(term, (flow * hazards[at + place]) / hazard, clock);
    });
    this.rangesOf(site).forEach((range, i) => tallies.leaving[this.states[site]][i].shift(range, flow, clock));
    this.flow += flow;
  }

  private rangesOf(site: number): [degree: number, nodes: number, exposure: number] {
    const { tallies, population } = this;
    const exposure = this.exits[this.states[site]].reduce(
      (sum, term, place) =>
        sum + (tallies.terms[term].order > 0 ? this.hazards[site * this.width + place] / tallies.terms[term].unit : 0),
      0,
    );
    const isNode = population.model.structure.kind === 'complex';
    return [
      isNode ? rangeOf(population.degreeOf(site)) : 0,
      isNode ? tallies.nodeRangeOf(site) : 0,
      rangeOf(Math.ceil(exposure - 1e-9) + 0),
    ];
  }
}
