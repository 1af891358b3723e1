// Each command, on each variant of the model.
import { beforeAll, describe, expect, it } from 'vitest';
import { hash, regularGroups } from '../../verification/structures.js';
import { workplace } from '../support/command.js';

const { json, succeed, simplicial, refuses, write, read } = workplace();

const COMPLEX = '--complex groups.csv --hypergraph';
const VARIANTS = [
  `${COMPLEX} --rule power:1.5 --beta-all 0.02`,
  `${COMPLEX} --rule table:rule.csv --beta 0.03,0.05,0,0.02`,
  `${COMPLEX} --weighted --lambda 2 --lambda-delta 2`,
  '--rsc 60,10,4 --fixed-complex --model sir --lambda 2 --lambda-delta 2',
  '--rsc 60,10,4 --model sir --waning 0.2 --rule fraction:0.5 --lambda 2 --lambda-delta 1',
  '--well-mixed 60 --model sir --waning 0.2 --rule at-least:1 --lambda 2 --lambda-delta 1',
].map((variant) => `${variant} --mu 0.2`);
const RUNS = '--t-max 60 --runs 12 --seed 1';

beforeAll(() => {
  const groups = regularGroups(60, [2, 3, 5, 10], 3);
  const rows = groups.flatMap((group, i) => group.map((node) => `${node},${i},${(1 + (hash(`${i}`) % 8)) / 4}`));
  write('groups.csv', ['node,group,weight', ...rows].join('\n'));
  write('rule.csv', 'size,infected,factor\n2,1,2\n3,1,0.5\n3,2,3\n5,2,1\n5,3,4\n');
});

describe.each(VARIANTS)('%s', (variant) => {
  it('gives one result whole, in shards and from a checkpoint, which is repeated and drawn', async () => {
    const line = `sweep ${variant} ${RUNS} --rho0 0.1,0.4`;
    await succeed(`${line} --out whole.json --plot whole.svg`);
    const { points } = JSON.parse(read('whole.json'));
    for (const shard of [0, 1]) await succeed(`${line} --shard ${shard}/2 --out ${shard}.json`);
    expect((await json('merge 0.json 1.json')).points).toEqual(points);
    const kept = `${line} --checkpoint ${hash(variant)}.checkpoint`;
    expect([(await json(kept)).points, (await json(kept)).points]).toEqual([points, points]);
    expect((await json('rerun whole.json')).identical).toBe(true);
    expect(read('whole.svg')).toMatch(/SIR|rule|weighted/);
  });

  it('passes check and diff, and fails both against another rate of recovery', async () => {
    const line = `${variant} --t-max 60 --rho0 0.4`;
    await succeed(`run ${line} --runs 300 --seed 1 --out a.json`);
    await succeed(`run ${line} --runs 300 --seed 2 --engine next-reaction --out b.json`);
    await succeed(`run ${line} --runs 300 --seed 2 --out a.csv`);
    await succeed('diff a.json b.json');
    await succeed('check a.json --seed 3 --plot check.svg');
    await succeed(`check a.csv ${line.replace(/--(lambda|lambda-delta|beta|beta-all) \S+ /g, '')} --seed 3`);
    await succeed(`run ${line.replace(/(--lambda|--beta(-all)?) [^ ,]+/, '$1 0')} --runs 300 --seed 2 --out c.json`);
    expect((await simplicial('diff a.json c.json')).status).toBe(1);
  });

  it.each(['gillespie', 'next-reaction', 'discrete'])('logs events on %s that pass the audit', async (engine) => {
    const line = `${variant} --engine ${engine} --t-max 60 --seed 1`;
    const restarts = /sir(?! --waning)/.test(variant) ? '' : ' --quasi-stationary';
    await succeed(`run ${line} --runs 20 --rho0 0.1 --events log.csv --events-start --events-infectors${restarts}`);
    const { checks, rates, log } = await json(`audit log.csv ${line}`);
    expect(log.events).toBeGreaterThan(500);
    expect(checks.map(({ id }) => id).includes('rate/waning')).toBe(variant.includes('waning'));
    expect(
      rates.filter(({ stated, estimate }) => stated && Math.abs(estimate / stated - 1) < 0.2).length,
    ).toBeGreaterThan(1);
  });

  it('is compared, searched and verified', async () => {
    const [{ difference }] = (await json(`compare ${variant} ${RUNS} --halvings 1 --plot compare.svg`)).points;
    expect(Math.abs(difference.mean)).toBeLessThan(0.3);
    if (!variant.includes('--beta ')) {
      const [onset] = (await json(`threshold ${variant} ${RUNS} --rho0 0.1 --plot threshold.svg`)).thresholds;
      expect(onset.estimate / onset.meanField > 0.3 || onset.meanField === 0).toBe(true);
    }
    expect(
      (await json(`verify ${variant.replace('--fixed-complex ', '')} --quick --only gillespie --seed 1`)).passed,
    ).toBe(true);
  });
});

describe('an audit', () => {
  const system = '--rsc 200,10,4 --fixed-complex --seed 1 --lambda 2 --lambda-delta 2 --mu 0.2';
  const reportOn = async (line) => JSON.parse((await simplicial(`${line} --format json`)).stdout);
  async function audited(made, stated, base = system) {
    await succeed(`run ${base} ${made} --t-max 100 --runs 10 --events log.csv --events-start`);
    return reportOn(`audit log.csv ${base} ${stated}`);
  }

  it('finds a threshold that is off by one, either way', async () => {
    const { impossible } = await audited(
      '--rule at-least:1',
      '--rule at-least:2',
      '--rsc 200,0,4 --hypergraph --seed 1 --lambda-delta 1 --mu 0.2',
    );
    expect(impossible.reason).toMatch(/at which the rule acts/);
    expect((await audited('--rule at-least:2', '--rule at-least:1')).passed).toBe(false);
  });

  it('finds weights that were ignored', async () => {
    const base = `${COMPLEX} --lambda 2 --lambda-delta 2 --mu 0.2`;
    expect((await audited('--seed 1', '--weighted', base)).passed).toBe(false);
  });

  it('finds immunity that is not kept, and estimates waning', async () => {
    expect((await audited('--model sis', '--model sir')).impossible.reason).toBe('it is immune');
    const { rates } = await audited('--model sir --waning 0.3', '--model sir --waning 0.25');
    const { low, high, stated } = rates.find(({ order }) => order === -1);
    expect([stated < low, low < 0.3 && 0.3 < high]).toEqual([true, true]);
    await refuses(`audit log.csv ${system}`, /needs the state R; add --model sir/);
  });

  it.each([
    ['I', 'R', 'S'],
    ['1', '2', '0'],
    ['1', '0', '0'],
    ['S->I', 'I->R', 'R->S'],
  ])('reads SIRS in the words %s, %s and %s', async (...words) => {
    const { rates } = await audited('--model sir --waning 0.3', '--model sir --waning 0.3');
    const events = ['infection', 'recovery', 'waning'];
    write(
      'log.csv',
      read('log.csv').replace(/infection|recovery|waning/g, (event) => words[events.indexOf(event)]),
    );
    expect((await json(`audit log.csv ${system} --model sir --waning 0.3`)).rates).toEqual(rates);
  });
});

describe('weights', () => {
  const strengthsOf = async (content, flags = '') => {
    write('w.csv', content);
    return (await json(`info --complex w.csv --weighted${flags}`)).structure.meanStrengths;
  };

  it('of a repeated group add, and are 1 where the file has none', async () =>
    expect(await strengthsOf('a b\nb a\nb c\nc d\n', ' --order 1')).toEqual([2]));

  it('of a face that closure adds are the largest of its groups', async () => {
    const rows = (group, nodes, weight) => [...nodes].map((node) => `${node},${group},${weight}\n`).join('');
    // The link bc weighs 5, ab its own 1, ac 2, and bd and cd 5.
    const content = `node,group,weight\n${rows(1, 'abc', 2)}${rows(2, 'bcd', 5)}${rows(3, 'ab', 1)}`;
    expect(await strengthsOf(content)).toEqual([(2 * 18) / 4, (3 * 7) / 4]);
  });

  it.each(['-1', 'inf', 'nan'])('may not be %s', async (weight) => {
    write('w.csv', `source,target,weight\na,b,1\nb,c,${weight}\n`);
    await refuses('run --complex w.csv --weighted --lambda 1', /weight/);
  });
});

it.each([
  ['--waning 0.1', /--waning .* needs --model sir/],
  ['--model sir --waning -1', /--waning must be a number of 0 or more/],
  ['--model sir --quasi-stationary', /no quasi-stationary state/],
  ['--rule at-least:0', /a whole number of 1 or more/],
  ['--rule fraction:50', /a share from 0 to 1/],
  ['--rule power:x', /a finite exponent/],
  ['--rule linear', /must be all, at-least:K/],
  ['--rule power:9 --engine discrete', /a probability per step cannot exceed 1/],
  ['--rule table:none.csv', /none\.csv/],
  ['--rule table:rule.csv --out rule.csv', /would overwrite an input/],
  ['--rule table:bad.csv', /lacks groups of size 3/, '2,1,1\n'],
  ['--rule table:bad.csv', /line 2.*factor must be a finite number of 0 or more/, '2,1,1\n3,2,-1\n'],
  ['--rule table:bad.csv', /factor must be a finite number/, '2,1,1\n3,2,inf\n'],
  ['--rule table:bad.csv', /the factors 1 and 2/, '2,1,1\n2,1,2\n'],
])('run refuses %s', async (flags, pattern, table = '') => {
  write('bad.csv', table);
  await refuses(`run --rsc 60,10,4 --lambda 1 --lambda-delta 1 ${flags}`, pattern);
});
