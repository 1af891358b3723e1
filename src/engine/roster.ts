/**
 * Names for the nodes of a well-mixed run. The samplers hold only counts. If someone watches single nodes, each change
 * goes to a node picked uniformly from those that could make it, which by symmetry is exact.
 */
import { IntegerList } from '../complex/rows.js';
import type { Transition } from '../model/complete.js';
import { SUSCEPTIBLE } from '../model/reactions.js';
import type { Stream } from '../numerics/random/stream.js';
import type { Trajectory } from './trajectory.js';

export class Roster {
  /** The nodes of each state, with the latest arrivals last. */
  private readonly lists: readonly IntegerList[];

  constructor(
    private readonly trajectory: Trajectory,
    private readonly stream: Stream,
  ) {
    const { states, census } = trajectory;
    this.lists = states.length > 0 ? Array.from(census, () => new IntegerList()) : [];
    states.forEach((state, node) => this.lists[state].push(node));
  }

  /** So many nodes make this transition. The latest `spared` arrivals in its first state cannot be picked. */
  move(time: number, { from, to, order }: Transition, count: number, spared = 0): void {
    const { trajectory, lists } = this;
    if (lists.length === 0) {
      if (from === SUSCEPTIBLE) trajectory.reached += count;
      return trajectory.transfer(time, from, to, count);
    }
    for (let i = 0; i < count; i++) {
      const { items, length } = lists[from];
      const last = length - spared - 1;
      const lot = this.stream.below(last + 1);
      // Either end would do. These are the ends that give a seed the same nodes in every release.
      const place = from === SUSCEPTIBLE ? last - lot : lot;
      const node = items[place];
      items[place] = items[last];
      lists[from].takeAt(last);
      lists[to].push(node);
      trajectory.move(time, node, to, order);
    }
  }
}
