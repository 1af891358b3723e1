/** Replays the runs of a log on one structure, and adds what they show to the evidence. */
import type { Structure } from '../../../complex/complex.js';
import { IntegerList } from '../../../complex/rows.js';
import type { Clock } from '../../../model/model.js';
import { factorsOf } from '../../../model/rule.js';
import { ContinuousAuditor } from './continuous.js';
import { DiscreteAuditor } from './discrete.js';
import type { Evidence } from './evidence.js';
import type { Subject } from './subject.js';
import { type Exposure, IMMUNE, INFECTED, type Load, SUSCEPTIBLE } from './exposure.js';
import { eventName, obstacleTo, surroundingsOf, wrongTurn } from './impossible.js';
import { OnCompleteComplex } from './on-complete.js';
import { OnGroups } from './on-groups.js';
import { OnSimplices } from './on-simplices.js';
import type { Auditor } from './auditor.js';

/** In place of a state: the node is not infected after this event. */
export const CLEARED = -1;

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

/** In steps, a simplex counts by its hazard over that of the stated β. If none is stated, it counts by its chance. */
function exposureOn(structure: Structure, subject: Subject, beta: readonly number[] = []): Exposure {
  const { clock, orders, highest, rule, immunity } = subject;
  const factors: Float64Array[] = [];
  const load: Load = (order, infected, weight) => {
    const factor = weight * (factors[order] ??= factorsOf(rule, order))[infected];
    if (clock === 'continuous' || factor === 0 || factor === 1) return factor;
    const rate = beta[Math.min(order, orders) - 1];
    return rate ? hazardIn(clock, Math.min(1, factor * rate)) / hazardIn(clock, rate) : factor;
  };
  if (structure.kind !== 'complex') return new OnCompleteComplex(structure, orders, rule && load);
  const isPapers = !rule && !immunity && !structure.weights && highest === orders;
  return isPapers ? new OnSimplices(structure, orders) : new OnGroups(structure, orders, highest, load);
}

export class Replay {
  private readonly exposure: Exposure;
  private readonly auditor: Auditor | undefined;
  /** Of recovery, each order and waning, as is the next. */
  private readonly acts: readonly boolean[];
  private readonly hazards: readonly number[];
  private readonly scales: readonly number[];
  private run = '';
  private time = 0;
  private isWatching = false;
  /** With immunity, a run is over once nobody is infected. Whether its log goes on after that is left open. */
  private isOver = false;
  /** The nodes that this run has ever infected. */
  private readonly involved = new IntegerList();
  private readonly isInvolved: Uint8Array;
  /** The changes at `pendingTime`, which are made together, and for each node whether it has one, to which state, and whether it may. */
  private readonly pending = new IntegerList();
  private pendingTime = 0;
  private readonly isPending: Uint8Array;
  private readonly targets: Uint8Array;
  private readonly possible: Uint8Array;

  constructor(
    structure: Structure,
    private readonly evidence: Evidence,
    rates?: StatedRates,
  ) {
    const { subject, tallies } = evidence;
    const { clock, orders, immunity } = subject;
    const waning = rates && (immunity?.waning ?? 0);
    const stated = [rates?.mu, ...Array.from({ length: orders }, (_, i) => rates?.beta[i]), waning];
    this.exposure = exposureOn(structure, subject, rates?.beta);
    this.acts = stated.map((rate) => rate !== 0);
    this.hazards = stated.map((rate = 0) => hazardIn(clock, rate));
    const beta = this.hazards.slice(1, -1);
    this.scales = beta.map((hazard, i) => hazard / hazardIn(clock, rates?.usualBeta[i] ?? 0) || 1);
    [this.isInvolved, this.isPending, this.targets, this.possible] = [0, 0, 0, 0].map(
      () => new Uint8Array(structure.nodes),
    );
    const isDiscrete = clock === 'discrete';
    const Clocked = isDiscrete ? DiscreteAuditor : ContinuousAuditor;
    const own = rates && Float64Array.of(0, rates.mu, waning ?? 0);
    this.auditor = tallies && own && new Clocked(this.exposure, { beta, own, isDiscrete }, tallies);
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
  begin(
    run: string,
    time: number,
    states: Iterable<readonly [node: number, state: number]>,
    shownFor = Infinity,
  ): void {
    const { exposure, hazards } = this;
    [this.run, this.time, this.isOver] = [run, time, false];
    for (const [node, state] of states) {
      this.involve(node);
      exposure.move(node, state);
    }
    const amounts = [exposure.count, ...exposure.totals, exposure.immune];
    const total = hazards.reduce((sum, hazard, i) => sum + hazard * amounts[i], 0);
    if (shownFor === Infinity || total * shownFor > SURELY_SEEN) this.watch();
  }

  /** Times must not fall. */
  change(time: number, node: number, given: number, line: number): void {
    const { exposure, evidence } = this;
    const { clock, immunity } = evidence.subject;
    if (time !== this.pendingTime) this.commit();
    const from = exposure.states[node];
    const next = from === SUSCEPTIBLE ? INFECTED : from === INFECTED && immunity ? IMMUNE : SUSCEPTIBLE;
    const state = given !== CLEARED ? given : from === INFECTED ? next : SUSCEPTIBLE;
    if (this.isPending[node] && state === this.targets[node]) return void evidence.repeats++;
    const obstacle = this.isPending[node]
      ? 'it has already changed in this step'
      : state === next
        ? obstacleTo(node, exposure, this.acts, evidence.subject)
        : wrongTurn(from, state);
    evidence.events++;
    evidence.isWhole &&= Number.isInteger(time);
    if (obstacle && evidence.impossibleCount++ === 0) {
      const event = eventName(from, state);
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
    if (state === from) return;
    this.pendingTime = time;
    this.pending.push(node);
    this.isPending[node] = 1;
    this.targets[node] = state;
    this.possible[node] = obstacle ? 0 : 1;
    if (clock === 'continuous') this.commit();
  }

  /** `until` is the end of the run, if it is known. */
  end(until: number | undefined): void {
    this.commit();
    const { exposure, involved } = this;
    const marked = this.markedNodes();
    if (this.isWatching) {
      if (until !== undefined) this.expose(until);
      else if (exposure.count > 0) this.evidence.openRuns++;
      this.auditor?.end(this.run, marked, until);
    }
    for (const node of marked) exposure.move(node, SUSCEPTIBLE);
    for (const node of involved.view()) this.isInvolved[node] = 0;
    exposure.forget();
    involved.length = 0;
    this.isWatching = false;
  }

  /** Those that are infected or immune. */
  private markedNodes(): Int32Array {
    return this.involved.view().filter((node) => this.exposure.states[node]);
  }

  private watch(): void {
    this.isWatching = true;
    this.auditor?.begin(this.time, this.markedNodes());
    this.exposure.forget();
    this.stopIfOver();
  }

  private stopIfOver(): void {
    if (this.exposure.count > 0 || !this.evidence.subject.immunity) return;
    this.auditor?.end(this.run, this.markedNodes(), this.time);
    [this.isWatching, this.isOver] = [false, true];
  }

  private involve(node: number): void {
    if (!this.isInvolved[node]) this.involved.push(node);
    this.isInvolved[node] = 1;
  }

  private expose(until: number): void {
    const { infections, recoveries, wanings } = this.evidence;
    const { count, immune, totals } = this.exposure;
    const span = until - this.time;
    recoveries.exposure[0] += span * count;
    wanings.exposure[0] += span * immune;
    for (let i = 0; i < totals.length; i++) infections.exposure[i] += span * totals[i] * this.scales[i];
  }

  private commit(): void {
    const { exposure, pending, targets, evidence, isWatching } = this;
    if (pending.length === 0) return;
    if (isWatching) this.expose(this.pendingTime);
    this.time = this.pendingTime;
    for (let i = 0; i < pending.length; i++) {
      const node = pending.items[i];
      this.isPending[node] = 0;
      this.involve(node);
      if (!isWatching) continue;
      const from = exposure.states[node];
      if (from !== SUSCEPTIBLE) evidence[from === INFECTED ? 'recoveries' : 'wanings'].record(ONE, 0, ONE);
      else evidence.infections.record(exposure.counts, exposure.siteOf(node) * exposure.orders, this.scales);
    }
    if (isWatching && this.auditor) this.auditor.advance(this.time, pending, targets, this.possible);
    else for (let i = 0; i < pending.length; i++) exposure.move(pending.items[i], targets[pending.items[i]]);
    pending.length = 0;
    if (isWatching || this.isOver) exposure.forget();
    if (isWatching) this.stopIfOver();
    else if (!this.isOver) this.watch();
  }
}
