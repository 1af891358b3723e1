import { existsSync, statSync, truncateSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { journalLine } from '../../src/study/store/journal.js';
import { Stream } from '../../src/numerics/random/stream.js';
import { MAIN, until, workplace } from '../support/command.js';

const { cwd, path, json, succeed, simplicial, refuses, start, shell, write, read } = workplace();
const sizeOf = (name) => (existsSync(path(name)) ? statSync(path(name)).size : 0);
const grown = (name, than = sizeOf(name)) => until(() => sizeOf(name) > than && read(name).includes('"unit"'));

describe('a checkpoint', () => {
  const JOB = 'sweep --rsc 500,20,6 --lambda 1:2:4 --lambda-delta 2.5 --runs 300 --seed 1';
  let unbroken;
  beforeAll(async () => void (unbroken = await json(JOB)));

  it('gives the numbers of an unbroken job after SIGKILL at random moments', async () => {
    const stream = new Stream(1);
    for (let kill = 0; kill < 6; kill++) {
      const { child, ended } = start(`${JOB} --workers 1 --checkpoint killed --out killed.json`);
      if (kill > 1) await grown('killed');
      await new Promise((resume) => setTimeout(resume, stream.below(kill > 1 ? 80 : 700)));
      child.kill('SIGKILL');
      await ended;
    }
    expect(existsSync(path('killed.json'))).toBe(false);
    const { stdout, stderr } = await simplicial(`${JOB} --checkpoint killed --format json`);
    expect(stderr).toMatch(/passes already done: [1-9]/);
    expect(JSON.parse(stdout)).toEqual(unbroken);
    expect(await json('merge killed')).toEqual(unbroken);
  });

  it('survives a torn last record and a damaged one, and supplies the seed', async () => {
    await succeed(`${JOB} --checkpoint torn`);
    write('torn', read('torn').replace('"rho":0.', '"rho":1.'));
    truncateSync(path('torn'), sizeOf('torn') - 20);
    const { stdout, stderr } = await simplicial(`${JOB.replace(' --seed 1', '')} --checkpoint torn --format json`);
    expect(stderr).toMatch(/damaged records.*: 2/);
    expect(JSON.parse(stdout)).toEqual(unbroken);
  });

  it('survives a disk that fills up', async () => {
    // A limit on the size of files cuts a write short, as a full disk does.
    const { status, stderr } = shell(`trap '' XFSZ; ulimit -f 20; node ${MAIN} ${JOB} --checkpoint full`);
    expect({ status, stderr }).toEqual({
      status: 2,
      stderr: expect.stringMatching(
        /^error: cannot write full: .* passes are saved in full; run the same command again/,
      ),
    });
    expect(await json(`${JOB} --checkpoint full`)).toEqual(unbroken);
  });

  it('survives a worker that dies', async () => {
    const saboteur = write(
      'dies.cjs',
      `const { parentPort } = require('node:worker_threads');
      let replies = 0;
      const post = parentPort?.postMessage.bind(parentPort);
      if (parentPort) parentPort.postMessage = (reply) => (++replies > 3 ? process.exit(9) : post(reply));`,
    );
    const { status, stderr } = await simplicial(`${JOB} --workers 2 --checkpoint died`, {
      env: { ...process.env, NODE_OPTIONS: `--require ${saboteur}` },
    });
    expect({ status, stderr }).toEqual({
      status: 3,
      stderr: expect.stringMatching(/worker thread died \(exit code 9\).* [1-9]\d* of 300 passes are saved/),
    });
    expect(await json(`${JOB} --checkpoint died`)).toEqual(unbroken);
  });

  it('refuses a second writer; and Ctrl-C keeps what is done and says how to go on', async () => {
    const { child, ended } = start(`${JOB} --workers 1 --checkpoint shared`);
    await grown('shared');
    child.kill('SIGSTOP');
    await refuses(`${JOB} --checkpoint shared`, /in use by another writer/);
    child.kill('SIGINT');
    child.kill('SIGCONT');
    expect(await ended).toEqual({
      status: 130,
      stderr: expect.stringMatching(/interrupted.*saved in shared; run the same command again/),
    });
    expect(existsSync(path('shared.lock'))).toBe(false);
    expect(await json(`${JOB} --checkpoint shared`)).toEqual(unbroken);
  });

  it('is made in an emergency when a job without one is stopped', async () => {
    const stopper = write(
      'stops.cjs',
      `const { Worker, isMainThread } = require('node:worker_threads');
      let tasks = 0;
      const post = Worker.prototype.postMessage;
      if (isMainThread) Worker.prototype.postMessage = function (task) { if (++tasks === 5) process.kill(process.pid, 'SIGINT'); post.call(this, task); };`,
    );
    const { status, stderr } = await simplicial(`${JOB} --workers 2`, {
      env: { ...process.env, TMPDIR: cwd, NODE_OPTIONS: `--require ${stopper}` },
    });
    expect(status).toBe(130);
    expect(await json(`${JOB} ${/--checkpoint \S+/.exec(stderr)[0]}`)).toEqual(unbroken);
  });

  it('is refused, and left alone, if it is from other parameters or another input, or is no checkpoint', async () => {
    write('a.txt', '1 2 3\n');
    const job = 'run --lambda 1 --t-max 10 --checkpoint mine --complex';
    await succeed(`${job} a.txt`);
    const before = read('mine');
    await refuses(`${job} a.txt --mu 0.1`, /another job: its --mu is 0.05, not 0.1/);
    write('moved.txt', '1 2 3\n');
    await succeed(`${job} moved.txt`);
    const header = JSON.parse(before.split('\n')[0].slice(13));
    write('misread', journalLine({ ...header, structure: { ...header.structure, nodes: 4 } }).join(''));
    await refuses(`${job.replace('mine', 'misread')} a.txt`, /read its input as another complex/);
    write('a.txt', '1 2 4\n');
    await refuses(`${job} a.txt`, /its input has other content/);
    await refuses('run --lambda 1 --checkpoint a.txt', /a.txt: this is not a checkpoint/);
    expect([read('mine'), read('a.txt')]).toEqual([before, '1 2 4\n']);
  });
});
