/** All the deterministic theories, behind one interface. */
import * as E from 'fp-ts/lib/Either.js';
import { degreesOf, extentOfSource, realise, type Source } from '../engine/source.js';
import { hasPapersShape } from '../engine/support.js';
import { attempt, ensure, orThrow, refuse, type Validated } from '../model/errors.js';
import { type Clock, createModel, type Dynamics, reactionsOf } from '../model/model.js';
import { hasNoEndemicState, shapeOf } from '../model/presets.js';
import type { Work } from '../numerics/work.js';
import type { FixedPoint } from '../schema/estimates.js';
import { discreteMap, iterate } from './discrete-map.js';
import { densityIn, fieldOf, finalSizeIn, fixedPointsIn } from './field.js';
import { groupEquations, membershipsOf } from './groups.js';
import { LARGEST_QUENCHED, quenched } from './quenched.js';
import { settle, solve, type Theory } from './self-consistency.js';

export type Method = 'mean-field' | 'discrete-map' | 'quenched' | 'group';

export interface Prediction {
  /** All fixed points, ascending. */
  fixedPoints(): FixedPoint[];
  /** The stationary density reached from `rho0`. */
  stationaryDensity(rho0: number): number;
  /** In SIR, the share ever infected from `rho0`. */
  finalSize(rho0: number): number | undefined;
}

/** A prediction whose parts are still to be worked out. */
export interface Calculation {
  fixedPoints(): Work<FixedPoint[]>;
  stationaryDensity(rho0: number): Work<number>;
  /** Only SIR has it. */
  finalSize?(rho0: number): Work<number>;
}

function* atOnce<A>(compute: () => A): Work<A> {
  yield;
  return compute();
}

export interface PredictorOptions {
  /** Default `mean-field`. */
  readonly method?: Method;
  /** For `quenched`: continuous (the default), or the per-node Markov chain of the discrete clock. */
  readonly clock?: Clock;
  /** For `quenched` on an ensemble, and `group` on another than the paper's: it takes the complex of this seed's first run. Default 0. */
  readonly seed?: number;
}

function refinedTheory(source: Source, options: PredictorOptions): (rates: Dynamics) => Theory {
  const { method, clock = 'continuous', seed = 0 } = options;
  const reactionsOn = (on: Clock, rates: Dynamics) => orThrow(reactionsOf(rates, extentOfSource(source), on));
  if (method === 'discrete-map') return (rates) => discreteMap(reactionsOn('discrete', rates), source);
  if (source.kind === 'well-mixed')
    return () => refuse(`\`method\` ${method} needs a complex; with \`wellMixed\` use mean-field or discrete-map`);
  if (method === 'group') {
    const memberships = membershipsOf(source.kind === 'random' && source.shape ? realise(source, seed) : source);
    return (rates) =>
      (source.kind === 'complex' && source.weights) || !hasPapersShape(shapeOf(rates.variant ?? {}))
        ? refuse(
            '`method` group takes all groups of one size as alike, with no weights and two states; quenched has weights and any `model`',
          )
        : groupEquations(reactionsOn('continuous', rates), memberships, degreesOf(source));
  }
  const complex = realise(source, seed);
  return (rates) => {
    const model = orThrow(createModel(complex, rates, clock));
    return model.infections.some(({ order }) => order >= (model.rule ? LARGEST_QUENCHED : 100))
      ? refuse(
          `\`method\` quenched is too slow for groups this large; use group, or give \`maxGroupSize\` ${LARGEST_QUENCHED}`,
        )
      : quenched(model, clock);
  };
}

/** In SIR the map has the healthy state alone, which is stable if one infected node infects fewer than one other. */
function transientMap(source: Source, rates: Dynamics): Calculation {
  const reactions = orThrow(reactionsOf(rates, extentOfSource(source), 'discrete'));
  return {
    fixedPoints: () => atOnce(() => fixedPointsIn(fieldOf(source, rates))),
    stationaryDensity: () => atOnce(() => 0),
    *finalSize(rho0) {
      const [[, reached]] = yield* iterate(reactions, source, rho0, [Number.MAX_SAFE_INTEGER]);
      return reached;
    },
  };
}

/** Sets a theory up on a structure once, for any number of rates. */
export function calculator(source: Source, options: PredictorOptions): (rates: Dynamics) => Validated<Calculation> {
  const { method = 'mean-field' } = options;
  if (method === 'mean-field')
    return (rates) =>
      // With rescaled rates, mean field does not depend on the structure.
      E.map((): Calculation => {
        const field = fieldOf(source, rates);
        return {
          fixedPoints: () => atOnce(() => fixedPointsIn(field)),
          stationaryDensity: (rho0) => atOnce(() => densityIn(field, rho0)),
          ...(hasNoEndemicState(field.variant) && {
            finalSize: (rho0: number) => atOnce(() => Number(finalSizeIn(field, rho0))),
          }),
        };
      })(reactionsOf(rates, 'beta' in rates ? extentOfSource(source) : { degreeOf: () => 1 }, 'continuous'));
  const theoryFor = refinedTheory(source, options);
  return (rates) =>
    attempt(() => {
      const isTransient = hasNoEndemicState(rates.variant ?? {});
      const problems = [
        rates.mu === 0 && `\`method\` ${method} needs recovery; give \`mu\` above 0`,
        isTransient &&
          method !== 'discrete-map' &&
          `\`method\` ${method} gives stationary states, and SIR has none; mean-field and discrete-map give its final size`,
      ];
      orThrow(ensure(...problems));
      if (isTransient) return transientMap(source, rates);
      const theory = theoryFor(rates);
      return { fixedPoints: () => solve(theory), stationaryDensity: (rho0) => settle(theory, rho0) };
    });
}
