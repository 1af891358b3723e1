/** The state of each node in a replayed run, and the trials that the model then makes. It shares no code with the samplers. */
import { NO_ROWS } from '../../../complex/complex.js';
import { type FlatGroups, flatGroupsOf } from '../../../complex/flat.js';
import { choose } from '../../../complex/subsets.js';
import { timelineOf } from '../../../engine/source.js';
import type { Model } from '../../../model/model.js';
import { appliesTo, classCount, type Contagion, type Flags } from '../../../model/reactions.js';
import { factorOf } from '../../../model/rule.js';
import type { Term } from './terms.js';

/** Hears of so many trials of one term, each at this rate or with this chance. */
export type TrialSink = (term: number, rate: number, count: number) => void;

interface Acting {
  readonly contagion: Contagion;
  /** By order: the rate, and the term with which it counts. */
  readonly rates: number[];
  readonly terms: number[];
  /** On a complex, the members of each group that drive it. */
  readonly drivers: Int32Array;
}

/** Nodes that always have the same trials share a _site_: on a complex each node has its own, and else each state of each class. */
export class Population {
  readonly states: Uint8Array;
  readonly census: Int32Array;
  readonly sites: number;
  /** The summed rates of the groups that fire together, by term. */
  readonly groupRates: Float64Array;
  private readonly groups: FlatGroups | undefined;
  private readonly acting: readonly Acting[];
  private readonly together: readonly Acting[];
  private readonly pools: Int32Array;
  private readonly firing: Int32Array;
  /** On a complex that changes: a 1 for each group that is there. */
  private readonly isThere: Uint8Array | undefined;

  constructor(
    readonly model: Model,
    private readonly terms: readonly Term[],
  ) {
    const { structure, contagions, states } = model;
    this.groups = structure.kind === 'complex' ? flatGroupsOf(structure) : undefined;
    this.states = new Uint8Array(structure.nodes);
    this.isThere = timelineOf(structure) && new Uint8Array(this.groups?.count ?? 0);
    this.census = new Int32Array(states.length);
    this.pools = new Int32Array(states.length * classCount(model));
    this.sites = this.groups ? structure.nodes : this.pools.length;
    [this.groupRates, this.firing] = [new Float64Array(terms.length), new Int32Array(terms.length)];
    this.acting = contagions.map((contagion, i) => {
      const acting = {
        contagion,
        rates: [] as number[],
        terms: [] as number[],
        drivers: new Int32Array(this.groups?.count ?? 0),
      };
      for (const { order, rate } of contagion.infections) {
        acting.rates[order] = rate;
        acting.terms[order] = terms.findIndex(
          (term) => term.index === i && (term.order === order || (term.andAbove && term.order < order)),
        );
      }
      return acting;
    });
    this.together = this.acting.filter(({ contagion }) => contagion.together);
  }

  /** All nodes but these are in the first state. */
  reset(start: Iterable<readonly [node: number, state: number]>): void {
    const { states, census, pools, groups } = this;
    for (const totals of [states, census, pools, this.groupRates, this.firing]) totals.fill(0);
    for (const [node, state] of start) states[node] = state;
    states.forEach((state, node) => {
      census[state]++;
      pools[this.poolOf(node)]++;
    });
    if (!groups) return this.countCompleteGroups();
    for (let group = 0; group < groups.count; group++) {
      for (const { contagion, drivers } of this.acting)
        drivers[group] = this.membersOf(group).reduce((sum, node) => sum + contagion.drives[states[node]], 0);
      this.countGroup(group, 1);
    }
  }

  /** The nodes in the states that have this flag. */
  count(flags: Flags): number {
    return flags.reduce((sum, flag, state) => sum + flag * this.census[state], 0);
  }

  siteOf(node: number): number {
    return this.groups ? node : this.poolOf(node);
  }

  stateAt(site: number): number {
    return this.groups ? this.states[site] : site % this.census.length;
  }

  occupants(site: number): number {
    return this.groups ? 1 : this.pools[site];
  }

  degreeOf(node: number): number {
    return this.groups ? this.groupsOf(node).length : this.states.length - 1;
  }

  /** `touch` hears of each site whose trials or occupants this may have changed. */
  move(node: number, to: number, touch: (site: number) => void): void {
    const { states, census, pools, groups } = this;
    const [from, own] = [states[node], this.groupsOf(node)];
    for (const group of own) this.countGroup(group, -1);
    pools[this.poolOf(node)]--;
    states[node] = to;
    pools[this.poolOf(node)]++;
    census[from]--;
    census[to]++;
    for (const { contagion, drivers } of this.acting) {
      const change = contagion.drives[to] - contagion.drives[from];
      for (const group of change === 0 ? [] : own) {
        drivers[group] += change;
        for (const member of this.membersOf(group)) if (states[member] === contagion.from) touch(member);
      }
    }
    for (const group of own) this.countGroup(group, 1);
    if (groups) return touch(node);
    for (const site of pools.keys()) touch(site);
    this.countCompleteGroups();
  }

  /** A group comes or goes. */
  toggle(group: number, touch: (site: number) => void): void {
    this.countGroup(group, -1);
    (this.isThere as Uint8Array)[group] ^= 1;
    this.countGroup(group, 1);
    if (this.acting.some(({ drivers }) => drivers[group] > 0))
      for (const member of this.membersOf(group)) touch(member);
  }

  /** The trials of one node of a site, less those of groups that fire together. */
  trialsAt(site: number, sink: TrialSink): void {
    const { groups, model } = this;
    const state = this.stateAt(site);
    const nodeClass = groups ? model.classes?.of[site] : Math.floor(site / this.census.length);
    const applies = (reaction: Term['reaction']): boolean => reaction.from === state && appliesTo(reaction, nodeClass);
    this.terms.forEach(({ reaction, order, rate }, term) => order === 0 && applies(reaction) && sink(term, rate, 1));
    for (const acting of this.acting) {
      const { contagion, drivers } = acting;
      if (contagion.together || !applies(contagion)) continue;
      const own = contagion.drives[state];
      if (groups) for (const group of this.groupsOf(site)) this.inGroup(acting, group, drivers[group] - own, sink);
      else this.inCompleteGroups(acting, this.count(contagion.drives) - own, this.states.length - 1, 1, sink);
    }
  }

  /** The groups that could change just these nodes together, which are all in one state. */
  trialsOn(nodes: readonly number[], sink: TrialSink): void {
    for (const acting of this.together) {
      const { contagion, drivers } = acting;
      if (!nodes.every((node) => this.isTarget(contagion, node))) continue;
      for (const group of this.groupsOf(nodes[0])) {
        const targets = this.membersOf(group).filter((node) => this.isTarget(contagion, node));
        if (targets.length === nodes.length && nodes.every((node) => targets.includes(node)))
          this.inGroup(acting, group, drivers[group], sink);
      }
      if (!this.groups)
        this.inCompleteGroups(
          acting,
          this.count(contagion.drives),
          this.states.length - this.poolFor(contagion),
          nodes.length,
          sink,
        );
    }
  }

  private inGroup({ contagion, rates, terms }: Acting, group: number, drivers: number, sink: TrialSink): void {
    const { starts, weights } = this.groups as FlatGroups;
    const order = starts[group + 1] - starts[group] - 1;
    const rate = (rates[order] ?? 0) * (weights?.[group] ?? this.isThere?.[group] ?? 1);
    if (rate > 0 && factorOf(contagion.rule, order, drivers) > 0)
      sink(terms[order], rate * factorOf(contagion.rule, order, drivers), 1);
  }

  /** All groups that hold `given` nodes, and take their other members from `others`, of which so many drive. */
  private inCompleteGroups(
    { contagion, terms }: Acting,
    drivers: number,
    others: number,
    given: number,
    sink: TrialSink,
  ): void {
    for (const { order, rate } of contagion.infections)
      for (let i = 1; i <= order + 1 - given; i++) {
        const [factor, count] = [
          factorOf(contagion.rule, order, i),
          choose(drivers, i) * choose(others - drivers, order + 1 - given - i),
        ];
        if (factor > 0 && count > 0) sink(terms[order], rate * factor, count);
      }
  }

  /** Adds a group to the rates of those that fire together, or takes it away. */
  private countGroup(group: number, sign: 1 | -1): void {
    for (const acting of this.together)
      if (this.membersOf(group).some((node) => this.isTarget(acting.contagion, node)))
        this.inGroup(acting, group, acting.drivers[group], (term, rate) => {
          this.firing[term] += sign;
          this.groupRates[term] = this.firing[term] === 0 ? 0 : this.groupRates[term] + sign * rate;
        });
  }

  private countCompleteGroups(): void {
    this.groupRates.fill(0);
    for (const acting of this.together) {
      const { drives, infections } = acting.contagion;
      const pool = this.poolFor(acting.contagion);
      for (let changed = 1; changed <= Math.min(pool, infections.at(-1)?.order ?? 0); changed++)
        this.inCompleteGroups(
          acting,
          this.count(drives),
          this.states.length - pool,
          changed,
          (term, rate, count) => (this.groupRates[term] += rate * count * choose(pool, changed)),
        );
    }
  }

  private isTarget(contagion: Contagion, node: number): boolean {
    return this.states[node] === contagion.from && appliesTo(contagion, this.model.classes?.of[node]);
  }

  private poolFor({ from, class: nodeClass }: Contagion): number {
    return nodeClass === undefined ? this.census[from] : this.pools[nodeClass * this.census.length + from];
  }

  private poolOf(node: number): number {
    return (this.model.classes?.of[node] ?? 0) * this.census.length + this.states[node];
  }

  private groupsOf(node: number): Int32Array {
    const lists = this.groups?.ofNodes();
    return lists ? lists.items.subarray(lists.starts[node], lists.starts[node + 1]) : NO_ROWS;
  }

  private membersOf(group: number): Int32Array {
    const { starts, items } = this.groups as FlatGroups;
    return items.subarray(starts[group], starts[group + 1]);
  }
}
