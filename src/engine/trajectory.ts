/** The state of one run and its running totals. Engines move it; it draws no event itself. */
import { NO_ROWS } from '../complex/complex.js';
import { markSubset } from '../numerics/random/distributions.js';
import type { Stream } from '../numerics/random/stream.js';
import type { Clock } from '../model/model.js';
import { type Start, startSize } from './start.js';
import type { State } from './state.js';

/** The `order` of an event that is a recovery. */
export const RECOVERY = 0;
/** And of one in which a node loses its immunity. */
export const WANING = -1;

/** Hears of each change: the node's number, and the order of the infecting simplex, 0 for a recovery, or −1 for waning. */
export type EventListener = (time: number, node: number, order: number) => void;

function marked(marks: Uint8Array, count: number): Int32Array {
  if (count === 0 || marks.length === 0) return NO_ROWS;
  const nodes = new Int32Array(count);
  let found = 0;
  let node = 0;
  // Where few are marked, eight at a time are passed over.
  const words = 64 * count < marks.length ? new Float64Array(marks.buffer, 0, marks.length >> 3) : [];
  for (let word = 0; word < words.length && found < count; word++, node += 8)
    if (words[word] !== 0) for (let at = node; at < node + 8; at++) if (marks[at]) nodes[found++] = at;
  for (; found < count; node++) {
    nodes[found] = node;
    found += marks[node];
  }
  return nodes;
}

export class Trajectory {
  /** 1 for each infected node. Empty when the engine holds only a count. */
  readonly infected: Uint8Array;
  time = 0;
  count = 0;
  events = 0;

  /** Under immunity: 1 for each immune node, and their number. */
  readonly immune: Uint8Array;
  immuneCount = 0;
  /** If it remembers them: how many nodes have ever been infected. */
  reached = 0;
  /** Under immunity: the highest count before the latest change, with its time. */
  peak = 0;
  peakTime = 0;

  /** Whether the window is open, and the integrals of count and count² since it opened. */
  measuring = false;
  area = 0;
  areaOfSquare = 0;
  /** Each node's time infected since the window opened, less the time still running for those now infected. */
  nodeTimes: Float64Array | undefined;
  listener: EventListener | undefined;
  /** Whether it is moved only a few lifetimes at a time, as a copy is. That changes which method is the quickest. */
  isBrief = false;
  /** Hears of the nodes that `place` infects. */
  onPlaced?: (time: number, nodes: Int32Array, immune: Int32Array) => void;

  private opening = 0;
  private measuredTo = 0;
  /** The state after a discrete step stands for the unit of time that led to it. */
  private readonly lag: number;
  private placed = NO_ROWS;
  private eventsWhenPlaced = 0;

  private readonly remembersInfected: boolean;
  private readonly wasInfected: Uint8Array;
  private changedAt = 0;

  constructor(
    trackedNodes: number,
    clock: Clock,
    readonly hasImmunity = false,
    remembersInfected = false,
  ) {
    this.remembersInfected = remembersInfected || hasImmunity;
    this.infected = new Uint8Array(trackedNodes);
    this.immune = new Uint8Array(hasImmunity ? trackedNodes : 0);
    this.wasInfected = new Uint8Array(this.remembersInfected ? trackedNodes : 0);
    this.lag = clock === 'discrete' ? 1 : 0;
  }

  /** Whether anyone needs to know which node changed. */
  get watched(): boolean {
    const awaitsNodes = this.remembersInfected && !this.hasImmunity && this.reached < this.infected.length;
    return this.listener !== undefined || this.nodeTimes !== undefined || awaitsNodes;
  }

  /** Goes back to a time with nobody infected. After an extinction this touches no node, so a short run on a large complex stays cheap. */
  rewind(time = 0): void {
    if (this.count > 0) this.infected.fill(0);
    this.time = time;
    this.count = this.events = 0;
    if (this.remembersInfected) {
      this.protect(NO_ROWS);
      this.wasInfected.fill(0);
      this.reached = this.peak = this.peakTime = this.changedAt = 0;
    }
    this.measuring = false;
    this.nodeTimes = undefined;
  }

  /** Makes just these nodes immune. It counts as no event. */
  protect(nodes: Start): void {
    this.immune.fill(0);
    for (const node of typeof nodes === 'number' ? [] : nodes) {
      this.immune[node] = 1;
      this.remember(node);
    }
    this.immuneCount = startSize(nodes);
  }

  /** After `rewind`. Those who are immune count as having been infected. */
  begin({ infected, immune }: State, stream: Stream): void {
    if (startSize(immune) > 0) this.protect(immune);
    this.place(infected, stream);
    this.reached = this.immuneCount + this.count;
  }

  state(): State {
    return this.infected.length > 0
      ? { infected: this.infectedNodes(), immune: this.immuneNodes() }
      : { infected: this.count, immune: this.immuneCount };
  }

  immuneNodes(): Int32Array {
    return marked(this.immune, this.immuneCount);
  }

  /** Infects these nodes now, when none is infected. It counts as no event. */
  place(start: Start, stream: Stream): void {
    this.measureTo(this.time - this.lag);
    this.count = startSize(start);
    this.eventsWhenPlaced = this.events;
    if (this.infected.length === 0) return;
    this.placed = typeof start === 'number' ? markSubset(stream, start, this.infected) : start;
    const { placed, infected, nodeTimes } = this;
    for (let i = 0; i < placed.length; i++) infected[placed[i]] = 1;
    if (this.remembersInfected) for (const node of placed) this.remember(node);
    if (nodeTimes) for (const node of placed) nodeTimes[node] -= this.time - this.lag - this.opening;
    this.onPlaced?.(this.time, this.placed, this.immuneNodes());
  }

  infectedNodes(): Int32Array {
    return this.events === this.eventsWhenPlaced ? this.placed : marked(this.infected, this.count);
  }

  everInfectedNodes(): Int32Array {
    return marked(this.wasInfected, this.reached);
  }

  /** One node changes state. */
  flip(time: number, node: number, order: number): void {
    // 1 for an infection, −1 for a recovery and 0 for waning, with no branch to mispredict.
    const change = (-order >>> 31) - ((order | -order) >> 31) - 1;
    this.infected[node] += change;
    if (this.remembersInfected) this.trackHistory(node, change);
    this.shift(time, change, 1);
    if (this.nodeTimes) this.nodeTimes[node] -= change * (time - this.lag - this.opening);
    this.listener?.(time, node, order);
  }

  /** Unnamed nodes are infected or recover, and the count moves by `change`. */
  shift(time: number, change: number, events = Math.abs(change)): void {
    if (this.hasImmunity && time !== this.changedAt) this.notePeak(time);
    this.measureTo(time - this.lag);
    this.time = time;
    this.count += change;
    this.events += events;
  }

  /** The count has stood since the last change, and so is no mere stage of a discrete step. */
  notePeak(time: number): void {
    if (this.count > this.peak) {
      this.peak = this.count;
      this.peakTime = this.changedAt;
    }
    this.changedAt = time;
  }

  private remember(node: number): void {
    this.reached += 1 - this.wasInfected[node];
    this.wasInfected[node] = 1;
  }

  private trackHistory(node: number, change: number): void {
    if (change > 0) this.remember(node);
    else if (this.hasImmunity) this.immuneCount += 2 * (this.immune[node] = -change) - 1;
  }

  openWindow(byNode: boolean): void {
    this.measuring = true;
    this.area = this.areaOfSquare = 0;
    this.opening = this.measuredTo = this.time;
    if (byNode) this.nodeTimes = new Float64Array(this.infected.length);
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
