/** The length of a window, in the unit of a file's times. */
import { DEFAULT_CONTACT_WINDOW } from '../../complex/contacts.js';
import { ticksOf } from '../../complex/temporal/windows.js';
import type { Notes } from '../decode.js';
import { type Calendar, EPOCH } from './calendar.js';

/** The default window is in seconds, and so is one that has a unit. Says so if the times seem to be in another unit. */
function noteOddUnit(all: readonly number[], window: number, notes: Notes): void {
  const times = all.filter(Number.isFinite);
  const [first, last] = [
    times.reduce((a, b) => Math.min(a, b), Infinity),
    times.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  const { resolution } = ticksOf(times, window);
  const remedy = 'give `contactWindow` in the unit of the times';
  if (first > EPOCH.most)
    notes(`the times look like milliseconds or less, and a window is ${window} of them; ${remedy}`);
  else if (last > first && last - first < window)
    notes(`all contacts fall in one window of ${window}; if the times are steps, hours or days, ${remedy}`);
  else if (resolution && resolution <= 1 && first < EPOCH.least)
    notes(
      `the times advance by ${resolution}, and so look like the numbers of steps, of which a window holds ${Math.round(window / resolution)}; ${remedy}, or as ${window} if they are seconds`,
    );
}

export function windowFor(
  given: number | string | undefined,
  times: readonly number[],
  calendar: Calendar,
  notes: Notes,
): number {
  const isFine = Number(calendar.unit) < 1;
  const window = calendar.windowOf(given ?? (isFine ? `${DEFAULT_CONTACT_WINDOW}s` : DEFAULT_CONTACT_WINDOW), times);
  if (given === undefined ? !isFine : typeof given === 'string' && calendar.unit === undefined)
    noteOddUnit(times, window, notes);
  return window;
}
