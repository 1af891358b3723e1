/** A table of labels: one group a line, or pairs of a node and a group. */
import { AS_LIST, ask } from '../ambiguity.js';
import type { Row } from '../cells.js';
import { headerNamedBy } from '../columns/chosen.js';
import { checkFirstRow } from '../columns/first-row.js';
import { groupLayout } from '../columns/group-layout.js';
import { type Header, headerOf, noteOddFirstRow, rowsBelow } from '../columns/header.js';
import { checkNotProse } from '../columns/prose.js';
import { areNames, columnsWith, type Layout, roleAt } from '../columns/roles.js';
import { timedLayout, untimedLayout, checkSpare } from '../columns/spans.js';
import type { Notes } from '../decode.js';
import { labelIn, openBrackets } from '../labels.js';
import { labellerFor } from '../node-cells.js';
import type { Table } from '../table.js';
import { POOLED, type Format, type InputFile } from './format.js';
import { AS_ADJACENCY, AS_INCIDENCE } from './matrix.js';
import { checkNotNeighbours } from './neighbours.js';
import type { FormatOptions } from './options.js';
import { type Body, readRows } from './rows.js';

/** A first line by which a list says what it is, so that nothing about it is guessed. */
export const DECLARATION = 'one group a line, no header';
/** A second, in a list that was made safe for a spreadsheet. */
export const APOSTROPHES = 'an apostrophe before a label is not part of it';

/** A row whose cells are pieces of something else, in which a bracket opens in one cell and closes in another. */
export function brokenRow({ sample }: Table): Row | undefined {
  const isPiece = (cell: string): boolean => /^(\{\}|\[\]|[[\]{}]|<\/?\w+>?)$/.test(cell);
  const isBroken = ({ cells, hasQuotes }: Row): boolean =>
    cells.some(
      (cell, i) =>
        (!hasQuotes && isPiece(cell)) ||
        (openBrackets(cell) > 0 && cells.slice(i + 1).some((later) => openBrackets(later) < 0)),
    );
  // A title may say anything, and so may a column of remarks that has a header.
  const suspects = sample.filter(({ cells }) => /[[\](){}<]/.test(cells.join())).filter(isBroken);
  return suspects.length > Math.min(2, (sample.length - 1) / 2) && suspects.length > sample.length / 10
    ? suspects[0]
    : undefined;
}

/** MATLAB and NumPy fill short rows up with 0 or −1. */
function checkPadding(rows: readonly Row[]): void {
  const isEven = rows.every(({ cells }) => cells.length === rows[0].cells.length && cells.length > 2);
  const padding = ['0', '-1'].find((marker) => {
    const firsts = rows.map(({ cells }) => cells.indexOf(marker));
    const isAtEnd = rows.every(
      ({ cells }, i) => firsts[i] !== 0 && (firsts[i] < 0 || cells.slice(firsts[i]).every((cell) => cell === marker)),
    );
    const most = rows.reduce(
      (longest, { cells }, i) => Math.max(longest, firsts[i] < 0 ? 0 : cells.length - firsts[i]),
      0,
    );
    return isEven && isAtEnd && most > 1 && firsts.includes(-1);
  });
  if (padding === undefined) return;
  ask(`${padding} stands only at the ends of rows, and more than once`, [
    ['a filling that is no node', `\`nobody\` ${padding}`],
    ['a node', '`inputFormat` list'],
  ]);
}

/** A matrix with a remark, a total or a damaged cell is not claimed as one, and is no list either. */
function checkNotBinary(rows: readonly (readonly string[])[]): void {
  const bits = rows.map((cells) => cells.filter((cell) => cell === '0' || cell === '1').length);
  if (rows.length < 2 || bits.filter((count) => count > 2).length <= rows.length / 2) return;
  ask('most rows hold 0 and 1 over and over, as in a matrix, but not all cells fit one', [
    AS_ADJACENCY,
    ...AS_INCIDENCE,
    AS_LIST,
  ]);
}

function noteUnused(layout: Layout, notes: Notes, isTimed: boolean): void {
  const ignored = columnsWith(layout, 'ignored').map((column) => column + 1);
  const advice = layout.includes('group') ? '' : '; to build a complex from a contact list use `contacts`';
  if (layout.includes('time') && !isTimed) notes(POOLED.untimed + advice);
  if (ignored.length > 0) notes(`columns that the header does not name as nodes are ignored: ${ignored.join(', ')}`);
}

/** Settles how the table is to be read, or asks. */
export function bodyOf(table: Table, options: FormatOptions, notes: Notes, isTimed = false): Body {
  const { columns, nobody, inputFormat } = options;
  const isDeclared = table.preamble.includes(DECLARATION);
  if (isDeclared && !columns && !nobody && !options.header && (inputFormat ?? 'list') === 'list') {
    const labelOf = table.preamble.includes(APOSTROPHES) ? (cell: string) => labelIn(cell.replace(/^'/, '')) : labelIn;
    const header = { lastLine: 0, names: [] };
    return {
      table,
      header,
      layout: ['nodes'],
      hasMarkers: false,
      labelOf: (cell) => (cell === '' ? undefined : labelOf(cell)),
    };
  }
  const header =
    (columns && options.header !== false && headerNamedBy(columns, table)) || headerOf(table, notes, options.header);
  const rows = rowsBelow(table, header);
  const isUnheaded = header.lastLine === 0 && options.header === undefined;
  if (isUnheaded && !inputFormat) checkFirstRow(table, notes);
  if (!inputFormat && !columns && !nobody) checkPadding(rows);
  if (!inputFormat && !columns && !nobody && !areNames(header.names.filter((name) => !/\d/.test(name))))
    checkNotBinary(rows.map(({ cells }) => cells));
  const layoutFor = (named: Header): Layout => groupLayout(table, named, options, notes);
  const sample = rows.map(({ cells }) => cells);
  if (!inputFormat && !columns && header.names.length === 0) {
    checkNotProse(table);
    checkNotNeighbours(table);
  }
  const layout = isTimed ? timedLayout(header, sample, columns, layoutFor) : untimedLayout(header, sample, layoutFor);
  if (isTimed && !columns && layout.includes('time')) checkSpare(layout, header, sample, true);
  if (isUnheaded && rows.length > 0) {
    const labelsOf = ({ cells }: Row) =>
      cells.filter((_, i) => ['node', 'group'].includes(roleAt(layout, i, cells.length)));
    noteOddFirstRow(rows.map(labelsOf), rows[0].line, notes);
  }
  if (!columns && header.names.length > 0) noteUnused(layout, notes, isTimed);
  if (rows.length > 0 && rows.every(({ cells }) => cells.length === 1) && !layout.includes('members'))
    notes('every line has one cell, so there are nodes and no groups; check the separator');
  if (table.firstTag)
    notes(`line ${table.firstTag} was taken as a comment; a label that starts with # or % needs quotes`);
  if (table.preamble.some((comment) => /^Directed graph/.test(comment)))
    notes('the file calls its graph directed, and its links are taken as undirected');
  const labelOf = labellerFor(rows, layout, nobody, notes);
  return { table, header, layout, labelOf, hasMarkers: nobody !== undefined };
}

const formatOfLayout = (layout: Layout) =>
  !layout.includes('group') ? 'list' : layout.indexOf('group') < layout.indexOf('node') ? 'group-node' : 'node-group';

export const list: Format = {
  claims: ({ table }: InputFile, { columns }) =>
    columns !== undefined || table().preamble.includes(DECLARATION) || !brokenRow(table()),
  takes: ['header', 'columns', 'nobody'],
  read({ table }, options, sink) {
    const body = bodyOf(table(), options, sink.notes, !!sink.calendar);
    readRows(body, sink);
    return { format: formatOfLayout(body.layout), columns: body.layout, header: body.header.names };
  },
};
