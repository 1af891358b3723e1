/** The fresh runs for a stored loop, a sweep with `over`, or a run from saved states: the same protocol, with another seed. */
import { orReject } from '../../model/errors.js';
import { rescheduled } from '../../study/experiment.js';
import type { Given } from '../resolve/question.js';
import { resolveAll } from '../resolve/resolve.js';
import { type Accepted } from '../run/prepare.js';
import type { Context } from '../shared/context.js';
import { STATES } from '../shared/saved-states.js';
import { SWEEP } from '../sweep/options.js';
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
  const question = { table: { ...SWEEP, ...STATES }, runs, awaitsSettling: true };
  const trials: Trial[] = [];
  let firstLine = 1;
  for (const { experiment, loaded } of await orReject(resolveAll<Given>(question, plain, context))) {
    const { schedule, points } = experiment;
    const members = claims.flatMap((claim, row) => {
      const point = claim.line - firstLine;
      const time = claim.setting.t === undefined ? undefined : schedule.times.indexOf(Number(claim.setting.t));
      return point >= 0 && point < points.length ? { claim, row, point, time } : [];
    });
    // A state belongs to its own complex. Without states, the fresh runs draw fresh complexes.
    const fresh = rescheduled(experiment, { seed: options.seed, structureSeed: startStates && structureSeed });
    trials.push({ experiment: fresh, loaded, members });
    firstLine += points.length;
  }
  return trials;
}
