/** A study: so many runs at each of some parameter points. It is plain data, so it can be sent to a thread. */
import { sequenceS } from 'fp-ts/lib/Apply.js';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Placement } from '../engine/placement.js';
import { type Schedule, scheduleOf } from '../engine/schedule.js';
import { type ObservationOptions, restartProblem } from '../engine/simulation.js';
import { extentOfSource, type Source } from '../engine/source.js';
import { DEFAULT_RHO0, type Start, startOf, type StartOptions, startSize } from '../engine/start.js';
import { shareIn, type State, stateOf } from '../engine/state.js';
import type { Shares } from '../meanfield/equations.js';
import { densityIn, fieldOf, finalSizeIn, lambdasOf } from '../meanfield/field.js';
import { sharesBeside } from '../meanfield/stationary.js';
import { Gathering, unless, type Validated } from '../model/errors.js';
import { type Clock, DEFAULT_MU, type Dynamics, reactionsOf } from '../model/model.js';
import {
  endsByItself,
  lacksEndemicState,
  type ModelOptions,
  shapeOf,
  type Variant,
  variantOf,
} from '../model/presets.js';
import type { Reactions } from '../model/reactions.js';
import { drawSeed } from '../numerics/random/stream.js';
import type { LabelledState } from '../schema/estimates.js';
import type { Options } from '../schema/option.js';
import { type DRAWING, RUNS, type SAMPLING, type SERIES, start, type SYSTEM } from '../schema/options.js';
import { type EngineName, engines } from './engines.js';
import { chained, type Pass, planPasses } from './passes.js';

export const DEFAULT_RUNS = RUNS.runs.default;

export type PointOptions = StartOptions &
  (
    | { /** Rescaled rates from order 1: λ, λΔ, λ₃, … */ readonly lambdas: readonly number[] }
    | {
        /** Raw rates β_ω, from order 1. */ readonly beta: readonly number[];
        /** The one rate that these were made from, if any. */ readonly betaAll?: number;
      }
  );

/** Many runs on one structure. */
export interface EnsembleOptions
  extends
    Options<
      typeof RUNS &
        typeof SERIES &
        Pick<typeof SYSTEM, 'mu'> &
        Pick<typeof SAMPLING, 'start'> &
        Pick<typeof DRAWING, 'fixedComplex'>
    >,
    ObservationOptions,
    ModelOptions {
  /** A complex, a well-mixed system, or a random ensemble, from which each run draws its own complex. */
  readonly structure: Source;
}

/** The same at several points. */
export interface SweepOptions extends EnsembleOptions, Options<Pick<typeof SAMPLING, 'independent'>> {
  /** The rates and the start of each point. */
  readonly points: readonly PointOptions[];
}

/** What only some commands ask for. */
export interface Protocol {
  /** So many points in a row are one loop, in which each goes on from the state of the last. */
  readonly loopLength?: number;
  readonly startStates?: readonly LabelledState[];
  readonly finalState?: boolean;
  readonly structureSeed?: number;
  /** Quasi-stationary runs measure their copies even where they do not die. */
  readonly alwaysCopies?: boolean;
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
  /** The nodes that at first are neither susceptible nor infected. */
  readonly initial?: Shares;
  /** In a loop, the density from which mean field goes on. */
  readonly carried?: number;
}

export interface Study extends ObservationOptions {
  readonly source: Source;
  readonly engine: EngineName;
  readonly points: readonly Point[];
  readonly passes: readonly Pass[];
  readonly schedule: Schedule;
  readonly runs: number;
  readonly seed: number;
  readonly structureSeed: number;
  readonly placement: Placement;
  /** Run r starts from state r, in place of its point's start. Further runs take the states, and their complexes, again. */
  readonly states?: readonly State[];
  readonly finalState: boolean;
  readonly loopLength?: number;
  readonly alwaysCopies?: boolean;
  /** The number of its first pass, which names that pass's random stream. */
  readonly firstPass: number;
}

/** A unit of work is one pass of one run. They are numbered run by run. */
export const unitCount = ({ runs, passes }: Study): number => runs * passes.length;

export const runOfUnit = ({ passes }: Study, unit: number): number => Math.floor(unit / passes.length);

export const dynamicsOf = (point: PointOptions, mu: number, variant: Variant): Dynamics =>
  'beta' in point ? { beta: point.beta, betaAll: point.betaAll, mu, variant } : { lambdas: point.lambdas, mu, variant };

const initialShares = ({ states: names, seedState }: Reactions, states: readonly State[], nodes: number): Shares =>
  Object.fromEntries(names.map((name, state) => [name, state === seedState ? 0 : shareIn(states, state, nodes)]));

function pointOf(
  source: Source,
  options: PointOptions,
  rates: Dynamics,
  clock: Clock,
  states?: readonly State[],
): Validated<Point> {
  return pipe(
    sequenceS(Gathering)({
      reactions: reactionsOf(rates, extentOfSource(source), clock),
      start: states ? E.right(states[0][shapeOf(rates.variant ?? {}).seedState]) : startOf(source, options),
    }),
    E.map(({ reactions, start }) => {
      const given = options.infected ? startSize(start) / source.nodes : (options.rho0 ?? DEFAULT_RHO0);
      const rho0 = states ? shareIn(states, reactions.seedState, source.nodes) : given;
      const initial = states && initialShares(reactions, states, source.nodes);
      const field = { ...fieldOf(source, rates), initial };
      const theory = {
        lambdas: lambdasOf(field),
        meanField: densityIn(field, rho0),
        finalSize: finalSizeIn(field, rho0),
      };
      return { rates, start, reactions, rho0, initial, ...theory };
    }),
  );
}

/** Mean field goes round a loop as the runs do: from where it was, or from ρ0 again once it has died out. */
function carrying(source: Source, points: readonly Point[], loopLength: number): Point[] {
  let last = 0;
  return points.map((point, i) => {
    const carried = (i % loopLength > 0 && last) || point.rho0;
    const initial = carried === last ? sharesBeside(point.reactions, last) : undefined;
    last = densityIn({ ...fieldOf(source, point.rates), initial }, carried);
    return { ...point, carried, initial, meanField: last };
  });
}

function problemsOf(options: SweepOptions & Protocol, shape: Reactions, states: readonly State[] = []) {
  const { quasiStationary, mu, loopLength } = options;
  return [
    !!quasiStationary && mu === 0 && '`quasiStationary` needs recovery; give `mu` above 0',
    restartProblem(shape, options),
    !!loopLength && !shape.isRecurrent && lacksEndemicState('state to carry', '`loop`'),
    !!quasiStationary &&
      states.some((state) => startSize(state[shape.seedState]) === 0) &&
      'a state of `startFrom` has nobody infected, and so nothing to restart from; leave out `quasiStationary`',
  ];
}

/** The options have passed the validation in src/commands, which also draws a fixed complex. */
export function studyOf(options: SweepOptions & Protocol): Validated<Study> {
  const {
    structure: source,
    mu = DEFAULT_MU,
    engine = RUNS.engine.default,
    runs = DEFAULT_RUNS,
    seed = drawSeed(),
  } = options;
  const { nodeShares, quasiStationary, copies, finalState = false, independent, loopLength } = options;
  const { start: placement = start.default, structureSeed = seed, startStates } = options;
  const { clock } = engines[engine];
  const settings = {
    source,
    engine,
    runs,
    seed,
    structureSeed,
    placement,
    nodeShares,
    quasiStationary,
    copies,
    finalState,
  };
  return pipe(
    variantOf(options),
    E.bindTo('variant'),
    E.bind('states', ({ variant }): Validated<readonly State[] | undefined> =>
      startStates
        ? E.traverseArray((state: LabelledState) => stateOf(source, shapeOf(variant), state))(startStates)
        : E.right(undefined),
    ),
    E.tap(({ variant, states }) => unless(problemsOf(options, shapeOf(variant), states), () => null)),
    E.flatMap(({ variant, states }) =>
      sequenceS(Gathering)({
        states: E.right(states),
        // The first point that is wrong speaks for the others, which mostly repeat its errors.
        listed: E.traverseArray((point: PointOptions) =>
          pointOf(source, point, dynamicsOf(point, mu, variant), clock, states),
        )(options.points),
        schedule: scheduleOf(options, mu, clock, !endsByItself(options)),
      }),
    ),
    E.map(({ states, listed, schedule }) => {
      const points = loopLength ? carrying(source, listed, loopLength) : listed;
      const isApart = nodeShares || quasiStationary || !!loopLength;
      const share = isApart ? false : independent === undefined ? undefined : !independent;
      const planned = planPasses(source, engines[engine], points, schedule.tMax, share);
      const passes = loopLength ? chained(planned, loopLength) : planned;
      return {
        ...settings,
        points,
        passes,
        schedule,
        states,
        loopLength,
        alwaysCopies: options.alwaysCopies,
        firstPass: 0,
      };
    }),
  );
}
