/** Samples of the count against its exact law. */
import type { CountLaw } from '../../src/exact/index.js';
import { type Finding, worst } from '../check.js';
import type { Reply } from '../simulator.js';
import { bernstein, dkw, mean, ROW_RATE, sum } from '../statistics.js';
import { range } from '../structures.js';

/** The mean of f(ρ) in the sample and under the law. */
function expectation(
  claim: string,
  { probabilities }: CountLaw,
  counts: readonly number[],
  f: (rho: number) => number,
  rate: number,
): Finding {
  const nodes = probabilities.length - 1;
  const values = probabilities.map((_, n) => f(n / nodes));
  const expected = sum(values.map((value, n) => value * probabilities[n]));
  const variance = sum(values.map((value, n) => (value - expected) ** 2 * probabilities[n]));
  const bound = Math.max(...values.map((value) => Math.abs(value - expected)));
  return {
    claim,
    expected,
    observed: mean(counts.map((n) => f(n / nodes))),
    ...bernstein(variance, bound, counts.length, rate),
  };
}

/** A sample against its distribution function, where the two are furthest apart among the points given. */
export function distribution(
  claim: (point: number) => string,
  sample: readonly number[],
  points: readonly number[],
  probabilityUpTo: (point: number, i: number) => number,
  rate = ROW_RATE,
): Finding {
  const sorted = Float64Array.from(sample).sort();
  let below = 0;
  return worst(
    points.map((point, i) => {
      while (sorted[below] <= point) below++;
      return {
        claim: claim(point),
        expected: probabilityUpTo(point, i),
        observed: below / sample.length,
        ...dkw(sample.length, rate),
      };
    }),
  );
}

/** Mean, variance and whole distribution, each at the time where it fits worst. */
export function againstLaws(
  laws: readonly CountLaw[],
  times: readonly number[],
  { counts }: Reply,
  rowRate = ROW_RATE,
): Finding[] {
  const rate = rowRate / times.length;
  const byTime = laws.map((law, i) => {
    const sample = counts.map((run) => run[i]);
    const at = `at t = ${Number(times[i].toPrecision(4))}`;
    const upTo = (n: number): number => sum(law.probabilities.slice(0, n + 1));
    return [
      expectation(`the mean of ρ ${at}`, law, sample, Number, rate),
      expectation(`the variance of ρ ${at}`, law, sample, (rho) => (rho - law.mean) ** 2, rate),
      distribution((n) => `P(at most ${n} infected) ${at}`, sample, range(law.probabilities.length), upTo, rate),
    ];
  });
  return ['mean', 'variance', 'distribution'].map((part, k) => ({
    ...worst(byTime.map((findings) => findings[k])),
    part,
  }));
}
