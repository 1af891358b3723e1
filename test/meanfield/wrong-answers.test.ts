// Cases that a theory gets wrong unless it knows what is conserved, how nodes mix, and all its eigenvalues.
import { expect, it } from 'vitest';
import { formatResult, run, theory } from '../../src/index.js';
import { complexOf, times } from '../support/systems.js';

const solve = (options) => theory({ onWarning() {}, ...options });
const fixture = (name) => `test/fixtures/wrong-answers/${name}`;
const listed = ({ fixedPoints }) => fixedPoints.map(({ rho, stability }) => [rho, stability]);
const near = (value, digits = 4) => expect.closeTo(value, digits);

it('keeps the zealots of the start', async () => {
  const result = await solve({
    wellMixed: 1001,
    reactions: 'S -> I by I+Z @ 0,0.000012; I -> S @ 1',
    initial: { Z: 0.02 },
  });
  expect(listed(result)).toEqual([
    [near(0.0231), 'stable'],
    [near(0.1813), 'unstable'],
    [near(0.7956), 'stable'],
  ]);
  expect(result.fixedPoints.map(({ stateShares }) => stateShares.Z)).toEqual(
    [0.02, 0.02, 0.02].map((share) => near(share, 12)),
  );
});

it.each([1e3, 1e4, 5e4, 1e7])('solves an incubation at the rate %d, beside a recovery of 0.05', async (rate) => {
  const reactions = `S -> E by I @ 0.003; E -> I @ ${rate}; I -> S @ 0.05`;
  const result = await solve({ wellMixed: 21, reactions, initial: { I: 0.01 }, times: [200], tMax: 200 });
  const endemic = 1 / 6 / (1 + 0.05 / rate);
  expect(listed(result)).toEqual([
    [0, 'unstable'],
    [near(endemic, 10), 'stable'],
  ]);
  // So short a delay leaves the logistic curve of SIS.
  expect([result.rho, result.series[0].rho]).toEqual([near(endemic, 10), near(1 / 6 / (1 + (47 / 3) * Math.exp(-2)))]);
});

it('follows a quick exchange beside a slow contagion', async () => {
  const reactions = 'S -> I by I @ 0.2; I -> H @ 1e6; H -> I @ 1e6; I -> S @ 1; H -> S @ 1';
  const { stateShares, series } = await solve({ wellMixed: 21, reactions, initial: { I: 0.01 }, times: [3], tMax: 3 });
  expect([stateShares.S, series[0].stateShares.S]).toEqual([near(0.5, 5), near(1 - 0.5 / (1 + 49 * Math.exp(-3)), 5)]);
});

it('comes through the troughs of a slowly waning immunity', async () => {
  const { rho, warnings } = await solve({ model: 'sir', mu: 1, waning: 1e-4, lambda: 3, rho0: 0.01 });
  expect([rho, warnings]).toEqual([near(2 / 3 / (1 + 1e4), 12), []]);
});

it('knows how communities mix, in theory and beside runs', async () => {
  const options = {
    communities: 2,
    between: 0.01,
    reactions: 'S -> I by I for 0 @ 0.004; S -> I by I for 1 @ 0.0005; I -> S @ 0.05',
  };
  const [solved, ran] = [await solve(options), await run({ ...options, runs: 2, tMax: 1, seed: 1, onWarning() {} })];
  expect([solved.regime, solved.rho, ran.meanField]).toEqual(['endemic', near(0.18, 2), near(solved.rho, 8)]);
});

it('has no folds beside ρ = 0 at the threshold of SIRS', async () => {
  const { thresholds } = await solve({ model: 'sir', waning: 0.05, lambda: 1, lambdaDelta: 2.5 });
  expect(thresholds.folds).toEqual([
    { order: 1, parameter: 'lambda', rate: near(2 * Math.sqrt(1.25) - 1.25, 8), rho: near((1 - 1.25 ** -0.5) / 2, 8) },
  ]);
});

it('sees a swing between the two sides of a graph', async () => {
  const result = await solve({
    complex: fixture('k55.txt'),
    beta: [0.9],
    mu: 0.9,
    engine: 'discrete',
    method: 'quenched',
  });
  expect(listed(result).at(-1)).toEqual([near(0.515, 3), 'unstable']);
});

it.each(['mean-field', 'degree', 'quenched'])('sees a spiral by %s', async (method) => {
  const options = {
    regular: [120, 20, 6],
    seed: 1,
    model: 'sir',
    waning: 0.0025,
    lambda: 1.02,
    lambdaDelta: 30,
    method,
  };
  expect(listed(await solve(options))).toEqual([
    [0, 'unstable'],
    [near(0.01565), 'unstable'],
  ]);
});

it('finds the nine states of two cliques, and says that there may be more', async () => {
  const result = await solve({ complex: fixture('two-cliques.txt'), beta: [0.05, 0.4], mu: 1, method: 'quenched' });
  expect(result.fixedPoints).toHaveLength(9);
  expect(listed(result)).toContainEqual([near(0.3028), 'stable']);
  expect([result.completeness, formatResult(result)]).toEqual([
    'at least',
    expect.stringContaining('at least 9 fixed points'),
  ]);
});

it('knows who is immune', async () => {
  const options = { scaleFree: [1000, 10, 3], model: 'sir', lambda: 2, rho0: 0.01, immunise: 0.1, seed: 1 };
  const [aimed, random] = await Promise.all(
    ['degree', 'random'].map((immuniseBy) =>
      run({ ...options, immuniseBy, runs: 1, method: 'degree,quenched,pair', onWarning() {} }),
    ),
  );
  const sizesOf = (result) => [result.meanFieldFinalSize, ...result.theories.map(({ finalSize }) => finalSize)];
  expect(sizesOf(aimed)[0]).toEqual(near(0.037, 2));
  expect(Math.max(...sizesOf(aimed))).toBeLessThan(Math.min(...sizesOf(random)) / 2);
});

it.each(['degree', 'quenched'])('leaves nothing to infect by %s once the hub of a star is immune', async (method) => {
  const structure = complexOf(times(9, (i) => [0, i + 1]));
  const reached = async (immune) => (await solve({ structure, beta: [1], mu: 1, immune, method })).rho;
  expect(await reached([0])).toBe(0);
  expect(await reached([1])).toBeGreaterThan(0.3);
});

it('calls the centre of three states in a circle neutral', async () => {
  const { fixedPoints } = await solve({
    reactions: 'A -> B by B @ 1; B -> C by C @ 1; C -> A by A @ 1',
    initial: { B: 0.2, C: 0.3 },
  });
  expect(fixedPoints.find(({ stateShares }) => Math.abs(stateShares.A - 1 / 3) < 1e-9).stability).toBe('marginal');
});
