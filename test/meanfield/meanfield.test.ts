import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { orThrow, run, wellMixed } from '../../src/index.js';
import {
  criticalLambda,
  criticalTopRate,
  densityOverTime,
  endemicRoots,
  fixedPoints,
  folds,
  predictor,
  regimeOf,
  stationaryDensity,
} from '../../src/theory.js';
import { branches, lowerEdge, onsetFrom, withRate } from '../../src/meanfield/paper/thresholds.js';
import { subsets } from '../../verification/structures.js';
import { RANDOM_COMPLEX } from '../support/reference.js';
import { expectWithin } from '../support/statistics.js';
import { complexOf, paperEnsemble, times } from '../support/systems.js';

const near = (value, digits = 8) => expect.closeTo(value, digits);
const states = (...entries) => entries.map(([rho, stability]) => ({ rho: near(rho, 7), stability }));
const growth = (lambdas, rho) => (1 - rho) * lambdas.reduce((sum, lambda, i) => sum + lambda * rho ** i, 0) - 1;
const rate = (max) => fc.integer({ min: 0, max: 1000 * max }).map((value) => value / 1000);

describe('fixed points', () => {
  it.each([
    [[0.75, 2.5], 'bistable', states([0, 'stable'], [0.2, 'unstable'], [0.5, 'stable'])],
    [
      [1.03, 0, 4],
      'multistable',
      states([0, 'unstable'], [0.03328566, 'stable'], [0.39218767, 'unstable'], [0.57452667, 'stable']),
    ],
    [[2], 'endemic', states([0, 'unstable'], [0.5, 'stable'])],
    [[2, 1e-300], 'endemic', states([0, 'unstable'], [0.5, 'stable'])],
    [[0, 0], 'healthy', states([0, 'stable'])],
    [[1, 0.5], 'critical', states([0, 'marginal'])],
    [[1, 1], 'critical', states([0, 'marginal'])],
    [[1, 2], 'critical', states([0, 'marginal'], [0.5, 'stable'])],
    [[0, 4], 'critical', states([0, 'stable'], [0.5, 'marginal'])],
    [[0, 6.25], 'bistable', states([0, 'stable'], [0.2, 'unstable'], [0.8, 'stable'])],
    [[1.125, 0, 3.375], 'critical', states([0, 'unstable'], [1 / 3, 'marginal'])],
  ])('at λ = %j are %s', (lambdas, regime, expected) => {
    expect(fixedPoints(lambdas)).toEqual(expected);
    expect(regimeOf(fixedPoints(lambdas))).toBe(regime);
  });

  it('are zeros of the flow, and no change of sign is missed', () => {
    fc.assert(
      fc.property(fc.array(rate(12), { minLength: 1, maxLength: 6 }), (lambdas) => {
        const endemic = fixedPoints(lambdas).slice(1);
        for (const { rho, stability } of endemic.filter((point) => point.stability !== 'marginal')) {
          expect(growth(lambdas, rho)).toBeCloseTo(0, 10);
          expect(growth(lambdas, rho + 1e-7) < 0).toBe(stability === 'stable');
        }
        const signs = times(2000, (i) => growth(lambdas, (i + 0.3) / 1999) > 0);
        expect(endemic.length).toBeGreaterThanOrEqual(signs.filter((sign, i) => i > 0 && sign !== signs[i - 1]).length);
      }),
    );
  });

  it('are the roots of Eq. 4 for D = 2', () => {
    fc.assert(
      fc.property(rate(3), rate(6), (lambda, delta) => {
        const roots = [...new Set(Object.values(endemicRoots(lambda, delta) ?? {}))].filter((rho) => rho > 0);
        expect(
          fixedPoints([lambda, delta])
            .slice(1)
            .map(({ rho }) => rho),
        ).toEqual(roots.map((rho) => near(rho)));
      }),
    );
  });

  it('meet in one marginal root at λc', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1010, max: 4000 }), (thousandths) => {
        const delta = thousandths / 1000;
        expect(fixedPoints([criticalLambda(delta), delta])).toEqual(
          states([0, 'stable'], [1 - 1 / Math.sqrt(delta), 'marginal']),
        );
        expect(fixedPoints([criticalLambda(delta) + 1e-9, delta])).toHaveLength(3);
      }),
    );
  });

  it('are reached from their own basin', () => {
    expect([0, 0.19, 0.21, 1].map((rho0) => stationaryDensity([0.75, 2.5], rho0))).toEqual([
      0,
      0,
      near(0.5),
      near(0.5),
    ]);
  });
});

describe('thresholds', () => {
  it('λc is 1 up to λΔ = 1, and 0 from λΔ = 4', () => {
    for (const edge of [criticalLambda, (delta) => lowerEdge([0, delta], 1)])
      expect([0, 0.8, 1, 2.5, 4, 9].map(edge)).toEqual([1, 1, 1, near(0.66227766), near(0), 0]);
  });

  it.each([
    [2, 4],
    [3, 6.75],
    [4, 256 / 27],
    [5, 12.20703125],
  ])('λDc for D = %d is %d, with a jump to 1 − 1/D', (order, value) => {
    expect(criticalTopRate(order)).toBeCloseTo(value, 12);
    expect(folds([], order)).toEqual([{ order, rate: near(value), rho: near(1 - 1 / order) }]);
    expect(fixedPoints(withRate([], order, value))).toEqual(states([0, 'stable'], [1 - 1 / order, 'marginal']));
  });

  it('the fold for D = 3 and λ = 0.5', () => {
    expect(folds([0.5, 0, 0], 3)).toEqual([{ order: 3, rate: near(5.54508497, 7), rho: near(0.61803399, 7) }]);
  });

  it('the onset from a seed is where that seed is the critical mass', () => {
    expect([0.2, 0.9].map((rho0) => onsetFrom([0, 2.5], 1, rho0))).toEqual([near(0.75), near(criticalLambda(2.5))]);
    expect(onsetFrom([0, 0.5], 1, 0.01)).toBe(1);
  });

  it('ρ*₂₊ keeps its digits as λΔ → 0', () => {
    expect([0, 1e-18, 1e-12].map((delta) => endemicRoots(2, delta).plus)).toEqual([0.5, 0.5, near(0.5 + 1.25e-13, 14)]);
  });

  it('branches lie on fixed points of their stability', () => {
    const endemic = branches([0, 2.5], 1, 0.2, 1.6).filter(({ points }) => points[0].rho > 0);
    expect(endemic.map(({ stable }) => stable)).toEqual([false, true]);
    for (const { rate, rho } of endemic.flatMap(({ points }) => points))
      expect(growth([rate, 2.5], rho)).toBeCloseTo(0, 10);
  });
});

describe('ρ(t)', () => {
  it('is logistic for D = 1', () => {
    const grid = times(40, (i) => 7 * i);
    expect(densityOverTime([2], 1e-4, grid)).toEqual(grid.map((t) => near(0.5 / (1 + 4999 * Math.exp(-0.05 * t)), 7)));
  });

  it('follows Eq. 2, which has the factor λΔ that Eq. 3 lacks', () => {
    expect((densityOverTime([0.75, 2.5], 0.4, [1e-4], 1)[0] - 0.4) / 1e-4).toBeCloseTo(2.5 * 0.4 * 0.1 * 0.2, 5);
  });

  it('copes with huge times, huge rates and slow decay', () => {
    expect(densityOverTime([1e6], 0.01, [1, 1e15], 1)).toEqual([near(1 - 1e-6), near(1 - 1e-6)]);
    expect(densityOverTime([0.5], 0.5, [1e300])).toEqual([0]);
    expect(densityOverTime([1], 0.5, [1e6], 1)[0] * (1e6 + 2)).toBeCloseTo(1, 5);
    expect(densityOverTime([2], 0, [0, 5])).toEqual([0, 0]);
  });
});

describe('refined theories', () => {
  const predict = (source, options, rates) => orThrow(predictor(source, options)(rates));

  it.each(RANDOM_COMPLEX)(
    'the group equations come within 0.005 of simulation at λ = $lambdas',
    ({ lambdas, group, continuous, meanField }) => {
      const prediction = predict(paperEnsemble(), { method: 'group' }, { lambdas });
      expectWithin(prediction.stationaryDensity(0.4), group, 1e-4);
      expectWithin(prediction.stationaryDensity(0.4), continuous, 0.005);
      expect(prediction.fixedPoints().at(-1)).toEqual({
        rho: near(prediction.stationaryDensity(0.4), 5),
        stability: 'stable',
      });
      expectWithin(stationaryDensity(lambdas, 0.4), meanField, 5e-5);
    },
  );

  it('the discrete map is the limit of the discrete engine', async () => {
    const options = { structure: wellMixed(1e9), lambdas: [0.75, 2.5], mu: 0.05 };
    const { rho } = await run({ ...options, engine: 'discrete', runs: 12, seed: 1 });
    expectWithin(
      predict(options.structure, { method: 'discrete-map' }, options).stationaryDensity(0.4),
      rho.mean,
      10 * rho.stderr,
    );
  });

  it.each([
    ['continuous', 'mean-field'],
    ['discrete', 'discrete-map'],
  ])('per-node theory in %s time is %s where all nodes are alike', (clock, method) => {
    const complete = complexOf(subsets(times(7, Number), 3));
    const expected = predict(complete, { method }, { lambdas: [0.75, 2.5] }).fixedPoints();
    expect(expected).toHaveLength(3);
    expect(predict(complete, { method: 'quenched', clock }, { lambdas: [0.75, 2.5] }).fixedPoints()).toEqual(
      expected.map(({ rho, stability }) => ({ rho: near(rho, 6), stability })),
    );
  });

  it('quenched mean field has its threshold at the largest eigenvalue: 3 for a star of nine', () => {
    const star = complexOf(times(9, (i) => [0, i + 1]));
    const healthy = (beta) => predict(star, { method: 'quenched' }, { beta: [beta], mu: 1 }).fixedPoints()[0].stability;
    expect([healthy(0.33), healthy(0.337)]).toEqual(['stable', 'unstable']);
  });

  it('two roots just past a fold are both found', () => {
    const prediction = predict(
      wellMixed(1e9),
      { method: 'discrete-map' },
      { lambdas: [criticalLambda(2.5) + 1e-5, 2.5], mu: 1e-8 },
    );
    expect(prediction.fixedPoints().map(({ stability }) => stability)).toEqual(['stable', 'unstable', 'stable']);
  });
});
