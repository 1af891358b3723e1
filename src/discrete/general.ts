import { IntegerList } from '../complex/rows.js';
import type { Drive } from '../engine/general/methods.js';
import type { Trajectory } from '../engine/trajectory.js';
import type { Model } from '../model/model.js';
import { hasRivalReactions } from '../model/reactions.js';
import { poisson } from '../numerics/random/distributions.js';

/** Synchronous steps for any model: all proposals of a step see the old state, and their changes are made together. */
export function synchronously(trajectory: Trajectory, model: Model): Drive {
  const nodes = trajectory.states.length;
  const pending = new IntegerList();
  /** For each node in the step under way: its successes, and the change that it will make. */
  const [successes, orders, targets] = [new Int32Array(nodes), new Int32Array(nodes), new Uint8Array(nodes)];
  /** A trial can be proposed twice in a step. That matters only where a node chooses among its successes. */
  const succeeded = hasRivalReactions(model) ? new Set<number>() : undefined;

  return (source, stream, until, floor, ceiling) => {
    /** Without rivals all successes lead to one state, and the lowest order is credited. */
    function claim(node: number): void {
      const trial = source.channel * nodes + node;
      if (succeeded?.has(trial)) return;
      succeeded?.add(trial);
      const earlier = successes[node]++;
      if (earlier === 0) pending.push(node);
      else if (succeeded ? stream.below(earlier + 1) > 0 : source.order >= orders[node]) return;
      orders[node] = source.order;
      targets[node] = source.to;
    }
    while (trajectory.time < until) {
      const rate = source.rate();
      for (let left = poisson(stream, rate); left > 0; left--) {
        const node = source.propose(stream);
        if (node >= 0) claim(node);
      }
      const likely = source.tryLikely?.(stream, claim) ?? 0;
      trajectory.time = rate + likely === 0 ? until : trajectory.time + 1;
      for (let i = 0; i < pending.length; i++) {
        const node = pending.items[i];
        trajectory.move(trajectory.time, node, targets[node], orders[node]);
        source.changed(node);
        successes[node] = 0;
      }
      pending.length = 0;
      succeeded?.clear();
      if (trajectory.active <= floor || trajectory.active > ceiling) return;
    }
  };
}
