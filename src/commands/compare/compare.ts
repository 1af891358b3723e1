/** How does discrete time differ from continuous time? */
import type { Complex } from '../../complex/complex.js';
import type { RandomComplex } from '../../complex/random.js';
import { scheduleOf } from '../../engine/schedule.js';
import { isRedrawn, type Source, timelineOf } from '../../engine/source.js';
import { ensure, orReject, orThrow } from '../../model/errors.js';
import { recoveryRateOf } from '../../model/model.js';
import { endsByItself, slowedBy } from '../../model/presets.js';
import type { CompareResult } from '../../schema/results.js';
import type { Executor } from '../../study/executor.js';
import type { SweepOptions } from '../../study/study.js';
import { Context } from '../shared/context.js';
import { withDiagnostics } from '../shared/diagnostics.js';
import { envelopeOf } from '../shared/envelope.js';
import { measure, type Measured } from '../shared/measure.js';
import { withModelFiles } from '../shared/model.js';
import { warnOfRoundedStarts, warnOfUnusedPlacement } from '../shared/points.js';
import { defaultTimes, lengthsOn, paceOfDeclared, withDefaults } from '../shared/schedule.js';
import { systemOf } from '../shared/system.js';
import { COMPARE, COMPARE_OPTIONS, type CompareOptions } from './options.js';

/** A complex that changes does so at the same times, which are so many times more steps apart. */
function stretched(source: Source, factor: number): Source {
  const timeline = timelineOf(source);
  if (isRedrawn(source)) return { ...(source as RandomComplex), redrawEvery: factor };
  return timeline && factor > 1
    ? { ...(source as Complex), timeline: { ...timeline, stepsPerWindow: factor } }
    : source;
}

/** The discrete clock with a step that is `factor` times shorter, at fixed λ and fixed μt. */
const finer = (study: SweepOptions & { mu: number; tMax: number; window: number }, factor: number): SweepOptions => ({
  ...study,
  structure: stretched(study.structure, factor),
  engine: 'discrete',
  mu: study.mu / factor,
  ...slowedBy(factor, study),
  tMax: study.tMax * factor,
  window: study.window * factor,
  ...(factor > 1 && { times: [], dt: undefined }),
  points: study.points.map((point) =>
    'beta' in point ? { ...point, scales: { all: 1 / factor }, beta: point.beta.map((rate) => rate / factor) } : point,
  ),
});

export async function answerCompare(asked: CompareOptions, context: Context): Promise<CompareResult> {
  const given = await orReject(withModelFiles(asked, context));
  // Both clocks take the defaults of the discrete one, which are whole steps.
  const { tMax, window } = orThrow(scheduleOf(given, recoveryRateOf(given), 'discrete', !endsByItself(given)));
  const usual = {
    ...orThrow(withDefaults({ ...given, tMax, window }, COMPARE.runs.default, context)),
    halvings: given.halvings ?? COMPARE.halvings.default,
  };
  const problems = [
    usual.runs < 2 && 'an interval needs `runs` of 2 or more',
    usual.mu === 0 && usual.reactions === undefined && 'the step is measured in lifetimes 1/μ; give `mu` above 0',
    usual.engine === 'discrete' &&
      '`engine` names the continuous side of the comparison; give gillespie or next-reaction',
  ];
  orThrow(ensure(...problems));
  const { points, loaded, recorded } = await orReject(systemOf(usual, context));
  const options = { ...usual, ...lengthsOn(loaded, given, { ...usual, engine: 'discrete' }, points, context) };
  warnOfRoundedStarts(loaded.source, points, context);
  warnOfUnusedPlacement(options, loaded.source, context);
  const times =
    options.times ??
    defaultTimes(
      { ...options, pace: paceOfDeclared(loaded.source, options, points[0]) },
      (options.runs * points.length) / 5,
      true,
    );
  const study = { ...options, structure: loaded.source, points, times };

  const arms = [...Array.from({ length: options.halvings + 1 }, (_, halved) => finer(study, 2 ** halved)), study];
  const parts = context.split(arms.map(() => 1));
  const measured: Measured[] = [];
  for (const [i, arm] of arms.entries()) measured.push(await measure(arm, parts[i]));
  const { comparisonAt } = await import('./comparison.js');
  return context.finish(
    withDiagnostics({
      ...envelopeOf('compare', COMPARE, { ...options, ...recorded }, loaded),
      warnings: context.warnings,
      points: points.map((_, i) => comparisonAt(i, measured[arms.length - 1], measured.slice(0, -1))),
    }),
  );
}

/** Runs both clocks on the same complexes, and the discrete one again with shorter steps. `engine` is the continuous one. */
export const compare = async (options: CompareOptions, executor?: Executor): Promise<CompareResult> =>
  answerCompare(...Context.open('compare', options, COMPARE_OPTIONS, executor));
