import { describe, expect, it } from 'vitest';
import { solveExactly } from '../src/exact/index.js';
import { compare } from '../src/experiment/compare.js';
import { splitOf } from '../src/experiment/diagnostics.js';
import { medianOf, significantCount, thresholds } from '../src/experiment/threshold.js';
import { createModel, engines, inThisThread, orThrow, run, wellMixed } from '../src/index.js';
import { withRate } from '../src/meanfield/thresholds.js';
import { student } from '../verification/statistics.js';
import { expectWithin } from './support/statistics.js';
import { paperEnsemble, times } from './support/systems.js';

const BISTABLE = { structure: wellMixed(2000), lambdas: [0.75, 2.5], seed: 1, tMax: 2000, engine: 'discrete' };
const expectEstimate = ({ mean, stderr }, expected, runs, allowance = 0) =>
  expectWithin(mean, expected, student(stderr, runs, 1e-6).tolerance + allowance);

describe('an estimate', () => {
  it('gives the mean over all runs, the mean over survivors, and the share that died', async () => {
    const { rho, rhoSurvivors, extinctFraction, series, split } = await run({
      ...BISTABLE,
      rho0: 0.21,
      runs: 40,
      tMax: 6000,
      dt: 3000,
    });
    expect(rho.mean).toBeCloseTo(rhoSurvivors.mean * (1 - extinctFraction), 10);
    expect(rho.stderr).toBeCloseTo(rho.sd / Math.sqrt(40), 12);
    expect([series[0].survival, series[2].survival]).toEqual([1, expect.closeTo(1 - extinctFraction, 12)]);
    expect(split).toMatchObject({ low: 0, high: expect.closeTo(rhoSurvivors.mean, 10) });
  });

  it('has no error bar from one run', async () => {
    expect((await run({ ...BISTABLE, runs: 1 })).rho).toMatchObject({ sd: null, stderr: null });
  });

  it.each([1, 40])('from %d runs is flagged while ρ still moves, and not once it rests', async (runs) => {
    const options = { structure: wellMixed(1e5), lambdas: [2], rho0: 0.001, engine: 'discrete', runs, seed: 1 };
    expect(await run({ ...options, tMax: 160 })).toMatchObject({ unsettled: true });
    expect(await run(options)).toMatchObject({ unsettled: false, split: null });
  });

  it('is flagged when runs are split between two endemic states', () => {
    const outcomes = times(20, (i) => ({ rho: (i % 4 ? 0.57 : 0.03) + i / 2000, extinct: false }));
    expect(splitOf(outcomes)).toMatchObject({ highFraction: 0.75 });
    expect(splitOf(times(20, (i) => ({ rho: i / 40 + 0.1, extinct: false })))).toBeNull();
  });

  it('by restarts forgets a large start within the default run, even far below the threshold', async () => {
    const options = { structure: wellMixed(200), lambdas: [0.2] };
    const exact = orThrow(solveExactly(orThrow(createModel(options.structure, options)))).quasiStationary();
    expectEstimate(
      (await run({ ...options, quasiStationary: true, window: 3000, runs: 300, seed: 1 })).rho,
      exact.mean,
      300,
    );
  });

  it('has the exact quasi-stationary susceptibility', async () => {
    const options = { structure: wellMixed(50), lambdas: [1], mu: 1 };
    const exact = orThrow(solveExactly(orThrow(createModel(options.structure, options)))).quasiStationary();
    const estimates = await Promise.all(
      times(20, (seed) => run({ ...options, quasiStationary: true, tMax: 6000, window: 4000, runs: 2, seed })),
    );
    const values = estimates.map(({ susceptibility }) => susceptibility);
    const mean = values.reduce((a, b) => a + b) / 20;
    expectEstimate(
      { mean, stderr: Math.sqrt(values.reduce((sum, x) => sum + (x - mean) ** 2, 0) / 19 / 20) },
      (50 * exact.sd ** 2) / exact.mean,
      20,
    );
  });
});

describe('comparing the clocks', () => {
  const options = {
    mu: 0.05,
    tMax: 600,
    window: 400,
    runs: 30,
    seed: 1,
    halvings: 2,
    points: [{ lambdas: [1.5, 2.5] }],
  };

  it('splits the distance from mean field, and extrapolates the step away', async () => {
    const [point] = orThrow(await compare({ ...options, structure: paperEnsemble() })(inThisThread)());
    expectEstimate(point.continuous, 0.66, 30, 0.0005);
    expectEstimate(point.discrete, 0.64, 30, 0.0005);
    expectEstimate(point.extrapolated.difference, 0, 30);
    expect(point.difference.significant).toBe(true);
    expect(point.steps.map(({ step }) => step)).toEqual([0.05, 0.025, 0.0125]);
    expect(point.gap.structure + point.gap.timeStep).toBeCloseTo(point.discrete.mean - point.meanField, 12);
  });

  it('shrinks raw rates with the step', async () => {
    const [point] = orThrow(
      await compare({ ...options, structure: wellMixed(1001), points: [{ beta: [1e-4] }] })(inThisThread)(),
    );
    expectEstimate(point.extrapolated.difference, 0, 30);
  });
});

describe('thresholds', () => {
  it('use the critical values of the sign test', () => {
    expect([5, 6, 20, 100].map(significantCount)).toEqual([6, 6, 15, 61]);
  });

  it('read the crossing and its interval off a survival curve', () => {
    const curveOf = (...shares) => shares.map((survival, value) => ({ value, survival }));
    expect(medianOf(curveOf(0, 0.25, 0.4, 0.6, 0.75, 1), 20)).toEqual({ estimate: 2.5, low: 1, high: 4 });
    expect(medianOf(curveOf(0, 0, 0.1), 20)).toEqual({ estimate: null, low: 2, high: null });
  });

  it.each([
    ['gillespie', 1],
    ['next-reaction', 1],
    ['discrete', 1],
    ['gillespie', 3],
  ])('of %s in order %d lie where the exact survival is one half', async (engine, order) => {
    const [structure, mu, tMax, runs] = [wellMixed(60), 0.25, 60, 300];
    const lambdas = order === 1 ? [0.9, 2.5] : [0.5, 0, 8];
    const found = orThrow(
      await thresholds({ structure, engine, mu, tMax, runs, seed: 1, order, lambdas, rho0: 0.1, criticalMass: true })(
        inThisThread,
      )(),
    );
    const survival = (id, value) => {
      const [rates, rho0] =
        id === 'critical-mass' ? [lambdas, value] : [withRate(lambdas, order, value), id === 'onset' ? 0.1 : 1];
      const solution = orThrow(
        solveExactly(orThrow(createModel(structure, { lambdas: rates, mu })), { rho0, clock: engines[engine].clock }),
      );
      return 1 - orThrow(solution.transient([tMax]))[0].extinct;
    };
    // Hoeffding's bound, over all 32 points of a curve.
    const reach = Math.sqrt(Math.log((2 * 32) / 1e-6) / (2 * runs));
    expect(found.map(({ id }) => id)).toEqual(['onset', 'lower-edge', 'critical-mass']);
    for (const { id, estimate, low, high } of found) {
      expectWithin(survival(id, estimate), 0.5, reach);
      expect(low).toBeLessThanOrEqual(estimate);
      expect(high).toBeGreaterThanOrEqual(estimate);
    }
  });

  it('have intervals that hold the exact value 95 times in 100', async () => {
    const options = {
      structure: wellMixed(20),
      mu: 0.25,
      tMax: 20,
      runs: 40,
      order: 1,
      lambdas: [0, 2],
      rho0: 0.1,
      criticalMass: false,
    };
    const alive = (lambda) =>
      1 -
      orThrow(
        orThrow(
          solveExactly(orThrow(createModel(options.structure, { lambdas: [lambda, 2], mu: 0.25 })), { rho0: 1 }),
        ).transient([20]),
      )[0].extinct;
    let misses = 0;
    for (let seed = 0; seed < 60; seed++) {
      const [, { low, high }] = orThrow(await thresholds({ ...options, seed: 100 * seed })(inThisThread)());
      misses += Number(alive(low ?? 0) > 0.5 || alive(high ?? 100) < 0.5);
    }
    // Binomial(60, 0.05) passes 14 with a chance below 10⁻⁶.
    expect(misses).toBeLessThanOrEqual(14);
  });
});
