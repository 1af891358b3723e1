/** Dates and durations in any usual spelling, as Luxon reads them. */
import { DateTime, Duration, type TokenParser } from 'luxon';
import { secondsSpelt } from '../../schema/units.js';
import { LEADING_WEEKDAY } from './shapes.js';

export type DateOrder = 'ymd' | 'dmy' | 'mdy';

/** These have one reading. Luxon's `yy` takes two digits or four. */
const PLAIN = ['yyyy-M-d', 'd-MMM-yy', 'd-MMMM-yy', 'MMM-d-yy', 'MMMM-d-yy', 'yyyy-MMM-d'];
const IN_ORDER = {
  ymd: ['yy-M-d', 'yyyyMMdd', 'yyyyMMddHHmm', 'yyyyMMddHHmmss', 'yyMMdd'],
  dmy: ['d-M-yy', 'ddMMyyyy'],
  mdy: ['M-d-yy', 'MMddyyyy'],
};
const CLOCKS = [' H:mm', ' h:mm a', ' h:mma'].flatMap((clock) =>
  ['', 'Z', ' Z', 'ZZZ', ' ZZZ', ' z'].map((zone) => clock + zone),
);
/** As C's `ctime` and Twitter write it. */
const YEAR_LAST = ['MMM-d-H:mm yyyy', 'MMM-d-H:mm ZZZ yyyy'];

const ISO = /^\d{4}-?\d\d-?\d\dT\d\d:?\d\d/;
const ENGLISH = { locale: 'en-US' };

/** So that few formats serve many spellings. */
const tidied = (text: string): string =>
  text
    .replace(LEADING_WEEKDAY, '')
    .replace(/[\s,]+/g, ' ')
    .replace(/(?<=\d)T(?=\d)/, ' ')
    .replace(/^(\w+)[-/. ](\w+)[-/. ](?=\d)/, '$1-$2-')
    .replace(/([ap])\.m\./i, '$1m')
    .replace(/(UTC|GMT)(?=[+-])/, '');

/** Reads dates that have no seconds. One without a zone is in `zone`, so that results do not depend on the machine. */
export class Dates {
  /** The one that fitted last comes first. */
  private readonly formats: { readonly text: string; parser?: TokenParser }[];

  constructor(
    order?: DateOrder,
    private readonly zone = 'utc',
  ) {
    const days = order ? [...IN_ORDER[order], ...PLAIN] : PLAIN;
    const all = [...['', ...CLOCKS].flatMap((clock) => days.map((day) => day + clock)), ...YEAR_LAST];
    this.formats = all.map((text) => ({ text }));
  }

  /** Since 1970, or NaN. */
  secondsOf(cell: string): number {
    const [{ formats }, options] = [this, { ...ENGLISH, zone: this.zone }];
    if (ISO.test(cell)) return DateTime.fromISO(cell.replaceAll(' ', ''), options).toSeconds();
    const text = tidied(cell);
    for (const [i, format] of formats.entries()) {
      format.parser ??= DateTime.buildFormatParser(format.text, ENGLISH);
      const date = DateTime.fromFormatParser(text, format.parser, options);
      if (!date.isValid) continue;
      if (i > 0) formats.unshift(...formats.splice(i, 1));
      return date.toSeconds();
    }
    return NaN;
  }
}

/** The seconds of 90 min, PT1H30M, 01:30:00 or "2 days 01:30:00"; or NaN. */
export function durationOf(text: string): number {
  if (text.startsWith('P')) return Duration.fromISO(text).as('seconds');
  const parts = /^(?:(-?\d+) days?,? \+?)?(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/.exec(text.replace(/,(?=\d)/, '.'));
  if (!parts) return secondsSpelt(text.replace(',', '.'));
  const [days, hours, minutes, seconds] = parts.slice(1).map((part) => Number(part ?? 0));
  return Duration.fromObject({ days, hours, minutes, seconds }).as('seconds');
}
