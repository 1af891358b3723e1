// At the default length the quasi-stationary density is within 2% of the exact one, beyond its own error.
import { expect, it } from 'vitest';
import { exact, run } from '../../dist/src/index.js';
import { student } from '../../verification/statistics.js';
import { expectWithin } from '../support/statistics.js';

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
