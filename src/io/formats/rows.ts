/** Reads a table whose layout is known: a group in each row, or a node and a group that it belongs to. */
import type { Label } from '../../complex/complex.js';
import { IntegerList } from '../../complex/rows.js';
import type { When } from '../../complex/temporal/timed-groups.js';
import { badInput } from '../../model/errors.js';
import { CellCodes, smallNumberAt } from '../cell-codes.js';
import type { Cells } from '../cells.js';
import type { Header } from '../columns/header.js';
import { type Layout, type Role, roleAt } from '../columns/roles.js';
import { isMissing, labelIn } from '../labels.js';
import type { Labeller } from '../node-cells.js';
import { quoted, type Table } from '../table.js';
import { whenReader } from '../time/whens.js';
import { type Sink, weightFrom } from './format.js';
import { Memberships } from './memberships.js';
import { membersIn } from './python-literal.js';

export interface Body {
  readonly table: Table;
  readonly header: Header;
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

/** Reads the times of a row, which must have some. Nothing, if they are not wanted or the table has none. */
function timesOf({ table, header, layout }: Body, { calendar, notes }: Sink): ((cells: Cells) => When[]) | undefined {
  if (!calendar || !layout.includes('time')) return undefined;
  const whensOf = whenReader(table, header, layout, calendar, notes);
  return (cells) => {
    const whens = whensOf((column) => cells.at(column), cells.count, cells.line);
    return whens.length > 0 ? whens : badInput(`${quoted(cells.row())} has no time`, cells.line);
  };
}

function readGroupRows(body: Body, sink: Sink): void {
  const { table, header, layout, labelOf, hasMarkers } = body;
  const codes = new CellCodes(table.text, (cell) => {
    const label = labelOf(cell);
    return label === undefined ? NOBODY : sink.codeOf(label);
  });
  const [members, ends] = [new IntegerList(), new IntegerList()];
  const weights: (number | undefined)[] = [];
  const whensIn = timesOf(body, sink);
  const whens: When[][] = [];
  function flush(): void {
    const { items } = members;
    codes.answer(items);
    for (let row = 0, at = 0; row < ends.length; row++) {
      const from = at;
      let to = at;
      for (; at < ends.items[row]; at++) if (items[at] !== NOBODY) items[to++] = items[at];
      if (!whensIn) sink.addCodes(items, from, to, weights[row]);
      else for (const when of whens[row]) sink.addCodes(items, from, to, weights[row], when);
    }
    members.length = ends.length = 0;
  }

  const join = (labels: readonly Label[]): void => labels.forEach((label) => members.push(sink.codeOf(label)));
  const rolesByLength: Role[][] = [];
  table.visit(header.lastLine, (cells) => {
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
    if (whensIn) whens[ends.length] = whensIn(cells);
    ends.push(members.length);
    if (members.length >= BATCH) flush();
  });
  flush();
}

function readPairs(body: Body, sink: Sink): void {
  const { table, header, layout, labelOf } = body;
  const [memberships, whensIn] = [new Memberships(), timesOf(body, sink)];
  const [node, group, weight] = (['node', 'group', 'weight'] as const).map((role) => layout.indexOf(role));
  table.visit(header.lastLine, (cells) => {
    if (cells.width <= Math.max(node, group) || cells.count > Math.max(3, layout.length) || cells.at(node) === '') {
      const problem = 'is not a pair of a node and a group; mend it, or set `inputFormat` to list';
      badInput(`${quoted(cells.row())} ${problem}`, cells.line);
    }
    const label = labelOf(cells.at(node));
    if (label === undefined) return;
    if (cells.at(group) === '' || (whensIn && isMissing(cells.at(group)))) sink.add([label]);
    else if (whensIn)
      for (const when of whensIn(cells)) sink.add([label], undefined, { ...when, place: labelIn(cells.at(group)) });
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
