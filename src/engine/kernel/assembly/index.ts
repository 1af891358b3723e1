// The kernel, in AssemblyScript. ../kernel.ts drives it.
import { STATE } from '../layout';
import { applyToLanes } from './lanes';
import { applyToPlanes } from './planes';

export { advanceListed, listInfected } from './listed';
export { census, commitRun, hold, integrate, tally } from './measures';
export { drawEmbedded, drawToFetch } from './proposals';
export { advanceScan, beginScan, setScanned } from './scan';
export { applyToRun } from './single';
export { advanceSparse, askAhead, drawSparse, emptyBins, reseat, seat, touchAhead } from './sparse';
export { schedule } from './waits';

/** Applies these proposals of the batch. In a discrete step the new state stands `shift` bytes on; in continuous time that is 0. */
export function applyMasks(wordBytes: i32, from: i32, to: i32, shift: i32, hasRule: bool): void {
  if (wordBytes == 1) applyToLanes<u8>(from, to, shift, hasRule);
  else if (wordBytes == 4) applyToLanes<i32>(from, to, shift, hasRule);
  else applyToLanes<v128>(from, to, shift, hasRule);
}

export function applyPlanes(wordBytes: i32, from: i32, to: i32, nodeBytes: i32, shift: i32, logsRepeats: bool): void {
  if (wordBytes == 4) applyToPlanes<i32>(from, to, nodeBytes, shift, logsRepeats);
  else applyToPlanes<v128>(from, to, nodeBytes, shift, logsRepeats);
}

/** Ends a discrete step of lanes: the new state becomes the old. */
export function commitLanes(shift: i32): void {
  memory.copy(STATE, STATE + shift, shift);
}
