/** Does a stored result still come out the same? */
import { orReject, orThrow } from '../../model/errors.js';
import type { Table } from '../../schema/option.js';
import type { RerunResult } from '../../schema/reports.js';
import type { Result } from '../../schema/results.js';
import type { Executor } from '../../study/executor.js';
import { VERSION } from '../../version.js';
import { answerCompare } from '../compare/compare.js';
import { COMPARE } from '../compare/options.js';
import { answerDiff } from '../diff/diff.js';
import { differences, isRounding, isSimulated, THEORY_FIELD } from '../diff/fields.js';
import { answerExact } from '../exact/exact.js';
import { EXACT } from '../exact/options.js';
import { answerInfluence } from '../influence/influence.js';
import { INFLUENCE } from '../influence/options.js';
import { answerInfo } from '../info/info.js';
import { INFO } from '../info/options.js';
import { envelopeOf } from '../resolve/envelope.js';
import { parametersOf } from '../resolve/stored-parameters.js';
import { RUN } from '../run/options.js';
import { answerRun } from '../run/run.js';
import { Context } from '../shared/context.js';
import { resultFrom } from '../shared/stored.js';
import { SWEEP } from '../sweep/options.js';
import { answerSweep } from '../sweep/sweep.js';
import { THEORY } from '../theory/options.js';
import { answerTheory } from '../theory/theory.js';
import { THRESHOLD } from '../threshold/options.js';
import { answerThreshold } from '../threshold/threshold.js';
import { RERUN_OPTIONS, type RerunOptions } from './options.js';

const COMMANDS: Readonly<
  Record<Result['command'], readonly [Table, (options: object, context: Context) => Promise<Result>]>
> = {
  run: [RUN, answerRun],
  sweep: [SWEEP, answerSweep],
  theory: [THEORY, answerTheory],
  exact: [EXACT, answerExact],
  compare: [COMPARE, answerCompare],
  threshold: [THRESHOLD, answerThreshold],
  info: [INFO, answerInfo],
  influence: [INFLUENCE, answerInfluence],
};

/** These may change while the numbers stay. */
const INCIDENTAL =
  /^(version|formatVersion|outdated\b.*|warnings\b.*|input\.path|parameters\.(complex|contacts|degrees|encoding|dateOrder|columns))$/;

/** A comparison in distribution needs runs enough to show a distribution. */
const FEWEST_RUNS = 20;

/** Beside theory, the ends of an interval are calculated too. */
const isCalculated = (stored: Result, field: string): boolean =>
  !isSimulated(stored) || THEORY_FIELD.test(field) || /(^|\.)(gap\..*|low|high|meanDegrees\[\d+\])$/.test(field);

/** Repeats a result, or the one stored at a path, and lists any difference. One of another version need only agree in distribution. */
export async function rerun(
  result: Result | string,
  given: RerunOptions = {},
  executor?: Executor,
): Promise<RerunResult> {
  const [options, context] = Context.open('rerun', given, RERUN_OPTIONS, executor);
  const stored = await orReject(resultFrom(result));
  const [parameters, answer] = COMMANDS[stored.command];
  const again = {
    ...orThrow(parametersOf(stored, parameters, options, context.warnings)),
    expectedSha256: stored.input?.sha256,
    files: options.files,
    ...(stored.command === 'run' && stored.logged && { onEvent() {} }),
  };
  const { outdated = {} } = stored;
  if (outdated.runs) context.warnings.add(`the numbers may differ beyond chance: ${outdated.runs}`);
  const mayDiffer = stored.version !== VERSION && isSimulated(stored);
  const needsMore = mayDiffer && Number(stored.parameters.runs) < FEWEST_RUNS;
  const [repeating, adding, comparing] = context.split([1, Number(needsMore), 0.01]);
  // A changed input is found as it is read, before any run.
  const repeated = await answer(again, repeating);
  const found = [...differences(stored, repeated)].filter(
    (difference) =>
      !INCIDENTAL.test(difference.field) &&
      !(outdated.thresholds && /(^|\.)thresholds\./.test(difference.field)) &&
      !(isCalculated(stored, difference.field) && isRounding(difference, outdated.theoryPrecision ?? 0)),
  );
  const path = typeof result === 'string' ? result : null;
  const comparison =
    mayDiffer && found.length > 0
      ? await answerDiff(
          stored,
          needsMore ? await answer({ ...again, runs: FEWEST_RUNS }, adding) : repeated,
          {},
          [path, null],
          comparing,
        )
      : null;
  // The one complex of a single run is a sample too, and so is any theory that was calculated on it.
  const isTheory = (field: string): boolean =>
    THEORY_FIELD.test(field) &&
    !(outdated.meanField && field.includes('meanField')) &&
    stored.structure?.meanDegrees.join() === repeated.structure?.meanDegrees.join();
  return context.finish({
    ...envelopeOf('rerun', {}, {}),
    warnings: context.warnings.all,
    path,
    storedVersion: stored.version,
    identical: found.length === 0,
    agrees: comparison ? comparison.passed && !found.some(({ field }) => isTheory(field)) : found.length === 0,
    comparison,
    differences: found,
  });
}
