/** Reads an event log of any length, a piece at a time. */
import { createHash, type Hash } from 'node:crypto';
import { badInput } from '../../model/errors.js';
import { Cells, LONGEST_BROKEN_CELL } from '../cells.js';
import { decoding, type Notes } from '../decode.js';
import { about, type Files } from '../input.js';
import { Lines } from '../lines.js';
import { streamBytes } from '../stream.js';
import { hasContent, numberIn, quoted, tableOf } from '../table.js';
import { layoutOf, type LogLayout } from './columns.js';
import { SKIPPED, type EventSink, type Vocabulary } from './words.js';

export interface LogReading {
  readonly columns?: readonly string[];
  readonly encoding?: string;
  readonly files?: Files;
  readonly words: Vocabulary;
  readonly notes: Notes;
  readonly onShare: (share: number) => void;
  /** Called after the last row, so that what it refuses is said of the file too. */
  readonly onEnd: () => void;
}

const PIECE = 2 ** 18;
const LONGEST_LINE = 2 ** 24;

/** The last end of a line, up to this one, that lies in no quoted cell. */
function outsideQuotes(text: string, end: number): number {
  const isOpenAt = (place: number): boolean => text.slice(0, place).split('"').length % 2 === 0;
  for (let place = end; place > 0 && end - place <= 2 * LONGEST_BROKEN_CELL;) {
    if (!isOpenAt(place)) return place;
    place = text.lastIndexOf('\n', text.lastIndexOf('"', place - 1)) + 1;
  }
  // A stray mark, as of inches, opens no cell.
  return end;
}

/** The text in pieces of whole rows. */
async function* piecesOf(path: string, hash: Hash, { encoding, files, onShare }: LogReading): AsyncGenerator<string> {
  let [bytes, rest] = [Buffer.alloc(0), ''];
  let decode: ReturnType<typeof decoding> | undefined;
  for await (const chunk of streamBytes(path, onShare, files)) {
    hash.update(chunk);
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length < PIECE) continue;
    const text = rest + (decode ??= decoding(bytes, encoding))(bytes, false);
    // A line feed may yet follow the last returns.
    const end = outsideQuotes(text, text.lastIndexOf('\n') + 1 || text.replace(/\r+$/, '').lastIndexOf('\r') + 1);
    [bytes, rest] = [Buffer.alloc(0), text.slice(end)];
    if (rest.length > LONGEST_LINE) badInput('a line is over 16 MB long; a log has one event a line');
    yield text.slice(0, end);
  }
  yield rest + (decode ?? decoding(bytes, encoding))(bytes, true);
}

function rowReader(layout: LogLayout, sink: EventSink, words: Vocabulary): (cells: Cells) => void {
  const states = new Map<string, number>();
  const last = Math.max(layout.time, layout.node, layout.event, layout.run);
  return (cells) => {
    if (cells.line <= layout.top) return;
    const timeCell = cells.at(layout.time);
    const word = cells.at(layout.event);
    const time = +timeCell || numberIn(timeCell);
    if (!states.has(word)) states.set(word, words.read(word));
    const state = states.get(word) ?? -1;
    if (state === SKIPPED) return;
    if (state >= 0 && Number.isFinite(time) && cells.count > last)
      return sink(layout.run < 0 ? '' : cells.at(layout.run), time, cells.at(layout.node), state, cells.line);
    const row = cells.row();
    // Logs that were joined each keep their header.
    if (row.cells.join() === layout.header?.cells.join()) return;
    const problem =
      cells.count <= last
        ? `${quoted(row)} lacks a column; if the log was cut off, remove this row`
        : state < 0
          ? `the event "${word.slice(0, 40)}" is not known; say what it means with \`logWords\` ${word.slice(0, 40)}=STATE, where STATE is ${words.wanted}, or skip; or name the right column with \`logColumns\``
          : `the time "${timeCell.slice(0, 40)}" is not a number`;
    badInput(problem, cells.line);
  };
}

/** Passes each row to `sink`. Gives the hash of the bytes, and how the columns were read. */
export const readEventLog = (path: string, sink: EventSink, reading: LogReading) =>
  about(path, async () => {
    const hash = createHash('sha256');
    let known: { separator: string; layout: LogLayout; readRow: (cells: Cells) => void } | undefined;
    let above = 0;
    for await (const text of piecesOf(path, hash, reading)) {
      if (!known && /^\s*[[{]/.test(text))
        badInput('this looks like JSON; a log is a table with the columns time, node and event');
      const table = known ? undefined : tableOf(text);
      if (table?.head.length) {
        const layout = layoutOf(table, reading.columns ?? [], reading.notes, reading.words);
        known = { separator: table.separator, layout, readRow: rowReader(layout, sink, reading.words) };
      }
      const [lines, cells] = [new Lines(text), new Cells(text, known?.separator ?? ' ')];
      while (lines.next()) if (hasContent(text, lines) && cells.splitAt(lines, above).count > 0) known?.readRow(cells);
      above += lines.line - 1;
    }
    reading.onEnd();
    return { sha256: hash.digest('hex'), columns: known?.layout.columns ?? [] };
  });
