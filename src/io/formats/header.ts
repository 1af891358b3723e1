/** Telling titles and headers from data, in a table of labels. */
import { isInteger, quoted, type Row, splitLine, type Table } from '../table.js';
import type { Notes } from '../decode.js';
import { WEIGHTS_IGNORED } from './format.js';

export type Role = 'node' | 'group' | 'weight' | 'time' | 'other';

const ROLES: readonly (readonly [Role, RegExp])[] = [
  ['weight', /^(weights?|w|count|strength|frequency|duration)$/],
  ['time', /^(t|time|times|timestamp|date|datetime|epoch|seconds)$/],
  ['group', /^(hyper)?(edges?|groups?|simplex|simplices|facets?|cliques?)(id|name|label)?$/],
  [
    'node',
    /^(nodes?|members?|vertex|vertices|persons?|participants?|users?|authors?|actors?|ids?|names?|labels?|source|target|src|dst|from|to|col|column|n|[ijkuv])(id|name|label|[a-d])?$/,
  ],
];

/** What a column holds, if its name says so. Case, punctuation and numbering do not matter. */
export function roleOf(cell: string): Role | undefined {
  const word = cell.toLowerCase().replace(/\(.*\)|[\s_.\d-]/g, '');
  return ROLES.find(([, pattern]) => pattern.test(word))?.[0];
}

/** Whether the cells read like column names: two at least, and half of them, are the usual ones. */
function areNames(cells: readonly string[]): boolean {
  const filled = cells.filter((cell) => cell !== '');
  return filled.filter(roleOf).length >= Math.max(2, filled.length / 2);
}

/** Among usual names, an unknown one such as "remarks" marks a column that holds no nodes, as does a leading "id". */
function rolesOf(cells: readonly string[]): (Role | undefined)[] {
  const numbered = /^id$/i.test(cells[0]) && cells.filter((cell) => roleOf(cell) === 'node').length > 2;
  return cells.map((cell, i) =>
    numbered && i === 0 ? 'other' : (roleOf(cell) ?? (areNames(cells) ? 'other' : undefined)),
  );
}

/** Says which columns the header sets aside. */
export function noteColumns({ roles }: Header, notes: Notes): void {
  const others = [...roles.keys()].filter((i) => roles[i] === 'other').map((i) => i + 1);
  if (roles.includes('weight')) notes(WEIGHTS_IGNORED);
  if (roles.includes('time')) notes('the times are ignored; to build a complex from a contact list use `contacts`');
  if (others.length > 0) notes(`columns that the header does not name as nodes are ignored: ${others.join(', ')}`);
}

/** Titles and a header may take this many rows. */
const MOST_ROWS = 6;

export interface Header {
  /** The data starts below this line. */
  readonly lastLine: number;
  readonly roles: readonly (Role | undefined)[];
}

/**
 * A row near the top is a header if it has no number, and either all below it is numbers, or its words are the usual
 * column names and are not labels further down. Rows above a header are titles. `forced` overrules the guess.
 */
export function headerOf(table: Table, notes: Notes, forced?: boolean): Header {
  const { head } = table;
  const isHeader = (row: Row, i: number): boolean => {
    const below = head.slice(i + 1);
    if (row.cells.some(isInteger)) return false;
    if (below.length > 1 && below.every(({ cells }) => cells.every((cell) => cell === '' || isInteger(cell))))
      return true;
    const others = new Set(head.flatMap((other) => (other === row ? [] : other.cells)));
    // Labels such as n1, n2 or user7 look like column names too, but then so do those below.
    const named = ({ cells }: Row): boolean => areNames(cells);
    return named(row) && !row.cells.some((cell) => cell !== '' && others.has(cell)) && !below.slice(0, 20).some(named);
  };
  const guess = forced === false ? -1 : head.slice(0, MOST_ROWS).findLastIndex(isHeader);
  const last = forced && head.length > 0 ? Math.max(0, guess) : guess;
  if (last < 0) {
    // A header may also stand in a comment: "# source target weight".
    const words = splitLine((table.preamble.at(-1) ?? '').replaceAll('"', ''), table.separator, 0).cells.map(roleOf);
    return {
      lastLine: 0,
      roles: words.length === head[0]?.cells.length && words.every(Boolean) && forced !== false ? words : [],
    };
  }
  const titles = last > 0 ? `, and the ${last > 1 ? `${last} rows` : 'row'} above it as a title` : '';
  if (!forced)
    notes(
      `line ${head[last].line}, ${quoted(head[last])}, was taken as a header${titles}; if it is data, pass \`noHeader\``,
    );
  return { lastLine: head[last].line, roles: rolesOf(head[last].cells) };
}

/** Says so if the first row, which was taken as data, stands out from the others. */
export function noteOddFirstRow({ head }: Table, notes: Notes): void {
  const [first, ...below] = head;
  const words = first?.cells.filter((cell) => cell !== '' && !isInteger(cell)) ?? [];
  if (below.length === 0 || words.length === 0) return;
  const later = new Set(below.flatMap(({ cells }) => cells));
  const numbersBelow = [...later].every((cell) => cell === '' || isInteger(cell));
  // A label such as n17 is like the others if they differ from it only in their digits.
  const shapeOf = (cell: string): string => cell.replace(/\d+/g, '0');
  const shapes = new Set([...later].map(shapeOf));
  if (numbersBelow || !words.some((cell) => shapes.has(shapeOf(cell)))) {
    notes(`line ${first.line}, ${quoted(first)}, was taken as a group; if it is a header or a title, pass \`header\``);
  }
}
