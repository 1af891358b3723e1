import { describe, expect, it } from 'vitest';
import { solveExactly } from '../../src/exact.js';
import { createModel, engines, orThrow, threshold, wellMixed } from '../../src/index.js';
import { withRate } from '../../src/meanfield/paper/thresholds.js';
import { expectWithin } from '../support/statistics.js';

describe('thresholds', () => {
  it.each([
    ['gillespie', 1],
    ['next-reaction', 1],
    ['discrete', 1],
    ['gillespie', 3],
  ])('of %s in order %d lie where the exact survival is one half', async (engine, order) => {
    const [structure, mu, tMax, runs] = [wellMixed(60), 0.25, 60, 300];
    const lambdas = order === 1 ? [0.9, 2.5] : [0.5, 0, 8];
    const { thresholds: found } = await threshold({
      structure,
      engine,
      mu,
      tMax,
      runs,
      seed: 1,
      vary: order,
      lambdas,
      rho0: 0.1,
    });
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
      lambdaDelta: 2,
      rho0: 0.1,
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
      const [, { low, high }] = (await threshold({ ...options, seed: 100 * seed })).thresholds;
      misses += Number(alive(low ?? 0) > 0.5 || alive(high ?? 100) < 0.5);
    }
    // Binomial(60, 0.05) passes 14 with a chance below 10⁻⁶.
    expect(misses).toBeLessThanOrEqual(14);
  });
});
