import type { Drive } from '../engine/general/methods.js';
import { IntegerList } from '../complex/rows.js';
import { poisson } from '../numerics/random/distributions.js';
import type { Trajectory } from '../engine/trajectory.js';

/** Marks a node that has no change in the step under way. It is above any order. */
const NONE = 2 ** 30;

/** Synchronous steps for any model: all proposals of a step see the old state, and their changes are made together. */
export function synchronously(trajectory: Trajectory): Drive {
  const pending = new IntegerList();
  const orders = new Int32Array(trajectory.infected.length).fill(NONE);
  /** A node that several groups infect in one step is credited to the lowest order among them. */
  function claim(node: number, order: number): void {
    if (orders[node] === NONE) pending.push(node);
    if (order < orders[node]) orders[node] = order;
  }
  return (source, stream, until, floor, ceiling) => {
    while (trajectory.time < until) {
      const rate = source.rate();
      for (let left = poisson(stream, rate); left > 0; left--) {
        const node = source.propose(stream);
        if (node >= 0) claim(node, source.order);
      }
      const likely = source.tryLikely?.(stream, claim) ?? 0;
      const time = (trajectory.time = rate + likely === 0 ? until : trajectory.time + 1);
      for (let i = 0; i < pending.length; i++) {
        const node = pending.items[i];
        trajectory.flip(time, node, orders[node]);
        source.changed(node);
        orders[node] = NONE;
      }
      pending.length = 0;
      if (trajectory.count <= floor || trajectory.count > ceiling) return;
    }
  };
}
