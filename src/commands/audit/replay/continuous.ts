/**
 * A run in continuous time. Who changes next is independent of how long that takes, so the two are tested apart: the
 * classes of nodes by the order of the events alone, and the rates and waits by the times.
 */
import type { IntegerList } from '../../../complex/rows.js';
import { SUSCEPTIBLE } from '../../../model/reactions.js';
import { Auditor } from './auditor.js';
import { rangeOf } from './classes.js';

export class ContinuousAuditor extends Auditor {
  /** The total hazard of each reaction, by its place, and last of all together. */
  private readonly flows = new Float64Array(this.tallies.order.size + 1);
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
      let spontaneous = 0;
      ledger.clock += 1 / total;
      for (let kind = 1; kind < tallies.byKind.length; kind++) {
        const chance = flows[exposure.subject.exits[kind].place] / total;
        spontaneous += chance;
        this.expectAt(kind, when, density, chance, chance * (1 - chance));
      }
      this.expectAt(SUSCEPTIBLE, when, density, 1 - spontaneous, spontaneous * (1 - spontaneous));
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
    const { exits } = exposure.subject;
    let total = 0;
    for (let kind = 1; kind < this.tallies.byKind.length; kind++)
      total += flows[exits[kind].place] = own[kind] * exposure.census[kind];
    for (let i = 0; i < beta.length; i++) total += flows[i + 1] = beta[i] * exposure.totals[i];
    flows[flows.length - 1] = total;
    for (let i = 0; i < flows.length; i++) {
      if (flows[i] < lows[i]) lows[i] = flows[i];
      if (flows[i] > highs[i]) highs[i] = flows[i];
    }
  }
}
