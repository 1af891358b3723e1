/**
 * A random complex in which each simplex is replaced, with one chance at each whole time, by one of random members. A face goes with
 * the first simplex that holds it. Nothing is drawn until a simplex is looked at, which is exact since a replacement forgets all before it.
 */
import type { Stream } from '../../numerics/random/stream.js';
import { type Complex, rowsOf } from '../complex.js';
import { type FlatGroups, flatGroupsOf } from '../flat.js';
import { findRow } from '../rows.js';

const NEVER = -1;

/** A complex as it stood, less what had not been looked at by then. */
export interface SavedComplex {
  readonly members: Int32Array;
  readonly seenAt: Float64Array;
}

export class Redrawn {
  /** As `items` of the flat groups, where `look` has brought them up to date. */
  readonly members: Int32Array;
  private readonly groups: FlatGroups;
  /** For each group, the facet with which it goes; and for each of its members, the place of that in the facet. */
  private readonly owners: Int32Array;
  private readonly places: Int32Array;
  /** For each facet: the run in which it was last looked at, and the whole time. */
  private readonly runs: Int32Array;
  private readonly seenAt: Float64Array;
  private run = 0;
  private readonly logKept: number;

  constructor(private readonly complex: Complex) {
    this.groups = flatGroupsOf(complex);
    const { count, starts, items } = this.groups;
    this.members = items.slice();
    this.owners = new Int32Array(count).map((_, group) => group);
    this.places = items.map((_, at) => at);
    [this.runs, this.seenAt, this.logKept] = [
      new Int32Array(count),
      new Float64Array(count),
      Math.log1p(-Number(complex.redraw)),
    ];
    for (let order = complex.simplices.length, end = count; complex.closed && order > 1; order--) {
      const first = end - rowsOf(complex, order).length / (order + 1);
      const firstBelow = first - rowsOf(complex, order - 1).length / order;
      for (let group = first; group < end; group++)
        for (let skipped = starts[group]; skipped < starts[group + 1]; skipped++) {
          const ats = Array.from({ length: order }, (_, j) => starts[group] + j + Number(starts[group] + j >= skipped));
          const face =
            firstBelow +
            findRow(
              rowsOf(complex, order - 1),
              ats.map((at) => items[at]),
            );
          if (this.owners[face] !== face) continue;
          this.owners[face] = this.owners[group];
          ats.forEach((at, j) => (this.places[starts[face] + j] = this.places[at]));
        }
      end = first;
    }
  }

  /** Goes back to the complex of time 0. */
  restart(): void {
    this.run++;
  }

  save(): SavedComplex {
    const seenAt = this.seenAt.map((time, group) => (this.runs[group] === this.run ? time : NEVER));
    return { members: this.members.slice(), seenAt };
  }

  restore({ members, seenAt }: SavedComplex): void {
    this.members.set(members);
    this.seenAt.set(seenAt);
    this.runs.fill(this.run);
  }

  /** Times must not fall within a run. */
  look(group: number, time: number, stream: Stream): void {
    const { members, seenAt, runs, places } = this;
    const { starts, items } = this.groups;
    const [owner, now] = [this.owners[group], Math.floor(time / (this.complex.redrawEvery ?? 1))];
    const [from, to] = [starts[owner], starts[owner + 1]];
    if (runs[owner] !== this.run || seenAt[owner] === NEVER) {
      for (let at = from; at < to; at++) members[at] = items[at];
      runs[owner] = this.run;
      seenAt[owner] = 0;
    }
    if (now > seenAt[owner] && stream.uniform() > Math.exp((now - seenAt[owner]) * this.logKept))
      for (let at = from; at < to;) {
        const node = stream.below(this.complex.nodes);
        members[at] = node;
        let other = from;
        while (members[other] !== node) other++;
        if (other === at) at++;
      }
    seenAt[owner] = now;
    for (let at = starts[group]; at < starts[group + 1]; at++) members[at] = members[places[at]];
  }
}
