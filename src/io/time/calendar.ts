/** The times of one file. What one cell leaves open, such as the order of day and month, all of them together may settle. */
import { badInput } from '../../model/errors.js';
import { secondsSpelt } from '../../schema/units.js';
import { ask, type Choice } from '../ambiguity.js';
import { numberIn, quoted } from '../table.js';
import { type DateOrder, Dates, durationOf } from './dates.js';
import { CLOCK } from './shapes.js';

/** A line, or in JSON the name of a record. */
export type Place = number | string;

export const faultAt = (problem: string, place?: Place): never =>
  typeof place === 'string' ? badInput(`${place}: ${problem}`) : badInput(problem, place);

const shown = (cell: string): string => quoted({ cells: [cell] });

/** Seconds since 1970 lie between these. No count of steps does, and milliseconds lie above. */
export const EPOCH = { least: 1e8, most: 1e11 };

/** 1,200 may be either of two numbers. */
const plainNumber = (cell: string): number => (/^[1-9]\d{0,2},\d{3}$/.test(cell) ? NaN : numberIn(cell));

/** A spreadsheet keeps a date as the days since 1900. These are the years from 1982 to 2064. */
const isSerialDate = (time: number): boolean => time > 30_000 && time < 60_000;

const ORDERS: Readonly<Record<DateOrder, string>> = { dmy: 'the day', mdy: 'the month', ymd: 'the year' };
const choiceOf = (order: DateOrder): Choice => [`dates with ${ORDERS[order]} first`, `\`dateOrder\` ${order}`];

const NEEDS_ORDER = /^\d\d?[-/.]\d\d?[-/.]\d+/;
const MAY_BE_DATE = /^(19|20)\d{6}(\d{4}(\d\d)?)?$/;
const SECONDS = /(?<=\d:\d\d):([0-5]\d(?:[.,]\d+)?|60)(?!\d)/;
/** UTC, CET and their like; not AM, PM or the end of a zone's full name. */
const ABBREVIATION = /(?<=[\dMm]) ?(?![AP]M\b)([A-Z]{3,5}|Z)(?=( \d{4})?$)/;
const MOST_REMEMBERED = 1e5;

export class Calendar {
  /** The seconds in a unit of the times, once a date or a header has shown that. */
  unit: number | undefined;
  /** All the times of the file, if they can be looked through ahead of the reader. */
  column: (() => Iterable<string>) | undefined;
  private dates: Dates;
  /** The dates that have been read, to the minute. */
  private readonly minutes = new Map<string, number>();
  private readonly abbreviations = new Set<string>();
  private hasZone = false;
  private isFirst = true;
  private lastTimeOfDay = 0;

  constructor(private order?: DateOrder | 'none') {
    this.dates = new Dates(order === 'none' ? undefined : order);
  }

  /** For the dates that name none. */
  setZone(zone: string): void {
    [this.dates, this.hasZone] = [new Dates(undefined, zone), true];
  }

  /** In seconds, or for a plain number in the unit of the file. */
  timeIn(cell: string, place?: Place): number {
    if (this.isFirst && !this.order && MAY_BE_DATE.test(cell)) this.askIfDates(cell);
    this.isFirst = false;
    const number = this.order && this.order !== 'none' ? NaN : plainNumber(cell);
    const time = Number.isNaN(number) ? this.secondsIn(cell, place) : number;
    if (Number.isFinite(time)) return time;
    const remedy = 'give plain seconds, or a date such as 2015-06-22 08:30:00; `columns` says where the time is';
    return faultAt(`${shown(cell)} is not a time that can be read in one way only; ${remedy}`, place);
  }

  /** The same for a start. Times of day that have no date must not fall, or they may be of several days. */
  startIn(cell: string, place?: Place): number {
    const time = this.timeIn(cell, place);
    if (this.order === 'none' || cell.length > 24 || !CLOCK.test(cell)) return time;
    if (time < this.lastTimeOfDay)
      faultAt(
        `the time of day goes back to ${cell}, so the file may span several days; add their dates, or if it is one day pass \`dateOrder\` none`,
        place,
      );
    return (this.lastTimeOfDay = time);
  }

  /** In the unit of the times, of which `start` is one. `unit` is that of a plain number, if its header names one. */
  durationIn(cell: string, unit: number | undefined, start: number, place?: Place): number {
    const number = plainNumber(cell);
    const length = Number.isNaN(number) ? durationOf(cell) : number * (unit ?? 1);
    if (!(length >= 0 && length < Infinity))
      faultAt(`the duration ${shown(cell)} is not one of 0 or more, such as 90, 90min or 01:30:00; mend it`, place);
    if (unit === undefined && !Number.isNaN(number)) return length;
    const areSeconds = start < EPOCH.most && (start >= EPOCH.least || (unit ?? 1) === 1);
    if (this.unit === undefined && !areSeconds)
      faultAt(
        'the durations have a unit, and the times name none; give theirs in the header, as in time_s, time_ms or time_min',
        place,
      );
    return length / (this.unit ?? 1);
  }

  /** The option `contactWindow` in the unit of these times. */
  windowOf(given: number | string, times: readonly number[]): number {
    if (typeof given === 'number') return given;
    const seconds = secondsSpelt(given);
    if (this.unit === undefined && times.some((time) => time >= EPOCH.most && time < Infinity))
      badInput(
        `the times are too large for seconds, and name no unit; give \`contactWindow\` as a number in theirs, such as ${1000 * seconds} if they are milliseconds`,
      );
    if (this.unit === undefined && times.every(isSerialDate) && !times.every(Number.isInteger))
      badInput(
        `the times may be a spreadsheet's dates, which count days; say so in the header, as in time_days, or give \`contactWindow\` as a number in their unit`,
      );
    return Number((seconds / (this.unit ?? 1)).toPrecision(15));
  }

  private secondsIn(cell: string, place?: Place): number {
    this.unit = 1;
    const [, seconds = '0'] = SECONDS.exec(cell) ?? [];
    const minute = cell.replace(SECONDS, '');
    if (this.minutes.size > MOST_REMEMBERED) this.minutes.clear();
    const whole = this.minutes.get(minute) ?? this.minuteOf(minute, place);
    this.minutes.set(minute, whole);
    return whole + numberIn(seconds);
  }

  private minuteOf(cell: string, place?: Place): number {
    const text = this.withoutAbbreviation(cell, place);
    const [, day, clock] = /^(?:(\d{1,4}) )?(\d\d?:\d\d(?: ?[ap]\.?m\.?)?)$/i.exec(text) ?? [];
    const timeOfDay = clock ? this.dates.secondsOf(`1970-01-01 ${clock}`) : NaN;
    if (timeOfDay >= 0) return 86_400 * Number(day ?? 0) + timeOfDay;
    const elapsed = durationOf(/\d:\d\d$/.test(text) ? `${text}:00` : text);
    if (!Number.isNaN(elapsed)) return elapsed;
    if (!this.order && NEEDS_ORDER.test(text)) this.settleOrder(text);
    return this.dates.secondsOf(text.replace(/^(\d{4})(\d\d)(\d\d) /, '$1-$2-$3 '));
  }

  /** A zone's abbreviation may mean several. If the file has only one, its offset changes no difference of two times. */
  private withoutAbbreviation(cell: string, place?: Place): string {
    const [, name = ''] = ABBREVIATION.exec(cell) ?? [];
    const isUniversal = /^(UTC|GMT|Z|)$/.test(name);
    if (this.abbreviations.add(isUniversal ? 'UTC' : name).size > 1)
      faultAt(
        `the times are in the zones ${[...this.abbreviations].join(' and ')}, and such a name may mean several; write offsets such as +0100`,
        place,
      );
    return isUniversal && this.hasZone ? cell : cell.replace(ABBREVIATION, '');
  }

  private settleOrder(cell: string): void {
    const dayOf = (text: string): string[] => NEEDS_ORDER.exec(text)?.slice(0, 1) ?? [];
    const days = new Set(dayOf(cell));
    for (const other of this.column?.() ?? []) for (const day of dayOf(other)) days.add(day);
    // Nobody writes the month first between points.
    const known = (Object.keys(ORDERS) as DateOrder[]).filter((order) => order !== 'mdy' || !/^\d+\./.test(cell));
    const fitting = known.filter((order) => this.fitsAll(order, days));
    if (fitting.length > 1 && (days.size > 1 || !this.column))
      ask(`the dates, such as ${shown(cell)}, fit more than one order`, fitting.map(choiceOf));
    // Where none fits all, the reader will come to the cell that is at fault.
    this.order = fitting.at(0) ?? known.find((order) => this.fitsAll(order, dayOf(cell)));
    this.dates = new Dates(this.order);
  }

  private fitsAll(order: DateOrder, cells: Iterable<string>): boolean {
    const dates = new Dates(order);
    for (const cell of cells) if (cell !== '' && Number.isNaN(dates.secondsOf(cell))) return false;
    return true;
  }

  private askIfDates(cell: string): void {
    if (this.fitsAll('ymd', new Set(this.column?.() ?? [cell])))
      ask(`the times, such as ${cell}, may be dates`, [
        ['dates', '`dateOrder` ymd'],
        ['plain numbers', '`dateOrder` none'],
      ]);
  }
}
