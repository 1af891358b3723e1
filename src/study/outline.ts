/** All that is needed to turn a study's records into estimates, without its complex. Checkpoints and shards store it. */
import { type Fate, fateOf } from '../meanfield/fate.js';
import { orThrow } from '../model/errors.js';
import { type ModelOptions, variantOf } from '../model/presets.js';
import { type Field, fieldOf } from '../meanfield/field.js';
import type { Clock } from '../model/model.js';
import type { Outcome } from '../engine/outcome.js';
import { engines } from './engines.js';
import type { UnitRecord } from './runner.js';
import type { Setting } from './settings.js';
import type { Study } from './study.js';

/** Where a point lies. The rescaled rates are null when μ = 0. */
export interface Coordinates {
  readonly lambda: number | null;
  readonly lambdaDelta: number | null;
  /** The rescaled rates of all orders, from 1. */
  readonly lambdas: readonly number[] | null;
  readonly rho0: number;
  /** The stationary density that mean field reaches from `rho0`. */
  readonly meanField: number;
  /** In SIR, the final size that it reaches. */
  readonly meanFieldFinalSize?: number;
  /** The one raw rate of all orders, if the rates were given so. */
  readonly betaAll?: number;
  /** In a sweep with `over`: the values that it gives this point, and the raw rates if the rates were given so. */
  readonly over?: Setting;
  readonly beta?: readonly number[];
  /** In a loop: which way the rate was going, and the density from which mean field went on. */
  readonly direction?: 'up' | 'down';
  readonly meanFieldStart?: number;
  /** The share that is immune at first, if any is. In a loop it is that of mean field. */
  readonly immune0?: number;
}

/** What the points of one study have in common. */
interface Frame {
  readonly nodes: number;
  readonly mu: number;
  readonly window: number;
  readonly times: readonly number[];
}

export interface Outline extends Frame {
  /** Kept only if node shares or final states are. */
  readonly labels?: readonly string[];
  /** If there are several studies: the frame of each, and where its points end. */
  readonly slices?: readonly (Frame & { readonly end: number })[];
  readonly runs: number;
  readonly seed: number;
  readonly points: readonly Coordinates[];
  /** One for each point. Files from before version 0.4 lack these two. */
  readonly fates?: readonly Fate[];
  readonly clock?: Clock;
  /** The points of each pass, in the order of its lanes. */
  readonly passes: readonly (readonly number[])[];
}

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
