/** Roots: by bisection where a test is cheap, and by false position where each value is a long calculation. */
import type { Work } from './work.js';

/** The point between two others at which `isPast` turns true, by default to the last digit. */
export function bisect(from: number, to: number, isPast: (x: number) => boolean, tolerance = 0): number {
  for (;;) {
    const middle = (from + to) / 2;
    if (middle === from || middle === to || Math.abs(to - from) <= tolerance) return middle;
    if (isPast(middle)) to = middle;
    else from = middle;
  }
}

export interface Sample {
  readonly x: number;
  readonly y: number;
}

/**
 * Where a function turns positive, or ceases to be, between two samples. The Illinois method finds it to within `precision`, and
 * halves the bracket whenever that has been slow to shrink. It is NaN if the function has no value on the way.
 */
export function* rootBetween(
  older: Sample,
  newer: Sample,
  f: (x: number) => Work<number>,
  precision: number,
): Work<number> {
  const widths = [Math.abs(newer.x - older.x)];
  let weight = 1;
  const crossing = (): number => older.x + ((newer.x - older.x) * weight * older.y) / (weight * older.y - newer.y);
  while (widths[0] > precision) {
    const [low, high] = [Math.min(older.x, newer.x), Math.max(older.x, newer.x)];
    const guess = widths[0] > widths[4] / 2 ? (low + high) / 2 : crossing();
    const x = Math.max(low + precision / 2, Math.min(high - precision / 2, guess));
    const y = yield* f(x);
    if (Number.isNaN(y)) return NaN;
    [older, weight] = y > 0 === newer.y > 0 ? [older, weight / 2] : [newer, 1];
    newer = { x, y };
    widths.unshift(Math.abs(newer.x - older.x));
  }
  weight = 1;
  return crossing();
}
