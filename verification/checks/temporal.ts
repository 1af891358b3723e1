/** A complex that changes: against an independent solver, against the static process, and in the windows in which nobody meets. */
import type { Clock } from '../../src/index.js';
import type { Reply } from '../simulator.js';
import { type Check, type Finding, needsOf, scaled, workOf, worst } from '../check.js';
import { bernstein, mean, ROW_RATE } from '../statistics.js';
import { exactLaws, range, shapeOf, type System } from '../structures.js';
import { againstLaws } from './laws.js';

const RUNS = 6000;

/** Each window lists its groups by their digits, and has their faces too. */
function changing(nodes: number, windows: readonly string[]) {
  const each = windows.map(
    (groups) => shapeOf(nodes, groups.match(/\d+/g)?.map((group) => [...group].map(Number)) ?? []).simplices,
  );
  const shape = shapeOf(nodes, each.flat());
  const names = shape.simplices.map(String);
  return { ...shape, snapshots: each.map((simplices) => simplices.map((simplex) => names.indexOf(String(simplex)))) };
}

function checkOn(id: string, claim: string, system: System, judge: (reply: Reply, clock: Clock) => Finding[]): Check {
  return {
    id: `temporal/${id}`,
    claim,
    needs: needsOf(system),
    budget: 'exact',
    work: workOf(system, RUNS),
    run: async (bench) => judge(await bench.simulate({ ...system, runs: scaled(RUNS, bench) }), bench.clock),
  };
}

const SIX_WINDOWS = changing(5, ['123', '34 02', '', '', '01', '034']);

/** The mean and the standard deviation of ρ at the end, from a solver of the full chain that shares no code with ours. */
const REFERENCE = [
  {
    id: 'within-a-period',
    beta: [0.36, 0.9],
    mu: 0.05,
    t: 5,
    continuous: [0.5683454059, 0.2166098305],
    discrete: [0.6282539426, 0.2093621121],
  },
  {
    id: 'repeating',
    beta: [0.31, 0.86],
    mu: 0.07,
    t: 14,
    continuous: [0.6420197528, 0.3222133047],
    discrete: [0.7049732959, 0.2858720733],
  },
];

const againstReference = REFERENCE.map(({ id, beta, mu, t, ...values }) =>
  checkOn(
    id,
    `On six windows of which two are empty, the mean ρ at t = ${t} is exact`,
    { ...SIX_WINDOWS, beta, mu, infected: [1, 2], times: [t] },
    ({ counts }, clock) => {
      const [expected, sd] = values[clock];
      const observed = mean(counts.map(([count]) => count / SIX_WINDOWS.nodes));
      return [
        {
          claim: `the mean ρ at t = ${t} on a complex that changes`,
          expected,
          observed,
          ...bernstein(sd ** 2, 1, counts.length),
        },
      ];
    },
  ),
);

const REPEATED = {
  ...changing(
    5,
    range(2).map(() => '012 23 34'),
  ),
  beta: [0.2, 0.5],
  mu: 0.3,
  infected: [0, 1],
  times: [1, 3, 8],
};

const repeated = checkOn(
  'one-window',
  'One window, repeated, gives the distribution of the static complex',
  REPEATED,
  (reply, clock) => {
    const laws = exactLaws({ ...REPEATED, snapshots: undefined }, clock);
    return [{ ...worst(againstLaws(laws, REPEATED.times, reply, ROW_RATE / 4)), part: undefined }];
  },
);

/** The one link is there only in the first and the last window. */
const NIGHT = { ...changing(2, ['01', '', '', '', '01']), beta: [0.9], mu: 0.2, infected: [0], times: [1, 2, 3, 4] };

const night = checkOn(
  'empty-windows',
  'In an empty window nobody is infected, and recovery goes on',
  NIGHT,
  ({ counts }, clock) => {
    const rises = counts.filter((run) => run.some((count, i) => count > run[i - 1])).length;
    const [before, after] = [0, 3].map((at) => counts.reduce((sum, run) => sum + run[at], 0));
    const expected = clock === 'discrete' ? (1 - NIGHT.mu) ** 3 : Math.exp(-3 * NIGHT.mu);
    return [
      {
        part: 'no-infection',
        claim: 'the runs in which the count rose while nobody met',
        expected: 0,
        observed: rises,
        tolerance: 0,
        resolution: 1,
      },
      {
        part: 'recovery',
        claim: 'the share of the infected that are so still after three empty windows',
        expected,
        observed: after / before,
        ...bernstein(expected * (1 - expected), 1, before),
      },
    ];
  },
);

export const temporalChecks: readonly Check[] = [...againstReference, repeated, night];
