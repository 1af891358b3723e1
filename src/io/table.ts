/**
 * Text to rows of cells, for every tabular format. A CSV library would not do: the separator may be any run of blanks,
 * rows differ in length, errors need their line, and twelve million rows must pass in seconds.
 */
import { fail, invalidInput } from '../model/errors.js';
import { Lines } from './lines.js';

export interface Row {
  readonly line: number;
  /** Trimmed, without empty cells at the end. */
  readonly cells: readonly string[];
  readonly hasQuotes: boolean;
}

export interface Table extends Iterable<Row> {
  /** A space stands for any run of blanks. */
  readonly separator: string;
  /** The first rows. */
  readonly head: readonly Row[];
  /** The comment lines above the first row, without their marks. */
  readonly preamble: readonly string[];
  /** The first comment among the first rows that might be a row of hashtags instead. */
  readonly firstTag: number | undefined;
  /**
   * Visits the rows below a line. One of small whole numbers in their plain spelling, as nearly all rows of a large
   * file are, goes to `onIntegers` in an array that is reused, and is never cut into strings.
   */
  visit(below: number, onIntegers: (integers: readonly number[]) => void, onRow: (row: Row) => void): void;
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
    bare.filter((text) => /^[\d\s.,eE+-]+$/.test(text) && /\d\s+\d/.test(text)).length > bare.length / 2;
  return found === undefined || decimal ? ' ' : found;
}

function splitQuoted(text: string, separator: string, line: number): string[] {
  const cells: string[] = [];
  const parts = (at: number): boolean =>
    at >= text.length || (separator === ' ' ? /\s/.test(text[at]) : text[at] === separator);
  const skipBlanks = (at: number): number => {
    while (at < text.length && /\s/.test(text[at]) && (separator === ' ' || text[at] !== separator)) at++;
    return at;
  };
  for (let at = skipBlanks(0); at < text.length; at = skipBlanks(at + 1)) {
    const start = at;
    if (text[at] !== '"') {
      while (!parts(at)) at++;
      cells.push(text.slice(start, at).trim());
      continue;
    }
    do at = text.indexOf('"', at + 1) + 1;
    while (at > 0 && text[at] === '"');
    if (at === 0)
      fail(invalidInput('a quotation mark is not closed on its line; close it, or double it inside quotes', line));
    cells.push(text.slice(start + 1, at - 1).replaceAll('""', '"'));
    if (separator !== ' ') at = skipBlanks(at);
    if (!parts(at)) fail(invalidInput('text follows a closing quotation mark; put the whole name in quotes', line));
  }
  return cells;
}

function splitPlain(text: string, separator: string): string[] {
  const cells: string[] = [];
  const code = separator.charCodeAt(0);
  for (let at = 0, start = 0; at <= text.length; at++) {
    const here = at < text.length ? text.charCodeAt(at) : code;
    if (here !== code && !(code === 32 && (here === 9 || here === 0xa0))) continue;
    if (code !== 32) cells.push(text.slice(start, at).trim());
    else if (at > start) cells.push(text.slice(start, at));
    start = at + 1;
  }
  return cells;
}

export function splitLine(text: string, separator: string, line: number): Row {
  const hasQuotes = text.includes('"');
  // A mark with blanks on both sides starts a comment at the end of a line.
  const body = hasQuotes || !text.includes('#') ? text : text.replace(/\s#\s.*/, '');
  const cells = hasQuotes ? splitQuoted(body, separator, line) : splitPlain(body, separator);
  while (cells.length > 0 && cells[cells.length - 1] === '') cells.pop();
  return { line, cells, hasQuotes };
}

/** The line without a stray byte-order mark, or nothing if it is blank or a comment, which starts with #, % or //. */
function contentOf({ text, line }: Lines): string | undefined {
  if (line > 1 && /^\w/.test(text)) return text;
  const trimmed = text.trim();
  return trimmed === '' || COMMENT.test(trimmed) || (line === 1 && DECLARED.test(text))
    ? undefined
    : text.replace(/^\uFEFF/, '');
}

export function tableOf(text: string): Table {
  const sample: string[] = [];
  const preamble: string[] = [];
  let declared: string | undefined;
  let firstTag: number | undefined;
  for (const lines = new Lines(text); sample.length < SAMPLE_LINES && lines.next();) {
    const content = contentOf(lines);
    if (content === undefined && /^[#%][\p{L}\d]/u.test(lines.text)) firstTag ??= lines.line;
    if (content !== undefined) sample.push(content);
    else if (sample.length === 0 && lines.text.trim() !== '') {
      declared ??= DECLARED.exec(lines.text)?.[1];
      preamble.push(lines.text.replace(/^[\s#%/]+/, '').trim());
    }
  }
  const separator = declared ?? detectSeparator(sample);

  function rowAt(lines: Lines): Row | undefined {
    const content = contentOf(lines);
    const row = content === undefined ? undefined : splitLine(content, separator, lines.line);
    return row?.cells.length ? row : undefined;
  }
  function* rows(most = Infinity): Generator<Row> {
    for (let lines = new Lines(text), found = 0; found < most && lines.next();) {
      const row = rowAt(lines);
      if (row && ++found) yield row;
    }
  }
  const visit: Table['visit'] = (below, onIntegers, onRow) => {
    const integers: number[] = [];
    for (const lines = new Lines(text); lines.next();) {
      if (lines.line <= below) continue;
      if (lines.readIntegers(separator.charCodeAt(0), integers)) onIntegers(integers);
      else {
        const row = rowAt(lines);
        if (row) onRow(row);
      }
    }
  };
  return { separator, preamble, firstTag, head: [...rows(SAMPLE_LINES)], visit, [Symbol.iterator]: rows };
}

export const isInteger = (cell: string): boolean => /^[+-]?\d+$/.test(cell);

/** A number as people type it, with a decimal point or comma; NaN for anything else. */
export const numberIn = (cell: string): number =>
  /^[+−-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(cell) ? Number(cell.replace(',', '.').replace('−', '-')) : NaN;

/** A row as a message shows it. */
export function quoted({ cells }: Pick<Row, 'cells'>): string {
  const text = cells.slice(0, 20).join(' ');
  return `"${text.length > 60 ? `${text.slice(0, 57)}…` : text}"`;
}
