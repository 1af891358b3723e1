/**
 * A run in synchronous steps. Given the past, the nodes' changes in a step are independent. So they may be looked at in
 * any order, and those seen first may choose the class of the others: recoveries before infections, and low numbers
 * before high ones. That is what shows an update in place.
 */
import { IntegerList } from '../../../complex/rows.js';
import { SUSCEPTIBLE } from '../../../model/reactions.js';
import { Auditor } from './auditor.js';
import { rangeOf, topOf } from './classes.js';
import { SAME_STEP } from './tallies.js';

export class DiscreteAuditor extends Auditor {
  /** The nodes that are not susceptible, at 2 × state + half. */
  private readonly census = new Array<number>(2 * this.hazards.own.length).fill(0);
  private readonly noneSeen: readonly number[] = [...this.census];
  /** For each node, the classes of `SAME_STEP` that it is in, as bits; and the bit of having changed. */
  private readonly marks = new Uint8Array(this.exposure.states.length);
  private readonly exitHazards = this.hazards.own.map((chance) => Math.min(750, -Math.log1p(-chance)));
  private readonly marked = new IntegerList();

  override begin(time: number, nodes: Iterable<number>): void {
    super.begin(time, nodes);
    this.census.fill(0);
    for (const node of nodes) this.census[2 * this.exposure.states[node] + this.halfOf(node)]++;
  }

  advance(step: number, changes: IntegerList, targets: Uint8Array, possible: Uint8Array): void {
    const { exposure, tallies } = this;
    const nodes = changes.view().sort();
    this.waitOut(step - 1);
    tallies.waitCount++;
    const seen = [...this.noneSeen];
    for (const node of nodes) seen[2 * exposure.states[node] + this.halfOf(node)] += possible[node];
    this.pass(1, seen);
    const [when, density] = [rangeOf(step), tallies.densityOf(exposure.count)];
    for (const node of nodes) {
      this.book(node, targets[node], possible[node] === 1, when, density);
      this.census[2 * exposure.states[node] + this.halfOf(node)]--;
      this.census[2 * targets[node] + this.halfOf(node)]++;
    }
    this.change(nodes, targets, possible);
    this.ledger.refresh();
  }

  protected waitOut(until: number): number {
    const { exposure, hazards } = this;
    const steps = until - this.time;
    while (this.time < until) this.pass(Math.min(until, topOf(rangeOf(this.time + 1))) - this.time, this.noneSeen);
    const own = exposure.total(this.exitHazards);
    return steps * hazards.beta.reduce((sum, rate, i) => sum + rate * exposure.totals[i], own);
  }

  private halfOf(node: number): number {
    return Number(2 * node >= this.marks.length);
  }

  /** Steps within one range of time. `seen` has their changes, by kind and half. */
  private pass(steps: number, seen: readonly number[]): void {
    const { tallies, ledger, census } = this;
    const [when, density] = [rangeOf(this.time + 1), tallies.densityOf(this.exposure.count)];
    for (let kind = 0; kind < tallies.byKind.length; kind++) {
      const chance = this.hazards.own[kind];
      const [below, above] = [chance * census[2 * kind], chance * census[2 * kind + 1]];
      const [low, lowVariance, high, highVariance] =
        kind === SUSCEPTIBLE ? ledger.halves : [below, below * (1 - chance), above, above * (1 - chance)];
      const [events, variance] = [steps * (low + high), steps * (lowVariance + highVariance)];
      this.expectAt(kind, when, density, events, variance);
      if (kind !== SUSCEPTIBLE) tallies.order.expect(this.exposure.subject.exits[kind].place, events, variance);
      const index = 2 * kind + (seen[2 * kind] > Math.max(0, low) ? SAME_STEP.moreElsewhere : SAME_STEP.fewerElsewhere);
      tallies.sameStep.expect(index, steps * high, steps * highVariance);
      for (let i = 0; i < seen[2 * kind + 1]; i++) tallies.sameStep.observe(index);
    }
    ledger.clock += steps;
    this.time += steps;
  }

  /** Makes the changes, and books the nodes whose exposures the earlier ones moved. */
  private change(nodes: Int32Array, targets: Uint8Array, possible: Uint8Array): void {
    const { exposure, marks, marked, ledger } = this;
    const { sameStep } = this.tallies;
    // A node is closed to infection unless it is susceptible.
    const [WAS_CLOSED, IS_INFECTED] = [4, 8];
    const mark = (node: number, bit: number): void => {
      if (marks[node] === 0) marked.push(node);
      marks[node] |= bit;
    };
    for (const node of nodes) if (exposure.states[node]) mark(node, WAS_CLOSED);
    exposure.onMoved = (node) => mark(node, 1 << SAME_STEP.sourceRecovered);
    for (const node of nodes) if (marks[node] & WAS_CLOSED) exposure.move(node, targets[node]);
    let latest = 0;
    exposure.onMoved = (node) => node > latest && mark(node, 1 << SAME_STEP.neighbourInfected);
    for (latest of nodes) {
      if (marks[latest] & WAS_CLOSED) continue;
      if (possible[latest]) mark(latest, IS_INFECTED);
      exposure.move(latest, targets[latest]);
    }
    exposure.onMoved = undefined;

    for (const node of marked.view()) {
      const chance = ledger.chanceOf(node);
      for (let index = 0; index < 2 && !(marks[node] & WAS_CLOSED); index++) {
        if (!(marks[node] & (1 << index))) continue;
        sameStep.expect(index, chance, chance * (1 - chance));
        if (marks[node] & IS_INFECTED) sameStep.observe(index);
      }
      marks[node] = 0;
    }
    marked.length = 0;
  }
}
