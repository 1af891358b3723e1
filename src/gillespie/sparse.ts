/**
 * The sparse method: only infected nodes propose, after Cota & Ferreira's optimised Gillespie algorithm (2017).
 *
 * An infected node proposes its recovery at rate μ, and each of its ω-simplices at rate β_ω/ω. A simplex that exposes
 * a member has exactly ω infected ones, so it fires at β_ω: exact. Nodes are binned by their total rate, rounded up to
 * μ times a power of two. A proposal costs O(1), and at most half are lost to the rounding, however large a hub is.
 */
import { type Complex, MAX_ORDER, meanDegree } from '../complex/complex.js';
import { IntegerList } from '../complex/rows.js';
import { exposedMember } from '../engine/neighbourhood.js';
import type { LocalSampler } from '../engine/select.js';
import { INFECTED } from '../engine/support.js';
import type { LocalMethod } from '../engine/switching.js';
import type { Trajectory } from '../engine/trajectory.js';
import type { Model } from '../model/model.js';
import { RECOVERY } from '../model/reactions.js';
import { exponential } from '../numerics/random/exponential.js';
import type { Stream } from '../numerics/random/stream.js';
import { AHEAD, Lookahead, Memberships } from './memberships.js';

/** Nodes whose neighbours stay in a cache; and the count from which a batch is worth its spare room. */
const MOST_CACHED = 2 ** 15;
const FEWEST_FOR_BATCH = 2 * AHEAD;
const [BINS, WIDTHS, POINTS] = [new Int32Array(AHEAD), new Float64Array(AHEAD), new Float64Array(AHEAD)];

class SparseMethod implements LocalMethod {
  private readonly memberships: Memberships;
  private readonly ahead: Lookahead;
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
    this.unit = model.recovery.rate || (model.infections[0]?.rate ?? 1);
    this.recovery = model.recovery.rate / this.unit;
    this.memberships = new Memberships(model, this.unit);
    this.ahead = new Lookahead(this.memberships, trajectory);
  }

  load(): void {
    for (const bin of this.bins) bin.length = 0;
    this.bound = 0;
    for (const node of this.trajectory.nodesIn(INFECTED)) this.enter(node);
  }

  advance(stream: Stream, until: number, ceiling: number): void {
    const { trajectory, bins } = this;
    while (trajectory.count > 0 && trajectory.count <= ceiling && trajectory.time < until) {
      if (trajectory.count >= FEWEST_FOR_BATCH && trajectory.states.length > MOST_CACHED) {
        this.batch(stream, until);
        continue;
      }
      if (!this.wait(stream, this.bound, until)) return;
      // One uniform number picks the bin, the node in it, and a place within that node's bound.
      let point = stream.uniform() * this.bound;
      let bin = 0;
      let width = 1;
      for (; bin < bins.length - 1 && point >= bins[bin].length * width; bin++, width *= 2) {
        point -= bins[bin].length * width;
      }
      this.act(bin, width, point);
    }
  }

  /**
   * On a large complex each proposal would wait for four cache misses in turn. So the bins get some spare room, which
   * makes the next proposals independent of the state until a bin outgrows it, and their memory is fetched together.
   */
  private batch(stream: Stream, until: number): void {
    const { bins, ahead } = this;
    const room = bins.map(({ length }) => length + (length >> 6));
    const total = room.reduce((sum, places, bin) => sum + places * 2 ** bin, 0);
    for (let i = 0; i < AHEAD; i++) {
      let point = stream.uniform() * total;
      let bin = 0;
      let width = 1;
      for (; bin < room.length - 1 && point >= room[bin] * width; bin++, width *= 2) point -= room[bin] * width;
      const index = (point / width) | 0;
      BINS[i] = bin;
      WIDTHS[i] = width;
      POINTS[i] = point;
      if (index < bins[bin].length) ahead.add(bins[bin].items[index], point - index * width - this.recovery);
    }
    ahead.fetch();
    for (let i = 0; i < AHEAD && this.wait(stream, total, until); i++) {
      const grown = this.act(BINS[i], WIDTHS[i], POINTS[i]);
      if (grown >= 0 && !(bins[grown].length <= room[grown])) return;
    }
  }

  /** Moves on to the next proposal, and gives whether that comes in time. */
  private wait(stream: Stream, rate: number, until: number): boolean {
    const time = this.trajectory.time + exponential(stream) / (rate * this.unit);
    this.trajectory.time = Math.min(time, until);
    return time <= until;
  }

  /** Gives the bin that has gained a node, or −1. */
  private act(bin: number, width: number, point: number): number {
    const { trajectory, memberships } = this;
    const list = this.bins[bin];
    const index = (point / width) | 0;
    if (index >= list.length) return -1;
    point -= index * width;
    if (point < this.recovery) {
      this.bound -= width;
      trajectory.flip(trajectory.time, list.takeAt(index), RECOVERY);
      return -1;
    }
    const membership = memberships.find(list.items[index], point - this.recovery);
    if (membership < 0) return -1;
    const { order, rows, simplices } = memberships.families[memberships.family];
    const target = exposedMember(rows, order, simplices[membership], trajectory.states);
    if (target < 0) return -1;
    trajectory.flip(trajectory.time, target, order);
    return this.enter(target);
  }

  private enter(node: number): number {
    const { bins } = this;
    const rate = this.recovery + this.memberships.rateOf(node);
    let bin = 0;
    let width = 1;
    for (; width < rate; width *= 2) bin++;
    while (bins.length <= bin) bins.push(new IntegerList());
    bins[bin].push(node);
    this.bound += width;
    return bin;
  }
}

/** Measured, in ns. */
const PROPOSAL_COST = 60;

export const sparse: LocalSampler = {
  name: 'sparse',
  doi: '10.1016/j.cpc.2017.06.007',
  bestWhen: 'few nodes are infected, on a large complex or one with hubs',
  complexity: 'O(1) for a proposal',
  supports: { features: ['complex', 'third state', 'no recovery'], highestOrder: MAX_ORDER },
  scope: 'local',
  cost: ({ structure, infections, recovery }) =>
    PROPOSAL_COST *
    (recovery.rate +
      infections.reduce((sum, { order, rate }) => sum + (rate / order) * meanDegree(structure, order), 0)),
  make: (model, trajectory) => new SparseMethod(model, trajectory),
};
