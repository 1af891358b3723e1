/** Contact lists: a time and two nodes in each row, among any other columns. */
import type { Contacts } from '../../complex/contacts.js';
import { LabelIndex } from '../../complex/labels.js';
import { IntegerList } from '../../complex/rows.js';
import { TimedGroups } from '../../complex/temporal/timed-groups.js';
import { badInput } from '../../model/errors.js';
import { ask } from '../ambiguity.js';
import type { Row } from '../cells.js';
import { checkContactLayout, chosenLayout, headerNamedBy } from '../columns/chosen.js';
import { contactLayout } from '../columns/contact-layout.js';
import { areCounted, type Header, headerAt, headerOf, MOST_ROWS, noteHeader, rowsBelow } from '../columns/header.js';
import { isValue } from '../columns/profile.js';
import { areNames, columnsWith, roleOf, type Layout } from '../columns/roles.js';
import { timedLayout, checkSpare } from '../columns/spans.js';
import type { Notes } from '../decode.js';
import { labellerFor } from '../node-cells.js';
import { numberIn, quoted, type Table } from '../table.js';
import type { Calendar } from '../time/calendar.js';
import { whenReader } from '../time/whens.js';
import { konectContacts, konectKind } from './konect.js';
import type { TableOptions } from './options.js';

/** Every contact has a time, so the rows above the first that has one are titles, and the last of them the header. */
function contactHeader(table: Table, { header: forced, columns }: TableOptions, notes: Notes): Header {
  const named = columns && forced !== false && headerNamedBy(columns, table);
  if (named) return named;
  const isData = ({ cells }: Row): boolean =>
    cells.length >= 3 &&
    (cells.some(isValue) || /^[+-]?[\d.]/.test(cells[0])) &&
    !(cells[0] === '' && areCounted(cells.slice(1)));
  const top = table.head.slice(0, MOST_ROWS + 1);
  // A title such as "Day 2 of the study" has a number too, but stands above a row of names.
  const names = top.findLastIndex(({ cells }) => areNames(cells) && !cells.some(isValue));
  const last = Math.max(names, top.findIndex(isData) - 1);
  if (forced === false || last < 0) return headerOf(table, notes, forced);
  if (!forced && last > 0) noteHeader(table, last, notes);
  return headerAt(table, last);
}

/** A few negative numbers in the second column of nodes alone are how scanners record that they saw no participant. */
function nobodyIn(rows: readonly Row[], layout: Layout, { names }: Header, notes: Notes): string[] | undefined {
  const [first, markers] = columnsWith(layout, 'node').map((column) =>
    [...new Set(rows.map(({ cells }) => cells[column] ?? '').filter((cell) => numberIn(cell) < 0))].sort(),
  );
  // The Copenhagen study has −1 for an empty scan, and −2 for a device from outside.
  const all = [...first, ...markers];
  if (names.some((name) => /^rssi$/i.test(name)) && all.every((marker) => numberIn(marker) >= -2)) {
    if (all.length > 0)
      notes('in a list of Bluetooth scans -1 and -2 were taken to stand for nobody; `nobody` overrules that');
    return ['-1', '-2', ...all];
  }
  if (first.length > 0 || markers.length === 0 || markers.length > 3) return undefined;
  return ask(`${markers.join(' and ')} stand${markers.length > 1 ? '' : 's'} only in the second column of nodes`, [
    ['a marker that nobody was met', `\`nobody\` ${markers.join()}`],
    ['a node', 'an empty `nobody`'],
  ]);
}

/** A static complex weighs its contacts by their windows, so only one that changes looks for a column of weights. */
function withWeights(layout: Layout, { names }: Header): Layout {
  const column = layout.findIndex((role, i) => role === 'ignored' && roleOf(names[i] ?? '') === 'weight');
  return column < 0 ? layout : layout.with(column, 'weight');
}

export const refuseWeight = (problem: string, line?: number): never =>
  badInput(`${problem}; mend that, or leave out \`weighted\``, line);

export interface ContactReading {
  readonly contacts: Contacts;
  readonly columns: Layout;
  readonly header: readonly string[];
}

/** `timed` gets the rows too. */
export function readContacts(
  table: Table,
  options: TableOptions,
  calendar: Calendar,
  notes: Notes,
  timed?: TimedGroups,
): ContactReading {
  const isKonect = konectKind(table) !== undefined && !options.columns;
  const header = isKonect ? { lastLine: 0, names: [] } : contactHeader(table, options, notes);
  const sample = rowsBelow(table, header);
  const rows = sample.map(({ cells }) => cells);
  const width = sample.reduce((most, row) => Math.max(most, row.width), 3);
  const layoutFor = (named: Header): Layout =>
    options.columns ? chosenLayout(options.columns, named, width, ['time']) : contactLayout(named, rows, notes);
  const found = checkContactLayout(
    isKonect ? konectContacts(table, notes) : timedLayout(header, rows, options.columns, layoutFor),
  );
  const layout = timed?.isWeighted && !options.columns ? withWeights(found, header) : found;
  const [weights] = timed?.isWeighted ? columnsWith(layout, 'weight') : [];
  if (!options.columns && !isKonect) checkSpare(layout, header, rows, !!timed);
  const whensOf = whenReader(table, header, layout, calendar, notes);
  const [first, second] = columnsWith(layout, 'node');
  const labelOf = labellerFor(sample, layout, options.nobody ?? nobodyIn(sample, layout, header, notes), notes);

  const index = new LabelIndex();
  const times: number[] = [];
  // They are one list until some contact has an end of its own.
  let ends = times;
  const pairs = new IntegerList();
  let [withThemselves, withNobody] = [0, 0];
  table.visit(header.lastLine, (cells) => {
    const whens = cells.width > second ? whensOf((column) => cells.at(column), cells.count, cells.line) : [];
    if (whens.length === 0)
      badInput(`${quoted(cells.row())} is no contact; give a time and two nodes, as in "20 1 2"`, cells.line);
    const [one, other] = [labelOf(cells.at(first)), labelOf(cells.at(second))];
    const present = [one, other].filter((label) => label !== undefined);
    const weight = weights === undefined ? 1 : numberIn(cells.at(weights) || '1');
    if (!(weight >= 0 && weight < Infinity))
      refuseWeight(`the weight "${cells.at(weights)}" is no number of 0 or more`, cells.line);
    for (const when of whens) timed?.add(present, when, weight);
    // Somebody who met nobody is still a participant, and is counted among the nodes that are dropped.
    const [a, b] = [one, other].map((label) => (label === undefined ? undefined : index.codeOf(label)));
    if (a === undefined || b === undefined) withNobody++;
    else if (a === b) withThemselves++;
    else
      for (const { time, end = time } of whens) {
        if (end !== time && ends === times) ends = [...times];
        times.push(time);
        if (ends !== times) ends.push(end);
        pairs.push(a);
        pairs.push(b);
      }
  });
  if (withThemselves > 0) notes(`contacts of a node with itself were left out: ${withThemselves}`);
  if (withNobody > 0) notes(`contacts with nobody were left out: ${withNobody}`);
  if (times.length === 0) badInput('the file holds no contact; give rows of a time and two nodes');
  const { labels, renumber } = index.finish();
  renumber(pairs.view());
  return { contacts: { labels, times, ends, pairs: pairs.view() }, columns: layout, header: header.names };
}
