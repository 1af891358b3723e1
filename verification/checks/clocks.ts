/** Discrete time tends to continuous time, at first order in the step. */
import { type Bench, type Check, needsOf, scaled } from '../check.js';
import { allowing, bernstein, type Margin, mean, ROW_RATE } from '../statistics.js';
import { copiesOf, exactLaws, shapeOf, type System } from '../structures.js';

/** The fourth node stands apart, so that never are all infected. */
const SYSTEM = { ...shapeOf(4, [[0, 1, 2]]), beta: [0.3, 0.9], mu: 0.9, infected: [0, 1, 2], times: [1] };
const [COARSE, FINE] = [1 / 2, 1 / 8];

const withStep = (step: number) => ({
  ...SYSTEM,
  beta: SYSTEM.beta.map((rate) => rate * step),
  mu: SYSTEM.mu * step,
  times: [1 / step],
});

/** Mean ρ from many copies of a small system, with the variance of one copy. */
async function meanOfCopies(bench: Bench, system: System & { infected: number[] }, samples: number) {
  const copies = Math.min(200, Math.floor((bench.supports.maxNodes ?? Infinity) / system.nodes));
  const runs = Math.ceil(scaled(samples, bench) / copies);
  const { counts } = await bench.simulate({ ...copiesOf(system, copies), runs });
  const [law] = exactLaws(system, bench.clock);
  return { observed: mean(counts.map(([count]) => count)) / (copies * system.nodes), law, samples: runs * copies };
}

export const clockCheck: Check = {
  id: 'clocks/convergence',
  claim: 'Discrete time converges to continuous time, at first order in the step',
  needs: needsOf(SYSTEM),
  budget: 'exact',
  clock: 'discrete',
  work: 3e6,
  async run(bench) {
    const [limit] = exactLaws(SYSTEM, 'continuous');
    const coarse = await meanOfCopies(bench, withStep(COARSE), 100_000);
    const fine = await meanOfCopies(bench, withStep(FINE), 400_000);
    const [coarseMargin, fineMargin] = [coarse, fine].map(({ law, samples }) =>
      bernstein(law.sd ** 2, 1, samples, ROW_RATE / 2),
    );

    /** A figure made of the two means. What the exact discrete chain gives for it holds the terms of higher order. */
    function figure(of: (coarseMean: number, fineMean: number) => number, expected: number) {
      const exact = of(coarse.law.mean, fine.law.mean);
      // Both figures are monotone in each mean, so they are furthest off in a corner of the box of errors.
      const reach = (key: keyof Margin): number =>
        Math.max(
          ...[-1, 1].map((side) =>
            Math.abs(of(coarse.law.mean + side * coarseMargin[key], fine.law.mean - side * fineMargin[key]) - exact),
          ),
        );
      const margin = allowing(
        { tolerance: reach('tolerance'), resolution: reach('resolution') },
        Math.abs(exact - expected),
      );
      return { expected, observed: of(coarse.observed, fine.observed), ...margin };
    }
    const atStepZero = (c: number, f: number): number => f + ((f - c) * FINE) / (COARSE - FINE);
    const gapLeft = (c: number, f: number): number => (f - limit.mean) / (c - limit.mean);
    return [
      {
        part: 'limit',
        claim: 'mean ρ extrapolated to step 0 is that of continuous time',
        ...figure(atStepZero, limit.mean),
      },
      { part: 'order', claim: 'a quarter of the step leaves a quarter of the gap', ...figure(gapLeft, FINE / COARSE) },
    ];
  },
};
