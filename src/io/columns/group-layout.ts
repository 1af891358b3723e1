/** What the columns of a table of groups hold: as the user says, as the header says, or as the values show. */
import type { Notes } from '../decode.js';
import type { FormatOptions } from '../formats/options.js';
import type { Table } from '../table.js';
import { checkGroupLayout, chosenLayout } from './chosen.js';
import { type Header, namedRoles, rowsBelow } from './header.js';
import { type PairOrder, pairOrderOf } from './pairs.js';
import { columnsWith, type Layout, type Role, roleAt } from './roles.js';
import { type Rows, sensibleLayout } from './sense.js';

const holdsLabels = (role: Role | undefined): boolean => role === undefined || role === 'node' || role === 'group';

function asPairs(roles: readonly (Role | undefined)[], columns: readonly number[], order: PairOrder): Layout {
  const [first, second] = order === 'node-group' ? (['node', 'group'] as const) : (['group', 'node'] as const);
  const own = (column: number): Role => (column === columns[0] ? first : column === columns[1] ? second : 'weight');
  return roles.map((role, column) =>
    columns.slice(0, 3).includes(column) ? own(column) : holdsLabels(role) ? 'ignored' : (role as Role),
  );
}

/** The one column whose cells are whole groups, as pandas writes tuples. Two such columns are the nodes of a grid. */
function membersColumn(rows: Rows, columns: readonly number[]): number {
  const isGroup = (cell = ''): boolean => /^(frozenset\()?[([{].*[)\]}]$/.test(cell);
  const found = columns.filter(
    (column) => rows.every((row) => isGroup(row[column])) && rows.some((row) => row[column].includes(',')),
  );
  return found.length === 1 ? found[0] : -1;
}

export function groupLayout(table: Table, header: Header, options: FormatOptions, notes: Notes): Layout {
  const { columns: chosen, inputFormat } = options;
  const below = rowsBelow(table, header);
  const markers = new Set(options.nobody?.map(String));
  const rows = below.map(({ cells }) => cells.map((cell) => (markers.has(cell) ? '' : cell)));
  const width = rows.reduce((most, { length }) => Math.max(most, length), header.names.length);
  const pairs = inputFormat === 'node-group' || inputFormat === 'group-node' ? inputFormat : undefined;
  if (chosen)
    return checkGroupLayout(chosenLayout(chosen, header, width, pairs ? asPairs(['node', 'node'], [0, 1], pairs) : []));

  const named = namedRoles(header, below);
  const roles = Array.from({ length: Math.max(2, width) }, (_, column) => named[column]);
  const open = [...roles.keys()].filter((column) => holdsLabels(roles[column]));
  const groups = columnsWith(roles, 'group');
  if (pairs) return checkGroupLayout(asPairs(roles, open, pairs));
  const members = inputFormat
    ? -1
    : membersColumn(
        rows,
        [...roles.keys()].filter((column) => roles[column] !== 'time'),
      );
  // Beside a column of groups, a tuple under "node" is the label of one node.
  if (members >= 0 && !(groups.length > 0 && /^(node|vertex)[ _]?(id)?$/i.test(header.names[members] ?? '')))
    return roles
      .slice(0, width)
      .map((role, column) => (column === members ? 'members' : holdsLabels(role) ? 'ignored' : (role as Role)));

  const byPairs = (order: PairOrder, columns: readonly number[], known: readonly (Role | undefined)[]): Layout => {
    const other = order === 'node-group' ? 'group-node' : 'node-group';
    notes(
      `two columns were read as ${order} pairs; set \`inputFormat\` to ${other} for the other order, or to list for links`,
    );
    return asPairs(known, columns, order);
  };
  if (!inputFormat && open.length === 2 && groups.length === 1 && roles.includes('node'))
    return asPairs(roles, open, roles[open[0]] === 'group' ? 'group-node' : 'node-group');
  if (!inputFormat && open.length === 2 && groups.length > 0)
    return byPairs(roles[open[0]] === 'group' ? 'group-node' : 'node-group', open, roles);

  // Beside its members, a group's name is of no use.
  const namesRow = groups.length === 1 && open.length > 2;
  const settled = roles.map((role) => (role !== 'group' ? role : namesRow ? 'ignored' : 'node'));
  const layout = sensibleLayout(settled, rows, notes, {
    isTold: inputFormat !== undefined,
    asNodes: '`inputFormat` list',
  });
  const nodes = [...roles.keys()].filter((column) => roleAt(layout, column, roles.length) === 'node');
  const areLinks = nodes.length === 2 && rows.length > 0 && rows.every((row) => nodes.every((column) => row[column]));
  if (inputFormat || !areLinks || nodes.every((column) => roles[column] === 'node')) return layout;
  const order = pairOrderOf(table, header.lastLine, nodes);
  if (order)
    return byPairs(
      order,
      nodes,
      roles.map((_, column) => roleAt(layout, column, roles.length)),
    );
  if (!layout.includes('weight') && !layout.includes('time'))
    notes('two columns were read as links; for memberships set `inputFormat` to node-group or group-node');
  return layout;
}
