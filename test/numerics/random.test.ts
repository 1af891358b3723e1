import { describe, expect, it } from 'vitest';
import { binomial, gamma, markSubset, poisson } from '../../src/numerics/random/distributions.js';
import { exponential } from '../../src/numerics/random/exponential.js';
import { Stream } from '../../src/numerics/random/stream.js';
import { expectDistribution, expectShare } from '../support/statistics.js';
import { times } from '../support/systems.js';

const sample = (count, draw) => {
  const stream = new Stream(1);
  return times(count, () => draw(stream));
};

/** A distribution function from ln P(0) and the ratios P(k + 1)/P(k). */
function cumulative(logFirst, ratio, last) {
  const sums = [];
  for (let k = 0, log = logFirst; k <= last; log += Math.log(ratio(k++))) sums.push((sums[k - 1] ?? 0) + Math.exp(log));
  return (k) => sums[k];
}

describe('streams', () => {
  it('are xoshiro128++', () => {
    const stream = Object.assign(new Stream(0), { a: 1, b: 2, c: 3, d: 4 });
    expect(times(4, () => stream.next() >>> 0)).toEqual([641, 1573767, 3222811527, 3517856514]);
  });

  it('differ for every seed, run and channel', () => {
    const names = [0, 1, 2 ** 32, 2 ** 53 - 1].flatMap((seed) =>
      times(50, (run) => [-1, 0, 1].map((channel) => [seed, run, channel])).flat(),
    );
    expect(new Set(names.map((name) => new Stream(...name).uniform())).size).toBe(names.length);
  });

  it('start uniformly across consecutive runs', () => {
    expectDistribution(
      times(1e5, (run) => new Stream(0, run).uniform()),
      Number,
    );
  });

  it('favour no integer, even where the bound fits 2³² badly', () => {
    const bound = 3 * 2 ** 29;
    const values = sample(1e5, (stream) => stream.below(bound));
    expectDistribution(values, (k) => k / bound);
    expectShare(
      values.map((value) => value % 3 === 2),
      1 / 3,
    );
  });
});

describe('samplers have their distribution', () => {
  it('exponential, with its tail', () => {
    const values = sample(2e6, exponential);
    expectDistribution(values, (x) => -Math.expm1(-x));
    expectShare(
      values.map((x) => x > 8),
      Math.exp(-8),
    );
  });

  it('gamma', () => {
    expectDistribution(
      sample(1e5, (stream) => gamma(stream, 1)),
      (x) => -Math.expm1(-x),
    );
    expectDistribution(
      sample(1e5, (stream) => gamma(stream, 3)),
      (x) => 1 - Math.exp(-x) * (1 + x + x ** 2 / 2),
    );
  });

  it.each([0.3, 11.9, 12, 250.5, 1e5])('Poisson with mean %d', (mean) => {
    expectDistribution(
      sample(1e5, (stream) => poisson(stream, mean)),
      cumulative(-mean, (k) => mean / (k + 1), 2 * mean + 50),
    );
  });

  it.each([
    [5, 0.3],
    [40, 0.5],
    [1000, 0.93],
    [1e6, 0.02],
  ])('binomial with %d trials at %d', (n, p) => {
    const law = cumulative(n * Math.log1p(-p), (k) => ((n - k) * p) / ((k + 1) * (1 - p)), n);
    expectDistribution(
      sample(1e5, (stream) => binomial(stream, n, p)),
      law,
    );
  });

  it('binomial at its corners', () => {
    const stream = new Stream(1);
    expect([binomial(stream, 7, 0), binomial(stream, 7, 1), binomial(stream, 0, 0.5)]).toEqual([0, 7, 0]);
  });

  it('subsets', () => {
    const drawn = sample(3e4, (stream) => markSubset(stream, 2, new Uint8Array(4)).sort().join());
    for (const pair of ['0,1', '0,2', '0,3', '1,2', '1,3', '2,3'])
      expectShare(
        drawn.map((subset) => subset === pair),
        1 / 6,
      );
  });
});
