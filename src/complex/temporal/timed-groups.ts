/** From groups that each have a time to a complex that changes. */
import { fail } from '../../schema/failure.js';
import type { WithinMemory } from '../closure.js';
import { type Complex, type Label, type Lists, ordersUpTo } from '../complex.js';
import { invalidStructure, spelled } from '../errors.js';
import type { ComplexOptions } from '../groups.js';
import { LabelIndex } from '../labels.js';
import { IntegerList, sortMembers } from '../rows.js';
import { choose } from '../subsets.js';
import { cliqueSpells, listAt, Spells } from './spells.js';

/** When a group is there: at one time, or from then up to its end. */
export interface When {
  /** When the group meets, or begins to. */
  readonly time: number;
  /** When it parts, if the file says. */
  readonly end?: number;
}

const refuse = (message: string): never => fail(invalidStructure(message));

const MOST_WINDOWS = 1e8;
/** So that 0.3 / 0.1 is 3. */
const SLACK = 1e-9;

/** Takes groups one at a time. One of a single node declares that node, and needs no time. */
export class TimedGroups {
  readonly index = new LabelIndex();
  readonly times: number[] = [];
  private readonly ends: number[] = [];
  private readonly starts = new IntegerList();
  private readonly members = new IntegerList();
  /** The groups that came without a time. */
  untimed = 0;

  add(group: readonly Label[], when?: When): void {
    this.addCodes(
      Int32Array.from(group, (label) => this.index.codeOf(label)),
      0,
      group.length,
      when,
    );
  }

  addCodes(codes: Int32Array, from: number, to: number, when?: When): void {
    if (!when) return void (this.untimed += Number(to - from > 1));
    this.times.push(when.time);
    this.ends.push(when.end ?? when.time);
    this.starts.push(this.members.length);
    for (let at = from; at < to; at++) this.members.push(codes[at]);
  }

  /** Windows of this length, from the earliest row unless an `origin` is given. A row is in each window that it overlaps. */
  finish(
    length: number,
    options: ComplexOptions & WithinMemory,
    origin = this.times.reduce((a, b) => Math.min(a, b), Infinity),
  ): Required<Pick<Complex, 'labels' | 'timeline'>> & Complex {
    const { hypergraph = false, fillCliques = false, maxGroupSize = Infinity, order } = options;
    if (!(length > 0 && length < Infinity)) refuse(`\`contactWindow\` must be above 0, not ${length}`);
    if (hypergraph && fillCliques) refuse('`fillCliques` makes a simplicial complex; leave out `hypergraph`');
    const firsts = this.times.map((time) => Math.floor((time - origin) / length + SLACK));
    const lasts = this.ends.map((end, row) => Math.max(firsts[row] + 1, Math.ceil((end - origin) / length - SLACK)));
    const period = lasts.reduce((a, b) => Math.max(a, b), 0);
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
    const faceOrder = hypergraph ? undefined : fillCliques ? 1 : (order ?? 2);
    const facesOf = (size: number): number =>
      faceOrder === undefined ? 1 : ordersUpTo(faceOrder).reduce((sum, w) => sum + choose(size, w + 1), 0);
    const sizes = firsts.map((_, row) => rows.starts[row + 1] - rows.starts[row]);
    spells.checkRoom(2 * sizes.reduce((sum, size) => (size > 1 && size <= largest ? sum + facesOf(size) : sum), 0));
    firsts.forEach((first, row) => {
      sortMembers(rows.items, rows.starts[row], rows.starts[row + 1]);
      const members = Array.from(listAt(rows, row)).filter((node, i, all) => node !== all[i - 1]);
      if (members.length > 1 && members.length <= largest) spells.add(members, first, lasts[row], faceOrder);
    });
    const nodes = labels.length;
    const highest = hypergraph ? order : (order ?? 2);
    const filled =
      fillCliques && Number(highest) > 1
        ? cliqueSpells(spells.finish(nodes, period, 1), nodes, Number(highest), options.memory)
        : spells;
    return { kind: 'complex', nodes, labels, closed: !hypergraph, ...filled.finish(nodes, period, highest) };
  }
}
