import { expm, lusolve, matrix } from 'mathjs';
import { describe, expect, it } from 'vitest';
import { binomialChain } from '../../src/exact/binomial-chain.js';
import { solveExactly } from '../../src/exact.js';
import { createModel, engines, orThrow, wellMixed } from '../../src/index.js';
import { subsets } from '../../verification/structures.js';
import { SMALL_COMPLEXES } from '../support/reference.js';
import { expectNormalMean } from '../support/statistics.js';
import { complexOf, outcomesOf, times } from '../support/systems.js';

const solve = (structure, rates, options) => orThrow(solveExactly(orThrow(createModel(structure, rates)), options));
const close = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const RATES = { beta: [0.02, 0.03, 0.01], mu: 0.2 };
const ring = (nodes) => complexOf(times(nodes, (i) => [i, (i + 1) % nodes, (i + 2) % nodes]));

/** The generator of the count chain on 8 nodes at RATES; on the discrete clock, the transition matrix less the identity. */
function generator(clock) {
  if (clock === 'discrete') {
    const chain = binomialChain(orThrow(createModel(wellMixed(8), RATES)));
    return times(9, (n) => {
      const row = new Float64Array(9).fill(-1, n, n + 1);
      chain.tick(new Float64Array(9).fill(1, n, n + 1), row);
      return [...row];
    });
  }
  return times(9, (n) => {
    const up = (8 - n) * (0.02 * n + 0.015 * n * (n - 1) + (0.01 / 6) * n * (n - 1) * (n - 2));
    return times(9, (m) => ({ [n - 1]: 0.2 * n, [n]: -up - 0.2 * n, [n + 1]: up })[m] ?? 0);
  });
}

describe.each(['continuous', 'discrete'])('in %s time', (clock) => {
  it.each(SMALL_COMPLEXES)(
    'the master equation gives the reference values on "$name"',
    ({ facets, closed, beta, mu, infected, ...exact }) => {
      const solution = solve(
        complexOf(facets, { order: beta.length, hypergraph: !closed }),
        { beta, mu },
        { infected, clock },
      );
      const laws = orThrow(solution.transient(exact[clock].map(([t]) => t)));
      expect(laws.map(({ mean, sd, extinct }) => [mean, sd, extinct])).toEqual(
        exact[clock].map(([, ...values]) => close(values)),
      );
    },
  );

  it('the count chain is the master equation of the complete complex', () => {
    const [explicit, counted] = [complexOf(subsets(times(8, Number), 4), { order: 3 }), wellMixed(8)].map((structure) =>
      solve(structure, RATES, { rho0: 3 / 8, clock }),
    );
    const lawsOf = (solution) =>
      [...orThrow(solution.transient([2, 50, 3000])), solution.quasiStationary()].map(
        ({ probabilities }) => probabilities,
      );
    expect(lawsOf(counted)).toEqual(lawsOf(explicit).map((law) => close(law)));
  });

  it('first passages solve their linear systems', () => {
    const block = (top) =>
      generator(clock)
        .slice(1, top + 1)
        .map((row) => row.slice(1, top + 1));
    const lifetimes = lusolve(
      block(8),
      times(8, () => -1),
    ).flat();
    const chances = lusolve(
      block(5),
      generator(clock)
        .slice(1, 6)
        .map((row) => -(row[6] + row[7] + row[8])),
    ).flat();
    const { firstPassage } = solve(wellMixed(8), RATES, { rho0: 2 / 8, clock });
    expect([
      firstPassage.logMeanExtinctionTime(),
      firstPassage.chanceOfReaching(6 / 8),
      firstPassage.chanceOfReaching(0.1),
    ]).toEqual(close([Math.log(lifetimes[1]), chances[1], 1]));
  });

  it('the mean extinction time is that of simulated runs', () => {
    const rates = { lambdas: [0.6, 1.5], mu: 0.2 };
    const outcomes = outcomesOf(
      clock === 'discrete' ? engines.discrete : engines.gillespie,
      wellMixed(30),
      rates,
      { tMax: 1e9 },
      20_000,
    );
    expectNormalMean(
      outcomes.map(({ extinctionTime }) => extinctionTime),
      Math.exp(solve(wellMixed(30), rates, { clock }).firstPassage.logMeanExtinctionTime()),
    );
  });

  it('that time grows steadily with N far past the largest number', () => {
    const [a, b, c] = [200, 400, 600].map((nodes) =>
      solve(wellMixed(nodes), { lambdas: [40], mu: 0.02 }, { clock }).firstPassage.logMeanExtinctionTime(),
    );
    expect(b).toBeGreaterThan(Math.log(Number.MAX_VALUE));
    expect((c - b) / (b - a)).toBeCloseTo(1, 2);
  });

  it('solves 14 nodes, or 10 in discrete time, and refuses many more', () => {
    const nodes = clock === 'discrete' ? 10 : 14;
    const [law] = orThrow(solve(ring(nodes), { beta: [0], mu: 0.3 }, { rho0: 1, clock }).transient([2]));
    expect(law.mean).toBeCloseTo(clock === 'discrete' ? 0.49 : Math.exp(-0.6), 12);
    expect(solveExactly(orThrow(createModel(ring(19), RATES)), { clock }).left).toEqual([
      { _tag: 'TooLarge', message: expect.stringMatching(/nodes at most, not 19/) },
    ]);
  });

  it('takes no time over a huge t, and none without recovery', () => {
    expect(orThrow(solve(ring(6), RATES, { clock }).transient([1e15]))[0].extinct).toBe(1);
    expect(orThrow(solve(wellMixed(6), { beta: [0.1], mu: 0 }, { clock }).transient([1e15]))[0].mean).toBeCloseTo(
      1,
      10,
    );
  });
});

it('uniformisation is the matrix exponential', () => {
  const expected = expm(matrix(generator('continuous').map((row) => row.map((rate) => 5 * rate)))).toArray()[3];
  expect(orThrow(solve(wellMixed(8), RATES, { rho0: 3 / 8 }).transient([5]))[0].probabilities).toEqual(close(expected));
});

it('ln(extinction time)/N tends to the action of SIS, ln λ − 1 + 1/λ', () => {
  expect(solve(wellMixed(1e5), { lambdas: [2], mu: 1 }).firstPassage.logMeanExtinctionTime() / 1e5).toBeCloseTo(
    Math.LN2 - 0.5,
    3,
  );
});
