/** What `run`, `sweep` and `influence` share: carrying a job out, and from its runs to a result. */
import { type Effect, orReject, refuse } from '../../model/errors.js';
import type { Header, Part } from '../../schema/parts.js';
import { frameOf } from '../../study/outline.js';
import { assemble, type JobResult } from '../../study/store/parts.js';
import { VERSION } from '../../version.js';
import type { Context } from '../shared/context.js';
import { withDiagnostics } from '../shared/diagnostics.js';
import { nodeOnly } from '../shared/node-only.js';
import { gather } from './gather.js';
import type { Accepted, Job } from './prepare.js';

/** A resumed job keeps the passes that it began with, whatever a later release would plan. */
function resumed({ studies, header }: Job, { outline }: Header): Job {
  let from = 0;
  const again = studies.map((study) => {
    const [first, end] = [from, from + study.points.length];
    from = end;
    const work = Math.max(...study.passes.slice(0, 1000).map((pass) => pass.work));
    const passes = outline.passes
      .filter(([point]) => point >= first && point < end)
      .map((points) => ({ points: points.map((point) => point - first), work }));
    const firstPass = study.states ? study.firstPass : outline.passes.findIndex(([point]) => point >= first);
    return { ...study, schedule: { ...study.schedule, times: frameOf(outline, first).times }, passes, firstPass };
  });
  return { studies: again, header: { ...header, outline } };
}

/** The result; or for a shard, its part. */
export async function carryOut(
  prepare: (options: Accepted, context: Context) => Effect<Job>,
  options: Accepted,
  context: Context,
): Promise<JobResult | Part> {
  const { shard } = options;
  const isLogged = (options.events ?? options.onEvent) !== undefined;
  const checkpoint =
    options.checkpoint === undefined
      ? undefined
      : await (await nodeOnly.checkpoints()).Checkpoint.open(options.checkpoint);
  try {
    const seed = options.seed ?? checkpoint?.saved?.seed ?? undefined;
    if (shard && seed === undefined && !options.faults && !isLogged)
      refuse('all shards of a job need the same `seed`; give one');
    const [preparing, running] = context.split([Number(options.method !== undefined), 2]);
    const saved = checkpoint?.saved;
    // A job keeps the default lengths of the version that began it.
    const begun = saved && saved.version !== VERSION ? (saved.parameters as Pick<Accepted, 'tMax' | 'window'>) : {};
    const lengths = { tMax: options.tMax ?? begun.tMax, window: options.window ?? begun.window };
    let job = await orReject(prepare({ ...options, seed, ...lengths }, preparing));
    checkpoint?.begin(job.header, {
      warn: (message) => context.warnings.caution(message),
      note: (message) => context.warnings.note(message),
    });
    if (checkpoint?.saved) job = resumed(job, checkpoint.saved);
    const records = await gather(job, options, running, checkpoint);
    if (shard) return context.finish({ ...job.header, records });
    return context.finish(
      withDiagnostics({ ...(await assemble(job.header, records)), ...(isLogged && { logged: true }) }),
    );
  } finally {
    checkpoint?.close();
  }
}
