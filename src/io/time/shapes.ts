/** What dates and times of day look like. That is enough to find them in a table; the calendar reads them. */

const MONTH =
  '(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)';
const WEEKDAY = '(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?,? +)';
const TIME_OF_DAY = String.raw`\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?`;
const DAY = [
  String.raw`\d{4}[-/.]\d\d?[-/.]\d\d?`,
  String.raw`\d\d?[-/.]\d\d?[-/.]\d{4}\b`,
  String.raw`\d\d?/\d\d?/\d\d\b`,
  String.raw`\d{8}(?=T\d{4})`,
  String.raw`${WEEKDAY}?\d\d?(?: +${MONTH} +\d{4}|-${MONTH}-(?:\d\d){1,2})\b`,
  String.raw`${WEEKDAY}?${MONTH} +\d\d?,? +(?:${TIME_OF_DAY} +(?:[+-]\d{4} +|[a-z]{3,4} +)?)?\d{4}\b`,
].join('|');
const DAYS_ELAPSED = String.raw`-?\d+ days?,? \+?`;

export const DATE = new RegExp(`^(?:${DAY})`, 'i');
export const CLOCK = /^\d\d?:\d\d/;
export const LEADING_WEEKDAY = new RegExp(`^${WEEKDAY}`, 'i');

/** Those, a duration as pandas or ISO 8601 writes one, and Gephi's lists of times. */
export const ANY_TIME = new RegExp(
  String.raw`^(?:${DAY}|(?:${DAYS_ELAPSED})?\d+:\d\d|P(?:\d+D)?T[\d.]+[HMS]|<\[)`,
  'i',
);

const HALF_DAY = String.raw` +[ap]\.?m\.?(?!\S)`;
const ZONE = String.raw` +(?:(?:UTC|GMT)?[+-]\d\d:?\d\d|UTC|GMT|Z|[CEW]ES?T|(?:[ECMP]|A[CEW]|NZ)[SD]T|[BIJK]ST|MSK|[a-z]{4,10}/[a-z_/-]+)(?!\S)`;

/**
 * Where blanks separate the cells, one time may be cut into several. These patterns match such a time from its first cell on:
 * whole, and with its date and its time of day apart. AM or UTC may be a node too, and so count only if they follow every clock.
 */
export function spacedTimesIn(lines: readonly string[]): [whole: RegExp, inHalves: RegExp] | undefined {
  const [hasClock, hasDate] = [TIME_OF_DAY, String.raw`(?:^|\s)(?:${DAY})`].map((shape) => new RegExp(shape, 'i'));
  const timed = lines.filter((line) => hasClock.test(line));
  if (timed.length === 0 && !lines.some((line) => /[a-z]/i.test(line) && hasDate.test(line))) return undefined;
  const clock = [HALF_DAY, ZONE].reduce((shape, suffix) => {
    const followed = new RegExp(shape + suffix, 'i');
    return timed.every((line) => followed.test(line)) ? `${shape}(?:${suffix})?` : shape;
  }, TIME_OF_DAY);
  const timeAfter = (gap: string) => new RegExp(`(?:${DAY})(?:${gap}${clock})?|(?:${DAYS_ELAPSED})?${clock}`, 'iy');
  return [timeAfter(String.raw`(?:T|,?[ \t]+)`), timeAfter('T')];
}
