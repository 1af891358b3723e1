/** Pairs of a node and a group that it belongs to, in either order. */
import { fail, invalidInput } from '../../model/errors.js';
import { labelIn } from '../labels.js';
import { isInteger, quoted, type Table } from '../table.js';
import { Memberships, type Sink } from './format.js';
import { type Header, roleOf } from './header.js';

export type PairOrder = 'node-group' | 'group-node';

const namesGroup = (cell: string): boolean => roleOf(cell) === 'group' || /^[egh][_-]?\d+$/i.test(cell);

/** The columns that the header does not set aside. */
const columnsOf = (roles: Header['roles']): number[] =>
  [...roles.keys()].filter((i) => [undefined, 'node', 'group'].includes(roles[i]));

/** The order of the columns, if the header or the labels show that two columns are not links. */
export function pairOrderOf(table: Table, { lastLine, roles }: Header): PairOrder | undefined {
  const rows = table.head.filter(({ line }) => line > lastLine);
  const columns = columnsOf(roles).map((i) => roles[i]);
  if (columns.length === 2 && columns.includes('group') && rows.every(({ cells }) => cells.length <= roles.length)) {
    return columns[0] === 'group' ? 'group-node' : 'node-group';
  }
  if (columns.length === 2 && columns.every((role) => role === 'node')) return undefined;
  if (rows.length < 2 || rows.some(({ cells }) => cells.length !== 2)) return undefined;
  const separates = (test: (cell: string) => boolean, column: number): boolean => {
    for (const { line, cells } of table) {
      if (line > lastLine && (cells.length !== 2 || !test(cells[column]) || test(cells[1 - column]))) return false;
    }
    return true;
  };
  if (separates(namesGroup, 0)) return 'group-node';
  return separates(namesGroup, 1) || separates(isInteger, 0) || separates(isInteger, 1) ? 'node-group' : undefined;
}

export function readPairs(table: Table, { lastLine, roles }: Header, order: PairOrder, sink: Sink): void {
  const memberships = new Memberships();
  const [first = 0, second = 1] = columnsOf(roles);
  const [node, group] = order === 'node-group' ? [first, second] : [second, first];
  let weighted = false;
  for (const row of table) {
    const { line, cells } = row;
    if (line <= lastLine) continue;
    if (cells.length <= second || cells.length > Math.max(3, roles.length) || cells[node] === '') {
      fail(
        invalidInput(
          `${quoted(row)} is not a pair of a node and a group; mend it, or set \`inputFormat\` to list`,
          line,
        ),
      );
    }
    weighted ||= cells.length === 3 && columnsOf(roles).length === roles.length;
    if (cells[group] === '') sink.add([labelIn(cells[node])]);
    else memberships.join(labelIn(cells[group]), labelIn(cells[node]));
  }
  if (weighted) sink.notes('the third column was taken as weights, which are ignored');
  memberships.pourInto(sink);
}
