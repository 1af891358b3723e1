/**
 * Thresholds of a finite system. It always dies out in the end, so each is defined by a horizon: the value at which
 * half of the runs are still alive at tMax. Survival grows with every rate and with the seed, so there is one such value.
 */
import * as RTE from 'fp-ts/lib/ReaderTaskEither.js';
import { pipe } from 'fp-ts/lib/function.js';
import { fixedPoints, stationaryDensity } from '../meanfield/fixed-points.js';
import { lowerEdge, onsetFrom, withRate } from '../meanfield/thresholds.js';
import { LANES } from '../model/lanes.js';
import { evenlySpaced } from '../model/schedule.js';
import { degreesOf } from '../model/source.js';
import type { EnsembleOptions, PointOptions } from './study.js';
import { type Experiment, sweepTask } from './sweep.js';

export interface Threshold {
  readonly id: 'onset' | 'lower-edge' | 'critical-mass';
  readonly definition: string;
  /** Null if fewer than half of the runs survive anywhere in the range searched. */
  readonly estimate: number | null;
  /** A 95% confidence interval. An end is null if the runs did not find it. */
  readonly low: number | null;
  readonly high: number | null;
  readonly meanField: number | null;
  /** The share of runs alive at tMax, for each value tried in the last round. */
  readonly curve: readonly { readonly value: number; readonly survival: number }[];
}

export interface ThresholdOptions extends EnsembleOptions {
  readonly mu: number;
  readonly runs: number;
  readonly seed: number;
  /** The order whose rate is varied, and the rescaled rates of the others. */
  readonly order: number;
  readonly lambdas: readonly number[];
  /** The small seed of the onset. */
  readonly rho0: number;
  /** Whether to find the critical mass at `lambdas` too. */
  readonly criticalMass: boolean;
}

interface Axis {
  readonly least: number;
  /** The top of the first range, and the furthest that it may be widened. */
  readonly guess: number;
  readonly most: number;
  readonly round: (value: number) => number;
  readonly pointAt: (value: number) => PointOptions;
}

type Curve = Threshold['curve'];

const PILOT_RUNS = 12;
const PILOT_ROUNDS = 8;

/** The fewest successes in `runs` fair trials that have a chance of 2.5% or less to be reached. */
export function significantCount(runs: number): number {
  let tail = 0;
  for (let count = runs, log = -runs * Math.LN2; ; log += Math.log(count / (runs - count + 1)), count--) {
    if ((tail += Math.exp(log)) > 0.025) return count + 1;
  }
}

/**
 * Each end of the interval is the last value, coming from outside, at which an exact binomial test still says that
 * survival is not one half. Testing in a fixed order keeps the level, however the points of a pass are correlated.
 */
export function medianOf(curve: Curve, runs: number): Pick<Threshold, 'estimate' | 'low' | 'high'> {
  const margin = (significantCount(runs) - 0.5) / runs - 0.5;
  const low = curve.findIndex(({ survival }) => survival > 0.5 - margin);
  const high = curve.findLastIndex(({ survival }) => survival < 0.5 + margin);
  // Sorting the shares makes the curve monotone, and leaves one that is monotone as it is.
  const rising = curve.map(({ survival }) => survival).sort((a, b) => a - b);
  const above = rising.findIndex((survival) => survival >= 0.5);
  const between = (i: number): number =>
    curve[i - 1].value + ((curve[i].value - curve[i - 1].value) * (0.5 - rising[i - 1])) / (rising[i] - rising[i - 1]);
  return {
    estimate: above < 0 ? null : above === 0 ? curve[0].value : between(above),
    low: (low < 0 ? curve.at(-1) : curve[low - 1])?.value ?? null,
    high: curve[high + 1]?.value ?? null,
  };
}

/** Short pilot rounds close in on the crossing. The last round has fresh randomness, and alone gives the answer. */
function locate(
  options: ThresholdOptions,
  axis: Axis,
): Experiment<Pick<Threshold, 'estimate' | 'low' | 'high' | 'curve'>> {
  const measure = (from: number, to: number, runs: number, seed: number): Experiment<Curve> => {
    const values = [...new Set(evenlySpaced(from, to, LANES).map(axis.round))];
    return pipe(
      sweepTask({ ...options, window: 0, runs, seed, points: values.map(axis.pointAt) }),
      RTE.map(({ points }) => values.map((value, i) => ({ value, survival: 1 - points[i].extinctFraction }))),
    );
  };
  const narrow = (from: number, to: number, round: number): Experiment<Curve> =>
    RTE.flatMap(measure(from, to, PILOT_RUNS, (options.seed + 1 + round) % 2 ** 53), (curve) => {
      const first = curve.findIndex(({ survival }) => survival > 0.1);
      const last = curve.findLastIndex(({ survival }) => survival < 0.9);
      const again = round < PILOT_ROUNDS;
      if (again && curve[curve.length - 1].survival < 0.75 && to < axis.most) {
        return narrow(from, Math.min(axis.most, to + 2 * (to - from)), round + 1);
      }
      const low = first < 0 ? from : curve[Math.max(0, Math.min(first, last + 1) - 2)].value;
      const high = curve[Math.min(curve.length - 1, Math.max(first - 1, last) + 2)].value;
      const closingIn = again && last >= 0 && high - low < (to - from) / 3;
      return closingIn ? narrow(low, high, round + 1) : measure(low, high, options.runs, options.seed);
    });
  return pipe(
    narrow(axis.least, Math.min(axis.guess, axis.most), 0),
    RTE.map((curve) => {
      const median = medianOf(curve, options.runs);
      return { ...median, low: median.low ?? (curve[0].value === axis.least ? 0 : null), curve };
    }),
  );
}

export function thresholds(options: ThresholdOptions): Experiment<readonly Threshold[]> {
  const { structure, order, lambdas, rho0, mu, engine } = options;
  const edge = lowerEdge(lambdas, order);
  // A probability per step may not pass 1, also on a drawn complex whose degree is below the average.
  const ceiling = (degreesOf(structure)(order) / mu) * (structure.kind === 'random' ? 0.5 : 0.999);
  const rateAxis = (start: number, theory: number): Axis => ({
    least: 0,
    guess: 2 * Math.max(1, Math.min(theory, 10 * edge)),
    most: Math.min(1000, engine === 'discrete' && ceiling > 0 ? ceiling : Infinity),
    round: Number,
    pointAt: (value) => ({ lambdas: withRate(lambdas, order, value), rho0: start }),
  });
  const seedAxis: Axis = {
    least: 1 / structure.nodes,
    guess: 1,
    most: 1,
    round: (value) => Math.round(value * structure.nodes) / structure.nodes,
    pointAt: (value) => ({ lambdas, rho0: value }),
  };
  const states = fixedPoints(lambdas);
  const barrier = stationaryDensity(lambdas, 1e-9) > 0 ? 0 : (states[1]?.rho ?? null);
  const onset = onsetFrom(lambdas, order, rho0);
  const alive = 'half of the runs are alive at t-max';
  const wanted = [
    {
      id: 'onset',
      definition: `the rate at which ${alive}, from a share ${rho0} infected`,
      meanField: onset,
      axis: rateAxis(rho0, onset),
    },
    {
      id: 'lower-edge',
      definition: `the rate at which ${alive}, from everyone infected`,
      meanField: edge,
      axis: rateAxis(1, edge),
    },
    {
      id: 'critical-mass',
      definition: `the share infected at first from which ${alive}`,
      meanField: barrier,
      axis: seedAxis,
    },
  ] as const;
  return RTE.traverseSeqArray(({ axis, ...about }: (typeof wanted)[number]) =>
    pipe(
      locate(options, axis),
      RTE.map((found): Threshold => ({ ...about, ...found })),
    ),
  )(wanted.slice(0, options.criticalMass ? 3 : 2));
}
