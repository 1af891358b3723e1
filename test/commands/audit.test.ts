import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { reachOf } from '../../src/commands/audit/replay/bounds.js';
import { estimatesOf } from '../../src/commands/audit/replay/estimate.js';
import { Likelihood } from '../../src/commands/audit/replay/likelihood.js';
import { OnGroups } from '../../src/commands/audit/replay/on-groups.js';
import { subjectOf } from '../../src/commands/audit/replay/subject.js';
import { audit, plot, realise, run } from '../../src/index.js';
import { compile } from '../../src/model/reactions.js';
import { factorOf } from '../../src/model/rule.js';
import { workplace } from '../support/command.js';
import { loggingSimulator } from '../support/logging-simulator.js';
import { contagion, spontaneous } from '../support/reactions.js';
import { expectShare } from '../support/statistics.js';
import { complexOf, paperEnsemble, rowsIn, times } from '../support/systems.js';

const { write, read, path, json, succeed, simplicial, refuses } = workplace();

const structure = realise(paperEnsemble(200), 1);
const RATES = { beta: [0.015, 0.08], mu: 0.2 };
const infected = times(80, (i) => 2 * i);
const quiet = { onWarning: () => {} };
const failed = ({ checks }) => checks.filter(({ passed }) => !passed).map(({ id }) => id);

/** Runs of a simulator that shares nothing with the audit or the engines. */
const runsOf = (clock, fault, { tMax = 400, runs = 1, ...rates } = {}) =>
  loggingSimulator(clock, fault).simulate({
    ...{ nodes: 200, simplices: rowsIn(structure), ...RATES, ...rates, infected },
    ...{ times: [tMax], runs, seed: 1, events: true },
  }).events;

describe.each([
  ['continuous', 'gillespie'],
  ['discrete', 'discrete'],
])('an audit in %s time', (clock, engine) => {
  const audited = (log, more) => audit({ log, structure, infected, ...RATES, engine, tMax: 400, ...quiet, ...more });
  const right = runsOf(clock);

  it('passes a right log, and its intervals hold the rates', async () => {
    const { passed, rates, skipped, log, warnings } = await audited(right);
    expect({ passed, skipped, warnings, events: log.events }).toEqual({
      passed: true,
      skipped: [],
      warnings: [],
      events: right[0].length,
    });
    expect(
      rates.map(({ order, stated, low, high }) => [order, low < stated && stated < high && high < 1.4 * low]),
    ).toEqual(times(3, (order) => [order, true]));
  });

  it('only estimates when no rates are stated', async () => {
    const [stated, free] = [await audited(right), await audited(right, { beta: undefined, mu: undefined })];
    expect(free.checks.map(({ id }) => id)).toEqual(['possible']);
    expect(free.rates).toEqual(stated.rates.map((rate) => ({ ...rate, stated: null })));
  });

  it('passes many short runs, whose last waits are cut off', async () => {
    expect(failed(await audited(runsOf(clock, undefined, { tMax: 1, runs: 600 }), { tMax: 1 }))).toEqual([]);
  });

  it('is not misled by the runs that left no row', async () => {
    const system = { nodes: 2, simplices: [[0, 1]], beta: [0.1], mu: 0.1, infected: [0] };
    const { events } = loggingSimulator(clock).simulate({ ...system, times: [3], runs: 5000, seed: 1, events: true });
    const log = events.flatMap((rows, run) => rows.map(([time, node, event]) => ({ run, time, node, event })));
    const options = { log, structure: complexOf([[0, 1]]), beta: [0.1], mu: 0.1, infected: [0], engine, ...quiet };
    expect(failed(await audit({ ...options, tMax: 3 }))).toEqual([]);
    expect(failed(await audit(options))).toEqual([]);
  });

  it('says which rate is wrong', async () => {
    const report = await audited(runsOf(clock, undefined, { beta: [0.015, 0.064] }));
    expect(failed(report)).toContain('rate/triangles');
    expect(report.rates.map(({ stated, low, high }) => low < stated && stated < high)).toEqual([true, true, false]);
  });

  it('fails a log that stops early', async () => {
    expect(failed(await audited([right[0].filter(([time]) => time < 398)]))).toContain('end');
  });

  it.each([
    ['it never reinfects', 'infection/repeat'],
    ['node 7 never recovers', 'recovery/node'],
    ...(clock === 'discrete'
      ? [
          ['it updates in place', 'same-step'],
          ['it recovers first', 'same-step'],
        ]
      : [['mean waits', 'waits/shape']]),
  ])('catches that %s, in %s', async (fault, id) => {
    expect(failed(await audited(runsOf(clock, fault, { runs: 2 })))).toContain(id);
  });

  it('finds the same of SIS that is written as reactions', async () => {
    const reactions = `S -> I by I @ ${RATES.beta}; I -> S @ ${RATES.mu}`;
    const log = runsOf(clock, clock === 'discrete' ? 'it updates in place' : 'mean waits');
    const reports = [await audited(log), await audited(log, { reactions, beta: undefined, mu: undefined })];
    const [preset, declared] = reports.map(({ checks }) =>
      checks.map(({ observed, tolerance }) => [observed, tolerance]),
    );
    expect(declared).toEqual(preset);
    expect(failed(reports[1])).toContain(clock === 'discrete' ? 'same-step' : 'waits/shape');
  });

  it.each([
    ['an ensemble', '--rsc 100,8,3 --runs 5'],
    ['a well-mixed system of order 3', '--well-mixed 101 --lambda-order 3=1 --runs 3'],
    ['restarts', '--rsc 12,4,2 --fixed-complex --runs 2 --quasi-stationary'],
  ])('passes our own log of %s', async (_, flags) => {
    const system = `--lambda 1.2 --lambda-delta 2 --mu 0.2 --t-max 600 --seed 3 --engine ${engine}`;
    await succeed(`run ${system} ${flags} --events own.csv.gz --events-start --events-infectors`);
    const report = await json(`audit own.csv.gz ${system} ${flags.replace(/ --runs.*/, '')}`);
    expect(report).toMatchObject({ passed: true, log: { runs: Number(/--runs (\d)/.exec(flags)[1]) } });
    expect(report.log.events).toBeGreaterThan(1000);
  });
});

describe('rounded times', () => {
  const rounded = (fault, round) => [runsOf('continuous', fault)[0].map(([time, ...rest]) => [round(time), ...rest])];
  const audited = (log, more) => audit({ log, structure, infected, ...RATES, tMax: 400, ...quiet, ...more });

  it.each([
    ['three decimals', (t) => Number(t.toFixed(3))],
    ['one decimal', (t) => Number(t.toFixed(1))],
    ['four digits', (t) => Number(t.toPrecision(4))],
    ['single precision', Math.fround],
    ['quarters, downward', (t) => Math.floor(4 * t) / 4],
    ['whole numbers, upward', Math.ceil],
  ])('to %s pass a right log, and still show a wrong rate', async (_, round) => {
    expect(failed(await audited(rounded(undefined, round)))).toEqual([]);
    expect(failed(await audited(rounded(undefined, round), { mu: 0.24 }))).not.toEqual([]);
  });

  it('still show mean waits, until they are coarser than a wait', async () => {
    expect(failed(await audited(rounded('mean waits', (t) => Number(t.toFixed(4)))))).toContain('waits/shape');
    const { skipped } = await audited(rounded(undefined, (t) => Number(t.toFixed(1))));
    expect(skipped).toEqual([{ id: 'waits/shape', reason: expect.stringMatching(/too coarse/) }]);
  });
});

describe('an impossible event', () => {
  write('kite.txt', 'a b c\nc d\n');
  const first = async (rows, flags = '--beta 0.5,0.5') => {
    write('log.csv', `time,node,event\n${rows.join('\n')}\n`);
    const { status, stdout } = await simplicial(`audit log.csv --complex kite.txt --infected a ${flags} --format json`);
    expect(status).toBe(1);
    return JSON.parse(stdout).impossible;
  };

  it('comes with its neighbourhood', async () => {
    expect(
      await first(['1,b,infection', '2,a,recovery', '3,b,recovery', '4,c,infection', '5,a,recovery']),
    ).toMatchObject({
      line: 5,
      reason: 'nobody is infected',
    });
    expect(await first(['1,c,infection'], '--beta 0,0.5')).toEqual({
      ...{ line: 2, run: '', time: 1, node: 'c', event: 'infection', infectedCount: 1, degree: 4 },
      reason: 'only links expose it, and their rate is 0',
      neighbourhood: [
        { infected: ['a'], susceptible: [] },
        { infected: ['a'], susceptible: ['b'] },
        { infected: [], susceptible: ['b'] },
        { infected: [], susceptible: ['d'] },
      ],
    });
    expect((await simplicial('audit log.csv --complex kite.txt --infected a --beta 0,1')).stdout).toMatch(
      /First impossible event, at line 2, t = 1: the infection of node c.*\n2 +a +b\n/s,
    );
  });

  it.each([
    [['1,d,infection'], '--mu 1', /no simplex that holds it/],
    [['1,a,infection'], '--beta 1', /already infected/],
    [['1,b,recovery'], '--beta 1', /not infected/],
    [['1,a,recovery'], '--beta 1 --mu 0', /rate of recovery is 0/],
    [['1,c,infection', '1,d,infection'], '--beta 0.5 --engine discrete', /no simplex that holds it/],
    [['1,c,infection', '1,c,recovery'], '--beta 0.5 --engine discrete', /already changed in this step/],
  ])('is found in %j with %s', async (rows, flags, reason) => {
    expect((await first(rows, flags)).reason).toMatch(reason);
  });

  it('may be a certain event that did not happen', async () => {
    const log = [[[1, 'b', 1]]];
    const report = await audit({
      log,
      complex: path('kite.txt'),
      infected: ['a'],
      beta: [1],
      mu: 0,
      engine: 'discrete',
    });
    expect(failed(report)).toContain('rate/links');
  });
});

describe('a log as people write it', () => {
  const SYSTEM = '--complex complex.txt --beta 0.015,0.08 --mu 0.2 --t-max 300';
  const [events] = runsOf('continuous', undefined, { tMax: 300 });
  const rows = [...infected.map((node) => [0, node, 1]), ...events];
  const textOf = (header, line, list = rows, end = '\n') =>
    [...(header ? [header] : []), ...list.map(line), ''].join(end);
  const clean = textOf('time,node,event', ([t, n, s]) => `${t},${n},${s ? 'infection' : 'recovery'}`);
  const numbersOf = async (content, flags = '') => {
    write('log.txt', content);
    const { rates, log, passed } = await json(`audit log.txt ${SYSTEM} ${flags}`.trim());
    return { passed, events: log.events, rates: rates.map(({ estimate }) => estimate.toPrecision(8)) };
  };
  write(
    'complex.txt',
    textOf('', (row) => row.join(' '), [...times(200, (node) => [node]), ...rowsIn(structure)]),
  );

  it.each([
    ['I and S, with tabs', textOf('t\tid\tstate', ([t, n, s]) => `${t}\t${n}\t${'SI'[s]}`)],
    ['no header', textOf('', (row) => row.join(' '))],
    ['the event second', textOf('', ([t, n, s]) => `${t} ${s ? 'S->I' : 'I->S'} ${n}`)],
    ["NumPy's floats", textOf('# node time state', ([t, n, s]) => [n, t, s].map((x) => x.toExponential(18)).join(' '))],
    [
      "pandas' index",
      textOf(',Time,source,target,old_state,new_state', ([t, n, s], i) => `${i},${t},,${n},${'IS'[s]},${'SI'[s]}`),
    ],
    ['numbered events', textOf('event,time,vertex,type', ([t, n, s], i) => `${i},${t},${n},${s ? 'inf' : 'rec'}`)],
    [
      "R's row names",
      textOf('"t" "node" "infected"', ([t, n, s], i) => `"${i + 1}" ${t} ${n} ${s ? 'TRUE' : 'FALSE'}`),
    ],
    [
      'unknown names',
      textOf('zeit;knoten;art', ([t, n, s]) => `${String(t).replace('.', ',')};${n};${s}`, rows, '\r\n'),
    ],
    ['a title and units', `Log of run 3\n${clean.replace('\n', '\ndays,id,\n')}`],
    ['old line ends', clean.replaceAll('\n', '\r')],
    ['UTF-16', Buffer.from(`\ufeff${clean.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['gzip', gzipSync(clean)],
    [
      'every node at time 0',
      textOf('t,node,state', String, [...times(200, (n) => [0, n, Number(infected.includes(n))]), ...events]),
    ],
    ['the event past the end', `${clean}300.5,3,infection\n`],
    ['the start as a flag', textOf('t,node,state', String, events), `--infected ${infected}`],
    ['columns that are named', textOf('a,b,c,d', (row) => `x,${row}`), '--log-columns b=time,3=node,d=event'],
  ])('reads the same with %s', async (_, content, flags) => {
    expect(clean.length).toBeGreaterThan(2 ** 18);
    expect(await numbersOf(content, flags)).toEqual({
      ...(await numbersOf(clean)),
      passed: true,
      events: events.length,
    });
  });

  it.each([
    ['', /the log has no rows/],
    [
      'time,node,event\n1,3,infection\n',
      /does not say who is infected at first; name them with --infected.*--events-start/,
    ],
    ['time,node,event\n0,3,I\n2,3,S\n1,4,I\n', /line 4: the time falls from 2 to 1.*add a column run/],
    ['run,time,node,event\n1,0,3,I\n2,0,3,I\n1,1,3,S\n', /line 4: run 1 comes back/],
    ['time,node,event\n0,200,I\n', /line 2: no node is labelled "200"/],
    ['time,node,event\n0,,I\n', /line 2: no node is labelled ""/],
    ['time,node,event\n0,3,I\n1,3,dies\n', /line 3: the event "dies" is not known/],
    ['time,node,event\n0,3,I\n,3,S\n', /line 3: the time "" is not a number/],
    ['time,node,event\n-1,3,I\n', /line 2: the time is -1/],
    ['time,rho\n0,0.4\n', /needs the columns time, node and event.*--log-columns/],
    ['[[0, 3, 1]]', /looks like JSON/],
    [gzipSync(clean).subarray(0, 9000), /gzip data is damaged/],
    [`${clean}299.9999,1`, new RegExp(`line ${rows.length + 2}: .* lacks a column`)],
    [`${clean.replaceAll('\n', '\r\n')}x,1,I`, new RegExp(`line ${rows.length + 2}: the time "x"`)],
  ])('is refused with its cause: case %#', async (content, cause) => {
    write('bad.csv', content);
    await refuses(`audit bad.csv ${SYSTEM}`, cause);
  });

  it('needs its clock and its complex', async () => {
    write('log.txt', clean);
    await refuses(`audit log.txt ${SYSTEM} --engine discrete`, /is no whole step/);
    await refuses('audit log.txt --lambda 1', /needs the very complex of the log/);
    await refuses(`audit missing.csv ${SYSTEM}`, /missing.csv: cannot read it: there is no such file/);
    await expect(audit({ log: [[0, 1]], wellMixed: 5 })).rejects.toThrow(
      /event 1 of `log` must be \[time, node, state\]/,
    );
  });

  it('comes from standard input too, and has a figure that can be drawn again', async () => {
    await succeed(`audit - ${SYSTEM} --out report.json --plot residuals.svg`, { input: clean });
    expect(read('residuals.svg')).toMatch(/residual \/ tolerance.*first or repeated infection/s);
    expect(await plot(path('report.json'))).toContain('rate / stated rate');
  });
});

describe('our own log', () => {
  const logOf = async (options) => {
    await run({ ...options, events: path('log.csv'), seed: 1, ...quiet });
    return read('log.csv')
      .trim()
      .split('\n')
      .map((line) => line.split(','));
  };

  describe.each(['gillespie', 'next-reaction', 'discrete'])('of %s', (engine) => {
    it.each([
      ['a complex', { structure }],
      ['the complete complex', { wellMixed: 30 }],
    ])('on %s gains its start and its infectors, and is otherwise the same', async (_, system) => {
      const options = { ...system, lambda: 1.5, lambdaDelta: 2.5, mu: 0.2, tMax: 20, runs: 2, engine };
      const [header, ...rows] = await logOf({ ...options, eventsStart: true, eventsInfectors: true });
      expect(header.join()).toBe('run,time,node,event,order,infector1,infector2');
      expect([header, ...rows.filter(([, time]) => time > 0)].map((row) => row.slice(0, 5))).toEqual(
        await logOf(options),
      );

      const simplices = new Set(rowsIn(structure).map(String));
      const wasInfected = (node, [run, time]) =>
        rows.findLast((row) => row[0] === run && row[2] === node && Number(row[1]) < Number(time))?.[3] === 'infection';
      const wrong = rows.slice(0, 600).filter((row) => {
        const others = row.slice(5).filter(Boolean);
        const group = [row[2], ...others].sort((a, b) => a - b);
        const isGroup =
          others.length === 0 ||
          (system.wellMixed ? new Set(group).size === group.length : simplices.has(String(group)));
        return others.length !== Number(row[4]) || !isGroup || !others.every((node) => wasInfected(node, row));
      });
      expect(wrong).toEqual([]);
    });
  });

  it('names each possible infector as often', async () => {
    const star = complexOf(['a', 'b', '=c'].map((leaf) => ['hub', leaf]));
    const options = {
      structure: star,
      infected: ['a', 'b', '=c'],
      beta: [1],
      mu: 0,
      runs: 3000,
      eventsInfectors: true,
    };
    expectShare(
      (await logOf(options)).slice(1).map((row) => row[5] === "'=c"),
      1 / 3,
    );
  });

  it('is read back with the labels that a spreadsheet would change', async () => {
    const system = {
      structure: complexOf([
        ['=a', '007', 'x, "y"'],
        ['007', 7],
      ]),
      beta: [0.5, 0.5],
      mu: 0.1,
      tMax: 200,
    };
    await logOf({ ...system, runs: 3, eventsStart: true });
    expect(failed(await audit({ ...system, log: path('log.csv') }))).toEqual([]);
  });
});

describe('the parts', () => {
  const table = { kind: 'table', factors: Object.fromEntries([1, 2, 3].map((order) => [order, [0, 1e15, 0.1, 3e-5]])) };

  it.each([
    ["the paper's rule", [contagion('S', 'I', ['I'], [1, 1, 1]), spontaneous('I', 'S', 1)]],
    [
      'factors of any size, with immunity',
      [{ ...contagion('S', 'I', ['I'], [1, 1, 1]), rule: table }, spontaneous('I', 'R', 1), spontaneous('R', 'S', 1)],
    ],
    [
      'rivals, of which one drives its own reaction',
      [contagion('S', 'A', ['A'], [1, 1]), { ...contagion('A', 'B', ['A', 'B'], [0, 1, 1]), rule: table }],
    ],
  ])('the exposures are right after any changes, under %s', (_, list) => {
    const subject = subjectOf(compile(list), 'continuous', 3);
    const groups = fc.array(fc.subarray(times(7, Number), { minLength: 2, maxLength: 4 }), { minLength: 1 });
    fc.assert(
      fc.property(groups, fc.array(fc.nat(6), { maxLength: 60, size: 'max' }), (drawn, changes) => {
        const complex = complexOf([...times(7, (node) => [node]), ...drawn], { order: 3, hypergraph: true });
        const exposure = new OnGroups(complex, subject);
        const { states } = exposure;
        for (const node of changes) exposure.move(node, (states[node] + 1) % subject.states.length);
        exposure.counts.forEach((found, i) => {
          const [node, { order, reaction }] = [Math.floor(i / exposure.width), subject.terms[i % exposure.width]];
          const driversIn = (row) => row.filter((other) => other !== node && reaction.drives[states[other]]).length;
          const sum = rowsIn(complex)
            .filter((row) => row.length === order + 1 && row.includes(node))
            .reduce((total, row) => total + factorOf(reaction.rule, order, driversIn(row)), Number(order <= 0));
          const wanted = states[node] === reaction.from ? sum : 0;
          expect(Math.abs(found - wanted)).toBeLessThanOrEqual(1e-9 * wanted);
        });
      }),
    );
  });

  it('the bound is a few standard deviations, and fails one event that had almost no chance', () => {
    expect(reachOf(1e6, 1e6, 1e-3) / 1000).toBeCloseTo(Math.sqrt(2 * Math.log(168e3)), 0);
    expect(reachOf(1e-12, 1, 1e-3)).toBeLessThan(1);
  });

  it('an estimate is that of the closed form, also when cells have been merged', () => {
    const single = new Likelihood(1);
    for (let i = 0; i < 3e5; i++) single.record([1e4 + i], 0, [1]);
    expect(single.cells.size).toBeLessThan(2 ** 18);
    const [{ estimate, low, high }] = estimatesOf([single], [6e5], false);
    expect([estimate, (high - low) / 2]).toEqual([
      expect.closeTo(0.5, 6),
      expect.closeTo((3.2905 * 0.5) / Math.sqrt(3e5), 5),
    ]);

    // 30 of 100 trials succeed with one link alone, and 65 of 100 with a link and a triangle.
    const steps = new Likelihood(2);
    for (let i = 0; i < 95; i++) steps.record([1, Number(i >= 30)], 0, [1, 1]);
    expect(estimatesOf([steps], [200, 100], true).map(({ estimate }) => estimate)).toEqual([
      expect.closeTo(0.3, 4),
      expect.closeTo(0.5, 4),
    ]);
  });
});
