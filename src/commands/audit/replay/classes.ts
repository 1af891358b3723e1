/** Observed and expected events, in classes that are known before each event. */
import { reachOf } from './bounds.js';

/** A class's short name, as an axis has it, and what it counts in words. */
export type Naming = readonly [label: string, name: string];

export interface Residual {
  readonly observed: number;
  readonly expected: number;
  /** The standard deviation of their difference, and how far apart they may be. */
  readonly sd: number;
  readonly tolerance: number;
  /** The part of the tolerance that is for what the log leaves unknown. */
  readonly slack: number;
  /** The tolerance over that which exact times would give. */
  readonly widening: number;
}

export interface Slack {
  readonly events: number;
  readonly share: number;
}

const [OBSERVED, SQUARES, EXPECTED, VARIANCE, SLACK, FIELDS] = [0, 1, 2, 3, 4, 5];

export class Classes {
  private readonly sums: Float64Array;

  constructor(
    readonly size: number,
    readonly nameOf: (index: number) => Naming,
  ) {
    this.sums = new Float64Array(FIELDS * size);
  }

  observe(index: number, weight = 1): void {
    this.sums[FIELDS * index + OBSERVED] += weight;
    this.sums[FIELDS * index + SQUARES] += weight * weight;
  }

  expect(index: number, events: number, variance: number): void {
    this.sums[FIELDS * index + EXPECTED] += events;
    this.sums[FIELDS * index + VARIANCE] += variance;
  }

  /** Both at once. */
  book(index: number, events: number, variance: number, weight: number): void {
    this.expect(index, events, variance);
    this.observe(index, weight);
  }

  /** Rounded times may have moved observed less expected by this much. */
  allow(index: number, slack: number): void {
    this.sums[FIELDS * index + SLACK] += slack;
  }

  /** Nothing if the class never had a chance. `more` is slack beyond its own: so many events, and such a share of those expected. */
  residual(index: number, rate: number, more: Slack): Residual | undefined {
    const [{ sums }, at] = [this, FIELDS * index];
    const [observed, expected] = [sums[at + OBSERVED], sums[at + EXPECTED]];
    const rounding = sums[at + SLACK] + more.share * expected;
    const slack = rounding + more.events;
    if (observed === 0 && !(expected > 0)) return undefined;
    const [variance, squares] = [Math.max(0, sums[at + VARIANCE]), sums[at + SQUARES]];
    // Only in a class with weights do the squares fall short of the count, and then the variance is a mere bound.
    const sd = Math.sqrt(squares < observed ? Math.min(variance, (expected * squares) / observed) : variance);
    const toleranceWith = (own: number): number => reachOf(variance + own, squares + own, rate) + own;
    const tolerance = toleranceWith(slack);
    const widening = rounding > 0 ? tolerance / toleranceWith(more.events) : 1;
    return { observed, expected, sd, slack, tolerance, widening };
  }
}

/** Whole numbers fall in the ranges 0, 1, 2, 3–4, 5–8, … The last is open. */
export const RANGES = 33;

export const rangeOf = (value: number): number =>
  value < 3 ? value : value > 2 ** 30 ? RANGES - 1 : 33 - Math.clz32(value - 1);

export const topOf = (range: number): number => (range < 3 ? range : range < RANGES - 1 ? 2 ** (range - 1) : Infinity);

export const rangeName = (range: number): string =>
  range < 3
    ? String(range)
    : range < RANGES - 1
      ? `${topOf(range - 1) + 1}–${topOf(range)}`
      : `over ${topOf(range - 1)}`;
