import type { Complex } from '../complex/complex.js';
import type { Clock, Model } from '../model/model.js';
import type { Stream } from '../random/stream.js';
import type { Sampler } from '../run/engine.js';
import { switching } from '../run/switching.js';
import type { Trajectory } from '../run/trajectory.js';
import { BlindSource } from './blind.js';
import { blindCrossover, type ChangeSource } from './source.js';
import { TrackedSource } from './tracked.js';

/** How a clock runs a source: until then, or until the count is at most `floor` or above `ceiling`. */
export type Drive = (source: ChangeSource, stream: Stream, until: number, floor: number, ceiling: number) => void;

/** Any model on a complex, by the cheaper of the two sources. `forced` overrules the count at which they change over. */
export function generalSampler(
  model: Model<Complex>,
  trajectory: Trajectory,
  clock: Clock,
  drive: Drive,
  forced?: number,
): Sampler {
  const usual = blindCrossover(model, clock);
  return switching(
    trajectory,
    { crossover: usual === Infinity ? usual : (forced ?? usual), tells: 'all' },
    () => {
      const source = new TrackedSource(model, trajectory, clock);
      return {
        load: () => source.load(),
        advance: (stream, until, ceiling) => drive(source, stream, until, 0, ceiling),
      };
    },
    () => {
      const source = new BlindSource(model, trajectory, clock);
      return { advance: (stream, until, floor) => drive(source, stream, until, floor, Infinity) };
    },
  );
}
