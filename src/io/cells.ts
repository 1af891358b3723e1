/** Cuts a line into cells. It only marks where they stand, so that a large file need not be made into strings. */
import { badInput } from '../model/errors.js';
import type { Lines } from './lines.js';

const [TAB, SPACE, QUOTE, HASH, NO_BREAK_SPACE] = [9, 32, 34, 35, 0xa0];

export const isWhite = (code: number): boolean =>
  code <= SPACE
    ? code === SPACE || (code >= TAB && code <= 13)
    : code >= NO_BREAK_SPACE && /\s/.test(String.fromCharCode(code));

/** A cell in quotes may hold line breaks, as spreadsheets write them, if it has no more characters than this. */
export const LONGEST_BROKEN_CELL = 2000;

export const unquoted = (cell: string): string => (cell[0] === '"' ? cell.slice(1, -1).replaceAll('""', '"') : cell);

export interface Row {
  readonly line: number;
  /** Trimmed, without empty cells at the end. */
  readonly cells: readonly string[];
  /** The number of cells with those. */
  readonly width: number;
  readonly hasQuotes: boolean;
}

/** The cells of one line at a time. */
export class Cells {
  line = 0;
  /** The number of cells up to the last that holds something, and of all. */
  count = 0;
  width = 0;
  hasQuotes = false;
  /** Where each cell starts and ends in the text, with its quotation marks. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  private readonly mark: number;

  /** A space for `separator` stands for any run of blanks. */
  constructor(
    readonly text: string,
    separator: string,
    /** Empty cells past this many are only a separator that ends each line. */
    private readonly widest = Infinity,
    /** What is one cell although it holds blanks. The pattern is sticky. */
    private readonly unbroken?: RegExp,
  ) {
    this.mark = separator.charCodeAt(0);
  }

  /** The row that begins at this line. Where a cell holds line breaks, `lines` goes on to the last line of the row. */
  splitAt(lines: Lines, linesAbove = 0): this {
    return this.split(lines.start, lines.end, linesAbove + lines.line, lines);
  }

  split(from: number, to: number, line: number, lines?: Lines): this {
    const { text, mark, starts, ends } = this;
    const blanks = mark === SPACE;
    let width = 0;
    let count = 0;
    this.line = line;
    this.hasQuotes = false;
    for (let at = from; at <= to; at++) {
      const first = at < to ? text.charCodeAt(at) : SPACE;
      const start = first > SPACE && first < NO_BREAK_SPACE ? at : (at = this.skipPadding(at, to));
      if (blanks && at === to) break;
      let end: number;
      if (at < to && text.charCodeAt(at) === QUOTE) {
        end = this.endOfQuotation(at, to, !!lines);
        if (lines && end > to) {
          lines.catchUp(end);
          to = lines.end;
        }
        at = blanks ? end : this.skipPadding(end, to);
        if (at < to && text.charCodeAt(at) !== mark && !(blanks && isWhite(text.charCodeAt(at))))
          badInput('text follows a closing quotation mark; put the whole name in quotes', line);
        if (end - start > 2) count = width + 1;
      } else {
        if (this.unbroken) at = this.pastUnbroken(this.unbroken, at, to);
        for (; at < to; at++) {
          const code = text.charCodeAt(at);
          if (code === mark) break;
          if (code > HASH && code !== NO_BREAK_SPACE) continue;
          if (blanks && (code === TAB || code === NO_BREAK_SPACE)) break;
          if (code === HASH && this.startsComment(at, from, to)) to = at--;
        }
        for (end = at; !blanks && end > start && isWhite(text.charCodeAt(end - 1));) end--;
        if (end > start) count = width + 1;
        else if (blanks) break;
      }
      starts[width] = start;
      ends[width++] = end;
    }
    this.width = width > count ? Math.max(count, Math.min(width, this.widest)) : width;
    this.count = count;
    return this;
  }

  /** A cell without its quotation marks; past the last one, nothing. */
  at(column: number): string {
    if (column >= this.count) return '';
    return unquoted(this.text.slice(this.starts[column], this.ends[column]));
  }

  row(): Row {
    const { line, count, width, hasQuotes } = this;
    const cells: string[] = [];
    for (let column = 0; column < count; column++) cells.push(this.at(column));
    return { line, cells, width, hasQuotes };
  }

  private pastUnbroken(pattern: RegExp, at: number, to: number): number {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? Math.min(to, pattern.lastIndex) : at;
  }

  private skipPadding(at: number, to: number): number {
    const { text, mark } = this;
    for (let code; at < to && isWhite((code = text.charCodeAt(at))) && (mark === SPACE || code !== mark);) at++;
    return at;
  }

  private endOfQuotation(start: number, to: number, mayBreak: boolean): number {
    const { text, mark } = this;
    let at = start;
    this.hasQuotes = true;
    do at = text.indexOf('"', at + 1) + 1;
    while (at > 0 && text.charCodeAt(at) === QUOTE);
    if (at > 0 && at <= to) return at;
    // A mark that was left open would meet the opening one of a later cell, which text follows.
    const endsCell = at === text.length || text.charCodeAt(at) === mark || isWhite(text.charCodeAt(at));
    if (mayBreak && at > 0 && at - start <= LONGEST_BROKEN_CELL && endsCell) return at;
    return badInput('a quotation mark is not closed on its line; close it, or double it inside quotes', this.line);
  }

  /** In a line without quotes, a mark with blanks on both sides starts a comment. */
  private startsComment(at: number, from: number, to: number): boolean {
    const { text } = this;
    const isAlone = at > from && at + 1 < to && isWhite(text.charCodeAt(at - 1)) && isWhite(text.charCodeAt(at + 1));
    return isAlone && !text.slice(from, to).includes('"');
  }
}

export const splitLine = (text: string, separator: string, line: number): Row =>
  new Cells(text, separator).split(0, text.length, line).row();
