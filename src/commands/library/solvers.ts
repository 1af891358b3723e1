/** The solvers of the public API, which work without a break. `theory` and `exact` can be watched and stopped. */
import * as E from 'fp-ts/lib/Either.js';
import type { CountLaw } from '../../exact/chain.js';
import { exactCalculation, type ExactOptions, type ExactSolution } from '../../exact/solution.js';
import { calculator, type Prediction, type PredictorOptions } from '../../meanfield/methods.js';
import { attempt, orThrow, type Validated } from '../../model/errors.js';
import { type Model, modelFrom } from './model.js';
import type { Source } from '../../engine/source.js';
import { finish, type Work } from '../../numerics/work.js';
import { accepted, argument, method, seed, warnOnce } from '../shared/accept.js';
import { type AnyRates, clock, model, ratesFrom, START } from './blocks.js';
import * as is from '../../schema/kinds.js';

/** The full master equation for a small complex, or the count chain for a well-mixed system. */
export const solveExactly = (of: Model, options: ExactOptions = {}): Validated<ExactSolution> =>
  attempt(() => {
    const calculation = orThrow(
      exactCalculation(modelFrom(argument('model', of, model)), accepted('solveExactly', options, { ...START, clock })),
    );
    return {
      ...calculation,
      transient: (times) => E.map((work: Work<CountLaw[]>) => finish(work))(calculation.transient(times)),
      quasiStationary: () => calculation.quasiStationary && finish(calculation.quasiStationary()),
    };
  });

/** Sets a theory up on a structure once, for any number of rates. */
export function predictor(given: Source, options: PredictorOptions = {}): (rates: AnyRates) => Validated<Prediction> {
  const prepared = attempt(() => {
    const source = argument<Source>('structure', given, is.structure);
    const chosen = accepted<PredictorOptions>('predictor', options, { method, clock, seed });
    const own =
      chosen.method === 'discrete-map' ? 'discrete' : chosen.method === 'quenched' ? chosen.clock : 'continuous';
    if (chosen.clock !== undefined && chosen.clock !== own)
      warnOnce(`\`clock\` has no effect on \`method\` ${chosen.method ?? 'mean-field'}, which has ${own} time`);
    return { source, calculate: calculator(source, chosen) };
  });
  return (rates) =>
    attempt(() => {
      const { source, calculate } = orThrow(prepared);
      const calculation = orThrow(calculate(ratesFrom('a prediction', rates, source)));
      return {
        fixedPoints: () => finish(calculation.fixedPoints()),
        stationaryDensity: (rho0) => finish(calculation.stationaryDensity(rho0)),
        finalSize: (rho0) => calculation.finalSize && finish(calculation.finalSize(rho0)),
      };
    });
}
