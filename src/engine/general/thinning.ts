/**
 * Proposes each channel at the highest rate that it can ever have, and looks at the state only then (thinning). A proposal
 * costs O(size of the group), whatever the degrees and the weights, and a change costs nothing more.
 */
import type { Complex } from '../../complex/complex.js';
import { GroupRates } from '../../model/group-rates.js';
import { type Clock, fastestOf, type Model } from '../../model/model.js';
import { AliasTable } from '../../numerics/random/alias.js';
import { hazardOf } from '../../numerics/random/exponential.js';
import type { Stream } from '../../numerics/random/stream.js';
import { RECOVERY, type Trajectory, WANING } from '../trajectory.js';
import { type ChangeSource, peakOf } from './source.js';

export class ThinningSource implements ChangeSource {
  order = 0;
  private readonly rates: GroupRates;
  private readonly channels: AliasTable;
  /** As the table of rates, over the bound of the group: the chance that a proposal goes to one given susceptible member. */
  private readonly shares: Float64Array;
  /** The chance that a proposal at a node counts, by whether the node is immune. */
  private readonly own: Float64Array;
  /** On the discrete clock, the most that a hazard exceeds its chance by, as a factor; else 0. */
  private readonly excess: number;

  constructor(
    model: Model<Complex>,
    private readonly trajectory: Trajectory,
    clock: Clock,
  ) {
    const { structure, infections, recovery, immunity } = model;
    const isDiscrete = clock === 'discrete';
    const { groups, table, offsets } = (this.rates = new GroupRates(model));
    const fastest = fastestOf(model);
    this.excess = isDiscrete ? hazardOf(fastest) / fastest : 0;
    const own = Float64Array.of(recovery.rate, immunity?.waning ?? 0).map((rate) =>
      isDiscrete ? hazardOf(rate) : rate,
    );
    const ownBound = Math.max(...own);
    this.own = own.map((rate) => rate / ownBound);

    const bounds = new Float64Array(offsets.length);
    this.shares = new Float64Array(table.length);
    for (const { order, rate } of infections) {
      const bound = (bounds[order + 1] = rate * peakOf(model, order) * (this.excess || 1));
      for (let at = offsets[order + 1], end = at + order; at <= end; at++) this.shares[at] = table[at] / bound || 0;
    }
    const weights = new Float64Array(groups.count + structure.nodes).fill(ownBound);
    for (let group = 0; group < groups.count; group++)
      weights[group] = bounds[groups.starts[group + 1] - groups.starts[group]] * (groups.weights?.[group] ?? 1);
    this.channels = new AliasTable(weights);
  }

  load(): void {}

  changed(): void {}

  rate(): number {
    return this.channels.total;
  }

  propose(stream: Stream): number {
    const channel = this.channels.draw(stream);
    const { count } = this.rates.groups;
    return channel < count ? this.inGroup(channel, stream) : this.atNode(channel - count, stream);
  }

  private atNode(node: number, stream: Stream): number {
    const { infected, immune } = this.trajectory;
    const isImmune = immune.length > 0 ? immune[node] : 0;
    if ((infected[node] | isImmune) === 0) return -1;
    this.order = isImmune ? WANING : RECOVERY;
    return this.own[isImmune] === 1 || stream.uniform() < this.own[isImmune] ? node : -1;
  }

  /** One uniform number picks a place among those not infected. It counts if the place exists, and its member is not immune. */
  private inGroup(group: number, stream: Stream): number {
    const { infected, immune } = this.trajectory;
    const { starts, items } = this.rates.groups;
    let at = starts[group];
    const size = starts[group + 1] - at;
    let sick = 0;
    for (let j = 0; j < size; j++) sick += infected[items[at + j]];
    let share = this.shares[this.rates.offsets[size] + sick];
    if (share === 0) return -1;
    if (this.excess > 0) share *= this.excessOf(group, sick);
    const place = stream.uniform() / share;
    if (!(place < size - sick)) return -1;
    for (let left = place | 0; (left -= 1 - infected[items[at]]) >= 0;) at++;
    this.order = size - 1;
    return immune.length > 0 && immune[items[at]] ? -1 : items[at];
  }

  private excessOf(group: number, infected: number): number {
    const chance = this.rates.of(group, infected);
    return hazardOf(chance) / chance;
  }
}
