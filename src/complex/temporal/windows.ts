/** From times to the numbers of their windows. */

/** So that 0.3 / 0.1 is 3. */
const SLACK = 1e-9;

/** A double holds whole numbers up to this with room for its rounding. */
const MOST_TICKS = 2 ** 51;

/** Row r is there from window `firsts[r]` up to, and not in, `lasts[r]`. */
export interface Windows {
  readonly firsts: readonly number[];
  readonly lasts: readonly number[];
  readonly period: number;
}

/**
 * Windows of this length, from the earliest row unless an `origin` is given. A row is in each window that it overlaps. An infinite
 * time stands for the first or the last of all. Times are first made whole ticks, the finest power of ten that they can hold, since
 * a tenth of a second after 1970 is not exact in a double, and a difference of two would fall on either side of a window's edge.
 */
export function windowsOf(times: readonly number[], ends: readonly number[], length: number, origin?: number): Windows {
  let [earliest, largest] = [Infinity, length];
  for (const list of [times, ends])
    for (const time of list) {
      if (!Number.isFinite(time)) continue;
      earliest = Math.min(earliest, time);
      largest = Math.max(largest, Math.abs(time));
    }
  const digits = Math.floor(Math.log10(MOST_TICKS / largest));
  const scale = 10 ** Math.abs(digits);
  const inTicks = (time: number): number => (digits < 0 ? time / scale : time * scale);
  const zero = Math.round(inTicks(origin ?? (earliest < Infinity ? earliest : 0)));
  const positionOf = (time: number): number => (Math.round(inTicks(time)) - zero) / inTicks(length);

  const firsts = times.map((time) => Math.max(0, Math.floor(positionOf(time) * (1 + 1e-15) + SLACK)));
  const lasts = ends.map((end, row) => Math.max(firsts[row] + 1, Math.ceil(positionOf(end) * (1 - 1e-15) - SLACK)));
  const period = lasts.reduce((most, last, row) => Math.max(most, last < Infinity ? last : firsts[row] + 1), 0);
  return { firsts, lasts: lasts.map((last) => Math.min(last, period)), period };
}

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/** For whole times a tick is the greatest divisor of their gaps, and for others the shortest gap. */
export function ticksOf(times: readonly number[], window: number) {
  const sorted = Float64Array.from(times).filter(Number.isFinite).sort();
  const gaps = sorted
    .subarray(1)
    .map((time, i) => time - sorted[i])
    .filter((gap) => gap > 0);
  if (gaps.length === 0) return { resolution: null, ticksPerWindow: null };
  const resolution = gaps.every(Number.isInteger)
    ? gaps.reduce((a, b) => greatestDivisor(a, b))
    : Number(gaps.reduce((a, b) => Math.min(a, b)).toPrecision(sorted[0] > 1e8 ? 4 : 6));
  return { resolution, ticksPerWindow: window / resolution };
}
