/** What do these shards give together? */
import { orReject, refuse } from '../../model/errors.js';
import { CONTROL } from '../../schema/options.js';
import type { Part } from '../../schema/parts.js';
import type { InfluenceResult, RunResult, SweepResult } from '../../schema/results.js';
import { type JobResult, mergeParts } from '../../study/store/parts.js';
import { Context } from '../shared/context.js';
import { withDiagnostics } from '../shared/diagnostics.js';
import type { Control } from '../shared/options.js';
import { partFrom } from '../shared/stored.js';

/** Joins shards, or the paths of shards and finished checkpoints, into exactly the result of the whole job. For those of `influence`, write `merge<InfluenceResult>`. */
export function merge(shards: readonly (Part | string)[], options?: Control): Promise<RunResult | SweepResult>;
export function merge<Whole extends RunResult | SweepResult | InfluenceResult>(
  shards: readonly (Part | string)[],
  options?: Control,
): Promise<Whole>;
export async function merge(shards: readonly (Part | string)[], options: Control = {}): Promise<JobResult> {
  const [, context] = Context.open('merge', options, CONTROL);
  if (!Array.isArray(shards) || shards.length === 0) refuse('merge takes a list of shards, or of their paths');
  const parts = [];
  for (const [i, shard] of shards.entries()) {
    context.meter.report(i / shards.length, 'reading');
    context.meter.checkSignal();
    parts.push({ ...(await orReject(partFrom(shard))), path: typeof shard === 'string' ? shard : `entry ${i}` });
  }
  return context.finish(withDiagnostics(await mergeParts(parts)));
}
