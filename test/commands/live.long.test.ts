// A run that its caller moves, and files that are given by their content.
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { exact, info, live, openResult, run, theory } from '../../src/index.js';
import { expectMean } from '../support/statistics.js';
import { complexOf, times } from '../support/systems.js';

const ENGINES = ['gillespie', 'next-reaction', 'discrete'];
const KITE = complexOf([
  [0, 1, 2],
  [1, 2, 3],
  [3, 4],
]);
const traceOf = (moving, steps, dt) => [moving.rho, ...times(steps, () => (moving.advance(dt), moving.rho))];

describe.each(ENGINES)('a live run on %s', (engine) => {
  it.each([
    { rsc: [300, 10, 3] },
    { rsc: [2000, 20, 6], model: 'sir' },
    { rsc: [2000, 20, 6], mu: 0.1, rule: 'at-least:1' },
    { wellMixed: 500 },
    { scaleFree: [200, 10, 3], start: 'hubs', model: 'sir', waning: 0.1, rule: 'power:2' },
  ])('is the run of its seed, whatever else runs meanwhile: %j', async (system) => {
    const options = { ...system, engine, lambda: 1.5, lambdaDelta: 1, rho0: 0.1, seed: 3 };
    const [mine, other] = [await live(options), await live({ ...options, lambda: 3, seed: 4 })];
    const trace = [mine.rho, ...times(40, () => (other.advance(3), mine.advance(5), mine.rho))];
    const { series } = await run({ ...options, runs: 1, window: 0, dt: 5, tMax: 200 });
    expect(trace).toEqual(series.map(({ rho }) => rho.mean));
    expect(mine.meanField).toBeCloseTo(series.at(-1).meanField, 6);
  });

  it('has the exact distribution through a change of rates', async () => {
    // With no infection each node recovers alone, so the distribution after the second leg follows from that after the first.
    const options = { structure: KITE, engine, lambda: 1.5, lambdaDelta: 0.5, mu: 0.3 };
    const finals = [];
    for (let seed = 0; seed < 3000; seed++) {
      const moving = await live({ ...options, seed });
      moving.advance(3);
      moving.setRates({ lambda: 0, mu: 0.5 });
      moving.advance(1);
      finals.push(moving.rho);
    }
    const { mean, sd } = (await exact({ ...options, tMax: 3 })).rho;
    const stays = engine === 'discrete' ? 0.5 : Math.exp(-0.5);
    expectMean(finals, mean * stays, (sd * stays) ** 2 + (mean * stays * (1 - stays)) / 5);
  });

  it('tells who infected whom, through changes of rates and new seeds', async () => {
    const heard = [];
    const moving = await live({
      structure: KITE,
      engine,
      lambda: 0,
      lambdaDelta: 2,
      mu: 0.2,
      seed: 1,
      onInfection: (_, node, sources, order) => heard.push([order, ...[node, ...sources].sort()].join()),
    });
    for (let round = 0; round < 200; round++) {
      moving.reseed(0.6);
      moving.advance(2);
      moving.setRates({ lambdaDelta: 1 + (round % 2) });
      moving.advance(2);
    }
    expect([new Set(heard), moving.time]).toEqual([new Set(['2,0,1,2', '2,1,2,3']), 800]);
  });
});

it('carries the state, and mean field with it, round the hysteresis', async () => {
  const moving = await live({ wellMixed: 1e6, lambda: 1.2, lambdaDelta: 2.5, mu: 1, rho0: 0.01, seed: 1 });
  const settleAt = (lambda) => {
    moving.setRates({ lambda, lambdaDelta: 2.5 });
    if (moving.rho === 0) moving.reseed(0.01);
    moving.advance(150);
    return [moving.rho, moving.meanField];
  };
  const endemic = async (lambda) => (await theory({ lambda, lambdaDelta: 2.5, rho0: 1 })).rho;
  for (const [lambda, expected] of [
    [1.2, await endemic(1.2)],
    [0.8, await endemic(0.8)],
    [0.5, 0],
    [0.8, 0],
  ])
    expect(settleAt(lambda)).toEqual([expect.closeTo(expected, 1.7), expect.closeTo(expected, 6)]);
});

it('refuses what is wrong, and goes on as it was', async () => {
  const options = { structure: KITE, engine: 'discrete', lambda: 2, model: 'sir', seed: 1 };
  const moving = await live(options);
  expect(() => moving.setRates({ lambda: 100 })).toThrow(/cannot exceed 1/);
  expect(() => moving.setRates({ lambda: 1, waning: 0.1 })).toThrow(/cannot change between/);
  expect(() => moving.advance(-1)).toThrow(/duration must be/);
  expect(() => moving.reseed(2)).toThrow(/from 0 to 1/);
  expect(traceOf(moving, 400, 1)).toEqual(traceOf(await live(options), 400, 1));
  expect(moving.states().filter((state) => state === 2).length / 5).toBe(moving.everInfected);
});

it('files are read from their content, and recorded by their hash', async () => {
  const result = await run({ wellMixed: 9, lambda: 1, tMax: 1, seed: 1 });
  const texts = {
    'a-nverts.txt': '3\n2\n',
    'a-simplices.txt': '1\n2\n3\n3\n4\n',
    'rule.csv': '2,1,2\n',
    'result.json': JSON.stringify(result),
  };
  const files = new Map(Object.entries(texts).map(([name, text]) => [name, gzipSync(text)]));
  const { simplexCounts, parameters, input } = await info({ complex: 'a-simplices.txt', files });
  expect([simplexCounts, parameters, input.sha256.length]).toEqual([
    [4, 1],
    { complex: 'a-simplices.txt', order: 2 },
    64,
  ]);
  expect((await theory({ lambda: 1, rule: 'table:rule.csv', files })).rho).toBeCloseTo(0.5);
  expect(await openResult('result.json', { files })).toEqual(result);
  await expect(info({ complex: 'a.txt', files: { 'a.txt': 'a b' } })).rejects.toThrow(/`files` must be a Map/);
});
