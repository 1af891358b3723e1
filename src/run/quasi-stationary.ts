/**
 * The quasi-stationary method of de Oliveira & Dickman (2005): a run that dies out goes on from one of its own earlier
 * configurations, and so samples the law of the process conditioned on survival.
 *
 * A configuration is stored four times per lifetime 1/μ, in place of a random older one; or less often where restarts
 * are rare, but still eight times for each. The store holds a quarter of those offered so far. While it is small it
 * forgets the start quickly, and its bias, of order 1/size, then vanishes as it grows.
 */
import type { Stream } from '../random/stream.js';
import type { Advance, Sampler } from './engine.js';
import type { Clock, Model } from '../model/model.js';
import type { Trajectory } from './trajectory.js';

const FEWEST_STORED = 16;
const OFFERS_PER_RESTART = 8;
const MOST_STORED_NODES = 2 ** 25;

/** The most node numbers that the store of one run can hold. */
export const storedNodesBound = (nodes: number): number => Math.max(MOST_STORED_NODES, FEWEST_STORED * nodes);

export function withRestarts(sampler: Sampler, model: Model, clock: Clock, trajectory: Trajectory): Sampler {
  const quarterLife = 0.25 / model.recovery.rate;
  const interval = clock === 'discrete' ? Math.ceil(quarterLife) : quarterLife;
  const tracked = trajectory.infected.length;
  const mostStored = MOST_STORED_NODES / Math.max(1, tracked);

  return (stream: Stream): Advance => {
    const stored = [trajectory.state()];
    let advance = sampler(stream);
    let [due, offers, restarts] = [interval, 0, 0];
    return (until) => {
      while (trajectory.time < until) {
        advance(Math.min(until, due));
        if (trajectory.count === 0) {
          const { infected, immune } = stored[stream.below(stored.length)];
          trajectory.protect(immune);
          trajectory.place(infected, stream);
          advance = sampler(stream);
          restarts++;
        }
        if (trajectory.time < due) continue;
        const capacity = Math.max(FEWEST_STORED, Math.min(++offers / 4, mostStored));
        stored[stored.length < capacity ? stored.length : stream.below(stored.length)] = trajectory.state();
        due += interval * Math.ceil(due / interval / OFFERS_PER_RESTART / (restarts + FEWEST_STORED));
      }
    };
  };
}
