/** Discrete time tends to continuous time, at first order in the step. */
import { type Check, needsOf } from '../check.js';
import { allowing, bernstein, type Margin, ROW_RATE } from '../statistics.js';
import { exactLaws, shapeOf } from '../structures.js';
import { meanOfCopies } from './exact.js';

const SYSTEM = { ...shapeOf(3, [[0, 1, 2]]), beta: [0.3, 0.9], mu: 0.9, infected: [0, 1, 2], times: [1] };
const [COARSE, FINE] = [1 / 2, 1 / 8];

const withStep = (step: number) => ({
  ...SYSTEM,
  beta: SYSTEM.beta.map((rate) => rate * step),
  mu: SYSTEM.mu * step,
  times: [1 / step],
});

export const clockCheck: Check = {
  id: 'clocks/convergence',
  claim: 'Discrete time converges to continuous time, at first order in the step',
  needs: needsOf(SYSTEM),
  budget: 'exact',
  clock: 'discrete',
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
