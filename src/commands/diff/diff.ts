/** Do two results agree in distribution, whatever their seeds, versions and numbers of runs? */
import { orReject } from '../../model/errors.js';
import { FALSE_ALARM_RATE } from '../../numerics/error-rates.js';
import { forEach, mapEach, type Work } from '../../numerics/work.js';
import { roughly } from '../../report/sheet.js';
import { timed } from '../../report/timing.js';
import { replayOf } from '../../schema/command-line.js';
import type { DiffResult, DiffRow } from '../../schema/reports.js';
import type { Result } from '../../schema/results.js';
import { envelopeOf } from '../resolve/envelope.js';
import { Context } from '../shared/context.js';
import { warnOfLowPower } from '../shared/power.js';
import { resultFrom } from '../shared/stored.js';
import { isSimulated } from './fields.js';
import { drawsOnce, parameterDifferences } from './matching.js';
import { DIFF, DIFF_OPTIONS, type DiffOptions } from './options.js';
import type { Pair } from './pairs.js';
import { contrastsOf, type Placed } from './plan.js';

/** The pair that comes nearest to its tolerance, or goes furthest past it. The pairs share the row's rate. */
function* rowOf(
  { id, unit, place }: Placed,
  pairs: readonly Pair[],
  rate: number,
  allowed: number,
): Work<Omit<DiffRow, 'replay'>> {
  const judged = yield* mapEach(pairs, ({ what, a, b, sd, margin }) => {
    const extra = unit === 'time' ? allowed * Number(a) : allowed;
    const { tolerance, resolution } = margin(rate / pairs.length);
    const difference = a === null || b === null ? null : b - a;
    const strain = difference === null ? Infinity : Math.abs(difference) / (tolerance + extra) || 0;
    return { what, a, b, sd, difference, strain, tolerance: tolerance + extra, resolution: resolution + extra };
  });
  const { what, a, b, sd, difference, strain, tolerance, resolution } = judged.reduce((worst, pair) =>
    pair.strain > worst.strain ? pair : worst,
  );
  const passed = strain <= 1;
  const size =
    difference === null
      ? 'differs'
      : `is ${roughly(Math.abs(difference))} ${difference > 0 ? 'higher' : 'lower'} in the second`;
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
  return {
    id,
    passed,
    claim: `${what} ${passed ? 'agrees' : size}${place ? `, at ${place}` : ''}`,
    expected: a,
    observed: b,
    tolerance: finite(tolerance),
    resolution: finite(resolution),
    difference,
    effectSize: sd && difference !== null ? difference / sd : null,
  };
}

export async function answerDiff(
  a: Result,
  b: Result,
  options: DiffOptions,
  paths: DiffResult['paths'],
  context: Context,
): Promise<DiffResult> {
  const started = Date.now();
  const { tolerance = DIFF.tolerance.default, falseAlarmRate = FALSE_ALARM_RATE } = options;
  const { contrasts, arePointsMatched } = contrastsOf(a, b);
  const changed = parameterDifferences(a, b, arePointsMatched);
  if (changed.length > 0)
    context.warnings.add(
      `the results were made with different parameters: ${changed.map(({ name }) => name).join(', ')}`,
    );
  if (a.seed !== b.seed && (drawsOnce(a) || drawsOnce(b)))
    context.warnings.add(
      'each seed drew its own complex for the whole result, so a difference may be that between two complexes; give both the same seed, or one file',
    );
  if (!isSimulated(a))
    context.warnings.ofUnused(options, ['falseAlarmRate'], 'on results that are calculated, and have no noise');

  const tested = contrasts.filter(({ pairs }) => typeof pairs !== 'string');
  const skipped = contrasts.flatMap(({ id, pairs }) => (typeof pairs === 'string' ? { id, reason: pairs } : []));
  const missing = skipped.filter(({ reason }) => reason.includes(' lacks '));
  if (missing.length > 0)
    context.warnings.add(
      `${missing[0].reason}${missing.length > 1 ? `, and ${missing.length - 1} more are in one result only` : ''}; only what both have is compared`,
    );
  const rows = await context.meter.perform(
    'comparing',
    forEach(tested, (contrast) => rowOf(contrast, contrast.pairs as Pair[], falseAlarmRate / tested.length, tolerance)),
  );
  const envelope = envelopeOf('diff', DIFF, options);
  const replay = paths.includes(null) ? '' : replayOf(envelope, paths as string[], DIFF);
  const checks = rows.map((row) => ({ ...row, replay }));
  warnOfLowPower(
    checks.filter((_, i) => tested[i].unit === 'density'),
    'more runs on both sides would help',
    context,
  );
  const underpowered = checks.filter(
    ({ passed, resolution }, i) => passed && (resolution === null || (tested[i].unit === 'share' && resolution >= 1)),
  );
  if (underpowered.length > 0)
    context.warnings.add(
      `${underpowered.length} of ${checks.length} rows, such as ${underpowered[0].id}, have too few runs to fail even for a large difference; make the results with more runs`,
    );
  const result: DiffResult = {
    ...envelope,
    warnings: context.warnings.all,
    paths,
    versions: [a.version, b.version],
    parameterDifferences: changed,
    passed: checks.every(({ passed }) => passed),
    falseAlarmRate,
    checks,
    skipped,
  };
  return timed(result, { total: (Date.now() - started) / 1000 });
}

/** Says whether two results, or those stored at two paths, agree in distribution. In each row `expected` is the first, and `observed` the second. */
export async function diff(
  first: Result | string,
  second: Result | string,
  given: DiffOptions = {},
): Promise<DiffResult> {
  const [options, context] = Context.open('diff', given, DIFF_OPTIONS);
  const pathOf = (result: Result | string): string | null => (typeof result === 'string' ? result : null);
  return context.finish(
    await answerDiff(
      await orReject(resultFrom(first)),
      await orReject(resultFrom(second)),
      options,
      [pathOf(first), pathOf(second)],
      context,
    ),
  );
}
