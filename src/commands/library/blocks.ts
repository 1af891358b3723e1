/** The building blocks of the public API, behind the same validation as the commands. They give a `Left` where those reject. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { type Complex, type Label, MAX_NODES, type Structure } from '../../complex/complex.js';
import type { StructureError } from '../../complex/errors.js';
import { complexFromGroups as fromGroups, type GroupOptions } from '../../complex/groups.js';
import { type RandomComplex, randomComplex as ensembleOf, type RandomComplexOptions } from '../../complex/random.js';
import { TimedGroups } from '../../complex/temporal/timed-groups.js';
import { withClassesOn } from '../../engine/classes.js';
import type { Engine } from '../../engine/engine.js';
import { type Simulation, simulation as simulationOf } from '../../engine/simulation.js';
import type { Source } from '../../engine/source.js';
import { type Dynamics, isWritten } from '../../model/dynamics.js';
import {
  attempt,
  ensure,
  type Errors,
  orThrow,
  refusal,
  refuse,
  together,
  unless,
  type Validated,
} from '../../model/errors.js';
import { createModel as modelOf, type Model as ReactionModel, type Rates } from '../../model/model.js';
import { type ModelOptions, modelNamedBy } from '../../model/options.js';
import { withFlagRates } from '../../model/presets.js';
import type { Clock } from '../../model/reactions.js';
import { misfitsIn } from '../../schema/combinations.js';
import * as is from '../../schema/kinds.js';
import type { Options } from '../../schema/option.js';
import { RESHAPING, SHAPE } from '../../schema/options.js';
import { holdsLines } from '../../schema/reactions.js';
import { modelProblems, withListedClasses } from '../resolve/model.js';
import { singleRates, unusedRates } from '../resolve/points.js';
import { accepted, argument, warnOnce } from '../shared/accept.js';
import { type RescaledRates, source as SOURCE } from '../shared/options.js';
import { type Model, MODEL_RECORD, modelFrom, recordOf } from './model.js';
import { clock, OBSERVING, RATES, type SimulationOptions } from './options.js';

/** Rates under any of their names. */
export type AnyRates = (Rates | (RescaledRates & { readonly mu?: number; readonly betaAll?: number })) & ModelOptions;

function withRatesGiven(
  who: string,
  options: Options<typeof RATES>,
  model: Dynamics,
  source: Source,
): Validated<Dynamics> {
  const { beta, betaAll } = options;
  return E.flatMap(singleRates(options), (lambdas) => {
    if (isWritten(model)) return E.right(model);
    const kinds = [beta, betaAll, options.lambdas ?? lambdas.at(0)].filter((given) => given !== undefined);
    if (kinds.length !== 1)
      return refusal(`${who} takes either raw rates, \`beta\`, or rescaled ones such as \`lambda\``);
    const rated = withFlagRates(model, (beta ?? betaAll) === undefined ? { lambdas } : { beta: beta ?? [], betaAll });
    unusedRates(source, [{ model: rated }]).forEach(warnOnce);
    return E.right(rated);
  });
}

export const ratesFrom = (who: string, given: AnyRates, source: Source): Validated<Dynamics> =>
  pipe(
    accepted(who, given, RATES),
    E.tap(({ reactions, classes }) =>
      ensure(
        ((typeof reactions === 'string' && !holdsLines(reactions)) || typeof classes === 'string') &&
          `${who} reads no file; give the lines of \`reactions\`, and \`classes\` as an object`,
      ),
    ),
    E.tap((options) =>
      ensure(
        ...misfitsIn(options, {}).flatMap(({ options: [name], message }) => (name === 'reactions' ? message : [])),
        ...modelProblems({ ...options, structure: source }, options.betaAll === undefined ? 1 : Infinity),
      ),
    ),
    E.flatMap((options) =>
      pipe(
        modelNamedBy(options),
        E.flatMap((model) => withClassesOn(source, model, withListedClasses(options))),
        E.flatMap((model) => withRatesGiven(who, options, model, source)),
      ),
    ),
  );

/** The two builders of structures give one error where the other functions give a list. */
const asOneError = E.mapLeft((errors: Errors): StructureError => ({
  _tag: 'InvalidStructure',
  message: errors.map(({ message }) => message).join('; '),
}));

const LABELS = is.labels();

function* checkedGroups(groups: Iterable<readonly Label[]>): Generator<readonly Label[]> {
  if (typeof groups !== 'object' || groups === null || !(Symbol.iterator in groups))
    refuse(`the groups must be a list of lists of labels, not ${is.described(groups)}`);
  for (const group of groups) yield orThrow(argument('members of a group', group, LABELS));
}

function changing(
  groups: Iterable<readonly Label[]>,
  { windows = [], ...options }: GroupOptions,
): E.Either<StructureError, Complex> {
  const [all, timed] = [[...groups], new TimedGroups(!!options.weights)];
  orThrow(
    ensure(
      all.length !== windows.length &&
        `\`windows\` has ${windows.length} entries for ${all.length} groups; give one for each`,
      all.length === 0 && 'the complex has no nodes; list at least one group',
      !!options.weights &&
        all.length !== options.weights.length &&
        `\`weights\` has ${options.weights.length} entries for ${all.length} groups; give one for each`,
    ),
  );
  all.forEach((group, i) => timed.add(group, { time: windows[i] }, options.weights?.[i]));
  return E.right(timed.finish(1, { order: 2, ...options }, 0));
}

/** The complex spanned by groups of labels. A group of one declares an isolated node. */
export const complexFromGroups = (
  groups: Iterable<readonly Label[]>,
  options: GroupOptions = {},
): E.Either<StructureError, Complex> =>
  pipe(
    accepted('complexFromGroups', options, {
      order: is.whole(1, MAX_NODES),
      ...SHAPE,
      weights: is.rates,
      windows: is.listOf('whole numbers', is.whole(0)),
    }),
    E.flatMap((checked) => attempt(() => (checked.windows ? changing : fromGroups)(checkedGroups(groups), checked))),
    asOneError,
    E.flatten,
  );

const ENSEMBLE = {
  nodes: is.number,
  degrees: is.numbers,
  probabilities: is.numbers,
  hypergraph: is.flag,
  regular: is.flag,
  ...RESHAPING,
};

/** The ensemble of random complexes with these parameters. Nothing is drawn yet. */
export const randomComplex = (given: RandomComplexOptions): E.Either<StructureError, RandomComplex> =>
  pipe(
    accepted('randomComplex', given, ENSEMBLE),
    E.flatMap((options) =>
      unless(
        [
          'degrees' in options === 'probabilities' in options &&
            'randomComplex takes either `degrees` or `probabilities`',
        ],
        () => options as RandomComplexOptions,
      ),
    ),
    asOneError,
    E.flatMap(ensembleOf),
  );

/** The model on a structure. Rescaled rates use the degrees that this structure really has. */
export const createModel = <S extends Structure>(
  structure: S,
  rates: AnyRates,
  on: Clock = clock.default,
): Validated<Model<S>> =>
  pipe(
    argument('structure', structure, SOURCE),
    E.flatMap((source) =>
      unless(
        [source.kind === 'random' && 'a model needs one complex; `realise` draws one from the ensemble'],
        () => source as S,
      ),
    ),
    E.bindTo('source'),
    E.bind('dynamics', ({ source }) => ratesFrom('createModel', rates, source)),
    E.bind('time', () => argument('clock', on, clock)),
    E.flatMap(({ source, dynamics, time }) =>
      E.map((model: ReactionModel<S>) => recordOf(model, isWritten(dynamics)))(modelOf(source, dynamics, time)),
    ),
  );

const ENGINE = is.where<Engine>(
  'one of `engines`, such as engines.gillespie',
  (value) => is.isObject(value) && 'prepare' in value,
);

/** Describes a run. Nothing happens until the result is called with a seed, and the same seed gives the same run. */
export const simulation = (engine: Engine, of: Model, options: SimulationOptions = {}): Validated<Simulation> =>
  pipe(
    together({
      engine: argument('engine', engine, ENGINE),
      model: argument('model', of, MODEL_RECORD),
      options: accepted('simulation', options, OBSERVING),
    }),
    E.flatMap((checked) => simulationOf(checked.engine, modelFrom(checked.model), checked.options)),
  );
