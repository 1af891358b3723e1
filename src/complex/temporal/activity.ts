/** How busy a complex that changes is over its period. */
import type { TimelineSummary } from '../../schema/envelope.js';
import type { Timeline } from '../complex.js';
import { periodOf, sizesOf } from './timeline.js';

const MOST_STRETCHES = 200;

export function summaryOf(timeline: Timeline, windowLength: number | null): TimelineSummary {
  const { times } = timeline;
  const empty = Array.from(sizesOf(timeline), (sizes, epoch) =>
    sizes.some(Boolean) ? [] : [[times[epoch], times[epoch + 1]]],
  ).flat();
  const longest = empty.toSorted(([a, b], [c, d]) => d - c - (b - a)).slice(0, MOST_STRETCHES);
  return {
    windowLength,
    period: periodOf(timeline),
    emptyWindows: empty.reduce((sum, [from, to]) => sum + to - from, 0),
    emptyStretches: longest.sort(([a], [b]) => a - b),
  };
}

const MOST_BINS = 500;

/** The mean number of groups of each order, in stretches of equally many windows. The last may be shorter. */
export function activityOf(timeline: Timeline): { from: number; to: number; groups: number[] }[] {
  const [{ times, shares }, period] = [timeline, periodOf(timeline)];
  const width = Math.ceil(period / MOST_BINS);
  const bins = Array.from({ length: Math.ceil(period / width) }, (_, i) => ({
    from: i * width,
    to: Math.min(period, (i + 1) * width),
    groups: shares.map(() => 0),
  }));
  let epoch = 0;
  for (const sizes of sizesOf(timeline)) {
    const [start, end] = [times[epoch], times[++epoch]];
    for (const { from, to, groups } of bins.slice(Math.floor(start / width), Math.ceil(end / width)))
      sizes.forEach((size, i) => (groups[i] += (size * (Math.min(to, end) - Math.max(from, start))) / (to - from)));
  }
  return bins;
}
