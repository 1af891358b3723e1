// The tolerances behind check and diff, against exact distributions.
import { describe, expect, it } from 'vitest';
import { bandOf } from '../../src/numerics/band.js';
import { meansMargin, sharesMargin } from '../../src/numerics/two-samples.js';
import { highestMean } from '../../src/numerics/urn.js';
import { times } from '../support/systems.js';

const logChoose = (n, k) => times(k, (i) => Math.log((n - i) / (i + 1))).reduce((a, b) => a + b, 0);
const binomial = (n, p) => times(n + 1, (k) => Math.exp(logChoose(n, k)) * p ** k * (1 - p) ** (n - k));
const CHANCES = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 0.5, 0.9, 0.99];

describe('where each run dies or survives, the exact chance of a false alarm is below the rate', () => {
  /** `passes(j)` gives the test of their count, when j of ours survived. */
  function worstChance(n, m, passes) {
    const verdicts = times(m + 1, (j) => times(n + 1, passes(j)));
    const chanceAt = (p) => {
      const theirs = binomial(n, p);
      return binomial(m, p).reduce(
        (sum, ours, j) => sum + ours * theirs.reduce((fails, chance, k) => fails + (verdicts[j][k] ? 0 : chance), 0),
        0,
      );
    };
    return Math.max(...CHANCES.map(chanceAt));
  }

  it.each([
    [1, 60],
    [3, 20],
    [20, 20],
    [20, 60],
    [20, 200],
    [300, 60],
  ])('for the mean of %i runs against %i', (n, m) => {
    const chance = worstChance(n, m, (j) => {
      const { low, high } = bandOf({ runs: n }, { values: times(m, (i) => Number(i < j)), extremes: [0, 1] }, 1e-3);
      return (k) => k / n >= low - 1e-12 && k / n <= high + 1e-12;
    });
    expect(chance).toBeLessThan(1e-3);
    // A band that let everything pass would prove nothing.
    if (n >= 20) expect(chance).toBeGreaterThan(1e-6);
  });

  it.each([
    [3, 3],
    [20, 20],
    [5, 200],
    [100, 30],
  ])('for the shares of %i and %i runs', (n, m) => {
    const passes = (j) => (k) =>
      Math.abs(j / m - k / n) <= sharesMargin({ mean: k / n, runs: n }, { mean: j / m, runs: m }, 1e-3).tolerance;
    expect(worstChance(n, m, passes)).toBeLessThan(1e-3);
  });
});

it("shares have the limit of Fisher's test", () => {
  // None of 20 against k of 20 has the chance C(20, k)/C(40, k): 0.00061 for k = 9, and 0.00022 for k = 10.
  expect(sharesMargin({ mean: 0, runs: 20 }, { mean: 0.5, runs: 20 }, 1e-3).tolerance).toBeCloseTo(9.5 / 20, 9);
});

it('the urn tends to the normal bound of Chernoff for large samples', () => {
  const values = times(4000, (i) => i % 2);
  const expected = Math.sqrt(2 * Math.log(1e4)) * 0.5 * Math.sqrt(1 / 4000 + 1 / 1000);
  expect((highestMean(values, 1, 1000, 1e-4) - 0.5) / expected).toBeCloseTo(1, 1);
});

it("samples of one size and spread have Student's tolerance", () => {
  const sample = { mean: 0.5, sd: 0.01, runs: 11 };
  expect(meansMargin(sample, sample, 0.05, 0.5, 0).tolerance).toBeCloseTo(2.086 * 0.01 * Math.sqrt(2 / 11), 5);
});
