/** When a row or a record holds: its times, with their durations or their ends. */
import type { When } from '../../complex/temporal/timed-groups.js';
import { badInput } from '../../model/errors.js';
import { isObject } from '../../schema/kinds.js';
import type { Header } from '../columns/header.js';
import { columnsWith, type Layout, likelyRoleOf, type Role, roleAt } from '../columns/roles.js';
import { spanRoleOf, unitNamedBy } from '../columns/span-names.js';
import type { Notes } from '../decode.js';
import { isMissing } from '../labels.js';
import type { Table } from '../table.js';
import { type Calendar, faultAt, type Place } from './calendar.js';
import { CLOCK } from './shapes.js';

const INFINITE = /^[+−-]?(inf(inity)?|∞)$/i;
const isOpen = (cell: string): boolean => cell === '' || INFINITE.test(cell) || isMissing(cell) || cell === 'NaT';

/** From a start up to an end. Either may be open, and then is that of the whole file. */
export function intervalOf(calendar: Calendar, start: string, end: string, place?: Place): When {
  const time = INFINITE.test(start) ? -Infinity : calendar.startIn(start, place);
  const last = isOpen(end) ? Infinity : calendar.timeIn(end, place);
  // A time of day with no date of its own is the next one after the start, unless that is in another zone.
  if (last < time && CLOCK.test(end) && !/:\d\d.*[-+/]/.test(start))
    return { time, end: last + 86_400 * Math.ceil((time - last) / 86_400) };
  if (last >= time) return { time, end: last };
  return faultAt(
    `it ends at ${end}, before it begins at ${start}; if that column is a duration, say so with \`columns\``,
    place,
  );
}

/** The items of each bracket in Gephi's `[0, 5]`, `<[0, 5]; [7, 9]>` or `<[1, 2, 3]>`. */
export const bracketsIn = (cell: string): string[][] =>
  Array.from(cell.matchAll(/[[(]([^[\]()]*)[\])]/g), ([, inside]) =>
    inside.split(',').map((item) => item.trim().replace(/^(['"])(.*)\1$/, '$2')),
  );

const isBracketed = (cell: string): boolean => /^(<?[[(].*[\])]>?|<empty>)$/.test(cell);

/** The cells that say when. Each may be a list. */
interface Timing {
  readonly start: string;
  readonly end?: string;
  readonly duration?: string;
  /** That of the duration. */
  readonly unit?: number;
}

function whenOf(calendar: Calendar, { start, end, duration, unit }: Timing, place?: Place): When {
  if (end !== undefined) return intervalOf(calendar, start, end, place);
  const time = calendar.startIn(start, place);
  if (duration === undefined) return { time };
  return { time, end: INFINITE.test(duration) ? Infinity : time + calendar.durationIn(duration, unit, time, place) };
}

type CellAt = (column: number) => string;

/** A date and its time of day may stand in two columns. */
const joined = (cellAt: CellAt, columns: readonly number[]): string =>
  columns.length === 1
    ? cellAt(columns[0])
    : columns
        .map(cellAt)
        .sort((a, b) => Number(CLOCK.test(a)) - Number(CLOCK.test(b)))
        .join(' ')
        .trim();

/** Where semicolons separate the cells, a point may mark thousands. */
function noteThousands({ separator, sample }: Table, layout: Layout, notes: Notes): void {
  const columns = (['time', 'end', 'duration'] as const).flatMap((role) => columnsWith(layout, role));
  const all = sample.flatMap(({ cells }) => columns.map((column) => cells[column] ?? ''));
  const pointed = all.filter((cell) => /^[\d.]+$/.test(cell) && cell.includes('.'));
  if (pointed.length > 0 && all.some((cell) => /^\d+,\d\d?$/.test(cell)))
    badInput(
      `the times have decimal commas, and ${pointed[0]} has a point; if that marks thousands, save the file without such marks`,
    );
  if (separator === ';' && pointed.length > 0 && pointed.every((cell) => /^[1-9]\d{0,2}\.\d{3}$/.test(cell)))
    notes(
      `a time such as ${pointed[0]} is read with a decimal point; if that marks thousands, save the file without such marks`,
    );
}

/** Reads the times of a row of so many cells. It gives none if the row has none. */
export type WhenReader = (cellAt: CellAt, count: number, line: number) => When[];

export function whenReader(table: Table, header: Header, layout: Layout, calendar: Calendar, notes: Notes): WhenReader {
  const { names, lastLine } = header;
  noteThousands(table, layout, notes);
  const known: Record<'time' | 'end' | 'duration', number[]>[] = [];
  function columnsFor(count: number): (typeof known)[number] {
    const width = layout.includes('nodes') ? count : layout.length;
    const those = (role: Role): number[] =>
      Array.from({ length: width }, (_, column) => column).filter((column) => roleAt(layout, column, width) === role);
    return { time: those('time'), end: those('end'), duration: those('duration') };
  }
  const columnsOf = (count: number) => (known[count] ??= columnsFor(count));
  calendar.column = function* () {
    for (const { cells, line } of table) {
      const { time, end } = columnsOf(cells.length);
      const both = line > lastLine ? [time, end].map((columns) => joined((i) => cells[i] ?? '', columns)) : [];
      yield* both
        .flatMap((cell) => (isBracketed(cell) ? bracketsIn(cell).flat() : cell))
        .filter((cell) => !isOpen(cell));
    }
  };
  const [first, duration] = [layout.indexOf('time'), layout.indexOf('duration')];
  calendar.unit = unitNamedBy(names, first);
  const unit = unitNamedBy(names, duration);
  const listsMoments = table.sample.some(
    ({ cells: { [first]: cell = '' } }) =>
      cell.startsWith('<') &&
      (/stamp/i.test(names[first] ?? '') || bracketsIn(cell).some(({ length }) => length !== 2)),
  );

  return (cellAt, count, line) => {
    const columns = columnsOf(count);
    const start = joined(cellAt, columns.time);
    if (start === '') return [];
    if (isBracketed(start))
      return bracketsIn(start).flatMap((items) =>
        items.length === 2 && !listsMoments
          ? intervalOf(calendar, items[0], items[1], line)
          : items.map((item) => ({ time: calendar.timeIn(item, line) })),
      );
    const [end, length] = [columns.end, columns.duration].map((own) =>
      own.length > 0 ? joined(cellAt, own) : undefined,
    );
    if (end !== undefined && isOpen(end) && !INFINITE.test(end))
      notes('a row whose end is missing was taken to last until the end of the file');
    return [whenOf(calendar, { start, end, duration: length, unit }, line)];
  };
}

/** From the attributes of a group, whose time may be a list of times. None, if no calendar asks for them. */
export function whensIn(calendar: Calendar | undefined, attributes: unknown, place?: Place): When[] {
  if (!calendar || !isObject(attributes)) return [];
  const names = Object.keys(attributes);
  const roles = names.map((name) => spanRoleOf(name) ?? likelyRoleOf(name.replace(/stamps$/, 'stamp')));
  const values = Object.values(attributes);
  const [first, last, length] = (['time', 'end', 'duration'] as const).map((role) =>
    roles.findIndex((own, i) => own === role && (values[i] !== null || role === 'end')),
  );
  calendar.unit ??= unitNamedBy(names, first);
  const itemOf = (value: unknown, i: number): string | undefined =>
    value === undefined ? undefined : String(Array.isArray(value) ? value[i] : value);
  const hasOnlyEnd = (values[last] ?? null) !== null;
  return [values[first] ?? (hasOnlyEnd ? '-inf' : [])].flat().map((start: unknown, i) => {
    const [end, duration] = [itemOf(values[last], i), itemOf(values[length], i)];
    const timing = { start: String(start), duration, unit: unitNamedBy(names, length) };
    return whenOf(calendar, duration !== undefined && end === 'null' ? timing : { ...timing, end }, place);
  });
}
