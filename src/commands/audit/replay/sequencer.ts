/**
 * Rounded times hide in which order the rows of one time happened, which of them one group made together, and on a complex that
 * changes in which epoch. This looks for a way that the model allows, as near to the listed one as it can. Each try is made on the
 * exposures themselves, and undone.
 */
import type { Cursor } from '../../../complex/temporal/timeline.js';
import { groupBy } from '../../../numerics/lists.js';
import { Stream } from '../../../numerics/random/stream.js';
import type { Batch } from './batch.js';
import type { Family } from './evidence.js';
import type { Exposure } from './exposure.js';
import type { Span } from './rounding.js';

/** The rows of one event, the part of the span that has its epoch, and its exposure to each term of its family. */
export interface Placed {
  readonly rows: readonly number[];
  readonly span: Span;
  readonly family: Family;
  readonly exposures: readonly number[];
}

export interface Sequence {
  readonly events: readonly Placed[];
  /** The rows that found no place, in the order in which they are listed. */
  readonly left: readonly number[];
  /** Those that were possible at some moment of some try. Only the others prove a fault. */
  readonly excused: ReadonlySet<number>;
}

/** Which of the events that a row can be part of is taken. */
type Choice = 'largest' | 'smallest' | 'any';

/** So few rows are also tried in so many random orders. */
const SHUFFLING = { mostRows: 40, tries: 24 };

/** The rows that wait are looked at again once a row has come for every so many of them. */
const PATIENCE = 16;

export class Sequencer {
  /** It only orders the tries, so an audit needs no seed. */
  private readonly stream = new Stream(0);

  constructor(
    private readonly batch: Batch,
    private readonly exposure: Exposure,
    private readonly cursor: Cursor | undefined,
  ) {}

  /** The rows are expected in `likely`, and may lie anywhere in `widest`. */
  arrange(likely: Span, widest: Span): Sequence {
    const { batch, stream } = this;
    const rows = Array.from({ length: batch.size }, (_, row) => row);
    const at = (share: number): number => likely.from + share * (likely.to - likely.from);
    const listed = rows.map((row) => at((row + 0.5) / rows.length));
    const rowsOfNode = groupBy(rows, (row) => batch.nodeOf(row));
    const isAlone = (row: number): boolean => rowsOfNode.get(batch.nodeOf(row))?.length === 1;
    const excused = new Set(rows.filter((row) => !isAlone(row)));

    let best = this.tryOut(listed, widest, 'largest', excused);
    const schedules = [
      () => {
        const early = new Set(best.left);
        return listed.map((time, row) => (early.has(row) ? -Infinity : time));
      },
      () => rows.map((row) => (batch.clears(row) && isAlone(row) ? widest.to : widest.from)),
      () => rows.map((row) => (batch.clears(row) ? widest.to : widest.from)),
    ];
    const shuffled = () => rows.map(() => widest.from + stream.uniform() * (widest.to - widest.from));
    const shuffles = rows.length > 1 && rows.length <= SHUFFLING.mostRows ? SHUFFLING.tries : 0;
    for (let tries = 0; best.left.length > 0 && tries < schedules.length + shuffles; tries++) {
      const choice = tries < schedules.length ? 'largest' : 'any';
      const found = this.tryOut((schedules[tries] ?? shuffled)(), widest, choice, excused);
      if (found.left.length < best.left.length) best = found;
    }
    return { ...best, excused };
  }

  /** The events in the two orders that lie furthest apart: with the most nodes infectious and the largest groups, and with the fewest and smallest. */
  extremes(span: Span): (readonly Placed[])[] {
    const clears = Array.from({ length: this.batch.size }, (_, row) => this.batch.clears(row));
    const schedule = (clearsLast: boolean) => clears.map((own) => (own === clearsLast ? span.to : span.from));
    return [this.tryOut(schedule(true), span, 'largest').events, this.tryOut(schedule(false), span, 'smallest').events];
  }

  /** Takes each row at its time, or as soon after as it is possible. */
  private tryOut(times: readonly number[], span: Span, choice: Choice, excused = new Set<number>()) {
    const { batch, exposure, cursor } = this;
    const queue = [...times.keys()].sort((a, b) => (times[a] === times[b] ? a - b : times[a] - times[b]));
    const pending = groupBy(times.keys(), (row) => batch.nodeOf(row));
    const isPending = (row: number): boolean => !!pending.get(batch.nodeOf(row))?.includes(row);
    const events: Placed[] = [];
    const undo: (readonly [node: number, state: number])[] = [];
    let waiting: number[] = [];

    const take = (row: number, part: Span): void => {
      const rows = isPending(row) && this.eventWith(row, pending, choice);
      if (!rows) return;
      events.push({ rows, span: part, family: batch.familyOf(row), exposures: batch.exposuresOf(rows) });
      const to = batch.targetOf(row);
      for (const own of rows) {
        const node = batch.nodeOf(own);
        pending.set(node, pending.get(node)?.filter((other) => other !== own) ?? []);
        undo.push([node, exposure.states[node]]);
        exposure.move(node, to);
        excused.add(own);
      }
    };
    function takeWaiting(part: Span): void {
      for (let before = -1; before < events.length; waiting = waiting.filter(isPending)) {
        before = events.length;
        for (const row of waiting) take(row, part);
      }
    }

    const epochBefore = cursor?.end;
    cursor?.seek(span.from);
    for (let [from, next] = [span.from, 0]; ; cursor?.next()) {
      const part = { from, to: Math.min(span.to, cursor?.end ?? Infinity) };
      takeWaiting(part);
      for (; next < queue.length && (part.to === span.to || times[queue[next]] < part.to); next++) {
        take(queue[next], part);
        if (isPending(queue[next])) waiting.push(queue[next]);
        if (next % Math.ceil(waiting.length / PATIENCE) === 0) takeWaiting(part);
      }
      takeWaiting(part);
      if (part.to === span.to) break;
      from = part.to;
    }
    for (const [node, state] of undo.reverse()) exposure.move(node, state);
    // An epoch lasts a whole number of windows.
    if (epochBefore !== undefined && epochBefore < Infinity) cursor?.seek(epochBefore - 0.5);
    return { events, left: waiting.sort((a, b) => a - b) };
  }

  /** The event that this row can be part of now. A node takes its own rows as listed, unless no reaction does that. */
  private eventWith(row: number, pending: ReadonlyMap<number, number[]>, choice: Choice): number[] | undefined {
    const { batch, exposure } = this;
    const nextOf = (node: number) => pending.get(node)?.find((own) => batch.familyOf(own).terms.length > 0);
    const node = batch.nodeOf(row);
    if (nextOf(node) !== row) return undefined;
    const family = batch.familyOf(row);
    const joint = family.terms.map((term) => exposure.subject.terms[term]).filter(({ isTogether }) => isTogether);
    const companionOf = (other: number): number[] => {
      const own = nextOf(other);
      return other !== node && own !== undefined && batch.familyOf(own) === family ? [own] : [];
    };
    const groups =
      joint.length > 0 ? this.groupsAround(node, pending.keys(), (other) => companionOf(other).length > 0) : [];
    const candidates = [[row], ...groups.map((others) => [row, ...others.flatMap(companionOf)])];
    const possible = candidates.filter((rows) => batch.isPossible(rows)).sort((a, b) => b.length - a.length);
    if (choice === 'any' && possible.length > 1) return possible[this.stream.below(possible.length)];
    return possible.at(choice === 'smallest' ? -1 : 0);
  }

  /** The other members of each group that could change this node with others. In a well-mixed system any that make the same change will do. */
  private groupsAround(
    node: number,
    changing: Iterable<number>,
    isCompanion: (node: number) => boolean,
  ): (readonly number[])[] {
    const { exposure } = this;
    if (exposure.structure.kind === 'complex') return [...exposure.around(node)];
    const alike: number[] = [];
    for (const other of changing) if (isCompanion(other) && alike.push(other) === exposure.subject.highest) break;
    return alike.map((_, last) => alike.slice(0, last + 1));
  }
}
