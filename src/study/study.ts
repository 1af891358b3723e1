/** A study: so many runs at each of some parameter points. It is plain data, so it can be sent to a thread. */
import { sequenceS } from 'fp-ts/lib/Apply.js';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Lists } from '../complex/complex.js';
import { variantOn } from '../engine/classes.js';
import { firstStateOf, sharesGiven } from '../engine/first-state.js';
import type { Immunisation, Placement } from '../engine/placement.js';
import { type Schedule, scheduleOf } from '../engine/schedule.js';
import { type ObservationOptions, restartProblem } from '../engine/simulation.js';
import { extentOfSource, isRedrawn, type Source } from '../engine/source.js';
import { actualShare, countFor, DEFAULT_RHO0, type StartOptions, startSize } from '../engine/start.js';
import { shareIn, type State } from '../engine/state.js';
import { HIGHEST_PROPOSED_CHANCE, needsOf } from '../engine/support.js';
import { type Shares, totalOf } from '../meanfield/equations.js';
import { densityIn, type Field, fieldOf, finalSizeIn, lambdasOf, limitIn } from '../meanfield/field.js';
import type { Limit } from '../meanfield/general.js';
import { asStart } from '../meanfield/over-time.js';
import { sharesBeside } from '../meanfield/stationary.js';
import type { Scales, Values } from '../model/declared/evaluate.js';
import { ensure, Gathering, type Validated } from '../model/errors.js';
import { type Dynamics, reactionsOf, recoveryRateOf } from '../model/model.js';
import {
  endsByItself,
  type ImmunityOptions,
  lacksEndemicState,
  type ModelOptions,
  shapeOf,
  type Variant,
} from '../model/presets.js';
import { type Clock, IMMUNISED, type Reactions, SUSCEPTIBLE } from '../model/reactions.js';
import { drawSeed } from '../numerics/random/stream.js';
import type { GivenState } from '../schema/estimates.js';
import type { Options } from '../schema/option.js';
import {
  type DRAWING,
  IMMUNITY,
  RUNS,
  type SAMPLING,
  type SERIES,
  start,
  type Strategy,
  type SYSTEM,
} from '../schema/options.js';
import { type EngineName, engines } from './engines.js';
import { type Kinds, kindsOn } from './kinds.js';
import { chained, type Pass, planPasses } from './passes.js';

export const DEFAULT_RUNS = RUNS.runs.default;

export type PointOptions = StartOptions & {
  /** Under `reactions`: the values of their parameters here. `beta` is then empty. */
  readonly set?: Values;
} & (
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
        Pick<typeof SAMPLING, 'start' | 'by'> &
        Pick<typeof IMMUNITY, 'immune' | 'immunise' | 'immuniseBy'> &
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
  readonly startStates?: readonly GivenState[];
  readonly finalState?: boolean;
  readonly structureSeed?: number;
  /** Quasi-stationary runs measure their copies even where they do not die. */
  readonly alwaysCopies?: boolean;
}

export interface Point {
  readonly rates: Dynamics;
  readonly start: State;
  /** The share of the nodes that begin in the state of the seeds. */
  readonly rho0: number;
  /** The reactions at the mean degrees of the source. A drawn complex has its own. */
  readonly reactions: Reactions;
  readonly lambdas: readonly number[] | null;
  /** Mean field on the clock of the runs. */
  readonly field: Field;
  /** What mean field reaches from this start: its density, and in SIR its final size. */
  readonly meanField: number;
  readonly finalSize: number | undefined;
  /** Of a declared model: the share of each state that it reaches. */
  readonly limit: Limit | undefined;
  /** The nodes that at first are neither susceptible nor infected. */
  readonly initial?: Shares;
  /** In a loop, the density from which mean field goes on. */
  readonly carried?: number;
}

/** Many runs from each of many seeds. */
export interface Seeding {
  /** The nodes of each seed. */
  readonly seeds: Lists;
  readonly runs: number;
  /** The runs of one unit of work. */
  readonly batch: number;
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
  readonly immunisation?: Immunisation;
  readonly kinds?: Kinds;
  /** For `influence`: the runs start from each of these seeds in turn. A run of the study is then a batch of those. */
  readonly seeding?: Seeding;
  /** Run r starts from state r, in place of its point's start. Further runs take the states, and their complexes, again. */
  readonly states?: readonly State[];
  readonly finalState: boolean;
  readonly loopLength?: number;
  readonly alwaysCopies?: boolean;
  /** For a declared model: the values that each point gives its parameters. */
  readonly sets?: readonly Values[];
  /** The number of its first pass, which names that pass's random stream. */
  readonly firstPass: number;
}

/** A unit of work is one pass of one run. They are numbered run by run. */
export const unitCount = ({ runs, passes }: Study): number => runs * passes.length;

export const runOfUnit = ({ passes }: Study, unit: number): number => Math.floor(unit / passes.length);

export function dynamicsOf(point: PointOptions & { readonly scales?: Scales }, mu: number, variant: Variant): Dynamics {
  const { declared } = variant;
  if (declared)
    return {
      beta: [],
      variant: {
        ...variant,
        declared: { ...declared, values: { ...declared.values, ...point.set }, scales: point.scales },
      },
    };
  return 'beta' in point
    ? { beta: point.beta, betaAll: point.betaAll, mu, variant }
    : { lambdas: point.lambdas, mu, variant };
}

/** The shares at time 0 as they were asked for, before any rounding to whole nodes. */
export function sharesAtFirst(
  { states: names, seedState }: Reactions,
  options: StartOptions,
  nodes: number,
  states?: readonly State[],
) {
  const given = states
    ? Object.fromEntries(names.map((name, state) => [name, shareIn(states, state, nodes)]))
    : sharesGiven(options);
  const counted = options.infected && !states ? new Set(options.infected.map(String)).size / nodes : undefined;
  const usual = options.initial || seedState < 0 ? 0 : DEFAULT_RHO0;
  const others = Object.entries(given).filter(([name]) => name !== names[SUSCEPTIBLE] && name !== names[seedState]);
  return {
    rho0: given[names[seedState]] ?? counted ?? options.rho0 ?? usual,
    initial: states || options.initial ? Object.fromEntries(others) : undefined,
  };
}

const meanFieldFrom = (field: Field, rho0: number): Pick<Point, 'field' | 'meanField' | 'finalSize' | 'limit'> => ({
  field,
  meanField: densityIn(field, rho0),
  finalSize: finalSizeIn(field, rho0),
  limit: field.reactions && limitIn(field, rho0),
});

function pointOf(
  source: Source,
  options: PointOptions & ImmunityOptions,
  rates: Dynamics,
  clock: Clock,
  states?: readonly State[],
): Validated<Point> {
  const found = reactionsOf(rates, extentOfSource(source), clock);
  const shape = E.getOrElse(() => shapeOf(rates.variant ?? {}))(found);
  return pipe(
    sequenceS(Gathering)({
      reactions: found,
      start: states ? E.right(states[0]) : firstStateOf(source, shape, options),
    }),
    E.map(({ reactions, start }) => {
      const { rho0, initial: others } = sharesAtFirst(reactions, options, source.nodes, states);
      const { immunised } = reactions;
      const share =
        immunised &&
        Math.max(shareIn(states ?? [start], immunised, source.nodes), actualShare(options.immunise ?? 0, source.nodes));
      const initial = share === undefined ? others : { ...others, [IMMUNISED]: share };
      const field = { ...fieldOf(source, rates, clock), initial };
      return { rates, start, reactions, rho0, initial, lambdas: lambdasOf(field), ...meanFieldFrom(field, rho0) };
    }),
  );
}

/** Mean field goes round a loop as the runs do: from where it was, or from its start again once it has died out. */
function carrying(points: readonly Point[], loopLength: number): Point[] {
  let last = points[0];
  return points.map((point, i) => {
    const { reactions, rho0 } = point;
    const goOn = () =>
      last.limit
        ? asStart(reactions, last.limit.shares)
        : { rho: last.meanField, initial: sharesBeside(reactions, last.meanField, last.initial) };
    const { rho: carried, initial } =
      i % loopLength > 0 && last.meanField > 0 ? goOn() : { rho: rho0, initial: point.initial };
    const field = { ...point.field, initial };
    return (last = { ...point, carried, initial, ...meanFieldFrom(field, carried) });
  });
}

/** Quasi-stationary runs find the upper state from any start, so the mean field beside them is that of the upper state too. */
function fromAbove(point: Point): Point {
  const { field, reactions, initial, meanField } = point;
  const crowded = reactions.seedState > 0 && meanFieldFrom(field, 1 - totalOf(initial));
  return crowded && crowded.meanField > meanField + 1e-6 ? { ...point, ...crowded } : point;
}

function problemsOf(options: SweepOptions & Protocol, points: readonly Point[], states: readonly State[] = []) {
  const isNearCertain = ({ reactions }: Point): boolean =>
    needsOf(reactions, options.structure, engines[options.engine ?? RUNS.engine.default].clock).features.includes(
      'near-certain steps',
    );
  const { quasiStationary, loopLength, structure, immuniseBy = 'random' } = options;
  const [{ reactions: shape }] = points;
  const isDead = (state: State): boolean =>
    !shape.isActive[SUSCEPTIBLE] && state.every((part, i) => startSize(part) * shape.isActive[i] === 0);
  return [
    points.map(({ reactions }) => restartProblem(reactions, options)).find(Boolean) ?? false,
    isRedrawn(structure) &&
      points.some(isNearCertain) &&
      `with \`redraw\` a chance in one step may be ${HIGHEST_PROPOSED_CHANCE} at most; lower the rates`,
    structure.kind === 'well-mixed' &&
      options.immunise !== undefined &&
      immuniseBy !== 'random' &&
      'the nodes of a well-mixed system are all alike; leave out `immuniseBy`',
    !!loopLength && !shape.isRecurrent && lacksEndemicState('state to carry', '`loop`', options),
    !!quasiStationary &&
      states.length === 0 &&
      points.some(({ start }) => isDead(start)) &&
      'the start has nobody infected, and so nothing to restart from; leave out `quasiStationary`',
    !!quasiStationary &&
      states.some(isDead) &&
      'a state of `startFrom` has nobody infected, and so nothing to restart from; leave out `quasiStationary`',
  ];
}

/** The options have passed the validation in src/commands, which also draws a fixed complex. */
export function studyOf(options: SweepOptions & Protocol): Validated<Study> {
  const { structure: source, engine = RUNS.engine.default, runs = DEFAULT_RUNS, seed = drawSeed() } = options;
  const { nodeShares, quasiStationary, copies, finalState = false, independent, loopLength } = options;
  const { start: placement = start.default, structureSeed = seed, startStates } = options;
  const { clock } = engines[engine];
  const { immune, immunise, immuniseBy = IMMUNITY.immuniseBy.default } = options;
  const settings = {
    ...(immunise !== undefined && {
      immunisation: { count: countFor(immunise, source.nodes), strategy: immuniseBy as Strategy },
    }),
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
    variantOn(source, options),
    E.bindTo('variant'),
    E.let('mu', () => recoveryRateOf(options)),
    E.bind('kinds', () => kindsOn(source, options)),
    E.bind('states', ({ variant }): Validated<readonly State[] | undefined> =>
      startStates
        ? E.traverseArray((startState: GivenState) =>
            firstStateOf(source, shapeOf(variant), { startState, immune, immunise }),
          )(startStates)
        : E.right(undefined),
    ),
    E.flatMap(({ variant, mu, states, kinds }) =>
      sequenceS(Gathering)({
        states: E.right(states),
        kinds: E.right(kinds),
        // The first point that is wrong speaks for the others, which mostly repeat its errors.
        listed: E.traverseArray((point: PointOptions) =>
          pointOf(source, { ...point, immune, immunise }, dynamicsOf(point, mu, variant), clock, states),
        )(options.points),
        schedule: scheduleOf(options, mu, clock, !endsByItself(options)),
      }),
    ),
    E.tap(({ listed, states }) => ensure(...problemsOf(options, listed, states))),
    E.map(({ states, kinds, listed, schedule }) => {
      const points = loopLength
        ? carrying(listed, loopLength)
        : listed.map((point) => (quasiStationary ? fromAbove(point) : point));
      const isApart = nodeShares || !!kinds || quasiStationary || !!loopLength;
      const share = isApart ? false : independent === undefined ? undefined : !independent;
      const planned = planPasses(source, engines[engine], points, schedule.tMax, share);
      const passes = loopLength ? chained(planned, loopLength) : planned;
      return {
        ...settings,
        points,
        passes,
        schedule,
        states,
        kinds,
        loopLength,
        alwaysCopies: options.alwaysCopies,
        firstPass: 0,
        ...(options.reactions !== undefined && { sets: options.points.map(({ set = {} }) => set) }),
      };
    }),
  );
}
