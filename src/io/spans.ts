/** When a row or a record holds: its time, and its duration or its end. */
import type { When } from '../complex/temporal/timed-groups.js';
import { badInput } from '../model/errors.js';
import { wordOf } from './column-names.js';
import type { ColumnChoice } from './columns/chosen.js';
import type { Header } from './columns/header.js';
import { CLOCK } from './columns/profile.js';
import { columnsWith, type Layout, likelyRoleOf, type Role, roleAt } from './columns/roles.js';
import type { Notes } from './decode.js';
import type { Place } from './formats/format.js';
import { numberIn, quoted, type Table } from './table.js';
import { secondsIn } from './times.js';

const SPANS: readonly (readonly [Role, RegExp])[] = [
  ['duration', /^(contact)?(duration|dur|dt|deltat)(s|sec|secs|seconds)?$/],
  ['end', /^(t|time|contact)?(end|stop|finish|terminus|offset|until)(time|timestamp|date|t|s)?$/],
];

export const spanRoleOf = (name: string): Role | undefined =>
  SPANS.find(([, pattern]) => pattern.test(wordOf(name)))?.[0];

const faultAt = (problem: string, place?: Place): never =>
  typeof place === 'string' ? badInput(`${place}: ${problem}`) : badInput(problem, place);

export function timeIn(cell: string, place?: Place): number {
  const seconds = secondsIn(cell);
  if (Number.isFinite(seconds) && !/^[1-9]\d{0,2},\d{3}$/.test(cell)) return seconds;
  const remedy = 'give plain seconds, or an ISO date such as 2015-06-22T08:30:00; `columns` says where the time is';
  return faultAt(`${quoted({ cells: [cell] })} is not a time that can be read in one way only; ${remedy}`, place);
}

function whenOf(start: string, end: string | undefined, duration: string | undefined, place?: Place): When {
  const time = timeIn(start, place);
  if (end === undefined && duration === undefined) return { time };
  const last =
    end === undefined
      ? time + (/^[1-9]\d{0,2},\d{3}$/.test(String(duration)) ? NaN : numberIn(String(duration)))
      : timeIn(end, place);
  if (last >= time && last < Infinity) return { time, end: last };
  return faultAt(
    end === undefined
      ? `the duration ${quoted({ cells: [String(duration)] })} is no plain number of 0 or more; mend it`
      : `it ends at ${end}, before it begins at ${start}; if that column is a duration, say so with \`columns\``,
    place,
  );
}

/** A date and its time of day may stand in two columns. */
export const timeCellIn = (cellAt: (column: number) => string, columns: readonly number[]): string =>
  columns.length === 1
    ? cellAt(columns[0])
    : columns
        .map(cellAt)
        .sort((a, b) => Number(CLOCK.test(a)) - Number(CLOCK.test(b)))
        .join(' ');

/** Where semicolons separate the cells, a point may mark thousands. */
export function noteThousands({ separator, sample }: Table, layout: Layout, notes: Notes): void {
  const columns = (['time', 'end', 'duration'] as const).flatMap((role) => columnsWith(layout, role));
  const pointed = sample
    .flatMap(({ cells }) => columns.map((column) => cells[column] ?? ''))
    .filter((cell) => cell.includes('.'));
  if (separator === ';' && pointed.length > 0 && pointed.every((cell) => /^[1-9]\d{0,2}\.\d{3}$/.test(cell)))
    notes(
      `a time such as ${pointed[0]} is read with a decimal point; if that marks thousands, save the file without such marks`,
    );
}

/** Reads the rows of a table. Nothing, if that has no time. */
export function whenReader(layout: Layout): ((cellAt: (column: number) => string, line: number) => When) | undefined {
  const [times, end, duration] = [columnsWith(layout, 'time'), layout.indexOf('end'), layout.indexOf('duration')];
  if (times.length === 0) return undefined;
  return (cellAt, line) =>
    whenOf(
      timeCellIn(cellAt, times),
      end < 0 ? undefined : cellAt(end),
      duration < 0 ? undefined : cellAt(duration),
      line,
    );
}

/** From the attributes of a group, whose time may be a list of times. */
export function whensIn(attributes: Readonly<Record<string, unknown>> = {}, place?: Place): When[] {
  const entries = Object.entries(attributes).filter(([, value]) => value !== null);
  const valueOf = (role: Role) =>
    entries.find(([name]) => (spanRoleOf(name) ?? likelyRoleOf(name.replace(/stamps$/, 'stamp'))) === role)?.[1];
  const [times, end, duration] = (['time', 'end', 'duration'] as const).map(valueOf);
  const at = (values: unknown, i: number): string | undefined =>
    values === undefined ? undefined : String(Array.isArray(values) ? values[i] : values);
  return [times ?? []].flat().map((time: unknown, i) => whenOf(String(time), at(end, i), at(duration, i), place));
}

/**
 * The layout of a table whose rows may have a duration or an end. `layoutFor` settles the other columns, from which those are hidden.
 * Without times a column "duration" is a weight, and so is that word in `columns`.
 */
export function timedLayout(
  header: Header,
  choice: ColumnChoice | undefined,
  layoutFor: (header: Header) => Layout,
): Layout {
  if (choice) {
    const isDuration = choice.some((entry) => spanRoleOf(String(entry).split('=')[0]) === 'duration');
    const layout = layoutFor(header).map((role) => (role === 'weight' && isDuration ? 'duration' : role));
    return layout.map((role, i) => (choice.includes(header.names[i]) ? (spanRoleOf(header.names[i]) ?? role) : role));
  }
  const spans = header.names.map(spanRoleOf);
  const names = header.names.map((name, i) =>
    spans[i]
      ? 'index'
      : likelyRoleOf(name) === 'time' && spans.some(Boolean) && !/^da(y|te)$/i.test(name)
        ? 'time'
        : name,
  );
  const layout = layoutFor({ ...header, names });
  if (!spans.some(Boolean)) return layout;
  return spans.map((role, i) => role ?? roleAt(layout, i, spans.length));
}
