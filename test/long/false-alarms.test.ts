// Right tables pass check, and results of one distribution pass diff, as often as stated; also where a mean is far from normal.
import { expect, it } from 'vitest';
import { check, diff, sweep, sweepOutcomes, threshold } from '../../src/index.js';

const quiet = { onWarning() {} };
const SYSTEMS = [
  { rsc: [100, 12, 3], mu: 0.1, tMax: 150 },
  { rsc: [100, 12, 3], mu: 0.25, tMax: 60, window: 0, engine: 'discrete' },
  { wellMixed: 150, mu: 1, tMax: 15 },
];
const pointsOf = (...list) => list.map(([lambda, lambdaDelta, rho0]) => ({ lambda, lambdaDelta, rho0 }));
const GRIDS = [
  pointsOf([2, 2.5, 0.4], [3, 0, 0.4], [2.5, 0.8, 0.8]),
  pointsOf([0.7, 2.5, 0.02], [0.9, 2.5, 0.02], [0.7, 2.5, 0.5]),
  pointsOf([2, 1, 0.5], [4, 2.5, 0.2], [0.2, 0, 0.4]),
  pointsOf([1, 0, 0.4], [1.2, 0, 0.1], [1, 1, 0.4]),
];

/** Each gives the rows of a table, from a point, its result or its runs, and their number. */
const FORMS = {
  runs: (point, runs) => runs.map(({ rho }, run) => ({ ...point, run, rho })),
  'mean, sd and count': (point, { rho }, runs) => ({ ...point, rho: rho.mean, sd: rho.sd, runs }),
  'mean and error': (point, { rho }) => ({ ...point, rho: rho.mean, error: rho.stderr }),
  'mean alone': (point, { rho }) => ({ ...point, rho: rho.mean }),
  survivors: (point, { rhoSurvivors }, runs) => ({
    ...point,
    rhoSurvivors: rhoSurvivors?.mean ?? 0,
    error: rhoSurvivors?.stderr ?? null,
    runs,
  }),
  series: (point, { series }, runs) =>
    series.map(({ t, rho }) => ({ ...point, t, rho: rho.mean, error: rho.stderr, runs })),
  'one run': (point, [{ rho }]) => ({ ...point, rho }),
};

const OF_RUNS = ['runs', 'one run'];

/** At a rate of 10⁻³, more than this many of 400 has a chance below 10⁻⁴. */
const MOST_OF_400 = 4;

it.each([15, 60, 240])('400 right tables, half of them bistable or critical, against %i fresh runs', async (runs) => {
  const alarms = [];
  for (let i = 0; i < 400; i++) {
    const [system, points, [form, rowsOf]] = [SYSTEMS[i % 3], GRIDS[i % 4], Object.entries(FORMS)[i % 7]];
    const theirs = { ...system, points, runs: [10, 20, 20, 40, 100][i % 5], seed: 1e6 + 1000 * runs + i, ...quiet };
    if (form === 'series') theirs.dt = system.tMax / 3;
    const answers = OF_RUNS.includes(form) ? await sweepOutcomes(theirs) : (await sweep(theirs)).points;
    const table = points.flatMap((point, at) => rowsOf(point, answers[at], theirs.runs));
    const { checks } = await check({ ...system, table, runs, seed: 1000 * runs + 2 * i, explain: false, ...quiet });
    if (checks.some(({ passed }) => !passed)) alarms.push(`${form}: ${checks.find(({ passed }) => !passed).claim}`);
  }
  console.log(`false alarms of check, with ${runs} fresh runs: ${alarms.length} of 400`);
  expect(alarms.length, alarms.join('\n')).toBeLessThanOrEqual(MOST_OF_400);
});

it('1,000 pairs of results of one distribution, at a rate of 1%', async () => {
  const alarms = [];
  for (let i = 0; i < 1000; i++) {
    const system = SYSTEMS[i % 3];
    const study = { ...system, points: GRIDS[i % 4], dt: system.tMax / 5, independent: i % 7 === 0, ...quiet };
    const [n, m] = [
      [20, 20],
      [3, 3],
      [5, 60],
      [40, 10],
      [1, 30],
    ][i % 5];
    const [a, b] = [
      await sweep({ ...study, runs: n, seed: 2 * i }),
      await sweep({ ...study, runs: m, seed: 2 * i + 1 }),
    ];
    const { passed, checks } = await diff(a, b, { falseAlarmRate: 0.01, ...quiet });
    if (!passed) alarms.push(`${n} and ${m} runs: ${checks.find((row) => !row.passed).claim}`);
  }
  console.log(`false alarms of diff at 1%: ${alarms.length} of 1000`);
  // More than 24 has a chance below 10⁻⁴.
  expect(alarms.length, alarms.join('\n')).toBeLessThanOrEqual(24);
});

it('190 pairs of thresholds', async () => {
  const results = [];
  for (let seed = 0; seed < 20; seed++)
    results.push(await threshold({ wellMixed: 100, lambda: 0.8, lambdaDelta: 2.5, mu: 1, tMax: 10, seed: 100 * seed }));
  const pairs = results.flatMap((a, i) =>
    results.slice(0, i).map((b) => diff(a, b, { falseAlarmRate: 1e-4 / 190, ...quiet })),
  );
  expect((await Promise.all(pairs)).filter(({ passed }) => !passed)).toEqual([]);
});
