// Quasi-stationary runs against the exact distribution given survival. test/long has the hard cases to 2%.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { exact, merge, run } from '../../dist/src/index.js';
import { student } from '../../verification/statistics.js';
import { ROOT, workplace } from '../support/command.js';
import { expectWithin } from '../support/statistics.js';

const { json, simplicial, succeed, write, read, refuses } = workplace();
const quiet = { quasiStationary: true, seed: 1, onWarning() {} };
const FOLD = { wellMixed: 100, lambda: 0.6, lambdaDelta: 2.5 };

/** The method is allowed a bias of 2%, beside its own error. */
const expectNear = ({ mean, stderr }, expected, runs) =>
  expectWithin(mean, expected, student(stderr, runs, 1e-6).tolerance + 0.02 * expected);

it.each([
  [FOLD, 0.1779],
  [{ wellMixed: 200, lambda: 0.2 }, 0.006244],
])('has the exact density, decay rate and lifetime at %j', async (system, density) => {
  const { mean, distribution } = (await exact({ ...system, tMax: 0 })).quasiStationary;
  expect(mean / density).toBeCloseTo(1, 3);
  const { rho, decayRate, meanLifetime, warnings } = await run({ ...system, ...quiet, runs: 40 });
  // A run dies when its last infected node recovers.
  const rate = 0.05 * distribution[1];
  expectNear(rho, mean, 40);
  expectNear(decayRate, rate, 40);
  expectNear(meanLifetime, 1 / rate, 40);
  expect(warnings).toEqual([]);
});

it('counts a discrete lifetime in whole steps, and gives ρ(t) given survival', async () => {
  const system = { wellMixed: 20, lambda: 0.5, mu: 0.5, engine: 'discrete' };
  const { series } = await exact({ ...system, times: [4, 60, 61], tMax: 61 });
  const result = await run({ ...system, ...quiet, runs: 40, times: [4] });
  expectNear(result.meanLifetime, 1 / (1 - series[2].mean / series[1].mean), 40);
  expectNear(result.series[0].rho, series[0].mean / (1 - series[0].extinct), 40);
});

it('makes no copies where nothing dies, and bounds the decay rate', async () => {
  const system = { wellMixed: 500, lambda: 3, runs: 10 };
  const [conditioned, plain] = [await run({ ...system, ...quiet }), await run({ ...system, seed: 1 })];
  expect(conditioned.events / plain.events).toBeCloseTo(1, 1);
  expect(conditioned.decayRate).toMatchObject({ mean: 0, low: 0, high: expect.closeTo(0.3085 / 3000, 7) });
  expect(conditioned.meanLifetime).toMatchObject({ mean: null, high: null, low: expect.closeTo(3000 / 0.3085, -1) });
});

it('lets the copies rest once a small seed has taken hold', async () => {
  const system = { wellMixed: 500, lambda: 3, runs: 3, tMax: 60_000 };
  const [seeded, large] = [0.002, 0.6].map((rho0) => run({ ...system, ...quiet, rho0, runs: 12 }));
  expect((await seeded).events).toBeLessThan(2 * (await large).events);
  expectNear((await seeded).rho, (await large).rho.mean, 12);
});

it('warns of the bias of too few copies, and allows for it in the interval', async () => {
  const system = { wellMixed: 100, lambda: 0.45, lambdaDelta: 2.5 };
  const { rho, bias, warnings } = await run({ ...system, ...quiet, copies: 2, runs: 70, tMax: 3000, rho0: 0.01 });
  expect(warnings.join()).toMatch(/is biased.*too low; give `copies` 8/);
  expect(rho.high).toBeGreaterThan(rho.mean - bias);
});

it('gives the upper branch from a seed that never finds it, and the lower one beside it', async () => {
  const system = { wellMixed: 5000, lambda: 0.7, lambdaDelta: 2.5, rho0: 0.001 };
  const { rho, lowerBranch } = await run({ ...system, ...quiet, runs: 2 });
  expect([rho.mean > 0.4, lowerBranch.rho.mean < 0.01]).toEqual([true, true]);
});

it('refuses a system that no run survives', () =>
  refuses('run --well-mixed 5 --lambda 0 --mu 1 --engine discrete --quasi-stationary', /no quasi-stationary state/));

it('shares of nodes add up to ρ, also where the copies are stored as bits', async () => {
  const options = { ...quiet, rsc: [3000, 10, 2], lambda: 0.2, rho0: 1, tMax: 300, window: 299, nodeShares: true };
  const { rho, nodeShares } = await run({ ...options, runs: 1 });
  expect(nodeShares.reduce((sum, { share }) => sum + share, 0) / 3000).toBeCloseTo(rho.mean, 10);
});

it('gives the same numbers on threads and in shards', async () => {
  const options = { rsc: [30, 6, 2], lambda: 0.6, lambdaDelta: 1, tMax: 400, runs: 6, ...quiet };
  const whole = await run(options);
  expect(await run({ ...options, workers: 2 })).toEqual(whole);
  expect(
    await merge([await run({ ...options, shard: '1/2' }), await run({ ...options, shard: '0/2' })], { onWarning() {} }),
  ).toEqual(whole);
});

const released = (name) => readFileSync(join(ROOT, 'test/fixtures/format-1', name));
const OLD_JOB = 'run --well-mixed 30 --lambda 0.3 --lambda-delta 3 --quasi-stationary --t-max 2000 --runs 20 --seed 1';

it('opens a result of the old restarts, and says in rerun why it differs', async () => {
  write('old.json', released('restarts.json'));
  await succeed('plot old.json --out old.svg');
  expect((await simplicial('rerun old.json')).stderr).toMatch(/version 0.3.0 restarted .* from its own past/);
});

it('merges a checkpoint of the old restarts with a warning, and does not mix its runs with new ones', async () => {
  write('old.checkpoint', released('restarts.checkpoint'));
  const merged = await json('merge old.checkpoint');
  expect(merged.rho.mean).toBe(JSON.parse(released('restarts.json')).rho.mean);
  expect(merged.warnings.join()).toMatch(/from its own past/);
  const resumed = await json(`${OLD_JOB} --checkpoint old.checkpoint`);
  expect(resumed).toEqual(await json(`${OLD_JOB} --window 100`));
  expect(read('old.checkpoint.0.3.0')).toBe(String(released('restarts.checkpoint')));
});
