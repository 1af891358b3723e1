/** The solvers of the public API, which work without a break. `theory` and `exact` can be watched and stopped. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Source } from '../../engine/source.js';
import type { CountLaw } from '../../exact/chain.js';
import { exactCalculation, type ExactOptions, type ExactSolution } from '../../exact/solution.js';
import { calculator, clockOf, type Calculator } from '../../meanfield/methods.js';
import { densityOf } from '../../meanfield/theory.js';
import { hasNoEndemicState, shapeOf, type Dynamics } from '../../model/dynamics.js';
import { attempt, orThrow, type Validated } from '../../model/errors.js';
import type { Clock } from '../../model/reactions.js';
import { finish } from '../../numerics/work.js';
import type { FixedPoint } from '../../schema/estimates.js';
import { option } from '../../schema/option.js';
import { type Method, oneMethod, seed } from '../../schema/options.js';
import { accepted, argument, warnOnce } from '../shared/accept.js';
import { listedPoints, warnOfDoubts } from '../shared/methods.js';
import { source as SOURCE } from '../shared/options.js';
import { type AnyRates, ratesFrom } from './blocks.js';
import { type Model, MODEL_RECORD, modelFrom } from './model.js';
import { clock, FIRST_STATE } from './options.js';

/** The full master equation for a small complex, or the count chain for a well-mixed system. */
export const solveExactly = (of: Model, options: ExactOptions = {}): Validated<ExactSolution> =>
  pipe(
    argument('model', of, MODEL_RECORD),
    E.flatMap((model) =>
      E.flatMap(accepted('solveExactly', options, { ...FIRST_STATE, clock }), (checked) =>
        exactCalculation(modelFrom(model), checked),
      ),
    ),
    E.map((calculation) => ({
      ...calculation,
      transient: (times) => E.map(finish<CountLaw[]>)(calculation.transient(times)),
      quasiStationary: () => calculation.quasiStationary && finish(calculation.quasiStationary()),
    })),
  );

export interface Prediction {
  /** The fixed points that are found, ascending. */
  fixedPoints(): FixedPoint[];
  /** The stationary density reached from `rho0`. */
  stationaryDensity(rho0: number): number;
  /** In SIR, the share ever infected from `rho0`. */
  finalSize(rho0: number): number | undefined;
}

export interface PredictorOptions {
  /** Default `mean-field`. */
  readonly method?: Method;
  /** For `degree`, `quenched` and `pair`: continuous (the default), or the steps of the discrete clock. */
  readonly clock?: Clock;
  /** A method that needs one complex of an ensemble takes that of this seed's first run. Default 0. */
  readonly seed?: number;
}

function predictionOf(own: Calculator, model: Dynamics): Prediction {
  const from = (rho0: number) => orThrow(own.calculate(model, { rho0 }));
  return {
    fixedPoints: () => [...listedPoints(finish(from(0).solve()).listing).fixedPoints],
    stationaryDensity: (rho0) => densityOf(shapeOf(model), finish(from(rho0).limit()).shares),
    finalSize: (rho0) => (hasNoEndemicState(model) ? finish(from(rho0).limit()).finalSize : undefined),
  };
}

function warnOfUnusedClock({ method = 'mean-field', clock }: PredictorOptions): void {
  const own = clockOf(method);
  if (clock && own && clock !== own) warnOnce(`\`clock\` has no effect on \`method\` ${method}, which has ${own} time`);
}

/** Sets a theory up on a structure once, for any number of rates. */
export function predictor(given: Source, options: PredictorOptions = {}): (rates: AnyRates) => Validated<Prediction> {
  const prepared = pipe(
    argument('structure', given, SOURCE),
    E.bindTo('source'),
    E.bind('chosen', () => accepted('predictor', options, { method: option(oneMethod, ''), clock, seed })),
    E.bind('own', ({ source, chosen }) => {
      warnOfUnusedClock(chosen);
      const { method = 'mean-field', clock: time = 'continuous', seed: drawing = 0 } = chosen;
      return attempt(() => calculator(method, { source, clock: time, seed: drawing }, warnOnce));
    }),
  );
  return (rates) =>
    pipe(
      prepared,
      E.bind('model', ({ source }) => ratesFrom('a prediction', rates, source)),
      E.tap(({ own, model }) => own.check(model)),
      E.map(({ own, model, chosen }) => {
        if (chosen.method) warnOfDoubts(own, model, true, warnOnce);
        return predictionOf(own, model);
      }),
    );
}
