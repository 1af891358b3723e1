/** The contrasts of a user's own measures. */

import type { Sample } from '../../numerics/two-samples.js';
import { sharesMargin, meansMargin } from '../../numerics/two-samples.js';
import type { PointResult } from '../../schema/estimates.js';
import { type Both, type Pair, both, meansOf, type Sizes, type Contrast, sampleOf, atCommonTimes } from './pairs.js';

/** Two means of a measure, within its range if it has one. */
export function measurePairs(
  what: string,
  samples: Both<Sample>,
  nodes: number,
  [least, most]: readonly number[] = [-Infinity, Infinity],
): Pair[] {
  const mean = (samples[0].mean + samples[1].mean) / 2;
  const room = Math.min(mean - least, most - mean);
  const grain = (most - least < Infinity ? most - least : 1) / nodes;
  // A comparison in which all runs agree may still fail in a rare one.
  const isAtWall =
    most - least < Infinity &&
    samples.every(
      ({ mean: own, sd, runs }) =>
        Math.abs(Number(sd) ** 2 * (runs - 1) - (own - least) * (most - own) * runs) < 1e-9 * runs,
    );
  const shares = both(samples, ({ mean: own, runs }) => ({ mean: own, runs }));
  return meansOf(what, samples, grain).map((pair) => ({
    ...pair,
    margin: (rate) =>
      isAtWall && least === 0 && most === 1
        ? sharesMargin(...shares, rate)
        : meansMargin(...samples, rate, room, grain),
  }));
}

/** Each measure that both have, in the window and over time. */
export function measureContrasts(points: Both<PointResult>, { runs, nodes }: Sizes): Contrast[] {
  const pairsOf = (name: string, rows: Both<Pick<PointResult, 'measures'>>, when = ''): Pair[] =>
    measurePairs(
      name + when,
      both(rows, ({ measures }, side) => sampleOf(measures?.[name] ?? null, runs[side])),
      nodes,
      points[0].measureRanges?.[name],
    );
  return Object.keys(points[0].measures ?? {})
    .filter((name) => points[1].measures?.[name])
    .flatMap((name): Contrast[] => [
      { id: `measure/${name}`, unit: 'density', pairs: pairsOf(name, points) },
      ...atCommonTimes(
        `measure-series/${name}`,
        both(points, ({ series }) => series),
        (rows, when) => pairsOf(name, rows, ` at ${when}`),
        'density',
      ),
    ]);
}
