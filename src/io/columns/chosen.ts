/** The option `columns`, by which the user says outright what the columns hold. */
import { fail, invalidParameter } from '../../model/errors.js';
import type { Table } from '../table.js';
import { type Header, headerAt, MOST_ROWS } from './header.js';
import { columnsWith, type Layout, likelyRoleOf, type Role, roleOf } from './roles.js';
import { spanRoleOf } from './span-names.js';

export type ColumnChoice = readonly (string | number)[];

const RANGE = /^(\d+)(-(\d*))?$/;
const MOST_COLUMNS = 1e5;
const WORDS = new Map<string, Role>([
  ...(['nodes', 'members', 'index', 'ignored', 'end'] as const).map((role) => [role, role] as const),
  ['start', 'time'],
  ['place', 'group'],
  ...['skip', 'ignore', '-', '_'].map((word) => [word, 'ignored'] as const),
]);

const refuse = (problem: string): never => fail(invalidParameter(`\`columns\` ${problem}`));

const roleCalled = (word: string): Role | undefined => WORDS.get(word.toLowerCase()) ?? roleOf(word);

/** An exact match, or failing that one in another case. */
function placeOf(name: string, names: readonly string[]): number {
  const exact = names.indexOf(name);
  return exact >= 0 ? exact : names.findIndex((other) => other.toLowerCase() === name.toLowerCase());
}

/** An entry is a column, or `role=column`. */
function partsOf(entry: string | number): { role?: Role; column: string } {
  const [, word, column] = /^(?:(\w+)=)?(.*)$/s.exec(String(entry).trim()) ?? [];
  const role = word ? roleCalled(word) : undefined;
  return role ? { role, column } : { column: String(entry).trim() };
}

/** The first row that holds all the names in the choice, which is then the header. */
export function headerNamedBy(choice: ColumnChoice, table: Table): Header | undefined {
  const names = choice.map((entry) => partsOf(entry).column).filter((column) => !RANGE.test(column));
  // Words such as i and j may be roles here, and labels in the file.
  if (names.every(roleCalled)) return undefined;
  const row = table.head.slice(0, MOST_ROWS).findIndex(({ cells }) => names.every((name) => placeOf(name, cells) >= 0));
  return row < 0 ? undefined : headerAt(table, row);
}

/** Columns picked by name or number. One without a role takes that of its name, or else the first of `wanted` left. */
function picked(choice: ColumnChoice, names: readonly string[], wanted: Layout): Role[] {
  const picks = choice.flatMap((entry): { role?: Role; column: number }[] => {
    const { role, column } = partsOf(entry);
    const [, from, dash, to] = RANGE.exec(column) ?? [];
    if (from === undefined) {
      const known = names.length > 0 ? `the header has ${names.slice(0, 20).join(', ')}` : 'the file has no header';
      if (placeOf(column, names) < 0)
        refuse(
          `names "${column}", but ${known}; give names, numbers from 1, or a role for each, such as node,node,weight`,
        );
      const span = spanRoleOf(column);
      const isTimed = wanted.includes('time') || choice.length > 3;
      const named =
        roleOf(column) ?? (isTimed ? span : undefined) ?? (wanted.includes('time') ? likelyRoleOf(column) : undefined);
      return [{ role: role ?? named, column: placeOf(column, names) }];
    }
    const [first, last] = [Number(from), Number(to || from)];
    if (first < 1 || last < first || last > MOST_COLUMNS) refuse(`has ${column}, but columns are counted up from 1`);
    if (dash && !to) return [{ role: 'nodes', column: first - 1 }];
    return Array.from({ length: last - first + 1 }, (_, i) => ({ role, column: first - 1 + i }));
  });
  const left = wanted.filter((role) => role === 'node' || !picks.some((pick) => pick.role === role));
  const layout: Role[] = [];
  for (const { role, column } of picks) {
    if (layout[column]) refuse(`gives column ${column + 1} twice`);
    layout[column] = role ?? left.shift() ?? 'node';
  }
  if (layout.slice(0, -1).includes('nodes')) refuse('has an open range that is not the last column');
  return Array.from(layout, (role) => role ?? 'ignored');
}

/**
 * The choice is either a role for each column in turn, or the columns to use, by name or number. `wanted` gives the roles
 * of those that are picked without one; any further ones hold nodes.
 */
export function chosenLayout(choice: ColumnChoice, { names }: Header, width: number, wanted: Layout): Layout {
  const words = choice.map((entry) => String(entry).trim());
  const areHeadings = new Set(words).size === words.length && words.every((word) => placeOf(word, names) >= 0);
  const roles = words.flatMap((word) => roleCalled(word) ?? []);
  const layout = roles.length === words.length && !areHeadings ? roles : picked(choice, names, wanted);
  if (layout.length > width) refuse(`reaches column ${layout.length}, but the rows have ${width}`);
  const repeated = (['nodes', 'members', 'group', 'weight'] as const).find(
    (role) => columnsWith(layout, role).length > 1,
  );
  return repeated ? refuse(`gives the role ${repeated} twice`) : layout;
}

export function checkGroupLayout(layout: Layout): Layout {
  const nodes = columnsWith(layout, 'node').length;
  const isOpen = layout.includes('nodes') || layout.includes('members');
  if (layout.includes('group') ? nodes !== 1 || isOpen : nodes < 2 && !isOpen)
    refuse(`reads them as ${layout.join(', ')}; give two nodes or more, or one node and a group`);
  return layout;
}

export function checkContactLayout(layout: Layout): Layout {
  if (columnsWith(layout, 'node').length !== 2 || !layout.includes('time') || layout.includes('nodes'))
    refuse(`reads them as ${layout.join(', ')}; a contact is a time and two nodes, as in time,node,node`);
  return layout;
}
