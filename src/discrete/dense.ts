/**
 * Synchronous steps through the dense kernel.
 *
 * A simplex or node hit by a Poisson number of uniform throws, with mean −ln(1 − p), is hit at least once with
 * probability p, independently of the others. A second hit changes nothing, so each has exactly one trial a step. A
 * throw costs O(1), for one run or for 32 lanes.
 */
import type { Complex } from '../complex/complex.js';
import { type BandTable, bandTable } from '../kernel/bands.js';
import { Kernel } from '../kernel/kernel.js';
import { BATCH } from '../kernel/layout.js';
import { sharedPass } from '../kernel/shared-pass.js';
import type { Model } from '../model/model.js';
import type { GlobalMethod } from '../run/switching.js';
import type { Trajectory } from '../run/trajectory.js';
import { poisson } from '../random/distributions.js';
import { hazardOf } from '../random/exponential.js';
import type { Stream } from '../random/stream.js';

/** Takes the steps after `from`, up to `steps` of them. `commit` ends each one, and says whether to go on. A batch may span several steps. */
function takeSteps(
  kernel: Kernel,
  rate: number,
  from: number,
  steps: number,
  stream: Stream,
  commit: () => boolean,
): void {
  const { routines, wordBytes, stateBytes, reporter } = kernel;
  kernel.double();
  let used = 0;
  let drawn = 0;
  for (let step = 1; step <= steps; step++) {
    for (let left = poisson(stream, rate); left > 0;) {
      if (used === drawn) {
        kernel.propose((drawn = Math.min(BATCH, left + rate * (steps - step)) | 0));
        used = 0;
      }
      const size = Math.min(left, drawn - used) | 0;
      routines.applyTogether(wordBytes, used, used + size, stateBytes);
      reporter?.noteTogether(used, used + size);
      used += size;
      left -= size;
    }
    reporter?.tellTogether(from + step);
    if (!commit()) return;
  }
}

export class DenseSteps implements GlobalMethod {
  private readonly table: BandTable;

  constructor(
    private readonly model: Model<Complex>,
    private readonly trajectory: Trajectory,
  ) {
    this.table = bandTable([model], 1, hazardOf);
  }

  advance(stream: Stream, until: number, floor: number): void {
    const { trajectory } = this;
    const kernel = new Kernel(this.model.structure, this.table, trajectory.infected, stream, trajectory.laneListener);
    takeSteps(kernel, this.table.rate, trajectory.time, until - trajectory.time, stream, () => {
      const events = kernel.routines.commitRun(kernel.stateBytes);
      trajectory.shift(trajectory.time + 1, kernel.count(0) - trajectory.count, events);
      return trajectory.count > floor;
    });
    kernel.unload();
  }
}

export const discreteLanes = sharedPass({
  intensity: hazardOf,
  round: Math.ceil,
  run(kernel, rate, steps, lanes, stream) {
    takeSteps(kernel, rate, lanes.time, steps, stream, () => {
      kernel.routines.commitLanes(kernel.stateBytes);
      if (!lanes.measuring) return true;
      kernel.routines.census(kernel.stateBytes);
      for (let lane = 0; lane < lanes.counts.length; lane++) {
        lanes.areas[lane] += kernel.count(lane);
        lanes.areasOfSquare[lane] += kernel.count(lane) ** 2;
      }
      return true;
    });
  },
});
