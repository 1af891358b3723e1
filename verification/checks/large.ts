/** Large systems by their counts alone: against known distributions, and against our own engine, which the audit holds. */
import type { Cause } from '../causes.js';
import { type Bench, type Check, type Finding, scaled } from '../check.js';
import { referenceOn } from '../engines.js';
import { bernstein, chernoff, mean, ROW_RATE, symmetric } from '../statistics.js';
import { complete, exactLaws, hash, range, type System } from '../structures.js';
import {
  busySystem,
  hubSystem,
  type Large,
  lastingSystem,
  manyNodes,
  overlapSystem,
  paperSystem,
  TETRAHEDRA,
  TETRAHEDRON,
} from '../systems.js';
import { distribution } from './laws.js';
import { shareOfPages, type Trial } from './rates.js';

const large = (id: string, claim: string, nodes: number, work: number, run: Check['run']): Check => ({
  id: `large/${id}`,
  claim,
  needs: { maxOrder: 2, maxNodes: nodes },
  budget: 'large',
  isLarge: true,
  work,
  run,
});

const bookCheck = (id: string, cause: Cause, what: string, trial: Trial, pages: number, samples: number): Check =>
  large(
    id,
    `Infection has its rate ${what}`,
    pages + trial.order + 1,
    samples * Math.max(5, trial.time),
    async (bench) => {
      const claim = `the share of nodes that are infected ${what}`;
      return [{ ...(await shareOfPages(bench, trial, pages, scaled(samples, bench), claim)).finding, cause }];
    },
  );

/** Only the first and the last copies start infected, so that a simulator that pays O(N) an event can afford it. */
const ACTIVE = 150;
const manyNodesCheck = large(
  'many-nodes',
  'The distribution is exact among 68,000 nodes and 170,000 simplices',
  4 * TETRAHEDRA,
  2e6,
  async (bench) => {
    const system = manyNodes();
    const perCopy = TETRAHEDRON.infected.length;
    const infected = [
      ...system.infected.slice(0, (perCopy * ACTIVE) / 5),
      ...system.infected.slice((-4 * perCopy * ACTIVE) / 5),
    ];
    const runs = Math.ceil(6 * bench.effort);
    const { counts } = await bench.simulate({ ...system, infected, times: TETRAHEDRON.times, runs });
    const [law] = exactLaws(TETRAHEDRON, bench.clock);
    return [
      {
        claim: `the mean ρ of ${ACTIVE} among ${TETRAHEDRA} separate copies of one small system`,
        expected: law.mean,
        observed: mean(counts.map(([count]) => count)) / (ACTIVE * TETRAHEDRON.nodes),
        ...bernstein(law.sd ** 2, 1, runs * ACTIVE),
        cause: 'many-nodes',
      },
    ];
  },
);

const asCount = (system: Large, times: number[]): System => ({
  ...system,
  ...complete(system.nodes),
  infected: system.infected.length,
  times,
});

const overlap = large(
  'overlap',
  'The distribution is exact where each node lies in 300 triangles',
  26,
  2e6,
  async (bench) => {
    const [system, times] = [overlapSystem(), [10]];
    const { counts } = await bench.simulate({ ...system, times, runs: scaled(200, bench) });
    const [law] = exactLaws(asCount(system, times), bench.clock);
    const observed = mean(counts.map(([count]) => count)) / system.nodes;
    const claim = 'the mean ρ on the complete complex of 26 nodes, given as a list';
    return [{ claim, expected: law.mean, observed, ...chernoff(law.probabilities, counts.length), cause: 'overlap' }];
  },
);

/** Six lifetimes are 24 relaxation times here, so the counts are independent to within 10⁻¹⁰. */
const SAMPLES = 80;
const longRun = large(
  'long-run',
  'The second half of a long run still has the stationary distribution',
  40,
  6e5,
  async (bench) => {
    const system = lastingSystem();
    const spacing = Math.round((6 * Math.max(1, bench.effort)) / system.mu);
    const times = range(SAMPLES).map(
      (i) => (SAMPLES * Math.min(1, Math.ceil(10 * bench.effort) / 10) + i + 1) * spacing,
    );
    const { counts } = await bench.simulate({ ...system, times, runs: 1 });
    const [{ probabilities }] = exactLaws(asCount(system, [8 / system.mu]), bench.clock);
    const upTo = (n: number): number => probabilities.slice(0, n + 1).reduce((a, b) => a + b);
    const claim = (n: number): string => `the share of time from t = ${times[0]} on with at most ${n} infected`;
    return [{ ...distribution(claim, counts[0], range(system.nodes + 1), upTo), cause: 'long-runs' }];
  },
);

/** The caps that people put on their loops. A quick suite, or a very slow simulator, is taken past the first only. */
const USUAL_CAPS = [1e5, 1e6];
const PAIRS_OF_COUNTS = 100;

const eventLimit = large('event-limit', 'A run still moves after a million events', 24, 4e6, async (bench) => {
  const system = busySystem();
  const [law] = exactLaws(asCount(system, [8 / system.mu]), bench.clock);
  const eventRate = 2 * system.mu * system.nodes * law.mean;
  const caps = USUAL_CAPS.slice(0, bench.effort > 0.1 ? 2 : 1);
  // Four lifetimes are over 30 relaxation times, so the counts are independent.
  const times = caps.flatMap((cap) =>
    range(2 * PAIRS_OF_COUNTS).map((i) => Math.round((1.1 * cap) / eventRate + (4 * i) / system.mu)),
  );
  const [counts] = (await bench.simulate({ ...system, times, runs: 1 })).counts;
  const expected = 1 - law.probabilities.reduce((same, chance) => same + chance ** 2, 0);
  return caps.map((cap, c): Finding => {
    const countAt = (i: number): number => counts[2 * PAIRS_OF_COUNTS * c + i];
    const observed = mean(range(PAIRS_OF_COUNTS).map((i) => Number(countAt(2 * i) !== countAt(2 * i + 1))));
    return {
      part: `after-${cap}`,
      claim: `the share of pairs of counts that differ, after over ${cap} events`,
      expected,
      observed,
      ...bernstein(expected * (1 - expected), 1, PAIRS_OF_COUNTS),
      cause: observed === 0 ? 'event-limit' : 'long-runs',
    };
  });
});

const FEWEST_PAIRS = 48;
const POINTS = 8;

/** Ways to sum up the densities of one run. */
const STATISTICS: readonly (readonly [part: string, claim: string, of: (rhos: number[]) => number])[] = [
  ['early', 'ρ after an eighth of the run', ([first]) => first],
  ['late', 'the mean ρ in the second half of the run', (rhos) => mean(rhos.slice(POINTS / 2))],
  ['moves', 'the mean size of the moves of ρ', (rhos) => mean(rhos.slice(1).map((rho, i) => Math.abs(rho - rhos[i])))],
];

/** Pairs each run with one of ours. If the two have one distribution, each difference is as likely as its opposite. */
export async function againstOurs(bench: Bench, system: Omit<System, 'times'>, tMax: number, pairs: number) {
  const times = range(POINTS).map((i) => (bench.clock === 'discrete' ? Math.ceil : Number)((tMax * (i + 1)) / POINTS));
  const request = { ...system, times, runs: Math.max(FEWEST_PAIRS, Math.round(pairs)) };
  const theirs = await bench.simulate(request);
  const ours = await referenceOn(bench.clock)({ ...request, window: 0, seed: hash(`ours ${bench.seed}`) });
  return STATISTICS.map(([part, claim, of]): Finding => {
    const [found, right] = [theirs, ours].map(({ counts }) =>
      counts.map((run) => of(run.map((n) => n / system.nodes))),
    );
    const margin = symmetric(
      found.map((value, i) => value - right[i]),
      ROW_RATE,
    );
    return { part, claim: `${claim}, against our engine`, expected: mean(right), observed: mean(found), ...margin };
  });
}

const twoSamples = (id: string, what: string, system: () => Large, nodes: number, cause?: Cause): Check => ({
  ...large(id, `The counts have the distribution of our own engine's ${what}`, nodes, 1500 * nodes, async (bench) => {
    const tMax = (3 * Math.min(1, Math.sqrt(bench.effort))) / system().mu;
    return (await againstOurs(bench, system(), tMax, 100 * bench.effort)).map((finding) => ({ ...finding, cause }));
  }),
  isForCountsOnly: true,
});

export const largeChecks: readonly Check[] = [
  bookCheck('hub', 'high-degree', 'by a hub of degree 2,000', { order: 1, rate: 0.2, time: 1 }, 2000, 2e4),
  bookCheck(
    'book',
    'overlap',
    'through a link that lies in 2,000 triangles',
    { order: 2, rate: 0.2, time: 1 },
    2000,
    2e4,
  ),
  bookCheck('small-rates', 'small-rates', 'at a rate of 0.00035', { order: 1, rate: 0.00035, time: 1000 }, 200, 2e4),
  overlap,
  longRun,
  { ...eventLimit, isForWholeEngines: true },
  twoSamples('paper', "on the paper's complex", paperSystem, 2000),
  twoSamples('hubs', 'around hubs', hubSystem, 603, 'high-degree'),
  { ...manyNodesCheck, isLeftOutOfQuick: true },
];
