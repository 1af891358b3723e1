/** All that is needed to turn a study's records into estimates, without its complex. Checkpoints and shards store it. */
import type { Outcome } from '../run/outcome.js';
import type { UnitRecord } from './runner.js';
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
}

export interface Outline {
  readonly nodes: number;
  /** Kept only if node shares are measured. */
  readonly labels?: readonly string[];
  readonly mu: number;
  readonly window: number;
  readonly times: readonly number[];
  readonly runs: number;
  readonly seed: number;
  readonly points: readonly Coordinates[];
  /** The points of each pass, in the order of its lanes. */
  readonly passes: readonly (readonly number[])[];
}

export const ratesAsCoordinates = (lambdas: readonly number[] | null) => ({
  lambda: lambdas && (lambdas[0] ?? 0),
  lambdaDelta: lambdas && (lambdas[1] ?? 0),
  lambdas,
});

export const outlineOf = ({ source, points, passes, schedule, runs, seed, nodeShares }: Study): Outline => ({
  nodes: source.nodes,
  ...(nodeShares && source.kind === 'complex' && source.labels && { labels: source.labels.map(String) }),
  mu: points[0].reactions.recovery.rate,
  window: schedule.window,
  times: schedule.times,
  runs,
  seed,
  points: points.map(({ lambdas, rho0, meanField, finalSize, rates: { betaAll } }) => ({
    ...ratesAsCoordinates(lambdas),
    rho0,
    meanField,
    ...(finalSize !== undefined && { meanFieldFinalSize: finalSize }),
    ...(betaAll !== undefined && { betaAll }),
  })),
  passes: passes.map((pass) => pass.points),
});

/** The outcomes of each point, in the order of the runs, whatever the order of the records. */
export function outcomesByPoint({ points, passes }: Outline, records: readonly UnitRecord[]): Outcome[][] {
  const byPoint = points.map((): Outcome[] => []);
  for (const { unit, outcomes } of records.toSorted((a, b) => a.unit - b.unit)) {
    passes[unit % passes.length].forEach((point, lane) => byPoint[point].push(outcomes[lane]));
  }
  return byPoint;
}
