/** Which nodes a run has touched since it was placed. So a small outbreak on a large complex costs no look at all nodes. */

import { NO_ROWS } from '../complex/complex.js';
import { markedAmong, marked } from './marks.js';

/** Up to one change for every 2⁴ nodes, it is quicker to follow the changes than to look at all nodes. */
const NODES_PER_CHANGE = 16;
/** With a shorter trail the nodes are so few that it is always quicker to go through them all. */
const FEWEST_TRACED = 256;

/** Its methods are told the run's number of `events`, by which it knows whether it has heard of all. */
export class Trail {
  /** The nodes that were placed in each state. */
  readonly placed: Int32Array[];
  /** How often the state has been replaced. */
  placings = 0;
  /** The node of each change since then, while there is room, and how many those are. */
  readonly nodes: Int32Array;
  length = 0;
  private eventsWhenPlaced = 0;
  /** The nodes that the last placing cleared, if they were found without a search. */
  private replaced: readonly Int32Array[] | undefined;

  constructor(
    nodes: number,
    states: number,
    private readonly immunised: number | undefined,
  ) {
    this.nodes = new Int32Array(Math.floor(nodes / NODES_PER_CHANGE));
    this.placed = Array.from({ length: states }, () => NO_ROWS);
  }

  add(node: number): void {
    if (this.length < this.nodes.length) this.nodes[this.length++] = node;
  }

  /** The run counts its events from 0 again. */
  forgetEvents(events: number): void {
    this.eventsWhenPlaced -= events;
  }

  /** The nodes that were placed or have changed since, less the immune ones; or nothing, if some changes were not noted. */
  touched(events: number): Int32Array[] | undefined {
    const changes = events - this.eventsWhenPlaced;
    if (changes !== this.length || this.nodes.length < FEWEST_TRACED) return undefined;
    return [...this.placed.slice(0, this.immunised), this.nodes.slice(0, changes)];
  }

  /** The state is about to be replaced. `replaced` holds all the nodes that must be cleared, if they are known. */
  restart(events: number, replaced: readonly Int32Array[] | undefined): void {
    this.replaced = replaced;
    this.placings++;
    this.eventsWhenPlaced = events;
    this.length = 0;
  }

  /** For a sampler of two states that has a list of the nodes in one, which spares `nodesIn` its search. */
  takeList(state: number, nodes: Int32Array, events: number): void {
    this.restart(events, undefined);
    this.placed[state] = nodes;
  }

  /** For a sampler that last saw the nodes at this count of `placings`: lists that hold all that have changed since, if they are known. */
  changedSince(placings: number, events: number): Int32Array[] | undefined {
    const before = placings === this.placings ? [] : placings === this.placings - 1 && this.replaced;
    const touched = before && this.touched(events);
    return touched ? [...before, ...touched] : undefined;
  }

  /** The `count` nodes that `states` has in this state, which is not the first. */
  nodesIn(state: number, states: Uint8Array, count: number, events: number): Int32Array {
    const changes = events - this.eventsWhenPlaced;
    if (changes === 0 || state === this.immunised) return this.placed[state];
    return changes === this.length
      ? markedAmong(states, state, count, [this.placed[state], this.nodes.subarray(0, changes)])
      : marked(states, state, count);
  }
}
