/** Tables, for the terminal and as CSV. */
import { type Cell, csvLine } from '../io/csv.js';

/** A column's name in CSV, its heading on the terminal (null to leave it out there), and its values. */
export type Column<Row> = readonly [name: string, heading: string | null, value: (row: Row) => Cell];

export interface Sheet {
  readonly names: readonly string[];
  readonly headings: readonly (string | null)[];
  readonly rows: readonly (readonly Cell[])[];
}

export const sheetOf = <Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Sheet => ({
  names: columns.map(([name]) => name),
  headings: columns.map(([, heading]) => heading),
  rows: rows.map((row) => columns.map(([, , value]) => value(row))),
});

/** What a command shows: blocks of text and tables for the terminal, and the one table that is its CSV. */
export interface View {
  readonly blocks: readonly (string | Sheet | false)[];
  readonly csv: Sheet;
}

/** Four significant digits; whole numbers in full. */
export function shown(cell: Cell): string {
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  if (typeof cell !== 'number') return cell?.replace(/\p{Cc}/gu, '\uFFFD') ?? '–';
  if (Number.isSafeInteger(cell)) return String(cell);
  const rounded = Number(cell.toPrecision(4));
  return Math.abs(cell) < 1e-4 || Math.abs(cell) >= 1e9 ? cell.toExponential(1) : String(rounded);
}

function aligned({ headings, rows }: Sheet): string {
  const columns = headings.flatMap((heading, i) => {
    if (heading === null) return [];
    const cells = [heading, ...rows.map((row) => shown(row[i]))];
    const width = cells.reduce((widest, { length }) => Math.max(widest, length), 0);
    return [cells.map((cell) => cell.padEnd(width))];
  });
  const lines = columns[0].map((_, line) =>
    columns
      .map((cells) => cells[line])
      .join('  ')
      .trimEnd(),
  );
  return lines.slice(lines[0] === '' ? 1 : 0).join('\n');
}

/** Labelled values, one a line. An entry that is false is left out. */
export const facts = (entries: readonly (readonly [string, Cell] | false | null | undefined)[]): Sheet =>
  sheetOf(
    entries.filter((entry) => !!entry),
    [
      ['name', '', ([name]) => name],
      ['value', '', ([, value]) => value],
    ],
  );

export const toText = ({ blocks }: View): string =>
  `${blocks
    .filter((block) => block !== false)
    .map((block) => (typeof block === 'string' ? block : aligned(block)))
    .join('\n\n')}\n`;

export const toCsv = ({ csv: { names, rows } }: View): string => [names, ...rows].map(csvLine).join('');
