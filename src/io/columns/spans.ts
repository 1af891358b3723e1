/** The columns that say how long a row holds: its start with its end or its duration, in whatever unit their names give. */
import { unitCalled } from '../../schema/units.js';
import { ask } from '../ambiguity.js';
import { isMissing } from '../labels.js';
import { numberIn } from '../table.js';
import { DATE } from '../time/shapes.js';
import type { ColumnChoice } from './chosen.js';
import type { Header } from './header.js';
import { isValue } from './profile.js';
import { columnsWith, type Layout, likelyRoleOf, optionFor, type Role, roleAt } from './roles.js';
import type { Rows } from './sense.js';
import { spanRoleOf, namesPlace } from './span-names.js';

/** The header, with the roles of its starts, ends and durations settled. */
function withSpans(header: Header, rows: Rows): Header {
  const { names } = header;
  const holdsTimes = (column: number): boolean => {
    const cells = rows.map((row) => row[column] ?? '').filter((cell) => cell !== '' && !isMissing(cell));
    return (
      2 * cells.filter((cell) => isValue(cell) || /^([+-]?inf|[[(]|\d+ ?\p{L}+$)/iu.test(cell)).length >= cells.length
    );
  };
  const spans = names.map((name, column) => (holdsTimes(column) ? spanRoleOf(name) : undefined));
  const isTime = (name: string, column: number): boolean =>
    spans[column] === 'time' || (!spans[column] && likelyRoleOf(name) === 'time');
  // A column that is called by a unit alone is a duration beside a time, and else the time.
  const bare = names.findIndex((name, i) => /^[a-z]{3,}s$/i.test(name) && unitCalled(name) && holdsTimes(i));
  if (bare >= 0) spans[bare] = names.some((name, i) => i !== bare && isTime(name, i)) ? 'duration' : 'time';
  // "start,end" may be the two nodes of a link.
  const others = names.filter(
    (name, i) => !spans[i] && !['time', 'weight', 'index'].includes(likelyRoleOf(name) ?? ''),
  );
  const hasMembers = rows.some((row) => row.some((cell, i) => !spans[i] && /^[([{].*,/.test(cell)));
  const isTimed =
    names.some(isTime) && (others.filter(Boolean).length >= 2 || hasMembers || spans.includes('duration'));
  return isTimed ? { ...header, settled: spans } : header;
}

/**
 * The layout of a table whose rows may have a duration or an end. `layoutFor` settles the other columns. Without times a column
 * "duration" is a weight, and so is that word in `columns`.
 */
export function timedLayout(
  header: Header,
  rows: Rows,
  choice: ColumnChoice | undefined,
  layoutFor: (header: Header) => Layout,
): Layout {
  const { names } = header;
  if (choice) {
    const isDuration = choice.some((entry) => spanRoleOf(String(entry).split('=')[0]) === 'duration');
    return layoutFor(header).map((role) => (role === 'weight' && isDuration ? 'duration' : role));
  }
  const spanned = withSpans(header, rows);
  const holdsDates = (column: number): boolean => rows.every((row) => DATE.test(row[column] ?? ''));
  // A second date is no half of the first.
  const layout = layoutFor(spanned).map((role, i, all) =>
    role === 'time' && i > all.indexOf('time') && holdsDates(i) && holdsDates(all.indexOf('time')) ? 'ignored' : role,
  );
  const isSpan = (role: Role | undefined): role is Role => role === 'end' || role === 'duration';
  if (!spanned.settled?.some(isSpan)) return layout;
  return spanned.settled.map((role, i) => (isSpan(role) ? role : roleAt(layout, i, names.length)));
}

/** The same where times are not wanted. A start and an end are still no nodes, if the header names those, and a duration is a weight. */
export function untimedLayout(header: Header, rows: Rows, layoutFor: (header: Header) => Layout): Layout {
  const { settled } = withSpans(header, rows);
  const members = header.names.filter((name) => namesPlace(name) || likelyRoleOf(name) === 'node');
  if (!settled || members.length < 2) return layoutFor(header);
  return layoutFor({ ...header, settled: settled.map((role) => (role === 'duration' ? undefined : role)) });
}

/** Numbers under these names are no ends and no durations. */
const HARMLESS =
  /^(rssi|signal|power|floor|class|type|kind|sex|gender|age|status|layer|x|y|z|lat|lon)|(class|type|id|code)$|_?[ijab12]$/i;

/** Asks about a column that was left over, if it may hold ends, or where `mayLast` says so durations. */
export function checkSpare(layout: Layout, { names }: Header, rows: Rows, mayLast: boolean): void {
  if (layout.includes('duration') || layout.includes('end')) return;
  const time = layout.indexOf('time');
  const spare = columnsWith(layout, 'ignored').filter((column) => rows.every((row) => isValue(row[column] ?? '')));
  for (const column of names.length > 0 || spare.length === 1 ? spare : []) {
    const pairs = rows.map((row) => [row[time], row[column]]);
    const numbers = pairs.map((pair) => pair.map(numberIn));
    const latest = numbers.reduce((most, [start]) => Math.max(most, start), 0);
    const areDates = numbers.every((pair) => pair.every(Number.isNaN));
    const mayEnd =
      new Set(pairs.map(([, cell]) => cell)).size > 1 &&
      (areDates
        ? pairs.some(([start, end]) => start !== end)
        : numbers.every(([start, end]) => start <= end && end <= 100 * Math.max(1, latest)));
    const name = names[column] ?? '';
    const isKnown = namesPlace(name) || (likelyRoleOf(name) ?? 'time') !== 'time' || /^da(y|te)$/i.test(name);
    const isUnnamed = !isKnown && likelyRoleOf(name) !== 'time' && !HARMLESS.test(name);
    const mayBeDuration = mayLast && isUnnamed && numbers.every(([, length]) => length >= 0 || Number.isNaN(length));
    if ((mayEnd && !isKnown && (isUnnamed || likelyRoleOf(name))) || mayBeDuration)
      ask(`column ${column + 1} may say how long a row lasts`, [
        ...(mayEnd ? [['ends', optionFor(layout.with(column, 'end'))] as const] : []),
        ['durations', optionFor(layout.with(column, 'duration'))],
        ['neither', optionFor(layout)],
      ]);
  }
}
