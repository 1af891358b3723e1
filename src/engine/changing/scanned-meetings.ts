/**
 * The temporal Gillespie algorithm as Vestergaard and Génois have it: the true rate of each epoch is summed over its groups, and the next
 * trial comes when the integral of that has grown by an exponential number. No proposal is in vain, but every group is looked at.
 */
import type { Complex, Lists, Timeline } from '../../complex/complex.js';
import { flatGroupsOf } from '../../complex/flat.js';
import { epochCount, periodOf, placeOf, snapshotsOf } from '../../complex/temporal/timeline.js';
import { exponential } from '../../numerics/random/exponential.js';
import type { Stream } from '../../numerics/random/stream.js';
import type { Trajectory } from '../trajectory.js';
import type { Family, Meetings } from './meetings.js';

/** A node's _code_ is 1 if it drives, plus this if it is in the state that changes. The sum over a group then tells its rate. */
const TARGET = 16;
export const HIGHEST_SCANNED_ORDER = TARGET - 2;

interface Layout extends Lists {
  /** For each link of the snapshots, both its nodes in one word. A larger complex has none. */
  readonly pairs?: Int32Array;
}

const laidOut = new WeakMap<Lists, Layout>();

/** The snapshots with the members of each group in place of its number, so that a scan reads straight on. */
function layoutOf(complex: Complex, snapshots: Lists, orders: number): Layout {
  if (laidOut.has(snapshots)) return laidOut.get(snapshots) as Layout;
  const [groups, starts] = [flatGroupsOf(complex), new Int32Array(snapshots.starts.length)];
  for (let list = 1; list < starts.length; list++)
    starts[list] =
      starts[list - 1] + (2 + ((list - 1) % orders)) * (snapshots.starts[list] - snapshots.starts[list - 1]);
  const items = new Int32Array(starts[starts.length - 1]);
  let next = 0;
  for (const group of snapshots.items)
    for (let at = groups.starts[group]; at < groups.starts[group + 1]; at++) items[next++] = groups.items[at];
  const paired = (group: number): number =>
    groups.items[groups.starts[group]] | (groups.items[groups.starts[group] + 1] << 16);
  const layout = { starts, items, pairs: complex.nodes <= 2 ** 16 ? snapshots.items.map(paired) : undefined };
  laidOut.set(snapshots, layout);
  return layout;
}

function linksRate(pairs: Int32Array, from: number, to: number, codes: Uint8Array, rates: Float64Array): number {
  let rate = 0;
  for (let at = from; at < to; at++) {
    const pair = pairs[at];
    rate += rates[codes[pair & 0xffff] + codes[pair >>> 16]];
  }
  return rate;
}

function codeOf(members: Int32Array, from: number, size: number, codes: Uint8Array): number {
  let code = 0;
  for (let at = from; at < from + size; at++) code += codes[members[at]];
  return code;
}

export class ScannedMeetings implements Meetings {
  time = Infinity;
  family = 0;
  from = 0;
  readonly members: Int32Array;
  private readonly timeline: Timeline;

  private readonly snapshots: Lists;
  private readonly scanned: Layout;
  /** For each family: the code of each node, and the rate of a group by its code. */
  private readonly codes: readonly Uint8Array[];
  private readonly rates: readonly Float64Array[];
  /** How far the scan has come, the rate there, and what the integral must still grow by. */
  private epoch = 0;
  private origin = 0;
  private reached = 0;
  private rate = 0;
  private wait = 0;

  constructor(
    complex: Complex,
    private readonly families: readonly Family[],
    private readonly trajectory: Trajectory,
  ) {
    this.timeline = complex.timeline as Timeline;
    this.snapshots = snapshotsOf(this.timeline) as Lists;
    this.scanned = layoutOf(complex, this.snapshots, this.timeline.shares.length);
    this.members = this.scanned.items;
    this.codes = families.map(() => new Uint8Array(complex.nodes));
    this.rates = families.map(({ order, hazards, contagion: { together } }) =>
      new Float64Array(TARGET * (order + 2)).map(
        (_, code) => (hazards[code % TARGET] ?? 0) * Math.min(together ? 1 : TARGET, Math.floor(code / TARGET)),
      ),
    );
  }

  startAt(time: number, stream: Stream): void {
    for (let node = 0; node < this.trajectory.states.length; node++) this.changed(node);
    [this.epoch, this.origin] = placeOf(this.timeline, time);
    this.reached = this.time = time;
    this.next(stream);
  }

  changed(node: number): void {
    const state = this.trajectory.states[node];
    for (let family = 0; family < this.families.length; family++) {
      const { drives, from } = this.families[family].contagion;
      this.codes[family][node] = drives[state] + (state === from ? TARGET : 0);
    }
  }

  next(stream: Stream): void {
    this.wait = exponential(stream);
  }

  /** It never looks past a time at which the state may change, so what is left of the wait stays exponential. */
  lookUpTo(horizon: number): void {
    const { timeline } = this;
    let { epoch, reached, wait } = this;
    for (this.time = Infinity; reached < horizon;) {
      const end = this.origin + timeline.times[epoch + 1];
      const until = Math.min(end, horizon);
      const rate = this.rateIn(epoch);
      if (wait < rate * (until - reached)) {
        // Rounding must not carry it into the next epoch, or the next step.
        this.time = reached = Math.min(reached + wait / rate, until - until * Number.EPSILON);
        this.rate = rate;
        break;
      }
      wait -= rate * (until - reached);
      reached = until;
      if (until < end || ++epoch < epochCount(timeline)) continue;
      epoch = 0;
      this.origin += periodOf(timeline);
    }
    this.epoch = epoch;
    this.reached = reached;
    this.wait = wait;
  }

  private rateIn(epoch: number): number {
    const { starts, items, pairs } = this.scanned;
    const listed = this.snapshots.starts;
    let rate = 0;
    for (let family = 0; family < this.families.length; family++) {
      const { order } = this.families[family];
      const list = epoch * this.timeline.shares.length + order - 1;
      if (order === 1 && pairs)
        rate += linksRate(pairs, listed[list], listed[list + 1], this.codes[family], this.rates[family]);
      else
        for (let at = starts[list]; at < starts[list + 1]; at += order + 1)
          rate += this.rates[family][codeOf(items, at, order + 1, this.codes[family])];
    }
    return rate;
  }

  choose(stream: Stream): boolean {
    const { starts, items } = this.scanned;
    let point = stream.uniform() * this.rate;
    for (let family = 0; family < this.families.length; family++) {
      const size = this.families[family].order + 1;
      const list = this.epoch * this.timeline.shares.length + size - 2;
      const codes = this.codes[family];
      const rates = this.rates[family];
      for (let at = starts[list], end = starts[list + 1]; at < end; at += size) {
        if ((point -= rates[size === 2 ? codes[items[at]] + codes[items[at + 1]] : codeOf(items, at, size, codes)]) > 0)
          continue;
        this.family = family;
        this.from = at;
        return true;
      }
    }
    return false;
  }

  boundOn(drivers: number, targets: number): number {
    return this.rates[this.family][drivers + TARGET * targets];
  }
}
