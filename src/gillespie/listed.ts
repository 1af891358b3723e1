/**
 * The listed method: the sparse one with no branch to mispredict, for the presets on a small complex of links and triangles.
 *
 * The simplices of a node are cut into blocks of one size, and every block of an infected node proposes at one rate. So the total
 * rate follows from their number, and all but the block itself can be drawn in batches.
 */
import type { Complex } from '../complex/complex.js';
import type { BandTable } from '../engine/kernel/bands.js';
import { type Columns, columnsOf, loadNeighbours, VOID } from '../engine/kernel/blocks.js';
import { AREA, BATCH, CLOCK, LENGTH, LIST, SQUARE, STATE } from '../engine/kernel/layout.js';
import { RunKernel } from '../engine/kernel/run-kernel.js';
import { listedTable } from '../engine/kernel/transitions.js';
import { groupTrialsOf } from '../engine/kernel/trials.js';
import type { LocalSampler } from '../engine/select.js';
import { INFECTED } from '../engine/support.js';
import type { LocalMethod } from '../engine/switching.js';
import type { Trajectory } from '../engine/trajectory.js';
import type { Model } from '../model/model.js';
import type { Stream } from '../numerics/random/stream.js';

/** Most runs from a few nodes soon die out, so the batches start small. */
const FIRST_BATCH = 16;

/** The infected nodes, from the kernel's list. */
function firstBlocks(integers: Int32Array, count: number, nodes: number): Int32Array {
  const infected = new Int32Array(count);
  for (let at = LIST / 4, found = 0; found < count; at++) {
    infected[found] = integers[at];
    found += Number(integers[at] < nodes);
  }
  return infected;
}

class ListedMethod implements LocalMethod {
  /** Its rate is that of one block. */
  private readonly table: BandTable;

  constructor(
    private readonly model: Model<Complex>,
    private readonly trajectory: Trajectory,
    private readonly columns: Columns,
  ) {
    this.table = listedTable(model, columns);
  }

  load(): void {}

  advance(stream: Stream, until: number, ceiling: number): void {
    const { model, trajectory, columns, table } = this;
    const complex = model.structure;
    const kernel = new RunKernel(model, table, trajectory, stream);
    const { instance, routines, isLogged } = kernel;
    const { integers, reals } = instance;

    const width = 4 * columns.firsts[3];
    const most = Math.min(ceiling, complex.nodes) | 0;
    loadNeighbours(instance, complex, columns);
    instance.bytes[STATE + complex.nodes] = VOID;
    routines.listInfected(kernel.stateBytes);
    trajectory.measure();
    reals[CLOCK / 8] = trajectory.time;
    reals[AREA / 8] = reals[SQUARE / 8] = 0;
    for (let size = FIRST_BATCH; ; size = Math.min(BATCH, 2 * size)) {
      const due = integers[LENGTH / 4] * table.rate * (until - reals[CLOCK / 8]);
      routines.advanceListed(Math.min(size, 8 + due) | 0, width, 1 / table.rate, until, most, isLogged);
      if (!kernel.report() || trajectory.count > most || reals[CLOCK / 8] === until) break;
    }
    trajectory.time = reals[CLOCK / 8];
    kernel.unload();
    if (trajectory.isBrief && !trajectory.tracksStates)
      trajectory.trail.takeList(INFECTED, firstBlocks(integers, trajectory.count, complex.nodes), trajectory.events);
    if (!isLogged && trajectory.window.isOpen)
      trajectory.window.addAreas(trajectory.time, reals[AREA / 8], reals[SQUARE / 8]);
  }
}

/** Measured, in ns. */
const PROPOSAL_COST = 14;

export const listed: LocalSampler = {
  name: 'listed',
  doi: '10.1016/j.cpc.2017.06.007',
  bestWhen: 'few nodes are infected, on a small complex of links and triangles',
  complexity: 'O(1) for a proposal',
  supports: { features: ['complex', 'rule', 'third state'], highestOrder: 2 },
  scope: 'local',
  cost(model) {
    const columns = columnsOf(model.structure);
    if (!columns) return undefined;
    const { firsts, further } = columns;
    const rate = groupTrialsOf(model, 'continuous', 'driver').reduce(
      (sum, { order, peak }) => sum + peak * (firsts[order + 1] - firsts[order]),
      model.recovery.rate,
    );
    return (PROPOSAL_COST * rate * further[model.structure.nodes]) / model.structure.nodes;
  },
  make: (model, trajectory) => new ListedMethod(model, trajectory, columnsOf(model.structure) as Columns),
};
