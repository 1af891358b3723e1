// The dense kernel, in AssemblyScript. ../kernel.ts drives it.
import { STATE } from '../layout';
import { inTurn, together } from './reactions';

export { census, commitRun, hold, integrate } from './measures';
export { draw } from './proposals';

export function applyInTurn(wordBytes: i32, count: i32): i32 {
  return wordBytes == 1 ? inTurn<u8>(count) : inTurn<i32>(count);
}

export function applyTogether(wordBytes: i32, from: i32, to: i32, shift: i32): void {
  if (wordBytes == 1) together<u8>(from, to, shift);
  else together<i32>(from, to, shift);
}

/** Ends a discrete step of 32 lanes: the new state becomes the old. */
export function commitLanes(shift: i32): void {
  memory.copy(STATE, STATE + shift, shift);
}
