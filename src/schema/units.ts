/** Units of time, as they stand after a number or in the name of a column. */

const UNITS: readonly (readonly [name: RegExp, seconds: number])[] = [
  [/^(ns|nanos(econds?)?)$/, 1e-9],
  [/^([uµμ]s|micros(econds?)?)$/, 1e-6],
  [/^(ms|msecs?|millis(econds?)?)$/, 1e-3],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, 86_400],
  [/^(wks?|weeks?)$/, 604_800],
];

/** In seconds. */
export const unitCalled = (word: string): number | undefined =>
  UNITS.find(([name]) => name.test(word.toLowerCase()))?.[1];

/** The seconds of a text such as 20s or 1.5 hours, or NaN. */
export function secondsSpelt(text: string): number {
  const [, amount, unit = ''] = /^\s*(-?\d*\.?\d+(?:e[+-]?\d+)?)\s*(\p{L}+)\s*$/u.exec(text) ?? [];
  return Number((Number(amount) * Number(unitCalled(unit))).toPrecision(15));
}
