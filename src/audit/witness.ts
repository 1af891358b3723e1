/** What the two clocks share in holding a run to stated rates. */
import type { IntegerList } from '../complex/rows.js';
import type { Exposure } from './exposure.js';
import { type Hazards, Ledger } from './ledger.js';
import { RECOVERY, type Tallies } from './tallies.js';

export abstract class Witness {
  protected readonly ledger: Ledger;
  protected time = 0;
  /** How far rounding may have moved the latest time. */
  protected width = 0;
  /** When each infected node was infected. */
  private readonly infectedAt: Float64Array;

  constructor(
    protected readonly exposure: Exposure,
    protected readonly hazards: Hazards,
    protected readonly tallies: Tallies,
  ) {
    this.ledger = new Ledger(exposure, hazards, tallies);
    this.infectedAt = new Float64Array(exposure.infected.length);
  }

  /** The infected nodes have just been placed. */
  begin(time: number, infected: Iterable<number>): void {
    this.time = time;
    for (const node of infected) this.infectedAt[node] = time;
    this.ledger.refresh();
  }

  /** Waits until then, and makes these changes. Only those that are `possible` count as observed. */
  abstract advance(time: number, nodes: IntegerList, possible: Uint8Array): void;

  /** Waits until then with no change, and gives the total hazard integrated over that wait. */
  protected abstract waitOut(until: number): number;

  /** The run ends with these nodes infected: at `until`, or if that is not known, at its last event. */
  end(run: string, infected: Iterable<number>, until: number | undefined): void {
    const { tallies, time: from } = this;
    if (until !== undefined) {
      const [hazard, wait] = [this.waitOut(until), ++tallies.waitCount];
      const { silence } = tallies;
      if (
        !silence ||
        hazard - Math.log(wait * (wait + 1)) > silence.hazard - Math.log(silence.wait * (silence.wait + 1))
      )
        tallies.silence = { hazard, wait, run, from, count: this.exposure.count };
      this.time = until;
    }
    for (const node of infected) tallies.infectedFor.add(this.time - this.infectedAt[node], false, this.width);
    this.ledger.closeAll();
  }

  /** Books a change that is about to be made, in these classes of time and density. */
  protected book(node: number, counts: boolean, when: number, density: number): void {
    const kind = this.exposure.infected[node];
    this.ledger.close(node, counts);
    if (kind === RECOVERY) this.tallies.infectedFor.add(this.time - this.infectedAt[node], counts, this.width);
    this.infectedAt[node] = this.time;
    if (!counts) return;
    this.tallies.byKind[kind].time.observe(when);
    this.tallies.byKind[kind].density.observe(density);
  }

  protected expectAt(kind: number, when: number, density: number, events: number, variance: number): void {
    this.tallies.byKind[kind].time.expect(when, events, variance);
    this.tallies.byKind[kind].density.expect(density, events, variance);
  }
}
