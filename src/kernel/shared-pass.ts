import type { Complex } from '../complex/complex.js';
import type { Advance } from '../run/engine.js';
import type { Lanes } from '../run/lanes.js';
import type { Model } from '../model/model.js';
import type { Stream } from '../random/stream.js';
import { bandTable } from './bands.js';
import { Kernel } from './kernel.js';

/** Proposals a node between two looks at which lanes are still alive, and the fewest worth a look. */
const PROPOSALS_PER_NODE = 32;
const FEWEST_PROPOSALS = 4096;

/** How a clock drives the kernel in 32 lanes. */
export interface LaneClock {
  readonly intensity: (rate: number) => number;
  /** Rounds a length of time up to one that the clock can run. */
  readonly round: (duration: number) => number;
  /** Runs a stretch, and adds to the lanes' integrals if the window is open. */
  readonly run: (kernel: Kernel, rate: number, duration: number, lanes: Lanes, stream: Stream) => void;
}

/** Runs the lanes stretch by stretch. Those that died out leave the table, and stop costing anything. */
export const sharedPass =
  (clock: LaneClock) =>
  (models: readonly Model<Complex>[], lanes: Lanes, stream: Stream): Advance => {
    const complex = models[0].structure;
    let live = lanes.live();
    let table = bandTable(models, live, clock.intensity);
    return (until) => {
      while (lanes.time < until && live !== 0) {
        const proposals = Math.max(FEWEST_PROPOSALS, PROPOSALS_PER_NODE * complex.nodes);
        const end = Math.min(until, lanes.time + clock.round(proposals / table.rate));
        const kernel = new Kernel(complex, table, lanes.words, stream, lanes.listener);
        clock.run(kernel, table.rate, end - lanes.time, lanes, stream);
        kernel.unload();
        kernel.routines.census(kernel.stateBytes);
        for (let lane = 0; lane < models.length; lane++) lanes.counts[lane] = kernel.count(lane);
        lanes.time = end;
        if (lanes.live() !== live) table = bandTable(models, (live = lanes.live()), clock.intensity);
      }
    };
  };
