/** Small systems against their master equation. No allowance is needed: the bounds hold at any sample size. */
import { type Check, type Finding, needsOf, scaled, workOf } from '../check.js';
import { bernstein, mean } from '../statistics.js';
import { complete, exactLaws, range, shapeOf, subsets, type System } from '../structures.js';
import { againstLaws, distribution } from './laws.js';

const RUNS = 4000;
const TIMES = [1, 3, 8];

const SMALL = [
  {
    nodes: 6,
    groups: [
      [0, 1],
      [1, 2],
      [2, 0],
      [2, 3],
      [3, 4],
    ],
    beta: [0.35],
    mu: 0.3,
    infected: [0, 5],
  },
  {
    nodes: 6,
    groups: [
      [0, 1, 2],
      [1, 2, 3],
      [3, 4],
      [4, 5],
      [3, 5],
    ],
    beta: [0.12, 0.6],
    mu: 0.25,
    infected: [0, 1, 4, 5],
  },
  {
    nodes: 7,
    groups: [
      [0, 1, 2, 3],
      [2, 3, 4],
      [4, 5],
      [0, 5, 6],
    ],
    beta: [0.06, 0.25, 0.7],
    mu: 0.2,
    infected: [0, 1, 2, 5],
  },
  {
    nodes: 7,
    groups: [
      [0, 1, 2, 3, 4],
      [2, 3, 4, 5],
      [0, 5, 6],
      [1, 6],
    ],
    beta: [0.03, 0.05, 0.1, 0.8],
    mu: 0.15,
    infected: [0, 2, 3, 4, 6],
  },
];

const smallSystem = (order: number, hypergraph = false): System & { infected: number[] } => {
  const { nodes, groups, ...rest } = SMALL[order - 1];
  return { ...shapeOf(nodes, groups, hypergraph), ...rest, times: TIMES };
};

function lawCheck(id: string, what: string, system: System, runs = RUNS, solved = system): Check {
  return {
    id: `exact/${id}`,
    claim: `The mean, variance and distribution of ρ(t) are exact ${what}`,
    needs: needsOf(system),
    budget: 'exact',
    work: workOf(system, runs),
    run: async (bench) =>
      againstLaws(
        exactLaws(solved, bench.clock),
        system.times,
        await bench.simulate({ ...system, runs: scaled(runs, bench) }),
      ),
  };
}

const independence: Check = {
  id: 'exact/independent-runs',
  claim: 'Successive runs are uncorrelated',
  needs: needsOf(smallSystem(1)),
  budget: 'exact',
  work: workOf(smallSystem(2), RUNS),
  async run(bench) {
    const system = { ...smallSystem(1), times: [3] };
    const pairs = scaled(RUNS / 2, bench);
    const { counts } = await bench.simulate({ ...system, runs: 2 * pairs });
    const [law] = exactLaws(system, bench.clock);
    const scores = counts.map(([count]) => (count / system.nodes - law.mean) / law.sd);
    const observed = mean(range(pairs).map((i) => scores[2 * i] * scores[2 * i + 1]));
    const bound = (Math.max(law.mean, 1 - law.mean) / law.sd) ** 2;
    return [
      {
        claim: 'the correlation of ρ between one run and the next',
        expected: 0,
        observed,
        ...bernstein(1, bound, pairs),
      },
    ];
  },
};

const windowMean: Check = {
  id: 'exact/window-mean',
  claim: 'The time average over a window is exact',
  needs: { ...needsOf(smallSystem(2)), window: true },
  budget: 'exact',
  work: workOf(smallSystem(2), RUNS),
  async run(bench) {
    const system = { ...smallSystem(2), times: [4] };
    const { means = [] } = await bench.simulate({ ...system, window: 3, runs: scaled(RUNS, bench) });
    // The steps of the window, or a midpoint rule whose error is below 10⁻⁶.
    const laws = exactLaws(
      system,
      bench.clock,
      bench.clock === 'discrete' ? [2, 3, 4] : range(600).map((i) => 1 + (i + 0.5) / 200),
    );
    // An average varies no more than its terms do on average.
    const margin = bernstein(mean(laws.map(({ sd }) => sd ** 2)), 1, means.length);
    return [
      {
        claim: 'the mean of ρ from t = 1 to 4',
        expected: mean(laws.map((law) => law.mean)),
        observed: mean(means) / system.nodes,
        ...margin,
      },
    ];
  },
};

const extinctionTime: Check = {
  id: 'exact/extinction-time',
  claim: 'The time of extinction has its exact distribution',
  needs: { ...needsOf(smallSystem(2)), extinctionTimes: true },
  budget: 'exact',
  work: workOf(smallSystem(2), RUNS),
  async run(bench): Promise<Finding[]> {
    const system = { ...smallSystem(2), mu: 0.5, times: [12] };
    const { extinctionTimes = [] } = await bench.simulate({ ...system, runs: scaled(RUNS, bench) });
    const points = range(48).map((i) => (i + 1) / 4);
    const laws = exactLaws(system, bench.clock, points);
    return [
      distribution(
        (t) => `P(extinct by t = ${t})`,
        extinctionTimes.map((time) => time ?? Infinity),
        points,
        (_, i) => laws[i].extinct,
      ),
    ];
  },
};

const allOf = (nodes: number, beta: number[], infected: number, times = TIMES): System => ({
  ...complete(nodes),
  beta,
  mu: 0.2,
  infected,
  times,
});
const eight = allOf(8, [0.02, 0.03, 0.02], 3);
const spokes = range(4).map((i) => [0, 2 * i + 1, 2 * i + 2]);

export const exactChecks: readonly Check[] = [
  lawCheck('order-1', 'on a graph', smallSystem(1)),
  ...[2, 3, 4].flatMap((order) => [
    lawCheck(`order-${order}`, `on a complex of order ${order}`, smallSystem(order)),
    lawCheck(`order-${order}-hypergraph`, `on a hypergraph of order ${order}`, smallSystem(order, true)),
  ]),
  lawCheck('all-infected', 'when everyone starts infected', { ...smallSystem(2), infected: range(6) }),
  lawCheck('hub', 'around a hub, from a random start', {
    ...shapeOf(9, spokes),
    beta: [0.3, 0.4],
    mu: 0.5,
    infected: 3,
    times: [1, 4],
  }),
  lawCheck(
    'random-start',
    'from one node picked anew in each run',
    {
      ...shapeOf(5, [
        [0, 1],
        [1, 2],
      ]),
      beta: [0.8],
      mu: 0.1,
      infected: 1,
      times: [2],
    },
    RUNS / 4,
  ),
  lawCheck('extreme-rates', 'at rates of 1 and 0.01', { ...smallSystem(2), beta: [0.01, 1], mu: 0.3 }),
  lawCheck(
    'complete-complex',
    'on an explicit complete complex, by the count chain',
    { ...eight, ...shapeOf(8, subsets(range(8), 4)) },
    RUNS / 2,
    eight,
  ),
  lawCheck('well-mixed', 'on a well-mixed system of 8', eight),
  lawCheck('well-mixed-200', 'on a well-mixed system of 200', allOf(200, [0.0008, 0.00003], 60, [1, 4]), RUNS / 4),
  independence,
  windowMean,
  extinctionTime,
];
