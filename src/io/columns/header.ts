/** Telling titles and headers from data, in a table of labels. */
import { unitCalled } from '../../schema/units.js';
import { type Row, splitLine } from '../cells.js';
import type { Notes } from '../decode.js';
import { isMissing } from '../labels.js';
import { isInteger, quoted, type Table } from '../table.js';
import { isIndex, isNumeric, isValue, profileOf } from './profile.js';
import { areNames, isPlaceholder, isVague, likelyRoleOf, namesEnd, type Role, roleOf } from './roles.js';
import { spanRoleOf, namesPlace, unitNamedBy } from './span-names.js';

/** Titles and a header may take this many rows. */
export const MOST_ROWS = 6;

export interface Header {
  /** The data starts below this line. */
  readonly lastLine: number;
  /** One for each column, or none. Row names have an empty one. */
  readonly names: readonly string[];
  /** The roles of those columns that are known to hold starts, ends and durations. */
  readonly settled?: readonly (Role | undefined)[];
}

const columnOf = (rows: readonly Row[], column: number) => profileOf(rows.map(({ cells }) => cells[column]));

/** 0, 1, 2, …: what pandas calls columns that have no names. */
export const areCounted = (cells: readonly string[], from = 0): boolean =>
  cells.length > 0 && cells.every((cell, i) => cell.replace(/\.0$/, '') === String(from + i));

/** An empty corner above an index is how pandas and R write a data frame. */
function headsFrame({ cells: [corner, ...names] }: Row, below: readonly Row[]): boolean {
  if (corner !== '' || below.length === 0 || below.some(({ cells }) => cells[0] === '')) return false;
  const isNew = (name: string): boolean => !isValue(name) && !below.some(({ cells }) => cells.includes(name));
  const index = columnOf(below, 0);
  return (
    areCounted(names) ||
    (index.kind === 'whole' && names.every(isNew)) ||
    (isIndex(index) && index.least === 0 && below.length > 2)
  );
}

/** R's `write.table` leaves out the corner, so that its header is one cell short. */
function lacksCorner({ cells, hasQuotes }: Row, below: readonly Row[]): boolean {
  if (cells.length < 2 || below.length === 0 || below.some(({ width }) => width !== cells.length + 1)) return false;
  const rowNames = columnOf(below, 0);
  const areQuoted = hasQuotes && below.every((row) => row.hasQuotes) && rowNames.distinct.size === below.length;
  return (
    (areQuoted && (rowNames.kind === 'whole' || areNames(cells))) ||
    (isIndex(rowNames) && (areNames(cells) || areCounted(cells)))
  );
}

/** A label such as n17 is like another if they differ only in their digits. */
const shapeOf = (cell: string): string => cell.replace(/\d+/g, '0');

const hasDigit = (cell: string): boolean => /\d/.test(cell);

const isKnownName = (cell: string): boolean => !!(likelyRoleOf(cell) ?? spanRoleOf(cell)) || namesPlace(cell);

/** Whether every cell is a name that people give to columns. */
const areKnown = ({ cells }: Row): boolean => cells.length > 1 && cells.every(isKnownName);

function isHeader(row: Row, i: number, head: readonly Row[]): boolean {
  const below = head.slice(i + 1);
  if (headsFrame(row, below)) return true;
  if (row.cells.some(isValue)) return false;
  const isNumber = (cell: string): boolean => cell === '' || isInteger(cell) || isMissing(cell);
  if (below.length > 1 && below.every(({ cells }) => cells.every(isNumber)) && !row.cells.every(isNumber)) return true;
  const others = new Set(head.flatMap((other) => (other === row ? [] : other.cells)));
  if (row.cells.some((cell) => cell !== '' && others.has(cell))) return false;
  // Labels such as n1, n2 or user7 look like column names too, but then those below are of the same shape.
  const shapes = new Set(row.cells.map(shapeOf));
  const isAlike = ({ cells }: Row): boolean =>
    areNames(cells) && cells.some((cell) => shapes.has(shapeOf(cell)) || !/\d/.test(cell));
  if (areKnown(row) && row.cells.some((cell) => cell.length > 2) && !row.cells.some(hasDigit)) return true;
  if (areNames(row.cells) && !below.slice(0, 20).some(isAlike)) return true;
  const isAsWide = below.every(({ width }) => width === row.width);
  const headsValues = (name: string, column: number): boolean => {
    const { cells } = columnOf(below, column);
    const values = cells.filter(isValue).length;
    if (['weight', 'time'].includes(likelyRoleOf(name) ?? '') && row.cells.length > 2) return values > cells.length / 2;
    return (
      isAsWide && name !== '' && !isMissing(name) && values === cells.length && values > (likelyRoleOf(name) ? 0 : 1)
    );
  };
  return row.cells.length > 1 && (row.cells.some(headsValues) || lacksCorner(row, below));
}

/** A header may stand in the last comment, as SNAP and Netzschleuder have it: "# source, target, weight". */
function namesInComment({ preamble, separator, head }: Table): readonly string[] {
  const comment = (preamble.at(-1) ?? '').replaceAll('"', '');
  for (const mark of [separator, ',', '\t', ' ']) {
    const { cells } = splitLine(comment, mark, 0);
    if (cells.length !== head[0]?.width) continue;
    // A sentence has as many words as the table has columns now and then, but no separator and few column names.
    const known = cells.filter(likelyRoleOf).length;
    if (known === cells.length || cells.filter(namesEnd).length === 2 || known >= (mark === ' ' ? 3 : 2)) return cells;
  }
  return [];
}

/**
 * A row near the top is a header if it has no number, and either stands above columns of numbers, or its words are the
 * usual column names and are not labels further down. Rows above a header are titles. `forced` overrules the guess.
 */
export function headerOf(table: Table, notes: Notes, forced?: boolean): Header {
  const { head } = table;
  if (forced === false) return { lastLine: 0, names: [] };
  const guess = head.slice(0, MOST_ROWS).findLastIndex((row, i) => isHeader(row, i, head));
  const last = forced && head.length > 0 ? Math.max(0, guess) : guess;
  if (last < 0) return { lastLine: 0, names: namesInComment(table) };
  const { cells } = head[last];
  const isPlain = 2 * cells.filter(isKnownName).length >= cells.length || headsFrame(head[last], head.slice(last + 1));
  if (!forced && (last > 0 || !isPlain)) noteHeader(table, last, notes, '; if it is data, pass `header` false');
  return headerAt(table, last);
}

export function headerAt({ head }: Table, row: number): Header {
  const isUnit = (cell: string): boolean => /^(-?|\(.*\)|\[.*\])$/.test(cell) || unitCalled(cell) !== undefined;
  const units = row > 0 && head[row].cells.every(isUnit) ? head[row].cells : undefined;
  const named = head[units ? row - 1 : row];
  // A unit of time says how to read its column.
  const cells = named.cells.map((name, i) => {
    const unit = units?.[i]?.replace(/[[\]()]/g, '') ?? '';
    return unitCalled(unit) && !unitNamedBy(named.cells, i) ? `${name} (${unit})` : name;
  });
  return { lastLine: head[row].line, names: lacksCorner(named, head.slice(row + 1)) ? ['', ...cells] : cells };
}

export function noteHeader({ head }: Table, row: number, notes: Notes, remedy = ''): void {
  const titles = row > 0 ? `, and the ${row > 1 ? `${row} rows` : 'row'} above it as a title` : '';
  notes(`line ${head[row].line}, ${quoted(head[row])}, was taken as a header${titles}${remedy}`);
}

/** The sample of the rows below the header. */
export const rowsBelow = ({ sample }: Table, { lastLine }: Header): Row[] =>
  sample.filter(({ line }) => line > lastLine);

/** The roles that the names settle, in a table of groups. Among usual names, an unknown one holds no nodes. */
export function namedRoles({ names, settled }: Header, rows: readonly Row[]): (Role | undefined)[] {
  const roles = names.map((name, i) => settled?.[i] ?? (isPlaceholder(name) ? undefined : roleOf(name)));
  // A time, a place and one more column are stays.
  const labels = [...names.keys()].filter(
    (i) => names[i] !== '' && ['node', 'group'].includes(roles[i] ?? likelyRoleOf(names[i]) ?? 'node'),
  );
  const [place, otherPlace] = labels.filter((i) => namesPlace(names[i]));
  const members = labels.filter((i) => i !== place && (labels.length === 2 || likelyRoleOf(names[i]) === 'node'));
  if (settled && place !== undefined && otherPlace === undefined && members.length === 1)
    for (const i of labels) roles[i] = i === place ? 'group' : i === members[0] ? 'node' : 'ignored';
  const isLink = names.filter(namesEnd).length === 2;
  const named = names.filter((name, i) => (roles[i] === 'node' || roles[i] === 'group') && !isVague(name)).length;
  const open = (): number => roles.filter((role) => role === undefined || role === 'node' || role === 'group').length;
  names.forEach((name, column) => {
    const likely = likelyRoleOf(name);
    const values = columnOf(rows, column);
    const fits = likely === 'index' ? values.kind === 'whole' : isNumeric(values) || values.kind === 'date';
    if (name === '' && column === 0) roles[0] = 'index';
    else if (isVague(name) && named >= 2) roles[column] = 'ignored';
    else if (roles[column] !== undefined || isPlaceholder(name)) return;
    else if (likely && likely !== 'node' && fits && open() > 2) roles[column] = likely;
    else if (column > 2 && roles[column - 1] === 'weight' && open() > 2) roles[column] = 'ignored';
    else if ((isLink || areNames(names)) && named >= 2) roles[column] = 'ignored';
  });
  return roles;
}

/** Says so if the first row, which was taken as data, stands out from the others. */
export function noteOddFirstRow([first, ...below]: readonly (readonly string[])[], line: number, notes: Notes): void {
  const words = first?.filter((cell) => cell !== '' && !isValue(cell)) ?? [];
  if (below.length === 0 || words.length === 0) return;
  const later = new Set(below.flat());
  const numbersBelow = [...later].every((cell) => cell === '' || isInteger(cell));
  const shapes = new Set([...later].map(shapeOf));
  if (numbersBelow || !words.some((cell) => shapes.has(shapeOf(cell))))
    notes(
      `line ${line}, ${quoted({ cells: first })}, was taken as a group; if it is a header or a title, pass \`header\``,
    );
}
