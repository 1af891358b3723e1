/**
 * The reactions that have a law, on a complex. For each node it keeps the counts of its neighbours, and the weight of its groups by
 * their size and their drivers. A node's rate follows from those alone, so a change costs O(1) for each neighbour.
 */
import type { Complex } from '../../complex/complex.js';
import { type FlatGroups, flatGroupsOf } from '../../complex/flat.js';
import { Neighbours } from '../../complex/neighbours.js';
import { IntegerList } from '../../complex/rows.js';
import { GroupRates } from '../../model/group-rates.js';
import {
  checkedChance,
  DEGREE,
  DRIVERS,
  type Law,
  NEAR,
  type Place,
  placeFor,
  rateUnder,
  SIZE,
} from '../../model/law.js';
import type { Model } from '../../model/model.js';
import { appliesTo, type Contagion, RECOVERY, type Spontaneous } from '../../model/reactions.js';
import { Cells } from './cells.js';
import type { Trial } from './trials.js';

/** Of a contagion: the drivers of each group, and in each cell the number of groups that are there, and their weight. */
interface Tally {
  readonly rates: GroupRates;
  readonly drivers: Int32Array;
  readonly groups: Int32Array;
  readonly weights: Float64Array | undefined;
}

interface Acting {
  readonly reaction: Contagion | Spontaneous;
  readonly law: Law;
  readonly rateAt: ReturnType<typeof rateUnder>;
  readonly place: Place;
  /** For each set of its law, the neighbours of each node that are in it. */
  readonly near: readonly Int32Array[];
  /** That by which the events of a spontaneous one are known. */
  readonly order: number;
  readonly tally: Tally | undefined;
}

const [STALE, REGROUPED] = [1, 2];

export class Surroundings {
  /** The sum of each node's trials, as of the last `settle`. */
  readonly totals: Float64Array;
  private readonly groups: FlatGroups;
  private readonly neighbours: Neighbours;
  private readonly degrees: Int32Array;
  private readonly cells: Cells | undefined;
  private readonly all: readonly Acting[];
  /** The nodes whose total is out of date. Of those marked `REGROUPED` the neighbours are too. */
  private readonly stale = new IntegerList();
  private readonly marks: Uint8Array;

  /** It reads the `states` of the nodes, and which groups are there, as its owner keeps them. */
  constructor(
    private readonly model: Model<Complex>,
    private readonly states: Uint8Array,
    private readonly isThere: Uint8Array | undefined,
  ) {
    const { nodes } = model.structure;
    const groups = flatGroupsOf(model.structure);
    const cells = model.contagions.some(({ law }) => law) ? new Cells(groups, nodes) : undefined;
    [this.groups, this.cells, this.neighbours] = [groups, cells, new Neighbours(groups, nodes, isThere)];
    [this.totals, this.degrees, this.marks] = [new Float64Array(nodes), new Int32Array(nodes), new Uint8Array(nodes)];
    const tallyOf = (contagion: Contagion): Tally => ({
      rates: new GroupRates(model.structure, contagion),
      drivers: new Int32Array(groups.count),
      groups: new Int32Array(Number(cells?.count)),
      weights: groups.weights && new Float64Array(Number(cells?.count)),
    });
    this.all = [...model.spontaneous, ...model.contagions].flatMap((reaction, k) => {
      const { law } = reaction;
      if (!law) return [];
      const [near, tally] = [
        law.sets.map(() => new Int32Array(nodes)),
        'drives' in reaction ? tallyOf(reaction) : undefined,
      ];
      return { reaction, law, rateAt: rateUnder(law), place: placeFor(law), near, order: RECOVERY - k, tally };
    });
    this.recount();
  }

  /** Whether its sums are rounded, and so would tell of the runs before unless it counts anew. */
  get isRounded(): boolean {
    return !!this.cells && !!this.groups.weights;
  }

  recount(): void {
    const { groups, states } = this;
    for (let node = 0; node < states.length; node++) this.mark(node, REGROUPED);
    for (const { tally } of this.all) {
      if (!tally) continue;
      for (const counts of [tally.drivers, tally.groups, tally.weights]) counts?.fill(0);
      for (let group = 0; group < groups.count; group++) {
        for (let at = groups.starts[group]; at < groups.starts[group + 1]; at++)
          tally.drivers[group] += tally.rates.contagion.drives[states[groups.items[at]]];
        if (this.isThere?.[group] !== 0) this.enter(tally, group, 1);
      }
    }
  }

  private mark(node: number, mark = STALE): void {
    if (this.marks[node] === 0) this.stale.push(node);
    this.marks[node] |= mark;
  }

  /** Adds a group to the cells of its members, or with −1 takes it away. */
  private enter({ drivers, groups: counts, weights }: Tally, group: number, sign: number): void {
    const { groups } = this;
    const { ofMember } = this.cells as Cells;
    for (let at = groups.starts[group]; at < groups.starts[group + 1]; at++) {
      const cell = ofMember[at] + drivers[group];
      counts[cell] += sign;
      if (weights) weights[cell] = counts[cell] === 0 ? 0 : weights[cell] + sign * Number(groups.weights?.[group]);
    }
  }

  /** The node has just left this state. */
  changed(node: number, before: number): void {
    const state = this.states[node];
    const { items: others, length } = this.neighbours.of(node);
    const { starts, items } = this.groups.ofNodes();
    this.mark(node);
    for (const { law, near, tally, reaction } of this.all) {
      const drives = tally?.rates.contagion.drives;
      const moreDrivers = drives ? drives[state] - drives[before] : 0;
      let isFelt = moreDrivers !== 0;
      for (let set = 0; set < near.length; set++) {
        const more = law.sets[set].has[state] - law.sets[set].has[before];
        for (let i = 0; more !== 0 && i < length; i++) near[set][others[i]] += more;
        isFelt ||= more !== 0;
      }
      for (let i = 0; isFelt && i < length; i++) if (this.states[others[i]] === reaction.from) this.mark(others[i]);
      for (let at = starts[node]; tally && moreDrivers !== 0 && at < starts[node + 1]; at++) {
        const isThere = this.isThere?.[items[at]] !== 0;
        if (isThere) this.enter(tally, items[at], -1);
        tally.drivers[items[at]] += moreDrivers;
        if (isThere) this.enter(tally, items[at], 1);
      }
    }
  }

  /** The group has just come or gone. */
  toggled(group: number): void {
    const { starts, items } = this.groups;
    for (const { tally } of this.all) if (tally) this.enter(tally, group, this.isThere?.[group] ? 1 : -1);
    for (let at = starts[group]; at < starts[group + 1]; at++) this.mark(items[at], REGROUPED);
  }

  /** Brings the totals up to date, and tells of each that has changed. */
  settle(heard: (node: number) => void): void {
    const { stale, marks, totals } = this;
    for (let i = 0; i < stale.length; i++) {
      const node = stale.items[i];
      if (marks[node] & REGROUPED) this.countNeighbours(node);
      marks[node] = 0;
      const before = totals[node];
      totals[node] = 0;
      for (const acting of this.all) if (this.isReady(acting, node)) totals[node] += this.totalOf(acting, node);
      if (totals[node] !== before) heard(node);
    }
    stale.length = 0;
  }

  private countNeighbours(node: number): void {
    const { items, length } = this.neighbours.of(node);
    this.degrees[node] = length;
    for (const { law, near } of this.all)
      for (let set = 0; set < near.length; set++) {
        near[set][node] = 0;
        for (let i = 0; i < length; i++) near[set][node] += law.sets[set].has[this.states[items[i]]];
      }
  }

  /** Whether the reaction can change this node. If so, its place is now that of the node. */
  private isReady({ reaction, place, near }: Acting, node: number): boolean {
    if (this.states[node] !== reaction.from || !appliesTo(reaction, this.model.classes?.of[node])) return false;
    place[DEGREE] = this.degrees[node];
    for (let set = 0; set < near.length; set++) place[NEAR + set] = near[set][node];
    return true;
  }

  /** That of a group of weight 1. */
  private rateIn({ rateAt, place, reaction }: Acting, { rates }: Tally, size: number, drivers: number): number {
    const rate = rates.table[rates.offsets[size] + drivers];
    place[SIZE] = size;
    place[DRIVERS] = drivers - rates.contagion.drives[reaction.from];
    return rate > 0 ? rateAt(rate, place) : 0;
  }

  private totalOf(acting: Acting, node: number): number {
    const { tally } = acting;
    if (!tally) return acting.rateAt((acting.reaction as Spontaneous).rate, acting.place);
    const { starts, sizes, firsts } = this.cells as Cells;
    let total = 0;
    for (let block = starts[node]; block < starts[node + 1]; block++)
      for (let drivers = 1, size = sizes.items[block]; drivers <= size; drivers++) {
        const cell = firsts.items[block] + drivers;
        if (tally.groups[cell] > 0)
          total += (tally.weights ?? tally.groups)[cell] * this.rateIn(acting, tally, size, drivers);
      }
    return total;
  }

  /** Those that have a rate, from the node's groups one by one. */
  trialsOf(node: number): Trial[] {
    const { groups } = this;
    const { starts, items } = groups.ofNodes();
    const trials: Trial[] = [];
    for (const acting of this.all) {
      if (!this.isReady(acting, node)) continue;
      const { tally, law, place, reaction } = acting;
      const add = (rate: number, order: number) =>
        rate > 0 && trials.push({ rate: checkedChance(law, place, rate), to: reaction.to, order });
      if (!tally) add(this.totalOf(acting, node), acting.order);
      for (let at = starts[node]; tally && at < starts[node + 1]; at++) {
        const group = items[at];
        const size = groups.starts[group + 1] - groups.starts[group];
        if (this.isThere?.[group] !== 0)
          add((groups.weights?.[group] ?? 1) * this.rateIn(acting, tally, size, tally.drivers[group]), size - 1);
      }
    }
    return trials;
  }
}
