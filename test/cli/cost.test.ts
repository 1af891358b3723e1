// Work that cannot end or fit is refused before it starts, and all other work can be stopped.
import { availableParallelism } from 'node:os';
import { availableWorkers } from '../../src/study/machine.js';
import { describe, expect, it } from 'vitest';
import { until, workplace } from '../support/command.js';
import { times } from '../support/systems.js';

const { write, read, json, succeed, refuses, start } = workplace();
const group = (size) => times(size, (i) => i).join(' ');

it.each([
  [`--complex ${write('600.txt', group(600))} --memory 300M`, /35,820,200 triangles/],
  [
    `--complex ${write('timed.txt', `0 ${group(500)}\n900 1 2\n`)} --columns time,nodes --temporal --t-max 4 --memory 500M`,
    /groups and their faces come or go/,
  ],
  ['--t-max 1e300', /would take years/],
])('refuses run %s', (flags, message) => refuses(`run --lambda 2 --lambda-delta 1 ${flags}`, message));

it('takes any length for runs that die out', async () => {
  expect(await json('run --well-mixed 10 --lambda 0.5 --t-max 1e300')).toMatchObject({ extinctFraction: 1 });
});

it.each(['SIGINT', 'SIGTERM'])('a single run with very fast reactions says so, and stops at %s', async (signal) => {
  const reactions = 'S -> I by I @ 0.01; I -> S @ 0.05; A -> B @ 1e9; B -> A @ 1e9';
  const { child, ended } = start(['run', '--reactions', reactions, '--initial', 'A=0.1,I=0.1', '--runs', '1']);
  let heard = '';
  child.stderr.on('data', (chunk) => (heard += chunk));
  await until(() => heard.includes('would take hours'));
  await new Promise((resume) => setTimeout(resume, 500));
  child.kill(signal);
  expect((await ended).status).toBe(130);
});

describe.each(['constructor', 'toString', '__proto__', 'if'])('a parameter named %s', (name) => {
  const model = ['--rsc', '50,5,1', '--reactions', `S -> I by I @ ${name}; I -> S @ 0.1`, '--t-max', '50'];

  it('is swept and drawn', async () => {
    await succeed(['sweep', ...model, '--over', `${name}=0.1,0.2`, '--out', 'o.csv', '--plot', 'o.svg']);
    expect([read('o.csv').split(',')[0], read('o.svg').includes(`>${name}<`)]).toEqual([name, true]);
  });
});

it('SIMPLICIAL_WORKERS says how many threads count as all cores', () => {
  expect([availableWorkers({ SIMPLICIAL_WORKERS: '3' }), availableWorkers({})]).toEqual([3, availableParallelism()]);
  expect(() => availableWorkers({ SIMPLICIAL_WORKERS: 'many' })).toThrow(/whole number of 1 or more, not many/);
});
