/**
 * The dense method: propose every reaction at its constant rate, and apply those that are enabled (thinning).
 *
 * It is exact because the proposals are a Poisson process that does not depend on the state. Their number in an
 * interval is Poisson, and the gaps between them are unit exponentials scaled to fill it. So no time is drawn unless
 * the window is open or someone listens. A proposal costs O(1), whatever the degrees, for one run or for 32 lanes.
 */
import type { Complex } from '../complex/complex.js';
import { type BandTable, bandTable } from '../kernel/bands.js';
import { Kernel } from '../kernel/kernel.js';
import { BATCH } from '../kernel/layout.js';
import { sharedPass } from '../kernel/shared-pass.js';
import type { Model } from '../model/model.js';
import type { GlobalMethod } from '../run/switching.js';
import type { Trajectory } from '../run/trajectory.js';
import { gamma, poisson } from '../random/distributions.js';
import type { Stream } from '../random/stream.js';

export class DenseMethod implements GlobalMethod {
  private readonly table: BandTable;

  constructor(
    private readonly model: Model<Complex>,
    private readonly trajectory: Trajectory,
    /** About how many proposals one call makes. */
    private readonly stretch: number,
  ) {
    this.table = bandTable([model], 1, Number);
  }

  advance(stream: Stream, latest: number): void {
    const { trajectory } = this;
    const { measuring, time } = trajectory;
    const until = Math.min(latest, time + this.stretch / this.table.rate);
    const kernel = new Kernel(this.model.structure, this.table, trajectory.infected, stream, trajectory.laneListener);
    const isTimed = measuring || !!kernel.reporter;
    if (isTimed) kernel.startMeasuring([trajectory.count]);
    trajectory.measureTo(time);

    const total = poisson(stream, this.table.rate * (until - time));
    let done = 0;
    let clock = 0;
    while (done < total && trajectory.count > 0) {
      let size = Math.min(BATCH, total - done) | 0;
      kernel.propose(size);
      const tally = kernel.routines.applyInTurn(1, size);
      trajectory.events += tally & 0xffff;
      trajectory.count += (tally & 0xffff) - 2 * (tally >> 16);
      if (trajectory.count === 0) size = kernel.lastChange(size);
      if (isTimed) clock = kernel.routines.integrate(size, clock);
      kernel.reporter?.noteInTurn(size);
      done += size;
    }
    kernel.unload();
    trajectory.time = until;
    if (!isTimed && trajectory.count > 0) return;

    if (!isTimed) clock = gamma(stream, done);
    const end = clock + gamma(stream, total + 1 - done);
    const scale = (until - time) / end;
    if (trajectory.count === 0) trajectory.time = time + clock * scale;
    kernel.reporter?.tellInTurn(time, scale);
    if (!measuring) return;
    const [area, areaOfSquare] = kernel.integrals(0, end);
    trajectory.addAreas(trajectory.time, area * scale, areaOfSquare * scale);
  }
}

export const continuousLanes = sharedPass({
  intensity: Number,
  round: Number,
  run(kernel, rate, duration, lanes, stream) {
    const isTimed = lanes.measuring || !!kernel.reporter;
    if (isTimed) kernel.startMeasuring(lanes.counts);
    let clock = 0;
    for (let left = rate > 0 ? poisson(stream, rate * duration) : 0; left > 0; left -= BATCH) {
      const size = Math.min(BATCH, left) | 0;
      kernel.propose(size);
      kernel.routines.applyInTurn(4, size);
      if (isTimed) clock = kernel.routines.integrate(size, clock);
      kernel.reporter?.noteInTurn(size);
    }
    if (!isTimed) return;
    const end = clock + gamma(stream, 1);
    kernel.reporter?.tellInTurn(lanes.time, duration / end);
    if (!lanes.measuring) return;
    lanes.counts.forEach((_, lane) => {
      const [area, areaOfSquare] = kernel.integrals(lane, end);
      lanes.areas[lane] += (area * duration) / end;
      lanes.areasOfSquare[lane] += (areaOfSquare * duration) / end;
    });
  },
});
