/**
 * Proposes the groups of just some nodes: of those that drive a contagion while they are few, or of those that it can change while
 * they are. Each such node has, for each family, the time of its next proposal in a heap.
 */
import type { Complex, Timeline } from '../../complex/complex.js';
import { flatGroupsOf } from '../../complex/flat.js';
import { COUNT, FROM, GROUP, LENGTH, type NodeTimelines, STAY } from '../../complex/temporal/node-timelines.js';
import { periodOf } from '../../complex/temporal/timeline.js';
import { exponential } from '../../numerics/random/exponential.js';
import type { Stream } from '../../numerics/random/stream.js';
import type { Trajectory } from '../trajectory.js';
import type { Family, Meetings } from './meetings.js';

export type Side = 'drivers' | 'targets';

/** The last stay from `low` and below `high` that has begun by this time, or `low`. */
function stayAt(stays: Int32Array, low: number, high: number, time: number): number {
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (stays[STAY * middle + FROM] <= time) low = middle;
    else high = middle;
  }
  return low;
}

export class NodeMeetings implements Meetings {
  time = Infinity;
  family = 0;
  from = 0;
  readonly members: Int32Array;
  private readonly starts: Int32Array;
  private readonly timeline: Timeline;
  /** For each family: the rate at which a node proposes each of its groups, and a 1 for each state whose nodes do. */
  private readonly bounds: Float64Array;
  private readonly proposes: readonly (readonly number[])[];
  /** A _channel_ is node × families + family. Each has its next proposal: the time, the stay, how far the integral has come, and when its period began. */
  private readonly times: Float64Array;
  private readonly stays: Int32Array;
  private readonly integrals: Float64Array;
  private readonly origins: Float64Array;
  private readonly isQueued: Uint8Array;
  /** A binary heap by time. It is written out, since nearly every operation replaces its top. */
  private readonly heap: Int32Array;
  private size = 0;

  constructor(
    complex: Complex,
    private readonly families: readonly Family[],
    private readonly index: NodeTimelines,
    private readonly trajectory: Trajectory,
    private readonly side: Side,
  ) {
    const channels = complex.nodes * families.length;
    this.timeline = complex.timeline as Timeline;
    ({ items: this.members, starts: this.starts } = flatGroupsOf(complex));
    this.bounds = Float64Array.from(families, (family) => family.boundOfEach[side]);
    this.proposes = families.map(({ contagion: { drives, from } }) =>
      side === 'drivers' ? drives : drives.map((_, state) => Number(state === from)),
    );
    [this.times, this.integrals, this.origins] = [0, 0, 0].map(() => new Float64Array(channels));
    [this.stays, this.heap, this.isQueued] = [
      new Int32Array(channels),
      new Int32Array(channels),
      new Uint8Array(channels),
    ];
  }

  startAt(time: number, stream: Stream): void {
    const { trajectory, proposes } = this;
    while (this.size > 0) this.isQueued[this.heap[--this.size]] = 0;
    this.time = Infinity;
    if (proposes.some(([isFirst]) => isFirst))
      for (let node = 0; node < trajectory.states.length; node++) this.changed(node, time, stream);
    else
      for (let state = 1; state < trajectory.census.length; state++)
        if (proposes.some((flags) => flags[state]))
          for (const node of trajectory.nodesIn(state)) this.changed(node, time, stream);
  }

  /** A node that no longer proposes keeps its time, which does not depend on its state, and is dropped when that comes. */
  changed(node: number, time: number, stream: Stream): void {
    const { families, index, timeline } = this;
    for (let family = 0; family < families.length; family++) {
      const channel = node * families.length + family;
      const list = node * timeline.shares.length + families[family].order - 1;
      if (this.isQueued[channel] || !this.proposes[family][this.trajectory.states[node]] || index.totals[list] === 0)
        continue;
      const origin = (this.origins[channel] =
        Math.floor((time + timeline.start) / periodOf(timeline)) * periodOf(timeline) - timeline.start);
      const stay = (this.stays[channel] = stayAt(
        index.stays,
        index.firsts[list],
        index.firsts[list + 1],
        time - origin,
      ));
      const passed = Math.max(
        0,
        Math.min(index.stays[STAY * stay + LENGTH], time - origin - index.stays[STAY * stay + FROM]),
      );
      this.integrals[channel] = index.integrals[stay] + passed * index.stays[STAY * stay + COUNT];
      this.schedule(channel, list, family, time, stream);
      this.push(channel);
    }
  }

  choose(stream: Stream): boolean {
    const { stays, groups } = this.index;
    const channel = this.heap[0];
    const node = (channel / this.families.length) | 0;
    this.family = channel - node * this.families.length;
    if (!this.proposes[this.family][this.trajectory.states[node]]) return false;
    const at = STAY * this.stays[channel];
    const group =
      stays[at + COUNT] > 1 ? groups[stays[at + GROUP] + stream.below(stays[at + COUNT])] : stays[at + GROUP];
    this.from = this.starts[group];
    return true;
  }

  boundOn(drivers: number, targets: number): number {
    return this.bounds[this.family] * (this.side === 'drivers' ? drivers : targets);
  }

  next(stream: Stream): void {
    const { heap, family, families } = this;
    const channel = heap[0];
    const node = (channel / families.length) | 0;
    if (this.proposes[family][this.trajectory.states[node]])
      this.schedule(
        channel,
        node * this.timeline.shares.length + families[family].order - 1,
        family,
        this.time,
        stream,
      );
    else {
      this.isQueued[channel] = 0;
      heap[0] = heap[--this.size];
    }
    this.sink();
  }

  private schedule(channel: number, list: number, family: number, now: number, stream: Stream): void {
    const { firsts, totals, stays, integrals } = this.index;
    let integral = this.integrals[channel] + exponential(stream) / this.bounds[family];
    let stay = this.stays[channel];
    if (integral >= totals[list]) {
      this.origins[channel] +=
        Math.round((integral - (integral % totals[list])) / totals[list]) * periodOf(this.timeline);
      integral %= totals[list];
      stay = firsts[list];
    }
    // It strides ahead, and then homes in.
    const last = firsts[list + 1] - 1;
    let reach = 1;
    for (; stay + reach <= last && integrals[stay + reach] <= integral; reach <<= 1) stay += reach;
    while ((reach >>= 1) > 0) if (stay + reach <= last && integrals[stay + reach] <= integral) stay += reach;
    const from = this.origins[channel] + stays[STAY * stay + FROM];
    const end = from + stays[STAY * stay + LENGTH];
    // Rounding must carry it neither out of its stay, nor into the past.
    this.times[channel] = Math.max(
      now,
      Math.min(from + (integral - integrals[stay]) / stays[STAY * stay + COUNT], end - Math.abs(end) * Number.EPSILON),
    );
    this.integrals[channel] = integral;
    this.stays[channel] = stay;
  }

  private push(channel: number): void {
    const { heap, times } = this;
    let place = this.size++;
    for (; place > 0 && times[heap[(place - 1) >> 1]] > times[channel]; place = (place - 1) >> 1)
      heap[place] = heap[(place - 1) >> 1];
    heap[place] = channel;
    this.isQueued[channel] = 1;
    this.time = times[heap[0]];
  }

  private sink(): void {
    const { heap, times, size } = this;
    const channel = heap[0];
    let place = 0;
    for (let child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && times[heap[child + 1]] < times[heap[child]]) child++;
      if (times[heap[child]] >= times[channel]) break;
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = channel;
    this.time = size > 0 ? times[heap[0]] : Infinity;
  }
}
