// The command-line contract.
import { describe, expect, it } from 'vitest';
import { MAIN, workplace } from '../support/command.js';

const { write, read, json, succeed, simplicial, refuses, shell } = workplace();
write('kite.txt', 'a b c\nc d\ne\n');
write('path.txt', 'a b\nb c\n');
const SMALL = '--rsc 100,10,3 --t-max 100 --runs 4';
const summary = { mean: expect.any(Number), sd: expect.any(Number), stderr: expect.any(Number) };

describe('JSON has the fields of the contract', () => {
  it('run', async () => {
    expect(await json(`run ${SMALL} --lambda 1.5 --lambda-delta 2.5 --seed 0`)).toMatchObject({
      formatVersion: 1,
      seed: 0,
      parameters: {
        rsc: [100, 10, 3],
        mu: 0.05,
        rho0: 0.4,
        tMax: 100,
        window: 50,
        engine: 'gillespie',
        runs: 4,
        seed: 0,
      },
      rho: summary,
      meanField: expect.closeTo(0.6899, 4),
      extinctFraction: 0,
      events: expect.any(Number),
    });
  });

  it('sweep', async () => {
    const { points } = await json(`sweep ${SMALL} --lambda 0.2:0.4:3 --lambda-delta 2.5 --rho0 0.01,0.4`);
    expect(points).toMatchObject(
      [0.01, 0.4].flatMap((rho0) =>
        [0.2, 0.3, 0.4].map((lambda) => ({
          lambda,
          lambdaDelta: 2.5,
          rho0,
          rho: summary,
          extinctFraction: expect.any(Number),
        })),
      ),
    );
  });

  it('info', async () => {
    expect(await json('info --complex kite.txt --order 3')).toMatchObject({
      nodes: 5,
      simplexCounts: [4, 1, 0],
      meanDegrees: [1.6, 0.6, 0],
      components: { count: 2 },
    });
    expect((await json('info --complex - --hypergraph', { input: read('kite.txt') })).simplexCounts).toEqual([1, 1]);
    expect((await json('info --well-mixed 1e6')).meanDegrees).toEqual([999_999, 499_998_500_001]);
  });

  it('theory', async () => {
    const { fixedPoints, thresholds, regime, series } = await json(
      'theory --lambda 0.75 --lambda-delta 2.5 --t-max 0.3 --dt 0.1',
    );
    expect(fixedPoints).toEqual(
      [
        [0, 'stable'],
        [0.2, 'unstable'],
        [0.5, 'stable'],
      ].map(([rho, stability]) => ({ rho: expect.closeTo(rho, 12), stability })),
    );
    expect({ regime, rows: series.length, ...thresholds }).toMatchObject({
      regime: 'bistable',
      rows: 4,
      lambdaC: expect.closeTo(0.66227766, 8),
      lambdaDc: 4,
    });
    expect((await json('theory --lambda-order 3=6.75')).fixedPoints[1]).toEqual({
      rho: expect.closeTo(2 / 3, 8),
      stability: 'marginal',
    });
    expect((await json('theory --well-mixed 11 --beta 0.2 --mu 1')).fixedPoints[1].rho).toBeCloseTo(0.5, 12);
  });

  it('exact', async () => {
    expect((await json('exact --complex kite.txt --beta 0 --mu 1 --rho0 1 --t-max 1')).rho.mean).toBeCloseTo(
      Math.exp(-1),
      12,
    );
    expect(
      (await json('exact --well-mixed 1 --beta 0 --mu 0.25 --rho0 1 --engine discrete')).logMeanExtinctionTime,
    ).toBeCloseTo(Math.log(4), 12);
    expect(await json('exact --well-mixed 20000 --lambda 0.75 --lambda-delta 2.5 --rho0 0.2')).toMatchObject({
      rho: null,
      endemic: { chance: expect.closeTo(0.5, 1) },
    });
  });
});

describe('bad input gets exit code 2 and one message', () => {
  it.each([
    ['run --lambda -1', /--lambda must be a number of 0 or more/],
    ['run --lambda abc', /--lambda.*'abc'.*Give one number/],
    ['run --lambda 1,2', /lists and ranges are for sweep/],
    ['run', /no rate of infection.*--lambda/],
    ['run --beta 1.5 --engine discrete', /--beta is 1.5.*cannot exceed 1/],
    ['run --lambda 500 --engine discrete', /--lambda 500 makes β.*lower it or --mu/],
    ['run --complex path.txt --lambda-delta 1', /--lambda-delta is 1.*no triangles/],
    ['run --rsc 100,10,6 --lambda 1', /--rsc.*⟨k⟩ must be at least 2⟨kΔ⟩/],
    ['run --complex kite.txt --lambda 1 --infected a,z', /--infected: no node is labelled "z"/],
    ['run --complex kite.txt --lambda 1 --rho0 0.01', /--rho0 0.01 of 5 nodes rounds to no node/],
    ['run --lamda 1', /--lamda.*Did you mean --lambda/],
    ['run --lambda 1 --mu 0', /--mu is 0.*--beta/],
    ['run --lambda 1 --beta 1', /not both/],
    ['run --lambda 1 --lambda-order 1=2', /second time/],
    ['run --lambda 1 --t-max 5 --window 6', /--window must lie from 0 to --t-max/],
    ['run --lambda 1 --complex kite.txt --well-mixed 5', /one structure, not --complex and --well-mixed/],
    ['run --lambda 1 --complex absent.txt', /absent.txt: cannot read it: there is no such file/],
    ['run --lambda 1 --complex kite.txt --sample 1', /--sample is 1.*holds one complex/],
    ['run --lambda 1 --complex kite.txt --out kite.txt', /would overwrite an input/],
    ['run --lambda 1 --t-max 1e12 --out absent/result.json', /cannot write absent\/result.json/],
    ['run --lambda 1 --plot figure.jpg', /\.svg, \.pdf, \.png or \.html/],
    ['run --lambda 1 --rsc 1e9,20,6', /about \d+ GB of memory/],
    ['run --lambda 1 --runs 2e9', /about \d+ GB of memory.*--runs/],
    ['sweep --lambda 1:2', /from:to:count/],
    ['exact --lambda 1', /18 nodes at most, not 2,000/],
    ['theory --lambda 1 --well-mixed 9 --method group', /needs a complex/],
    ['compare --lambda 1 --runs 1', /--runs of 2 or more/],
    ['verify --only nothing', /--only nothing matches no check/],
    ['simulate', /unknown command/],
  ])('%s', async (line, pattern) => await refuses(line, pattern));
});

describe.each(['gillespie', 'next-reaction', 'discrete'])('%s handles', (engine) => {
  const run = async (flags) => await json(`run --complex kite.txt --engine ${engine} ${flags}`);

  it('μ = 0 with raw rates, everyone infected, and a huge t-max', async () => {
    expect(await run('--beta 0.5 --mu 0 --infected a')).toMatchObject({
      rho: { mean: 0.8 },
      meanField: 1,
      lambda: null,
      events: 60,
    });
    expect(await run('--lambda 0.1 --rho0 1 --t-max 1e15')).toMatchObject({ rho: { mean: 0 }, extinctFraction: 1 });
  });

  it('a grid of step 0.1 to 0.3', async () => {
    expect(
      (await succeed(`run ${SMALL} --engine ${engine} --lambda 1 --t-max 0.3 --dt 0.1 --format csv`))
        .trim()
        .split('\n')
        .map((row) => row.split(',')[0]),
    ).toEqual(['t', '0', '0.1', '0.2', '0.3']);
  });
});

it('a drawn seed is reported, and repeats the run', async () => {
  const first = await json(`run ${SMALL} --lambda 1.5`);
  expect(await json(`run ${SMALL} --lambda 1.5 --seed ${first.seed}`)).toEqual(first);
  expect((await simplicial(`run ${SMALL} --lambda 1.5 --format csv`)).stderr).toMatch(/the seed is \d+/);
});

it.each(['--rsc 1000,20,6', '--rsc 1000,20,6 --fixed-complex --independent --engine discrete'])(
  'the number of workers changes nothing, with %s',
  async (flags) => {
    const on = (workers) =>
      json(`sweep ${flags} --lambda 0.5:2:4 --lambda-delta 2 --rho0 0.01,0.4 --runs 16 --seed 1 --workers ${workers}`);
    const [one, three] = [await on(1), await on(3)];
    expect(three).toEqual(one);
  },
);

it('--fixed-complex runs on the complex that generate writes for that seed', async () => {
  await succeed('generate --rsc 100,10,3 --seed 5 --out drawn.json.gz');
  const flags = '--lambda 2 --t-max 100 --runs 3 --seed 5';
  expect((await json(`run --complex drawn.json.gz ${flags}`)).rho).toEqual(
    (await json(`run --rsc 100,10,3 --fixed-complex ${flags}`)).rho,
  );
});

it('the event log and the node shares use the labels, and keep them text', async () => {
  write('odd.txt', '=1+1 __proto__\n');
  const shares = await succeed(
    'run --complex odd.txt --beta 1 --mu 0 --infected __proto__ --runs 2 --node-shares --events log.csv --format csv',
  );
  expect(shares).toMatch(/^node,share,everInfected,.*\n'=1\+1,1,1,.*\n__proto__,1,1,.*\n$/);
  expect(read('log.csv')).toMatch(
    /^run,time,node,event,order\n0,[\d.]+,'=1\+1,infection,1\n1,[\d.]+,'=1\+1,infection,1\n$/,
  );
});

it('convert keeps labels and isolated nodes through HIF', async () => {
  await succeed('convert kite.txt --out kite.json');
  expect(await succeed('convert kite.json')).toBe('# one group a line, no header\nc d\na b c\ne\n');
});

it('a contact list goes to an augmented sweep in one command', async () => {
  write('contacts.txt', '0 1 2\n0 2 3\n0 1 3\n0 3 4\n0 4 5\n');
  const { structure } = await json(
    'sweep --contacts contacts.txt --augment 5 --lambda 0.5,1 --lambda-delta 0,2 --t-max 20',
  );
  expect(structure).toMatchObject({ nodes: 25, meanDegrees: [expect.any(Number), 0.6] });
});

it('warnings go to standard error, and no progress bar goes to a pipe', async () => {
  const { stderr, stdout } = await simplicial('run --well-mixed 1e5 --lambda 2 --rho0 0.001 --t-max 160 --seed 1');
  expect(stderr).toBe('warning: ρ has not settled within the window, so it is a transient; raise --t-max\n');
  expect(stdout).toMatch(/mean field +0.5/);
});

it('a closed pipe is no error', () => {
  expect(shell(`node ${MAIN} generate --rsc 1e5,20,6 --seed 1 | head -1`)).toMatchObject({ status: 0, stderr: '' });
});

it('a file with two readings gets both, and a result says which was taken and repeats it', async () => {
  write('weights.txt', '2 3 1\n3 4 1\n2 4 1\n7 8 1\n');
  await refuses('info --complex weights.txt', /--columns node,node,weight.*--input-format list/);
  const flags = '--complex weights.txt --columns 1,2 --nobody= --fill-cliques --largest-component';
  expect(await succeed(`info ${flags}`)).toMatch(/nodes +3\n.*columns +node, node\n.*triangles +1 /s);
  expect(await succeed(`theory ${flags} --lambda 2`)).toMatch(/columns read as node, node/);
  await succeed(`run ${flags} --lambda 2 --t-max 10 --out columns.json`);
  expect(JSON.parse(read('columns.json')).input).toMatchObject({ format: 'list', columns: ['node', 'node'] });
  expect(await succeed('rerun columns.json')).toMatch(/identical/);
});

it('convert keeps weights in HIF', async () => {
  write('heavy.txt', 'a b 0.5\n');
  expect(JSON.parse(await succeed('convert heavy.txt --format hif')).edges).toEqual([
    { edge: 0, weight: 0.5, attrs: { weight: 0.5 } },
  ]);
});
