/**
 * The dense method: propose every reaction at its constant rate, and apply those that are enabled (thinning).
 *
 * It is exact because the proposals are a Poisson process that does not depend on the state. Their number in an interval
 * is Poisson, so no time is drawn unless each change is asked for. A proposal costs O(1), whatever the degrees and the
 * weights, for one run or for 128 lanes.
 */
import { type Complex, MAX_ORDER } from '../complex/complex.js';
import { costOfGroups } from '../engine/general/methods.js';
import type { BandTable } from '../engine/kernel/bands.js';
import { isEmbedded } from '../engine/kernel/embedded-complex.js';
import {
  AREAS,
  BATCH,
  CHANGES,
  COUNTS,
  GAPS,
  HELD_COUNTS,
  HOLDING_TIMES,
  SINCE,
  SQUARES,
  TOTALS,
} from '../engine/kernel/layout.js';
import { Reporter } from '../engine/kernel/reporter.js';
import { RunKernel } from '../engine/kernel/run-kernel.js';
import { sharedPass } from '../engine/kernel/shared-pass.js';
import { denseTable } from '../engine/kernel/transitions.js';
import { LANES_SUPPORT } from '../engine/lanes.js';
import type { GlobalSampler, SharedSampler } from '../engine/select.js';
import type { GlobalMethod } from '../engine/switching.js';
import type { Trajectory } from '../engine/trajectory.js';
import type { Model } from '../model/model.js';
import { poisson } from '../numerics/random/distributions.js';
import type { Stream } from '../numerics/random/stream.js';
import { HoldingTimes } from './holding-times.js';

class DenseMethod implements GlobalMethod {
  private readonly table: BandTable;

  constructor(
    private readonly model: Model<Complex>,
    private readonly trajectory: Trajectory,
    /** About how many proposals one call makes. */
    private readonly stretch: number,
  ) {
    this.table = denseTable(model);
  }

  advance(stream: Stream, latest: number, floor: number): void {
    const { trajectory } = this;
    const until = Math.min(latest, trajectory.time + this.stretch / this.table.rate);
    const kernel = new RunKernel(this.model.structure, this.table, trajectory, stream);
    if (!kernel.isLogged) return this.withoutTimes(kernel, stream, until, floor);
    const reached = kernel.proposeInTime(trajectory.time, until, (size) => {
      kernel.routines.applyToRun(size, CHANGES);
      return kernel.report() && trajectory.count > floor;
    });
    if (trajectory.count > 0) trajectory.time = reached;
  }

  private withoutTimes(kernel: RunKernel, stream: Stream, until: number, floor: number): void {
    const { trajectory } = this;
    const { measuring } = trajectory;
    const holdingTimes = new HoldingTimes(stream);
    const { integers } = kernel.instance;
    // A batch moves the count by its size at most, so the gaps since they were last taken lie that near to these counts.
    let [low, high] = [trajectory.count, trajectory.count];
    function takeGaps(): void {
      for (let count = Math.max(0, low - BATCH); count <= high + BATCH; count++) {
        const place = GAPS / 4 + (count & (HELD_COUNTS - 1));
        holdingTimes.add(count, integers[place]);
        integers[place] = 0;
      }
      low = high = trajectory.count;
    }

    trajectory.measureTo(trajectory.time);
    const total = poisson(stream, this.table.rate * (until - trajectory.time));
    let done = 0;
    while (done < total && trajectory.count > floor) {
      const size = Math.min(BATCH, total - done) | 0;
      kernel.propose(size);
      done += kernel.routines.applyToRun(size, measuring ? HOLDING_TIMES : TOTALS);
      kernel.report();
      if (measuring && Math.max(high - trajectory.count, trajectory.count - low) >= HELD_COUNTS - 2 * BATCH) takeGaps();
      low = Math.min(low, trajectory.count);
      high = Math.max(high, trajectory.count);
    }
    kernel.unload();
    // To stop at the last proposal, because it is the last, would be to look ahead.
    const isCut = trajectory.count === 0 || (trajectory.count <= floor && done % BATCH === 0);
    if (measuring) takeGaps();
    holdingTimes.add(trajectory.count, (measuring ? 0 : done) + Number(!isCut));
    holdingTimes.close(trajectory, until, isCut ? total + 1 - done : 0);
  }
}

const continuousLanes = sharedPass({
  intensity: Number,
  round: Number,
  run(kernel, until, lanes, stream) {
    const { routines, wordBytes, instance, table } = kernel;
    const { measuring, listener, counts, time } = lanes;
    if (!measuring && !listener) {
      for (let left = poisson(stream, table.rate * (until - time)); left > 0; left -= BATCH) {
        const size = Math.min(BATCH, left) | 0;
        kernel.propose(size);
        routines.applyOneByOne(wordBytes, size);
      }
      return;
    }
    const reporter = listener && new Reporter(kernel, listener);
    instance.integers.set(counts, COUNTS / 4);
    instance.reals.fill(time, SINCE / 8, AREAS / 8).fill(0, AREAS / 8, SQUARES / 8 + counts.length);
    kernel.proposeInTime(time, until, (size) => {
      routines.applyOneByOne(wordBytes, size);
      if (measuring) routines.integrate(wordBytes, size);
      reporter?.tellOneByOne(size);
      return true;
    });
    for (let lane = 0; lane < counts.length && measuring; lane++) {
      routines.hold(lane, until);
      lanes.areas[lane] += instance.reals[AREAS / 8 + lane];
      lanes.areasOfSquare[lane] += instance.reals[SQUARES / 8 + lane];
    }
  },
});

/** Measured, in ns: a proposal if the complex is in the memory of the kernel, and if its rows must be fetched. */
const COST = { embedded: 4, fetched: 8 };

export const dense: GlobalSampler = {
  name: 'dense',
  doi: '10.1002/nav.3800260304',
  bestWhen: 'many nodes are infected',
  complexity: 'O(1) for a proposal, whatever the degrees',
  supports: { features: ['complex', 'weights', 'rule', 'third state', 'cycle of three'], highestOrder: MAX_ORDER },
  scope: 'global',
  cost(model) {
    const { structure, spontaneous } = model;
    const perNode = costOfGroups(
      model,
      () => 1,
      spontaneous.reduce((sum, { rate }) => sum + rate, 0),
    );
    return structure.nodes * perNode * (isEmbedded(structure) ? COST.embedded : COST.fetched);
  },
  make: (model, trajectory, { stretch = Math.max(2 ** 17, 2 * model.structure.nodes) }) =>
    new DenseMethod(model, trajectory, stretch),
};

export const sharedDense: SharedSampler = {
  name: 'shared',
  doi: '10.1002/nav.3800260304',
  bestWhen: 'a sweep has many points',
  complexity: 'about one run for 128 points',
  supports: LANES_SUPPORT,
  scope: 'shared',
  make: continuousLanes,
};
