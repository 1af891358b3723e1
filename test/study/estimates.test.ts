import { describe, expect, it } from 'vitest';
import { solveExactly } from '../../src/exact.js';
import { medianOf, significantCount } from '../../src/commands/threshold/crossing.js';
import { compare, createModel, orThrow, run, wellMixed } from '../../src/index.js';
import { student } from '../../verification/statistics.js';
import { expectWithin } from '../support/statistics.js';
import { paperEnsemble, times } from '../support/systems.js';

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

  it('has the exact quasi-stationary susceptibility', async () => {
    const options = { structure: wellMixed(50), lambdas: [1], mu: 1 };
    const exact = orThrow(solveExactly(orThrow(createModel(options.structure, options)))).quasiStationary();
    const estimates = await Promise.all(
      times(20, (seed) => run({ ...options, quasiStationary: true, tMax: 300, runs: 2, seed })),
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
    const [point] = (await compare({ ...options, structure: paperEnsemble() })).points;
    expectEstimate(point.continuous, 0.66, 30, 0.0005);
    expectEstimate(point.discrete, 0.64, 30, 0.0005);
    expectEstimate(point.extrapolated.difference, 0, 30);
    expect(point.difference.significant).toBe(true);
    expect(point.steps.map(({ step }) => step)).toEqual([0.05, 0.025, 0.0125]);
    expect(point.gap.structure + point.gap.timeStep).toBeCloseTo(point.discrete.mean - point.meanField, 12);
  });

  it('shrinks raw rates with the step', async () => {
    const [point] = (await compare({ ...options, structure: wellMixed(1001), points: [{ beta: [1e-4] }] })).points;
    expectEstimate(point.extrapolated.difference, 0, 30);
  });
});

describe('thresholds', () => {
  it('use the critical values of the sign test', () => {
    expect([5, 6, 20, 100].map((runs) => significantCount(runs, 0.025))).toEqual([6, 6, 15, 61]);
  });

  it('read the crossing and its interval off a survival curve', () => {
    const curveOf = (...shares) => shares.map((survival, value) => ({ value, survival }));
    expect(medianOf(curveOf(0, 0.25, 0.4, 0.6, 0.75, 1), 20)).toEqual({ estimate: 2.5, low: 1, high: 4 });
    expect(medianOf(curveOf(0, 0, 0.1), 20)).toEqual({ estimate: null, low: 2, high: null });
  });
});
