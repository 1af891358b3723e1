// What users stored must always open. The fixtures of a released format version are never made again.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { FORMAT_VERSION } from '../../src/schema/envelope.js';
import { ROOT, workplace } from '../support/command.js';

const { cwd, json, succeed, simplicial, refuses, write, read } = workplace();
const FIXTURES = join(ROOT, 'test/fixtures');
const VERSIONS = readdirSync(FIXTURES).filter((name) => name.startsWith('format-'));

it('every format version has its fixtures', () => {
  expect(VERSIONS).toEqual(Array.from({ length: FORMAT_VERSION }, (_, i) => `format-${i + 1}`));
});

describe.each(VERSIONS)('%s', (version) => {
  const fixture = (name) => readFileSync(join(FIXTURES, version, name), 'utf8');
  const stored = JSON.parse(fixture('result.json'));
  const numbersOf = ({ points, parameters, seed }) => ({ points, parameters, seed });

  it('a result is drawn and repeated', async () => {
    write('old.json', fixture('result.json'));
    await succeed('plot old.json --out old.svg');
    expect(read('old.svg')).toMatch(/^<svg/);
    expect(await json('rerun old.json')).toMatchObject({ agrees: true });
  });

  it('shards merge, and a half-done checkpoint resumes', async () => {
    for (const name of ['shard-0.json', 'shard-1.json', 'half.checkpoint']) write(name, fixture(name));
    expect(await json('merge shard-0.json shard-1.json')).toMatchObject(numbersOf(stored));
    const { stdout, stderr } = await simplicial(
      'sweep --rsc 60,8,2 --lambda 1,2 --lambda-delta 2.5 --t-max 200 --runs 4 --checkpoint half.checkpoint --format json',
    );
    expect(stderr).toMatch(/already done: 2/);
    expect(JSON.parse(stdout)).toMatchObject({ parameters: stored.parameters, seed: stored.seed });
    // The old runs are kept as they are. The others may be drawn differently, and agree in distribution.
    expect(read('half.checkpoint').startsWith(fixture('half.checkpoint'))).toBe(true);
    expect(await json('merge half.checkpoint')).toMatchObject(numbersOf(JSON.parse(stdout)));
    await succeed(['diff', write('old.json', fixture('result.json')), write('resumed.json', stdout)]);
  });
});

it('a checkpoint whose passes have 32 points at most resumes with those passes', async () => {
  write('narrow.checkpoint', readFileSync(join(ROOT, 'test/support/narrow.checkpoint')));
  const line = 'sweep --rsc 40,8,2 --lambda 2:4:34 --t-max 40 --runs 2 --checkpoint narrow.checkpoint --format json';
  const { stdout, stderr } = await simplicial(line);
  expect(stderr).toMatch(/already done: 1/);
  expect(read('narrow.checkpoint').trim().split(/\n+/)).toHaveLength(1 + 2 * 2);
  expect(JSON.parse(stdout).points.filter(({ rho }) => rho.mean > 0 && rho.sd !== null)).toHaveLength(34);
});

describe('rerun', () => {
  write('odd, name.txt', 'who with\n"a,b" -c d\nd e\n');

  it.each([
    [
      [
        'run',
        '--complex',
        'odd, name.txt',
        '--header',
        '--beta',
        '0.1,0.2',
        '--infected',
        '"a,b",-c',
        '--t-max',
        '20',
        '--dt',
        '10',
      ],
    ],
    ['sweep --rsc 60,30,12,3 --lambda-order 3=1,2 --lambda-order 1=0.5:1:3 --t-max 50 --engine discrete'.split(' ')],
    ['theory --lambda 1.5 --method quenched --rsc 50,6'.split(' ')],
    ['info --rsc 50,6,2'.split(' ')],
    ['exact --rsc 6,4,1 --lambda 1 --t-max 10'.split(' ')],
    ['compare --well-mixed 50 --lambda 2 --t-max 50 --runs 4'.split(' ')],
    ['threshold --well-mixed 30 --lambda-delta 2 --t-max 50 --runs 20'.split(' ')],
  ])('repeats %j', async (line) => {
    await succeed([...line, '--out', 'result.json']);
    expect(await succeed('rerun result.json')).toBe('result.json: identical.\n');
  });

  it('reports a difference, a changed input and a later format', async () => {
    write('links.txt', '1 2\n');
    const result = await json('run --complex links.txt --lambda 1 --t-max 10');
    write('altered.json', JSON.stringify({ ...result, events: -1 }));
    const { status, stdout } = await simplicial('rerun altered.json --format json');
    expect([status, JSON.parse(stdout).differences]).toEqual([
      1,
      [{ field: 'events', stored: -1, repeated: result.events }],
    ]);

    write('result.json', JSON.stringify(result));
    write('moved.txt', '1 2\n');
    write('links.txt', '1 3\n');
    await refuses('rerun result.json', /content of links.txt differs/);
    await succeed('rerun result.json --complex moved.txt');

    write('later.json', JSON.stringify({ ...result, formatVersion: 99 }));
    await refuses('rerun later.json', /format version 99.*upgrade/);
    write('broken.json', JSON.stringify({ ...result, series: 3 }));
    await refuses('plot broken.json', /not a whole result: series/);
    write('writes.json', JSON.stringify({ ...result, parameters: { ...result.parameters, out: 'elsewhere' } }));
    await refuses('rerun writes.json', /parameters hold "out", which is no parameter/);
  });
});

describe('from version 0.9', () => {
  const copy = (name) => write(name, readFileSync(join(FIXTURES, 'version-0.9', name)));
  const VACCINATED = 'S -> I by I @ 0.03; I -> R @ 0.05; S -> V @ 0.05';
  const runOf = (reactions, flags) => ['run', '--well-mixed', '20', '--reactions', reactions, ...flags.split(' ')];

  it('a result whose final size has the old meaning is drawn, and `rerun` says what has changed', async () => {
    copy('vaccinated.json');
    await succeed('plot vaccinated.json --out old.svg');
    expect((await simplicial('rerun vaccinated.json')).stderr).toMatch(/that is now everChanged/);
  });

  it('a checkpoint of such runs is kept aside, and its job starts again', async () => {
    const before = readFileSync(copy('vaccinated.checkpoint'), 'utf8');
    const line = runOf(VACCINATED, '--runs 4 --seed 1 --dt 50 --t-max 100');
    const { finalSize } = await json([...line, '--checkpoint', 'vaccinated.checkpoint']);
    expect(finalSize).toEqual((await json(line)).finalSize);
    const kept = readdirSync(cwd).find((name) => name.startsWith('vaccinated.checkpoint.'));
    expect(read(kept)).toBe(before);
  });

  it('a checkpoint keeps the length that was then the default', async () => {
    copy('side.checkpoint');
    const reactions = 'S -> I by I @ 0.01; I -> S @ 0.05; I -> R @ 0.001; R -> S @ 0.1';
    const { parameters } = await json(runOf(reactions, '--runs 3 --dt 20000 --checkpoint side.checkpoint'));
    expect(parameters.tMax).toBe(300 / 0.001);
  });

  it('a job whose input is in Windows-1252 goes on, and is repeated, once that is said', async () => {
    write('latin.txt', Buffer.from('José Ana\nAna Li\n', 'latin1'));
    copy('latin.checkpoint');
    const line = 'run --complex latin.txt --lambda 2 --t-max 20 --runs 3 --checkpoint latin.checkpoint';
    await succeed('merge latin.checkpoint --out latin.json');
    await refuses(line, /--encoding windows-1252/);
    expect((await simplicial(`${line} --encoding windows-1252`)).stderr).toMatch(/already done: 3/);
    await succeed('rerun latin.json --encoding windows-1252');
  });

  it('a shard merges, and gains outcomes', async () => {
    const { points } = await json(['merge', copy('shard.json')]);
    expect(points.map(({ outcomes }) => outcomes.reduce((sum, { runs }) => sum + runs, 0))).toEqual([4, 4]);
  });
});
