// Verdicts on people's own results.
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { check, complexFromGroups, orThrow, plot, run } from '../../src/index.js';
import { ROOT, workplace } from '../support/command.js';

const { json, succeed, simplicial, refuses, write, read } = workplace();
const tableCalled = (name) => join(ROOT, 'test/fixtures/results-to-check', name);
const quiet = { onWarning() {} };

describe('the tables that a normal approximation gets wrong', () => {
  it.each([
    ['per-run-biased.csv', '--rsc 500,20,6 --t-max 400', 1, 1],
    ['sd-not-stderr.csv', '--rsc 500,20,6 --t-max 400 --runs 30 --their-runs 20', 1, 2],
    ['order-3.csv', '--rsc 300,30,6,1 --t-max 400', 0, 1],
    ['mu-column.csv', '--rsc 300,20,6 --engine discrete --t-max 200', 0, 1],
    ['bistable.csv', '--rsc 200,20,6 --t-max 1000 --runs 300', 0, 4],
    ['raw-rates.csv', '--rsc 500,20,6 --t-max 400', 0, 2],
    ['series.csv', '--rsc 500,20,6 --lambda 1.5 --lambda-delta 2.5 --rho0 0.05', 0, 6],
  ])('%s with %s has exit code %i', async (name, flags, code, rows) => {
    const { status, stdout } = await simplicial([
      'check',
      tableCalled(name),
      ...`${flags} --seed 106 --no-explain --format json`.split(' '),
    ]);
    expect([status, JSON.parse(stdout).checks.length]).toEqual([code, rows]);
  });

  it('a standard deviation without its count is asked about', async () => {
    await refuses(['check', tableCalled('sd-not-stderr.csv')], /std is the spread.*--their-runs/);
  });
});

it('passes a right row that is off mean field, and fails mean field itself and a wrong row', async () => {
  write(
    'theirs.csv',
    'λ;λΔ;ρ0;ρ;error\n1,5;2,5;0,4;0,660;0,001\n1,5;2,5;0,4;0,690;0,001\n1,5;2,5;0,4;0,640;0,001\n0,1;0;0,01;0;\n',
  );
  const { status, stdout } = await simplicial('check theirs.csv --t-max 400 --seed 1 --no-explain --format json');
  expect(status).toBe(1);
  expect(JSON.parse(stdout).checks.map(({ passed, meanField }) => [passed, meanField.passed])).toEqual([
    [true, false],
    [false, true],
    [false, false],
    [true, true],
  ]);
});

it('says if a row passes only because its number of runs is not known', async () => {
  const given = { wellMixed: 200, tMax: 300, seed: 1, explain: false, ...quiet };
  const [{ expected, tolerance }] = (await check({ ...given, table: [{ lambda: 2, rho: 0.5, error: 0.004 }] })).checks;
  const table = [{ lambda: 2, rho: expected + 0.99 * tolerance, error: 0.004 }];
  expect(await check({ ...given, table })).toMatchObject({
    passed: true,
    warnings: expect.arrayContaining([expect.stringMatching(/passes only since/)]),
  });
  expect((await check({ ...given, table, theirRuns: 50 })).passed).toBe(false);
});

describe('our own output', () => {
  const SYSTEM = '--rsc 200,20,6 --t-max 200';

  it.each([
    ['sweep --lambda 0.3,0.8,2 --lambda-delta 2.5', '', 3],
    ['sweep --lambda 0.3,0.8,2 --lambda-delta 2.5', ' --survivors', 3],
    ['sweep --lambda 1,2 --dt 100 --runs 3', '', 6],
    ['run --lambda 2 --runs 1', '', 1],
  ])('passes as CSV: %s%s', async (line, flags, rows) => {
    await succeed(`${line} ${SYSTEM} --seed 2 --out ours.csv`);
    const { checks } = await json(`check ours.csv ${SYSTEM} --seed 1${flags}`);
    expect(checks.filter(({ runs }) => runs > 0)).toHaveLength(rows);
  });

  it.each([
    ['sweep --rsc 100,20,6 --fixed-complex --lambda 1,2 --lambda-delta 2 --engine discrete --mu 0.5 --t-max 30', 2],
    ['run --well-mixed 100 --beta 0.01 --mu 0.5 --infected 0,1,2 --t-max 10 --dt 5', 4],
    ['run --complex ring.txt --lambda 1 --quasi-stationary --t-max 400', 1],
    ['compare --rsc 100,20,6 --lambda 2 --mu 0.5 --t-max 30 --halvings 1', 2],
  ])('passes as JSON with no flag, and replays: %s', async (line, rows) => {
    write('ring.txt', 'a b\nb c\nc d\nd e\ne a\n');
    await succeed(`${line} --seed 2 --out ours.json`);
    const report = await json('check ours.json --seed 1');
    expect(report.checks).toHaveLength(rows);
    expect(report.structure).toEqual(JSON.parse(read('ours.json')).structure);
    expect((await json(report.checks[0].replay.replace('simplicial ', ''))).checks).toEqual(report.checks);
  });

  it('fails if a flag names another system, and warns of its own seed', async () => {
    const table = await run({ wellMixed: 1000, lambda: 3, engine: 'discrete', mu: 0.5, tMax: 40, seed: 2 });
    expect((await check({ table, engine: 'gillespie', seed: 1 })).causes[0].id).toBe('other-clock');
    expect((await check({ table, seed: 2, ...quiet })).warnings.join()).toMatch(/`seed` is that of the result/);
  });

  it('of release 0.1.0 passes', async () => {
    expect((await check({ table: join(ROOT, 'test/fixtures/released/sweep.json'), seed: 99, ...quiet })).passed).toBe(
      true,
    );
  });
});

describe('columns of parameters', () => {
  it('give each row its own N, μ and clock', async () => {
    const systems = [
      { N: 30, mu: 0.5, engine: 'gillespie' },
      { N: 1000, mu: 0.5, engine: 'gillespie' },
      { N: 1000, mu: 0.5, engine: 'discrete' },
      { N: 1000, mu: 0.25, engine: 'discrete' },
    ];
    const table = [];
    for (const { N, ...clock } of systems) {
      const { rho } = await run({ wellMixed: N, lambda: 2, ...clock, tMax: 60, runs: 100, seed: 2 });
      table.push({ N, ...clock, lambda: 2, rho: rho.mean, sd: rho.sd, runs: 100 });
    }
    const options = { wellMixed: 30, tMax: 60, seed: 1, explain: false, ...quiet };
    const { checks } = await check({ table, ...options });
    expect(checks).toMatchObject(systems.map(({ N, ...clock }) => ({ nodes: N, ...clock, passed: true })));
    const swapped = table.map((row, i) => ({ ...row, ...systems[3 - i] }));
    expect((await check({ table: swapped, ...options })).checks.slice(1, 3)).toMatchObject([
      { passed: false },
      { passed: false },
    ]);
  });

  it('choose the random complex, and are held to any other structure', async () => {
    const table = [{ N: 100, k: 10, kDelta: 2, lambda: 2, rho: 0.45 }];
    expect((await check({ table, tMax: 100, seed: 1, ...quiet })).parameters.rsc).toEqual([100, 10, 2]);
    const structure = orThrow(complexFromGroups([[1, 2, 3]]));
    await expect(check({ table, structure, ...quiet })).rejects.toThrow(
      /the table has k = 10, but the structure has 2/,
    );
    await expect(check({ table: [{ N: 9, lambda: 2, rho: 0 }], structure, ...quiet })).rejects.toThrow(
      /N = 9, but the structure has 3/,
    );
  });

  it('overrule a flag, with a warning; and a rate must come from one of them', async () => {
    write('mu.csv', 'mu,rho\n0.5,0.5\n');
    const line = 'check mu.csv --well-mixed 100 --t-max 20 --mu 0.1 --seed 1';
    expect((await simplicial(`${line} --lambda 2`)).stderr).toMatch(
      /--mu has no effect, since the table gives its own/,
    );
    const { warnings } = await check({
      table: [{ lambda: 2, rho0: 0.5, rho: 0.5 }],
      rho0: 0.1,
      wellMixed: 100,
      tMax: 100,
      ...quiet,
    });
    expect(warnings.join()).toMatch(/`rho0` has no effect/);
    await refuses(line, /no column for a rate of infection/);
  });
});

it('draws their points over ours and over theory, also from a stored report', async () => {
  write('<b>.csv', 'lambda,rho,error\n2,0.5,0.004\n3,0.5,0.004\n');
  await simplicial(
    'check <b>.csv --well-mixed 500 --t-max 200 --seed 1 --no-explain --plot check.svg --out check.json',
  );
  for (const text of ['&lt;b&gt;.csv: 1 of 2 fail', 'mean field', 'ours, with', 'reported, passes', 'reported, fails'])
    expect(read('check.svg')).toContain(text);
  expect(await plot(JSON.parse(read('check.json')))).toBe(read('check.svg'));
});
