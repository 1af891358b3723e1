/** An adjacency or incidence matrix written out as a table, with or without the names of its rows and columns. */
import type { Label } from '../../complex/complex.js';
import { badInput } from '../../model/errors.js';
import { AS_LIST, ask } from '../ambiguity.js';
import type { Row } from '../cells.js';
import { areCounted } from '../columns/header.js';
import { namesEnd, namesGroup, roleOf } from '../columns/roles.js';
import { labelIn } from '../labels.js';
import { numberIn, quoted, type Table } from '../table.js';
import type { Format } from './format.js';
import { AS_ADJACENCY, AS_INCIDENCE, Matrix } from './matrix.js';
import { oneTo } from './numbered.js';
import type { FormatOptions } from './options.js';

/** Where the entries stand. */
interface Frame {
  /** The line of the column names, or 0. */
  readonly lastLine: number;
  readonly columnNames: readonly string[] | undefined;
  readonly hasRowNames: boolean;
  readonly width: number;
}

/** An empty cell is a zero. */
const entryIn = (cell = ''): number =>
  cell === '0' || cell === '' || /^false$/i.test(cell) ? 0 : /^true$/i.test(cell) ? 1 : numberIn(cell);

const isEntry = (cell: string): boolean => !Number.isNaN(entryIn(cell));

function frameOf({ head }: Table, header: boolean | undefined): Frame {
  // A title is a short row of words above the first full one.
  const full = head.slice(0, 7).reduce((most, { width }) => Math.max(most, width), 0);
  const top = head.findIndex(({ cells }) => cells.length > Math.min(1, full - 2) || cells.every(isEntry));
  const [first, ...below] = head.slice(Math.max(0, top));
  const { width } = below[0] ?? first;
  const isShort = first.width === width - 1;
  const hasCorner =
    first.cells[0] === '' &&
    new Set(first.cells).size === first.cells.length &&
    below.every(({ cells }) => cells[0] !== '');
  const isCounted = width > 2 && below.length > 1 && (areCounted(first.cells) || areCounted(first.cells, 1));
  const hasHeader = header ?? (isShort || hasCorner || isCounted || !first.cells.slice(1).every(isEntry));
  const rowNames = (hasHeader ? below : [first, ...below]).map(({ cells }) => cells[0]);
  const areNumbered =
    hasHeader && !isEntry(first.cells[0]) && rowNames.length > 2 && new Set(rowNames).size === rowNames.length;
  const hasRowNames = (hasHeader && (isShort || hasCorner)) || areNumbered || !rowNames.every(isEntry);
  return {
    lastLine: hasHeader ? first.line : first.line - 1,
    columnNames: hasHeader ? first.cells.slice(Number(hasRowNames && !isShort)) : undefined,
    hasRowNames,
    width: width - Number(hasRowNames),
  };
}

const entriesOf = ({ cells }: Row, { hasRowNames, width }: Frame): number[] =>
  Array.from({ length: width }, (_, column) => entryIn(cells[column + Number(hasRowNames)]));

/** As groups, the rows would hold nothing but 0 and 1, or 0 over and over; or else they mirror the columns. */
function looksLikeMatrix(table: Table, header: boolean | undefined): boolean {
  if (table.head.length < 2) return false;
  const frame = frameOf(table, header);
  const { lastLine, hasRowNames, columnNames = [], width } = frame;
  const rows = table.head.filter(({ line }) => line > lastLine).slice(0, 200);
  if (rows.length < 2 || width < (hasRowNames && columnNames.length > 0 ? 2 : 3)) return false;
  if (rows.some((row) => row.width !== width + Number(hasRowNames))) return false;
  if (width <= 4 && columnNames.some((name) => namesEnd(name) || roleOf(name) === 'weight')) return false;
  const entries = rows.map((row) => entriesOf(row, frame));
  if (entries.some((row) => row.some(Number.isNaN))) return false;
  if (entries.every((row) => row.every((entry) => entry === 0 || entry === 1))) return true;
  const zerosIn = (row: Row): number => row.cells.filter((cell) => cell !== '' && entryIn(cell) === 0).length;
  const isPadded = entries.every(
    (row) => row.slice(row.findLastIndex(Boolean) + 1).length === row.filter((entry) => !entry).length,
  );
  if (!isPadded && rows.filter((row) => zerosIn(row) > 1).length > 0.6 * rows.length) return true;
  const isMirrored = entries.every((row, i) => row[i] === 0 && entries.every((other, j) => other[i] === row[j]));
  return isMirrored && (rows.length === width || rows.length === 200);
}

function entriesIn(table: Table, frame: Frame): { matrix: Matrix; rowNames: string[] } {
  const matrix = new Matrix();
  const rowNames: string[] = [];
  const skipped = Number(frame.hasRowNames);
  table.visit(frame.lastLine, (cells) => {
    if (cells.count > frame.width + skipped || cells.width < frame.width + skipped)
      badInput(`this row of the matrix has ${cells.width} cells, not ${frame.width + skipped}; mend it`, cells.line);
    for (let column = 0; column < frame.width; column++) {
      const cell = cells.at(column + skipped);
      const entry = entryIn(cell);
      if (!Number.isFinite(entry))
        badInput(`${quoted({ cells: [cell] })} is not a number, as the entries of a matrix are; mend it`, cells.line);
      matrix.set(rowNames.length, column, entry);
    }
    rowNames.push(cells.at(0));
  });
  return { matrix, rowNames };
}

/** Symmetric, with nothing on the diagonal; or one triangle of that. */
function isPlainGraph(matrix: Matrix, size: number): boolean {
  const sides = [new Map<number, number | undefined>(), new Map<number, number | undefined>()];
  let hasLoops = false;
  matrix.forEach((row, column, weight) => {
    hasLoops ||= row === column;
    sides[Number(row > column)].set(Math.min(row, column) * size + Math.max(row, column), weight);
  });
  const [up, down] = sides;
  const isSymmetric =
    up.size === down.size && [...up].every(([place, weight]) => down.has(place) && down.get(place) === weight);
  return !hasLoops && (isSymmetric || up.size === 0 || down.size === 0);
}

export const denseMatrix: Format = {
  claims: ({ table }, { header, groupsIn, columns }) =>
    groupsIn !== undefined || (columns === undefined && looksLikeMatrix(table(), header)),
  takes: ['header', 'groupsIn'],
  read(file, options: FormatOptions, sink) {
    const { inputFormat, header } = options;
    const table = file.table();
    if (table.head.length === 0) return {};
    const frame = frameOf(table, header);
    const { columnNames, hasRowNames, width } = frame;
    if (columnNames && columnNames.length !== width)
      badInput(`the matrix has ${width} columns and ${columnNames.length} names for them; mend it`, frame.lastLine);
    const { matrix, rowNames } = entriesIn(table, frame);
    const rows: Label[] = hasRowNames ? rowNames.map(labelIn) : oneTo(rowNames.length);
    const columns: Label[] = columnNames?.map(labelIn) ?? oneTo(width);
    const size = `${rows.length} rows and ${width} columns`;

    const namesAgree =
      hasRowNames && columnNames?.length === rows.length && columns.every((name, i) => name === rows[i]);
    const [inRows, inColumns] = [hasRowNames ? rowNames : [''], columnNames ?? ['']].map((names) =>
      names.every(namesGroup),
    );
    const named = inRows === inColumns ? undefined : inRows ? 'rows' : 'columns';
    const isSquare = rows.length === width;
    const isGraph =
      isSquare && ((namesAgree && typeof rows[0] === 'string') || (!named && isPlainGraph(matrix, width)));
    // Three rows such as 0 1 2, 1 0 3 and 2 3 0 are three triangles just as well.
    const mayBeGroups =
      !columnNames &&
      !hasRowNames &&
      table.head.every(
        ({ cells }) => new Set(cells).size === cells.length && cells.every((cell) => /^\d+$/.test(cell)),
      );
    if (inputFormat === 'adjacency' || (isGraph && !mayBeGroups && !inputFormat && !options.groupsIn)) {
      if (options.groupsIn) badInput('an adjacency matrix has no groups; leave out `groupsIn`');
      if (!isSquare) badInput(`an adjacency matrix is square, and this has ${size}; check \`inputFormat\``);
      if (columnNames && hasRowNames && !namesAgree && rows.every((name) => columns.includes(name)))
        badInput('the rows of the matrix are in another order than its columns; sort both alike');
      return {
        ...matrix.asAdjacency(hasRowNames && (typeof rows[0] === 'string' || !columnNames) ? rows : columns, sink),
        format: 'adjacency',
      };
    }
    const groupsIn =
      options.groupsIn ??
      named ??
      ask(
        `the table is a matrix of ${size}`,
        inputFormat ? AS_INCIDENCE : [...(isSquare ? [AS_ADJACENCY] : []), ...AS_INCIDENCE, AS_LIST],
      );
    if (!options.groupsIn)
      sink.notes(`by their names, the ${groupsIn} of the matrix are groups; \`groupsIn\` overrules that`);
    return { ...matrix.asIncidence({ rows, columns }, groupsIn, sink), format: 'incidence' };
  },
};
