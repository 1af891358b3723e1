/** The next-reaction method for any model on a complex. A channel is a group, or a node that changes by itself. */
import type { Complex } from '../complex/complex.js';
import { GroupRates } from '../model/group-rates.js';
import type { Model } from '../model/model.js';
import type { Sampler } from '../engine/engine.js';
import { RECOVERY, type Trajectory, WANING } from '../engine/trajectory.js';
import { EventQueue, firingInOrder } from './event-queue.js';
import type { WholeSampler } from '../engine/select.js';
import { EVERY_COMPLEX } from '../engine/support.js';

function onGroups(model: Model<Complex>, trajectory: Trajectory): Sampler {
  const { structure, recovery, immunity } = model;
  const { infected, immune } = trajectory;
  const rates = new GroupRates(model);
  const { count: groups, starts, items: members } = rates.groups;
  const memberships = rates.groups.ofNodes();
  const [sick, open] = [new Int32Array(groups), new Int32Array(groups)];
  const isOpen = (node: number): number => Number(!infected[node] && !(immunity && immune[node]));
  const ownRate = (node: number): number =>
    infected[node] ? recovery.rate : isOpen(node) ? 0 : (immunity?.waning ?? 0);

  function susceptibleOf(group: number, rank: number): number {
    let at = starts[group];
    while ((rank -= isOpen(members[at])) >= 0) at++;
    return members[at];
  }

  const queue = new EventQueue(groups + structure.nodes);
  return (stream) => {
    queue.restart(stream, trajectory.time);
    const schedule = (group: number): void => queue.setRate(group, open[group] * rates.of(group, sick[group]));
    for (let group = 0; group < groups; group++) {
      sick[group] = open[group] = 0;
      for (let at = starts[group]; at < starts[group + 1]; at++) {
        sick[group] += infected[members[at]];
        open[group] += isOpen(members[at]);
      }
      schedule(group);
    }
    for (let node = 0; node < structure.nodes; node++) queue.setRate(groups + node, ownRate(node));

    return firingInOrder(queue, trajectory, (channel) => {
      const isGroup = channel < groups;
      const node = isGroup ? susceptibleOf(channel, stream.below(open[channel])) : channel - groups;
      const wasSick = infected[node];
      const wasOpen = isOpen(node);
      trajectory.flip(
        queue.now,
        node,
        isGroup ? starts[channel + 1] - starts[channel] - 1 : wasSick ? RECOVERY : WANING,
      );
      queue.setRate(groups + node, ownRate(node));
      const opened = isOpen(node) - wasOpen;
      for (let at = memberships.starts[node]; at < memberships.starts[node + 1]; at++) {
        sick[memberships.items[at]] += infected[node] - wasSick;
        open[memberships.items[at]] += opened;
        schedule(memberships.items[at]);
      }
    });
  };
}

export const nextGroup: WholeSampler = {
  name: 'next-group',
  doi: '10.1021/jp993732q',
  bestWhen: 'a second opinion is wanted on any other model',
  complexity: 'O(degree × log N) for an event',
  supports: EVERY_COMPLEX,
  scope: 'whole',
  make: onGroups,
};
