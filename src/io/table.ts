/**
 * Text to rows of cells, for every tabular format. A CSV library would not do: the separator may be any run of blanks,
 * rows differ in length, errors need their line, and twelve million rows must pass in seconds.
 */
import { Failure } from '../model/errors.js';
import { Cells, isWhite, type Row } from './cells.js';
import { Lines } from './lines.js';
import { spacedTimesIn } from './time/shapes.js';

export interface Table extends Iterable<Row> {
  readonly text: string;
  /** A space stands for any run of blanks. */
  readonly separator: string;
  /** The first rows. */
  readonly head: readonly Row[];
  /** Those, and rows from all through the rest, in order. The latter have an infinite line number. */
  readonly sample: readonly Row[];
  /** The comment lines above the first row, without their marks. */
  readonly preamble: readonly string[];
  /** The first comment among the first rows that might be a row of hashtags instead. */
  readonly firstTag: number | undefined;
  /** Visits the rows below a line, all through one object. */
  visit(below: number, onRow: (cells: Cells) => void): void;
}

const SAMPLE_LINES = 1000;
const SEPARATORS = ['\t', ';', ',', '|'];
/** A spreadsheet's error, such as #N/A, is a cell and no comment. A Markdown fence is passed over like one. */
const COMMENT = /^(#(?!N\/A|[A-Z/0]+[!?])|%|\/\/|```)/;
/** The first line by which Excel names a separator. */
const DECLARED = /^"?sep=(.)"?$/i;

/** The first of tab, semicolon, comma and bar that stands in half of the lines that have any separator; else blanks. */
function detectSeparator(lines: readonly string[]): string {
  const bare = lines.map((text) => text.replace(/"[^"]*"|\s#\s.*/g, 'x').trim()).filter((text) => /[\s;,|]/.test(text));
  const found = SEPARATORS.find(
    (mark) => bare.length > 0 && 2 * bare.filter((text) => text.includes(mark)).length >= bare.length,
  );
  // In "1.5 0,25 3" the comma is a decimal one, and blanks do the separating.
  const decimal =
    found === ',' &&
    !/^\S*\p{L}{2},\S+$/u.test(bare[0]) &&
    bare.filter((text) => /^[\d\s.,eE+-]+$/.test(text) && /\d\s+\d/.test(text)).length > bare.length / 2;
  return found === undefined || decimal ? ' ' : found;
}

/** Whether a line is neither blank nor a comment, which starts with #, % or //. */
export function hasContent(text: string, lines: Lines): boolean {
  const first = text.charCodeAt(lines.start);
  if (lines.line > 1 && first >= 48 && first !== 96 && !isWhite(first)) return true;
  const trimmed = lines.text.trim();
  return trimmed !== '' && !COMMENT.test(trimmed) && !(lines.line === 1 && DECLARED.test(trimmed));
}

/** What keeps the cells of one time together. A date and its time of day stay apart if a header has a name for each. */
function unbrokenTimes(lines: readonly string[]): RegExp | undefined {
  const [whole, inHalves] = spacedTimesIn(lines) ?? [];
  const widthOf = (line: string, pattern?: RegExp): number => {
    const bare = line.replace(/"[^"]*"?/g, 'x');
    return new Cells(bare, ' ', Infinity, pattern).split(0, bare.length, 0).count;
  };
  const timed = whole && lines.find((line) => widthOf(line, whole) < widthOf(line, inHalves));
  if (!timed) return whole;
  const widths = lines.slice(0, lines.indexOf(timed)).flatMap((line) => (/\d:\d/.test(line) ? [] : widthOf(line)));
  return widths.at(-1) === widthOf(timed, inHalves) ? inHalves : whole;
}

export function tableOf(text: string): Table {
  const first: string[] = [];
  const preamble: string[] = [];
  let declared: string | undefined;
  let firstTag: number | undefined;
  const top = new Lines(text);
  while (first.length < SAMPLE_LINES && top.next()) {
    if (hasContent(text, top)) {
      first.push(top.text);
      continue;
    }
    if (/^[#%][\p{L}\d]/u.test(top.text)) firstTag ??= top.line;
    if (first.length > 0 || top.text.trim() === '') continue;
    declared ??= DECLARED.exec(top.text)?.[1];
    preamble.push(top.text.replace(/^[\s#%/]+/, '').trim());
  }
  const separator = declared ?? detectSeparator(first);
  const unbroken = separator === ' ' ? unbrokenTimes(first) : undefined;
  let widest = Infinity;

  const holdsRow = (lines: Lines, cells: Cells): boolean => hasContent(text, lines) && cells.splitAt(lines).count > 0;
  function* rows(lastLine = Infinity): Generator<Row> {
    const cells = new Cells(text, separator, widest, unbroken);
    for (const lines = new Lines(text); lines.next() && lines.line <= lastLine;)
      if (holdsRow(lines, cells)) yield cells.row();
  }
  function* spread(): Generator<Row> {
    const cells = new Cells(text, separator, widest, unbroken);
    const step = Math.ceil((text.length - top.end) / SAMPLE_LINES);
    for (let place = top.end; place < text.length && top.jumpTo(place) && top.next(); place += step) {
      try {
        if (holdsRow(top, cells)) yield { ...cells.row(), line: Infinity };
      } catch (error) {
        // The reader will come to this row, and then knows its line.
        if (!(error instanceof Failure)) throw error;
      }
    }
  }
  const visit: Table['visit'] = (below, onRow) => {
    const cells = new Cells(text, separator, widest, unbroken);
    for (const lines = new Lines(text); lines.next();) if (lines.line > below && holdsRow(lines, cells)) onRow(cells);
  };
  const loose = [...rows(top.line)];
  widest = loose.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const head = loose.map((row) => ({ ...row, width: Math.min(row.width, widest) }));
  return { text, separator, preamble, firstTag, head, sample: [...head, ...spread()], visit, [Symbol.iterator]: rows };
}

/** The comment just above the first row, as a row. NumPy writes its header so. */
export const commentOf = ({ preamble }: Table): Row[] => [...tableOf(preamble.at(-1) ?? '')];

export const isInteger = (cell: string): boolean => /^[+-]?\d+$/.test(cell);

/** A number as people type it, with a decimal point or comma; NaN for anything else. */
export const numberIn = (cell: string): number =>
  /^[+−-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(cell) ? Number(cell.replace(',', '.').replace('−', '-')) : NaN;

/** A row as a message shows it. */
export function quoted({ cells }: Pick<Row, 'cells'>): string {
  const text = cells.slice(0, 20).join(' ');
  return `"${text.length > 60 ? `${text.slice(0, 57)}…` : text}"`;
}
