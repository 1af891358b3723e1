/**
 * Discrete against continuous time. Run r meets the same complex on both clocks and at every step, so differences are
 * taken run by run, and their errors come from independent runs.
 */
import studentQuantile from '@stdlib/stats-base-dists-t-quantile';
import { pipe } from 'fp-ts/lib/function.js';
import * as RTE from 'fp-ts/lib/ReaderTaskEither.js';
import { inv, multiply, transpose } from 'mathjs';
import { unless } from '../model/errors.js';
import { type Estimate, estimateOf } from './estimate.js';
import { type Coordinates, type Outline, outcomesByPoint } from './outline.js';
import type { SweepOptions } from './study.js';
import { summarise } from './summary.js';
import { conduct, type Experiment } from './sweep.js';

/** A mean with its 95% interval. */
export interface Interval {
  readonly mean: number;
  readonly stderr: number;
  readonly low: number;
  readonly high: number;
}

export interface Difference extends Interval {
  /** Whether the interval leaves out zero. */
  readonly significant: boolean;
}

export interface Comparison extends Coordinates, Pick<Estimate, 'unsettled' | 'split'> {
  readonly continuous: Interval;
  readonly discrete: Interval;
  /** Discrete less continuous. */
  readonly difference: Difference;
  /** The discrete clock at each step, from the longest. A step is μ, in units of the lifetime 1/μ. */
  readonly steps: readonly { readonly step: number; readonly rho: Interval; readonly difference: Difference }[];
  /** The least-squares line through those, at step 0. */
  readonly extrapolated: { readonly rho: Interval; readonly difference: Difference };
  /** Discrete less mean field, as continuous less mean field (structure) plus discrete less continuous (time step). */
  readonly gap: { readonly total: number; readonly structure: number; readonly timeStep: number };
  readonly series: readonly { readonly t: number; readonly continuous: Interval; readonly discrete: Interval }[];
}

function intervalOf(values: readonly number[]): Interval {
  const { mean, stderr } = summarise(values);
  const reach = studentQuantile(0.975, values.length - 1) * Number(stderr);
  return { mean, stderr: Number(stderr), low: mean - reach, high: mean + reach };
}

/** The weights that give the intercept of a least-squares line through values at these abscissae. */
function interceptWeights(abscissae: readonly number[]): number[] {
  const design = abscissae.map((x) => [1, x]);
  return multiply(inv(multiply(transpose(design), design)), transpose(design))[0];
}

interface Arm {
  readonly outline: Outline;
  readonly outcomes: ReturnType<typeof outcomesByPoint>;
}

function comparisonAt(i: number, continuous: Arm, discrete: readonly Arm[]): Comparison {
  const point = continuous.outline.points[i];
  const densities = ({ outcomes }: Arm): number[] => outcomes[i].map(({ rho }) => rho);
  const base = densities(continuous);
  function against(values: readonly number[]) {
    const difference = intervalOf(values.map((value, run) => value - base[run]));
    return {
      rho: intervalOf(values),
      difference: { ...difference, significant: difference.low > 0 || difference.high < 0 },
    };
  }
  const byStep = discrete.map(densities);
  const steps = discrete.map(({ outline }, s) => ({ step: outline.mu, ...against(byStep[s]) }));
  const weights = interceptWeights(steps.map(({ step }) => step / steps[0].step));
  const estimates = [continuous, discrete[0]].map(({ outline, outcomes }) => estimateOf(outline, i, outcomes[i]));
  const { meanField, rho } = estimates[0];
  const over = ({ outcomes }: Arm, at: number): Interval => intervalOf(outcomes[i].map(({ series }) => series[at]));
  return {
    ...point,
    continuous: intervalOf(base),
    discrete: steps[0].rho,
    difference: steps[0].difference,
    steps,
    extrapolated: against(base.map((_, run) => weights.reduce((sum, weight, s) => sum + weight * byStep[s][run], 0))),
    gap: { total: steps[0].rho.mean - meanField, structure: rho.mean - meanField, timeStep: steps[0].difference.mean },
    unsettled: estimates.some(({ unsettled }) => unsettled),
    split: estimates[0].split ?? estimates[1].split,
    series: continuous.outline.times.map((t, at) => ({
      t,
      continuous: over(continuous, at),
      discrete: over(discrete[0], at),
    })),
  };
}

export interface CompareOptions extends SweepOptions {
  readonly tMax: number;
  readonly window: number;
  readonly mu: number;
  readonly runs: number;
  readonly seed: number;
  /** How often the step is halved. */
  readonly halvings: number;
}

export function compare(options: CompareOptions): Experiment<Comparison[]> {
  const { mu, tMax, window, points, runs, halvings } = options;
  const arm = (changes: Partial<SweepOptions>): Experiment<Arm> =>
    conduct({ ...options, ...changes }, (outline, records) => ({
      outline,
      outcomes: outcomesByPoint(outline, records),
    }));
  // A shorter step at fixed λ and fixed μt.
  const finer = (halved: number): Experiment<Arm> => {
    const factor = 2 ** halved;
    return arm({
      engine: 'discrete',
      mu: mu / factor,
      tMax: tMax * factor,
      window: window * factor,
      ...(halved > 0 && { times: [], dt: undefined }),
      points: points.map((point) =>
        'beta' in point ? { ...point, beta: point.beta.map((rate) => rate / factor) } : point,
      ),
    });
  };
  const problems = [
    runs < 2 && 'an interval needs `runs` of 2 or more',
    mu === 0 && 'the step is measured in lifetimes 1/μ; give `mu` above 0',
    options.engine === 'discrete' &&
      '`engine` names the continuous side of the comparison; give gillespie or next-reaction',
    !(halvings >= 1 && halvings <= 10) && `\`halvings\` must lie from 1 to 10, not ${halvings}`,
  ];
  return pipe(
    RTE.fromEither(unless(problems, () => Array.from({ length: halvings + 1 }, (_, halved) => halved))),
    RTE.flatMap(RTE.traverseSeqArray(finer)),
    RTE.bindTo('discrete'),
    RTE.bind('continuous', () => arm({})),
    RTE.map(({ continuous, discrete }) => points.map((_, i) => comparisonAt(i, continuous, discrete))),
  );
}
