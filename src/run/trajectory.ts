/** The state of one run and its running totals. Engines move it; it draws no event itself. */
import { NO_ROWS } from '../complex/complex.js';
import { markSubset } from '../random/distributions.js';
import type { Stream } from '../random/stream.js';
import type { Clock } from '../model/model.js';
import { type Start, startSize } from './start.js';

/** The `order` of an event that is a recovery. */
export const RECOVERY = 0;

/** Hears of each change: the node's number, and the order of the infecting simplex, or 0 for a recovery. */
export type EventListener = (time: number, node: number, order: number) => void;

export class Trajectory {
  /** 1 for each infected node. Empty when the engine holds only a count. */
  readonly infected: Uint8Array;
  time = 0;
  count = 0;
  events = 0;

  /** Whether the window is open, and the integrals of count and count² since it opened. */
  measuring = false;
  area = 0;
  areaOfSquare = 0;
  /** Each node's time infected since the window opened, less the time still running for those now infected. */
  nodeTimes: Float64Array | undefined;
  listener: EventListener | undefined;
  /** Hears of the nodes that `place` infects. */
  onPlaced?: (time: number, nodes: Int32Array) => void;

  private opening = 0;
  private measuredTo = 0;
  /** The state after a discrete step stands for the unit of time that led to it. */
  private readonly lag: number;
  private placed = NO_ROWS;
  private eventsWhenPlaced = 0;

  constructor(trackedNodes: number, clock: Clock) {
    this.infected = new Uint8Array(trackedNodes);
    this.lag = clock === 'discrete' ? 1 : 0;
  }

  /** Whether anyone needs to know which node changed. */
  get watched(): boolean {
    return this.listener !== undefined || this.nodeTimes !== undefined;
  }

  /** The listener, for the kernel, to which a single run is one lane. */
  get laneListener(): EventListener | undefined {
    const { listener } = this;
    return listener && ((time, node, order) => listener(time, node, order));
  }

  /** Goes back to time 0. After an extinction this touches no node, so a short run on a large complex stays cheap. */
  rewind(): void {
    if (this.count > 0) this.infected.fill(0);
    this.time = this.count = this.events = 0;
    this.measuring = false;
    this.nodeTimes = undefined;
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
    if (nodeTimes) for (const node of placed) nodeTimes[node] -= this.time - this.lag - this.opening;
    this.onPlaced?.(this.time, this.placed);
  }

  infectedNodes(): Int32Array {
    if (this.events === this.eventsWhenPlaced) return this.placed;
    const nodes = new Int32Array(this.count);
    for (let node = 0, found = 0; found < nodes.length; node++) if (this.infected[node]) nodes[found++] = node;
    return nodes;
  }

  /** One node changes state. */
  flip(time: number, node: number, order: number): void {
    this.infected[node] ^= 1;
    const change = order === RECOVERY ? -1 : 1;
    this.shift(time, change);
    if (this.nodeTimes) this.nodeTimes[node] -= change * (time - this.lag - this.opening);
    this.listener?.(time, node, order);
  }

  /** Unnamed nodes are infected or recover, and the count moves by `change`. */
  shift(time: number, change: number, events = Math.abs(change)): void {
    this.measureTo(time - this.lag);
    this.time = time;
    this.count += change;
    this.events += events;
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
