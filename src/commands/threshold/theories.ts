/** The thresholds of the theories that `method` names, along the rate that is varied. */
import type { Source } from '../../engine/source.js';
import { totalOf } from '../../meanfield/equations.js';
import { bistableWidth } from '../../meanfield/transition.js';
import { refuse } from '../../model/errors.js';
import { hasNoEndemicState, type Variant } from '../../model/presets.js';
import { forEach, within } from '../../numerics/work.js';
import { RUNS } from '../../schema/options.js';
import type { ThresholdResult } from '../../schema/results.js';
import { engines } from '../../study/engines.js';
import { dynamicsOf } from '../../study/study.js';
import type { Context } from '../shared/context.js';
import { methodsOnClock, theoristsFor, warnOfOtherClock } from '../shared/methods.js';
import type { ThresholdOptions } from './options.js';
import type { Varied } from './searches.js';

type Options = ThresholdOptions & Required<Pick<ThresholdOptions, 'vary' | 'mu' | 'seed'>>;

export async function theoryThresholds(
  { source, variant, varied }: { source: Source; variant: Variant; varied: Varied },
  options: Options,
  context: Context,
): Promise<Pick<ThresholdResult, 'theories'>> {
  const { vary, mu, seed, betaAll, sizes, engine = RUNS.engine.default } = options;
  if (options.method === undefined) return {};
  if (typeof vary === 'string')
    return refuse(
      '`method` follows a rate of the flags, and no parameter of `reactions`; leave it out, and mean-field is given anyway',
    );
  const { clock } = engines[engine];
  const given = sizes === undefined ? varied.given : undefined;
  const ratesAt = (value: number) => dynamicsOf(varied.pointAt(value), mu, variant);
  const usual = ratesAt(Math.min(varied.unit, varied.most));
  const methods = methodsOnClock(options, clock);
  const { initial } = varied.family.at(0);
  if (hasNoEndemicState(variant) && totalOf(initial) > 0 && methods.some((method) => method !== 'mean-field'))
    refuse(
      'the refined thresholds take all nodes to be susceptible; leave out `initial`, or `method`, since mean field is given anyway',
    );
  warnOfOtherClock(methods, engine, context);
  const [theorists] = theoristsFor(methods, [{ source, seed, rates: [usual] }], options, clock, context);
  const work = forEach(theorists, function* ({ method, calculate }) {
    const calculation = calculate(usual);
    const transition = yield* within(0, 0.6, calculation.transition(betaAll === undefined ? vary : 'all', initial));
    if (!transition) return [];
    const { onset, lowerEdge, folds } = transition;
    const jump = vary === 1 &&
      betaAll === undefined && { lambdaDeltaJump: (yield* within(0.6, 0.9, calculation.jumpRate())) ?? null };
    const states =
      given === undefined || calculation.finalSize
        ? undefined
        : yield* within(0.9, 1, calculate(ratesAt(given)).fixedPoints());
    const mass = states && { criticalMass: states.find(({ stability }) => stability === 'unstable')?.rho ?? null };
    return [{ method, onset, lowerEdge, bistableWidth: bistableWidth(transition), folds, ...jump, ...mass }];
  });
  return { theories: (await context.perform('solving', work)).flat() };
}
