// The kernel, in AssemblyScript. ../kernel.ts drives it.
import { STATE } from '../layout';
import { applyInOrder, applyInOneStep } from './lanes';

export { advanceListed, listInfected } from './listed';
export { census, commitRun, hold, integrate } from './measures';
export { drawEmbedded, drawToFetch } from './proposals';
export { applyToRun } from './single';
export { schedule } from './waits';

export function applyOneByOne(wordBytes: i32, count: i32): void {
  if (wordBytes == 4) applyInOrder<i32>(count);
  else applyInOrder<v128>(count);
}

export function applySynchronously(wordBytes: i32, from: i32, to: i32, shift: i32): void {
  if (wordBytes == 1) applyInOneStep<u8>(from, to, shift);
  else if (wordBytes == 4) applyInOneStep<i32>(from, to, shift);
  else applyInOneStep<v128>(from, to, shift);
}

/** Ends a discrete step of lanes: the new state becomes the old. */
export function commitLanes(shift: i32): void {
  memory.copy(STATE, STATE + shift, shift);
}
