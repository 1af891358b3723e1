/** A study: an experiment made ready to run, with its reactions, its mean field and its passes. It is plain data, so it can be sent to a thread. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Lists } from '../complex/complex.js';
import { sharesGiven } from '../engine/first-state.js';
import type { Immunisation, Placement } from '../engine/placement.js';
import { type Schedule } from '../engine/schedule.js';
import { lacksEndemicState, restartProblem } from '../engine/simulation.js';
import { extentOfSource, isRedrawn, type Source } from '../engine/source.js';
import { actualShare, countFor, DEFAULT_RHO0, type StartOptions, startSize } from '../engine/start.js';
import { shareIn, type State } from '../engine/state.js';
import { HIGHEST_PROPOSED_CHANCE, needsOf } from '../engine/support.js';
import { type Shares, totalOf } from '../meanfield/equations.js';
import { densityIn, type Field, fieldOf, finalSizeIn, isGeneral, limitIn } from '../meanfield/field.js';
import { asStart } from '../meanfield/over-time.js';
import { sharesBeside } from '../meanfield/stationary.js';
import { type Dynamics, shapeOf, isWritten } from '../model/dynamics.js';
import { ensure, together, type Validated } from '../model/errors.js';
import { reactionsOf } from '../model/model.js';
import { IMMUNISED, type Reactions, SUSCEPTIBLE } from '../model/reactions.js';
import type { GivenState } from '../schema/estimates.js';
import { type EngineName, engines } from './engines.js';
import { type Observers, type Experiment, type Point, clockIn, firstStateIn } from './experiment.js';
import { chained, type Pass, planPasses } from './passes.js';
import type { Setting } from './settings.js';

export interface PlannedPoint {
  readonly model: Dynamics;
  readonly over?: Setting;
  readonly start: State;
  /** The share of the nodes that begin in the state of the seeds. */
  readonly rho0: number;
  /** The reactions at the mean degrees of the source. A drawn complex has its own. */
  readonly reactions: Reactions;
  /** Mean field on the clock of the runs. */
  readonly field: Field;
  /** What mean field reaches from this start: its density, and in SIR its final size. */
  readonly meanField: number;
  readonly finalSize: number | undefined;
  /** The nodes that at first are neither susceptible nor infected. */
  readonly initial?: Shares;
  /** In a loop, the density from which mean field goes on. */
  readonly carried?: number;
  /** In a quasi-stationary run, the density from which mean field begins, if that is not the start of the runs. */
  readonly fromAbove?: number;
}

/** Many runs from each of many seeds. */
export interface Seeding {
  /** The nodes of each seed. */
  readonly seeds: Lists;
  readonly runs: number;
  /** The runs of one unit of work. */
  readonly batch: number;
}

export interface Study extends Observers {
  readonly source: Source;
  readonly engine: EngineName;
  readonly points: readonly PlannedPoint[];
  readonly passes: readonly Pass[];
  readonly schedule: Schedule;
  readonly runs: number;
  readonly seed: number;
  readonly structureSeed: number;
  readonly placement: Placement;
  readonly immunisation?: Immunisation;
  /** For `influence`: the runs start from each of these seeds in turn. A run of the study is then a batch of those. */
  readonly seeding?: Seeding;
  /** Run r starts from state r, in place of its point's start. Further runs take the states, and their complexes, again. */
  readonly states?: readonly State[];
  readonly loopLength?: number;
  /** The number of its first pass, which names that pass's random stream. */
  readonly firstPass: number;
}

/** A unit of work is one pass of one run. They are numbered run by run. */
export const unitCount = ({ runs, passes }: Study): number => runs * passes.length;

export const runOfUnit = ({ passes }: Study, unit: number): number => Math.floor(unit / passes.length);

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

const meanFieldFrom = (field: Field, rho0: number): Pick<PlannedPoint, 'field' | 'meanField' | 'finalSize'> => ({
  field,
  meanField: densityIn(field, rho0),
  finalSize: finalSizeIn(field, rho0),
});

function planned(experiment: Experiment, point: Point, states?: readonly State[]): Validated<PlannedPoint> {
  const [{ structure }, { model, over }, clock] = [experiment, point, clockIn(experiment)];
  const { nodes } = structure;
  const found = reactionsOf(model, extentOfSource(structure), clock);
  const shape = E.getOrElse(() => shapeOf(model))(found);
  return pipe(
    together({ reactions: found, start: states ? E.right(states[0]) : firstStateIn(experiment, shape, point.start) }),
    E.map(({ reactions, start }) => {
      const { rho0, initial: others } = sharesAtFirst(reactions, point.start, nodes, states);
      const { immunised } = reactions;
      const chosen = actualShare(experiment.start.immunisation?.share ?? 0, nodes);
      const share = immunised && Math.max(shareIn(states ?? [start], immunised, nodes), chosen);
      const initial = share === undefined ? others : { ...others, [IMMUNISED]: share };
      const field = { ...fieldOf(structure, model, clock), initial };
      return { model, over, start, reactions, rho0, initial, ...meanFieldFrom(field, rho0) };
    }),
  );
}

/** Mean field goes round a loop as the runs do: from where it was, or from its start again once it has died out. */
function carrying(points: readonly PlannedPoint[], loopLength: number): PlannedPoint[] {
  let last = points[0];
  return points.map((point, i) => {
    const { reactions, rho0 } = point;
    const goOn = () =>
      isGeneral(last.field)
        ? asStart(reactions, limitIn(last.field, Number(last.carried)).shares)
        : { rho: last.meanField, initial: sharesBeside(reactions, last.meanField, last.initial) };
    const { rho: carried, initial } =
      i % loopLength > 0 && last.meanField > 0 ? goOn() : { rho: rho0, initial: point.initial };
    const field = { ...point.field, initial };
    last = { ...point, carried, initial, ...meanFieldFrom(field, carried) };
    return last;
  });
}

/** Quasi-stationary runs find the upper state from any start, so the mean field beside them is that of the upper state too. */
function fromAbove(point: PlannedPoint): PlannedPoint {
  const { field, reactions, initial, meanField } = point;
  const crowded = reactions.seedState > 0 && meanFieldFrom(field, 1 - totalOf(initial));
  return crowded && crowded.meanField > meanField + 1e-6
    ? { ...point, ...crowded, fromAbove: 1 - totalOf(initial) }
    : point;
}

function problemsOf(experiment: Experiment, points: readonly PlannedPoint[], states: readonly State[] = []) {
  const { model, structure, schedule, observers } = experiment;
  const [{ reactions: shape }] = points;
  const isDead = (state: State): boolean =>
    !shape.isActive[SUSCEPTIBLE] && state.every((part, i) => startSize(part) * shape.isActive[i] === 0);
  const isNearCertain = ({ reactions }: PlannedPoint): boolean =>
    needsOf(reactions, structure, clockIn(experiment)).features.includes('near-certain steps');
  const ofRestarts = () => [
    points.map(({ reactions }) => restartProblem(reactions, isWritten(model))).find(Boolean) ?? false,
    states.length === 0 &&
      points.some(({ start }) => isDead(start)) &&
      'the start has nobody infected, and so nothing to restart from; leave out `quasiStationary`',
    states.some(isDead) &&
      'a state of `startFrom` has nobody infected, and so nothing to restart from; leave out `quasiStationary`',
  ];
  return [
    ...(observers.quasiStationary ? ofRestarts() : []),
    isRedrawn(structure) &&
      points.some(isNearCertain) &&
      `with \`redraw\` a chance in one step may be ${HIGHEST_PROPOSED_CHANCE} at most; lower the rates`,
    !!schedule.loopLength && !shape.isRecurrent && lacksEndemicState('state to carry', '`loop`', isWritten(model)),
  ];
}

function passesOf({ structure, schedule, observers }: Experiment, points: readonly PlannedPoint[]): Pass[] {
  const { engine, tMax, loopLength, independent } = schedule;
  const isApart = observers.nodeShares || observers.kinds || observers.quasiStationary || loopLength || independent;
  const share = isApart ? false : independent === false || undefined;
  const passes = planPasses(structure, engines[engine], points, tMax, share);
  return loopLength ? chained(passes, loopLength) : passes;
}

function studyWith(experiment: Experiment, listed: readonly PlannedPoint[], states?: readonly State[]): Study {
  const { structure, start, observers } = experiment;
  const { engine, runs, seed, structureSeed = seed, loopLength, tMax, window, times } = experiment.schedule;
  const { placement, immunisation } = start;
  const apart = observers.quasiStationary && !loopLength ? listed.map(fromAbove) : listed;
  const points = loopLength ? carrying(listed, loopLength) : apart;
  return {
    ...observers,
    source: structure,
    engine,
    runs,
    seed,
    structureSeed,
    placement,
    immunisation: immunisation && {
      count: countFor(immunisation.share, structure.nodes),
      strategy: immunisation.strategy,
    },
    points,
    passes: passesOf(experiment, points),
    schedule: { tMax, window, times },
    states,
    loopLength,
    firstPass: 0,
  };
}

/** It fails if a point does not fit the structure or the clock, as one that a command has made may not. */
export function studyOf(experiment: Experiment): Validated<Study> {
  const { model, start, points } = experiment;
  const stateOf = (startState: GivenState) => firstStateIn(experiment, shapeOf(model), { startState });
  const saved: Validated<readonly State[] | undefined> = start.states
    ? E.traverseArray(stateOf)(start.states)
    : E.right(undefined);
  return pipe(
    saved,
    E.bindTo('states'),
    // The first point that is wrong speaks for the others, which mostly repeat its errors.
    E.bind('listed', ({ states }) => E.traverseArray((point: Point) => planned(experiment, point, states))(points)),
    E.tap(({ listed, states }) => ensure(...problemsOf(experiment, listed, states))),
    E.map(({ listed, states }) => studyWith(experiment, listed, states)),
  );
}
