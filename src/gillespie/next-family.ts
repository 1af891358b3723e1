/** The next-reaction method on the complete complex, where a channel is a whole family of reactions. */
import { type Model, pressureIn } from '../model/model.js';
import type { Sampler } from '../engine/engine.js';
import { Roster } from '../engine/roster.js';
import type { Trajectory } from '../engine/trajectory.js';
import { EventQueue, firingInOrder } from './event-queue.js';
import type { WholeSampler } from '../engine/select.js';
import { EVERY_WELL_MIXED } from '../engine/support.js';

/** The last two channels are recovery and waning. */
function onCount({ structure, infections, recovery, rule, immunity }: Model, trajectory: Trajectory): Sampler {
  const { nodes } = structure;
  const queue = new EventQueue(infections.length + 2);
  return (stream) => {
    queue.restart(stream, trajectory.time);
    const roster = new Roster(trajectory, stream);
    function reschedule(): void {
      const { count, immuneCount } = trajectory;
      for (let f = 0; f < infections.length; f++)
        queue.setRate(f, pressureIn(nodes, count, infections[f], rule) * (nodes - count - immuneCount));
      queue.setRate(infections.length, recovery.rate * count);
      if (immunity) queue.setRate(infections.length + 1, immunity.waning * immuneCount);
    }
    reschedule();
    return firingInOrder(queue, trajectory, (channel) => {
      if (channel < infections.length) roster.infect(queue.now, 1, infections[channel].order);
      else if (channel === infections.length) roster.recover(queue.now, 1);
      else roster.wane(queue.now, 1);
      reschedule();
    });
  };
}

export const nextFamily: WholeSampler = {
  name: 'next-family',
  doi: '10.1021/jp993732q',
  bestWhen: 'a second opinion is wanted on a well-mixed system',
  complexity: 'O(D) for an event',
  supports: EVERY_WELL_MIXED,
  scope: 'whole',
  make: onCount,
};
