/** The fresh runs for a stored loop, a sweep with `over`, or a run from saved states: the same protocol, with another seed. */
import { orReject, orThrow } from '../../model/errors.js';
import { studyOf } from '../../study/study.js';
import { type Accepted, designOfSlice } from '../run/prepare.js';
import type { Context } from '../shared/context.js';
import { slicesOf } from '../shared/over.js';
import type { Loaded } from '../shared/structure.js';
import type { Claim } from './claims.js';
import type { Trial } from './trials.js';

/** `options` are those of the result, under those of the user. The claims of point n have the line n. */
export async function protocolTrials(
  claims: readonly Claim[],
  options: Accepted & { readonly runs: number; readonly seed: number },
  original: { readonly runs: number; readonly seed: number },
  context: Context,
): Promise<Trial[]> {
  const startStates = options.startStates?.slice(0, original.runs);
  const { structureSeed = original.seed } = options;
  // Each saved state gets as many fresh runs as any other.
  const runs = Math.ceil(options.runs / (startStates?.length ?? 1)) * (startStates?.length ?? 1);
  const plain = { ...options, nodeShares: false, finalState: false, runs, startStates, structureSeed };
  const structures = new Map<string, Loaded>();
  const trials: Trial[] = [];
  let firstLine = 1;
  for (const slice of orThrow(slicesOf(plain, context))) {
    const { design, loaded } = await orReject(designOfSlice(slice, structures, context));
    const { schedule } = orThrow(studyOf(design));
    const members = claims.flatMap((claim, row) => {
      const point = claim.line - firstLine;
      const time = claim.setting.t === undefined ? undefined : schedule.times.indexOf(Number(claim.setting.t));
      return point >= 0 && point < design.points.length ? { claim, row, point, time } : [];
    });
    // A state belongs to its own complex. Without states, the fresh runs draw fresh complexes.
    const fresh = { ...design, ...schedule, dt: undefined, structureSeed: startStates && structureSeed };
    trials.push({ design: fresh, loaded, members });
    firstLine += design.points.length;
  }
  return trials;
}
