/** Replays the runs of a log on one structure, and adds what they show to the evidence. */
import type { Structure } from '../complex/complex.js';
import { IntegerList } from '../complex/rows.js';
import type { Clock } from '../model/model.js';
import { ContinuousWitness } from './continuous.js';
import { DiscreteWitness } from './discrete.js';
import { type Exposure, exposureOn } from './exposure.js';
import { type ImpossibleEvent, obstacleTo, surroundingsOf } from './impossible.js';
import { Likelihood } from './likelihood.js';
import type { Tallies } from './tallies.js';
import type { Witness } from './witness.js';

/** What all runs of a log add up to. Without tallies, no rates were stated. */
export class Evidence {
  readonly infections: Likelihood;
  readonly recoveries = new Likelihood(1);
  events = 0;
  /** The runs that were alive at their last event, when it is not known how long they went on. */
  openRuns = 0;
  /** Rows that repeat a change of the same step, as when two sources each log it. */
  repeats = 0;
  /** Whether all times are whole numbers. */
  isWhole = true;
  impossibleCount = 0;
  firstImpossible: ImpossibleEvent | undefined;

  constructor(
    readonly clock: Clock,
    readonly orders: number,
    readonly tallies: Tallies | undefined,
  ) {
    this.infections = new Likelihood(orders);
  }
}

export interface StatedRates {
  /** From order 1. */
  readonly beta: readonly number[];
  readonly mu: number;
  /** Where each run has its own complex, and so its own β: that of the first run, in whose terms the estimates are. */
  readonly usualBeta: readonly number[];
}

const ONE = [1];
/** Under this much hazard a run stays silent so rarely that it would take 10¹⁰ runs to show the bias. */
const SURELY_SEEN = 12;

/** Beyond this hazard a chance is exactly 1 in floating point. */
const hazardIn = (clock: Clock, rate: number): number =>
  clock === 'discrete' ? Math.min(750, -Math.log1p(-rate)) : rate;

export class Replay {
  private readonly exposure: Exposure;
  private readonly witness: Witness | undefined;
  private readonly acts: readonly boolean[];
  private readonly hazards: readonly number[];
  private readonly scales: readonly number[];
  private run = '';
  private time = 0;
  private isWatching = false;
  /** The nodes that this run has ever infected. */
  private readonly involved = new IntegerList();
  private readonly isInvolved: Uint8Array;
  /** The changes at `pendingTime`, which are made together, and for each node whether it has one and may have it. */
  private readonly pending = new IntegerList();
  private pendingTime = 0;
  private readonly isPending: Uint8Array;
  private readonly possible: Uint8Array;

  constructor(
    structure: Structure,
    private readonly evidence: Evidence,
    rates?: StatedRates,
  ) {
    const { clock, orders, tallies } = evidence;
    const stated = [rates?.mu, ...Array.from({ length: orders }, (_, i) => rates?.beta[i])];
    this.exposure = exposureOn(structure, orders);
    this.acts = stated.map((rate) => rate !== 0);
    this.hazards = stated.map((rate = 0) => hazardIn(clock, rate));
    const beta = this.hazards.slice(1);
    this.scales = beta.map((hazard, i) => hazard / hazardIn(clock, rates?.usualBeta[i] ?? 0) || 1);
    [this.isInvolved, this.isPending, this.possible] = [0, 0, 0].map(() => new Uint8Array(structure.nodes));
    const isDiscrete = clock === 'discrete';
    const Clocked = isDiscrete ? DiscreteWitness : ContinuousWitness;
    this.witness = tallies && rates && new Clocked(this.exposure, { beta, mu: rates.mu, isDiscrete }, tallies);
  }

  /** The number of infected nodes, after all changes so far. */
  get count(): number {
    this.commit();
    return this.exposure.count;
  }

  /**
   * `shownFor` is for a run that would have left no trace had it had no event in that time. If that could happen, the
   * first change is not a fair draw, and the run counts from just after it.
   */
  begin(run: string, time: number, infected: Iterable<number>, shownFor = Infinity): void {
    const { exposure, hazards } = this;
    [this.run, this.time] = [run, time];
    for (const node of infected) {
      this.involve(node);
      exposure.flip(node);
    }
    const total = hazards.reduce((sum, hazard, i) => sum + hazard * (i ? exposure.totals[i - 1] : exposure.count), 0);
    if (shownFor === Infinity || total * shownFor > SURELY_SEEN) this.watch();
  }

  /** Times must not fall. */
  change(time: number, node: number, state: number, line: number): void {
    const { exposure, evidence } = this;
    if (time !== this.pendingTime) this.commit();
    const isNew = exposure.infected[node] !== state;
    if (this.isPending[node] && isNew) return void evidence.repeats++;
    const obstacle = this.isPending[node]
      ? 'it has already changed in this step'
      : isNew
        ? obstacleTo(node, exposure, this.acts)
        : `it is ${state ? 'already' : 'not'} infected`;
    evidence.events++;
    evidence.isWhole &&= Number.isInteger(time);
    if (obstacle && evidence.impossibleCount++ === 0) {
      const event = state ? 'infection' : 'recovery';
      evidence.firstImpossible = {
        line,
        run: this.run,
        time,
        event,
        reason: obstacle,
        ...surroundingsOf(node, exposure),
      };
    }
    // The log is followed as far as it can be, so that one wrong row does not make the later ones wrong.
    if (this.isPending[node]) {
      this.pending.takeAt(this.pending.view().lastIndexOf(node));
      this.isPending[node] = 0;
    }
    if (!isNew) return;
    this.pendingTime = time;
    this.pending.push(node);
    this.isPending[node] = 1;
    this.possible[node] = obstacle ? 0 : 1;
    if (evidence.clock === 'continuous') this.commit();
  }

  /** `until` is the end of the run, if it is known. */
  end(until: number | undefined): void {
    this.commit();
    const { exposure, involved } = this;
    const infected = this.infectedNodes();
    if (this.isWatching) {
      if (until !== undefined) this.expose(until);
      else if (infected.length > 0) this.evidence.openRuns++;
      this.witness?.end(this.run, infected, until);
    }
    for (const node of infected) exposure.flip(node);
    for (const node of involved.view()) this.isInvolved[node] = 0;
    exposure.forget();
    involved.length = 0;
    this.isWatching = false;
  }

  private infectedNodes(): Int32Array {
    return this.involved.view().filter((node) => this.exposure.infected[node]);
  }

  private watch(): void {
    this.isWatching = true;
    this.witness?.begin(this.time, this.infectedNodes());
    this.exposure.forget();
  }

  private involve(node: number): void {
    if (!this.isInvolved[node]) this.involved.push(node);
    this.isInvolved[node] = 1;
  }

  private expose(until: number): void {
    const { infections, recoveries } = this.evidence;
    const { count, totals } = this.exposure;
    const span = until - this.time;
    recoveries.exposure[0] += span * count;
    for (let i = 0; i < totals.length; i++) infections.exposure[i] += span * totals[i] * this.scales[i];
  }

  private commit(): void {
    const { exposure, pending, evidence, isWatching } = this;
    if (pending.length === 0) return;
    if (isWatching) this.expose(this.pendingTime);
    this.time = this.pendingTime;
    for (let i = 0; i < pending.length; i++) {
      const node = pending.items[i];
      this.isPending[node] = 0;
      this.involve(node);
      if (!isWatching) continue;
      if (exposure.infected[node]) evidence.recoveries.record(ONE, 0, ONE);
      else evidence.infections.record(exposure.counts, exposure.siteOf(node) * exposure.orders, this.scales);
    }
    if (isWatching && this.witness) this.witness.advance(this.time, pending, this.possible);
    else for (let i = 0; i < pending.length; i++) exposure.flip(pending.items[i]);
    pending.length = 0;
    if (isWatching) exposure.forget();
    else this.watch();
  }
}
