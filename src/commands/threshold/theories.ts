/** The thresholds of the theories that `method` names, along the parameter that is varied. */

import { totalOf } from '../../meanfield/equations.js';
import { bistableWidth } from '../../meanfield/transition.js';
import { type Dynamics, withValues, hasNoEndemicState } from '../../model/dynamics.js';
import { refuse } from '../../model/errors.js';
import { forEach, within } from '../../numerics/work.js';
import type { ThresholdResult } from '../../schema/results.js';
import { type Experiment, clockIn } from '../../study/experiment.js';
import type { Context } from '../shared/context.js';
import { type MethodOptions, methodsOnClock, warnOfOtherClock, theoristsFor } from '../shared/methods.js';
import type { Varied } from './parameter.js';

/** With the critical mass at the value `given`, if there is one. */
export async function theoryThresholds(
  experiment: Experiment,
  varied: Varied,
  given: number | undefined,
  options: MethodOptions,
  context: Context,
): Promise<Pick<ThresholdResult, 'theories'>> {
  if (options.method === undefined) return {};
  if (!varied.along)
    return refuse(
      `\`method\` follows a parameter that is a factor on one rate of SIS, SIR or SIRS, unlike ${varied.name}; leave it out, and mean-field is given anyway`,
    );
  const [{ model, structure: source, schedule }, { rate: along, scale }] = [experiment, varied.along];
  const clock = clockIn(experiment);
  const modelAt = (value: number): Dynamics => withValues(model, { [varied.name]: value });
  const usual = modelAt(Math.min(varied.unit, varied.most));
  const methods = methodsOnClock(options, clock);
  const { initial } = varied.family.at(0);
  if (hasNoEndemicState(model) && totalOf(initial) > 0 && methods.some((method) => method !== 'mean-field'))
    refuse(
      'the refined thresholds take all nodes to be susceptible; leave out `initial`, or `method`, since mean field is given anyway',
    );
  warnOfOtherClock(methods, schedule.engine, context.warnings);
  const [theorists] = theoristsFor(
    methods,
    [{ source, seed: schedule.seed, rates: [usual] }],
    options,
    clock,
    context.warnings,
  );
  const work = forEach(theorists, function* ({ method, calculate }) {
    const calculation = calculate(usual);
    const transition = yield* within(0, 0.6, calculation.transition(along, initial));
    if (!transition) return [];
    const inParameter = {
      onset: transition.onset / scale,
      lowerEdge: transition.lowerEdge / scale,
      bistableWidth: bistableWidth(transition) / scale,
      folds: transition.folds.map((fold) => ({ ...fold, rate: fold.rate / scale })),
    };
    const jump = along === 1 && { lambdaDeltaJump: (yield* within(0.6, 0.9, calculation.jumpRate())) ?? null };
    const hasMass = given !== undefined && !calculation.finalSize;
    const states = hasMass && (yield* within(0.9, 1, calculate(modelAt(given)).fixedPoints()));
    const mass = states && { criticalMass: states.find(({ stability }) => stability === 'unstable')?.rho ?? null };
    return [{ method, ...inParameter, ...jump, ...mass }];
  });
  return { theories: (await context.meter.perform('solving', work)).flat() };
}
