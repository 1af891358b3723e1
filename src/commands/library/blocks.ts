/** The building blocks of the public API, behind the same validation as the commands. They give a `Left` where those reject. */
import * as E from 'fp-ts/lib/Either.js';
import { type Complex, type Label, MAX_NODES, type Structure } from '../../complex/complex.js';
import { complexFromGroups as fromGroups, type GroupOptions } from '../../complex/groups.js';
import type { StructureError } from '../../complex/errors.js';
import { randomComplex as ensembleOf, type RandomComplex, type RandomComplexOptions } from '../../complex/random.js';
import { attempt, fail, invalidParameter, orThrow, type Validated } from '../../model/errors.js';
import { type Clock, createModel as modelOf, type Dynamics, type Rates } from '../../model/model.js';
import { type ModelOptions, variantOf } from '../../model/presets.js';
import type { Engine } from '../../engine/engine.js';
import { type Simulation, simulation as simulationOf, type SimulationOptions } from '../../engine/simulation.js';
import type { Source } from '../../engine/source.js';
import {
  accepted,
  argument,
  MODEL,
  rescaledRates,
  RESHAPING,
  SERIES,
  SHAPE,
  warnOnce,
  QUASI_STATIONARY,
} from '../shared/accept.js';
import { type Model, modelFrom, recordOf } from './model.js';
import * as is from '../../schema/kinds.js';
import type { RescaledRates } from '../shared/options.js';
import { checkSingle, unusedRates, rateAxes } from '../shared/points.js';
import { forAllOrders } from '../shared/system.js';

export const clock = is.oneOf(['continuous', 'discrete']);
export const START = { rho0: is.number, infected: is.labels };

/** It may still be inside the `Either` that made it. */
export const model: is.Kind = {
  wanted: 'one that createModel made',
  read: (value) => [is.opened(value)].find((found) => is.isObject(found) && 'infections' in found),
};

/** Rates under any of their names. */
export type AnyRates = (Rates | (RescaledRates & { readonly mu?: number; readonly betaAll?: number })) & ModelOptions;

export function ratesFrom(who: string, given: AnyRates, source: Source): Dynamics {
  const options = accepted<RescaledRates & ModelOptions & { beta?: number[]; betaAll?: number; mu?: number }>(
    who,
    given,
    {
      ...rescaledRates(is.number),
      beta: is.numbers,
      betaAll: is.number,
      mu: is.number,
      ...MODEL,
    },
  );
  const { mu, betaAll, beta = betaAll === undefined ? undefined : forAllOrders(source, betaAll) } = options;
  const variant = orThrow(variantOf(options));
  checkSingle(options);
  const lambdas = rateAxes(options).map((values) => values?.[0] ?? 0);
  if (beta ? lambdas.length > 0 || (options.beta && betaAll !== undefined) : lambdas.length === 0 && !options.lambdas)
    fail(invalidParameter(`${who} takes either raw rates, \`beta\`, or rescaled ones such as \`lambda\``));
  if (beta) unusedRates(source, [{ beta }]).forEach(warnOnce);
  return beta ? { beta, betaAll, mu, variant } : { lambdas, mu, variant };
}

/** Those two have one error where the others have a list. */
const building = <A>(build: () => E.Either<StructureError, A>): E.Either<StructureError, A> =>
  E.flatten(
    E.mapLeft((errors: readonly { message: string }[]): StructureError => ({
      _tag: 'InvalidStructure',
      message: errors.map(({ message }) => message).join('; '),
    }))(attempt(build)),
  );

function* checkedGroups(groups: Iterable<readonly Label[]>): Generator<readonly Label[]> {
  if (typeof groups !== 'object' || groups === null || !(Symbol.iterator in groups))
    fail(invalidParameter(`the groups must be a list of lists of labels, not ${is.described(groups)}`));
  for (const group of groups) yield argument('members of a group', group, is.labels);
}

/** The complex spanned by groups of labels. A group of one declares an isolated node. */
export const complexFromGroups = (
  groups: Iterable<readonly Label[]>,
  options: GroupOptions = {},
): E.Either<StructureError, Complex> =>
  building(() =>
    fromGroups(
      checkedGroups(groups),
      accepted('complexFromGroups', options, { order: is.whole(1, MAX_NODES), ...SHAPE, weights: is.rates }),
    ),
  );

/** The ensemble of random complexes with these parameters. Nothing is drawn yet. */
export const randomComplex = (given: RandomComplexOptions): E.Either<StructureError, RandomComplex> =>
  building(() => {
    const kinds = {
      nodes: is.number,
      degrees: is.numbers,
      probabilities: is.numbers,
      hypergraph: is.flag,
      regular: is.flag,
      ...RESHAPING,
    };
    const options = accepted<RandomComplexOptions>('randomComplex', given, kinds);
    if ('degrees' in options === 'probabilities' in options)
      fail(invalidParameter('randomComplex takes either `degrees` or `probabilities`'));
    return ensembleOf(options);
  });

/** The model on a structure. Rescaled rates use the degrees that this structure really has. */
export const createModel = <S extends Structure>(
  structure: S,
  rates: AnyRates,
  on: Clock = 'continuous',
): Validated<Model<S>> =>
  E.flatten(
    attempt(() => {
      const source = argument<S | RandomComplex>('structure', structure, is.structure);
      if (source.kind === 'random')
        return fail(invalidParameter('a model needs one complex; `realise` draws one from the ensemble'));
      return E.map(recordOf<S>)(modelOf(source, ratesFrom('createModel', rates, source), argument('clock', on, clock)));
    }),
  );

const ENGINE = is.where(
  'one of `engines`, such as engines.gillespie',
  (value) => is.isObject(value) && 'prepare' in value,
);
const OBSERVING = {
  ...START,
  tMax: is.number,
  window: is.number,
  ...SERIES,
  nodeShares: is.flag,
  ...QUASI_STATIONARY,
  onEvent: is.callback,
};

/** Describes a run. Nothing happens until the result is called with a seed, and the same seed gives the same run. */
export const simulation = (engine: Engine, of: Model, options: SimulationOptions = {}): Validated<Simulation> =>
  E.flatten(
    attempt(() =>
      simulationOf(
        argument('engine', engine, ENGINE),
        modelFrom(argument('model', of, model)),
        accepted('simulation', options, OBSERVING),
      ),
    ),
  );
