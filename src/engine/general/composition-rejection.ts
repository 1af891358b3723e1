/**
 * Keeps every channel's present rate, and proposes by composition and rejection (Slepoy, Thompson & Plimpton 2008): the
 * channels stand in bins whose bounds are powers of two, so that at least half of the proposals count.
 */
import type { Complex } from '../../complex/complex.js';
import { IntegerList } from '../../complex/rows.js';
import type { Model } from '../../model/model.js';
import { type Clock, SUSCEPTIBLE } from '../../model/reactions.js';
import { hazardOf } from '../../numerics/random/exponential.js';
import type { Stream } from '../../numerics/random/stream.js';
import type { LocalSampler } from '../select.js';
import { EVERY_COMPLEX, HIGHEST_PROPOSED_CHANCE } from '../support.js';
import type { Trajectory } from '../trajectory.js';
import { costOfCountedEvent, CountedChannels } from './channels.js';
import type { Surroundings } from './surroundings.js';
import { successesGiven } from './trials.js';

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

/** The last two fields of a channel are its bin, and its place there. */
export class CompositionRejection extends CountedChannels {
  private readonly isDiscrete: boolean;
  private readonly bins: (IntegerList | undefined)[] = new Array<undefined>(LIKELY + 1).fill(undefined);
  private readonly sizes = new Int32Array(LIKELY + 1);
  private readonly faintest: number;
  /** No bin outside these is in use. */
  private lowest = LIKELY;
  private highest = 0;
  private total = 0;

  constructor(model: Model<Complex>, trajectory: Trajectory, clock: Clock) {
    super(model, trajectory);
    this.isDiscrete = clock === 'discrete';
    this.faintest = binOf(FAINTEST * model.recovery.rate);
    if (model.isInfectious[SUSCEPTIBLE] || model.spontaneous.some(({ from }) => from === SUSCEPTIBLE)) this.updateAll();
  }

  /** The channels of each bin are put in order, so that a run does not depend on those that came before it. */
  override load(): void {
    super.load();
    for (let bin = this.lowest; bin <= this.highest; bin++) this.tidy(bin);
    this.tidy(LIKELY);
  }

  private tidy(bin: number): void {
    if (this.sizes[bin] > 1)
      this.bins[bin]
        ?.view()
        .sort()
        .forEach((channel, place) => (this.fields[4 * channel + 3] = place));
  }

  get hasLikely(): boolean {
    return this.sizes[LIKELY] > 0;
  }

  protected get isIdle(): boolean {
    return this.rate() === 0 && !this.hasLikely;
  }

  /** Proposals per unit time, until the next change. */
  rate(): number {
    const { sizes } = this;
    while (this.highest >= this.lowest && sizes[this.highest] === 0) this.highest--;
    while (this.lowest < this.highest && sizes[this.lowest] === 0) this.lowest++;
    let total = 0;
    for (let bin = this.highest; bin >= this.lowest; bin--) total += sizes[bin] * BOUNDS[bin];
    return (this.total = total);
  }

  /** The node that would change, with the change described; or −1. */
  propose(stream: Stream): number {
    const { sizes } = this;
    // The partial sums repeat those of `rate`, so the point always falls in a bin that has channels.
    const point = stream.uniform() * this.total;
    let bin = this.highest;
    for (let reached = 0; point > (reached += sizes[bin] * BOUNDS[bin]);) bin--;
    const channel = (this.bins[bin] as IntegerList).items[stream.below(sizes[bin])];
    const chance = this.rateOf(channel);
    const rate = this.trialsOf(channel) * (this.isDiscrete ? hazardOf(chance) : chance);
    return stream.uniform() * BOUNDS[bin] < rate ? this.pickTarget(channel, stream) : -1;
  }

  /** In a step: tries the changes whose chance is too high to be proposed. */
  tryLikely(stream: Stream, succeed: (node: number, rank: number) => void): void {
    for (const channel of this.bins[LIKELY]?.view() ?? [])
      if (channel >= this.firstOfLaws)
        this.tryLaws(channel - this.firstOfLaws, stream, succeed, (trials) =>
          trials.filter(({ rate }) => stream.uniform() < rate),
        );
      else
        for (const node of this.targetsOf(channel)) {
          this.describe(channel, this.known[node]);
          const rank = stream.uniform() / this.rateOf(channel);
          if (rank < 1) succeed(node, rank);
        }
  }

  /** In a step: tells of the successes among the trials that a node has by the laws. */
  tryLaws(
    node: number,
    stream: Stream,
    succeed: (node: number, rank: number) => void,
    successesOf = successesGiven,
  ): void {
    for (const { to, order } of successesOf((this.surroundings as Surroundings).trialsOf(node), stream)) {
      [this.to, this.order] = [to, order];
      succeed(node, stream.uniform());
    }
  }

  protected update(channel: number, trials: number, chance: number): void {
    const { fields, bins, sizes } = this;
    let bin = INACTIVE;
    if (chance * trials > 0)
      bin =
        this.isDiscrete && chance > HIGHEST_PROPOSED_CHANCE
          ? LIKELY
          : Math.max(this.faintest, binOf(trials * (this.isDiscrete ? hazardOf(chance) : chance)));
    const before = fields[4 * channel + 2];
    if (bin === before) return;
    if (before !== INACTIVE) {
      const { items } = bins[before] as IntegerList;
      const last = items[((bins[before] as IntegerList).length = --sizes[before])];
      items[(fields[4 * last + 3] = fields[4 * channel + 3])] = last;
    }
    fields[4 * channel + 2] = bin;
    if (bin === INACTIVE) return;
    fields[4 * channel + 3] = sizes[bin]++;
    (bins[bin] ??= new IntegerList()).push(channel);
    if (bin < this.lowest) this.lowest = bin;
    if (bin > this.highest && bin !== LIKELY) this.highest = bin;
  }
}

/** All but `make`, which depends on the clock. It keeps a few numbers for every group, and so stays outside the kernel's 2 GB. */
export const compositionRejection: Omit<LocalSampler, 'make'> = {
  name: 'composition-rejection',
  doi: '10.1063/1.2919546',
  bestWhen: 'most proposals would fail, or a run can freeze',
  complexity: 'O(1) for each group of the node that changes',
  supports: EVERY_COMPLEX,
  scope: 'local',
  cost: (model) => (model.states.length - Number(!model.isRecurrent)) * model.recovery.rate * costOfCountedEvent(model),
};
