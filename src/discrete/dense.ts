/**
 * Synchronous steps through the dense kernel.
 *
 * A simplex or node hit by a Poisson number of uniform throws, with mean −ln(1 − p), is hit at least once with
 * probability p, independently of the others. A second hit changes nothing, so each has exactly one trial a step. A
 * throw costs O(1), for one run or for 128 lanes.
 */
import { type Complex, MAX_ORDER, simplexCount } from '../complex/complex.js';
import type { BandTable } from '../engine/kernel/bands.js';
import { Kernel } from '../engine/kernel/kernel.js';
import { BATCH, COUNT } from '../engine/kernel/layout.js';
import { maskTable } from '../engine/kernel/masks.js';
import { Reporter } from '../engine/kernel/reporter.js';
import { sharedPass, takeCensus } from '../engine/kernel/shared-pass.js';
import { type LaneListener, LANES_SUPPORT } from '../engine/lanes.js';
import type { GlobalSampler, SharedSampler } from '../engine/select.js';
import { INFECTED } from '../engine/support.js';
import type { GlobalMethod } from '../engine/switching.js';
import type { Trajectory } from '../engine/trajectory.js';
import type { Model } from '../model/model.js';
import { SUSCEPTIBLE } from '../model/reactions.js';
import { poisson } from '../numerics/random/distributions.js';
import { hazardOf } from '../numerics/random/exponential.js';
import type { Stream } from '../numerics/random/stream.js';

/** Takes the steps after `from`, up to `steps` of them. `commit` ends each one, and says whether to go on. A batch may span several steps. */
function takeSteps(
  kernel: Kernel,
  from: number,
  steps: number,
  stream: Stream,
  listener: LaneListener | undefined,
  commit: () => boolean,
): void {
  const { routines, wordBytes, stateBytes } = kernel;
  const { rate } = kernel.table;
  const reporter = listener && new Reporter(kernel, listener);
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
      routines.applySynchronously(wordBytes, used, used + size, stateBytes);
      reporter?.noteSynchronously(used, used + size);
      used += size;
      left -= size;
    }
    reporter?.tellSynchronously(from + step);
    if (!commit()) return;
  }
}

class DenseSteps implements GlobalMethod {
  private readonly table: BandTable;

  constructor(
    private readonly model: Model<Complex>,
    private readonly trajectory: Trajectory,
  ) {
    this.table = maskTable([model], [1], hazardOf);
  }

  advance(stream: Stream, until: number, floor: number): void {
    const { trajectory } = this;
    const { time, watched } = trajectory;
    const kernel = new Kernel(this.model.structure, this.table, trajectory.states, stream);
    let step = time;
    takeSteps(kernel, time, until - time, stream, watched ? trajectory.flip.bind(trajectory) : undefined, () => {
      const events = kernel.routines.commitRun(kernel.stateBytes);
      trajectory.transfer(
        ++step,
        SUSCEPTIBLE,
        INFECTED,
        kernel.instance.integers[COUNT / 4] - trajectory.count,
        watched ? 0 : events,
      );
      return trajectory.count > floor;
    });
    kernel.unload();
  }
}

const discreteLanes = sharedPass({
  intensity: hazardOf,
  round: Math.ceil,
  run(kernel, until, lanes, stream) {
    takeSteps(kernel, lanes.time, until - lanes.time, stream, lanes.listener, () => {
      kernel.routines.commitLanes(kernel.stateBytes);
      if (!lanes.measuring) return true;
      takeCensus(kernel, lanes);
      for (let lane = 0; lane < lanes.counts.length; lane++) {
        lanes.areas[lane] += lanes.counts[lane];
        lanes.areasOfSquare[lane] += lanes.counts[lane] ** 2;
      }
      return true;
    });
  },
});

/** Measured, in ns: a step, each node in it, and a throw. */
const COST = { step: 120, node: 0.024, throw: 4 };

export const denseSteps: GlobalSampler = {
  name: 'dense',
  doi: '10.1038/s41467-019-10431-6',
  bestWhen: 'many nodes are infected',
  complexity: 'O(1) for a proposal',
  supports: { features: ['complex'], highestOrder: MAX_ORDER },
  scope: 'global',
  cost: ({ structure, infections, recovery }) =>
    infections.reduce(
      (sum, { order, rate }) => sum + COST.throw * rate * simplexCount(structure, order),
      COST.step + structure.nodes * (COST.node + COST.throw * recovery.rate),
    ),
  make: (model, trajectory) => new DenseSteps(model, trajectory),
};

export const sharedSteps: SharedSampler = {
  name: 'shared',
  doi: '10.1038/s41467-019-10431-6',
  bestWhen: 'a sweep has many points',
  complexity: 'about one run for 128 points',
  supports: LANES_SUPPORT,
  scope: 'shared',
  make: discreteLanes,
};
