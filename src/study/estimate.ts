/** From the outcomes of runs to what is reported. */
import { actualShare } from '../engine/start.js';
import { renamed } from '../engine/state.js';
import { isOutbreak } from '../meanfield/family.js';
import { UNKNOWN_FATE } from '../meanfield/fate.js';
import { estimateProportion, estimateShare, type Extremes } from '../numerics/interval.js';
import { groupBy, mapValues, meanOf } from '../numerics/lists.js';
import { summarise } from '../numerics/summary.js';
import type { Estimate, NodeShare, Outcome, SeriesRow, Summary } from '../schema/estimates.js';
import type { Fate, Outline, UnitRecord } from '../schema/parts.js';
import { allowForBias, decayOf } from './decay.js';
import { isUnsettled, splitOf } from './diagnostics.js';
import { estimateKinds } from './kinds.js';
import { byName, frameOf, outcomesByPoint, touchedAtFirst } from './outline.js';
import { statesOf } from './states.js';

const summariseAny = (values: readonly number[]): Summary | null => (values.length > 0 ? summarise(values) : null);

function outbreaksOf(outcomes: readonly Outcome[], { isOpen, mayTakeOff, ceiling }: Fate, rho0: number) {
  const all = (name: 'finalSize' | 'peak' | 'peakTime'): number[] => outcomes.map((outcome) => Number(outcome[name]));
  const sizes = [...groupBy(all('finalSize'), Number)].sort(([a], [b]) => a - b);
  // An outbreak that does not take off still infects several times as many nodes as it has at once.
  const largest = mayTakeOff ? 1 : rho0 + 4 * ceiling;
  return {
    finalSize: estimateShare(all('finalSize'), [isOpen ? rho0 : 1, largest], isOpen),
    finalSizeDistribution: sizes.map(([size, { length }]) => ({ size, share: length / outcomes.length })),
    peak: estimateShare(all('peak'), [isOpen ? rho0 : 1, ceiling], isOpen),
    peakTime: summarise(all('peakTime')),
  };
}

/** Gives the mean and its error for a node that so many runs infected. */
function firstTimesIn(outcomes: readonly Outcome[], nodes: number) {
  const [sums, squares] = [new Float64Array(nodes), new Float64Array(nodes)];
  for (const { everInfected = [], firstInfected = [] } of outcomes)
    everInfected.forEach((node, i) => {
      sums[node] += firstInfected[i];
      squares[node] += firstInfected[i] ** 2;
    });
  return (node: number, count: number) => ({
    firstInfected: count > 0 ? sums[node] / count : null,
    firstInfectedStderr:
      count > 1 ? Math.sqrt(Math.max(0, squares[node] - sums[node] ** 2 / count) / (count - 1) / count) : null,
  });
}

function nodeSharesOf(outcomes: readonly Outcome[], nameOf: (node: number) => string, isOpen: boolean): NodeShare[] {
  const nodes = outcomes[0].nodeShares?.length ?? 0;
  const remembering = outcomes.filter(({ everInfected }) => everInfected);
  const hits = new Int32Array(nodes);
  for (const { everInfected = [] } of remembering) for (const node of everInfected) hits[node]++;
  const isTimed = remembering.length > 0 && remembering.every(({ firstInfected }) => firstInfected);
  const firstTimes = isTimed ? firstTimesIn(remembering, nodes) : undefined;
  return Array.from(hits, (count, node) => {
    const shares = outcomes.map(({ nodeShares }) => nodeShares?.[node] ?? 0);
    const { mean: share, low, high } = estimateShare(shares, [0, 1], isOpen);
    if (remembering.length === 0) return { node: nameOf(node), share, low, high };
    const ever = estimateProportion(count, remembering.length);
    const everInfected = { everInfected: ever.mean, everInfectedLow: ever.low, everInfectedHigh: ever.high };
    return { node: nameOf(node), share, low, high, ...everInfected, ...firstTimes?.(node, count) };
  });
}

/** A run whose states are measured may have no infectious node, and yet have exposed ones. */
export const isAliveAt = (
  { series, stateSeries, extinctionTime = Infinity }: Outcome,
  i: number,
  time: number,
): boolean => (stateSeries ? time < extinctionTime : series[i] > 0);

/** The share of one state in a run: over its window, or at one time of its series. */
export function shareOf({ rho, series, stateShares, stateSeries }: Outcome, state: number, time?: number): number {
  const [density, shares] = time === undefined ? [rho, stateShares] : [series[time], stateSeries?.[time]];
  return (shares ?? [1 - density, density])[state];
}

/** Of two states, the second has the share ρ, and the first the rest. */
const sharesBesideRho = (rho: Required<Summary>): Summary[] => [
  { ...rho, mean: 1 - rho.mean, low: 1 - rho.high, high: 1 - rho.low },
  rho,
];

/** Each state by its name, from the shares of each run. A rare run may lie anywhere within this `reach` of the others. */
function estimateShares(
  names: readonly string[],
  runs: readonly (readonly number[])[],
  reach: number,
  isOpen: boolean,
) {
  return byName(
    names,
    names.map((_, state) => {
      const values = runs.map((shares) => shares[state]);
      return estimateShare(values, [meanOf(values) - reach, meanOf(values) + reach], isOpen);
    }),
  );
}

/** What an SIR run stands for is its final size; and it has "died out" if it made no outbreak. */
export const byFinalSize = (outcome: Outcome, rho0: number): Outcome => ({
  ...outcome,
  rho: Number(outcome.finalSize),
  drift: 0,
  extinct: !isOutbreak(Number(outcome.finalSize), rho0),
});

export function estimateOf(outline: Outline, point: number, outcomes: readonly Outcome[]): Estimate {
  const { labels, stateNames } = outline;
  const { nodes, times, window, mu } = frameOf(outline, point);
  const { rho0, meanFieldFinalSize } = outline.points[point];
  const judged =
    meanFieldFinalSize === undefined
      ? outcomes
      : outcomes.map((outcome) => byFinalSize(outcome, touchedAtFirst(outline.points[point])));
  const isConditioned = outcomes[0].copies !== undefined;
  // A quasi-stationary run neither dies nor depends on a rare one that lives.
  const fate = isConditioned
    ? { ...UNKNOWN_FATE, isOpen: false, ceiling: 0 }
    : (outline.fates?.[point] ?? UNKNOWN_FATE);
  const extremes: Extremes = [isConditioned ? 1 : 0, fate.ceiling];
  const densityOver = (runs: readonly Outcome[], isOpen: boolean) =>
    estimateShare(
      runs.map(({ rho }) => rho),
      extremes,
      isOpen,
    );
  const decay = isConditioned ? decayOf(outcomes, window, outline.clock === 'discrete') : {};
  const unbiased = (estimate: Required<Summary>) => allowForBias(estimate, outcomes, decay);
  const survivors = outcomes.filter(({ extinct }) => !extinct);
  const rhoSurvivors = survivors.length > 0 ? unbiased(densityOver(survivors, false)) : null;
  const extinct = estimateProportion(outcomes.length - survivors.length, outcomes.length);
  const squared = meanOf(survivors.map(({ rhoSquared }) => rhoSquared));
  const nameOf = (node: number): string => labels?.[node] ?? String(node);
  const rho0Actual = actualShare(rho0, nodes);
  // A checkpoint from before version 0.6 has runs without their shares.
  const names = outcomes.every(({ stateShares }) => stateShares) ? stateNames : undefined;
  const reach = fate.isOpen ? 1 : 1 / nodes;
  const rho = unbiased(densityOver(outcomes, fate.isOpen));
  const stateShares = names
    ? estimateShares(
        names,
        outcomes.map((run) => run.stateShares ?? []),
        reach,
        fate.isOpen,
      )
    : stateNames?.length === 2 && byName(stateNames, sharesBesideRho(rho));

  function rowAt(t: number, i: number): SeriesRow {
    const values = outcomes.map(({ series }) => series[i]);
    // It takes a run about a lifetime to get from its start to anywhere else.
    const moved = mu > 0 ? -Math.expm1(-mu * t) : Math.sign(t);
    const [least, most] = extremes.map((extreme) => rho0Actual + (extreme - rho0Actual) * moved);
    const alive = estimateProportion(outcomes.filter((outcome) => isAliveAt(outcome, i, t)).length, values.length);
    const rho = estimateShare(values, [least, most], fate.isOpen);
    const shares = names
      ? estimateShares(
          names,
          outcomes.map((run) => run.stateSeries?.[i] ?? []),
          reach * moved,
          fate.isOpen,
        )
      : outline.points[point].set && stateNames && byName(stateNames, sharesBesideRho(rho));
    return {
      t,
      rho,
      survival: alive.mean,
      survivalLow: isConditioned ? 1 : alive.low,
      survivalHigh: alive.high,
      ...(shares && { stateShares: shares }),
    };
  }

  return {
    ...outline.points[point],
    rho0Actual,
    rho,
    ...(stateShares && {
      stateShares:
        isConditioned && names ? mapValues(stateShares, (share) => unbiased(share as Required<Summary>)) : stateShares,
    }),
    rhoSurvivors,
    extinctFraction: extinct.mean,
    extinctFractionLow: extinct.low,
    extinctFractionHigh: isConditioned ? 0 : extinct.high,
    extinctionTime: summariseAny(outcomes.flatMap(({ extinctionTime }) => extinctionTime ?? [])),
    ...decay,
    events: outcomes[0].events === undefined ? null : outcomes.reduce((sum, { events = 0 }) => sum + events, 0),
    susceptibility: rhoSurvivors && nodes * Math.max(0, squared / rhoSurvivors.mean - rhoSurvivors.mean),
    unsettled: isUnsettled(judged, nodes, window * mu),
    split: splitOf(judged, meanFieldFinalSize !== undefined),
    states: statesOf(judged, nodes, meanFieldFinalSize !== undefined),
    series: times.map(rowAt),
    ...(outcomes[0].finalSize !== undefined &&
      outbreaksOf(outcomes, fate, outline.points[point].initial ? touchedAtFirst(outline.points[point]) : rho0Actual)),
    ...(outcomes[0].nodeShares && { nodeShares: nodeSharesOf(outcomes, nameOf, fate.isOpen) }),
    ...(outcomes[0].kinds && { kinds: estimateKinds(outcomes, outline.kindNames, fate.isOpen) }),
    ...(outcomes[0].finalState && {
      finalStates: outcomes.flatMap(({ finalState }) => (finalState ? renamed(finalState, nameOf) : [])),
    }),
  };
}

export interface Sweep {
  /** The seed from which all was drawn. */
  readonly seed: number;
  /** Whether points of one run shared a pass. Each point is exact and runs are independent, but points are correlated. */
  readonly correlatedPoints: boolean;
  /** One estimate for each point. */
  readonly points: readonly Estimate[];
}

export const sweepOf = (outline: Outline, records: readonly UnitRecord[]): Sweep => ({
  seed: outline.seed,
  correlatedPoints: outline.passes.length < outline.points.length,
  points: outcomesByPoint(outline, records).map((outcomes, point) => estimateOf(outline, point, outcomes)),
});
