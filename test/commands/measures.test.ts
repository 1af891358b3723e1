import { describe, expect, it } from 'vitest';
import { compare, exact, run, sweep, theory, threshold } from '../../src/index.js';
import { workplace } from '../support/command.js';
import { expectMeanOf } from '../support/statistics.js';
import { complexOf, times } from '../support/systems.js';

const { simplicial, succeed, json, read, write } = workplace();

const SMALL = {
  structure: complexOf(
    [
      [0, 1],
      [1, 2],
      [3, 4],
      [0, 3],
      [0, 1, 3],
    ],
    { hypergraph: true },
  ),
  reactions: 'S -> I by I @ 0.37, 0.74; I -> S @ 0.41',
  classes: { 0: 'a', 1: 'a', 2: 'a', 3: 'b', 4: 'b' },
  infected: [0, 3],
  measure: { gap: 'abs(share(I, "a") - share(I, "b"))', ahead: 'I > S' },
  tMax: 3,
};

// From an independent solver of the full chain.
const KNOWN = { gap: [0.3147451243, 0.287406927], ahead: [0.393667708, 0.4885626303] };

it('exact has the known measures', async () => {
  const { measures } = await exact(SMALL);
  for (const [name, [mean, sd]] of Object.entries(KNOWN))
    expect(measures[name]).toEqual({ mean: expect.closeTo(mean, 9), sd: expect.closeTo(sd, 9) });
});

it.each(['gillespie', 'next-reaction', 'discrete'])(
  'the runs of %s have the exact measures, at the end and over time',
  async (engine) => {
    const [options, runs] = [{ ...SMALL, engine, times: [1, 3] }, 4000];
    const [expected, found] = [await exact(options), await run({ ...options, window: 0, runs, seed: 1 })];
    for (const name of Object.keys(KNOWN))
      for (const [ours, { mean, sd }] of [
        [found, expected.measures[name]],
        [found.series[0], expected.series[0].measures[name]],
      ])
        expectMeanOf(ours.measures[name].mean, runs, mean, sd ** 2);
  },
);

describe.each([
  ['a complex', { rsc: [300, 12, 3] }],
  ['a well-mixed system', { wellMixed: 300 }],
  ['quasi-stationary runs', { wellMixed: 20, quasiStationary: true, lambda: 0.9 }],
])('on %s', (_, system) => {
  const nodes = system.wellMixed ?? 300;
  const classes = Object.fromEntries(times(nodes, (node) => [node, node % 4 ? 'many' : 'few']));
  const options = {
    lambda: 2,
    lambdaDelta: 1,
    mu: 0.2,
    ...system,
    classes,
    tMax: 60,
    window: 30,
    runs: 3,
    seed: 1,
    perRun: true,
  };

  it.each(['gillespie', 'next-reaction', 'discrete'])(
    '%s has the shares of the classes that its nodes have, and a distribution with its moments',
    async (engine) => {
      const measure = { few: 'share(I, "few")', all: '0.25 * share(I, "few") + 0.75 * (1 - share(S, many))' };
      const result = await run({ ...options, engine, measure, by: 'class', distribution: true });
      expect(result.measures.few.mean).toBeCloseTo(result.kinds.find(({ kind }) => kind === 'few').rho.mean, 9);
      for (const { rho, rhoSquared, measures, distribution } of result.perRun) {
        const moment = (power) =>
          distribution.reduce((sum, [count, share]) => sum + share * (count / nodes) ** power, 0);
        expect([measures.all, moment(0), moment(1), moment(2)]).toEqual(
          [rho, 1, rho, rhoSquared].map((each) => expect.closeTo(each, 9)),
        );
      }
    },
  );
});

it('the interval of a comparison is binomial, and that of a difference may lie below 0', async () => {
  const { measures } = await run({
    wellMixed: 500,
    lambda: 1.5,
    measure: ['lead=I>S', 'less=I-S', 'odds=I/S'],
    runs: 10,
    seed: 1,
  });
  expect(measures.lead).toMatchObject({ mean: 0, low: 0, high: expect.closeTo(1 - 0.025 ** 0.1, 9) });
  expect(measures.less.low).toBeLessThan(measures.less.mean);
  expect(measures.less.mean).toBeLessThan(-0.2);
  expect(measures.odds.high - measures.odds.mean).toBeCloseTo(2.262157 * measures.odds.stderr, 6);
});

it('points that share a pass, and those of a loop, have their measures', async () => {
  for (const more of [{}, { loop: true }, { engine: 'discrete' }]) {
    const { points } = await sweep({
      rsc: [100, 10, 2],
      lambda: [1.5, 2, 2.5, 3],
      measure: 'twice=2*rho',
      runs: 2,
      tMax: 100,
      seed: 1,
      ...more,
    });
    for (const { rho, measures, meanField, meanFieldMeasures } of points)
      expect([measures.twice.mean, meanFieldMeasures.twice]).toEqual([
        expect.closeTo(2 * rho.mean, 12),
        expect.closeTo(2 * meanField, 12),
      ]);
  }
});

it('each outcome of two written states has its own shares over time', async () => {
  const reactions = 'S -> I by I rescaled @ 0.5, 3; I -> S @ 1';
  const { outcomes } = await run({ wellMixed: 200, reactions, rho0: 0.25, runs: 30, tMax: 30, dt: 30, seed: 1 });
  expect(outcomes.length).toBeGreaterThan(1);
  for (const { series } of outcomes) expect(series[1].stateShares.I.mean).toBe(series[1].rho.mean);
});

it('by size gives the mean share within the groups of each size', async () => {
  const { kinds, nodeShares } = await run({ ...SMALL, by: 'size', nodeShares: true, window: 2, runs: 50, seed: 1 });
  const meanOver = (nodes) => nodes.reduce((sum, node) => sum + nodeShares[node].share, 0) / nodes.length;
  expect(kinds).toMatchObject([
    { kind: 2, nodes: 8, rho: { mean: expect.closeTo(meanOver([0, 1, 1, 2, 3, 4, 0, 3]), 12) } },
    { kind: 3, nodes: 3, rho: { mean: expect.closeTo(meanOver([0, 1, 3]), 12) } },
  ]);
});

it('compare sets the two clocks of a measure side by side', async () => {
  const [{ measures, difference }] = (
    await compare({ wellMixed: 200, lambda: 2, mu: 0.5, measure: 'less=I-S', runs: 8, seed: 1 })
  ).points;
  expect(measures.less.difference.mean).toBeCloseTo(2 * difference.mean, 12);
});

it('theory has the measures of its classes where a run ends by itself', async () => {
  const reactions = 'S -> I by I for a @ 0.03; S -> I by I for b @ 0.01; I -> R @ 1';
  const classes = Object.fromEntries(times(101, (node) => [node, node < 50 ? 'a' : 'b']));
  const { measures } = await theory({
    wellMixed: 101,
    reactions,
    classes,
    rho0: 1e-6,
    measure: ['a=share(S, a)', 'b=share(S, b)'],
  });
  expect(measures.a).toBeCloseTo(measures.b ** 3, 5);
  expect(measures.a).toBeLessThan(0.5);
});

it('threshold finds where one of two rivals wins half of the runs, from either side', async () => {
  const options = {
    wellMixed: 41,
    reactions: 'A -> B @ b * near(B) / k; B -> A @ a * near(A) / k; a = 0.3; b = 0.7',
    initial: { B: 0.5 },
    measure: 'lead=A>B',
    tMax: 10,
    seed: 1,
  };
  for (const [vary, balance] of [
    ['a', 0.7],
    ['b', 0.3],
  ]) {
    const [{ id, estimate, low, high, meanField }] = (await threshold({ ...options, vary })).thresholds;
    expect([id, meanField]).toEqual(['measure', expect.closeTo(balance, 2)]);
    // The interval has a level of 95%, and three of its widths are far beyond any chance.
    expect(Math.abs(estimate - balance)).toBeLessThan(3 * (high - low));
    expect(high - low).toBeLessThan(0.4 * balance);
  }
  await expect(threshold({ ...options, measure: 'gap=A-B' })).rejects.toThrow(/must be a comparison/);
});

describe('a stored result with measures', () => {
  const SYSTEM = '--well-mixed 300 --mu 1 --t-max 20 --measure less=I-S --measure lead=I>S';
  const idsFailing = async (line) =>
    JSON.parse((await simplicial(`${line} --format json`)).stdout).checks.filter(({ passed }) => !passed);

  it('is made again, and agrees with another seed, but not once a measure is changed', async () => {
    for (const seed of [1, 2])
      await succeed(`run ${SYSTEM} --lambda 1.7 --runs 30 --seed ${seed} --distribution --dt 10 --out ${seed}.json`);
    expect(await succeed('rerun 1.json')).toMatch(/identical/);
    expect([await idsFailing('diff 1.json 2.json'), await idsFailing('check 1.json --seed 3')]).toEqual([[], []]);
    const result = JSON.parse(read('1.json'));
    result.measures.less.mean += 0.15;
    write('changed.json', JSON.stringify(result));
    expect(await idsFailing('diff changed.json 2.json')).toMatchObject([
      { id: expect.stringContaining('measure/less') },
    ]);
    expect(await idsFailing('check changed.json --seed 3')).toMatchObject([{ state: 'less' }]);
  });

  it('is read back from its CSV', async () => {
    await succeed(`sweep ${SYSTEM} --lambda 1.5,3 --runs 20 --seed 1 --out table.csv`);
    const { checks } = await json(`check table.csv ${SYSTEM} --seed 2`);
    expect(checks.map(({ state, passed }) => [state, passed])).toEqual(
      [undefined, 'less', 'lead'].flatMap((name) => [
        [name, true],
        [name, true],
      ]),
    );
  });

  it('is merged from shards', async () => {
    const line = `sweep ${SYSTEM} --lambda 1.5,3 --runs 4 --seed 1 --distribution`;
    for (const shard of [0, 1]) await succeed(`${line} --shard ${shard}/2 --out part${shard}.json`);
    expect((await json('merge part0.json part1.json')).points).toEqual((await json(line)).points);
  });
});
