/** Part of a `run`, a `sweep` or an `influence`: what a checkpoint and a shard hold, and how parts become the result. */
import { densitiesIn } from '../../meanfield/over-time.js';
import { badInput } from '../../model/errors.js';
import type { Envelope } from '../../schema/envelope.js';
import type { Outcome, PointResult } from '../../schema/estimates.js';
import { SETTLING } from '../../schema/options.js';
import type { Header, Part, UnitRecord } from '../../schema/parts.js';
import type { InfluenceResult, RunResult, SweepResult } from '../../schema/results.js';
import { sweepOf } from '../estimate.js';
import { gapsIn } from '../gaps.js';
import { influenceIn } from '../influence.js';
import { fieldAt, frameOf, outcomesByPoint } from '../outline.js';
import { unitsOfShard } from '../shards.js';

/** An input is known by its content, so it may have been moved or renamed. */
const PATHS = ['complex', 'contacts', 'degrees', 'startFrom', 'classes'];

/** How the job of `found` differs from that of `wanted`. A name in backticks is a flag. */
export function differenceBetween(found: Envelope, wanted: Envelope): string | undefined {
  if (found.command !== wanted.command) return `it is from ${found.command}, not ${wanted.command}`;
  const contentOf = ({ input, inputs }: Envelope): string => (inputs ?? [input]).map((each) => each?.sha256).join();
  if (contentOf(found) !== contentOf(wanted)) return 'its input has other content';
  const valueIn = ({ parameters }: Envelope, key: string): string =>
    parameters[key] === undefined ? 'not set' : JSON.stringify(parameters[key]);
  const keys = Object.keys({ ...wanted.parameters, ...found.parameters });
  const isSettledNow = (name: string): boolean => SETTLING.some((own) => own === name) && !(name in found.parameters);
  const key = keys.find(
    (name) => !PATHS.includes(name) && !isSettledNow(name) && valueIn(found, name) !== valueIn(wanted, name),
  );
  if (key === undefined && JSON.stringify(found.structure) !== JSON.stringify(wanted.structure))
    return `version ${found.version} read its input as another complex`;
  return key && `its \`${key}\` is ${valueIn(found, key).slice(0, 60)}, not ${valueIn(wanted, key).slice(0, 60)}`;
}

const withoutNodes = (outcome: Outcome): Outcome =>
  Object.fromEntries(
    Object.entries(outcome).filter(
      ([name]) => !['nodeShares', 'everInfected', 'firstInfected', 'finalState', 'kinds'].includes(name),
    ),
  ) as Outcome;

/** What a job that can be done in parts gives. */
export type JobResult = RunResult | SweepResult | InfluenceResult;

export async function assemble(header: Header, records: readonly UnitRecord[]): Promise<JobResult> {
  const { formatVersion, version, command, parameters, input, structure, warnings = [], outline, forecasts } = header;
  const envelope = {
    formatVersion,
    version,
    parameters,
    seed: outline.seed,
    input,
    ...(header.inputs && { inputs: header.inputs }),
    structure,
    warnings,
    ...(header.outdated && { outdated: header.outdated }),
  };
  if (command === 'influence') return { command, ...envelope, ...influenceIn(header, records) };
  const { correlatedPoints, points: estimates } = sweepOf(outline, records);
  const hasSeries = (parameters.dt ?? parameters.times) !== undefined;
  const outcomes = parameters.perRun ? outcomesByPoint(outline, records) : undefined;
  const perPoint = forecasts.length / estimates.length;
  const points = estimates.map((estimate, i): PointResult => {
    const { mu, times } = frameOf(outline, i);
    const field = hasSeries && fieldAt(header, estimate, mu);
    const densities = field && densitiesIn(field, estimate.meanFieldStart ?? estimate.rho0, times);
    const series = estimate.series.map((row, at) => ({
      ...row,
      ...(densities ? { meanField: densities[at] } : outline.meanFieldSeries?.[i][at]),
    }));
    const theories = forecasts.slice(i * perPoint, (i + 1) * perPoint);
    return {
      ...estimate,
      // The start of runs from saved states is their mean, and was not rounded.
      ...(parameters.startStates && { rho0Actual: estimate.rho0 }),
      series,
      ...(perPoint > 0 && { theory: theories[0] }),
      ...(perPoint > 1 && { theories }),
      ...(outcomes && { perRun: outcomes[i].map(withoutNodes) }),
    };
  });
  return command === 'run'
    ? { command, ...envelope, ...points[0] }
    : {
        command,
        ...envelope,
        correlatedPoints,
        points,
        ...(parameters.method !== undefined && { gaps: gapsIn(points) }),
      };
}

const listed = (items: readonly (string | number)[]): string =>
  `${items.slice(0, 12).join(', ')}${items.length > 12 ? ` and ${items.length - 12} more` : ''}`;

/** The result of the whole job, if the parts are exactly its shards. */
export function mergeParts(parts: readonly (Part & { readonly path: string })[]): Promise<JobResult> {
  const differenceOf = (part: Part, from: Part): string | undefined =>
    differenceBetween(part, from) ??
    (part.shard.count !== from.shard.count
      ? `it is one of ${part.shard.count} shards, not of ${from.shard.count}`
      : undefined) ??
    (JSON.stringify(part.outline.passes) !== JSON.stringify(from.outline.passes)
      ? `version ${part.version} laid its runs out otherwise`
      : undefined);
  // A stranger may come first, so the job is the one that most parts belong to. Three candidates are enough to find it.
  const support = (candidate: Part): number => parts.filter((part) => !differenceOf(part, candidate)).length;
  const job = [parts[0], parts[parts.length >> 1], parts[parts.length - 1]].reduce((best, part) =>
    support(part) > support(best) ? part : best,
  );

  const problems = parts.flatMap((part) =>
    differenceOf(part, job) ? [`${part.path} is foreign: ${differenceOf(part, job)}`] : [],
  );
  const own = parts.filter((part) => !differenceOf(part, job));
  const { count } = job.shard;
  const missing: number[] = [];
  for (let index = 0; index < count; index++) {
    const found = own.filter(({ shard }) => shard.index === index);
    const wanted = unitsOfShard(job.outline, { index, count });
    if (found.length === 0) missing.push(index);
    else if (found.length > 1)
      problems.push(`shard ${index}/${count} is repeated: ${listed(found.map(({ path }) => path))}`);
    else if (
      found[0].records
        .map(({ unit }) => unit)
        .sort((a, b) => a - b)
        .join() !== wanted.join()
    ) {
      problems.push(`${found[0].path} is unfinished: it holds ${found[0].records.length} of ${wanted.length} passes`);
    }
  }
  if (missing.length > 0) problems.push(`missing: shard ${listed(missing.map((index) => `${index}/${count}`))}`);
  if (problems.length > 0) badInput(`${problems.join('; ')}. Give each shard of one job once`);
  return assemble(
    job,
    own.flatMap(({ records }) => records),
  );
}
