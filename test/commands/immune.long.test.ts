import { describe, expect, it } from 'vitest';
import { complexFromGroups, exact, merge, orThrow, rerun, run, sweep, theory, threshold } from '../../src/index.js';
import { workplace } from '../support/command.js';
import { SEEDS } from '../support/reference-reactions.js';
import { expectMeanOf, expectNormalMean } from '../support/statistics.js';

const ENGINES = ['gillespie', 'next-reaction', 'discrete'];
const quiet = { onWarning() {} };
const structure = orThrow(complexFromGroups(SEEDS.groups, { hypergraph: true }));
const sir = { structure, beta: SEEDS.beta, mu: 1, model: 'sir', seed: 1, ...quiet };
const { write, succeed, json, refuses } = workplace();

describe('immune nodes', () => {
  it.each(SEEDS.cases)(
    'give the reference values in exact, and for each node in run: $immune',
    async ({ immune, finalSizes, everInfected }) => {
      for (const [node, size] of Object.entries(finalSizes))
        expect((await exact({ ...sir, immune, infected: [node] })).finalSize.mean).toBeCloseTo(size, 7);
      const { nodeShares, kinds } = await run({
        ...sir,
        immune,
        infected: [0],
        nodeShares: true,
        by: 'degree',
        runs: 10000,
      });
      everInfected.forEach((chance, node) =>
        expectMeanOf(nodeShares[node].everInfected, 10000, chance, chance * (1 - chance)),
      );
      // Nodes 0, 1, 3 and 4 lie in three groups each.
      expect(kinds.map(({ kind, nodes }) => [kind, nodes])).toEqual([
        [1, 1],
        [3, 4],
        [5, 1],
      ]);
      expect(kinds[1].finalSize.mean).toBeCloseTo(
        [0, 1, 3, 4].reduce((sum, node) => sum + nodeShares[node].everInfected, 0) / 4,
        12,
      );
    },
  );

  for (const model of [
    {},
    { model: 'sir', waning: 0.3 },
    { reactions: 'S -> I by I rule power:2 @ 0.2, 0.1\nS -> I @ 0.05\nI -> S @ 0.4' },
  ])
    it.each(ENGINES)(`follow the master equation under ${JSON.stringify(model)} on %s`, async (engine) => {
      const rates = model.reactions ? {} : { beta: [0.4, 0.7], mu: 0.3 };
      const options = { structure, ...rates, ...model, immune: [3], rho0: 1 / 3, tMax: 5, engine, ...quiet };
      const [{ rho }, found] = [await exact(options), await run({ ...options, window: 0, runs: 4000, seed: 1 })];
      expectMeanOf(found.rho.mean, 4000, rho.mean, rho.sd ** 2);
      expect(found.stateShares.immunised.mean).toBeCloseTo(1 / 6, 12);
    });

  it('leave mean field the rest of the nodes', async () => {
    const mixed = { wellMixed: 20000, immunise: 0.25, seed: 1, mu: 1, runs: 30, perRun: true, ...quiet };
    const sis = await run({ ...mixed, lambda: 2, tMax: 40 });
    expect(sis.meanField).toBeCloseTo(0.75 - 1 / 2, 9);
    expectNormalMean(
      sis.perRun.map(({ rho }) => rho),
      0.25,
      { rounding: 2e-4 },
    );
    expect((await run({ ...mixed, lambda: 2, model: 'sir', waning: 1, runs: 2, tMax: 1 })).meanField).toBeCloseTo(
      0.125,
      9,
    );
    for (const model of [
      { lambda: 2, model: 'sir' },
      { mu: undefined, reactions: `S -> I by I @ 2 / 19999\nI -> R @ 1` },
    ]) {
      const { meanFieldFinalSize: size, perRun } = await run({ ...mixed, ...model, rho0: 0.01 });
      expect(0.75 - size).toBeCloseTo(0.74 * Math.exp(-2 * size), 6);
      expectNormalMean(
        perRun.map(({ finalSize }) => finalSize),
        size,
        { rounding: 5e-4 },
      );
    }
  });

  it.each(['random', 'hubs', 'groups'])(
    'are chosen first, and the seeds of the start %s among the others',
    async (start) => {
      const { finalStates } = await run({
        ...sir,
        immunise: 1 / 6,
        immuniseBy: 'degree',
        start,
        rho0: 1 / 3,
        tMax: 0,
        finalState: true,
      });
      for (const { states } of finalStates) expect([states.immunised, states.I.length]).toEqual([['2'], 2]);
    },
  );

  it('spare named seeds, count named nodes, and stay through a saved state', async () => {
    const first = await run({ ...sir, immunise: 0.5, immune: [5], infected: [2], tMax: 0, finalState: true });
    for (const { states } of first.finalStates)
      expect([states.immunised.length, states.immunised.includes('5'), states.I]).toEqual([3, true, ['2']]);
    expect(new Set(first.finalStates.map(({ states }) => states.immunised.join())).size).toBeGreaterThan(1);
    for (const more of [{}, { immunise: 0.5 }]) {
      const later = await run({ ...sir, ...more, startFrom: first, finalState: true });
      expect(later.finalStates.map(({ states }) => states.immunised)).toEqual(
        first.finalStates.map(({ states }) => states.immunised),
      );
    }
    const line = 'run --rsc 30,5,2 --lambda 3 --seed 1 --t-max 9 --runs 2';
    await succeed(`${line} --immunise 0.2 --final-state --out states.csv`);
    expect((await json(`${line} --start-from states.csv`)).immunised).toBeCloseTo(0.2, 12);
  });

  it('are known to mean field if they are named', async () => {
    const [named, random] = [
      await run({ ...sir, infected: [2], immune: [5] }),
      await run({ ...sir, infected: [2], immunise: 0.2 }),
    ];
    expect([named.meanFieldBlocks, random.meanFieldBlocks]).toEqual([2, undefined]);
    const solved = await theory({ ...sir, runs: undefined, seed: undefined, infected: [2], immune: [5] });
    expect(solved.finalSize).toBeCloseTo(named.meanFieldFinalSize, 9);
  });

  it('are swept with each strategy, in shards too, and the result reruns and passes check', async () => {
    const options = {
      scaleFree: [300, 6, 2],
      lambda: 3,
      model: 'sir',
      rho0: 0.05,
      over: { immunise: [0, 0.2] },
      immuniseBy: 'random,degree',
      by: 'degree',
      runs: 8,
      seed: 1,
      ...quiet,
    };
    const whole = await sweep(options);
    expect(whole.points[3].meanFieldFinalSize).toBeLessThan(whole.points[1].meanFieldFinalSize / 2);
    expect(whole.points.map(({ immuniseBy, immunised }) => `${immuniseBy} ${immunised}`)).toEqual([
      'random 0',
      'random 0.2',
      'degree 0',
      'degree 0.2',
    ]);
    expect(whole.points[3].finalSize.mean).toBeLessThan(whole.points[1].finalSize.mean / 2);
    const shards = await Promise.all([0, 1].map((index) => sweep({ ...options, shard: { index, count: 2 } })));
    expect(await merge(JSON.parse(JSON.stringify(shards)), quiet)).toEqual(whole);
    expect((await rerun(whole, quiet)).identical).toBe(true);
    write('immune.json', JSON.stringify(whole));
    await succeed('check immune.json --seed 2');
  });

  it('work in a loop and in a quasi-stationary run', async () => {
    const options = { rsc: [60, 8, 2], immunise: 0.5, rho0: 0.1, tMax: 200, runs: 3, seed: 1, ...quiet };
    const { points } = await sweep({ ...options, lambda: [1, 50], loop: true });
    for (const { stateShares } of [...points, await run({ ...options, lambda: 1, quasiStationary: true })])
      expect(stateShares.immunised.mean).toBeCloseTo(0.5, 9);
  });

  it('are refused by name where they cannot be', async () => {
    await expect(run({ ...sir, immune: [1], infected: [1] })).rejects.toThrow(/"1" is both `immune` and a seed/);
    await expect(run({ ...sir, immunise: 0.9, rho0: 0.5 })).rejects.toThrow(/more than all 6/);
    await expect(theory({ lambda: 2, immunise: 0.2, method: 'pair' })).rejects.toThrow(
      /immune nodes only in SIR; use quenched/,
    );
    await expect(threshold({ immune: [1] })).rejects.toThrow(/cannot take `immune`/);
  });
});

describe('outcomes by class', () => {
  it('add up to the whole, and keep the names as text', async () => {
    write('classes.csv', 'node,class\n0,=a\n1,=a\n2,b\n');
    const line = 'run --rsc 10,6,2 --lambda 3 --t-max 50 --seed 1 --classes classes.csv --by class';
    const { kinds, rho } = await json(line);
    expect(kinds.map(({ kind, nodes }) => [kind, nodes])).toEqual([
      ['=a', 2],
      ['b', 1],
      ['(no class)', 7],
    ]);
    expect(kinds.reduce((sum, kind) => sum + (kind.nodes * kind.rho.mean) / 10, 0)).toBeCloseTo(rho.mean, 12);
    expect(await succeed(`${line} --format csv`)).toContain(",'=a,2,");
    await refuses('run --rsc 10,6,2 --lambda 3 --by class', /give --classes, or --communities/);
  });
});

describe('a file of labels', () => {
  write('people.txt', 'Ann Lee,Bo\nBo,7\n7,8\n');
  const line = 'run --complex people.txt --beta 1 --t-max 0 --runs 1 --final-state --infected-file';
  it.each([
    ['Ann Lee\n7\n', '7,Ann Lee'],
    ['\ufeff7\r\nAnn Lee\r\n\r\n', '7,Ann Lee'],
    ['node\nAnn Lee\n7\n', '7,Ann Lee'],
    [',node,score\n0,Ann Lee,3\n1,7,2\n', '7,Ann Lee'],
    [',0\n0,7\n1,8\n', '7,8'],
    ['7 8', '7,8'],
    ['7.000000e+00\n8.000000e+00\n', '7,8'],
    ['["Ann Lee", 7]', '7,Ann Lee'],
    ["{'Bo', np.int64(8)}", '8,Bo'],
  ])('reads %j', async (text, labels) => {
    write('list.txt', text);
    expect((await json(`${line} list.txt`)).finalStates[0].infected.toSorted().join()).toBe(labels);
  });

  it('is refused if it is empty, has unnamed columns, or stands beside a list', async () => {
    await refuses(`${line} ${write('list.txt', '\n')}`, /lists no node|empty/);
    await refuses(`${line} ${write('list.txt', '7,1\n8,0\n')}`, /several columns/);
    await refuses(`${line} list.txt --infected 7`, /not both/);
    await refuses('run --complex people.txt --beta 1 --infected list.txt', /name a file with --infected-file/);
  });
});
