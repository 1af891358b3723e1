/** Waiting times against closed forms, which owe nothing to the exact solvers. */
import { type Check, needsOf, scaled, workOf } from '../check.js';
import { range, shapeOf, type System } from '../structures.js';
import { distribution } from './laws.js';

const RUNS = 3000;

/** The chance that a wait for any of these reactions lasts past t: exponential, or geometric on the discrete clock. */
const outlasts = (rates: readonly number[], t: number, discrete: boolean): number =>
  rates.reduce((chance, rate) => chance * (discrete ? (1 - rate) ** Math.floor(t) : Math.exp(-rate * t)), 1);

function firstChange(
  id: string,
  claim: string,
  system: Omit<System, 'times'> & { infected: number[] },
  rates: number[],
): Check {
  return {
    id: `waiting/${id}`,
    claim,
    needs: needsOf({ ...system, times: [] }),
    budget: 'exact',
    work: workOf({ ...system, times: [4] }, RUNS),
    async run(bench) {
      const discrete = bench.clock === 'discrete';
      const times = range(8).map((i) => (i + 1) / (discrete ? 1 : 2));
      const { counts } = await bench.simulate({ ...system, times, runs: scaled(RUNS, bench) });
      const waits = counts.map((run) => times[run.findIndex((count) => count !== system.infected.length)] ?? Infinity);
      return [
        distribution(
          (t) => `P(the wait is over by t = ${t})`,
          waits,
          times,
          (t) => 1 - outlasts(rates, t, discrete),
        ),
      ];
    },
  };
}

/** The second node keeps this apart from what a simulator does when all are infected. */
const alone = { ...shapeOf(2, []), beta: [0], mu: 0.4, infected: [0] };

const timeInfected: Check = {
  id: 'waiting/time-infected',
  claim: 'The time that one node spends infected, as the window measures it, has the distribution of its wait',
  needs: { maxOrder: 1, window: true },
  budget: 'exact',
  work: workOf({ ...alone, times: [4] }, RUNS),
  async run(bench) {
    const discrete = bench.clock === 'discrete';
    const { means = [] } = await bench.simulate({ ...alone, times: [4], window: 4, runs: scaled(RUNS, bench) });
    // A node that recovers in step s was infected after s − 1 of the steps.
    const law = (t: number): number => 1 - outlasts([alone.mu], t + Number(discrete), discrete);
    return [
      distribution(
        (t) => `P(infected for at most ${t})`,
        means.map((share) => 4 * share),
        range(16).map((i) => (i + 0.5) / 4),
        law,
      ),
    ];
  },
};

export const waitingChecks: readonly Check[] = [
  firstChange('recovery', 'The wait for a recovery is memoryless, at rate μ', alone, [0.4]),
  firstChange(
    'links',
    'Three infected neighbours are three independent chances',
    {
      ...shapeOf(4, [
        [0, 1],
        [0, 2],
        [0, 3],
      ]),
      beta: [0.25],
      mu: 0,
      infected: [1, 2, 3],
    },
    [0.25, 0.25, 0.25],
  ),
  firstChange(
    'triangle',
    'A full triangle infects through its two links and through itself',
    { ...shapeOf(3, [[0, 1, 2]]), beta: [0.1, 0.3], mu: 0, infected: [0, 2] },
    [0.1, 0.1, 0.3],
  ),
  timeInfected,
];
