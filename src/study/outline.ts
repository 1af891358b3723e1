/** All that is needed to turn a study's records into estimates, without its complex. Checkpoints and shards store it. */
import { fateOf } from '../meanfield/fate.js';
import { type Field, fieldOf } from '../meanfield/field.js';
import { orThrow } from '../model/errors.js';
import { DEFAULT_MU } from '../model/model.js';
import { type ModelOptions, variantOf, withModelSetting } from '../model/presets.js';
import type { Envelope } from '../schema/envelope.js';
import type { Coordinates, Outcome } from '../schema/estimates.js';
import type { Fate, Frame, Outline, UnitRecord } from '../schema/parts.js';
import { engines } from './engines.js';
import type { Study } from './study.js';

export const ratesAsCoordinates = (lambdas: readonly number[] | null) => ({
  lambda: lambdas && (lambdas[0] ?? 0),
  lambdaDelta: lambdas && (lambdas[1] ?? 0),
  lambdas,
});

/** Mean field at a point, if there is recovery. The options have been checked. */
export const fieldFor = (
  options: ModelOptions,
  { lambdas, immune0 }: Pick<Coordinates, 'lambdas' | 'immune0'>,
  mu: number,
): Field | null => lambdas && { rates: lambdas, mu, variant: orThrow(variantOf(options)), initial: { R: immune0 } };

/** The share that is not susceptible at time 0. */
export const touchedAtFirst = ({ rho0, immune0 = 0 }: Coordinates): number => rho0 + immune0;

export function outlineOf(study: Study): Outline {
  const { source, points, passes, schedule, runs, seed, loopLength } = study;
  const labels = (study.nodeShares || study.finalState) && source.kind === 'complex' && source.labels;
  const { clock } = engines[study.engine];
  const isGoingDown = (point: number): boolean => !!loopLength && point % loopLength >= loopLength / 2;
  const fates = points.map(({ rates, rho0, carried = rho0, initial }, i) => {
    const field = { ...fieldOf(source, rates), initial };
    const fateFrom = (start: number): Fate => fateOf(source, field, start, schedule.tMax, clock === 'discrete');
    // A run of a loop, or one from saved states, may come from anywhere.
    if (!loopLength && !study.states) return fateFrom(rho0);
    const fromAbove = fateFrom(1);
    const { isOpen, mayTakeOff } = fateFrom(isGoingDown(i) ? carried : rho0);
    return { ...fromAbove, isOpen: isOpen || mayTakeOff !== fromAbove.mayTakeOff };
  });
  return {
    clock,
    fates,
    nodes: source.nodes,
    ...(labels && { labels: labels.map(String) }),
    mu: points[0].reactions.recovery.rate,
    window: schedule.window,
    times: schedule.times,
    runs,
    seed,
    points: points.map(({ lambdas, rho0, meanField, finalSize, initial, carried, rates: { betaAll } }, i) => ({
      ...ratesAsCoordinates(lambdas),
      rho0,
      meanField,
      ...(finalSize !== undefined && { meanFieldFinalSize: finalSize }),
      ...(betaAll !== undefined && { betaAll }),
      ...(loopLength && { direction: isGoingDown(i) ? 'down' : 'up', meanFieldStart: carried }),
      ...(!!initial?.R && { immune0: initial.R }),
    })),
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
    slices,
    points: outlines.flatMap(({ points }) => points),
    fates: outlines.flatMap(({ fates = [] }) => fates),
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
  point: Pick<Coordinates, 'lambdas' | 'over' | 'immune0'>,
  mu = point.over?.mu ?? Number(parameters.mu ?? DEFAULT_MU),
): Field | null => fieldFor(withModelSetting(parameters, point.over), point, mu);
