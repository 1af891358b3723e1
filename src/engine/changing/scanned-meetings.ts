/**
 * The temporal Gillespie algorithm as Vestergaard and Génois have it: the true rate of each epoch is summed over its groups, and the next
 * trial comes when the integral of that has grown by an exponential number. No proposal is in vain, but every group is looked at.
 */
import type { Complex, Timeline } from '../../complex/complex.js';

import { epochCount, periodOf, placeOf } from '../../complex/temporal/timeline.js';
import { exponential } from '../../numerics/random/exponential.js';
import type { Stream } from '../../numerics/random/stream.js';
import { TARGET } from '../kernel/layout.js';
import type { Trajectory } from '../trajectory.js';
import type { Family, Meetings } from './meetings.js';
import { type Members, membersByEpoch, ratesByRoles, roleOf } from './scan-tables.js';

function linksRate(
  members: Members['items'],
  from: number,
  to: number,
  roles: Uint8Array,
  rates: Float64Array,
): number {
  let rate = 0;
  for (let at = from; at < to; at += 2) rate += rates[roles[members[at]] + roles[members[at + 1]]];
  return rate;
}

function sumOfRoles(members: Members['items'], from: number, size: number, roles: Uint8Array): number {
  let sum = 0;
  for (let at = from; at < from + size; at++) sum += roles[members[at]];
  return sum;
}

export class ScannedMeetings implements Meetings {
  time = Infinity;
  family = 0;
  from = 0;
  readonly members: Members['items'];
  private readonly timeline: Timeline;

  private readonly scanned: Members;
  /** For each family: the role of each node, and the rate of a group by the sum of its roles. */
  private readonly roles: readonly Uint8Array[];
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
    this.scanned = membersByEpoch(complex);
    this.members = this.scanned.items;
    this.roles = families.map(() => new Uint8Array(complex.nodes));
    this.rates = families.map(ratesByRoles);
  }

  startAt(time: number, stream: Stream): void {
    for (let node = 0; node < this.trajectory.states.length; node++) this.changed(node);
    [this.epoch, this.origin] = placeOf(this.timeline, time);
    this.reached = this.time = time;
    this.next(stream);
  }

  changed(node: number): void {
    const state = this.trajectory.states[node];
    for (let family = 0; family < this.families.length; family++)
      this.roles[family][node] = roleOf(this.families[family].contagion, state);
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
    const { starts, items } = this.scanned;
    let rate = 0;
    for (let family = 0; family < this.families.length; family++) {
      const { order } = this.families[family];
      const list = epoch * this.timeline.shares.length + order - 1;
      if (order === 1) rate += linksRate(items, starts[list], starts[list + 1], this.roles[family], this.rates[family]);
      else
        for (let at = starts[list]; at < starts[list + 1]; at += order + 1)
          rate += this.rates[family][sumOfRoles(items, at, order + 1, this.roles[family])];
    }
    return rate;
  }

  choose(stream: Stream): boolean {
    const { starts, items } = this.scanned;
    let point = stream.uniform() * this.rate;
    for (let family = 0; family < this.families.length; family++) {
      const size = this.families[family].order + 1;
      const list = this.epoch * this.timeline.shares.length + size - 2;
      const roles = this.roles[family];
      const rates = this.rates[family];
      for (let at = starts[list], end = starts[list + 1]; at < end; at += size) {
        if (
          (point -= rates[size === 2 ? roles[items[at]] + roles[items[at + 1]] : sumOfRoles(items, at, size, roles)]) >
          0
        )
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
