/**
 * The next-reaction method of Gibson & Bruck (2000).
 *
 * Each channel holds the time at which it will fire, and the earliest fires. When a channel's rate changes, the wait
 * that remains is rescaled, which keeps it exponential at the new rate. In the paper's model a channel is a node, and an event
 * costs O(degree × log N). This engine shares no sampling code with `gillespie`, so each is a check on the other.
 */
import type { Complex } from '../complex/complex.js';
import type { Engine, Sampler } from '../run/engine.js';
import { exposedMember, infectsAsInPaper, isOnComplex, type Model, pressureIn } from '../model/model.js';
import { indexedInfections } from '../run/neighbourhood.js';
import { Roster } from '../run/roster.js';
import { RECOVERY, type Trajectory } from '../run/trajectory.js';
import type { Stream } from '../random/stream.js';
import { Agenda, keeping } from './agenda.js';
import { onGroups } from './next-group.js';

function onComplex(model: Model<Complex>, trajectory: Trajectory): Sampler {
  const { nodes } = model.structure;
  const { infected } = trajectory;
  const families = indexedInfections(model);
  /** For each family and susceptible node, the simplices that expose it. */
  const exposed = families.map(() => new Int32Array(nodes));

  function pressureOn(node: number): number {
    let pressure = 0;
    for (let f = 0; f < families.length; f++) pressure += families[f].rate * exposed[f][node];
    return pressure;
  }

  function infectingOrder(node: number, stream: Stream): number {
    const point = stream.uniform() * pressureOn(node);
    let f = 0;
    for (let reached = 0; point > (reached += families[f].rate * exposed[f][node]);) f++;
    return families[f].order;
  }

  /** Adds `change` to the exposures that this node, which is marked infected, helps to make. */
  function spread(node: number, change: number, agenda?: Agenda): void {
    for (let f = 0; f < families.length; f++) {
      const { order, rows, starts, simplices } = families[f];
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        const target = exposedMember(rows, order, simplices[at], infected);
        if (target >= 0) {
          exposed[f][target] += change;
          agenda?.setRate(target, pressureOn(target));
        }
      }
    }
  }

  function countExposures(node: number): void {
    for (let f = 0; f < families.length; f++) {
      const { order, rows, starts, simplices } = families[f];
      let count = 0;
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        if (exposedMember(rows, order, simplices[at], infected) >= 0) count++;
      }
      exposed[f][node] = count;
    }
  }

  return (stream) => {
    const agenda = new Agenda(nodes, stream, trajectory.time);
    const schedule = (node: number): void =>
      agenda.setRate(node, infected[node] ? model.recovery.rate : pressureOn(node));

    // Infecting the first nodes one by one counts each exposure once, when its last source arrives.
    const seeds = trajectory.infectedNodes();
    for (const counts of exposed) counts.fill(0);
    for (let i = 0; i < seeds.length; i++) infected[seeds[i]] = 0;
    for (let i = 0; i < seeds.length; i++) {
      infected[seeds[i]] = 1;
      spread(seeds[i], 1);
    }
    for (let node = 0; node < nodes; node++) schedule(node);

    return keeping(agenda, trajectory, (node) => {
      const time = agenda.now;
      if (infected[node]) {
        spread(node, -1, agenda);
        trajectory.flip(time, node, RECOVERY);
        countExposures(node);
      } else {
        trajectory.flip(time, node, infectingOrder(node, stream));
        spread(node, 1, agenda);
      }
      schedule(node);
    });
  };
}

/** On the complete complex a channel is a whole family. The last two are recovery and waning. */
function onCount({ structure, infections, recovery, rule, immunity }: Model, trajectory: Trajectory): Sampler {
  const { nodes } = structure;
  return (stream) => {
    const agenda = new Agenda(infections.length + 2, stream, trajectory.time);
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
    return (infectsAsInPaper(model, model.structure) && !model.immunity ? onComplex : onGroups)(model, trajectory);
  },
};
