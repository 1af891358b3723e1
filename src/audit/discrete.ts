/**
 * A run in synchronous steps. Given the past, the nodes' changes in a step are independent. So they may be looked at in
 * any order, and those seen first may choose the class of the others: recoveries before infections, and low numbers
 * before high ones. That is what shows an update in place.
 */
import { IntegerList } from '../complex/rows.js';
import { rangeOf, topOf } from './classes.js';
import { INFECTION, RECOVERY, SAME_STEP } from './tallies.js';
import { Witness } from './witness.js';

export class DiscreteWitness extends Witness {
  /** The infected nodes in each half. */
  private readonly infectedIn = [0, 0];
  /** For each node, the classes of `SAME_STEP` that it is in, as bits; and the bit of having changed. */
  private readonly marks = new Uint8Array(this.exposure.infected.length);
  private readonly marked = new IntegerList();

  override begin(time: number, infected: Iterable<number>): void {
    super.begin(time, infected);
    this.infectedIn.fill(0);
    for (const node of infected) this.infectedIn[this.halfOf(node)]++;
  }

  advance(step: number, changes: IntegerList, possible: Uint8Array): void {
    const { exposure, tallies } = this;
    const nodes = changes.view().sort();
    this.waitOut(step - 1);
    tallies.waitCount++;
    const seen = [0, 0, 0, 0];
    for (const node of nodes) seen[2 * exposure.infected[node] + this.halfOf(node)] += possible[node];
    this.pass(1, seen);
    const [when, density] = [rangeOf(step), tallies.densityOf(exposure.count)];
    for (const node of nodes) {
      this.book(node, possible[node] === 1, when, density);
      this.infectedIn[this.halfOf(node)] += 1 - 2 * exposure.infected[node];
    }
    this.change(nodes, possible);
    this.ledger.refresh();
  }

  protected waitOut(until: number): number {
    const { exposure, hazards } = this;
    const steps = until - this.time;
    while (this.time < until) this.pass(Math.min(until, topOf(rangeOf(this.time + 1))) - this.time, [0, 0, 0, 0]);
    const recovery = Math.min(750, -Math.log1p(-hazards.mu)) * exposure.count;
    return steps * hazards.beta.reduce((sum, rate, i) => sum + rate * exposure.totals[i], recovery);
  }

  private halfOf(node: number): number {
    return Number(2 * node >= this.marks.length);
  }

  /** Steps within one range of time. `seen` has their changes, by kind and half. */
  private pass(steps: number, seen: readonly number[]): void {
    const { tallies, ledger, infectedIn } = this;
    const { mu } = this.hazards;
    const [when, density] = [rangeOf(this.time + 1), tallies.densityOf(this.exposure.count)];
    for (const kind of [INFECTION, RECOVERY]) {
      const [low, lowVariance, high, highVariance] =
        kind === INFECTION
          ? ledger.halves
          : [mu * infectedIn[0], mu * (1 - mu) * infectedIn[0], mu * infectedIn[1], mu * (1 - mu) * infectedIn[1]];
      const [events, variance] = [steps * (low + high), steps * (lowVariance + highVariance)];
      this.expectAt(kind, when, density, events, variance);
      if (kind === RECOVERY) tallies.order.expect(0, events, variance);
      const index = 2 * kind + (seen[2 * kind] > Math.max(0, low) ? SAME_STEP.moreElsewhere : SAME_STEP.fewerElsewhere);
      tallies.sameStep.expect(index, steps * high, steps * highVariance);
      for (let i = 0; i < seen[2 * kind + 1]; i++) tallies.sameStep.observe(index);
    }
    ledger.clock += steps;
    this.time += steps;
  }

  /** Makes the changes, and books the nodes whose exposures the earlier ones moved. */
  private change(nodes: Int32Array, possible: Uint8Array): void {
    const { exposure, marks, marked, ledger } = this;
    const { sameStep } = this.tallies;
    const [WAS_INFECTED, IS_INFECTED] = [4, 8];
    const mark = (node: number, bit: number): void => {
      if (marks[node] === 0) marked.push(node);
      marks[node] |= bit;
    };
    for (const node of nodes) if (exposure.infected[node]) mark(node, WAS_INFECTED);
    exposure.onMoved = (node) => mark(node, 1 << SAME_STEP.sourceRecovered);
    for (const node of nodes) if (marks[node] & WAS_INFECTED) exposure.flip(node);
    let latest = 0;
    exposure.onMoved = (node) => node > latest && mark(node, 1 << SAME_STEP.neighbourInfected);
    for (latest of nodes) {
      if (marks[latest] & WAS_INFECTED) continue;
      if (possible[latest]) mark(latest, IS_INFECTED);
      exposure.flip(latest);
    }
    exposure.onMoved = undefined;

    for (const node of marked.view()) {
      const chance = ledger.chanceOf(node);
      for (let index = 0; index < 2 && !(marks[node] & WAS_INFECTED); index++) {
        if (!(marks[node] & (1 << index))) continue;
        sameStep.expect(index, chance, chance * (1 - chance));
        if (marks[node] & IS_INFECTED) sameStep.observe(index);
      }
      marks[node] = 0;
    }
    marked.length = 0;
  }
}
