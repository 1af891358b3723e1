import { Heap } from 'heap-js';
import type { Stream } from '../random/stream.js';

export interface Appointment {
  readonly time: number;
  readonly channel: number;
}

/**
 * The firing times. heap-js has no decrease-key, so the heap holds only a reminder for each channel, no later than its
 * true time. A channel that is put off keeps its reminder, and gets a new one when that comes up. One that is brought
 * forward gets a new one at once, and the old one goes stale. Stale entries are swept when they outnumber the others.
 */
export class Agenda {
  private readonly heap = new Heap<Appointment>((a, b) => a.time - b.time);
  private readonly rates: Float64Array;
  private readonly times: Float64Array;
  private readonly reminders: Float64Array;
  private stale = 0;

  constructor(
    channels: number,
    private readonly stream: Stream,
  ) {
    this.rates = new Float64Array(channels);
    this.times = new Float64Array(channels);
    this.reminders = new Float64Array(channels).fill(Infinity);
  }

  get entries(): number {
    return this.heap.length;
  }

  setRate(channel: number, rate: number, now: number): void {
    const { rates, times } = this;
    const before = rates[channel];
    if (rate === before) return;
    rates[channel] = rate;
    if (rate === 0) return;
    const remaining = before > 0 ? (times[channel] - now) * before : -Math.log(this.stream.uniform());
    times[channel] = now + remaining / rate;
    if (times[channel] < this.reminders[channel]) this.remind(channel);
  }

  /** Takes the earliest appointment, if it comes by `until`. Its channel then has rate 0 until it is set again. */
  takeBy(until: number): Appointment | undefined {
    const { heap, rates, reminders } = this;
    for (let next = heap.peek(); next && next.time <= until; next = heap.peek()) {
      const { time, channel } = next;
      heap.pop();
      if (reminders[channel] !== time) {
        this.stale--;
        continue;
      }
      reminders[channel] = Infinity;
      if (rates[channel] === 0) continue;
      if (this.times[channel] === time) {
        rates[channel] = 0;
        return next;
      }
      this.remind(channel);
    }
    return undefined;
  }

  private remind(channel: number): void {
    const { heap, reminders } = this;
    if (reminders[channel] < Infinity) this.stale++;
    heap.add({ time: (reminders[channel] = this.times[channel]), channel });
    if (2 * this.stale < heap.length + 32) return;
    heap.init(heap.heapArray.filter((entry) => reminders[entry.channel] === entry.time));
    this.stale = 0;
  }
}
