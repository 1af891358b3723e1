/** One group a line. */
import { type Complex, type Label } from '../../complex/complex.js';
import { fail, invalidInput, invalidParameter } from '../../model/errors.js';
import { csvText } from '../csv.js';
import { labelIn, showLabel } from '../labels.js';
import { isInteger, quoted, type Row, type Table } from '../table.js';
import type { Sink } from './format.js';
import type { Header } from './header.js';
import { spellGroups } from './writing.js';

/** A first line by which a list says what it is, so that nothing about it is guessed. */
export const DECLARATION = 'one group a line, no header';

/** A cell such as `1 2` or `1,2` is more likely two numbers than one name. */
function membersOf(cell: string, row: Row, separator: string): Label[] {
  if (row.hasQuotes || !/^[\d\s,;]+$/.test(cell)) return [cell];
  if (separator === '\t' && !/[,;]/.test(cell)) return cell.split(/\s+/).map(labelIn);
  if (isInteger(cell)) return [cell];
  return fail(
    invalidInput(
      `${quoted({ cells: [cell] })} mixes separators with the rest of the file; use one kind, or put a name in quotes`,
      row.line,
    ),
  );
}

function noteOtherKinds(rows: readonly Row[], { notes }: Sink): void {
  const width = rows[0]?.cells.length;
  if (rows.length === 0 || rows.some(({ cells }) => cells.length !== width)) return;
  if (width === 1) notes('every line has one cell, so there are nodes and no groups; check the separator');
  if (width < 3) return;
  if (rows.length >= 20 && rows.every(({ cells }) => /^\d*0$|^\d{4}-\d\d-\d\d/.test(cells[0]))) {
    notes('the first column was read as nodes, but looks like times; for a contact list use `contacts`');
  }
  if (rows.some(({ cells }) => /^\d*\.\d+$/.test(cells[width - 1])) && rows.every(({ cells }) => isInteger(cells[0]))) {
    notes('the last column was read as nodes, but looks like weights; remove it, or head it "weight"');
  }
}

export function readList(table: Table, { lastLine, roles }: Header, sink: Sink): void {
  const leftOut = roles.map((role, i) =>
    role === 'group' ? i === 0 && roles.includes('node') : role !== undefined && role !== 'node',
  );
  if (!leftOut.includes(true))
    noteOtherKinds(
      table.head.filter(({ line }) => line > lastLine),
      sink,
    );
  const addIntegers = leftOut.includes(true)
    ? (all: readonly number[]) => sink.add(all.filter((_, i) => !leftOut[i]))
    : sink.add;
  table.visit(lastLine, addIntegers, (row) => {
    const group: Label[] = [];
    for (let i = 0; i < row.cells.length; i++) {
      if (row.cells[i] === '' || (i < leftOut.length && leftOut[i])) continue;
      const label = labelIn(row.cells[i]);
      if (typeof label === 'string' && label.charCodeAt(0) <= 59) group.push(...membersOf(label, row, table.separator));
      else group.push(label);
    }
    sink.add(group);
  });
}

/** Lines of labels, with a line of its own for each isolated node. With commas, it is made safe for a spreadsheet. */
export function* writeList(complex: Complex, separator: ' ' | ',', notes: Sink['notes']): Generator<string> {
  const labels = complex.labels ?? [];
  const texts = labels.filter((label) => typeof label === 'string');
  const spelt = new Set(texts);
  const lost =
    texts.find((label) => /^$|[\r\n\0]/.test(label)) ??
    labels.find((label) => typeof label !== 'string' && spelt.has(String(label)));
  if (lost !== undefined)
    fail(
      invalidParameter(`a plain list cannot keep the label ${showLabel(lost)} apart; write HIF, with \`format\` hif`),
    );

  const cells = labels.map((label) => {
    const text = separator === ',' ? csvText(String(label)) : String(label);
    return /[\s",;|#%/=`[\]{}\p{C}]/u.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  if (separator === ',' && labels.some((label) => csvText(String(label)) !== String(label))) {
    notes(
      'labels that a spreadsheet would change or run now start with an apostrophe; a plain list or HIF keeps them as they are',
    );
  }
  if (texts.length > 0) yield `# ${DECLARATION}\n`;
  yield* spellGroups(complex, (node) => cells[node] ?? String(node), { open: '', between: separator, close: '\n' });
}
