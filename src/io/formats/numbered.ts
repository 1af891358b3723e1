/** For formats that declare how many nodes they have, and number them from 1. */
import { spelled, tooLarge } from '../../complex/errors.js';
import { DIRECT_LABELS } from '../../complex/labels.js';
import { badInput, fail } from '../../model/errors.js';
import { numberIn, quoted } from '../table.js';

/** A few bytes may declare any number of nodes, so the size of the file is no bound. */
export function declaredCount(cell: string | undefined, what: string, line: number): number {
  if (!/^\d+$/.test(cell ?? ''))
    badInput(`${quoted({ cells: [cell ?? ''] })} is not the number of ${what}; mend it`, line);
  if (Number(cell) >= DIRECT_LABELS && what !== 'entries')
    fail(tooLarge(`line ${line} declares ${cell} ${what}, and the limit is ${spelled(DIRECT_LABELS - 1)}`));
  return Number(cell);
}

export function numberUpTo(cell: string | undefined, most: number, line: number): number {
  if (/^\d+$/.test(cell ?? '') && Number(cell) >= 1 && Number(cell) <= most) return Number(cell);
  return badInput(`${quoted({ cells: [cell ?? ''] })} is not a number from 1 to ${most}; mend it`, line);
}

export function valueIn(cell: string | undefined, line: number): number {
  const value = numberIn(cell ?? '');
  if (Number.isFinite(value)) return value;
  return badInput(`${quoted({ cells: [cell ?? ''] })} stands where a number should; mend it`, line);
}

export function checkCount(found: number, declared: number, what: string): void {
  if (found !== declared) badInput(`the file declares ${declared} ${what} and has ${found}; check that it is whole`);
}

export const oneTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i + 1);
