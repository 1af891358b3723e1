/**
 * A run in continuous time. Who changes next is independent of how long that takes, so the two are tested apart: the
 * classes of nodes by the order of the events alone, and the rates and waits by the times.
 */
import type { IntegerList } from '../../../complex/rows.js';
import { rangeOf } from './classes.js';
import { INFECTION, RECOVERY, WANING } from './tallies.js';
import { Auditor } from './auditor.js';

export class ContinuousAuditor extends Auditor {
  /** The total hazard of recovery, of each order, of waning, and last of all together. */
  private readonly flows = new Float64Array(this.exposure.orders + 3);
  /** The range of each among the events that share the latest time. Rounding moves an integral by width × range at most. */
  private readonly lows = this.flows.slice();
  private readonly highs = this.flows.slice();
  private when = 1;
  private isFirst = true;

  override begin(time: number, nodes: Iterable<number>): void {
    super.begin(time, nodes);
    [this.when, this.isFirst, this.width] = [this.rangeAt(time), true, 0];
    // Events whose times round to that of the start may have been taken for the start.
    this.lows.fill(0);
    this.highs.fill(0);
    this.measureFlows();
  }

  advance(time: number, { items }: IntegerList, targets: Uint8Array, possible: Uint8Array): void {
    const { exposure, tallies, flows, ledger, when } = this;
    const node = items[0];
    const total = flows[flows.length - 1];
    const width = tallies.rounding.widthAt(time, time - this.time);
    tallies.waitCount++;
    tallies.waitDoubt += total * width;
    this.wait(time, width, possible[node] === 1);

    const density = tallies.densityOf(exposure.count);
    if (total > 0) {
      const recovery = flows[0] / total;
      const waning = flows[flows.length - 2] / total;
      ledger.clock += 1 / total;
      this.expectAt(RECOVERY, when, density, recovery, recovery * (1 - recovery));
      this.expectAt(INFECTION, when, density, 1 - recovery - waning, (recovery + waning) * (1 - recovery - waning));
      if (waning > 0) this.expectAt(WANING, when, density, waning, waning * (1 - waning));
    }
    this.book(node, targets[node], possible[node] === 1, when, density);
    exposure.move(node, targets[node]);
    ledger.refresh();
    this.measureFlows();
    if ((this.when = this.rangeAt(time)) === when) return;
    // The sums of two ranges of time meet at this one, which may be rounded.
    for (const range of [when, this.when]) tallies.pace.allow(range, width * this.highs[flows.length - 1]);
  }

  protected waitOut(until: number): number {
    const [total, gap] = [this.flows[this.flows.length - 1], until - this.time];
    this.wait(until, this.width, false);
    // Events just before the end may have been rounded past it.
    this.lows.fill(0);
    this.allowForTies();
    return total * Math.max(0, gap - 2 * this.width);
  }

  private rangeAt(time: number): number {
    return rangeOf(Math.floor(time / this.tallies.unit) + 1);
  }

  private wait(until: number, width: number, hasEvent: boolean): void {
    const { flows, tallies } = this;
    const last = flows.length - 1;
    const gap = until - this.time;
    if (this.isFirst) this.width = width;
    this.isFirst = false;
    if (gap > 0) this.allowForTies();
    for (let order = 0; order < last; order++) tallies.order.expect(order, flows[order] * gap, flows[order] * gap);
    const hazard = flows[last] * gap;
    tallies.pace.expect(this.when, hazard, hazard);
    if (hasEvent) tallies.pace.observe(this.when);
    tallies.waits.add(hazard, hasEvent, flows[last] * Math.max(width, this.width));
    this.time = until;
    this.width = width;
  }

  private allowForTies(): void {
    const { flows, lows, highs, tallies, width } = this;
    const last = flows.length - 1;
    for (let i = 0; i <= last; i++) {
      if (i < last) tallies.order.allow(i, width * (highs[i] - lows[i]));
      else tallies.pace.allow(this.when, width * (highs[i] - lows[i]));
      lows[i] = highs[i] = flows[i];
    }
  }

  private measureFlows(): void {
    const { flows, lows, highs, exposure } = this;
    const { beta, own } = this.hazards;
    let total = (flows[0] = own[RECOVERY] * exposure.count) + (flows[beta.length + 1] = own[WANING] * exposure.immune);
    for (let i = 0; i < beta.length; i++) total += flows[i + 1] = beta[i] * exposure.totals[i];
    flows[flows.length - 1] = total;
    for (let i = 0; i < flows.length; i++) {
      if (flows[i] < lows[i]) lows[i] = flows[i];
      if (flows[i] > highs[i]) highs[i] = flows[i];
    }
  }
}
