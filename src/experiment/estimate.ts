/** From the outcomes of runs to what is reported. */
import { groupBy, meanOf } from '../lists.js';
import { isOutbreak } from '../meanfield/family.js';
import type { Outcome } from '../run/outcome.js';
import { actualShare } from '../run/start.js';
import type { LabelledState } from '../run/state.js';
import { isUnsettled, type Split, splitOf } from './diagnostics.js';
import { type Coordinates, frameOf, type Outline, outcomesByPoint } from './outline.js';
import type { UnitRecord } from './runner.js';
import { type RunState, statesOf } from './states.js';
import { summarise, type Summary } from './summary.js';

export interface SeriesRow {
  readonly t: number;
  readonly rho: Summary;
  /** The share of runs that have not died out. */
  readonly survival: number;
}

export interface Estimate extends Coordinates {
  /** The share that the runs really start from: `rho0` rounded to whole nodes. Results of version 0.1 lack it. */
  readonly rho0Actual?: number;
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
  /** Whether ρ was still moving across the window. */
  readonly unsettled: boolean;
  /** The two states between which the runs are split, if they are. In SIR they are final sizes. */
  readonly split: Split | null;
  /** The states that the runs are in, from the lowest. Results before version 0.3 lack it. */
  readonly states?: readonly RunState[];
  readonly series: readonly SeriesRow[];
  /** With immunity: the share of nodes ever infected by t-max, and each value that it took with its share of the runs. */
  readonly finalSize?: Summary;
  readonly finalSizeDistribution?: readonly { readonly size: number; readonly share: number }[];
  /** With immunity: each run's highest ρ, and when it first had that. */
  readonly peak?: Summary;
  readonly peakTime?: Summary;
  readonly nodeShares?: readonly { readonly node: string; readonly share: number }[];
  /** With `finalState`: who is infected and who immune at the end of each run. */
  readonly finalStates?: readonly LabelledState<string>[];
}

const summariseAny = (values: readonly number[]): Summary | null => (values.length > 0 ? summarise(values) : null);

function outbreaksOf(outcomes: readonly Outcome[]) {
  const all = (name: 'finalSize' | 'peak' | 'peakTime'): number[] => outcomes.map((outcome) => Number(outcome[name]));
  const sizes = [...groupBy(all('finalSize'), Number)].sort(([a], [b]) => a - b);
  return {
    finalSize: summarise(all('finalSize')),
    finalSizeDistribution: sizes.map(([size, { length }]) => ({ size, share: length / outcomes.length })),
    peak: summarise(all('peak')),
    peakTime: summarise(all('peakTime')),
  };
}

/** What an SIR run stands for is its final size; and it has "died out" if it made no outbreak. */
export const byFinalSize = (outcome: Outcome, rho0: number): Outcome => ({
  ...outcome,
  rho: Number(outcome.finalSize),
  drift: 0,
  extinct: !isOutbreak(Number(outcome.finalSize), rho0),
});

export function estimateOf(outline: Outline, point: number, outcomes: readonly Outcome[]): Estimate {
  const { labels } = outline;
  const { nodes, times, window, mu } = frameOf(outline, point);
  const { rho0, immune0 = 0, meanFieldFinalSize } = outline.points[point];
  const judged =
    meanFieldFinalSize === undefined ? outcomes : outcomes.map((outcome) => byFinalSize(outcome, rho0 + immune0));
  const survivors = outcomes.filter(({ extinct }) => !extinct);
  const rhoSurvivors = summariseAny(survivors.map(({ rho }) => rho));
  const squared = meanOf(survivors.map(({ rhoSquared }) => rhoSquared));
  const nameOf = (node: number): string => labels?.[node] ?? String(node);
  const named = (part: number | readonly number[] = []) => (typeof part === 'number' ? part : part.map(nameOf));
  const shares = (node: number) => ({
    node: nameOf(node),
    share: meanOf(outcomes.map(({ nodeShares }) => nodeShares?.[node] ?? 0)),
  });
  return {
    ...outline.points[point],
    rho0Actual: actualShare(rho0, nodes),
    rho: summarise(outcomes.map(({ rho }) => rho)),
    rhoSurvivors,
    extinctFraction: (outcomes.length - survivors.length) / outcomes.length,
    extinctionTime: summariseAny(outcomes.flatMap(({ extinctionTime }) => extinctionTime ?? [])),
    events: outcomes[0].events === undefined ? null : outcomes.reduce((sum, { events = 0 }) => sum + events, 0),
    susceptibility: rhoSurvivors && nodes * Math.max(0, squared / rhoSurvivors.mean - rhoSurvivors.mean),
    unsettled: isUnsettled(judged, nodes, window * mu),
    split: splitOf(judged, meanFieldFinalSize !== undefined),
    states: statesOf(judged, nodes, meanFieldFinalSize !== undefined),
    series: times.map((t, i) => {
      const values = outcomes.map(({ series }) => series[i]);
      return { t, rho: summarise(values), survival: values.filter((rho) => rho > 0).length / values.length };
    }),
    ...(outcomes[0].finalSize !== undefined && outbreaksOf(outcomes)),
    ...(outcomes[0].nodeShares && { nodeShares: Array.from({ length: nodes }, (_, node) => shares(node)) }),
    ...(outcomes[0].finalState && {
      finalStates: outcomes.map(({ finalState }) => ({
        infected: named(finalState?.infected),
        immune: named(finalState?.immune),
      })),
    }),
  };
}

export interface Sweep {
  readonly seed: number;
  /** Whether points of one run shared a pass. Each point is exact and runs are independent, but points are correlated. */
  readonly correlatedPoints: boolean;
  readonly points: readonly Estimate[];
}

export const sweepOf = (outline: Outline, records: readonly UnitRecord[]): Sweep => ({
  seed: outline.seed,
  correlatedPoints: outline.passes.length < outline.points.length,
  points: outcomesByPoint(outline, records).map((outcomes, point) => estimateOf(outline, point, outcomes)),
});
