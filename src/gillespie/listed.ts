/**
 * The listed method: the sparse one, in the kernel, for a small complex whose degrees are not too unequal.
 *
 * Every infected node proposes at one rate, that of a node with the highest degrees. So the total rate follows from the
 * count, and all but the node itself can be drawn in batches. It serves any rule on links and triangles, and SIR.
 */
import type { Complex } from '../complex/complex.js';
import type { BandTable } from '../engine/kernel/bands.js';
import { AREA, BATCH, CLOCK, SQUARE, STATE } from '../engine/kernel/layout.js';
import { type Columns, columnsOf, loadNeighbours, VOID } from '../engine/kernel/embedded-complex.js';
import { RunKernel } from '../engine/kernel/run-kernel.js';
import { listedTable } from '../engine/kernel/transitions.js';
import type { Model } from '../model/model.js';
import type { Stream } from '../numerics/random/stream.js';
import type { LocalMethod } from '../engine/switching.js';
import type { Trajectory } from '../engine/trajectory.js';

/** Most runs from a few nodes soon die out, so the batches start small. */
const FIRST_BATCH = 16;

export interface Listing {
  readonly columns: Columns;
  /** Its rate is that of one infected node. */
  readonly table: BandTable;
}

/** Nothing if the method does not serve this model. */
export function listingOf(model: Model<Complex>): Listing | undefined {
  const { structure, infections, immunity, recovery } = model;
  const serves =
    !structure.weights && !immunity?.waning && recovery.rate > 0 && infections.every(({ order }) => order <= 2);
  const columns = serves ? columnsOf(structure) : undefined;
  return columns && { columns, table: listedTable(model, columns) };
}

export class ListedMethod implements LocalMethod {
  constructor(
    private readonly complex: Complex,
    private readonly trajectory: Trajectory,
    private readonly listing: Listing,
  ) {}

  load(): void {}

  advance(stream: Stream, until: number, ceiling: number): void {
    const { complex, trajectory } = this;
    const { columns, table } = this.listing;
    const kernel = new RunKernel(complex, table, trajectory, stream);
    const { instance, routines, isLogged } = kernel;
    const { reals } = instance;
    const width = 4 * columns.firsts[3];
    const most = Math.min(ceiling, complex.nodes) | 0;
    loadNeighbours(instance, complex, columns);
    instance.bytes[STATE + complex.nodes] = VOID;
    routines.listInfected(kernel.stateBytes, width);
    trajectory.measureTo(trajectory.time);
    reals[CLOCK / 8] = trajectory.time;
    reals[AREA / 8] = reals[SQUARE / 8] = 0;
    for (let size = FIRST_BATCH; ; size = Math.min(BATCH, 2 * size)) {
      const due = trajectory.count * table.rate * (until - reals[CLOCK / 8]);
      routines.advanceListed(Math.min(size, 8 + due) | 0, width, 1 / table.rate, until, most, isLogged);
      if (!kernel.report() || trajectory.count > most || reals[CLOCK / 8] === until) break;
    }
    trajectory.time = reals[CLOCK / 8];
    if (isLogged) return;
    kernel.unload();
    if (trajectory.measuring) trajectory.addAreas(trajectory.time, reals[AREA / 8], reals[SQUARE / 8]);
  }
}
