/**
 * The onset on a complex that changes, in the quenched theory (Valdano, Ferreri, Poletto & Colizza 2015). While few nodes are infected their
 * chances obey linear equations, and each epoch multiplies them by its propagator. A seed grows if the product over one period has
 * an eigenvalue above 1.
 */
import type { Complex, Lists, Timeline } from '../complex/complex.js';
import { tooLarge } from '../complex/errors.js';
import { flatGroupsOf } from '../complex/flat.js';
import { IntegerList } from '../complex/rows.js';
import { epochCount, periodOf, snapshotsOf } from '../complex/temporal/timeline.js';
import { fail } from '../model/errors.js';
import type { Clock } from '../model/reactions.js';
import type { Work } from '../numerics/work.js';

/** The growth rate is taken as found once it moves by less than this share of μ, in a stretch of three lifetimes. */
const TOLERANCE = 1e-8;
const MOST_STRETCHES = 3000;
const LARGEST = 1e100;

export class Propagator {
  /** Whether the last growth rate came to rest. */
  isSettled = true;
  private readonly timeline: Timeline;
  private readonly snapshots: Lists;
  private readonly groups: Lists;
  private readonly weights: Float64Array | undefined;
  private readonly chances: Float64Array;
  private readonly term: Float64Array;
  private readonly next: Float64Array;
  /** The nodes of the epoch at hand. All others only recover, which is left out until the end. */
  private readonly busy = new IntegerList();
  private logScale = 0;

  constructor(
    complex: Complex,
    private readonly mu: number,
    private readonly clock: Clock,
  ) {
    this.timeline = complex.timeline as Timeline;
    this.snapshots =
      snapshotsOf(this.timeline) ??
      fail(tooLarge('the windows hold too many groups for this theory; lengthen `contactWindow`'));
    this.groups = flatGroupsOf(complex);
    this.weights = flatGroupsOf(complex).weights;
    [this.chances, this.term, this.next] = [1, 0, 0].map((value) => new Float64Array(complex.nodes).fill(value));
  }

  /** By the power method. `rates` has, by order, the rate at which one infected member infects each other one. */
  *growthRate(rates: readonly number[]): Work<number> {
    const { mu, chances, timeline } = this;
    const isDiscrete = this.clock === 'discrete';
    const decay = isDiscrete ? Math.log1p(-mu) : -mu;
    const relative = isDiscrete ? rates.map((rate) => rate / (1 - mu)) : rates;
    const periods = Math.ceil(3 / (mu * periodOf(timeline)));
    // The last answer is a good start, but no node may be lost to it.
    chances.forEach((chance, node) => (chances[node] = chance + 1e-6));
    this.rescale();
    for (let stretch = 0, before = NaN; ; stretch++) {
      this.logScale = 0;
      for (let period = 0; period < periods; period++)
        for (let epoch = 0; epoch < epochCount(timeline); epoch++) this.pass(epoch, relative);
      this.rescale();
      const growth = this.logScale / (periods * periodOf(timeline));
      this.isSettled = Math.abs(growth - before) < TOLERANCE * Math.max(mu, growth);
      if (this.isSettled || stretch === MOST_STRETCHES) return growth + decay;
      before = growth;
      yield;
    }
  }

  private rescale(): void {
    const { chances } = this;
    const total = chances.reduce((sum, chance) => sum + chance);
    for (let node = 0; node < chances.length; node++) chances[node] /= total;
    this.logScale += Math.log(total);
  }

  /** Adds to `next` what the groups of this epoch pass on from `from`. */
  private spread(epoch: number, rates: readonly number[], from: Float64Array | undefined, factor: number): void {
    const [{ starts, items }, { next, snapshots, busy }] = [this.groups, this];
    rates.forEach((rate, i) => {
      const list = epoch * this.timeline.shares.length + i;
      for (let entry = snapshots.starts[list]; rate > 0 && entry < snapshots.starts[list + 1]; entry++) {
        const first = starts[snapshots.items[entry]];
        const strength = factor * rate * (this.weights?.[snapshots.items[entry]] ?? 1);
        if (strength === 0) continue;
        let total = 0;
        for (let at = first; at <= first + i + 1; at++) total += from ? from[items[at]] : 1;
        for (let at = first; at <= first + i + 1; at++) {
          if (!from && next[items[at]] === 0) busy.push(items[at]);
          next[items[at]] += strength * (total - (from ? from[items[at]] : 1));
        }
      }
    });
  }

  /** A step is 1 + A. In continuous time e^A is summed as its series, over times so short that it falls from the first term. */
  private pass(epoch: number, rates: readonly number[]): void {
    const { chances, term, next, busy } = this;
    const length = this.timeline.times[epoch + 1] - this.timeline.times[epoch];
    busy.length = 0;
    this.spread(epoch, rates, undefined, 1);
    const nodes = busy.view();
    let norm = 0;
    for (const node of nodes) [norm, next[node]] = [Math.max(norm, next[node]), 0];
    const pieces = this.clock === 'discrete' ? length : Math.ceil(length * norm);
    for (let piece = 0; piece < pieces && norm > 0; piece++) {
      for (const node of nodes) term[node] = chances[node];
      for (let power = 1, size = 1; size > 1e-12; size *= (norm * length) / pieces / ++power) {
        this.spread(epoch, rates, term, length / pieces / power);
        for (const node of nodes) {
          term[node] = next[node];
          chances[node] += term[node];
          next[node] = 0;
        }
        if (this.clock === 'discrete') break;
      }
      if (nodes.some((node) => chances[node] > LARGEST)) this.rescale();
    }
  }
}
