/** From groups that each have a time to a complex that changes. */
import { groupBy } from '../../numerics/lists.js';
import { fail } from '../../schema/failure.js';
import type { WithinMemory } from '../closure.js';
import { type Complex, type Label, type Lists, ordersUpTo } from '../complex.js';
import { largestComponent } from '../components.js';
import { invalidStructure, spelled } from '../errors.js';
import type { ComplexOptions } from '../groups.js';
import { LabelIndex } from '../labels.js';
import { IntegerList, sortMembers } from '../rows.js';
import { choose } from '../subsets.js';
import { cliqueSpells, listAt, Spells } from './spells.js';
import { addStays } from './stays.js';
import { type WeighedSpell, weighInTime } from './weights.js';
import { windowsOf } from './windows.js';

/** When a group is there: at one time, or from then up to its end. */
export interface When {
  /** When the group meets, or begins to. */
  readonly time: number;
  /** When it parts, if the file says. */
  readonly end?: number;
  /** For one node's stay: the place, whose members are a group while they are there together. */
  readonly place?: Label;
}

/** A group at one time, or from then up to its end. */
export interface Meeting extends Partial<When> {
  /** The labels of its nodes. */
  readonly members: readonly Label[];
  /** If the file gives one. */
  readonly weight?: number;
}

export const ALWAYS: When = { time: -Infinity, end: Infinity };

const refuse = (message: string): never => fail(invalidStructure(message));

const MOST_WINDOWS = 1e8;

/** In place of a weight: the group takes that of the groups that hold it. */
const AS_A_FACE = -1;

/** Takes groups one at a time. One of a single node declares that node, and needs no time. */
export class TimedGroups {
  readonly index = new LabelIndex();
  readonly times: number[] = [];
  private readonly ends: number[] = [];
  private readonly weights: number[] = [];
  private readonly starts = new IntegerList();
  private readonly members = new IntegerList();
  /** The rows of each place. */
  readonly places = new Map<Label, number[]>();
  /** The groups that came without a time. */
  untimed: Int32Array[] = [];
  /** The most nodes that are in one group. Those of a place are known once it is finished. */
  largestGroup = 0;

  /** Unless it `isWeighted`, a group is just there or not. */
  constructor(readonly isWeighted = false) {}

  add(group: readonly Label[], when?: When, weight?: number): void {
    this.addCodes(
      Int32Array.from(group, (label) => this.index.codeOf(label)),
      0,
      group.length,
      when,
      weight,
    );
  }

  addCodes(codes: Int32Array, from: number, to: number, when?: When, weight = 1): void {
    this.largestGroup = Math.max(this.largestGroup, to - from);
    if (!when) return void (to - from > 1 && this.untimed.push(codes.slice(from, to)));
    if (when.place !== undefined) {
      if (!this.places.has(when.place)) this.places.set(when.place, []);
      this.places.get(when.place)?.push(this.times.length);
    }
    this.times.push(when.time);
    this.ends.push(when.end ?? when.time);
    if (this.isWeighted) this.weights.push(weight);
    this.starts.push(this.members.length);
    for (let at = from; at < to; at++) this.members.push(codes[at]);
  }

  /** A simplicial complex may list the faces of a timed simplex without times. They are there whenever it is. */
  timeFaces(): void {
    if (this.untimed.length === 0) return;
    const [starts, members] = [[...this.starts.view(), this.members.length], this.members.view().slice()];
    const rowAt = (row: number): Int32Array => members.subarray(starts[row], starts[row + 1]);
    const rowsOf = groupBy(
      this.times.flatMap((_, row) => Array.from(rowAt(row), (node) => ({ node, row }))),
      ({ node }) => node,
    );
    this.untimed = this.untimed.filter((face) => {
      const [fewest] = Array.from(face, (node) => rowsOf.get(node) ?? []).sort((a, b) => a.length - b.length);
      const holders = fewest.filter(
        ({ row }) => rowAt(row).length > face.length && face.every((node) => rowAt(row).includes(node)),
      );
      for (const { row } of holders)
        this.addCodes(face, 0, face.length, { time: this.times[row], end: this.ends[row] }, AS_A_FACE);
      return holders.length === 0;
    });
  }

  /** Windows of this length, from the earliest row unless an `origin` is given. */
  finish(length: number, options: ComplexOptions & WithinMemory, origin?: number): Complex {
    const { hypergraph = false, fillCliques = false, maxGroupSize = Infinity, order } = options;
    if (!(length > 0 && length < Infinity)) refuse(`\`contactWindow\` must be above 0, not ${length}`);
    const { firsts, lasts, period } = windowsOf(this.times, this.ends, length, origin);
    if (period > MOST_WINDOWS)
      refuse(
        `the times span ${spelled(period)} windows of ${length}, and the limit is ${spelled(MOST_WINDOWS)}; give \`contactWindow\` in the unit of the times, such as 300000 if they are milliseconds`,
      );

    const { labels, renumber } = this.index.finish();
    this.starts.push(this.members.length);
    const rows: Lists = { starts: this.starts.view(), items: this.members.view() };
    renumber(rows.items);
    const spells = new Spells(options.memory);
    const largest = hypergraph ? Math.min(maxGroupSize, (order ?? Infinity) + 1) : maxGroupSize;
    // Cliques are filled later, from the links alone.
    const highestFace = fillCliques ? 1 : (order ?? 2);
    const faceOrder = hypergraph ? undefined : highestFace;
    const facesOf = (size: number): number =>
      faceOrder === undefined ? 1 : ordersUpTo(faceOrder).reduce((sum, w) => sum + choose(size, w + 1), 0);
    const sizes = firsts.map((_, row) => rows.starts[row + 1] - rows.starts[row]);
    spells.checkRoom(2 * sizes.reduce((sum, size) => (size > 1 && size <= largest ? sum + facesOf(size) : sum), 0));
    const listed: WeighedSpell[] = [];
    firsts.forEach((first, row) => {
      sortMembers(rows.items, rows.starts[row], rows.starts[row + 1]);
      const members = Array.from(listAt(rows, row)).filter((node, i, all) => node !== all[i - 1]);
      if (members.length < 2 || members.length > largest) return;
      spells.add(members, first, lasts[row], faceOrder);
      if (this.weights[row] >= 0) listed.push({ members, from: first, to: lasts[row], weight: this.weights[row] });
    });
    for (const place of this.places.values()) {
      const stays = place.map((row) => ({ node: rows.items[rows.starts[row]], from: firsts[row], to: lasts[row] }));
      this.largestGroup = Math.max(this.largestGroup, addStays(spells, stays, largest, faceOrder));
    }
    const nodes = labels.length;
    const highest = hypergraph ? order : (order ?? 2);
    const filled =
      fillCliques && Number(highest) > 1
        ? cliqueSpells(spells.finish(nodes, period, 1), nodes, Number(highest), options.memory)
        : spells;
    const plain = {
      kind: 'complex' as const,
      nodes,
      labels,
      closed: !hypergraph,
      ...filled.finish(nodes, period, highest),
    };
    const whole = this.isWeighted ? { ...plain, ...weighInTime(plain, listed) } : plain;
    return options.largestComponent ? largestComponent(whole).complex : whole;
  }
}
