/** Contact lists: `t i j`, then any other columns. A header may put the three in another order. */
import type { Contacts } from '../../complex/contacts.js';
import { LabelIndex } from '../../complex/labels.js';
import { IntegerList } from '../../complex/rows.js';
import { fail, invalidInput } from '../../model/errors.js';
import type { Notes } from '../decode.js';
import { labelIn } from '../labels.js';
import { numberIn, quoted, type Row, type Table } from '../table.js';
import { roleOf } from './header.js';

const DATE = /^\d{4}[-/]\d\d[-/]\d\d$/;
const CLOCK = /^\d\d?:\d\d/;
const ISO =
  /^(\d{4})[-/](\d\d)[-/](\d\d)(?:[T ](\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?)? ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?)?$/;

/** Seconds, from a number or an ISO date. A date without a zone is in UTC, so that results do not depend on the machine. */
function secondsIn(cell: string): number {
  const parts = cell.length >= 10 && ISO.exec(cell);
  if (!parts) return numberIn(cell);
  const [year, month, day, hour, minute, second, , zoneHour, zoneMinute] = parts
    .slice(1)
    .map((part) => numberIn(part ?? '0'));
  const midnight = new Date(Date.UTC(year, month - 1, day));
  if (midnight.getUTCMonth() !== month - 1 || hour > 24 || minute > 59 || second >= 61) return NaN;
  const zone = (parts[7] === '-' ? -1 : 1) * (60 * zoneHour + zoneMinute);
  return midnight.getTime() / 1000 + 60 * (60 * hour + minute - zone) + second;
}

/** Where blanks separate, a date and its time of day arrive as two cells. */
function joinedCells({ cells }: Row, time: number): readonly string[] {
  const split = CLOCK.test(cells[time + 1] ?? '') && DATE.test(cells[time]);
  return split ? cells.toSpliced(time, 2, `${cells[time]} ${cells[time + 1]}`) : cells;
}

/** The columns of the time and the two nodes, and the line on which the contacts start. */
function layoutOf({ head }: Table, notes: Notes): { columns: number[]; firstLine: number } {
  const top = head.slice(0, 6);
  const header = top.findLast(
    ({ cells }) =>
      cells.length >= 3 &&
      cells.some((cell) => roleOf(cell) === 'time') &&
      cells.every((cell) => Number.isNaN(secondsIn(cell))),
  );
  const roles = header?.cells.map(roleOf) ?? ['time'];
  const time = roles.indexOf('time');
  const named = [...roles.keys()].filter((column) => roles[column] === 'node');
  const columns = [time, ...(named.length >= 2 ? named : [0, 1, 2].filter((column) => column !== time)).slice(0, 2)];
  // A row whose time cell starts like a number is data, even if that time then proves unreadable.
  const first = head
    .slice(0, 7)
    .findIndex((row) => row.line > (header?.line ?? 0) && /^[+-]?[\d.]/.test(row.cells[time] ?? ''));
  if (first > 0)
    notes(
      `line ${head[first - 1].line}, ${quoted(head[first - 1])}, was taken as a header${first > 1 ? ', and all above it as titles' : ''}`,
    );
  return { columns, firstLine: head[Math.max(0, first)]?.line ?? 0 };
}

export function readContacts(table: Table, notes: Notes): Contacts {
  const { columns, firstLine } = layoutOf(table, notes);
  const index = new LabelIndex();
  const times: number[] = [];
  const pairs = new IntegerList();
  let withThemselves = 0;
  for (const row of table) {
    if (row.line < firstLine) continue;
    const cells = joinedCells(row, columns[0]);
    const [time, first, second] = columns.map((column) => cells[column]);
    if (!time || !first || !second)
      fail(invalidInput(`${quoted(row)} is no contact; give a time and two nodes, as in "20 1 2"`, row.line));
    const seconds = secondsIn(time);
    if (!Number.isFinite(seconds) || /^[1-9]\d{0,2},\d{3}$/.test(time)) {
      fail(
        invalidInput(
          `${quoted({ cells: [time] })} is not a time that can be read in one way only; give plain seconds, or an ISO date such as 2015-06-22T08:30:00`,
          row.line,
        ),
      );
    }
    const [a, b] = [index.codeOf(labelIn(first)), index.codeOf(labelIn(second))];
    if (a === b) withThemselves++;
    else {
      times.push(seconds);
      pairs.push(a);
      pairs.push(b);
    }
  }
  if (withThemselves > 0) notes(`contacts of a node with itself were left out: ${withThemselves}`);
  if (times.length === 0) fail(invalidInput('the file holds no contact; give rows of a time and two nodes'));
  const { labels, renumber } = index.finish();
  renumber(pairs.view());
  return { labels, times, pairs: pairs.view() };
}
