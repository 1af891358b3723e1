/** From the times at which groups begin and end to a complex with a timeline. */
import { fail } from '../../schema/failure.js';
import { type Complex, type Lists, NO_ROWS, ordersUpTo, type Timeline } from '../complex.js';
import { spelled, tooLarge } from '../errors.js';
import { distinctRows, findRow, IntegerList, sharedIntegers } from '../rows.js';
import { forEachSubset } from '../subsets.js';

/** With this many, and 10⁸ windows, a window and the number of a change still fit in one double. */
const MOST_CHANGES = 5e7;

/** Measured: a change as it is listed, sorted and kept. */
const BYTES_PER_CHANGE = 60;

export function sharedCopy(list: IntegerList): Int32Array {
  const copy = sharedIntegers(list.length);
  copy.set(list.view());
  return copy;
}

/** Gathers what changes in each window, in ascending order of those. */
export class Epochs {
  private readonly times = new IntegerList();
  private readonly starts = new IntegerList();
  private readonly items = new IntegerList();

  constructor() {
    this.times.push(0);
    this.starts.push(0);
  }

  toggle(window: number, group: number): void {
    if (window !== this.times.items[this.times.length - 1]) {
      this.times.push(window);
      this.starts.push(this.items.length);
    }
    this.items.push(group);
  }

  finish(period: number, groups: number): Pick<Timeline, 'times' | 'changes'> {
    const { times, starts, items } = this;
    const differs = new Uint8Array(groups);
    for (let at = starts.length > 1 ? starts.items[1] : items.length; at < items.length; at++)
      differs[items.items[at]] ^= 1;
    times.push(period);
    starts.push(items.length);
    differs.forEach((flag, group) => flag && items.push(group));
    starts.push(items.length);
    return { times: sharedCopy(times), changes: { starts: sharedCopy(starts), items: sharedCopy(items) } };
  }
}

export const listAt = ({ starts, items }: Lists, i: number): Int32Array => items.subarray(starts[i], starts[i + 1]);

/** A _spell_ is a stretch of windows in which a group is there. Those of one group may overlap. */
export class Spells {
  /** By order: the members of each beginning or end, and its window, which for an end is complemented. */
  private readonly rows: IntegerList[] = [];
  private readonly windows: IntegerList[] = [];
  private count = 0;

  constructor(private readonly memory = Infinity) {}

  /** Refuses so many changes, if they are too many. */
  checkRoom(changes: number): void {
    const most = Math.min(MOST_CHANGES, this.memory / BYTES_PER_CHANGE);
    if (changes > most)
      fail(
        tooLarge(
          `the groups and their faces come or go over ${spelled(most)} times; shorten \`contactWindow\`, or leave out large groups${most < MOST_CHANGES ? ', or say with `memory` that there is more' : ''}`,
        ),
      );
  }

  /** `members` ascend. */
  change(members: readonly number[], window: number, begins: boolean): void {
    this.checkRoom(++this.count);
    const i = members.length - 2;
    this.rows[i] ??= new IntegerList();
    this.windows[i] ??= new IntegerList();
    for (const node of members) this.rows[i].push(node);
    this.windows[i].push(begins ? window : ~window);
  }

  /** The group from one window up to another, or if `faceOrder` is given its faces up to that order. */
  add(members: readonly number[], from: number, to: number, faceOrder?: number): void {
    const spell = (group: readonly number[]): void => {
      this.change(group, from, true);
      this.change(group, to, false);
    };
    if (faceOrder === undefined || members.length === 2) return spell(members);
    for (let size = 2; size <= Math.min(members.length, faceOrder + 1); size++)
      forEachSubset(members.length, size, (subset) => spell(subset.map((i) => members[i])));
  }

  /** The simplices of all times up to this order, and when each is there. */
  finish(nodes: number, period: number, order = this.rows.length): Pick<Complex, 'simplices'> & { timeline: Timeline } {
    const simplices = ordersUpTo(order).map((w) =>
      this.rows[w - 1] ? distinctRows(this.rows[w - 1].view().slice(), w + 1, nodes) : NO_ROWS,
    );
    const [keys, signed] = [new Float64Array(this.count), new Int32Array(this.count)];
    let [groups, next] = [0, 0];
    simplices.forEach((rows, i) => {
      const row = new Array<number>(i + 2).fill(0);
      this.windows[i]?.view().forEach((window, at) => {
        for (let j = 0; j < row.length; j++) row[j] = this.rows[i].items[at * row.length + j];
        signed[next] = window < 0 ? ~(groups + findRow(rows, row)) : groups + findRow(rows, row);
        keys[next] = (window < 0 ? ~window : window) * MOST_CHANGES + next++;
      });
      groups += rows.length / (i + 2);
    });
    keys.sort();

    const [open, isThere, windowsThere, epochs] = [
      new Int32Array(groups),
      new Uint8Array(groups),
      new Float64Array(groups),
      new Epochs(),
    ];
    const touched = new IntegerList();
    for (let from = 0, to = 0; from < keys.length && keys[from] < period * MOST_CHANGES; from = to) {
      const window = Math.floor(keys[from] / MOST_CHANGES);
      touched.length = 0;
      for (; to < keys.length && keys[to] < (window + 1) * MOST_CHANGES; to++) {
        const change = signed[keys[to] % MOST_CHANGES];
        const group = change < 0 ? ~change : change;
        open[group] += change < 0 ? -1 : 1;
        touched.push(group);
      }
      // In ascending order, so that nothing depends on the order of a file.
      for (const group of touched.view().sort()) {
        if (isThere[group] === Math.sign(open[group])) continue;
        isThere[group] ^= 1;
        windowsThere[group] += (isThere[group] ? 1 : -1) * (period - window);
        epochs.toggle(window, group);
      }
    }
    let first = 0;
    const shares = simplices.map((rows, i) => {
      const own = windowsThere.slice(first, first + rows.length / (i + 2));
      first += own.length;
      return own.map((count) => count / period);
    });
    return { simplices, timeline: { ...epochs.finish(period, groups), shares, start: 0 } };
  }
}

/** Every clique up to this order, of links that come and go. Only those that hold a link which changes are looked for. */
export function cliqueSpells(
  links: ReturnType<Spells['finish']>,
  nodes: number,
  order: number,
  memory?: number,
): Spells {
  const [[rows], { times, changes }] = [links.simplices, links.timeline];
  const neighbours = Array.from({ length: nodes }, () => new Set<number>());
  const spells = new Spells(memory);
  function extend(clique: number[], candidates: readonly number[], window: number, begins: boolean): void {
    spells.change(
      clique.toSorted((a, b) => a - b),
      window,
      begins,
    );
    if (clique.length > order) return;
    candidates.forEach((node, i) =>
      extend(
        [...clique, node],
        clique.length < order ? candidates.slice(i + 1).filter((other) => neighbours[node].has(other)) : [],
        window,
        begins,
      ),
    );
  }
  for (let epoch = 0; epoch < times.length - 1; epoch++) {
    const toggled = Array.from(listAt(changes, epoch), (link) => [rows[2 * link], rows[2 * link + 1]]).map(
      ([a, b]) => ({ a, b, begins: !neighbours[a].has(b) }),
    );
    // Links go before others come, so that no clique is made of two that never were there together.
    for (const { a, b, begins } of toggled.sort((x, y) => Number(x.begins) - Number(y.begins))) {
      const [fewer, more] = neighbours[a].size < neighbours[b].size ? [a, b] : [b, a];
      extend(
        [a, b],
        [...neighbours[fewer]].filter((node) => neighbours[more].has(node)),
        times[epoch],
        begins,
      );
      neighbours[a][begins ? 'add' : 'delete'](b);
      neighbours[b][begins ? 'add' : 'delete'](a);
    }
  }
  return spells;
}
