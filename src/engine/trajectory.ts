/** The state of one run and its running totals. Engines move it; it draws no event itself. */
import { NO_ROWS } from '../complex/complex.js';
import { Redrawn } from '../complex/temporal/redraw.js';
import { needsNodeHistory } from '../model/history.js';
import type { Model } from '../model/model.js';
import { type Clock, type Flags, SUSCEPTIBLE, tracksOutbreak, tracksStates } from '../model/reactions.js';
import { markSubset } from '../numerics/random/distributions.js';
import type { Stream } from '../numerics/random/stream.js';
import { type ChangeLog, orderIn, stateIn } from './change-log.js';
import { History } from './history.js';
import { TALLY_AREA, TALLY_GAINS, TALLY_PEAK, TALLY_PEAK_TIME, TALLY_SQUARE, TALLY_TIMES } from './kernel/layout.js';
import { marked, markedAmong } from './marks.js';
import { type Start, startSize } from './start.js';
import type { State } from './state.js';

/** Hears of each change: the node's number; the order of the infecting simplex, 0 for a recovery, or −1 for R → S; and the number of its new state. */
export type EventListener = (time: number, node: number, order: number, state: number) => void;

/** Up to one change for every 2⁴ nodes, it is quicker to follow the changes than to look at all nodes. */
const TRAIL_BITS = 4;
const FEWEST_TALLIED = 4;
/** With a shorter trail the nodes are so few that it is always quicker to go through them all. */
const FEWEST_TRACED = 256;

/** Sets all to 0, where only these nodes may differ from it. */
function clear(marks: Uint8Array, lists: readonly Int32Array[] | undefined | false): void {
  if (!lists) marks.fill(0);
  else for (const nodes of lists) for (let i = 0; i < nodes.length; i++) marks[nodes[i]] = 0;
}

export class Trajectory {
  /** Each node's state. It is empty in a well-mixed system whose nodes nobody needs to tell apart. */
  readonly states: Uint8Array;
  /** The number of nodes in each state; of those that are infectious; and of those that are or can become so by themselves. */
  readonly census: Int32Array;
  count = 0;
  active = 0;
  time = 0;
  events = 0;
  /** When the last active node went, once whoever moves the run has seen that. */
  extinctionTime: number | undefined;

  readonly tracksOutbreak: boolean;
  readonly history: History;
  /** A complex that changes at random is a part of the run's state. */
  readonly redrawn: Redrawn | undefined;
  /** In an outbreak: the highest count before the latest change, with its time. */
  peak = 0;
  peakTime = 0;

  /** Whether the window is open, and the integrals of count and count² since it opened. */
  measuring = false;
  area = 0;
  areaOfSquare = 0;
  /** Whether the share of each state must be measured. */
  readonly tracksStates: boolean;
  /** Each node's time infected since the window opened, less the time still running for those now infected. */
  nodeTimes: Float64Array | undefined;
  listener: EventListener | undefined;
  /** Whether it is moved only a few lifetimes at a time, as a copy is. That changes which method is the quickest. */
  isBrief = false;
  /** Hears of the nodes that `place` puts in each state. */
  onPlaced?: (time: number, nodes: readonly Int32Array[]) => void;

  private readonly nodes: number;
  private readonly isInfectious: Int32Array;
  private readonly isActive: Int32Array;
  /** The time spent in each state since the window opened, less the time still running for those now in it. */
  private readonly stateTimes: Float64Array;
  private opening = 0;
  private measuredTo = 0;
  /** The state after a discrete step stands for the unit of time that led to it. */
  private readonly lag: number;
  private readonly placed: Int32Array[];
  private eventsWhenPlaced = 0;
  /** The node of each change since then, while there is room, and how many of those changes were named. */
  private readonly trail: Int32Array;
  private named = 0;
  /** How often the state has been replaced; and the nodes that the last time touched, if they were found without a search. */
  placings = 0;
  private replaced: readonly Int32Array[] | undefined;
  private placingsAtFirst = 0;
  private readonly immunised: number | undefined;

  private changedAt = 0;

  /** It keeps the shape of the model, and none of its rates. */
  constructor(model: Model, clock: Clock, wantsNodes: boolean, remembersInfected = false) {
    const { structure, states } = model;
    const named =
      structure.kind === 'complex' || wantsNodes || model.classes || needsNodeHistory(model) ? structure.nodes : 0;
    this.nodes = structure.nodes;
    this.immunised = model.immunised;
    this.isInfectious = new Int32Array(model.isInfectious);
    this.isActive = new Int32Array(model.isActive);
    this.tracksStates = tracksStates(model);
    this.stateTimes = new Float64Array(states.length);
    this.trail = new Int32Array(named >> TRAIL_BITS);
    this.tracksOutbreak = tracksOutbreak(model);
    this.states = new Uint8Array(named);
    this.census = new Int32Array(states.length).fill(this.nodes, SUSCEPTIBLE, 1);
    this.placed = states.map(() => NO_ROWS);
    this.history = new History(model, remembersInfected || this.tracksOutbreak ? named : 0, remembersInfected);
    this.redrawn = structure.kind === 'complex' && structure.redraw ? new Redrawn(structure) : undefined;
    this.lag = clock === 'discrete' ? 1 : 0;
  }

  /** Whether it needs the state of each node after each change. */
  get followsNodes(): boolean {
    return this.listener !== undefined || this.nodeTimes !== undefined;
  }

  /** Whether it needs each change. */
  get watched(): boolean {
    return this.followsNodes || this.tracksOutbreak || this.history.isOpen;
  }

  /** From now on the nodes in these states count as active. */
  setActive(flags: Flags): void {
    this.isActive.set(flags);
    this.active = flags.reduce((sum, flag, state) => sum + flag * this.census[state], 0);
  }

  /** Starts a run at this time. */
  begin(state: State, stream: Stream, time = 0): void {
    const { marks } = this.history;
    if (marks.length > 0) clear(marks, this.placings === this.placingsAtFirst && this.touched());
    if (time === 0) this.redrawn?.restart();
    this.time = time;
    this.eventsWhenPlaced -= this.events;
    this.events = this.peak = this.peakTime = this.changedAt = 0;
    this.measuring = false;
    this.nodeTimes = this.extinctionTime = undefined;
    this.place(state, stream);
    this.placingsAtFirst = this.placings;
    this.history.begin(this.census, this.states, time);
  }

  /** The nodes that were placed or have changed since, less the immune ones; or nothing, if some changes were not noted. */
  private touched(): Int32Array[] | undefined {
    const changes = this.events - this.eventsWhenPlaced;
    if (changes !== this.named || this.trail.length < FEWEST_TRACED) return undefined;
    return [...this.placed.slice(0, this.immunised), this.trail.slice(0, changes)];
  }

  /** For a sampler that last saw the nodes at this count of `placings`: lists that hold all that have changed since, if they are known. */
  changedSince(placings: number): Int32Array[] | undefined {
    const before = placings === this.placings ? [] : placings === this.placings - 1 && this.replaced;
    const touched = before && this.touched();
    return touched ? [...before, ...touched] : undefined;
  }

  /** Replaces the state, which counts as no event. After a small outbreak it touches only the nodes of that and the new ones. */
  place(state: State, stream: Stream): void {
    const { states, census, placed, nodeTimes, history } = this;
    this.measureTo(this.time - this.lag);
    // Immune nodes that are the same as before stay where they are.
    const kept = this.immunised;
    this.replaced =
      kept === undefined || state[kept] === placed[kept] || startSize(state[kept]) + census[kept] === 0
        ? this.touched()
        : undefined;
    this.placings++;
    if (census[SUSCEPTIBLE] < this.nodes) clear(states, this.replaced);
    census[SUSCEPTIBLE] = this.nodes;
    this.count = this.isInfectious[SUSCEPTIBLE] * this.nodes;
    this.active = this.isActive[SUSCEPTIBLE] * this.nodes;
    this.eventsWhenPlaced = this.events;
    this.named = 0;
    for (let to = 1; to < census.length; to++) {
      const start = state[to] ?? 0;
      census[to] = 0;
      this.recount(SUSCEPTIBLE, to, startSize(start));
      if (states.length === 0 || (to === kept && this.replaced)) continue;
      const nodes = typeof start === 'number' ? markSubset(stream, start, states) : start;
      placed[to] = nodes;
      for (let i = 0; i < nodes.length; i++) states[nodes[i]] = to;
      if (history.marks.length > 0 && to !== kept) for (const node of nodes) history.note(node, to, this.time);
      if (nodeTimes && this.isInfectious[to])
        for (const node of nodes) nodeTimes[node] -= this.time - this.lag - this.opening;
    }
    if (states.length > 0) this.onPlaced?.(this.time, placed);
  }

  /** The share of the nodes in each state. */
  shares(): number[] {
    return [...this.census].map((count) => count / this.nodes);
  }

  /** The same on average since the window opened, if it tracks the states. */
  meanShares(): number[] {
    const length = this.time - this.opening;
    if (length === 0) return this.shares();
    return Array.from(this.census, (count, state) =>
      Math.max(0, Math.min(1, (count + this.stateTimes[state] / length) / this.nodes)),
    );
  }

  state(): State {
    const parts: Start[] = [0];
    for (let state = 1; state < this.census.length; state++)
      parts.push(this.states.length > 0 ? this.nodesIn(state) : this.census[state]);
    return parts;
  }

  /** Of any state but the first. */
  nodesIn(state: number): Int32Array {
    const { states, census, placed, trail } = this;
    const changes = this.events - this.eventsWhenPlaced;
    if (changes === 0 || state === this.immunised) return placed[state];
    const isTraced = changes === this.named && changes <= trail.length;
    return isTraced
      ? markedAmong(states, state, census[state], [placed[state], trail.subarray(0, changes)])
      : marked(states, state, census[state]);
  }

  /** For a sampler of two states that has a list of these nodes, which spares `nodesIn` its search. */
  know(state: number, nodes: Int32Array): void {
    this.placed[state] = nodes;
    this.placings += 2;
    this.eventsWhenPlaced = this.events;
    this.named = 0;
  }

  /** One node goes to this state. */
  move(time: number, node: number, to: number, order: number): void {
    const from = this.states[node];
    const { count } = this;
    if (this.named < this.trail.length) this.trail[this.named++] = node;
    this.states[node] = to;
    if (this.history.isOpen) this.history.note(node, to, time);
    this.transfer(time, from, to, 1);
    if (this.nodeTimes) this.nodeTimes[node] -= (this.count - count) * (time - this.lag - this.opening);
    this.listener?.(time, node, order, to);
  }

  /** The same for so many logged changes, which the kernel sums up unless each must be heard. */
  replay(log: ChangeLog, size: number): void {
    const { integers, reals } = log;
    if (this.listener || size < FEWEST_TALLIED) {
      for (let at = 0; at < 4 * size; at += 4)
        this.move(reals[at >> 1], integers[at + 2], stateIn(integers[at + 3]), orderIn(integers[at + 3]));
      return;
    }
    this.replayNodes(log, 4 * size);
    this.sumUp(log, size);
  }

  /** The same for a sampler that writes the nodes' states itself, which it may unless `followsNodes`. */
  sumUp(log: ChangeLog, size: number): void {
    const { integers, reals, totals } = log;
    if (size === 0) return;
    const { history } = this;
    if (history.isOpen)
      for (let at = 0; at < 4 * size; at += 4)
        history.note(integers[at + 2], stateIn(integers[at + 3]), reals[at >> 1]);
    log.tally(size, this.count, this.peak, this.changedAt, this.measuredTo - this.opening, this.opening + this.lag);
    if (totals[TALLY_PEAK / 8] > this.peak) {
      this.peak = totals[TALLY_PEAK / 8] | 0;
      this.peakTime = totals[TALLY_PEAK_TIME / 8];
    }
    for (let state = 1; state < this.census.length; state++)
      this.recount(SUSCEPTIBLE, state, totals[TALLY_GAINS / 8 + state] | 0);
    for (let state = 0; state < this.census.length; state++) this.stateTimes[state] += totals[TALLY_TIMES / 8 + state];
    this.time = this.changedAt = reals[2 * size - 2];
    this.events += size;
    if (this.measuring) this.addAreas(this.time - this.lag, totals[TALLY_AREA / 8], totals[TALLY_SQUARE / 8]);
  }

  private replayNodes({ integers, reals }: ChangeLog, end: number): void {
    const { states, trail, nodeTimes, isInfectious } = this;
    const origin = this.opening + this.lag;
    let { named } = this;
    for (let at = 0; at < end && named < trail.length; at += 4) trail[named++] = integers[at | 2];
    this.named = named;

    for (let at = 0; at < end; at += 4) {
      const node = integers[at | 2];
      const to = stateIn(integers[at | 3]);
      if (nodeTimes !== undefined)
        nodeTimes[node] -= (isInfectious[to] - isInfectious[states[node]]) * (reals[at >> 1] - origin);
      states[node] = to;
    }
  }

  /** So many unnamed nodes go from one state to another. A number below 0 goes the other way. */
  transfer(time: number, from: number, to: number, nodes: number, events = Math.abs(nodes)): void {
    if (this.tracksOutbreak && time !== this.changedAt) this.notePeak(time);
    this.measureTo(time - this.lag);
    this.time = time;
    this.stateTimes[from] += nodes * (time - this.lag - this.opening);
    this.stateTimes[to] -= nodes * (time - this.lag - this.opening);
    this.recount(from, to, nodes);
    this.events += events;
  }

  /** For a sampler of two states that has kept the count, and its integrals, by itself. */
  setCount(count: number): void {
    this.count = this.active = this.census[1] = count;
    this.census[SUSCEPTIBLE] = this.nodes - count;
  }

  private recount(from: number, to: number, nodes: number): void {
    this.census[from] -= nodes;
    this.census[to] += nodes;
    this.count += nodes * (this.isInfectious[to] - this.isInfectious[from]);
    this.active += nodes * (this.isActive[to] - this.isActive[from]);
  }

  /** The count has stood since the last change, and so is no mere stage of a discrete step. */
  notePeak(time: number): void {
    if (this.count > this.peak) {
      this.peak = this.count;
      this.peakTime = this.changedAt;
    }
    this.changedAt = time;
  }

  openWindow(byNode: boolean): void {
    this.measuring = true;
    this.area = this.areaOfSquare = 0;
    this.stateTimes.fill(0);
    this.opening = this.measuredTo = this.time;
    if (byNode) this.nodeTimes = new Float64Array(this.states.length);
  }

  measureTo(time: number): void {
    if (!this.measuring) return;
    const area = this.count * (time - this.measuredTo);
    this.addAreas(time, area, area * this.count);
  }

  /** For an engine that has integrated up to `time` by itself. */
  addAreas(time: number, area: number, areaOfSquare: number): void {
    this.area += area;
    this.areaOfSquare += areaOfSquare;
    this.measuredTo = time;
  }
}
