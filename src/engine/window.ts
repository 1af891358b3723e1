/** The integrals over the last stretch of a run: of the infected count, of each state, and of each node. */

import type { Clock } from '../model/reactions.js';
import type { Breakdown } from './breakdown.js';

export class Window {
  isOpen = false;
  /** The integrals of count and count². */
  area = 0;
  areaOfSquare = 0;
  /** Each node's time infected, less the time still running for those now infected. */
  nodeTimes: Float64Array | undefined;
  /** It hears of each change of a node. */
  breakdown: Breakdown | undefined;
  /** The time spent in each state, less the time still running for those now in it. */
  readonly stateTimes: Float64Array;
  /** When it opened, and how far the areas reach. */
  opening = 0;
  measuredTo = 0;
  /** The state after a discrete step stands for the unit of time that led to it. */
  readonly lag: number;

  constructor(states: number, clock: Clock) {
    this.stateTimes = new Float64Array(states);
    this.lag = clock === 'discrete' ? 1 : 0;
  }

  close(): void {
    this.isOpen = false;
    this.nodeTimes = this.breakdown = undefined;
  }

  /** It follows each of so many nodes, or none. */
  open(time: number, nodes?: number): void {
    this.isOpen = true;
    this.area = this.areaOfSquare = 0;
    this.stateTimes.fill(0);
    this.opening = this.measuredTo = time;
    if (nodes !== undefined) this.nodeTimes = new Float64Array(nodes);
  }

  /** How long it had been open when a change at this time took effect. */
  ageAt(time: number): number {
    return time - this.lag - this.opening;
  }

  /** The count has stood since the last call. */
  measureTo(time: number, count: number): void {
    if (!this.isOpen) return;
    const area = count * (time - this.measuredTo);
    this.addAreas(time, area, area * count);
  }

  /** For a sampler that has integrated up to `time` by itself. */
  addAreas(time: number, area: number, areaOfSquare: number): void {
    this.area += area;
    this.areaOfSquare += areaOfSquare;
    this.measuredTo = time;
  }

  /** So many nodes go from one state to another, while `count` are infected. */
  noteChange(time: number, count: number, from: number, to: number, nodes: number): void {
    this.measureTo(time - this.lag, count);
    this.stateTimes[from] += nodes * this.ageAt(time);
    this.stateTimes[to] -= nodes * this.ageAt(time);
  }

  /** The mean number of nodes in a state that now has `count`. */
  meanCount(state: number, count: number, time: number): number {
    return time === this.opening ? count : count + this.stateTimes[state] / (time - this.opening);
  }
}
