/** Reads a table whose layout is known: a group in each row, or a node and a group that it belongs to. */
import type { Label } from '../../complex/complex.js';
import { IntegerList } from '../../complex/rows.js';
import type { When } from '../../complex/temporal/timed-groups.js';
import { badInput } from '../../model/errors.js';
import { CellCodes, smallNumberAt } from '../cell-codes.js';
import type { Cells } from '../cells.js';
import { type Layout, type Role, roleAt } from '../columns/roles.js';
import { labelIn } from '../labels.js';
import type { Labeller } from '../node-cells.js';
import { whenReader } from '../spans.js';
import { quoted, type Table } from '../table.js';
import { type Sink, weightFrom } from './format.js';
import { Memberships } from './memberships.js';
import { membersIn } from './python-literal.js';

export interface Body {
  readonly table: Table;
  /** The rows start below this line. */
  readonly lastLine: number;
  readonly layout: Layout;
  readonly labelOf: Labeller;
  /** Whether some number stands for nobody. */
  readonly hasMarkers: boolean;
}

/** In place of a code, for a cell that holds no node. */
const NOBODY = 2 ** 31 - 1;
/** The members that are gathered before their labels are looked up. */
const BATCH = 512;

/** A cell such as `1 2` or `1,2` is more likely two numbers than one name. */
function holdsNumbers({ text, starts, ends, hasQuotes }: Cells, column: number): boolean {
  return (
    !hasQuotes &&
    text.charCodeAt(starts[column]) <= 59 &&
    /^\d*[\s,;][\d\s,;]*$/.test(text.slice(starts[column], ends[column]))
  );
}

function numbersIn(cell: string, separator: string, line: number): Label[] {
  if (separator === '\t' && !/[,;]/.test(cell)) return cell.split(/\s+/).map(labelIn);
  const problem = 'mixes separators with the rest of the file; use one kind, or put a name in quotes';
  return badInput(`${quoted({ cells: [cell] })} ${problem}`, line);
}

function readGroupRows({ table, lastLine, layout, labelOf, hasMarkers }: Body, sink: Sink): void {
  const codes = new CellCodes(table.text, (cell) => {
    const label = labelOf(cell);
    return label === undefined ? NOBODY : sink.codeOf(label);
  });
  const [members, ends] = [new IntegerList(), new IntegerList()];
  const weights: (number | undefined)[] = [];
  const whens: When[] = [];
  function flush(): void {
    const { items } = members;
    codes.answer(items);
    for (let row = 0, at = 0; row < ends.length; row++) {
      const from = at;
      let to = at;
      for (; at < ends.items[row]; at++) if (items[at] !== NOBODY) items[to++] = items[at];
      sink.addCodes(items, from, to, weights[row], whens[row]);
    }
    members.length = ends.length = 0;
  }

  const join = (labels: readonly Label[]): void => labels.forEach((label) => members.push(sink.codeOf(label)));
  const rolesByLength: Role[][] = [];
  const readersByLength: ReturnType<typeof whenReader>[] = [];
  const isTimed = sink.isTimed && layout.includes('time');
  table.visit(lastLine, (cells) => {
    const { count } = cells;
    const roles = (rolesByLength[count] ??= Array.from({ length: count }, (_, column) =>
      roleAt(layout, column, count),
    ));
    let weight: number | undefined;
    for (let column = 0; column < count; column++) {
      if (cells.starts[column] === cells.ends[column]) continue;
      if (roles[column] === 'node') {
        const number = hasMarkers ? -1 : smallNumberAt(cells, column);
        if (number >= 0) members.push(sink.codeOf(number));
        else if (holdsNumbers(cells, column)) join(numbersIn(cells.at(column), table.separator, cells.line));
        else {
          codes.ask(cells.starts[column], cells.ends[column], members.length);
          members.push(NOBODY);
        }
      } else if (roles[column] === 'weight') weight ??= weightFrom(cells.at(column), sink, cells.line);
      else if (roles[column] === 'members') join(membersIn(cells.at(column), cells.line));
    }
    weights[ends.length] = weight;
    if (isTimed) {
      const whenIn = (readersByLength[count] ??= whenReader(roles));
      whens[ends.length] =
        whenIn?.((column) => cells.at(column), cells.line) ??
        badInput(`${quoted(cells.row())} has no time`, cells.line);
    }
    ends.push(members.length);
    if (members.length >= BATCH) flush();
  });
  flush();
}

function readPairs({ table, lastLine, layout, labelOf }: Body, sink: Sink): void {
  const memberships = new Memberships();
  const whenIn = sink.isTimed && whenReader(layout);
  const [node, group, weight] = (['node', 'group', 'weight'] as const).map((role) => layout.indexOf(role));
  table.visit(lastLine, (cells) => {
    if (cells.width <= Math.max(node, group) || cells.count > Math.max(3, layout.length) || cells.at(node) === '') {
      const problem = 'is not a pair of a node and a group; mend it, or set `inputFormat` to list';
      badInput(`${quoted(cells.row())} ${problem}`, cells.line);
    }
    const label = labelOf(cells.at(node));
    if (label === undefined) return;
    if (whenIn && cells.at(group) !== '')
      memberships.time(labelIn(cells.at(group)), [whenIn((column) => cells.at(column), cells.line)], label);
    if (cells.at(group) === '') sink.add([label]);
    else
      memberships.join(
        labelIn(cells.at(group)),
        label,
        weight < 0 ? undefined : weightFrom(cells.at(weight), sink, cells.line),
      );
  });
  memberships.pourInto(sink);
}

export const readRows = (body: Body, sink: Sink): void =>
  (body.layout.includes('group') ? readPairs : readGroupRows)(body, sink);
