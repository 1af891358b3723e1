/** The range over which an axis is followed, and how closely. */
import { lostStates } from '../model/history.js';
import { type Reactions, withContagions } from '../model/reactions.js';
import type { Work } from '../numerics/work.js';
import type { Axis } from './axis.js';
import type { AtlasSettings } from './solver/atlas.js';
import { fixedPointFrom } from './solver/newton.js';
import type { Line } from './solver/path.js';
import type { Problem } from './solver/problem.js';
import { hasOneForce } from './solver/scan.js';
import { crowdedStarts } from './solver/search.js';
import { modesAt } from './solver/spectrum.js';

/** A range that a user has named. */
export const lineOver = (problemAt: Line['problemAt'], low: number, high: number): Line => ({
  low,
  high,
  knee: low > 0 ? low : Math.max(-low, Math.abs(high)) / 10,
  length: 1,
  problemAt,
});

/** With one force, along a factor on its rates, each ρ is stationary at one value only. So every branch reaches an end of the range, or the healthy state. */
export const isOneCurve = (problem: Problem, axis: Pick<Axis, 'gains'>): boolean =>
  hasOneForce(problem) && axis.gains?.length === 1;

/** The places inside are no simple fractions, at which a round value might be special. */
export function settingsFor(problem: Problem, axis: Pick<Axis, 'gains'>, hasStability = true): AtlasSettings {
  const hasOthers = problem.system.isSmall && !isOneCurve(problem, axis);
  return { places: [1, 0, ...(hasOthers ? [0.507, 0.253, 0.757, 0.127, 0.379, 0.631, 0.883] : [])], hasStability };
}

/** Without the reactions that need a state which this start can never reach, whatever the value of the axis. */
function reachableOn(problem: Problem, axis: Axis): (value: number) => Reactions {
  const { seedState } = problem.reactions;
  const start = problem.beginning.shares.map((share, state) => share + Number(state === seedState));
  const lost = lostStates(axis.reactionsAt(Math.min(axis.unit, axis.most)), start);
  if (lost.length === 0) return axis.reactionsAt;
  return (value) => {
    const reactions = withContagions(axis.reactionsAt(value), (contagion) => {
      const isIdle =
        lost.includes(contagion.from) || contagion.drives.every((flag, state) => !flag || lost.includes(state));
      return isIdle ? { ...contagion, infections: [] } : contagion;
    });
    return { ...reactions, spontaneous: reactions.spontaneous.filter(({ from }) => !lost.includes(from)) };
  };
}

/** A threshold is looked for up to so many times the usual value. */
export const FURTHEST = 1000;

function* growthOfSeed(problem: Problem): Work<number> {
  const healthy = yield* problem.healthyState();
  return healthy ? (yield* modesAt(problem.system, healthy))[0].growth : Infinity;
}

function* crowdLasts(problem: Problem): Work<boolean> {
  return !!(yield* fixedPointFrom(problem.system, [...crowdedStarts(problem)][0]));
}

/** The range of a large system ends a while after a seed has begun to grow; or if its growth levels off below 0, after a crowd lasts. */
function* reachOf(problemAt: Line['problemAt'], first: number, furthest: number, needsOnset: boolean): Work<number> {
  let high = first;
  for (let before = -Infinity; high < furthest; high *= 4) {
    const problem = problemAt(high / 2);
    const growth = needsOnset ? yield* growthOfSeed(problem) : -Infinity;
    const isRising = growth - before > -growth / 4;
    if (growth > 0 || (!isRising && (!problem.reactions.isRecurrent || (yield* crowdLasts(problem))))) break;
    before = growth;
  }
  return Math.min(high, furthest);
}

/** The range of the thresholds. */
export function* thresholdLine(problem: Problem, axis: Axis, needsOnset = true): Work<Line> {
  const { least, most, unit, value } = axis;
  const reactionsAt = reachableOn(problem, axis);
  const problemAt = (at: number): Problem => problem.with(reactionsAt(at));
  const furthest = Math.min(most, Math.max(FURTHEST * unit, 10 * value));
  const first = problem.system.isSmall ? furthest : usualReach(axis);
  const high = axis.isFalling ? Math.min(first, furthest) : yield* reachOf(problemAt, first, furthest, needsOnset);
  const knee = Math.min(unit, high) / 4;
  return {
    low: least,
    high,
    knee,
    length: (Math.asinh(high / knee) - Math.asinh(least / knee)) / (problem.system.isSmall ? 6 : 3),
    problemAt,
  };
}

/** It grows in whole factors of 4, so that the points of a sweep share it. */
export const usualReach = ({ unit, value }: Axis): number =>
  8 * unit * 4 ** Math.max(0, Math.ceil(Math.log2(value / (6 * unit)) / 2));
