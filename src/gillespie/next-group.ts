/** The next-reaction method for any model on a complex. A channel is a group, or a node that changes by itself. */
import type { Complex } from '../complex/complex.js';
import { GroupRates } from '../model/group-rates.js';
import type { Model } from '../model/model.js';
import type { Sampler } from '../engine/engine.js';
import { RECOVERY, type Trajectory, WANING } from '../engine/trajectory.js';
import { Agenda, keeping } from './event-queue.js';

export function onGroups(model: Model<Complex>, trajectory: Trajectory): Sampler {
  const { structure, recovery, immunity } = model;
  const { infected, immune } = trajectory;
  const rates = new GroupRates(model);
  const { count: groups, starts, items: members } = rates.groups;
  const seats = rates.groups.ofNodes();
  const [sick, open] = [new Int32Array(groups), new Int32Array(groups)];
  const isOpen = (node: number): number => Number(!infected[node] && !(immunity && immune[node]));
  const ownRate = (node: number): number =>
    infected[node] ? recovery.rate : isOpen(node) ? 0 : (immunity?.waning ?? 0);

  function susceptibleOf(group: number, rank: number): number {
    let at = starts[group];
    while ((rank -= isOpen(members[at])) >= 0) at++;
    return members[at];
  }

  const agenda = new Agenda(groups + structure.nodes);
  return (stream) => {
    agenda.restart(stream, trajectory.time);
    const schedule = (group: number): void => agenda.setRate(group, open[group] * rates.of(group, sick[group]));
    for (let group = 0; group < groups; group++) {
      sick[group] = open[group] = 0;
      for (let at = starts[group]; at < starts[group + 1]; at++) {
        sick[group] += infected[members[at]];
        open[group] += isOpen(members[at]);
      }
      schedule(group);
    }
    for (let node = 0; node < structure.nodes; node++) agenda.setRate(groups + node, ownRate(node));

    return keeping(agenda, trajectory, (channel) => {
      const isGroup = channel < groups;
      const node = isGroup ? susceptibleOf(channel, stream.below(open[channel])) : channel - groups;
      const wasSick = infected[node];
      const wasOpen = isOpen(node);
      trajectory.flip(
        agenda.now,
        node,
        isGroup ? starts[channel + 1] - starts[channel] - 1 : wasSick ? RECOVERY : WANING,
      );
      agenda.setRate(groups + node, ownRate(node));
      const opened = isOpen(node) - wasOpen;
      for (let at = seats.starts[node]; at < seats.starts[node + 1]; at++) {
        sick[seats.items[at]] += infected[node] - wasSick;
        open[seats.items[at]] += opened;
        schedule(seats.items[at]);
      }
    });
  };
}
