import { existsSync, readdirSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { orThrow, sweepTask } from '../../src/index.js';
import { threads } from '../../src/node.js';
import { MAIN, workplace } from '../support/command.js';
import { paperEnsemble } from '../support/systems.js';

const { cwd, json, succeed, refuses, shell, write, read } = workplace();

it('an output that cannot be finished leaves the old file, and no draft', () => {
  write('kept.txt', 'old');
  expect(shell(`trap '' XFSZ; ulimit -f 20; node ${MAIN} generate --seed 1 --out kept.txt`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/cannot write kept.txt/),
  });
  expect([read('kept.txt'), readdirSync(cwd).filter((name) => name.startsWith('.kept'))]).toEqual(['old', []]);
});

it.skipIf(!existsSync('/dev/full'))('a full disk is named as such', async () => {
  await refuses('theory --lambda 1 --out /dev/full', /the disk is full/);
});

it('a job too large for memory is refused at once, with its need', async () => {
  const task = sweepTask({ structure: paperEnsemble(1e7), points: [{ lambdas: [1.5] }] })(threads({ memory: 1e9 }));
  await expect(task().then(orThrow)).rejects.toThrow(/needs about [\d.]+ GB of memory, and 1 GB is available/);
});

describe('shards', () => {
  const JOB =
    'sweep --rsc 100,10,3 --lambda 0.5:2:40 --lambda-delta 2 --t-max 100 --dt 50 --runs 7 --method discrete-map';
  beforeAll(async () => {
    for (const index of [0, 1, 2]) await succeed(`${JOB} --seed 1 --shard ${index}/3 --out s${index}.json`);
    await succeed(`${JOB} --seed 2 --shard 1/3 --out foreign.json`);
  });

  it('merge, in any order, into exactly the unsharded result', async () => {
    for (const format of ['json', 'csv'])
      expect(await succeed(`merge s2.json s0.json s1.json --format ${format}`)).toBe(
        await succeed(`${JOB} --seed 1 --format ${format}`),
      );
  });

  it('merge for run too, with more shards than runs', async () => {
    const job = 'run --well-mixed 20 --lambda 2 --t-max 50 --runs 2 --seed 1 --node-shares';
    for (const index of [0, 1, 2]) write(`r${index}.json`, await succeed(`${job} --shard ${index}/3`));
    expect(await json('merge r0.json r1.json r2.json')).toEqual(await json(job));
  });

  it.each([
    ['merge s0.json', /missing: shard 1\/3, 2\/3/],
    ['merge s0.json s1.json s1.json s2.json', /shard 1\/3 is repeated/],
    ['merge foreign.json s0.json s2.json', /foreign.json is foreign: its --seed is 2, not 1; missing: shard 1\/3/],
    [`${JOB} --shard 0/3`, /same --seed/],
    [`${JOB} --seed 1 --shard 3/3`, /I from 0 to K − 1/],
    ['rerun s0.json', /one shard/],
  ])('are named when wrong: %s', async (line, pattern) => await refuses(line, pattern));
});
