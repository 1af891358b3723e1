/** The thresholds of the theories that are asked for, along the parameter that is varied. */
import { orderOf } from '../../meanfield/axis.js';
import { orThrow } from '../../model/errors.js';
import { forEach, within } from '../../numerics/work.js';
import type { ThresholdResult } from '../../schema/results.js';
import type { Context } from '../shared/context.js';
import { calculatorsFor, type Methods } from '../shared/methods.js';
import { foldsOf } from '../theory/thresholds.js';
import type { Varied } from './parameter.js';

/** With the critical mass at the value `given`, if there is one. */
export async function theoryThresholds(
  varied: Varied,
  given: number | undefined,
  methods: Methods,
  context: Context,
): Promise<Pick<ThresholdResult, 'theories'>> {
  if (methods.list.length === 0) return {};
  const [usual, seeding] = [varied.modelAt(varied.usual), { rho0: 0, initial: varied.initial }];
  const [calculators] = calculatorsFor(methods, [{ setting: varied.setting, models: [usual] }], context.warnings);
  const work = forEach(calculators, function* ({ method, calculate }) {
    const calculation = orThrow(calculate(usual, seeding));
    const axis = varied.axisIn(calculation);
    const transition = yield* within(0, 0.6, calculation.transition(axis));
    const { onset, lowerEdge, bistableWidth } = transition;
    const jump = orderOf(axis) === 1 && { lambdaDeltaJump: (yield* within(0.6, 0.9, calculation.jumpRate())) ?? null };
    const hasMass = given !== undefined && calculation.ground.reactions.isRecurrent;
    const solved = hasMass && (yield* within(0.9, 1, orThrow(calculate(varied.modelAt(given), seeding)).solve()));
    const mass = solved && {
      criticalMass: solved.listing.points.find(({ stability }) => stability === 'unstable')?.rho ?? null,
    };
    return {
      method,
      onset,
      lowerEdge,
      bistableWidth,
      folds: foldsOf(transition, axis, orderOf(axis) ?? 0),
      ...jump,
      ...mass,
    };
  });
  return { theories: await context.meter.perform('solving', work) };
}
