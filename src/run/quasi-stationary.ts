/**
 * The quasi-stationary method of de Oliveira & Dickman (2005): a run that dies out goes on from one of its own earlier
 * configurations, and so samples the law of the process conditioned on survival.
 *
 * A configuration is stored four times per lifetime 1/μ; or less often where restarts are rare, but still eight times for
 * each. The store forgets the start by restarts, and not by time: if it lost an endemic state during one collapse, before
 * any restart could go back there, the run would stay near ρ = 0 for good. Its memory grows with the restarts, so its
 * bias, of order 1/size, vanishes in a long run.
 */
import type { Stream } from '../random/stream.js';
import type { Advance, Sampler } from './engine.js';
import type { Clock, Model } from '../model/model.js';
import type { Trajectory } from './trajectory.js';

const FEWEST_STORED = 16;
const OFFERS_PER_RESTART = 8;
const MOST_STORED_NODES = 2 ** 25;

/** A configuration outlasts about this share of the restarts so far. */
const MEMORY = 1 / 6;
/** And at least 16 of them. A short run must forget its start sooner, and affords one for each 150 lifetimes. */
const leastMemory = (lifetimes: number): number => Math.max(1, Math.min(16, lifetimes / 150));

/** The most node numbers that the store of one run can hold. */
export const storedNodesBound = (nodes: number): number => Math.max(MOST_STORED_NODES, FEWEST_STORED * nodes);

export function withRestarts(
  sampler: Sampler,
  model: Model,
  clock: Clock,
  trajectory: Trajectory,
  tMax: number,
): Sampler {
  const quarterLife = 0.25 / model.recovery.rate;
  const interval = clock === 'discrete' ? Math.ceil(quarterLife) : quarterLife;
  const capacity = Math.max(FEWEST_STORED, MOST_STORED_NODES / Math.max(FEWEST_STORED, trajectory.infected.length));
  const remembered = leastMemory(tMax * model.recovery.rate);

  return (stream: Stream): Advance => {
    const stored = [trajectory.state()];
    let advance = sampler(stream);
    let [due, restarts, toForget] = [interval, 0, 0];

    function restart(): void {
      const { infected, immune } = stored[stream.below(stored.length)];
      trajectory.protect(immune);
      trajectory.place(infected, stream);
      advance = sampler(stream);
      for (toForget += stored.length / Math.max(remembered, MEMORY * ++restarts); toForget >= 1; toForget--) {
        if (stored.length <= FEWEST_STORED) continue;
        stored[stream.below(stored.length)] = stored[stored.length - 1];
        stored.pop();
      }
    }

    return (until) => {
      while (trajectory.time < until) {
        advance(Math.min(until, due));
        if (trajectory.count === 0) restart();
        if (trajectory.time < due) continue;
        stored[stored.length < capacity ? stored.length : stream.below(stored.length)] = trajectory.state();
        due += interval * Math.ceil(due / interval / OFFERS_PER_RESTART / (restarts + FEWEST_STORED));
      }
    };
  };
}
