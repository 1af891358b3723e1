// Every statistical assertion of the tests fails right code with a chance of 10⁻⁶ or less, whatever the seed.
import { expect } from 'vitest';
import { bernstein, dkw, mean, stderr, student } from '../../verification/statistics.js';

const RATE = 1e-6;

export { mean, stderr };

export const expectWithin = (observed, expected, tolerance) =>
  expect(Math.abs(observed - expected), `${observed} against ${expected}`).toBeLessThanOrEqual(tolerance);

/** For values in [0, 1] of known mean and variance. */
export const expectMean = (values, expected, variance) =>
  expectWithin(mean(values), expected, bernstein(variance, 1, values.length, RATE).tolerance);

export const expectShare = (flags, p) => expectMean(flags.map(Number), p, p * (1 - p));

/** For nearly normal values. `error` is the standard error of the expected value, and `rounding` its last digit. */
export const expectNormalMean = (values, expected, { error = 0, rounding = 0 } = {}) =>
  expectWithin(
    mean(values),
    expected,
    student(Math.hypot(stderr(values), error), values.length, RATE).tolerance + rounding,
  );

export function expectDistribution(sample, probabilityUpTo) {
  const sorted = Float64Array.from(sample).sort();
  const gap = sorted.reduce(
    (most, x, i) =>
      x === sorted[i + 1] ? most : Math.max(most, Math.abs((i + 1) / sorted.length - probabilityUpTo(x))),
    0,
  );
  expectWithin(gap, 0, dkw(sorted.length, RATE).tolerance);
}

/** The same for a mean that is all that is known of so many values. `variance` may be an upper bound. */
export const expectMeanOf = (observed, runs, expected, variance) =>
  expectWithin(observed, expected, bernstein(variance, 1, runs, RATE).tolerance);
