import { describe, expect, it } from 'vitest';
import { check, diff, merge, rerun, run, sweep, theory, threshold } from '../../src/index.js';
import { workplace } from '../support/command.js';

const { write, read, succeed, simplicial, json, refuses } = workplace();
const quiet = { onWarning() {} };

describe('all the errors of an input are reported together', () => {
  it.each(['run', 'sweep', 'compare'])('in %s', async (command) => {
    const { status, stderr } = await simplicial(
      `${command} --complex missing.txt --exponent 3 --lambda -1 --rho0 2 --runs 0 --t-max -5`,
    );
    expect(status).toBe(2);
    for (const fault of [
      /missing.txt/,
      /--exponent works only/,
      /--lambda must/,
      /--rho0 must/,
      /--runs must/,
      /--t-max must/,
    ])
      expect(stderr).toMatch(fault);
  });

  it.each(['theory', 'exact', 'threshold', 'influence'])('in %s', async (command) => {
    const { stderr } = await simplicial(`${command} --rsc 10,1,6 --lambda-delta -1 --waning 1 --t-max -5`);
    for (const fault of [/--rsc asks/, /--lambda-delta must/, /--waning is/, /--t-max must/])
      expect(stderr).toMatch(fault);
  });

  it('of each line of reactions, and of the start', async () => {
    const failure = await run({ wellMixed: 9, reactions: 'S -> I by I @ -1; I -> S @ mu', initial: { E: 0.1 } }).catch(
      (error) => error,
    );
    expect(failure.errors.map(({ message }) => message)).toEqual(
      [/a rate is -1/, /mu has no value/, /the state "E"/].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  it('but an option of the wrong kind is not also missed', () =>
    expect(run({ lambda: 'x' })).rejects.toThrow(/^`lambda` must be one number, not "x"$/));
});

describe('over', () => {
  const files = () => [write('a.txt', '1 2 3\n3 4\n4 5\n'), write('b.txt', 'a b c\nb c d\nd e\ne f\nf a\n')];
  const common = { lambda: 2, lambdaDelta: 1, tMax: 40, runs: 5, seed: 1, ...quiet };

  it.each([
    ['engine', ['gillespie', 'discrete']],
    ['start', ['random', 'hubs']],
    ['rule', ['all', 'power:2']],
    ['model', ['sis', 'sir']],
    ['hypergraph', [false, true]],
    ['tMax', [10, 30]],
    ['seed', [4, 5]],
  ])('%s gives at its first value just what the option does, and other numbers at the next', async (name, values) => {
    const system = { ...common, rsc: [40, 6, 2], window: 5, independent: true };
    for (const order of [values, values.toReversed()]) {
      const { points } = await sweep({ ...system, [name]: undefined, over: { [name]: order } });
      const [alone] = (await sweep({ ...system, [name]: order[0] })).points;
      expect(points[0]).toEqual({
        ...alone,
        over: { [name]: typeof order[0] === 'boolean' ? Number(order[0]) : order[0] },
      });
      expect(points[1].rho).not.toEqual(alone.rho);
    }
  });

  it('takes files, whose nodes keep their own labels, in shards too', async () => {
    const options = { ...common, nodeShares: true, over: { complex: files(), engine: ['gillespie', 'discrete'] } };
    const result = await sweep(options);
    expect(result.points.map(({ nodeShares }) => nodeShares.map(({ node }) => node).join(''))).toEqual([
      '12345',
      'abcdef',
      '12345',
      'abcdef',
    ]);
    const shards = await Promise.all([0, 1].map((index) => sweep({ ...options, shard: { index, count: 2 } })));
    expect(await merge(shards)).toEqual(result);
    expect((await rerun(result, quiet)).identical).toBe(true);
    expect((await check({ table: result, seed: 2, ...quiet })).passed).toBe(true);
    write('b.txt', 'a b c\n');
    expect((await rerun(result, quiet)).differences.map(({ field }) => field)).toContain('inputs[1].sha256');
  });

  it('reads the classes for each file', async () => {
    const classes = write('classes.csv', 'class,node\nx,1\ny,2\nx,3\ny,4\nx,5\nx,a\nx,b\nx,c\nx,d\ny,e\ny,f\n');
    const { points } = await sweep({
      ...common,
      classes,
      by: 'class',
      largestComponent: true,
      over: { complex: files() },
    });
    expect(points.map(({ kinds }) => kinds.map(({ nodes }) => nodes))).toEqual([
      [3, 2],
      [4, 2],
    ]);
  });

  it('does not resume a checkpoint once any of its files has changed', async () => {
    files();
    const line = 'sweep --lambda 2 --t-max 9 --over complex=a.txt,b.txt --checkpoint job.checkpoint';
    await succeed(line);
    write('b.txt', 'a b c\n');
    await refuses(line, /other content/);
  });

  it('takes files of reactions, and gives each quantity its own table', async () => {
    write('sis.txt', 'S -> I by I @ b\nI -> S @ 0.1\n');
    write('seir.txt', 'S -> E by I @ b\nE -> I @ 1\nI -> R @ 0.1\n');
    const line = 'sweep --well-mixed 30 --over reactions=sis.txt,seir.txt --over b=0.01,0.02 --runs 4 --seed 1';
    const { points } = await json(line);
    expect(points.map(({ stateShares }) => Object.keys(stateShares).join(''))).toEqual(['SI', 'SI', 'SEIR', 'SEIR']);
    expect(await succeed(line)).toMatch(/several models.*sis.txt.*final size.*seir.txt/s);
    expect(await succeed(`${line} --format csv`)).toMatch(/finalSize/);
  });

  it('in threshold gives each setting the thresholds that it has alone', async () => {
    const options = { wellMixed: 100, mu: 1, tMax: 10, runs: 8, seed: 1, ...quiet };
    const result = await threshold({
      ...options,
      over: { lambdaDelta: [0, 2.5], engine: ['gillespie', 'next-reaction'] },
    });
    for (const { over, thresholds } of result.settings)
      expect(thresholds).toEqual((await threshold({ ...options, ...over })).thresholds);
    expect(result.thresholds.map(({ over }) => over.lambdaDelta)).toEqual([0, 0, 2.5, 2.5, 0, 0, 2.5, 2.5]);
    expect((await rerun(result, quiet)).identical).toBe(true);
    const { checks } = await diff(result, result, quiet);
    expect(new Set(checks.map(({ id }) => id)).size).toBe(8);
  });

  it('in threshold has a row and a point for each', async () => {
    files();
    const table = await succeed(
      'threshold --over complex=a.txt,b.txt --mu 1 --t-max 3 --runs 8 --seed 1 --format csv --plot over.svg',
    );
    expect(table.split('\n').map((row) => row.split(',', 2).join())).toEqual([
      'complex,threshold',
      'a.txt,onset',
      'a.txt,lower-edge',
      'b.txt,onset',
      'b.txt,lower-edge',
      '',
    ]);
    expect(read('over.svg')).toMatch(/b\.txt/);
  });

  it('in theory gives the onset in time at each setting', async () => {
    const options = {
      contacts: write('day.txt', '0 1 2\n300 2 3\n900 1 3\n'),
      temporal: true,
      method: 'quenched',
      ...quiet,
    };
    const { onsets } = await theory({ ...options, over: { mu: [0.1, 0.5] } });
    for (const { over, onset } of onsets) expect(onset).toBe((await theory({ ...options, ...over })).thresholds.onset);
    expect(onsets[0].onset).not.toBe(onsets[1].onset);
  });

  it('in theory needs one method for all settings', () =>
    refuses('theory --lambda 2 --over engine=gillespie,discrete', /no one theory takes all/));

  it.each([
    ['runs=5,10', /holds for the whole result/],
    ['engine=gillespie,fast', /each value must be/],
    ['rsc=100,10,3', /semicolons/],
    ['workers=1,2', /has no parameter "workers"/],
    ['keep=0.1,0.2', /--keep works only with --contacts/],
  ])('refuses %s', (entry, message) => refuses(`sweep --lambda 1 --over ${entry}`, message));
});
