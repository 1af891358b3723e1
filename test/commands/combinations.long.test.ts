// Features that must work together.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { simplicesOf } from '../../src/complex/complex.js';
import { Cursor, snapshotOf } from '../../src/complex/temporal/timeline.js';
import { audit, compare, exact, info, live, run, theory } from '../../src/index.js';
import { readTemporal } from '../../src/io/read-temporal.js';
import { workplace } from '../support/command.js';
import { expectMeanOf, expectWithin, mean } from '../support/statistics.js';
import { complexOf, times } from '../support/systems.js';

const ENGINES = ['gillespie', 'next-reaction', 'discrete'];
const quiet = { onWarning() {} };
const { write } = workplace();

/** Each group by its labels, with its weight. */
const weighed = (complex) => {
  const weights = complex.weights.flatMap((all) => [...all]);
  return Array.from(
    simplicesOf(complex),
    (row, i) => `${Array.from(row, (node) => complex.labels[node])}: ${weights[i]}`,
  );
};

describe('a complex that changes, with weights', () => {
  const rows = fc.array(
    fc.record({
      members: fc.uniqueArray(fc.nat(4), { minLength: 2, maxLength: 4 }),
      window: fc.nat(3),
      weight: fc.constantFrom(0, 0.5, 1, 3),
    }),
    { minLength: 1, maxLength: 12 },
  );
  const shapes = fc.constantFrom({}, { hypergraph: true, order: 3 }, { fillCliques: true });

  it('weighs each window as the static complex of its rows', () =>
    fc.assert(
      fc.property(rows, shapes, (given, shape) => {
        const built = (some, more) =>
          complexOf(
            some.map(({ members }) => members),
            { ...shape, weights: some.map(({ weight }) => weight), ...more },
          );
        const changing = built(given, { windows: given.map(({ window }) => window) });
        const cursor = new Cursor(changing.timeline);
        for (const window of new Set(given.map((row) => row.window))) {
          cursor.seek(window);
          expect(weighed(snapshotOf(changing, cursor))).toEqual(
            weighed(built(given.filter((row) => row.window === window))),
          );
        }
      }),
    ));

  const file = () => ({
    complex: write(
      'timed.csv',
      'time,i,j,weight\n0,a,b,0.5\n0,b,c,2\n1,a,b,3\n1,a,b,1\n2,c,d,0.25\n3,a,d,1\n3,a,b,0.5\n0,x,y,1\n',
    ),
    temporal: true,
    contactWindow: 1,
    weighted: true,
    ...quiet,
  });
  const rates = { beta: [0.2], mu: 0.1, infected: ['a'] };

  it('gives one link the chance that its weights in time do', async () => {
    const { finalSize } = await exact({ ...file(), ...rates, model: 'sir', mu: 0, immune: ['c', 'd'], tMax: 4 });
    expect(finalSize.mean).toBeCloseTo((2 - Math.exp(-0.2 * (0.5 + 4 + 0.5))) / 6, 9);
  });

  it.each(ENGINES)('is exact on %s, whose log passes the audit with them and fails without', async (engine) => {
    const options = { ...file(), ...rates, engine, tMax: 8 };
    const log = times(4000, () => []);
    const onEvent = (time, node, order, number) =>
      log[number].push({ time, node: 'abcdxy'[node], event: order > 0 ? 'I' : 'S' });
    const { rho } = await run({ ...options, window: 0, runs: 4000, seed: 1, onEvent });
    const truth = (await exact(options)).rho;
    expectMeanOf(rho.mean, 4000, truth.mean, truth.sd ** 2);
    expect([
      (await audit({ ...options, log })).passed,
      (await audit({ ...options, weighted: false, log })).passed,
    ]).toEqual([true, false]);
  });

  it('counts each group once, and has the mean strength on any order of time', async () => {
    expect((await info(file())).simplexCounts[0]).toBe(5);
    for (const timeOrder of ['real', 'shuffled', 'static'])
      expect((await run({ ...file(), ...rates, timeOrder, tMax: 4 })).lambda).toBeCloseTo(
        (0.2 * ((2 * 9.25) / 4 / 6)) / 0.1,
        12,
      );
  });

  it('takes them from a list of contacts too, and tells strength from degree', async () => {
    const { complex, ...others } = file();
    const { structure } = await run({ ...others, contacts: complex, ...rates, tMax: 4 });
    expect([structure.meanDegrees[0], structure.meanStrengths[0]]).toEqual([(2 * 7) / 4 / 6, (2 * 9.25) / 4 / 6]);
  });

  it('has the onset of one link at its mean weight', async () => {
    const complex = write('link.csv', 'time,i,j,weight\n0,a,b,1\n1,a,b,3\n');
    // Each end infects the other at β times 2 on average, and λ is that over μ.
    expect((await theory({ ...file(), complex, method: 'quenched' })).thresholds.onset).toBeCloseTo(1, 5);
  });

  it('keeps with its largest component the times and the weights of that', async () => {
    const { complex, report } = (await readTemporal(file().complex, { ...file(), order: 2, largestComponent: true })())
      .right;
    expect([complex.labels.join(''), report.nodesDropped]).toEqual(['abcd', 2]);
    const meanCount = async (more) => {
      const { rho, structure } = await exact({ ...file(), ...rates, tMax: 9, ...more });
      return rho.mean * structure.nodes;
    };
    expect(await meanCount({ largestComponent: true })).toBeCloseTo(await meanCount({}), 9);
  });
});

describe('a complex that is redrawn', () => {
  // One link among three nodes, of which each whole time may draw another. The chain has the link's place and the infected nodes.
  const [beta, mu, redraw] = [3, 0.4, 0.3];
  const structure = { ...complexOf([[0, 1], [2]]), redraw };
  const system = { structure, beta: [beta], mu, infected: [0], ...quiet };
  const LINKS = [
    [0, 1],
    [0, 2],
    [1, 2],
  ];
  const infectedIn = (state) => [0, 1, 2].filter((node) => (state >> node) & 1);

  /** The chance of each link and state after so many units, in steps of 1/`steps`. With many it is continuous time. */
  function lawAfter(units, steps) {
    let law = times(3, (link) => times(8, (state) => Number(link === 0 && state === 1)));
    const flipChance = (link, state, node) => {
      const meetsInfected = LINKS[link].includes(node) && LINKS[link].some((other) => (state >> other) & 1);
      return ((state >> node) & 1 ? mu : meetsInfected ? beta : 0) / steps;
    };
    const chanceOf = (link, from, to) =>
      [0, 1, 2].reduce(
        (p, node) => p * (((from ^ to) >> node) & 1 ? flipChance(link, from, node) : 1 - flipChance(link, from, node)),
        1,
      );
    for (let step = 1; step <= units * steps; step++) {
      law = law.map((own, link) =>
        own.map((_, to) => own.reduce((sum, p, from) => sum + p * chanceOf(link, from, to), 0)),
      );
      const before = law;
      if (step % steps === 0)
        law = law.map((own) =>
          own.map((p, state) => (1 - redraw) * p + (redraw / 3) * before.reduce((sum, each) => sum + each[state], 0)),
        );
    }
    return times(8, (state) => law.reduce((sum, own) => sum + own[state], 0));
  }
  const meanRho = (law) => law.reduce((sum, p, state) => sum + (p * infectedIn(state).length) / 3, 0);

  it.each(['gillespie', 'next-reaction'])('follows its chain on %s', async (engine) => {
    const { rho } = await run({ ...system, engine, tMax: 5, window: 0, runs: 20000, seed: 1 });
    expectMeanOf(rho.mean, 20000, meanRho(lawAfter(5, 2000)), rho.sd ** 2);
  });

  it('is redrawn at the same times whatever the step of compare', async () => {
    const slow = { ...system, beta: [beta / 4], mu: mu / 4 };
    const [{ steps, continuous }] = (await compare({ ...slow, tMax: 8, window: 0, runs: 20000, halvings: 6, seed: 1 }))
      .points;
    // With 64 steps in a unit, the bias of the step is a tenth of this noise.
    expectMeanOf(
      steps.at(-1).rho.mean,
      20000,
      continuous.mean,
      20000 * (continuous.stderr ** 2 + steps.at(-1).rho.stderr ** 2),
    );
  });

  it('has the quasi-stationary state of its chain, in which each copy keeps its own complex', async () => {
    const [before, law] = [lawAfter(19, 500), lawAfter(20, 500)];
    const { rho, decayRate } = await run({
      ...system,
      quasiStationary: true,
      copies: 40,
      tMax: 400,
      runs: 40,
      seed: 1,
    });
    // ρ swings within each unit of time, and the window averages over that.
    const within = times(10, (i) => lawAfter(19.05 + i / 10, 500)).map((each) => meanRho(each) / (1 - each[0]));
    expectWithin(decayRate.mean, Math.log((1 - before[0]) / (1 - law[0])), 4 * decayRate.stderr);
    expectWithin(rho.mean, mean(within), 4 * rho.stderr);
  });

  it('is in a live run what it is in run', async () => {
    const options = { rsc: [50, 6, 1], redraw: 0.2, lambda: 2, seed: 3, ...quiet };
    const moving = await live(options);
    for (let step = 0; step < 10; step++) moving.advance(5);
    expect(moving.rho).toBe((await run({ ...options, runs: 1, window: 0, dt: 5, tMax: 50 })).rho.mean);
  });
});

describe('new groups', () => {
  const groups = times(30, (i) => `n${i},n${(i + 1) % 30},${i < 10 ? 3 : 0.5}`);
  const file = () => ({
    complex: write('ring.csv', `source,target,weight\n${groups.join('\n')}\n`),
    hypergraph: true,
    seed: 1,
    ...quiet,
  });

  it('of a shuffle keep their weights, and λ their mean', async () => {
    const { nodeDegrees } = await info({ ...file(), weighted: true, shuffle: true, nodeDegrees: true });
    const strengths = nodeDegrees.map((node) => node.strengths[0]);
    expect(strengths.reduce((sum, strength) => sum + strength)).toBe(80);
    expect(new Set(strengths)).toEqual(new Set([1, 3.5, 6]));
    expect(
      (await run({ ...file(), weighted: true, shuffle: true, beta: [0.03], mu: 0.08, tMax: 5 })).lambda,
    ).toBeCloseTo(1, 12);
  });

  it.each(ENGINES)('of a shuffle infect by those weights, on %s', async (engine) => {
    const complex = write(
      'idle.csv',
      `source,target,weight\n${groups.map((row) => row.replace(/[^,]*$/, '0')).join('\n')}\n`,
    );
    const options = { ...file(), complex, shuffle: true, beta: [0.9], model: 'sir', rho0: 0.1, engine };
    expect((await run({ ...options, weighted: true })).finalSize.mean).toBeCloseTo(0.1, 12);
    expect((await run(options)).finalSize.mean).toBeGreaterThan(0.5);
  });

  it('of a larger hypergraph keep them too', async () => {
    const { structure } = await run({ ...file(), weighted: true, augment: 3, lambda: 1, tMax: 1 });
    expect([structure.nodes, structure.meanStrengths[0]]).toEqual([90, 80 / 30]);
  });

  it('of a larger complex have copies of each node, in its class', async () => {
    const classes = write(
      'classes.csv',
      `node,class\n${times(30, (i) => `n${i},${i < 10 ? 'young' : 'old'}`).join('\n')}\n`,
    );
    const reactions = 'S -> I for young @ 1; S -> I by I @ 0';
    const result = await run({
      ...file(),
      hypergraph: false,
      augment: 4,
      classes,
      reactions,
      initial: { I: 0 },
      by: 'class',
      tMax: 50,
      window: 0,
    });
    expect(result.kinds.map(({ kind, nodes, rho }) => [kind, nodes, rho.mean])).toEqual([
      ['young', 40, 1],
      ['old', 80, 0],
    ]);
    expect(result.warnings.filter((warning) => /class/.test(warning))).toEqual([]);
  });
});
