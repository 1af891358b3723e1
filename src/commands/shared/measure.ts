/** One study as a step of a larger command. */
import { firstShares } from '../../meanfield/theory.js';
import { orReject, orThrow } from '../../model/errors.js';
import { outbreakSize } from '../../model/history.js';
import type { Estimate, Outcome } from '../../schema/estimates.js';
import type { Outline } from '../../schema/parts.js';
import { conduct } from '../../study/conduct.js';
import { estimateOf } from '../../study/estimate.js';
import type { Executor } from '../../study/executor.js';
import type { Experiment } from '../../study/experiment.js';
import { outcomesByPoint, outlineOf } from '../../study/outline.js';
import type { PlannedPoint } from '../../study/points.js';
import { studyOf, type Study } from '../../study/study.js';
import type { Context } from './context.js';

export interface Measured {
  readonly study: Study;
  readonly outline: Outline;
  /** For each point, the outcome of each run. */
  readonly outcomes: readonly (readonly Outcome[])[];
}

/** What an SIR run stands for is its final size; and it has "died out" if it made no outbreak. */
function byFinalSize(runs: readonly Outcome[], { reactions, rho0, initial }: PlannedPoint): Outcome[] {
  const least = outbreakSize(reactions, firstShares(reactions, rho0, initial));
  return runs.map((run) => ({ ...run, rho: Number(run.finalSize), drift: 0, extinct: Number(run.finalSize) <= least }));
}

/** In SIR the final size takes the place of ρ, and of its mean field. */
export async function measure(
  experiment: Experiment,
  context: Context,
  activity = 'simulating',
  executor?: Executor,
): Promise<Measured> {
  const study = orThrow(studyOf(experiment));
  await orReject(context.resources.checkCost(study, context.warnings));
  const outline = outlineOf(study);
  const outcomes = outcomesByPoint(
    outline,
    await conduct(study, context.resources.executor(context.meter, activity, executor)),
  );
  if (outline.points[0].meanFieldFinalSize === undefined) return { study, outline, outcomes };
  return {
    study,
    outline: {
      ...outline,
      points: outline.points.map((point) => ({ ...point, meanField: Number(point.meanFieldFinalSize) })),
    },
    outcomes: outcomes.map((runs, i) => byFinalSize(runs, study.points[i])),
  };
}

export const estimatesOf = ({ outline, outcomes }: Measured): Estimate[] =>
  outcomes.map((runs, i) => estimateOf(outline, i, runs));
