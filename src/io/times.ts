/** The times of contacts. */
import type { Notes } from './decode.js';
import { numberIn } from './table.js';

const ISO =
  /^(\d{4})[-/](\d\d)[-/](\d\d)(?:[T ](\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?)? ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?)?$/;

/** Seconds, from a number or an ISO date. A date without a zone is in UTC, so that results do not depend on the machine. */
export function secondsIn(cell: string): number {
  const parts = cell.length >= 10 && ISO.exec(cell);
  if (!parts) return numberIn(cell);
  const [year, month, day, hour, minute, second, , zoneHour, zoneMinute] = parts
    .slice(1)
    .map((part) => numberIn(part ?? '0'));
  const midnight = new Date(Date.UTC(year, month - 1, day));
  if (midnight.getUTCMonth() !== month - 1 || hour > 24 || minute > 59 || second >= 61) return NaN;
  const zone = (parts[7] === '-' ? -1 : 1) * (60 * zoneHour + zoneMinute);
  return midnight.getTime() / 1000 + 60 * (60 * hour + minute - zone) + second;
}

/** Seconds from 1970 are above this, and no count of steps is. */
const EARLIEST_DATE = 1e8;

/** The default window is in seconds. Says so if the times seem to be in another unit. */
export function noteOddUnit(
  times: readonly number[],
  resolution: number | null | undefined,
  window: number,
  notes: Notes,
): void {
  const [first, last] = [times.reduce((a, b) => Math.min(a, b)), times.reduce((a, b) => Math.max(a, b))];
  const remedy = 'give `contactWindow` in the unit of the times';
  if (first > 1e11) notes(`the times look like milliseconds or less, and a window is ${window} of them; ${remedy}`);
  else if (last > first && last - first < window)
    notes(`all contacts fall in one window of ${window}; if the times are steps, hours or days, ${remedy}`);
  else if (resolution && resolution <= 1 && first < EARLIEST_DATE)
    notes(
      `the times advance by ${resolution}, and so look like the numbers of steps, of which a window holds ${Math.round(window / resolution)}; ${remedy}, or as ${window} if they are seconds`,
    );
}
