/** All that is needed to turn a study's records into estimates, without its complex. Checkpoints and shards store it. */
import { labelsOf } from '../engine/source.js';
import { sumOver } from '../meanfield/equations.js';
import { type Field } from '../meanfield/field.js';
import { firstShares, type Limit } from '../meanfield/general.js';
import { sharesOverTime } from '../meanfield/over-time.js';
import { settlingTimeOf } from '../meanfield/settling.js';
import type { Values } from '../model/declared/evaluate.js';
import { orThrow } from '../model/errors.js';
import { DEFAULT_MU } from '../model/model.js';
import { type ModelOptions, variantOf, withModelSetting } from '../model/presets.js';
import { IMMUNISED, type Reactions, SUSCEPTIBLE } from '../model/reactions.js';
import { tidy } from '../numerics/lists.js';
import type { Vector } from '../numerics/ode.js';
import type { Envelope } from '../schema/envelope.js';
import type { Coordinates, Outcome } from '../schema/estimates.js';
import type { Frame, Outline, UnitRecord } from '../schema/parts.js';
import { engines } from './engines.js';
import type { Point, Study } from './study.js';

export const ratesAsCoordinates = (lambdas: readonly number[] | null) => ({
  lambda: lambdas && (lambdas[0] ?? 0),
  lambdaDelta: lambdas && (lambdas[1] ?? 0),
  lambdas,
});

type FieldCoordinates = Pick<Coordinates, 'lambdas' | 'over' | 'immune0' | 'immunised' | 'meanFieldDegrees'>;

/** Mean field at a point, if there is recovery. The options have been checked. */
export const fieldFor = (
  options: ModelOptions,
  { lambdas, immune0, immunised, meanFieldDegrees }: Omit<FieldCoordinates, 'over'>,
  mu: number,
): Field | null =>
  lambdas && {
    rates: lambdas,
    mu,
    variant: orThrow(variantOf(options)),
    initial: { R: immune0, ...(immunised && { immunised }) },
    degrees: meanFieldDegrees,
  };

/** The share of each state at time 0. */
export const startSharesAt = (shape: Reactions, { rho0, initial, immune0, immunised }: Coordinates): Vector =>
  firstShares(shape, initial ? 0 : rho0, { ...(initial ?? { R: immune0 }), [IMMUNISED]: immunised });

export const byName = <Value>(names: readonly string[], values: readonly Value[]): Record<string, Value> =>
  Object.fromEntries(names.map((name, state) => [name, values[state]]));

/** What the point of a declared model has in place of rescaled rates. Its ρ0 counts all infectious states. */
export function declaredCoordinates(shape: Reactions, set: Values, start: Vector, limit: Limit) {
  const initial = Object.entries(byName(shape.states, start)).filter(
    ([name, share]) => name !== shape.states[SUSCEPTIBLE] && name !== shape.states[shape.immunised ?? -1] && share > 0,
  );
  return {
    set,
    rho0: tidy(sumOver(shape.isInfectious, start)),
    initial: Object.fromEntries(initial),
    meanFieldShares: byName(shape.states, limit.shares),
    ...(!limit.isSettled && { meanFieldUnsettled: true }),
  };
}

/** A result cannot work these out again without its structure. */
function meanFieldSeriesOf({ points, schedule }: Study): Outline['meanFieldSeries'] {
  return points.map(({ field, reactions, rho0, carried = rho0 }) =>
    sharesOverTime(field, carried, schedule.times).map((shares) => ({
      meanField: sumOver(reactions.isInfectious, shares),
      meanFieldShares: byName(reactions.states, shares),
    })),
  );
}

/** The time that the slow reactions of a point take to settle, if its window opens sooner. */
function lateSettling({ field, rho0, carried = rho0 }: Point, { source, schedule: { tMax, window } }: Study) {
  const settlingTime = settlingTimeOf(field, carried, source.nodes);
  return settlingTime > tMax - window && { settlingTime };
}

export function outlineOf(study: Study): Outline {
  const { source, points, passes, schedule, runs, seed, loopLength, sets } = study;
  const [{ reactions: shape }] = points;
  const labels = (study.nodeShares || study.finalState) && labelsOf(source);
  const { clock } = engines[study.engine];
  const isGoingDown = (point: number): boolean => !!loopLength && point % loopLength >= loopLength / 2;
  return {
    clock,
    nodes: source.nodes,
    ...(labels && { labels: labels.map(String) }),
    ...(study.kinds?.names && { kindNames: study.kinds.names }),
    mu: points[0].reactions.recovery.rate,
    window: schedule.window,
    times: schedule.times,
    runs,
    seed,
    stateNames: shape.states,
    ...(sets && { meanFieldSeries: meanFieldSeriesOf(study) }),
    points: points.map(
      ({ lambdas, rho0, meanField, finalSize, limit, initial, carried, field, rates: { betaAll } }, i) => ({
        ...ratesAsCoordinates(lambdas),
        rho0,
        meanField,
        ...(field.degrees && { meanFieldDegrees: field.degrees }),
        ...lateSettling(points[i], study),
        ...(finalSize !== undefined && { meanFieldFinalSize: finalSize }),
        ...(betaAll !== undefined && { betaAll }),
        ...(shape.immunised !== undefined && { immunised: initial?.[IMMUNISED] ?? 0 }),
        ...(study.immunisation && { immuniseBy: study.immunisation.strategy }),
        ...(loopLength && { direction: isGoingDown(i) ? 'down' : 'up', meanFieldStart: carried }),
        // The start of a loop is that of its first point.
        ...(sets && limit
          ? declaredCoordinates(
              shape,
              sets[i],
              firstShares(shape, rho0, points[i - (loopLength ? i % loopLength : 0)].initial),
              limit,
            )
          : !!initial?.R && { immune0: initial.R }),
      }),
    ),
    passes: passes.map((pass) => pass.points),
  };
}

/** Several studies as one, with their points and passes numbered through. */
export function joinOutlines(outlines: readonly Outline[]): Outline {
  if (outlines.length === 1) return outlines[0];
  let end = 0;
  const slices = outlines.map(({ nodes, mu, window, times, points }) => ({
    nodes,
    mu,
    window,
    times,
    end: (end += points.length),
  }));
  return {
    ...outlines[0],
    // Communities are named by their numbers, so the longest list has the names of all.
    ...(outlines[0].kindNames && {
      kindNames: outlines.map(({ kindNames = [] }) => kindNames).reduce((a, b) => (b.length > a.length ? b : a)),
    }),
    slices,
    points: outlines.flatMap(({ points }) => points),
    ...(outlines[0].meanFieldSeries && {
      meanFieldSeries: outlines.flatMap(({ meanFieldSeries = [] }) => meanFieldSeries),
    }),
    passes: outlines.flatMap(({ passes }, i) =>
      passes.map((pass) => pass.map((point) => point + (slices[i - 1]?.end ?? 0))),
    ),
  };
}

export const frameOf = (outline: Outline, point: number): Frame =>
  outline.slices?.find(({ end }) => point < end) ?? outline;

/** The outcomes of each point, in the order of the runs, whatever the order of the records. */
export function outcomesByPoint({ points, passes }: Outline, records: readonly UnitRecord[]): Outcome[][] {
  const byPoint = points.map((): Outcome[] => []);
  for (const { unit, outcomes } of records.toSorted((a, b) => a.unit - b.unit)) {
    passes[unit % passes.length].forEach((point, lane) => byPoint[point].push(outcomes[lane]));
  }
  return byPoint;
}

/** Mean field at one of its points, if there is recovery. */
export const fieldAt = (
  { parameters }: Pick<Envelope, 'parameters'>,
  point: FieldCoordinates,
  mu = point.over?.mu ?? Number(parameters.mu ?? DEFAULT_MU),
): Field | null => fieldFor(withModelSetting(parameters, point.over), point, mu);
