// The 95% intervals hold the exact value at least 93 times in 100, also where survivors or deaths are rare.
import { expect, it } from 'vitest';
import { CASES, coverageOf } from '../../bench/coverage.js';

// The last look decides: an interval that covers 95% has so many misses with a chance of 10⁻⁶. The benchmark gives all cases 3,000 seeds.
// An earlier look can only pass a case. One that covers no more than the last look asks has so few misses there with a chance under 2 × 10⁻⁶.
const LOOKS = [
  { seeds: 400, misses: 7 },
  { seeds: 1200, misses: 45 },
  { seeds: 3000, misses: 210 },
];
const OF_LARGE = [
  { seeds: 200, misses: 3 },
  { seeds: 500, misses: 51 },
];

it.each(Object.entries(CASES))('%s', async (_, system) => {
  const samples = [];
  let spare = -Infinity;
  for (const { seeds, misses } of system.isLarge ? OF_LARGE : LOOKS) {
    const { interval, extinct } = await coverageOf(system, seeds, samples);
    spare = misses - Math.round(seeds * (1 - Math.min(interval, extinct)));
    if (spare >= 0) break;
  }
  expect(spare).toBeGreaterThanOrEqual(0);
});
