import { describe, expect, it } from 'vitest';
import { solveExactly } from '../../src/exact.js';
import { planSweep } from '../../src/commands/sweep/sweep.js';
import { audit, createModel, engines, orThrow, realise, sweep, sweepOutcomes } from '../../src/index.js';
import { expectMean, expectNormalMean, mean, stderr } from '../support/statistics.js';
import { complexOf, paperEnsemble, times } from '../support/systems.js';

const structure = complexOf(
  [
    [0, 1, 2, 3],
    [2, 3, 4],
    [4, 5],
  ],
  { order: 3 },
);
const passesOf = async (options) =>
  (await planSweep({ structure: paperEnsemble(), ...options })).outline.passes.map(({ length }) => length);

describe.each(['gillespie', 'discrete'])('a shared pass of %s', (engine) => {
  const { clock } = engines[engine];

  it.each([
    [32, 'SIS', {}, 3],
    [128, 'SIS', {}, 3],
    [32, 'a rule on triangles', { rule: 'power:-1' }, 2],
    [45, 'a rule on triangles', { rule: 'at-least:1' }, 2],
    [45, 'a rule above triangles', { rule: 'power:-0.5' }, 3],
    [20, 'SIRS', { model: 'sir', waning: 0.4 }, 3],
  ])(
    'gives each of %i lanes of %s, with any mix of rates and starts, its own exact distribution',
    async (lanes, _, variant, order) => {
      const points = times(lanes, (i) => ({
        beta: [(0.4 * ((7 * i) % lanes)) / lanes, (0.8 * ((11 * i) % lanes)) / lanes, (i % 3) * 0.4].slice(0, order),
        rho0: ((i % 6) + 1) / 6,
      }));
      const options = {
        ...variant,
        structure,
        engine,
        mu: 0.3,
        points,
        tMax: 4,
        window: 2,
        times: [4],
        runs: lanes > 32 ? 2500 : 6000,
        seed: 1,
        independent: false,
      };
      expect(await passesOf(options)).toEqual([lanes]);
      const outcomes = await sweepOutcomes(options);
      points.forEach((point, i) => {
        const solution = orThrow(
          solveExactly(orThrow(createModel(structure, { ...point, ...variant, mu: 0.3 })), { ...point, clock }),
        );
        const laws = orThrow(
          solution.transient(clock === 'discrete' ? [3, 4, 4] : [...times(100, (k) => 2 + (k + 0.5) / 50), 4]),
        );
        const last = laws.pop();
        expectMean(
          outcomes[i].map(({ series }) => series[0]),
          last.mean,
          last.sd ** 2,
        );
        expectMean(
          outcomes[i].map(({ rho }) => rho),
          mean(laws.map((law) => law.mean)),
          mean(laws.map(({ sd }) => sd ** 2)),
        );
      });
    },
  );

  it('does not round a rate to its guide table', async () => {
    // The slow lane's band is a tenth of one cell. Rounded, it would infect never, or ten times too often.
    const links = complexOf(times(5000, (i) => [2 * i, 2 * i + 1]));
    const infected = times(5000, (i) => 2 * i);
    const points = [
      { beta: [0.5], infected },
      { beta: [1.25e-5], infected },
    ];
    const [, slow] = await sweepOutcomes({
      structure: links,
      engine,
      mu: 1e-12,
      points,
      tMax: 16,
      window: 0,
      runs: 300,
      seed: 1,
      independent: false,
    });
    const p = -Math.expm1(-16 * 1.25e-5);
    expect(Math.abs(2 * mean(slow.map(({ rho }) => rho)) - 1 - p)).toBeLessThan(5 * Math.sqrt(p / (5000 * 300)));
  });

  it('agrees with independent runs on a large complex, and says that it shared', async () => {
    const options = {
      structure: realise(paperEnsemble(5000), 1),
      engine,
      tMax: 200,
      runs: 30,
      seed: 1,
      points: [0.1, 1, 2].map((lambda) => ({ lambdas: [lambda, 2.5] })),
    };
    const [shared, apart] = [
      await sweepOutcomes({ ...options, independent: false }),
      await sweepOutcomes({ ...options, independent: true }),
    ];
    apart.forEach((outcomes, i) => {
      const densities = outcomes.map(({ rho }) => rho);
      expectNormalMean(
        shared[i].map(({ rho }) => rho),
        mean(densities),
        { error: stderr(densities) },
      );
    });
    const flags = await Promise.all([false, true].map((independent) => sweep({ ...options, runs: 1, independent })));
    expect(flags.map(({ correlatedPoints }) => correlatedPoints)).toEqual([true, false]);
  });
});

describe('points share a pass', () => {
  const line = (count, rho0 = 0.4) => times(count, (i) => ({ lambdas: [0.2 + (2 * i) / count, 2.5], rho0 }));

  it('128 at a time, or on a very large complex 32', async () => {
    expect(await passesOf({ points: line(150) })).toEqual([128, 22]);
    expect(await passesOf({ points: line(70), structure: paperEnsemble(1e6) })).toEqual([32, 32, 6]);
  });

  it('under any model, as far as that is exact and its bands fit', async () => {
    const weighted = complexOf(
      [
        [0, 1, 2],
        [2, 3],
      ],
      { hypergraph: true, weights: [1, 0.5] },
    );
    const sizes = (options) => passesOf({ points: line(4), independent: false, ...options });
    for (const options of [{ rule: 'power:2' }, { model: 'sir', waning: 0.1 }, { structure: weighted }])
      expect(await sizes(options)).toEqual([4]);
    expect(await sizes({ structure: weighted, engine: 'discrete' })).toEqual([1, 1, 1, 1]);
    // Recovery, and then 1, 3 and 6 masks for the three orders.
    const points = times(100, (i) => ({ beta: [0.1, 0.2, 0.3 + i / 1000] }));
    expect(await sizes({ structure, points, rule: 'power:1' })).toEqual([93, 7]);
  });

  it('but not with a stiff one, nor where single seeds die at once', async () => {
    expect(await passesOf({ points: [{ lambdas: [1e5] }, ...line(20)] })).toEqual([1, 20]);
    expect(await passesOf({ points: times(3, (i) => ({ lambdas: [0.2 * i], rho0: 1 / 2000 })) })).toEqual([1, 1, 1]);
  });
});

it.each(['gillespie', 'discrete'])('each of the 32 lanes of a pass of %s passes the audit', async (engine) => {
  const common = { structure: realise(paperEnsemble(100), 1), infected: times(60, Number), mu: 0.2, tMax: 60, engine };
  const points = times(32, (i) => ({ lambda: 1.2 + i / 16, lambdaDelta: 3 - i / 16 }));
  const logs = points.map(() => []);
  const onEvent = (time, node, order, _, point) => logs[point].push([time, node, Math.sign(order)]);
  await sweepOutcomes({ ...common, points, runs: 1, seed: 1, independent: false, onEvent });
  for (const [i, log] of logs.entries()) {
    const { checks } = await audit({ ...common, ...points[i], log, falseAlarmRate: 1e-6 / 32 });
    expect([log.length > 100, checks.filter(({ passed }) => !passed)]).toEqual([true, []]);
  }
});
