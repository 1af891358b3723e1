/** The next-reaction method on a complex that is redrawn. Each group holds the time of its next proposal, whoever its members are by then. */

import { RedrawnMeetings } from '../engine/changing/meetings.js';
import { redrawnSampler } from '../engine/changing/samplers.js';
import type { WholeSampler } from '../engine/select.js';
import type { Stream } from '../numerics/random/stream.js';
import { atOnce } from './changing.js';
import { EventQueue } from './event-queue.js';

class QueuedMeetings extends RedrawnMeetings {
  private readonly queue = new EventQueue(this.ranges.reduce((sum, { size }) => sum + size, 0));
  private row = 0;

  override startAt(time: number, stream: Stream): void {
    this.queue.restart(stream, time);
    let channel = 0;
    for (const { size, rate } of this.ranges)
      for (let row = 0; row < size; row++) this.queue.setRate(channel++, rate / size);
    this.next();
  }

  override next(): void {
    const { queue, ranges } = this;
    const channel = queue.takeBy(Number.MAX_VALUE);
    this.time = channel < 0 ? Infinity : queue.now;
    if (channel < 0) return;
    [this.family, this.row] = [0, channel];
    while (this.row >= ranges[this.family].size) this.row -= ranges[this.family++].size;
    queue.setRate(channel, ranges[this.family].rate / ranges[this.family].size);
  }

  override choose(stream: Stream): boolean {
    return this.propose(this.family, this.row, stream);
  }
}

export const nextRedrawn: WholeSampler = {
  ...redrawnSampler('continuous', atOnce, QueuedMeetings),
  name: 'next-redrawn',
  bestWhen: 'a second opinion is wanted on a complex that is redrawn',
  complexity: 'O(log N) for a proposal',
};
