/** How does discrete time differ from continuous time? */
import * as E from 'fp-ts/lib/Either.js';
import type { Complex } from '../../complex/complex.js';
import type { RandomComplex } from '../../complex/random.js';
import { isRedrawn, type Source, timelineOf } from '../../engine/source.js';
import { orReject } from '../../model/errors.js';
import type { CompareResult } from '../../schema/results.js';
import type { Executor } from '../../study/executor.js';
import { type Experiment, rescheduled, scaledPoint } from '../../study/experiment.js';
import { envelopeOfAll } from '../resolve/envelope.js';
import type { Question } from '../resolve/question.js';
import { resolve } from '../resolve/resolve.js';
import { Context } from '../shared/context.js';
import { withDiagnostics } from '../shared/diagnostics.js';
import { measure, type Measured } from '../shared/measure.js';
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
function finer(experiment: Experiment, factor: number): Experiment {
  const { tMax, window, times } = experiment.schedule;
  return {
    ...rescheduled(experiment, {
      engine: 'discrete',
      tMax: tMax * factor,
      window: window * factor,
      times: factor > 1 ? [] : times,
    }),
    structure: stretched(experiment.structure, factor),
    points: experiment.points.map((point) => scaledPoint(point, { all: 1 / factor })),
  };
}

const QUESTION: Question<CompareOptions, { halvings: number }> = {
  asks: ({ options }) => E.right({ halvings: Number(options.halvings) }),
  table: COMPARE,
  runs: COMPARE.runs.default,
  awaitsSettling: true,
  // Both clocks take the defaults of the discrete one, which are whole steps.
  clock: () => 'discrete',
  curveCost: ({ runs }, points) => (Number(runs) * points) / 5,
  defaults: ({ halvings = COMPARE.halvings.default }) => ({ halvings }),
  problems: ({ runs, engine }) => [
    Number(runs) < 2 && 'an interval needs `runs` of 2 or more',
    engine === 'discrete' && '`engine` names the continuous side of the comparison; give gillespie or next-reaction',
  ],
};

export async function answerCompare(given: CompareOptions, context: Context): Promise<CompareResult> {
  const resolved = await orReject(resolve(QUESTION, given, context));
  const { experiment, asked } = resolved;
  const stepped = Array.from({ length: asked.halvings + 1 }, (_, halved) => finer(experiment, 2 ** halved));
  const arms = [...stepped, experiment];
  const parts = context.split(arms.map(() => 1));
  const measured: Measured[] = [];
  for (const [i, arm] of arms.entries()) measured.push(await measure(arm, parts[i]));
  const { comparisonAt } = await import('./comparison.js');
  return context.finish(
    withDiagnostics({
      ...envelopeOfAll('compare', QUESTION, [resolved]),
      warnings: context.warnings.all,
      points: experiment.points.map((_, i) => comparisonAt(i, measured[arms.length - 1], measured.slice(0, -1))),
    }),
  );
}

/** Runs both clocks on the same complexes, and the discrete one again with shorter steps. `engine` is the continuous one. */
export const compare = async (options: CompareOptions, executor?: Executor): Promise<CompareResult> =>
  answerCompare(...Context.openToResolve('compare', options, COMPARE_OPTIONS, executor));
