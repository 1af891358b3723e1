/**
 * Keeps every channel's present rate, and proposes by composition and rejection (Slepoy, Thompson & Plimpton 2008): the
 * channels stand in bins whose bounds are powers of two, so that at least half of the proposals count. A change costs
 * O(1) for each group of the node, since a group's rate follows from two counts and not from its members.
 */
import type { Complex } from '../../complex/complex.js';
import type { Lists } from '../../complex/flat.js';
import { IntegerList } from '../../complex/rows.js';
import { GroupRates } from '../../model/group-rates.js';
import type { Clock, Model } from '../../model/model.js';
import { hazardOf } from '../../numerics/random/exponential.js';
import type { Stream } from '../../numerics/random/stream.js';
import { RECOVERY, type Trajectory, WANING } from '../trajectory.js';
import { HIGHEST_PROPOSED_CHANCE } from '../support.js';
import type { ChangeSource } from './source.js';

/** A rate's bin is the exponent of its double, plus 1. These two have no bound. */
const [INACTIVE, LIKELY] = [0, 2048];
const BOUNDS = new Float64Array(LIKELY).map((_, bin) => 2 ** (bin - 1023));
const real = new Float64Array(1);
const [bits, HIGH_WORD] = [new Int32Array(real.buffer), new Uint8Array(Uint16Array.of(1).buffer)[0]];

/** Rates below this share of μ have one bin, so that tiny weights add no bins to look through. */
const FAINTEST = 2 ** -24;

function binOf(rate: number): number {
  real[0] = rate;
  return (bits[HIGH_WORD] >> 20) + 1;
}

export class CompositionRejectionSource implements ChangeSource {
  order = 0;
  private readonly rates: GroupRates;
  private readonly ofNodes: Lists;
  private readonly isDiscrete: boolean;
  /** Each node's state as last heard: 0 susceptible, 1 infected, 2 immune; and the rate of leaving each by itself. */
  private readonly states: Uint8Array;
  private readonly own: Float64Array;
  /** Four numbers for each channel, the groups first: its infected members, its immune ones, its bin, and its place there. */
  private readonly channels: Int32Array;
  private readonly bins: (IntegerList | undefined)[] = new Array<undefined>(LIKELY + 1).fill(undefined);
  private readonly sizes = new Int32Array(LIKELY + 1);
  private readonly faintest: number;
  /** No bin outside these is in use. */
  private lowest = LIKELY;
  private highest = 0;
  private total = 0;

  constructor(
    model: Model<Complex>,
    private readonly trajectory: Trajectory,
    clock: Clock,
  ) {
    const { structure, recovery, immunity } = model;
    this.rates = new GroupRates(model);
    this.ofNodes = this.rates.groups.ofNodes();
    this.isDiscrete = clock === 'discrete';
    this.states = new Uint8Array(structure.nodes);
    this.own = Float64Array.of(0, recovery.rate, immunity?.waning ?? 0);
    this.channels = new Int32Array(4 * (this.rates.groups.count + structure.nodes));
    this.faintest = binOf(FAINTEST * recovery.rate);
  }

  load(): void {
    for (let node = 0; node < this.states.length; node++)
      if (this.stateOf(node) !== this.states[node]) this.changed(node);
  }

  changed(node: number): void {
    const { channels, states } = this;
    const { starts, items } = this.ofNodes;
    const state = this.stateOf(node);
    const sicker = (state & 1) - (states[node] & 1);
    const safer = (state >> 1) - (states[node] >> 1);
    states[node] = state;
    this.file(this.rates.groups.count + node);
    for (let at = starts[node], end = starts[node + 1]; at < end; at++) {
      channels[4 * items[at]] += sicker;
      channels[4 * items[at] + 1] += safer;
      this.file(items[at]);
    }
  }

  rate(): number {
    const { sizes } = this;
    while (this.highest >= this.lowest && sizes[this.highest] === 0) this.highest--;
    while (this.lowest < this.highest && sizes[this.lowest] === 0) this.lowest++;
    let total = 0;
    for (let bin = this.highest; bin >= this.lowest; bin--) total += sizes[bin] * BOUNDS[bin];
    return (this.total = total);
  }

  propose(stream: Stream): number {
    const { sizes } = this;
    // The partial sums repeat those of `rate`, so the point always falls in a bin that has channels.
    const point = stream.uniform() * this.total;
    let bin = this.highest;
    for (let reached = 0; point > (reached += sizes[bin] * BOUNDS[bin]);) bin--;
    const channel = (this.bins[bin] as IntegerList).items[stream.below(sizes[bin])];
    const chance = this.chanceIn(channel);
    const rate = this.trialsOf(channel) * (this.isDiscrete ? hazardOf(chance) : chance);
    if (stream.uniform() * BOUNDS[bin] >= rate) return -1;
    const { count, starts, items } = this.rates.groups;
    this.order = this.orderOf(channel);
    if (channel >= count) return channel - count;
    for (;;) {
      const member = items[starts[channel] + stream.below(this.order + 1)];
      if (this.states[member] === 0) return member;
    }
  }

  tryLikely(stream: Stream, visit: (node: number, order: number) => void): number {
    if (this.sizes[LIKELY] === 0) return 0;
    const { count, starts, items } = this.rates.groups;
    for (const channel of (this.bins[LIKELY] as IntegerList).view()) {
      const members = channel >= count ? [channel - count] : items.subarray(starts[channel], starts[channel + 1]);
      for (const node of members)
        if ((channel >= count || this.states[node] === 0) && stream.uniform() < this.chanceIn(channel))
          visit(node, this.orderOf(channel));
    }
    return this.sizes[LIKELY];
  }

  private stateOf(node: number): number {
    const { infected, immune } = this.trajectory;
    return immune.length > 0 ? infected[node] + 2 * immune[node] : infected[node];
  }

  private orderOf(channel: number): number {
    const { count, starts } = this.rates.groups;
    if (channel < count) return starts[channel + 1] - starts[channel] - 1;
    return this.states[channel - count] === 1 ? RECOVERY : WANING;
  }

  /** The nodes that a channel could change, and the rate or chance for each. */
  private trialsOf(channel: number): number {
    const { count, starts } = this.rates.groups;
    const { channels } = this;
    return channel < count
      ? starts[channel + 1] - starts[channel] - channels[4 * channel] - channels[4 * channel + 1]
      : 1;
  }

  private chanceIn(channel: number): number {
    const { count } = this.rates.groups;
    return channel < count
      ? this.rates.of(channel, this.channels[4 * channel])
      : this.own[this.states[channel - count]];
  }

  private file(channel: number): void {
    const { channels, bins, sizes } = this;
    const chance = this.chanceIn(channel);
    const trials = this.trialsOf(channel);
    let bin = INACTIVE;
    if (chance * trials > 0)
      bin =
        this.isDiscrete && chance > HIGHEST_PROPOSED_CHANCE
          ? LIKELY
          : Math.max(this.faintest, binOf(trials * (this.isDiscrete ? hazardOf(chance) : chance)));
    const before = channels[4 * channel + 2];
    if (bin === before) return;
    if (before !== INACTIVE) {
      const { items } = bins[before] as IntegerList;
      const last = items[((bins[before] as IntegerList).length = --sizes[before])];
      items[(channels[4 * last + 3] = channels[4 * channel + 3])] = last;
    }
    channels[4 * channel + 2] = bin;
    if (bin === INACTIVE) return;
    channels[4 * channel + 3] = sizes[bin]++;
    (bins[bin] ??= new IntegerList()).push(channel);
    if (bin < this.lowest) this.lowest = bin;
    if (bin > this.highest && bin !== LIKELY) this.highest = bin;
  }
}
