import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { simplicesOf } from '../../src/complex/complex.js';
import { Redrawn } from '../../src/complex/temporal/redraw.js';
import { Cursor, drawTimeline, snapshotOf } from '../../src/complex/temporal/timeline.js';
import {
  audit,
  compare,
  complexFromGroups,
  exact,
  influence,
  info,
  merge,
  orThrow,
  rerun,
  run,
  sweep,
  theory,
  threshold,
} from '../../src/index.js';
import { readTemporal } from '../../src/io/read-temporal.js';
import { Stream } from '../../src/numerics/random/stream.js';
import { workplace } from '../support/command.js';
import { expectMeanOf, expectShare } from '../support/statistics.js';
import { times } from '../support/systems.js';

const ENGINES = ['gillespie', 'next-reaction', 'discrete'];
const quiet = { onWarning() {} };
const { write, read, succeed, simplicial, json, refuses } = workplace();

const CONTACTS = '1000 2 1\n1020 1 3\n1040 2 3\n1060 3 4\n1100 2 0\n1260 1 0\n1300 3 4\n1320 4 0\n1340 3 0\n';
const six = { contacts: write('six.txt', CONTACTS), temporal: true, contactWindow: 60, ...quiet };
const sis = { ...six, beta: [0.31, 0.86], mu: 0.07, infected: [1, 2], tMax: 14 };
// From an independent solver of the full chain.
const EXACT = { continuous: [0.6420197528, 0.3222133047], discrete: [0.7049732959, 0.2858720733] };

/** The groups of each window, by their labels. */
function windowsOf(complex) {
  const cursor = new Cursor(complex.timeline);
  return times(complex.timeline.times.at(-1), (window) => {
    cursor.seek(window);
    return Array.from(simplicesOf(snapshotOf(complex, cursor)), (row) =>
      Array.from(row, (node) => complex.labels[node]).join(''),
    ).join(' ');
  });
}

const readIn = async (name, text, options) =>
  orThrow(await readTemporal(write(name, text), { contactWindow: 10, ...options })()).complex;

describe('reading', () => {
  it.each(['contacts', 'complex'])('warns of points that may mark thousands, in %s', async (input) => {
    write('points.csv', 'time;source;target\n900;1;2\n1.300;2;3\n');
    expect((await json(`info --${input} points.csv --temporal`)).warnings.join()).toMatch(
      /1\.300 is read with a decimal point/,
    );
  });

  it('gives each window the cliques of its contacts, with their durations', async () => {
    const node = fc.integer({ min: 0, max: 4 });
    const rows = fc.array(
      fc.tuple(fc.nat(60), node, node, fc.nat(35)).filter(([, a, b]) => a !== b),
      { minLength: 1, maxLength: 25 },
    );
    await fc.assert(
      fc.asyncProperty(rows, async (some) => {
        const all = [[0, 0, 1, 0], [100, 3, 4, 0], ...some];
        const complex = await readIn('rows.csv', `t,i,j,duration\n${all.join('\n')}\n`, { contacts: '', order: 3 });
        const meets = (a, b, k) =>
          all.some(
            ([t, i, j, d]) =>
              [i, j].sort().join() === `${a},${b}` && t < 10 * (k + 1) && (t + d > 10 * k || t >= 10 * k),
          );
        const sets = times(32, (bits) => [0, 1, 2, 3, 4].filter((i) => (bits >> i) & 1)).filter(
          ({ length }) => length > 1 && length < 5,
        );
        const cliquesIn = (k) =>
          sets.filter((set) => set.every((a) => set.every((b) => b <= a || meets(a, b, k)))).map((set) => set.join(''));
        expect(windowsOf(complex)).toEqual(
          times(11, (k) =>
            cliquesIn(k)
              .sort((a, b) => a - b || 0)
              .sort((a, b) => a.length - b.length)
              .join(' '),
          ),
        );
      }),
      { numRuns: 40 },
    );
  });

  const hif = (edges, incidences) => JSON.stringify({ edges, incidences });
  const members = (edge, nodes, attrs) => [...nodes].map((node) => ({ edge, node, attrs }));
  it.each([
    ['a.csv', 'onset,terminus,tail,head\n5,25,a,b\n35,35,b,c\n', { contacts: '' }],
    [
      'b.csv',
      'i,j,start,end\na,b,2020-01-01T00:00:05,2020-01-01T00:00:25\nb,c,2020-01-01T00:00:35,2020-01-01T00:00:36\n',
      { contacts: '' },
    ],
    ['c.txt', '5 a b 20\n35 b c 1\n', { contacts: '', columns: ['time', 'node', 'node', 'duration'] }],
    ['d.txt', '5 25 a b\n35 36 b c\n', { contacts: '', columns: ['time', 'end', 'node', 'node'] }],
    ['e.csv', 'source,target,time\na,b,5\na,b,15\nb,c,35\n', {}],
    ['f.csv', 'time,duration,node1,node2,node3\n5,20,a,b,\n35,0,b,c,\n', {}],
    ['g.txt', '5 a b\n15 b a\n35 b c\n', { columns: ['time', 'nodes'] }],
    ['h.csv', 'node,group,time\na,x,5\nb,x,5\na,x,15\nb,x,15\nb,x,35\nc,x,35\n', {}],
    [
      'i.json',
      hif(
        [
          { edge: 0, attrs: { time: 5, duration: 20 } },
          { edge: 1, attrs: { timestamp: 35 } },
        ],
        [...members(0, 'ab'), ...members(1, 'bc')],
      ),
      {},
    ],
    ['j.json', hif([], [...members(0, 'ab', { times: [5, 15] }), ...members(1, 'bc', { time: 35 })]), {}],
    [
      'k.json',
      JSON.stringify({
        'edge-dict': { 0: ['a', 'b'], 1: ['b', 'c'] },
        'edge-data': { 0: { start: 5, end: 25 }, 1: { timestamp: 35 } },
      }),
      {},
    ],
  ])('reads the times of %s', async (name, text, options) => {
    expect(windowsOf(await readIn(name, text, options))).toEqual(['ab', 'ab', '', 'bc']);
  });

  it("reads Benson's three files, with faces or without", async () => {
    write('x-nverts.txt', '3\n1\n2\n');
    write('x-simplices.txt', '1\n2\n3\n9\n1\n2\n');
    expect(windowsOf(await readIn('x-times.txt', '20\n0\n10\n', {}))).toEqual(['', '12', '12 13 23 123']);
    expect(windowsOf(await readIn('x-times.txt', '20\n0\n10\n', { hypergraph: true }))).toEqual(['', '12', '123']);
    await expect(readIn('x-times.txt', '20\n0\n', {})).rejects.toThrow(/more groups than the times file/);
  });

  it('refuses a file without times, of one window, or of too many, and says why', async () => {
    await refuses(`info --temporal --complex ${write('plain.txt', 'a b\nb c\n')}`, /needs the time of each group/);
    await refuses('info --temporal --contacts six.txt --contact-window 1000', /all rows fall in one window/);
    await refuses('info --temporal --contacts six.txt --contact-window 1e-6', /the limit is .*unit of the times/);
    await refuses(
      `info --temporal --contacts ${write('back.csv', 'start,end,i,j\n900,20,a,b\n')}`,
      /line 2: it ends at 20, before it begins/,
    );
    await refuses('info --temporal --contacts six.txt --keep 1', /--keep is for a static complex/);
    await refuses(
      'run --temporal --contacts six.txt --contact-window 60 --lambda 1 --start-time 1000',
      /below the period of 6/,
    );
    expect(
      (await simplicial(`info --temporal --contacts ${write('four.txt', '0 a b 20\n400 b c 40\n')}`)).stderr,
    ).toMatch(/column 4 may say how long a row lasts/);
  });

  it('gives the activity, the mean degrees over time, and the empty stretches', async () => {
    const { activity, structure } = await info(six);
    expect(activity.map(({ groups }) => groups.join())).toEqual(['3,1', '2,0', '0,0', '0,0', '1,0', '3,1']);
    expect(structure.meanDegrees[0]).toBeCloseTo((2 * 9) / 5 / 6, 12);
    expect(structure.timeline).toEqual({ windowLength: 60, period: 6, emptyWindows: 2, emptyStretches: [[2, 4]] });
    await succeed('run --temporal --contacts six.txt --contact-window 60 --beta 0.3 --t-max 12 --plot run.svg');
    expect(read('run.svg')).toContain('nobody meets');
    expect(read('run.svg')).not.toContain('the first 2 periods');
    const { series } = await json('run --temporal --contacts six.txt --contact-window 60 --beta 0.3 --plot long.svg');
    expect(series.filter(({ t }) => t < 12)).toHaveLength(500);
    expect(read('long.svg')).toContain('the first 2 periods');
  });
});

describe.each(ENGINES)('on %s', (engine) => {
  const [mean, sd] = EXACT[engine === 'discrete' ? engine : 'continuous'];

  it('exact and run give the reference value', async () => {
    const { rho } = await exact({ ...sis, engine });
    expect([rho.mean, rho.sd]).toEqual([expect.closeTo(mean, 8), expect.closeTo(sd, 8)]);
    expectMeanOf(
      (await run({ ...sis, engine, window: 0, runs: 8000, seed: 1, times: [] })).rho.mean,
      8000,
      mean,
      sd ** 2,
    );
  });

  it('a random start is the mean over all windows', async () => {
    const short = { ...sis, engine, tMax: 2 };
    const means = await Promise.all(times(6, async (startTime) => (await exact({ ...short, startTime })).rho.mean));
    expect(means[2]).toBeCloseTo(0.4 * (engine === 'discrete' ? 0.93 ** 2 : Math.exp(-0.14)), 10);
    const found = await run({ ...short, startTime: 'random', window: 0, runs: 6000, seed: 1, times: [] });
    expectMeanOf(found.rho.mean, 6000, means.reduce((a, b) => a + b) / 6, 0.06);
  });

  it('a run from a random start does not depend on the starts before it', async () => {
    const options = { ...sis, engine, startTime: 'random', window: 0, runs: 60, seed: 1, times: [], perRun: true };
    const shards = await Promise.all(times(7, (index) => run({ ...options, shard: { index, count: 7 } })));
    expect((await merge(shards, quiet)).perRun).toEqual((await run(options)).perRun);
  });

  it('nobody is infected in an empty window, while recovery goes on, and the log passes its audit', async () => {
    const events = [];
    const onEvent = (time, node, order, number, state) =>
      events.push({ run: number, time, node, event: state ? 'I' : 'S' });
    const long = { ...sis, engine, tMax: 30, startTime: 1 };
    // The wrong rate below shifts a count by 0.19 for each run. With so many, that passes its tolerance by five standard deviations.
    await run({ ...long, runs: 15_000, seed: 1, onEvent });
    const isAtNight = ({ time }) => [2, 3].includes(Math.floor(time + (engine === 'discrete' ? 0 : 1)) % 6);
    expect(new Set(events.filter(isAtNight).map(({ event }) => event))).toEqual(new Set(['S']));
    const judged = (more) => audit({ ...long, log: events, falseAlarmRate: 1e-6, ...more });
    expect((await judged({})).checks.filter(({ passed }) => !passed)).toEqual([]);
    expect((await judged({ beta: [0.39, 0.86] })).passed).toBe(false);
    const { rates } = await judged({ beta: undefined, mu: undefined, falseAlarmRate: undefined });
    const stated = [long.mu, ...long.beta];
    expect(rates.map(({ low, high }, i) => low < stated[i] && stated[i] < high)).toEqual([true, true, true]);
    expect((await judged({ startTime: 0 })).impossible.reason).toMatch(/in this window/);
  });

  it('a run that freezes ends, and a long empty stretch costs nothing', async () => {
    const sparse = {
      ...six,
      contacts: write('long.txt', '0 1 2\n99999998 2 3\n'),
      contactWindow: 1,
      engine,
      seed: 1,
      infected: [1],
    };
    const { finalSize } = await run({ ...sparse, reactions: 'S -> I by I @ 0.5', runs: 200 });
    expect(finalSize.mean).toBe(1);
    expect((await run({ ...sparse, beta: [0.5], mu: 1e-8, runs: 200, window: 0, tMax: 1e9 })).events).toBeGreaterThan(
      200,
    );
  });
});

describe('the other commands', () => {
  it('exact follows SIR to its end, and influence agrees with it', async () => {
    const sir = { ...six, beta: [0.5, 1], mu: 0.3, model: 'sir' };
    for (const { node, finalSize } of (await influence({ ...sir, runs: 5000, seed: 1 })).nodes) {
      const { mean, sd } = (await exact({ ...sir, infected: [node] })).finalSize;
      expectMeanOf(finalSize.mean, 5000, mean, sd ** 2);
    }
  });

  it('compare keeps the times of the windows while it shortens the step', async () => {
    const [{ steps, continuous }] = (await compare({ ...sis, window: 0, halvings: 3, runs: 3000, seed: 1 })).points;
    const [mean, sd] = EXACT.continuous;
    expectMeanOf(continuous.mean, 3000, mean, sd ** 2);
    // The first step is off by 0.063, and one an eighth as long by about an eighth of that.
    expectMeanOf(steps.at(-1).rho.mean, 3000, mean + 0.063 / 8, sd ** 2);
  });

  it('a sweep has the three orders of time, in whole periods, the same from shards and threads, and passes check', async () => {
    const options = { ...six, lambda: [2, 4], mu: 0.1, timeOrder: 'real,shuffled,static', runs: 12, seed: 1 };
    const whole = await sweep(options);
    expect(whole.points.map(({ timeOrder }) => timeOrder)).toEqual([
      'real',
      'real',
      'shuffled',
      'shuffled',
      'static',
      'static',
    ]);
    expect([whole.parameters.tMax % 6, whole.parameters.window]).toEqual([0, 54]);
    const shards = await Promise.all([0, 1].map((index) => sweep({ ...options, shard: { index, count: 2 } })));
    expect(await merge(JSON.parse(JSON.stringify(shards)), quiet)).toEqual(whole);
    expect((await rerun(whole, quiet)).identical).toBe(true);
    await succeed(`check ${write('orders.json', JSON.stringify(whole))} --seed 2`);
    const line =
      'run --temporal --contacts six.txt --contact-window 60 --lambda 30 --mu 0.01 --t-max 60000 --runs 200 --start-time random --seed 1';
    expect(await json(`${line} --workers 2 --checkpoint job`)).toEqual(await json(`${line} --workers 1`));
  });

  it('threshold and quasi-stationary runs work, and the refined theories refuse', async () => {
    expect((await threshold({ ...six, mu: 0.1, tMax: 60, runs: 20, seed: 1 })).thresholds[0].estimate).toBeGreaterThan(
      1,
    );
    const late = { ...sis, beta: [0.1, 0.2], mu: 0.2, tMax: 60 };
    const [{ rho, extinctFraction }, found] = [
      await exact(late),
      await run({ ...late, quasiStationary: true, copies: 30, window: 0, runs: 200, seed: 1, times: [] }),
    ];
    expectMeanOf(found.rho.mean, 200, rho.mean / (1 - extinctFraction), found.rho.sd ** 2);
    await expect(run({ ...sis, method: 'pair' })).rejects.toThrow(/cannot take `temporal`/);
    await expect(exact({ ...sis, timeOrder: 'shuffled' })).rejects.toThrow(/one order/);
  });

  it('warns where mean field, which ignores time, is far from the runs', async () => {
    const timeless = expect.stringMatching(/mean field knows only the mean degrees/);
    const options = { ...six, mu: 0.1, tMax: 600, runs: 20, seed: 1 };
    const warningsAt = async (more) => (await run({ ...options, ...more })).warnings;
    expect(await warningsAt({ lambda: 2 })).toContainEqual(timeless);
    expect(await warningsAt({ lambda: 0.1 })).not.toContainEqual(timeless);
    expect(await warningsAt({ lambda: 2, timeOrder: 'static' })).not.toContainEqual(timeless);
    expect((await threshold({ ...options, tMax: 60 })).warnings).toContainEqual(timeless);
  });

  it('shuffles the windows uniformly', async () => {
    const complex = orThrow(
      complexFromGroups([[1, 2], [1, 2], [2, 3], [2, 3], [1]], { windows: [0, 1, 1, 2, 3], order: 1 }),
    );
    const orders = times(6000, (seed) =>
      windowsOf({ ...complex, timeline: drawTimeline({ ...complex.timeline, isShuffled: true }, new Stream(seed)) }),
    );
    expect(new Set(orders.map((order) => order.toSorted().join())).size).toBe(1);
    for (const order of new Set(orders.map(String)))
      expectShare(
        orders.map((each) => String(each) === order),
        1 / 24,
      );
  });
});

describe('the onset', () => {
  const onsetOf = async (options) =>
    (await theory({ method: 'quenched', mu: 0.2, ...quiet, ...options })).thresholds.onset;

  it.each(['gillespie', 'discrete'])('is that of the static complex for one repeated window, on %s', async (engine) => {
    const groups = [
      [0, 1],
      [1, 2],
      [2, 3],
      [1, 3],
    ];
    const repeated = orThrow(complexFromGroups([...groups, ...groups], { windows: times(8, (i) => i >> 2), order: 1 }));
    expect(await onsetOf({ structure: repeated, engine })).toBeCloseTo(
      await onsetOf({ structure: orThrow(complexFromGroups(groups)), lambda: 1, engine }),
      5,
    );
  });

  it('has its closed form for two links that take turns', async () => {
    const structure = orThrow(
      complexFromGroups(
        [
          [0, 1],
          [1, 2],
        ],
        { windows: [0, 1], order: 1 },
      ),
    );
    const beta = await onsetOf({ structure, betaAll: 1 });
    // The product of the two propagators has the eigenvalue 1, and two more whose product is 1 and whose sum follows from its trace.
    const trace = 2 * Math.cosh(beta) + Math.cosh(beta) ** 2;
    expect(Math.acosh((trace - 1) / 2)).toBeCloseTo(2 * 0.2, 5);
    const stored = await theory({ ...six, method: 'quenched' });
    expect((await rerun(JSON.parse(JSON.stringify(stored)), quiet)).identical).toBe(true);
  });
});

describe('a complex that is redrawn', () => {
  it('replaces a facet with its chance, and its faces with it', () => {
    const complex = { ...orThrow(complexFromGroups([[0, 1, 2], ...times(997, (i) => [i + 3])])), redraw: 0.2 };
    const [redrawn, stream] = [new Redrawn(complex), new Stream(1)];
    const kept = times(5000, () => {
      redrawn.restart();
      for (const [group, time] of [
        [0, 0.5],
        [1, 1.5],
        [0, 3.2],
        [1, 3.3],
        [2, 3.4],
        [3, 3.9],
      ])
        redrawn.look(group, time, stream);
      const [a, b, c] = redrawn.members.slice(6);
      expect([...redrawn.members, new Set([a, b, c]).size]).toEqual([a, b, a, c, b, c, a, b, c, 3]);
      return `${a}${b}${c}` === '012';
    });
    expectShare(kept, 0.8 ** 3);
  });

  // A plain simulator in steps, which draws the whole complex at each.
  it('gives what a plain simulator does', async () => {
    const [nodes, beta, mu, redraw, tMax] = [6, [0.3, 0.8], 0.3, 0.4, 6];
    const stream = new Stream(2);
    const drawn = () => [...stream.shuffled(nodes)].slice(0, 3);
    const plain = times(20000, () => {
      let [triangles, infected] = [
        [
          [0, 1, 2],
          [3, 4, 5],
        ],
        times(nodes, (node) => node < 2),
      ];
      for (let step = 0; step < tMax; step++) {
        const next = infected.map((is) => is && stream.uniform() > mu);
        for (const members of triangles)
          for (const node of members.filter((member) => !infected[member])) {
            const others = members.filter((member) => infected[member]).length;
            next[node] ||= stream.uniform() > (1 - beta[0]) ** others * (others === 2 ? 1 - beta[1] : 1);
          }
        [infected, triangles] = [next, triangles.map((members) => (stream.uniform() < redraw ? drawn() : members))];
      }
      return infected.filter(Boolean).length / nodes;
    });
    const structure = {
      ...orThrow(
        complexFromGroups([
          [0, 1, 2],
          [3, 4, 5],
        ]),
      ),
      redraw,
    };
    const { rho } = await run({
      structure,
      beta,
      mu,
      tMax,
      infected: [0, 1],
      window: 0,
      engine: 'discrete',
      runs: 20000,
      seed: 1,
      ...quiet,
    });
    expectMeanOf(rho.mean, 20000, plain.reduce((a, b) => a + b) / 20000, 2 * rho.sd ** 2);
  });

  it('is static at first in continuous time, ends when it freezes, and is refused by name where it cannot be', async () => {
    const structure = orThrow(
      complexFromGroups([
        [0, 1, 2],
        [2, 3],
      ]),
    );
    const options = { beta: [0.5, 2], mu: 0.4, infected: [0, 1], tMax: 1, ...quiet };
    const { rho } = await exact({ ...options, structure });
    expectMeanOf(
      (await run({ ...options, structure: { ...structure, redraw: 1 }, window: 0, runs: 8000, seed: 1 })).rho.mean,
      8000,
      rho.mean,
      rho.sd ** 2,
    );
    expect(
      (await run({ rsc: [40, 1], redraw: 0.5, reactions: 'S -> I by I @ 1', seed: 1, ...quiet })).finalSize.mean,
    ).toBe(1);
    for (const more of ['--scale-free 50,4,1', '--method pair'])
      await refuses(`run --lambda 1 --redraw 0.1 ${more}`, /--redraw/);
  });
});
