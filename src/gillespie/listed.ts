/**
 * The listed method: the sparse one, in the kernel, for a small complex whose degrees are not too unequal.
 *
 * Every infected node proposes at one rate, that of a node with the highest degrees. So the total rate follows from the
 * count, and all but the node itself can be drawn in batches.
 */
import type { Complex } from '../complex/complex.js';
import type { BandTable } from '../engine/kernel/bands.js';
import { type Columns, columnsOf, loadNeighbours, VOID } from '../engine/kernel/embedded-complex.js';
import { AREA, BATCH, CLOCK, SQUARE, STATE } from '../engine/kernel/layout.js';
import { RunKernel } from '../engine/kernel/run-kernel.js';
import { listedTable } from '../engine/kernel/transitions.js';
import type { LocalSampler } from '../engine/select.js';
import type { LocalMethod } from '../engine/switching.js';
import type { Trajectory } from '../engine/trajectory.js';
import type { Model } from '../model/model.js';
import type { Stream } from '../numerics/random/stream.js';

/** Most runs from a few nodes soon die out, so the batches start small. */
const FIRST_BATCH = 16;

class ListedMethod implements LocalMethod {
  /** Its rate is that of one infected node. */
  private readonly table: BandTable;
  private readonly complex: Complex;

  constructor(
    model: Model<Complex>,
    private readonly trajectory: Trajectory,
    private readonly columns: Columns,
  ) {
    this.complex = model.structure;
    this.table = listedTable(model, columns);
  }

  load(): void {}

  advance(stream: Stream, until: number, ceiling: number): void {
    const { complex, trajectory, columns, table } = this;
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

/** Measured, in ns. */
const PROPOSAL_COST = 14;

export const listed: LocalSampler = {
  name: 'listed',
  doi: '10.1016/j.cpc.2017.06.007',
  bestWhen: 'few nodes are infected, on a small complex with even degrees',
  complexity: 'O(1) for a proposal',
  supports: { features: ['complex', 'rule', 'third state'], highestOrder: 2 },
  scope: 'local',
  cost(model) {
    const columns = columnsOf(model.structure);
    return columns && PROPOSAL_COST * listedTable(model, columns).rate;
  },
  make: (model, trajectory) => new ListedMethod(model, trajectory, columnsOf(model.structure) as Columns),
};
