/** A study: so many runs at each of some parameter points. It is plain data, so it can be sent to a thread. */
import { sequenceS } from 'fp-ts/lib/Apply.js';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { densityIn, fieldOf, finalSizeIn, lambdasOf } from '../meanfield/field.js';
import { Gathering, unless, type Validated } from '../model/errors.js';
import { type Clock, DEFAULT_MU, type Dynamics, type Reactions, reactionsOf, type Variant } from '../model/model.js';
import { type ModelOptions, variantOf } from '../model/variant.js';
import { type Schedule, scheduleOf, type TimeOptions } from '../run/schedule.js';
import { type ObservationOptions, restartProblem } from '../run/simulation.js';
import { extentOfSource, type Source } from '../run/source.js';
import { DEFAULT_RHO0, type Start, startOf, type StartOptions, startSize } from '../run/start.js';
import { drawSeed } from '../random/stream.js';
import { type EngineName, engines } from './engines.js';
import { type Pass, planPasses } from './passes.js';

export const DEFAULT_RUNS = 20;

export type PointOptions = StartOptions &
  (
    | { /** Rescaled rates from order 1: λ, λΔ, λ₃, … */ readonly lambdas: readonly number[] }
    | {
        /** Raw rates β_ω, from order 1. */ readonly beta: readonly number[];
        /** The one rate that these were made from, if any. */ readonly betaAll?: number;
      }
  );

export interface EnsembleOptions extends TimeOptions, ObservationOptions, ModelOptions {
  /** A complex, a well-mixed system, or a random ensemble, from which each run draws its own complex. */
  readonly structure: Source;
  /** Draw one complex from the ensemble for all runs. Default false. */
  readonly fixedComplex?: boolean;
  /** The recovery rate. Default 0.05. */
  readonly mu?: number;
  /** Default `gillespie`. */
  readonly engine?: EngineName;
  /** Default 20. */
  readonly runs?: number;
  /** A whole number from 0 to 2⁵³ − 1. Default: drawn, and reported in the result. */
  readonly seed?: number;
}

export interface SweepOptions extends EnsembleOptions {
  readonly points: readonly PointOptions[];
  /**
   * True gives each point its own randomness. False carries up to 128 points through one pass wherever that is possible,
   * which makes the points of one run correlated. Default: share a pass where it saves time.
   */
  readonly independent?: boolean;
}

export interface Point {
  readonly rates: Dynamics;
  readonly start: Start;
  readonly rho0: number;
  /** The reactions at the mean degrees of the source. A drawn complex has its own. */
  readonly reactions: Reactions;
  readonly lambdas: readonly number[] | null;
  /** What mean field reaches from this start: its density, and in SIR its final size. */
  readonly meanField: number;
  readonly finalSize: number | undefined;
}

export interface Study extends Required<ObservationOptions> {
  readonly source: Source;
  readonly engine: EngineName;
  readonly points: readonly Point[];
  readonly passes: readonly Pass[];
  readonly schedule: Schedule;
  readonly runs: number;
  readonly seed: number;
}

/** A unit of work is one pass of one run. They are numbered run by run. */
export const unitCount = ({ runs, passes }: Study): number => runs * passes.length;

export const runOfUnit = ({ passes }: Study, unit: number): number => Math.floor(unit / passes.length);

export const dynamicsOf = (point: PointOptions, mu: number, variant: Variant): Dynamics =>
  'beta' in point ? { beta: point.beta, betaAll: point.betaAll, mu, variant } : { lambdas: point.lambdas, mu, variant };

function pointOf(source: Source, options: PointOptions, rates: Dynamics, clock: Clock): Validated<Point> {
  return pipe(
    sequenceS(Gathering)({
      reactions: reactionsOf(rates, extentOfSource(source), clock),
      start: startOf(source, options),
    }),
    E.map(({ reactions, start }) => {
      const rho0 = options.infected ? startSize(start) / source.nodes : (options.rho0 ?? DEFAULT_RHO0);
      const field = fieldOf(source, rates);
      const theory = {
        lambdas: lambdasOf(field),
        meanField: densityIn(field, rho0),
        finalSize: finalSizeIn(field, rho0),
      };
      return { rates, start, reactions, rho0, ...theory };
    }),
  );
}

/** The options have passed the gate in src/questions, which also draws a fixed complex. */
export function studyOf(options: SweepOptions): Validated<Study> {
  const { structure: source, mu = DEFAULT_MU, engine = 'gillespie', runs = DEFAULT_RUNS, seed = drawSeed() } = options;
  const { nodeShares = false, quasiStationary = false, independent } = options;
  const problemsOf = (variant: Variant) => [
    quasiStationary && mu === 0 && '`quasiStationary` needs recovery; give `mu` above 0',
    restartProblem(variant, options),
  ];
  return E.flatMap(
    E.flatMap(variantOf(options), (variant) => unless(problemsOf(variant), () => variant)),
    (variant) => {
      const { clock } = engines[engine];
      // The first point that is wrong speaks for the others, which mostly repeat its errors.
      const points = E.traverseArray((point: PointOptions) =>
        pointOf(source, point, dynamicsOf(point, mu, variant), clock),
      )(options.points);
      const share = nodeShares || quasiStationary ? false : independent === undefined ? undefined : !independent;
      return pipe(
        sequenceS(Gathering)({ points, schedule: scheduleOf(options, mu, clock, variant) }),
        E.map(({ points, schedule }) => {
          const passes = planPasses(source, engines[engine], points, schedule.tMax, share);
          return { source, engine, points, passes, schedule, runs, seed, nodeShares, quasiStationary };
        }),
      );
    },
  );
}
