/**
 * The sparse method: only infected nodes propose, after Cota & Ferreira's optimised Gillespie algorithm (2017).
 *
 * An infected node proposes its recovery at rate μ, and each of its ω-simplices at rate β_ω/ω. A simplex that exposes
 * a member has exactly ω infected ones, so it fires at β_ω: exact. Nodes are binned by their total rate, rounded up to
 * μ times a power of two. A proposal costs O(1), and at most half are lost to the rounding, however large a hub is.
 * It serves SIR too: a proposal at an immune member is void.
 */
import type { Complex } from '../complex/complex.js';
import { IntegerList } from '../complex/rows.js';
import { exposedMember, type Model } from '../model/model.js';
import { type IndexedInfection, indexedInfections } from '../run/neighbourhood.js';
import type { LocalMethod } from '../run/switching.js';
import { RECOVERY, type Trajectory } from '../run/trajectory.js';
import { exponential } from '../random/exponential.js';
import type { Stream } from '../random/stream.js';

export class SparseMethod implements LocalMethod {
  private readonly families: readonly IndexedInfection[];
  /** The rate at which a node proposes one simplex of each family, in `unit`s. */
  private readonly shares: readonly number[];
  private readonly unit: number;
  /** The rate of recovery in `unit`s: 1, or 0 if there is none. */
  private readonly recovery: number;
  /** Bin j holds infected nodes whose total rate is at most 2^j `unit`s. */
  private readonly bins: IntegerList[] = [];
  /** The sum of those bounds: a whole number, so it gathers no rounding error. */
  private bound = 0;

  constructor(
    model: Model<Complex>,
    private readonly trajectory: Trajectory,
  ) {
    this.families = indexedInfections(model);
    this.unit = model.recovery.rate || (model.infections[0]?.rate ?? 1);
    this.recovery = model.recovery.rate / this.unit;
    this.shares = model.infections.map(({ order, rate }) => rate / order / this.unit);
  }

  load(): void {
    for (const bin of this.bins) bin.length = 0;
    this.bound = 0;
    for (const node of this.trajectory.infectedNodes()) this.enter(node);
  }

  advance(stream: Stream, until: number, ceiling: number): void {
    const { trajectory, bins, unit } = this;
    let { time } = trajectory;
    while (trajectory.count > 0 && trajectory.count <= ceiling) {
      time += exponential(stream) / (this.bound * unit);
      if (time > until) {
        trajectory.time = until;
        return;
      }
      // One uniform number picks the bin, the node in it, and a place within that node's bound.
      let point = stream.uniform() * this.bound;
      let bin = 0;
      let width = 1;
      for (; bin < bins.length - 1 && point >= bins[bin].length * width; bin++, width *= 2) {
        point -= bins[bin].length * width;
      }
      const index = (point / width) | 0;
      if (index >= bins[bin].length) continue;
      point -= index * width;
      if (point < this.recovery) {
        this.bound -= width;
        trajectory.flip(time, bins[bin].takeAt(index), RECOVERY);
      } else this.propose(time, bins[bin].items[index], point - this.recovery);
    }
  }

  private propose(time: number, node: number, point: number): void {
    const { families, shares, trajectory } = this;
    for (let f = 0; f < families.length; f++) {
      const { order, rows, starts, simplices } = families[f];
      const degree = starts[node + 1] - starts[node];
      const position = point / shares[f];
      if (position < degree) {
        const target = exposedMember(rows, order, simplices[starts[node] + (position | 0)], trajectory.infected);
        if (target < 0 || (trajectory.hasImmunity && trajectory.immune[target])) return;
        this.enter(target);
        return trajectory.flip(time, target, order);
      }
      point = Math.max(0, point - degree * shares[f]);
    }
  }

  private enter(node: number): void {
    const { families, shares, bins } = this;
    let rate = this.recovery;
    for (let f = 0; f < families.length; f++)
      rate += shares[f] * (families[f].starts[node + 1] - families[f].starts[node]);
    let bin = 0;
    let width = 1;
    for (; width < rate; width *= 2) bin++;
    while (bins.length <= bin) bins.push(new IntegerList());
    bins[bin].push(node);
    this.bound += width;
  }
}
