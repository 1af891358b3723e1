// Loops, sweeps over any parameter, starts, the outcomes of runs, and saved states.
import { describe, expect, it } from 'vitest';
import { exact, merge, run, sweep, sweepOutcomes } from '../../src/index.js';
import { workplace } from '../support/command.js';
import { expectMean, expectNormalMean, expectShare, mean, stderr } from '../support/statistics.js';
import { complexOf, times } from '../support/systems.js';

const { json, succeed, simplicial, refuses, write, read } = workplace();
const quietly = { onWarning: () => {} };
const ENGINES = ['gillespie', 'next-reaction', 'discrete'];
const KITE = complexOf([
  [0, 1, 2],
  [1, 2, 3],
  [3, 4],
]);

/** The same numbers in shards, on threads, and from half a checkpoint. */
async function expectSplittable(line) {
  const whole = await json(`${line} --workers 1`);
  for (const index of [0, 1]) await succeed(`${line} --shard ${index}/2 --out part-${index}.json`);
  expect(await json('merge part-0.json part-1.json')).toEqual(whole);
  expect(await json(`${line} --workers 2`)).toEqual(whole);
  await succeed(`${line} --checkpoint ${write('half.checkpoint', '')}`);
  const lines = read('half.checkpoint').split(/(?<=\n)/);
  write('half.checkpoint', lines.slice(0, Math.ceil(lines.length / 2)).join(''));
  expect(await json(`${line} --checkpoint half.checkpoint`)).toEqual(whole);
  write('whole.json', JSON.stringify(whole));
  expect(await json('rerun whole.json')).toMatchObject({ identical: true });
  expect(await json('diff whole.json whole.json')).toMatchObject({
    passed: true,
    skipped: expect.not.arrayContaining([expect.objectContaining({ reason: expect.stringContaining('lacks') })]),
  });
}

describe('a loop', () => {
  it('shows the hysteresis, in the runs, in mean field and in a refined theory', async () => {
    const { points, parameters } = await json(
      'sweep --loop --well-mixed 100000 --lambda 1.2,0.5,0.8 --lambda-delta 2.5 --runs 4 --method discrete-map --engine discrete --seed 1',
    );
    expect(parameters.rho0).toBe(0.01);
    expect(points.map(({ lambda, direction }) => `${direction} ${lambda}`)).toEqual([
      'up 0.5',
      'up 0.8',
      'up 1.2',
      'down 1.2',
      'down 0.8',
      'down 0.5',
    ]);
    for (const of of [({ rho }) => rho.mean, ({ meanField }) => meanField, ({ theory }) => theory.rho])
      expect(points.map((point) => of(point) > 0.4)).toEqual([false, false, true, true, true, false]);
  });

  it.each(ENGINES)('on %s goes on from the last state, or from ρ0 after an extinction', async (engine) => {
    const options = { structure: KITE, mu: 0.4, lambdaDelta: 0.5, tMax: 3, window: 0, engine };
    const outcomes = await sweepOutcomes({
      ...options,
      lambda: [0.5, 1],
      rho0: 0.4,
      loop: true,
      dt: 3,
      runs: 4000,
      seed: 1,
    });
    const pairs = outcomes
      .slice(1)
      .flatMap((runs, i) => runs.map(({ series }, run) => [outcomes[i][run].rho, series[0]]));
    expect(pairs.filter(([last, first]) => first !== (last || 0.4))).toEqual([]);
    expect(new Set(pairs.map(([last]) => last)).size).toBe(6);
    // Two stages at one rate are one run of twice the length, unless it dies in the first.
    const whole = await exact({ ...options, window: undefined, lambda: 1, rho0: 0.4, tMax: 6 });
    const afresh = [...outcomes[0].keys()].filter((run) => outcomes[0][run].extinct);
    expectMean(
      afresh.map((run) => (outcomes[1][run].extinct ? 0 : outcomes[2][run].rho)),
      whole.rho.mean,
      whole.rho.sd ** 2,
    );
  });

  it('goes along any rate, once for each value of the others', async () => {
    const common = '--well-mixed 50 --loop --t-max 5 --runs 1 --seed 1';
    const along = async (flags, of) => (await json(`sweep ${common} ${flags}`)).points.map(of).join();
    expect(await along('--lambda 1 --lambda-delta 2,3', ({ lambdaDelta }) => lambdaDelta)).toBe('2,3,3,2');
    expect(await along('--lambda 1,2 --lambda-delta 2,3', ({ lambdas }) => lambdas.join(' '))).toBe(
      '1 2,2 2,2 2,1 2,1 3,2 3,2 3,1 3',
    );
    expect(await along('--beta 0.1:0.2:2', ({ over }) => over.beta)).toBe('0.1,0.2,0.2,0.1');
  });

  it('can be split', () =>
    expectSplittable(
      'sweep --loop --rsc 400,10,3 --lambda 1,2,3 --lambda-delta 0,2 --model sir --waning 0.1 --t-max 800 --runs 6 --seed 1',
    ));
});

describe('a sweep over other parameters', () => {
  it.each([
    ['--rsc 6,3,1 --beta 0.1:0.3:2,0.2', ({ beta }) => ({ beta: [beta, 0.2] })],
    ['--rsc 6,3,1 --beta 0.1 --over beta-delta=0,0.6', ({ betaDelta }) => ({ beta: [0.1, betaDelta] })],
    ['--rsc 6,3,1 --beta 0.1,0.2 --mu 0.1,0.4', ({ mu }) => ({ beta: [0.1, 0.2], mu })],
    ['--rsc 6:8:2,3,1 --beta 0.1,0.2', ({ N }) => ({ beta: [0.1, 0.2], rsc: [N, 3, 1] })],
    ['--rsc 6,3,1 --beta 0.1,0.2 --over k=2,5', ({ k }) => ({ beta: [0.1, 0.2], rsc: [6, k, 1] })],
    ['--rsc 6,3,1 --beta 0,0.1 --rule power:0,3', ({ rule }) => ({ beta: [0, 0.1], rule: `power:${rule}` })],
    ['--rsc 6,3,1 --beta 0.3 --model sir --waning 0.01,1', ({ waning }) => ({ beta: [0.3], model: 'sir', waning })],
  ])('has the exact distribution at each point: %s', async (flags, optionsAt) => {
    const { points } = await json(
      `sweep ${flags} --fixed-complex --rho0 0.5 --t-max 8 --window 0 --runs 3000 --per-run --seed 2`,
    );
    expect(points).toHaveLength(2);
    for (const { over, perRun } of points) {
      const { rho } = await exact({ rsc: [6, 3, 1], rho0: 0.5, tMax: 8, seed: 2, ...optionsAt(over) });
      expectMean(
        perRun.map((outcome) => outcome.rho),
        rho.mean,
        rho.sd ** 2,
      );
    }
  });

  it('gives each setting its own defaults, size and randomness', async () => {
    const { points, parameters } = await sweep({
      wellMixed: 10,
      lambda: 2,
      over: { mu: [1, 2], N: [100, 100, 400] },
      dt: 75,
      runs: 30,
      window: 50,
      seed: 1,
    });
    expect([parameters.tMax, points.map(({ series }) => series.at(-1).t)]).toEqual([
      undefined,
      [300, 150, 300, 150, 300, 150],
    ]);
    expect(points[0].rho.mean).not.toBe(points[2].rho.mean);
    // χ = N var(ρ)/ρ is 1/(λ − 1) at any large N.
    expect(points.map(({ susceptibility }) => Math.round(susceptibility))).toEqual(times(6, () => 1));
  });

  it('writes them as columns, which check reads', async () => {
    await succeed('sweep --well-mixed 50,100 --mu 0.5,1 --lambda 3 --t-max 20 --window 10 --seed 1 --out sizes.csv');
    expect(read('sizes.csv')).toMatch(/^lambda,lambdaDelta,rho0,mu,N,rho,/);
    expect(await json('check sizes.csv --well-mixed 50 --t-max 20 --window 10 --seed 2')).toMatchObject({
      passed: true,
    });
  });

  it('can be split', () =>
    expectSplittable(
      'sweep --rsc 200:400:2,10,3 --mu 0.05,0.1 --lambda 1,2,3 --t-max 2000 --runs 6 --per-run --seed 1',
    ));

  it('is submitted to Slurm with its axes and the style of its figure', async () => {
    const script = await succeed(
      'sweep --lambda 1,2 --loop --mu 0.1,0.2 --over N=100,200 --slurm 2 --dry-run --plot a.pdf --no-title',
    );
    expect(script).toMatch(/--loop --over=N=100,200 --over=mu=0.1,0.2 .*merge .*--no-title/s);
  });
});

describe('the first infected', () => {
  async function startsOf(structure, options) {
    const { finalStates } = await run({
      structure,
      lambda: 1,
      tMax: 0,
      finalState: true,
      seed: 1,
      ...options,
      ...quietly,
    });
    return finalStates.map(({ infected }) => infected.map(Number));
  }

  it('are with hubs the best connected, and among equals any', async () => {
    const structure = complexOf([[0, 1], [0, 2], [0, 3], [0, 4], [5, 6, 7], [1, 8], [9]]);
    const starts = await startsOf(structure, { start: 'hubs', rho0: 0.3, runs: 3000 });
    // Node 1 has two neighbours too, but lies in no triangle.
    expect([...new Set(starts.map(String))].sort()).toEqual(['0,5,6', '0,5,7', '0,6,7']);
    expectShare(
      starts.map((start) => start.includes(5)),
      2 / 3,
    );
  });

  it('are with groups whole simplices of the highest order, then lower ones, then nodes', async () => {
    const structure = complexOf([[0, 1, 2], [3, 4, 5], [6, 7, 8], [9]]);
    const wholeIn = (start) =>
      [0, 3, 6]
        .map((first) => start.filter((node) => node >= first && node < first + 3).length)
        .sort()
        .join();
    const sixes = await startsOf(structure, { start: 'groups', rho0: 0.6, runs: 3000 });
    expect(new Set(sixes.map(wholeIn))).toEqual(new Set(['0,3,3']));
    expectShare(
      sixes.map((start) => start.includes(0)),
      2 / 3,
    );
    expect(new Set((await startsOf(structure, { start: 'groups', rho0: 0.5, runs: 50 })).map(wholeIn))).toEqual(
      new Set(['0,2,3']),
    );
    expect(
      new Set((await startsOf(structure, { start: 'groups', rho0: 1, runs: 5 })).map(({ length }) => length)),
    ).toEqual(new Set([10]));
  });

  it('are so in a shared pass too', async () => {
    const options = { structure: complexOf(times(9, (leaf) => [0, leaf + 1])), mu: 0.5, tMax: 1, engine: 'gillespie' };
    const outcomes = await sweepOutcomes({
      ...options,
      lambda: [2, 3],
      rho0: 0.1,
      start: 'hubs',
      window: 0,
      independent: false,
      runs: 2000,
      seed: 1,
    });
    const { rho } = await exact({ ...options, lambda: 3, infected: [0] });
    expect(outcomes[1][0].events).toBeUndefined();
    expectMean(
      outcomes[1].map((outcome) => outcome.rho),
      rho.mean,
      rho.sd ** 2,
    );
  });

  it('lower the critical mass', async () => {
    const massOf = async (start) =>
      (
        await json(
          `threshold --scale-free 300,12,4 --exponent 3 --lambda 0.35 --lambda-delta 2.5 --t-max 300 --runs 60 --start ${start} --seed 1`,
        )
      ).thresholds[2];
    expect((await massOf('hubs')).high).toBeLessThan((await massOf('random')).low);
  });
});

it("--per-run gives each run's outcome, of which the result is the mean, or its ρ(t)", async () => {
  const line = 'sweep --well-mixed 20 --lambda 1,2 --t-max 100 --runs 5 --seed 1 --per-run';
  const [header, ...rows] = (await succeed(`${line} --format csv`))
    .trim()
    .split('\n')
    .map((row) => row.split(','));
  expect(header.join()).toBe('lambda,lambdaDelta,rho0,run,rho,extinct,extinctionTime,events');
  expect(rows.map((row) => row[3]).join('')).toBe('0123401234');
  expect(mean(rows.slice(5).map((row) => Number(row[4])))).toBeCloseTo((await json(line)).points[1].rho.mean, 12);
  expect(await succeed(`${line} --dt 50 --format csv`)).toMatch(
    /^lambda,lambdaDelta,rho0,run,t,rho\n1,0,0.4,0,0,0.4\n(.*\n){29}$/,
  );
});

describe('a run from a saved state', () => {
  const models = [{}, { model: 'sir' }, { model: 'sir', waning: 0.2 }];
  const cases = ENGINES.flatMap((engine) =>
    models.flatMap((model) => [{ structure: KITE }, { wellMixed: 5 }].map((on) => ({ engine, ...model, ...on }))),
  );

  it.each(cases)(
    'has the distribution of an unbroken one, even with the same seed: $engine $model $waning $wellMixed',
    async (system) => {
      const options = { ...system, lambda: 1.5, lambdaDelta: 0.5, mu: 0.3, ...quietly };
      const first = await run({ ...options, tMax: 2, runs: 3000, finalState: true, seed: 1 });
      const { perRun } = await run({ ...options, startFrom: first, tMax: 2, window: 0, perRun: true, seed: 1 });
      const { rho, finalSize } = await exact({ ...options, tMax: 4 });
      expectMean(
        perRun.map((outcome) => outcome.rho),
        rho.mean,
        rho.sd ** 2,
      );
      if (system.model && !system.waning)
        expectMean(
          perRun.map((outcome) => outcome.everChanged),
          finalSize.mean,
          finalSize.sd ** 2,
        );
    },
  );

  it('has mean field from its immune share too', async () => {
    const options = { wellMixed: 1e6, lambda: 3, model: 'sir', runs: 20, seed: 1, ...quietly };
    const first = await run({ ...options, rho0: 0.01, tMax: 50, finalState: true });
    const second = await run({ ...options, startFrom: first, perRun: true });
    const sizes = second.perRun.map(({ finalSize }) => finalSize);
    expect([second.immune0 > 0.1, stderr(sizes) < 1e-3]).toEqual([true, true]);
    expectNormalMean(sizes, second.meanFieldFinalSize);
  });

  it('meets the complexes that the states were made on, through any number of legs', async () => {
    await succeed('run --rsc 40,4,1 --lambda 3 --t-max 50 --runs 3 --seed 7 --final-state --out one.json');
    await succeed('run --start-from one.json --lambda 3 --t-max 50 --seed 8 --final-state --out two.json');
    const { stderr: said } = await simplicial(
      'run --start-from two.json --lambda 3 --t-max 50 --seed 9 --events log.csv --events-start --out three.json',
    );
    expect([said, JSON.parse(read('three.json')).parameters]).toMatchObject([
      '',
      { rsc: [40, 4, 1], runs: 3, structureSeed: 7 },
    ]);
    expect(await json('audit log.csv --rsc 40,4,1 --seed 7 --lambda 3 --t-max 50')).toMatchObject({ passed: true });
    expect(await json('rerun two.json')).toMatchObject({ identical: true });
    expect((await simplicial('run --start-from two.json --rsc 50,4,1 --lambda 3 --t-max 5')).stderr).toMatch(
      /made on another structure/,
    );
    await expectSplittable('run --start-from two.json --lambda 3 --t-max 50 --final-state --seed 1');
  });

  it('reads its own table, odd labels and dead runs included', async () => {
    write('odd.csv', '=1+1,02,"a,b"\n02,é\n');
    const line = 'run --complex odd.csv --no-header --lambda 1 --model sir --final-state';
    await succeed(`${line} --t-max 30 --runs 12 --seed 1 --out states.csv`);
    expect(read('states.csv')).toMatch(/^run,node,state\n(?=.*'=1\+1)(?=.*,I\n)(?=.*,R\n)/s);
    expect(await succeed(`${line} --start-from states.csv --t-max 0 --format csv`)).toBe(read('states.csv'));
    write('mac.csv', 'run,node,state\n0E+00,e\u0301,I\n');
    expect((await json(`${line} --start-from mac.csv --t-max 0`)).finalStates[0].infected).toEqual(['é']);
    write('gaps.csv', 'Run;Node;State\r\n1;;\r\n2;3;infected\r\n2;4;S\r\n');
    const { finalStates } = await json('run --rsc 9,2 --lambda 1 --start-from gaps.csv --t-max 0 --final-state');
    expect(finalStates.map(({ infected }) => infected)).toEqual([[], ['3']]);
  });

  it('is merged from shards in the library', async () => {
    const options = { wellMixed: 1e9, lambda: 2, tMax: 1, window: 0, runs: 2, finalState: true, seed: 1, ...quietly };
    const parts = await Promise.all(['0/2', '1/2'].map((shard) => run({ ...options, shard })));
    expect((await merge(parts)).finalStates).toEqual((await run(options)).finalStates);
  });
});

it.each([
  ['sweep --loop --lambda 1', /give one a range/],
  ['sweep --loop --lambda 1,2 --model sir', /no state to carry/],
  ['sweep --lambda 1 --over size=1,2', /no parameter "size"; it has N, k/],
  ['sweep --lambda 1 --over N=a', /--over N=a: give a number/],
  ['sweep --lambda 1 --over mu=1,2 --mu 3,4', /values of mu twice/],
  ['sweep --lambda 1 --over rule=1,2', /give --rule at-least, fraction or power/],
  ['sweep --lambda 1 --over beta=0.1,0.2', /not both/],
  ['sweep --lambda 1 --well-mixed 9 --over k=2,3', /N decides the degrees/],
  ['sweep --lambda 1 --complex pair.txt --over N=2,3', /a given complex has fixed/],
  ['sweep --lambda 1 --over N=100,10', /with 10 nodes, give a number from 0 to 9/],
  ['run --lambda 1 --start-from none.csv', /nobody is infected/],
  ['run --lambda 1 --start-from immune.csv', /immune nodes, which need --model sir/],
  ['run --lambda 1 --start-from immune.csv --rho0 0.1', /gives the start/],
  ['run --lambda 1 --start-from twice.csv', /line 3.*two states/],
  ['run --lambda 1 --start-from pair.txt', /needs a header with the columns node and state/],
  ['run --lambda 1 --start-from plain.json', /holds no states/],
])('%s is refused', async (line, message) => {
  write('pair.txt', 'a b\n');
  write('none.csv', 'node,state\n1,S\n');
  write('immune.csv', 'node,state\n1,I\n2,R\n');
  write('twice.csv', 'node,state\n1,I\n1,S\n');
  await succeed('run --well-mixed 9 --lambda 1 --t-max 1 --out plain.json');
  await refuses(line, message);
});
