/**
 * The next-reaction method of Gibson & Bruck (2000).
 *
 * Each channel holds the time at which it will fire, and the earliest fires. When a channel's rate changes, the wait
 * that remains is rescaled, which keeps it exponential at the new rate. An event costs O(degree + log N).
 * This engine shares no sampling code with `gillespie`, so each is a check on the other.
 */
import { infectsAsInPaper, isOnComplex, type Model, pressureIn } from '../model/model.js';
import type { Engine, Sampler } from '../engine/engine.js';
import { Roster } from '../engine/roster.js';
import type { Trajectory } from '../engine/trajectory.js';
import { Agenda, keeping } from './event-queue.js';
import { onGroups } from './next-group.js';
import { HIGHEST_LISTED, onNodes } from './next-node.js';

/** On the complete complex a channel is a whole family. The last two are recovery and waning. */
function onCount({ structure, infections, recovery, rule, immunity }: Model, trajectory: Trajectory): Sampler {
  const { nodes } = structure;
  const agenda = new Agenda(infections.length + 2);
  return (stream) => {
    agenda.restart(stream, trajectory.time);
    const roster = new Roster(trajectory, stream);
    function reschedule(): void {
      const { count, immuneCount } = trajectory;
      for (let f = 0; f < infections.length; f++)
        agenda.setRate(f, pressureIn(nodes, count, infections[f], rule) * (nodes - count - immuneCount));
      agenda.setRate(infections.length, recovery.rate * count);
      if (immunity) agenda.setRate(infections.length + 1, immunity.waning * immuneCount);
    }
    reschedule();
    return keeping(agenda, trajectory, (channel) => {
      if (channel < infections.length) roster.infect(agenda.now, 1, infections[channel].order);
      else if (channel === infections.length) roster.recover(agenda.now, 1);
      else roster.wane(agenda.now, 1);
      reschedule();
    });
  };
}

/** Exact continuous time, by a second and independent method. */
export const nextReaction: Engine = {
  name: 'next-reaction',
  clock: 'continuous',
  prepare(model, trajectory) {
    if (!isOnComplex(model)) return onCount(model, trajectory);
    const isPapers = infectsAsInPaper(model, model.structure) && !model.immunity;
    return (isPapers && model.infections.every(({ order }) => order <= HIGHEST_LISTED) ? onNodes : onGroups)(
      model,
      trajectory,
    );
  },
};
