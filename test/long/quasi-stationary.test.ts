// At the default length the quasi-stationary density is within 2% of the exact one, beyond its own error.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exact, run } from '../../dist/src/index.js';
import { student } from '../../verification/statistics.js';
import { expectWithin } from '../support/statistics.js';
import { complexOf } from '../support/systems.js';

const mixed = (wellMixed, lambda, lambdaDelta, more) => ({ wellMixed, lambda, lambdaDelta, ...more });
const SMALL = { rsc: [10, 5, 2], fixedComplex: true, lambda: 0.3, lambdaDelta: 3 };

it.each([
  ['at a fold', mixed(100, 0.6, 2.5), 300],
  ['beyond it, where the upper state has little weight', mixed(100, 0.4, 2.5), 60],
  ['at the threshold', mixed(200, 1, 0), 200],
  ['with waning', mixed(20, 1.5, 2, { model: 'sir', waning: 0.1 }), 40],
  ...['next-reaction', 'discrete'].map((engine) => [`on ${engine}`, mixed(30, 0.3, 3, { engine, mu: 0.2 }), 60]),
  ...['gillespie', 'next-reaction', 'discrete'].map((engine) => [
    `on a complex, ${engine}`,
    { ...SMALL, engine, mu: 0.2 },
    60,
  ]),
])('%s', async (_, system, runs) => {
  const options = { ...system, seed: 1, onWarning() {} };
  const { mean } = (await exact({ ...options, tMax: 0 })).quasiStationary;
  const { rho, warnings } = await run({ ...options, quasiStationary: true, runs, workers: 'all' });
  expectWithin(rho.mean, mean, student(rho.stderr, runs, 1e-6).tolerance + 0.02 * mean);
  expect(warnings.join()).not.toMatch(/biased/);
});

const FIVE = complexOf([
  [0, 1, 2],
  [2, 3],
  [3, 4, 1],
]);
const quiet = { seed: 1, onWarning() {} };

/** Both within 2% of the exact ones, beyond their own errors. */
async function expectExact(system, runs) {
  const { rho, decayRate } = await run({ ...system, ...quiet, quasiStationary: true, runs, workers: 'all' });
  // So late only the slowest decay is left, and the chance of survival still has digits.
  const dt = Math.ceil(1 / decayRate.mean);
  const { quasiStationary, series } = await exact({ ...system, ...quiet, tMax: 14 * dt, dt });
  const [before, last] = series.slice(-2).map(({ extinct }) => 1 - extinct);
  const solved = { mean: quasiStationary.mean, decayRate: Math.log(before / last) / dt };
  for (const [{ mean, stderr }, expected] of [
    [rho, solved.mean],
    [decayRate, solved.decayRate],
  ])
    expectWithin(mean, expected, student(stderr, runs, 1e-6).tolerance + 0.02 * expected);
  return solved;
}

it.each([
  [0.005, 0.05031],
  [0.0001, 0.0457],
])('beside a side reaction at the rate %d, the decay rate is %d', async (rate, expected) => {
  const reactions = `S -> I by I @ 0.03; I -> S @ 0.1; I -> R @ ${rate}; R -> S @ 0.1`;
  expect((await expectExact({ structure: FIVE, reactions }, 40)).decayRate).toBeCloseTo(expected, 4);
});

it('ρ and the decay rate are right on random models', async () => {
  const rate = fc.constantFrom(0.02, 0.05, 0.1, 0.3);
  const side = fc.constantFrom('I -> R', 'S -> R', 'I -> E', 'E -> R', 'R -> E by I', 'E -> S');
  const model = fc.record({
    entry: fc.constantFrom('I', 'E'),
    rates: fc.tuple(rate, rate, rate, rate, rate),
    slow: fc.constantFrom(0.0005, 0.005, 0.05),
    side,
    engine: fc.constantFrom('gillespie', 'next-reaction', 'discrete'),
  });
  const property = fc.asyncProperty(model, async ({ entry, rates, slow, side, engine }) => {
    const [link, triangle, recovery, onset, waning] = rates;
    const reactions = [
      `S -> ${entry} by I @ ${link / 2}, ${triangle}`,
      `I -> S @ ${recovery}; E -> I @ ${onset}; R -> S @ ${waning}; ${side} @ ${slow}`,
    ];
    // A state that no node can reach is no part of the chain.
    fc.pre(entry === 'E' || side === 'I -> E' || side === 'I -> R' || side === 'S -> R');
    await expectExact({ structure: FIVE, reactions, engine }, 30);
  });
  await fc.assert(property, { seed: 1, numRuns: 12, endOnFailure: true });
});

it('from a small seed it is the upper state, which outlives the lower one', async () => {
  const system = { ...mixed(1000, 0.7, 2.5), ...quiet, rho0: 0.01, quasiStationary: true, runs: 20, workers: 'all' };
  const { rho, lowerBranch } = await run(system);
  expectWithin(rho.mean, 0.4285, student(rho.stderr, 20, 1e-6).tolerance + 0.02 * 0.4285);
  expect(lowerBranch.rho.mean).toBeLessThan(0.01);
});
