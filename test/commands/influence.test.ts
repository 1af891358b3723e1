import { describe, expect, it } from 'vitest';
import { complexFromGroups, diff, exact, formatResult, influence, merge, orThrow, rerun } from '../../src/index.js';
import { rankCorrelation } from '../../src/numerics/ranks.js';
import { workplace } from '../support/command.js';
import { SEEDS } from '../support/reference-reactions.js';
import { expectMeanOf } from '../support/statistics.js';

const quiet = { onWarning() {} };
const hypergraph = (groups) => orThrow(complexFromGroups(groups, { hypergraph: true }));
const ring = (nodes) => hypergraph(Array.from({ length: nodes }, (_, node) => [node, (node + 1) % nodes]));
const system = { structure: hypergraph(SEEDS.groups), beta: SEEDS.beta, mu: 1, seed: 1, ...quiet };
const { write, read, succeed, json, refuses } = workplace();

describe('influence', () => {
  for (const { immune, finalSizes } of SEEDS.cases)
    it.each(['gillespie', 'next-reaction'])(
      `has the exact final size of each seed, with immune [${immune}], on %s`,
      async (engine) => {
        const { nodes } = await influence({ ...system, model: 'sir', immune, engine, runs: 8000 });
        expect(nodes.map(({ node }) => node)).toEqual(Object.keys(finalSizes));
        for (const { node, finalSize } of nodes) expectMeanOf(finalSize.mean, 8000, finalSizes[node], 0.1);
      },
    );

  it.each(['gillespie', 'discrete'])('has the exact chance that each group survives, on %s', async (engine) => {
    const sis = { ...system, beta: [0.2, 0.6], mu: 0.5, tMax: 6, engine };
    const { groups } = await influence({ ...sis, groupSeeds: true, seeds: [4], runs: 5000 });
    expect(groups.map(({ members }) => members.join(''))).toEqual(['34', '45', '234']);
    for (const { members, survival } of groups) {
      const { extinctFraction } = await exact({ ...sis, infected: members });
      expectMeanOf(survival.mean, 5000, 1 - extinctFraction, 0.25);
    }
  });

  // On so many nodes a run undoes only what the last one touched, so anything left behind would show.
  it.each([
    [{}, (1 + 2 / 1) / 70000],
    [{ engine: 'discrete' }, (1 + 2 / 1) / 70000],
    [{ immune: [9, 12] }, (1 + 1 / 2) / 70000],
  ])('forgets the run before on a large ring, with %j', async (more, expected) => {
    // A link transmits with the chance 1/2, so the nodes reached on each side are geometric with the mean 1.
    const rates = more.engine ? { beta: [0.5], mu: 1 } : { beta: [1], mu: 1 };
    const { nodes } = await influence({
      structure: ring(70000),
      model: 'sir',
      seeds: [10, 11],
      runs: 10000,
      seed: 1,
      ...rates,
      ...more,
      ...quiet,
    });
    for (const { finalSize } of nodes) expectMeanOf(finalSize.mean * 1000, 10000, expected * 1000, 4 / 4900);
  });

  it('finds no difference among nodes that are all alike, and says that it is noise', async () => {
    const result = await influence({
      structure: ring(200),
      model: 'sir',
      beta: [1],
      mu: 1,
      runs: 100,
      seed: 1,
      ...quiet,
    });
    expect(new Set(result.nodes.map(({ bestRank, worstRank }) => `${bestRank}-${worstRank}`))).toEqual(
      new Set(['1-200']),
    );
    expect(result.rankCorrelation).toEqual({ degree: null, hyperCoreness: null });
    expect(result.warnings.join()).toMatch(/noise makes/);
  });

  it('ranks the hub of a star first beyond the noise', async () => {
    const star = hypergraph([1, 2, 3, 4, 5, 6].map((leaf) => ['=hub', leaf]));
    const result = await influence({ structure: star, model: 'sir', beta: [0.5], mu: 1, runs: 2000, seed: 1 });
    expect(result.nodes.find(({ node }) => node === '=hub')).toMatchObject({ rank: 1, worstRank: 1, degree: 6 });
    expect((await formatResult(result, 'csv')).split('\n')[1]).toMatch(/^1,'=hub,/);
  });

  it('gives the same from shards, reruns, and agrees with another seed but not with another rate', async () => {
    const options = {
      rsc: [40, 5, 2],
      lambda: 1,
      lambdaDelta: 1,
      model: 'sir',
      runs: 300,
      seed: 3,
      immunise: 0.1,
      sampleSeeds: 9,
      ...quiet,
    };
    const whole = await influence(options);
    expect([whole.nodes.length, whole.immune.length]).toEqual([9, 4]);
    const shards = await Promise.all([0, 1, 2].map((index) => influence({ ...options, shard: { index, count: 3 } })));
    expect(await merge(JSON.parse(JSON.stringify(shards)), quiet)).toEqual(whole);
    expect((await rerun(whole, quiet)).identical).toBe(true);
    const [first, again, faster] = await Promise.all(
      [{}, { seed: 2 }, { mu: 0.5 }].map((more) => influence({ ...system, model: 'sir', runs: 2000, ...more })),
    );
    const agrees = async (other) => (await diff(first, other, { falseAlarmRate: 1e-6, ...quiet })).passed;
    expect([await agrees(again), await agrees(faster)]).toEqual([true, false]);
  });

  it('resumes from a checkpoint, gives the same on threads, and sends a file of seeds to Slurm by its name', async () => {
    write('groups.txt', SEEDS.groups.map((group) => group.join(' ')).join('\n'));
    write('seeds.txt', 'node\n2\n5\n');
    const line =
      'influence --complex groups.txt --hypergraph --beta 0.5,1 --mu 1 --model sir --seeds-file seeds.txt --runs 20000 --seed 1';
    const whole = await json(`${line} --workers 1 --checkpoint job`);
    write('job', `${read('job').split('\n').slice(0, 2).join('\n')}\n`);
    expect(await json(`${line} --workers 2 --checkpoint job`)).toEqual(whole);
    const script = await succeed(`${line} --slurm 2 --dry-run`);
    expect(script).toMatch(/ influence .*--seeds-file=seeds.txt/);
    expect(script).not.toContain('--seeds=');
    await refuses(`${line} --immune 5`, /"5" is both --immune and a seed/);
    await refuses('influence --well-mixed 9 --lambda 2', /all alike/);
  });

  it('gives each run its own shuffle, and keeps the labels', async () => {
    write('named.txt', 'a b\nc d\ne f\ng h\na c\n');
    const line =
      'influence --complex named.txt --hypergraph --beta 1000 --mu 1e-6 --model sir --runs 50 --seed 1 --shuffle';
    const sdOf = async (more) => (await json(line + more)).nodes.find(({ node }) => node === 'e').finalSize.sd;
    expect(await sdOf('')).toBeGreaterThan(0);
    expect(await sdOf(' --fixed-complex')).toBe(0);
  });
});

it('gives tied values their mean rank in a correlation', () => {
  expect(rankCorrelation([1, 2, 3, 4], [10, 20, 90, 91])).toBe(1);
  // The ranks are 1, 2, 3, 4, 5 and 1, 2, 3.5, 5, 3.5.
  expect(rankCorrelation([1, 2, 3, 4, 5], [5, 6, 7, 8, 7])).toBeCloseTo(8 / Math.sqrt(95), 12);
});
