/** From the outcomes of runs to what is reported. */
import { labelOf } from '../complex/complex.js';
import { limitOf } from '../meanfield/fixed-points.js';
import type { Outcome } from '../model/engine.js';
import { isUnsettled, type Split, splitOf } from './diagnostics.js';
import { outcomesByPoint } from './executor.js';
import type { UnitRecord } from './runner.js';
import type { Point, Study } from './study.js';
import { meanOf, summarise, type Summary } from './summary.js';

/** Where a point lies. The rescaled rates are null when μ = 0. */
export interface Coordinates {
  readonly lambda: number | null;
  readonly lambdaDelta: number | null;
  /** The rescaled rates of all orders, from 1. */
  readonly lambdas: readonly number[] | null;
  readonly rho0: number;
}

export interface SeriesRow {
  readonly t: number;
  readonly rho: Summary;
  /** The share of runs that have not died out. */
  readonly survival: number;
}

export interface Estimate extends Coordinates {
  /** The window's mean density, over all runs. */
  readonly rho: Summary;
  /** The same over the runs that are alive at the end, if any are. */
  readonly rhoSurvivors: Summary | null;
  readonly extinctFraction: number;
  /** Over the runs that died out, if any did and it was timed: a shared pass does not time it. */
  readonly extinctionTime: Summary | null;
  /** Real state changes in all runs. A shared pass does not count them. */
  readonly events: number | null;
  /** χ = N (⟨ρ²⟩ − ⟨ρ⟩²)/⟨ρ⟩, over the window and the surviving runs. */
  readonly susceptibility: number | null;
  /** The stationary density that mean field reaches from the same start. */
  readonly meanField: number;
  /** Whether ρ was still moving across the window. */
  readonly unsettled: boolean;
  /** The two states between which the runs are split, if they are. */
  readonly split: Split | null;
  readonly series: readonly SeriesRow[];
  readonly nodeShares?: readonly { readonly node: string; readonly share: number }[];
}

export const coordinatesOf = ({ lambdas, rho0 }: Pick<Point, 'lambdas' | 'rho0'>): Coordinates => ({
  lambda: lambdas && (lambdas[0] ?? 0),
  lambdaDelta: lambdas && (lambdas[1] ?? 0),
  lambdas,
  rho0,
});

const summariseAny = (values: readonly number[]): Summary | null => (values.length > 0 ? summarise(values) : null);

export function estimateOf(study: Study, point: Point, outcomes: readonly Outcome[]): Estimate {
  const { source, schedule } = study;
  const survivors = outcomes.filter(({ extinct }) => !extinct);
  const rhoSurvivors = summariseAny(survivors.map(({ rho }) => rho));
  const squared = meanOf(survivors.map(({ rhoSquared }) => rhoSquared));
  const shares = (node: number) => ({
    node: String(source.kind === 'random' ? node : labelOf(source, node)),
    share: meanOf(outcomes.map(({ nodeShares }) => nodeShares?.[node] ?? 0)),
  });
  return {
    ...coordinatesOf(point),
    rho: summarise(outcomes.map(({ rho }) => rho)),
    rhoSurvivors,
    extinctFraction: (outcomes.length - survivors.length) / outcomes.length,
    extinctionTime: summariseAny(outcomes.flatMap(({ extinctionTime }) => extinctionTime ?? [])),
    events: outcomes[0].events === undefined ? null : outcomes.reduce((sum, { events = 0 }) => sum + events, 0),
    susceptibility: rhoSurvivors && source.nodes * Math.max(0, squared / rhoSurvivors.mean - rhoSurvivors.mean),
    meanField: limitOf(point.flow, point.rho0),
    unsettled: isUnsettled(outcomes, source.nodes, schedule.window * point.reactions.recovery.rate),
    split: splitOf(outcomes),
    series: schedule.times.map((t, i) => {
      const values = outcomes.map(({ series }) => series[i]);
      return { t, rho: summarise(values), survival: values.filter((rho) => rho > 0).length / values.length };
    }),
    ...(study.nodeShares && { nodeShares: Array.from({ length: source.nodes }, (_, node) => shares(node)) }),
  };
}

export interface Sweep {
  readonly seed: number;
  /** Whether points of one run shared a pass. Each point is exact and runs are independent, but points are correlated. */
  readonly correlatedPoints: boolean;
  readonly points: readonly Estimate[];
}

export const sweepOf = (study: Study, records: readonly UnitRecord[]): Sweep => ({
  seed: study.seed,
  correlatedPoints: study.passes.length < study.points.length,
  points: outcomesByPoint(study, records).map((outcomes, i) => estimateOf(study, study.points[i], outcomes)),
});
