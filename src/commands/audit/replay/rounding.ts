/** How finely a log gives its times, and which way it rounds them. What it has shown so far always errs on the coarse side. */
import { tidy } from '../../../numerics/lists.js';

/** Significant digits, and single precision, are coarser at later times. So each stretch of one exponent is apart. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  /** All its times so far are whole multiples of 1/scale. */
  scale: number;
  shortestGap: number;
}

/** A stretch of time. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** How far rounding may have moved the latest time; and that width again if it hides the order of events, or their epoch, or else 0. */
export interface Blur {
  readonly width: number;
  readonly ofOrder: number;
  readonly ofEpochs: number;
}

export const SHARP: Blur = { width: 0, ofOrder: 0, ofEpochs: 0 };

/** A double has no more digits than this. */
const FINEST = 1e-14;

/** So many times whose events fit one side only, and none that fit only the other, show which way a log rounds. Rounding to the nearest would show both. */
const CONVINCING = 24;

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

export class Rounding {
  /** The rows that share their time with another event. If there are any, the grid may be that of 0.25, say, and gaps tell it. */
  tiedRows = 0;
  /** While all times are whole numbers, their greatest common divisor. */
  private divisor = 0;
  /** The times whose events fit only the epochs before them, and only those after. */
  private readonly sides = { before: 0, after: 0 };
  private readonly stretches = new Map<number, Stretch>();
  private current: Stretch = { from: 0, to: 0, scale: 1, shortestGap: Infinity };

  get hasTies(): boolean {
    return this.tiedRows > 0;
  }

  /** Whether it is still worth asking on which side of their time events fit. */
  get isUndecided(): boolean {
    return this.sides.before + this.sides.after < CONVINCING;
  }

  /** The share of the width that lies after a time: 1 if times are rounded down, 0 if up, and a half if to the nearest or nobody knows. */
  private get shareAfter(): number {
    const { before, after } = this.sides;
    return this.isUndecided || before * after > 0 ? 0.5 : Number(after > 0);
  }

  noteSides(fitsBefore: boolean, fitsAfter: boolean): void {
    if (fitsBefore !== fitsAfter) this.sides[fitsBefore ? 'before' : 'after']++;
  }

  /** Whether the true times of each rounded one lie in one window of a complex that changes. */
  keepsEpochs(width: number): boolean {
    return this.shareAfter !== 0.5 && Math.abs(1 / width - Math.round(1 / width)) < 1e-6 && width < 1.5;
  }

  /** The width of the interval of true times that this one may stand for. `gap` is the time since the last rows. */
  widthAt(time: number, gap: number): number {
    if (time < this.current.from || time >= this.current.to) this.current = this.stretchOf(time);
    const { current } = this;
    if (gap > 0 && gap < current.shortestGap && time - gap >= current.from) current.shortestGap = gap;
    for (let units; (units = time * current.scale) < 1 / FINEST; current.scale *= 10)
      if (Math.abs(units - Math.round(units)) <= 1e-15 * units) break;
    if (this.divisor !== 1) this.divisor = Number.isSafeInteger(time) ? commonDivisor(time, this.divisor) : 1;
    const byGaps = this.hasTies ? (current.shortestGap < Infinity ? current.shortestGap : gap) : 0;
    return Math.max(1 / current.scale, FINEST * time, byGaps, this.divisor > 1 ? this.divisor : 0);
  }

  /** The same, where so many rows of several events have that time. */
  widthOfTie(time: number, gap: number, rows: number): number {
    this.tiedRows += rows;
    return this.widthAt(time, gap);
  }

  /** Where the true times most likely lie, and where they can. The times before and after show that the grid is no wider than their gaps. */
  spansAround(time: number, width: number, last: number, next: number): { likely: Span; widest: Span } {
    const grid = Math.min(width, time - last || width, next - time || width);
    const spanOf = (before: number, after: number): Span => ({
      from: Math.max(0, tidy(time - before)),
      to: Math.min(next, tidy(time + after)),
    });
    return { likely: spanOf(grid * (1 - this.shareAfter), grid * this.shareAfter), widest: spanOf(width, width) };
  }

  private stretchOf(time: number): Stretch {
    const [binary, decimal] = [2 ** Math.floor(Math.log2(time)), 10 ** Math.floor(Math.log10(time))];
    const from = Math.max(binary, decimal);
    const stretch = this.stretches.get(from) ?? {
      from,
      to: Math.min(2 * binary, 10 * decimal),
      scale: 1,
      shortestGap: Infinity,
    };
    this.stretches.set(from, stretch);
    return stretch;
  }
}
