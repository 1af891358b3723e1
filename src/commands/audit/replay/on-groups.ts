import { type Complex, type Lists, ordersUpTo, simplexCount } from '../../../complex/complex.js';
import { type FlatGroups, flatGroupsOf } from '../../../complex/flat.js';
import { hasLaw, type Contagion } from '../../../model/reactions.js';
import { factorOf } from '../../../model/rule.js';
import { Exposure, type GroupSink, lawAmong, relativeRate } from './exposure.js';
import { isSocial, type Subject } from './subject.js';

/** Sums that keep their rounding errors, so that a heavy term leaves no trace on light ones, and no terms make exactly 0. */
class Sums {
  private readonly errors: Float64Array;
  private readonly terms: Int32Array;

  constructor(private readonly values: Float64Array) {
    [this.errors, this.terms] = [values.slice(), new Int32Array(values.length)];
  }

  replace(at: number, before: number, after: number): void {
    if (before === after) return;
    if (before > 0) this.add(at, -before);
    if (after > 0) this.add(at, after);
  }

  private add(at: number, term: number): void {
    const { values, errors } = this;
    this.terms[at] += Math.sign(term);
    if (this.terms[at] === 0) {
      values[at] = errors[at] = 0;
      return;
    }
    // Knuth's two-sum.
    const sum = values[at] + term;
    const taken = sum - values[at];
    const error = errors[at] + (values[at] - (sum - taken)) + (term - taken);
    values[at] = sum + error;
    errors[at] = error - (values[at] - sum);
  }
}

/** One contagion on a complex. */
interface Acting {
  readonly contagion: Contagion;
  /** For each order in turn, by the number of members that drive: the factor of a group, its load at the weight 1, and its term. */
  readonly factors: Float64Array;
  readonly loads: Float64Array;
  readonly terms: Int32Array;
  /**
   * For each group: its present place in those; the number of its members that the contagion can change, its _targets_;
   * and their exclusive or, which is the target itself where there is only one.
   */
  readonly records: Int32Array;
  readonly isTarget: Uint8Array;
}

const [PLACE, TARGETS, TARGET, FIELDS] = [0, 1, 2, 3];

/** The state from which each node enters the first one. */
const NOWHERE = -1;

export class OnGroups extends Exposure {
  private readonly groups: FlatGroups;
  private readonly memberships: Lists;
  /** On a complex that changes, a group has its weight while it is there, and else 0. */
  private readonly weights: Float64Array | undefined;
  private readonly acting: readonly Acting[];
  /** Where all loads are whole numbers their plain sums are exact, and this is left out. */
  private readonly ofNodes: Sums | undefined;
  private readonly ofAll: Sums;
  /** The terms that have a law. Their exposures are worked out anew at each node that a change reaches. */
  private readonly withLaws: readonly number[];

  constructor(complex: Complex, subject: Subject, rates: readonly number[] | undefined) {
    super(complex, subject, rates, complex.nodes);
    const { terms, contagions } = subject;
    const { simplices, weights, timeline } = complex;
    this.withLaws = [...terms.keys()].filter((term) => terms[term].reaction.law);
    // Groups that do not act make neighbours all the same.
    const highest = this.withLaws.length > 0 ? simplices.length : subject.highest;
    const acting = { ...complex, simplices: simplices.slice(0, highest), weights: weights?.slice(0, highest) };
    this.groups = flatGroupsOf(highest < simplices.length ? acting : complex);
    this.memberships = this.groups.ofNodes();
    this.weights = timeline ? new Float64Array(this.groups.count) : this.groups.weights;
    const areWhole =
      !weights && !hasLaw(subject) && contagions.every(({ rule }) => !rule) && terms.every(({ andAbove }) => !andAbove);
    [this.ofNodes, this.ofAll] = [areWhole ? undefined : new Sums(this.counts), new Sums(this.totals)];
    this.acting = contagions.filter(({ law }) => !law).map((contagion) => this.actingFor(contagion, highest));
    for (let node = 0; node < complex.nodes; node++) this.spread(node, NOWHERE);
    this.forget();
  }

  private actingFor(contagion: Contagion, highest: number): Acting {
    const [factors, terms]: number[][] = [[], []];
    const records = new Int32Array(FIELDS * this.groups.count);
    let group = 0;
    for (const order of ordersUpTo(highest)) {
      const size = simplexCount(this.structure as Complex, order);
      for (let i = 0; i < size; i++) records[FIELDS * group++ + PLACE] = factors.length;
      const infection = contagion.infections.find((each) => each.order === order);
      const term = this.subject.terms.findIndex(({ groups }) => infection && groups.includes(infection));
      const relative = infection ? relativeRate(this.subject.terms[term], infection.rate) : 0;
      // A node does not drive its own reaction.
      for (let drivers = 0; size > 0 && drivers <= order + 1; drivers++) {
        factors.push(relative * factorOf(contagion.rule, order, drivers - contagion.drives[contagion.from]));
        terms.push(term);
      }
    }
    return {
      contagion,
      factors: Float64Array.from(factors),
      loads: Float64Array.from(factors, (factor, place) => this.loadOf(terms[place], factor)),
      terms: Int32Array.from(terms),
      records,
      isTarget: new Uint8Array(this.sites),
    };
  }

  siteOf(node: number): number {
    return node;
  }

  stateAt(site: number): number {
    return this.states[site];
  }

  occupants(): number {
    return 1;
  }

  degreeOf(node: number): number {
    return this.memberships.starts[node + 1] - this.memberships.starts[node];
  }

  around(node: number): number[][] {
    return this.groupsAt(node).map((group) => this.membersOf(group).filter((other) => other !== node));
  }

  groupsOn(nodes: readonly number[], term: number, sink: GroupSink): void {
    const { reaction, isTogether } = this.subject.terms[term];
    if (reaction.law) return this.trialsByLaw(nodes[0], term, sink);
    const { terms, factors, records } = this.acting.find(({ contagion }) => contagion === reaction) as Acting;
    for (const group of this.groupsAt(nodes[0])) {
      const [place, targets] = records.subarray(FIELDS * group);
      const hasJustThese =
        !isTogether || (targets === nodes.length && nodes.every((node) => this.membersOf(group).includes(node)));
      if (terms[place] === term && hasJustThese) sink(term, (this.weights?.[group] ?? 1) * factors[place], 1);
    }
  }

  private trialsByLaw(node: number, term: number, sink: GroupSink): void {
    const [own, { states }] = [this.subject.terms[term], this];
    const { reaction } = own;
    const [groups, around] = [this.groupsAt(node), this.around(node)];
    const neighbours = this.census.map(() => 0);
    for (const other of new Set(around.flat())) neighbours[states[other]]++;
    const lawAt = lawAmong(own, neighbours);
    if ('rate' in reaction) return sink(term, relativeRate(own, reaction.rate) * lawAt(), 1);
    around.forEach((others, i) => {
      const rate = own.groups.find(({ order }) => order === others.length)?.rate ?? 0;
      const drivers = others.reduce((sum, other) => sum + reaction.drives[states[other]], 0);
      const factor = rate && relativeRate(own, rate) * factorOf(reaction.rule, others.length, drivers);
      if (factor > 0) sink(term, (this.weights?.[groups[i]] ?? 1) * factor * lawAt(others.length + 1, drivers), 1);
    });
  }

  /** `changed` is the node whose own state has just changed, if any has. */
  private exposeByLaws(nodes: Iterable<number>, changed = NOWHERE): void {
    for (const node of nodes)
      for (const term of this.withLaws) {
        let after = 0;
        if (this.canChange(this.subject.terms[term].reaction, node))
          this.trialsByLaw(node, term, (_, factor) => (after += this.loadOf(term, factor)));
        const before = this.counts[node * this.width + term];
        if (node === changed) this.replace(node, term, before, after);
        else if (after !== before) this.expose(node, term, before, after);
      }
  }

  /** A group comes or goes. */
  readonly toggle = (group: number): void => {
    const weights = this.weights as Float64Array;
    if (group >= weights.length) return;
    const weight = this.groups.weights?.[group] ?? 1;
    weights[group] = weight - weights[group];
    const now = Math.sign(weights[group]);
    for (const { contagion, factors, terms, records, isTarget } of this.acting) {
      const place = records[FIELDS * group + PLACE];
      const load = this.loadOf(terms[place], weight * factors[place]);
      if (load === 0 || records[FIELDS * group + TARGETS] === 0) continue;
      if (contagion.together) this.ofAll.replace(terms[place], (1 - now) * load, now * load);
      else this.exposeMembers(group, isTarget, NOWHERE, terms[place], (1 - now) * load, now * load);
    }
    if (this.withLaws.length > 0) this.exposeByLaws(this.membersOf(group));
  };

  private groupsAt(node: number): number[] {
    const { starts, items } = this.memberships;
    const all = [...items.subarray(starts[node], starts[node + 1])];
    return (this.structure as Complex).timeline ? all.filter((group) => this.weights?.[group]) : all;
  }

  private membersOf(group: number): number[] {
    return [...this.groups.items.subarray(this.groups.starts[group], this.groups.starts[group + 1])];
  }

  protected spread(node: number, from: number): void {
    const { terms } = this.subject;
    this.touch(node);
    for (let term = 0; term < terms.length; term++)
      if (!isSocial(terms[term]))
        this.replace(
          node,
          term,
          this.counts[node * this.width + term],
          Number(this.canChange(terms[term].reaction, node)),
        );
    for (const acting of this.acting) {
      const { contagion, isTarget } = acting;
      const change = contagion.drives[this.states[node]] - (from === NOWHERE ? 0 : contagion.drives[from]);
      const was = isTarget[node];
      isTarget[node] = Number(this.canChange(contagion, node));
      if (change !== 0 || was !== isTarget[node]) this.updateGroups(acting, node, change, was, isTarget[node]);
    }
    if (this.withLaws.length > 0)
      this.exposeByLaws(new Set([node, ...(from === NOWHERE ? [] : this.around(node).flat())]), node);
  }

  /** The node drives the contagion `change` more than before. `was` and `is` say whether it was, and is, a target. */
  private updateGroups(acting: Acting, node: number, change: number, was: number, is: number): void {
    const { factors, loads, terms, records, isTarget } = acting;
    const { starts, items } = this.memberships;
    const { weights } = this;
    const isTogether = acting.contagion.together === true;
    for (let at = starts[node], end = starts[node + 1]; at < end; at++) {
      const group = items[at];
      const place = records[FIELDS * group + PLACE];
      const others = records[FIELDS * group + TARGETS] - was;
      const other = records[FIELDS * group + TARGET] ^ (was * node);
      records[FIELDS * group + PLACE] = place + change;
      records[FIELDS * group + TARGETS] = others + is;
      records[FIELDS * group + TARGET] = other ^ (is * node);
      let before = loads[place];
      let after = loads[place + change];
      const term = terms[place];
      if (weights !== undefined) {
        before = this.loadOf(term, weights[group] * factors[place]);
        after = this.loadOf(term, weights[group] * factors[place + change]);
      }
      if (term < 0) continue;
      if (isTogether) this.ofAll.replace(term, others + was > 0 ? before : 0, others + is > 0 ? after : 0);
      else this.replace(node, term, was * before, is * after);
      // One test in place of two, since neither can be predicted.
      if (isTogether || others * (after - before) === 0) continue;
      if (others === 1) this.expose(other, term, before, after);
      else this.exposeMembers(group, isTarget, node, term, before, after);
    }
  }

  private exposeMembers(
    group: number,
    isTarget: Uint8Array,
    but: number,
    term: number,
    before: number,
    after: number,
  ): void {
    const { starts, items } = this.groups;
    for (let at = starts[group]; at < starts[group + 1]; at++)
      if (items[at] !== but && isTarget[items[at]] === 1) this.expose(items[at], term, before, after);
  }

  private expose(node: number, term: number, before: number, after: number): void {
    this.replace(node, term, before, after);
    this.touch(node);
    this.onMoved?.(node);
  }

  private replace(node: number, term: number, before: number, after: number): void {
    if (this.ofNodes === undefined) {
      this.counts[node * this.width + term] += after - before;
      this.totals[term] += after - before;
    } else {
      this.ofNodes.replace(node * this.width + term, before, after);
      this.ofAll.replace(term, before, after);
    }
  }
}
