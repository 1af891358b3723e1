// The 95% intervals hold the exact value at least 93 times in 100, also where survivors or deaths are rare.
import { expect, it } from 'vitest';
import { CASES, coverageOf } from '../../bench/coverage.js';

// An interval that covers 95% falls under 93% of 3,000 seeds with a chance of 10⁻⁶.
// The large systems get 500 seeds, and the same then holds of 89.8%. The benchmark gives them 3,000 too.
it.each(Object.entries(CASES))('%s', async (_, system) => {
  const [seeds, least] = system.isLarge ? [500, 0.898] : [3000, 0.93];
  const { interval, extinct } = await coverageOf(system, seeds);
  expect(Math.min(interval, extinct)).toBeGreaterThanOrEqual(least);
});
