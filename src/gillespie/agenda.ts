import { Heap } from 'heap-js';
import { IntegerList } from '../complex/rows.js';
import type { Stream } from '../random/stream.js';
import type { Advance } from '../run/engine.js';
import type { Trajectory } from '../run/trajectory.js';

const FEWEST_SWEPT = 32;

/**
 * The firing times. heap-js has no decrease-key, so the heap holds only a reminder for each channel, no later than its
 * true time. A channel that is put off keeps its reminder, and gets a new one when that comes up. One that is brought
 * forward gets a new one at once, and the old one goes stale. Stale entries are swept when they outnumber the others.
 */
export class Agenda {
  private readonly rates: Float64Array;
  private readonly times: Float64Array;
  /** The heap holds the numbers of entries, so that it allocates nothing. An entry has a time and a channel. */
  private readonly heap: Heap<number>;
  private readonly dues: Float64Array;
  private readonly channels: Int32Array;
  private readonly unused = new IntegerList();
  /** The entry that reminds of each channel. The last entry stands for none, and is never due. */
  private readonly reminders: Int32Array;
  private readonly none: number;
  private stale = 0;

  constructor(
    channels: number,
    private readonly stream: Stream,
    /** From then on, the time of the appointment that was taken last. */
    public now: number,
  ) {
    this.rates = new Float64Array(channels);
    this.times = new Float64Array(channels);
    this.none = 2 * channels + FEWEST_SWEPT + 1;
    const dues = (this.dues = new Float64Array(this.none + 1));
    dues[this.none] = Infinity;
    this.channels = new Int32Array(this.none);
    this.reminders = new Int32Array(channels).fill(this.none);
    this.heap = new Heap((a, b) => (dues[a] < dues[b] ? -1 : 1));
  }

  get entries(): number {
    return this.heap.length;
  }

  /** From `now` on. */
  setRate(channel: number, rate: number): void {
    const { rates, times, now } = this;
    const before = rates[channel];
    if (rate === before) return;
    rates[channel] = rate;
    if (rate === 0) return;
    const remaining = before > 0 ? (times[channel] - now) * before : -Math.log(this.stream.uniform());
    times[channel] = now + remaining / rate;
    if (times[channel] < this.dues[this.reminders[channel]]) this.remind(channel);
  }

  /** Takes the earliest appointment if it comes by `until`, and gives its channel, or −1. That then has rate 0. */
  takeBy(until: number): number {
    const { heap, rates, reminders, dues } = this;
    for (let entry = heap.peek(); entry !== undefined && dues[entry] <= until; entry = heap.peek()) {
      const channel = this.channels[entry];
      const isStale = reminders[channel] !== entry;
      if (!isStale && rates[channel] > 0 && this.times[channel] !== dues[entry]) {
        dues[entry] = this.times[channel];
        heap.replace(entry);
        continue;
      }
      heap.pop();
      this.unused.push(entry);
      if (isStale) this.stale--;
      else reminders[channel] = this.none;
      if (isStale || rates[channel] === 0) continue;
      rates[channel] = 0;
      this.now = dues[entry];
      return channel;
    }
    return -1;
  }

  private remind(channel: number): void {
    const { heap, reminders, unused } = this;
    if (reminders[channel] !== this.none) this.stale++;
    const entry = (reminders[channel] = unused.length > 0 ? unused.takeAt(unused.length - 1) : heap.length);
    this.dues[entry] = this.times[channel];
    this.channels[entry] = channel;
    heap.add(entry);
    if (2 * this.stale >= heap.length + FEWEST_SWEPT) this.sweep();
  }

  private sweep(): void {
    const live: number[] = [];
    for (const entry of this.heap.heapArray) {
      if (this.reminders[this.channels[entry]] === entry) live.push(entry);
      else this.unused.push(entry);
    }
    this.heap.init(live);
    this.stale = 0;
  }
}

/** Keeps the appointments, for as long as anyone is infected. */
export const keeping =
  (agenda: Agenda, trajectory: Trajectory, fire: (channel: number) => void): Advance =>
  (until) => {
    while (trajectory.count > 0) {
      const channel = agenda.takeBy(until);
      if (channel < 0) {
        trajectory.time = until;
        return;
      }
      fire(channel);
    }
  };
