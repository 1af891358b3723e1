// The 95% intervals hold the exact value at least 93 times in 100, also where survivors or deaths are rare.
import { expect, it } from 'vitest';
import { CASES, coverageOf } from '../../bench/coverage.js';

// An interval that covers 95% falls under 93% of 3,000 seeds with a chance of 10⁻⁶.
const SEEDS = 3000;

it.each(Object.entries(CASES))('%s', async (_, system) => {
  const { interval, extinct } = await coverageOf(system, SEEDS);
  expect(Math.min(interval, extinct)).toBeGreaterThanOrEqual(0.93);
});
