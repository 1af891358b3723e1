/** The paper's marks of a hysteresis loop: where the upper curve falls, and where the lower one jumps. */
import { groupBy } from '../lists.js';
import type { Datum, Series } from '../plot/figure.js';
import { guide } from './guides.js';

/** Where most runs of one start, or one direction, are at one value. */
export interface Reached extends Datum {
  /** Higher for a curve that comes from above. */
  readonly history: number;
}

const SMALLEST_JUMP = 0.1;

const arrow = (x: number, from: number, to: number): Series[] => [
  guide(
    'jump',
    'dotted',
    [from, to].map((y) => ({ x, y })),
  ),
  {
    ...{ name: 'jump', kind: 'points', colour: 'ink', unlisted: true, shape: to > from ? 'up' : 'down' },
    data: [{ x, y: (from + to) / 2, share: 1 }],
  },
];

/**
 * Nothing unless the two curves part, and the upper one ends in a step that is well above its next. A small seed that dies
 * by chance parts them too, but leaves no such step. A jump lies between two values, and is drawn halfway.
 */
export function hysteresisMarks(reached: readonly Reached[]): Series[] {
  const columns = [...groupBy(reached, ({ x }) => x)]
    .map(([x, all]) => {
      const sorted = all.toSorted((a, b) => a.history - b.history);
      return { x, low: sorted[0].y, high: sorted[sorted.length - 1].y };
    })
    .sort((a, b) => a.x - b.x);
  const isApart = ({ low, high }: (typeof columns)[number]): boolean => high - low > SMALLEST_JUMP;
  const [from, to] = [columns.findIndex(isApart), columns.findLastIndex(isApart)];
  if (from < 0) return [];
  const [before, first, second, last, after] = [from - 1, from, from + 1, to, to + 1].map((i) => columns[i]);
  if (before && first.high - before.high < Math.max(SMALLEST_JUMP, 1.5 * ((second?.high ?? 0) - first.high))) return [];
  return [
    ...(before ? arrow((before.x + first.x) / 2, first.high, before.high) : []),
    ...(after ? arrow((last.x + after.x) / 2, last.low, after.low) : []),
  ];
}
