/** Moving through a timeline, and putting its windows in another order. */
import { countBelow } from '../../numerics/lists.js';
import { memoised } from '../../numerics/memoised.js';
import type { Stream } from '../../numerics/random/stream.js';
import { fail } from '../../schema/failure.js';
import { keepRows } from '../closure.js';
import type { Complex, Lists, Structure, Timeline } from '../complex.js';
import { tooLarge } from '../errors.js';
import { IntegerList } from '../rows.js';
import { weighedRows } from '../weights.js';
import { Epochs, listAt } from './spells.js';

export const periodOf = ({ times }: Timeline): number => times[times.length - 1];

export const epochCount = ({ times }: Timeline): number => times.length - 1;

export const groupCount = ({ shares }: Timeline): number => shares.reduce((sum, { length }) => sum + length, 0);

/** The epoch that holds this time of a run, and the time of the run at which that period began. */
export function placeOf(timeline: Timeline, time: number): [epoch: number, origin: number] {
  const { times, start } = timeline;
  const period = periodOf(timeline);
  let origin = Math.floor((time + start) / period) * period - start;
  let epoch = countBelow(times, time - origin, true) - 1;
  // Rounding must not put the time outside the bounds that are calculated from these two.
  if (epoch < 0) [epoch, origin] = [times.length - 2, origin - period];
  while (epoch < times.length - 1 && origin + times[epoch + 1] <= time) epoch++;
  return epoch === times.length - 1 ? [0, origin + period] : [epoch, origin];
}

/** Stands in one epoch. It begins before the first, with no group there, and tells `toggled` of each that comes or goes. */
export class Cursor {
  readonly isThere: Uint8Array;
  /** The time of the run at which this epoch ends. */
  end = -Infinity;
  epoch = -1;
  private origin = 0;

  constructor(
    readonly timeline: Timeline,
    private readonly toggled: (group: number) => void = () => {},
  ) {
    this.isThere = new Uint8Array(groupCount(timeline));
  }

  next(): void {
    this.step();
    if (this.epoch === 0) this.origin += periodOf(this.timeline);
    this.settle();
  }

  /** Goes the shorter way round to the epoch of this time. A change undoes itself, so the way may be backwards. */
  seek(time: number): void {
    const [epoch, origin] = placeOf(this.timeline, time);
    const epochs = epochCount(this.timeline);
    if (this.epoch < 0) {
      this.epoch = 0;
      this.apply(0);
    }
    const isAhead = 2 * ((epoch - this.epoch + epochs) % epochs) <= epochs;
    while (this.epoch !== epoch)
      if (isAhead) this.step();
      else {
        this.apply(this.epoch || epochs);
        this.epoch = (this.epoch || epochs) - 1;
      }
    this.origin = origin;
    this.settle();
  }

  private step(): void {
    this.apply(++this.epoch);
    if (this.epoch === epochCount(this.timeline)) this.epoch = 0;
  }

  private settle(): void {
    const { times } = this.timeline;
    // Where nothing ever changes, the one epoch has no end.
    this.end = times.length === 2 ? Infinity : this.origin + times[this.epoch + 1];
  }

  private apply(list: number): void {
    const { starts, items } = this.timeline.changes;
    for (let at = starts[list], end = starts[list + 1]; at < end; at++) {
      this.isThere[items[at]] ^= 1;
      this.toggled(items[at]);
    }
  }
}

/** Where each order begins among the numbers of the groups, and where the last ends. */
export const firstGroups = ({ shares }: Timeline): number[] =>
  shares.reduce((firsts, { length }, i) => [...firsts, firsts[i] + length], [0]);

/** For each epoch in turn, how many groups of each order it has. The list is used again. */
export function* sizesOf(timeline: Timeline): Generator<readonly number[]> {
  const firsts = firstGroups(timeline);
  const sizes = timeline.shares.map(() => 0);
  const isThere = new Uint8Array(groupCount(timeline));
  for (let epoch = 0; epoch < epochCount(timeline); epoch++) {
    for (const group of listAt(timeline.changes, epoch)) {
      isThere[group] ^= 1;
      sizes[countBelow(firsts, group, true) - 1] += isThere[group] ? 1 : -1;
    }
    yield sizes;
  }
}

/** The most entries of the lists of all snapshots. Long spells among many short ones would need far more than their changes do. */
const MOST_LISTED = 5e7;

const listed = memoised((_changes: Lists, timeline: Timeline): Lists | undefined => {
  let entries = 0;
  for (const sizes of sizesOf(timeline)) entries += sizes.reduce((sum, size) => sum + size + 1, 0);
  if (entries > MOST_LISTED) return undefined;
  return listSnapshots(timeline, entries - epochCount(timeline) * timeline.shares.length);
});

/** The groups of each epoch and order, at epoch × orders + order − 1; or nothing, if those are too many. */
export const snapshotsOf = (timeline: Timeline): Lists | undefined => listed(timeline.changes, timeline);

function listSnapshots(timeline: Timeline, entries: number): Lists {
  const [firsts, epochs, orders] = [firstGroups(timeline), epochCount(timeline), timeline.shares.length];
  const [starts, items] = [new Int32Array(epochs * orders + 1), new Int32Array(entries)];
  const [present, places] = [
    timeline.shares.map(() => new IntegerList()),
    new Int32Array(groupCount(timeline)).fill(-1),
  ];
  for (let epoch = 0, list = 0; epoch < epochs; epoch++) {
    for (const group of listAt(timeline.changes, epoch)) {
      const own = present[countBelow(firsts, group, true) - 1];
      if (places[group] < 0) {
        places[group] = own.length;
        own.push(group);
      } else {
        places[own.items[own.length - 1]] = places[group];
        own.takeAt(places[group]);
        places[group] = -1;
      }
    }
    for (const { items: groups, length } of present) {
      for (let at = 0; at < length; at++) items[starts[list] + at] = groups[at];
      starts[list + 1] = starts[list++] + length;
    }
  }
  return { starts, items };
}

/** The same windows in a random order, the empty ones among them. Its cost follows the others. */
function shuffledWindows(timeline: Timeline, stream: Stream): Timeline {
  const [{ times, shares }, period] = [timeline, periodOf(timeline)];
  const snapshots = snapshotsOf(timeline);
  if (
    !snapshots ||
    shares.reduce((sum, own) => own.reduce((more, share) => more + share * period, sum), 0) > MOST_LISTED
  )
    return fail(tooLarge('the windows hold too many groups to be shuffled one by one; lengthen `contactWindow`'));
  const groupsIn = (epoch: number) =>
    snapshots.items.subarray(snapshots.starts[epoch * shares.length], snapshots.starts[(epoch + 1) * shares.length]);
  const [epochAt, places] = [new Map<number, number>(), stream.shuffled(period)];
  for (let epoch = 0; epoch < epochCount(timeline); epoch++)
    for (let window = times[epoch]; window < times[epoch + 1] && groupsIn(epoch).length > 0; window++)
      epochAt.set(places.next().value as number, epoch);

  const [epochs, lastSeen] = [new Epochs(), new Int32Array(groupCount(timeline)).fill(-2)];
  let [before, previous] = [-1, snapshots.items.subarray(0, 0)];
  for (const window of [...Int32Array.from(epochAt.keys()).sort(), period]) {
    const groups = window < period ? groupsIn(epochAt.get(window) as number) : previous.subarray(0, 0);
    if (window > before + 1) for (const group of previous) epochs.toggle(before + 1, group);
    for (const group of groups) {
      if (lastSeen[group] !== window - 1) epochs.toggle(window, group);
      lastSeen[group] = window;
    }
    if (window === before + 1 && window < period)
      for (const group of previous) if (lastSeen[group] !== window) epochs.toggle(window, group);
    [before, previous] = [window, groups];
  }
  return { ...timeline, ...epochs.finish(period, lastSeen.length) };
}

export const isDrawn = ({ isShuffled, hasRandomStart, stepsPerWindow }: Timeline): boolean =>
  !!(isShuffled || hasRandomStart || stepsPerWindow);

/** The order and the start that one run meets. */
export function drawTimeline(timeline: Timeline, stream: Stream): Timeline {
  const start = timeline.hasRandomStart ? stream.below(periodOf(timeline)) : timeline.start;
  const {
    times,
    changes,
    shares,
    stepsPerWindow = 1,
  } = timeline.isShuffled ? shuffledWindows(timeline, stream) : timeline;
  if (stepsPerWindow * periodOf(timeline) >= 2 ** 31) fail(tooLarge('the period has too many steps; lower `halvings`'));
  return {
    times: stepsPerWindow > 1 ? times.map((time) => time * stepsPerWindow) : times,
    changes,
    shares,
    start: start * stepsPerWindow,
  };
}

/** The static complex of the groups that are there. */
export function snapshotOf(complex: Complex, { timeline, isThere }: Cursor): Complex {
  const firsts = firstGroups(timeline);
  const simplices = complex.simplices.map((rows, i) => keepRows(rows, i + 2, (row) => isThere[firsts[i] + row] === 1));
  const weights = complex.weights?.map((all, i) => all.filter((_, row) => isThere[firsts[i] + row] === 1));
  return { ...complex, simplices, weights, timeline: undefined };
}

/** The timeline of those simplices that are kept, which are told by their order less 1 and their row. */
export function timelineOfSome(timeline: Timeline, isKept: (i: number, row: number) => boolean): Timeline {
  const [firsts, numbers, epochs] = [firstGroups(timeline), new Int32Array(groupCount(timeline)), new Epochs()];
  let kept = 0;
  for (const [i, { length }] of timeline.shares.entries())
    for (let row = 0; row < length; row++) numbers[firsts[i] + row] = isKept(i, row) ? kept++ : -1;
  for (let epoch = 0; epoch < epochCount(timeline); epoch++)
    for (const group of listAt(timeline.changes, epoch))
      if (numbers[group] >= 0) epochs.toggle(timeline.times[epoch], numbers[group]);
  const shares = timeline.shares.map((all, i) => all.filter((_, row) => isKept(i, row)));
  return { ...timeline, ...epochs.finish(periodOf(timeline), kept), shares };
}

/** A complex that changes as a static one, in which each simplex has its mean weight over all windows. */
export const averaged = memoised((complex: Complex): Complex => {
  const { timeline, weights, nodes } = complex;
  if (!timeline) return complex;
  if (!weights) return { ...complex, timeline: undefined, weights: timeline.shares };
  const merged = complex.simplices.map((rows, i) =>
    weighedRows(
      rows,
      i + 2,
      nodes,
      timeline.shares[i].map((share, row) => share * weights[i][row]),
    ),
  );
  const simplices = merged.map(({ rows }) => rows);
  return { ...complex, timeline: undefined, simplices, weights: merged.map((order) => order.weights) };
});

/** With each simplex once, however many weights it has in time. */
export const withDistinctRows = <S extends Structure>(structure: S): S | Complex =>
  structure.kind === 'complex' && structure.weights ? averaged(structure) : structure;
