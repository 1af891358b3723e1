/**
 * Groups are proposed at a bound on their rate, whatever the state of their members. The proposals then are a Poisson process
 * whose rate follows the complex alone, and the next comes when the integral of that has grown by an exponential number. That
 * is the temporal Gillespie algorithm (Vestergaard and Génois 2015), with a bound in place of the rate.
 */
import { type Complex, type Lists, meanStrength, simplexCount, type Timeline } from '../../complex/complex.js';
import { flatGroupsOf } from '../../complex/flat.js';
import { Redrawn } from '../../complex/temporal/redraw.js';
import { epochCount, periodOf, placeOf, snapshotsOf } from '../../complex/temporal/timeline.js';
import type { Model } from '../../model/model.js';
import type { Clock, Contagion } from '../../model/reactions.js';
import { factorOf } from '../../model/rule.js';
import { exponential, hazardOf } from '../../numerics/random/exponential.js';
import type { Stream } from '../../numerics/random/stream.js';

/** The groups of one order, under one contagion. */
export interface Family {
  readonly contagion: Contagion;
  readonly order: number;
  /** By the number of members that drive: the rate or the chance of one trial, and that as a hazard. */
  readonly chances: Float64Array;
  readonly hazards: Float64Array;
  /** A bound on the hazard of all trials of one group; and the share of that for each member that drives, or each that can change. */
  readonly bound: number;
  readonly boundOfEach: Readonly<Record<'drivers' | 'targets', number>>;
}

export const asHazard = (clock: Clock) => (clock === 'discrete' ? hazardOf : Number);

export function familiesOf({ contagions, structure }: Model<Complex>, clock: Clock): Family[] {
  const all = contagions.flatMap((contagion) =>
    contagion.infections.map(({ order, rate }): Family => {
      const own = contagion.drives[contagion.from];
      const chances = new Float64Array(order + 2).map((_, drivers) =>
        drivers > own && drivers - own <= order ? rate * factorOf(contagion.rule, order, drivers - own) : 0,
      );
      const hazards = chances.map((chance) => asHazard(clock)(chance));
      const mostTargets = (drivers: number): number => (own ? drivers : order + 1 - drivers);
      const totals = hazards.map((hazard, drivers) => hazard * (contagion.together ? 1 : mostTargets(drivers)));
      const boundOfEach = {
        drivers: Math.max(...totals.map((total, drivers) => total && total / drivers)),
        targets: Math.max(...hazards),
      };
      return { contagion, order, chances, hazards, bound: Math.max(...totals), boundOfEach };
    }),
  );
  return all.filter(({ bound, order }) => bound > 0 && meanStrength(structure, order) > 0);
}

export interface Meetings {
  /** The proposal at hand: its time, the number of its family, and where the members of its group begin in `members`. */
  readonly time: number;
  readonly family: number;
  readonly from: number;
  readonly members: Int32Array | Uint16Array;
  /** Forgets all proposals, and draws the time of the first after this time. */
  startAt(time: number, stream: Stream): void;
  /** Where `time` depends on the state: finds it, if it lies before this one, and else makes it infinite. */
  lookUpTo?(horizon: number): void;
  /** Draws its group, and says whether it has one. */
  choose(stream: Stream): boolean;
  /** The rate at which that is proposed, with so many members that drive and that are in the state that changes. Default: `bound`. */
  boundOn?(drivers: number, targets: number): number;
  /** Draws the time of the next. */
  next(stream: Stream): void;
  /** Hears of a node's new state, after that. */
  changed?(node: number, time: number, stream: Stream): void;
}

/** The rate of proposals in each epoch, and its integral up to the beginning of each. */
function paceOf(timeline: Timeline, { starts }: Lists, families: readonly Family[]) {
  const { times, shares } = timeline;
  const [rates, integrals] = [new Float64Array(epochCount(timeline)), new Float64Array(times.length)];
  for (let epoch = 0; epoch < rates.length; epoch++) {
    for (const { order, bound } of families)
      rates[epoch] += bound * (starts[epoch * shares.length + order] - starts[epoch * shares.length + order - 1]);
    integrals[epoch + 1] = integrals[epoch] + rates[epoch] * (times[epoch + 1] - times[epoch]);
  }
  return { rates, integrals };
}

export class TimedMeetings implements Meetings {
  time = 0;
  family = 0;
  from = 0;
  readonly members: Int32Array;
  private readonly starts: Int32Array;
  private readonly timeline: Timeline;
  private readonly snapshots: Lists;
  private readonly rates: Float64Array;
  private readonly integrals: Float64Array;
  private epoch = 0;
  private origin = 0;
  private integral = 0;

  constructor(
    complex: Complex,
    private readonly families: readonly Family[],
  ) {
    this.timeline = complex.timeline as Timeline;
    this.snapshots = snapshotsOf(this.timeline) as Lists;
    ({ items: this.members, starts: this.starts } = flatGroupsOf(complex));
    ({ rates: this.rates, integrals: this.integrals } = paceOf(this.timeline, this.snapshots, families));
  }

  startAt(time: number, stream: Stream): void {
    [this.epoch, this.origin] = placeOf(this.timeline, time);
    this.integral =
      this.integrals[this.epoch] + this.rates[this.epoch] * (time - this.origin - this.timeline.times[this.epoch]);
    this.next(stream);
  }

  next(stream: Stream): void {
    const { integrals, timeline } = this;
    const whole = integrals[integrals.length - 1];
    if (whole === 0) {
      this.time = Infinity;
      return;
    }
    let { epoch } = this;
    let integral = this.integral + exponential(stream);
    if (integral >= whole) {
      this.origin += Math.round((integral - (integral % whole)) / whole) * periodOf(timeline);
      integral %= whole;
      epoch = 0;
    }
    while (integrals[epoch + 1] <= integral) epoch++;
    const from = this.origin + timeline.times[epoch];
    const end = this.origin + timeline.times[epoch + 1];
    // Rounding must not carry it into the next epoch.
    this.time = Math.min(
      from + (integral - integrals[epoch]) / this.rates[epoch],
      end - Math.abs(end) * Number.EPSILON,
    );
    this.epoch = epoch;
    this.integral = integral;
  }

  choose(stream: Stream): boolean {
    const { families, epoch } = this;
    const { starts, items } = this.snapshots;
    for (;;) {
      let point = stream.uniform() * this.rates[epoch];
      for (let family = 0; family < families.length; family++) {
        const { order, bound } = families[family];
        const list = epoch * this.timeline.shares.length + order - 1;
        const size = starts[list + 1] - starts[list];
        const place = Math.floor(point / bound);
        if (place < size) {
          this.family = family;
          this.from = this.starts[items[starts[list] + place]];
          return true;
        }
        point = Math.max(0, point - size * bound);
      }
    }
  }
}

export class RedrawnMeetings implements Meetings {
  time = 0;
  family = 0;
  from = 0;
  readonly members: Int32Array;
  private readonly starts: Int32Array;
  /** The groups of each family, and the rate at which they are proposed together. */
  protected readonly ranges: readonly { readonly first: number; readonly size: number; readonly rate: number }[];
  private readonly rate: number;

  constructor(
    complex: Complex,
    families: readonly Family[],
    private readonly redrawn: Redrawn,
  ) {
    this.members = redrawn.members;
    this.starts = flatGroupsOf(complex).starts;
    this.ranges = families.map(({ order, bound }) => ({
      first: complex.simplices.slice(0, order - 1).reduce((sum, rows, i) => sum + rows.length / (i + 2), 0),
      size: simplexCount(complex, order),
      rate: bound * simplexCount(complex, order),
    }));
    this.rate = this.ranges.reduce((sum, { rate }) => sum + rate, 0);
  }

  startAt(time: number, stream: Stream): void {
    this.time = time;
    this.next(stream);
  }

  next(stream: Stream): void {
    this.time += exponential(stream) / this.rate;
  }

  choose(stream: Stream): boolean {
    const { ranges } = this;
    let family = 0;
    let point = stream.uniform() * this.rate;
    for (; family < ranges.length - 1 && point > ranges[family].rate; family++) point -= ranges[family].rate;
    return this.propose(family, stream.below(ranges[family].size), stream);
  }

  protected propose(family: number, row: number, stream: Stream): boolean {
    const group = this.ranges[family].first + row;
    this.family = family;
    this.from = this.starts[group];
    this.redrawn.look(group, this.time, stream);
    return true;
  }
}
