/** The paper's marks of a hysteresis loop: where the upper curve falls, and where the lower one jumps. */
import { groupBy } from '../../numerics/lists.js';
import type { Datum, Series } from '../../report/plot/figure.js';

/** Where most runs of one start, or one direction, are at one value. */
export interface Reached extends Datum {
  /** Higher for a curve that comes from above. */
  readonly history: number;
  /** The name of its curve. */
  readonly curve: string;
}

const SMALLEST_JUMP = 0.1;
/** The share of a jump that an arrow leaves free at each end. */
const CLEARANCE = 0.07;

function arrow(from: Reached, to: Reached): Series[] {
  const [x, look] = [(from.x + to.x) / 2, { name: 'jump', colour: { of: from.curve }, unlisted: true }];
  const [tail, tip] = [CLEARANCE, 1 - CLEARANCE].map((share) => ({ x, y: from.y + share * (to.y - from.y) }));
  return [
    { ...look, kind: 'line', dash: 'dotted', data: [tail, tip] },
    { ...look, kind: 'points', shape: to.y > from.y ? 'rising' : 'falling', data: [tip] },
  ];
}

/**
 * Nothing unless the two curves part, and the upper one ends in a step that is well above its next. A small seed that dies
 * by chance parts them too, but leaves no such step. A jump lies between two values, and is drawn halfway.
 */
export function hysteresisMarks(reached: readonly Reached[]): Series[] {
  const columns = [...groupBy(reached, ({ x }) => x)]
    .map(([x, all]) => {
      const sorted = all.toSorted((a, b) => a.history - b.history);
      return { x, low: sorted[0], high: sorted[sorted.length - 1] };
    })
    .sort((a, b) => a.x - b.x);
  const isApart = ({ low, high }: (typeof columns)[number]): boolean => high.y - low.y > SMALLEST_JUMP;
  const [from, to] = [columns.findIndex(isApart), columns.findLastIndex(isApart)];
  if (from < 0) return [];
  const [before, first, second, last, after] = [from - 1, from, from + 1, to, to + 1].map((i) => columns[i]);
  const nextStep = second ? second.high.y - first.high.y : 0;
  if (before && first.high.y - before.high.y < Math.max(SMALLEST_JUMP, 1.5 * nextStep)) return [];
  return [...(before ? arrow(first.high, before.high) : []), ...(after ? arrow(last.low, after.low) : [])];
}
