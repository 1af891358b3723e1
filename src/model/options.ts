/** From the options that name a model, as they are given or as a result keeps them, to that model. */
import * as E from 'fp-ts/lib/Either.js';
import type { GivenState } from '../schema/estimates.js';
import { isObject } from '../schema/kinds.js';
import { gridIn } from '../schema/numbers.js';
import type { Options } from '../schema/option.js';
import { MODEL, IMMUNITY, SYSTEM, MEASURES } from '../schema/options.js';
import { entriesIn } from '../schema/reactions.js';
import { type Declaration, declarationIn, measureIn } from './declared/parse.js';
import { type Dynamics, hasNoEndemicState, recoveryRate } from './dynamics.js';
import { type Validated, attempt, orThrow } from './errors.js';
import { presetModel } from './presets.js';
import { IMMUNISED } from './reactions.js';
import { parseRule } from './rule-options.js';
import type { Rule } from './rule.js';

/** A variant of the model. With none of these it is the paper's. */
export interface ModelOptions extends Options<typeof MODEL & typeof MEASURES> {}

export type ImmunityOptions = Options<typeof IMMUNITY>;

type Naming = ModelOptions & ImmunityOptions & { readonly mu?: number; readonly startStates?: readonly GivenState[] };

/** The parameters to which these options give values, or a range. */
function parametersGiven(options: ModelOptions): string[] {
  const {
    set,
    over,
    vary,
    points = [],
  } = options as ModelOptions & { over?: unknown; vary?: unknown; points?: readonly { set?: object }[] };
  const namesIn = (given: unknown): string[] =>
    isObject(given)
      ? Object.keys(given)
      : [given ?? []].flat().flatMap((entry) => (typeof entry === 'string' ? entry.split('=')[0].trim() : []));
  // Beside near(…), k is the neighbours, and `over` k=… their mean number.
  const swept = namesIn(over).filter((name) => name !== 'k' || !/near\s*\(/.test(String(options.reactions)));
  return [...new Set([...swept, ...[set, vary, ...points.map((point) => point.set)].flatMap(namesIn)])];
}

/** The reactions that the options hold, once any file has been read. A result has them as a list of lines. */
export function declarationOf(options: ModelOptions): Validated<Declaration> {
  const { reactions } = options;
  return declarationIn(
    typeof reactions === 'string' ? reactions : (reactions as readonly string[]).join('\n'),
    parametersGiven(options),
  );
}

/** A parameter that is swept has its first value. */
function writtenModel(options: Naming): Validated<Dynamics> {
  const values = Object.fromEntries(entriesIn(options.set).map(([name, text]) => [name, Number(gridIn(text)?.[0])]));
  return E.map((declaration: Declaration) => ({ declaration, values, ruleTable: options.ruleTable }))(
    declarationOf(options),
  );
}

function flagModel({ model, waning, mu = SYSTEM.mu.default }: Naming, rule?: Rule): Dynamics {
  if (model !== 'sir') return presetModel('SIS', { mu }, rule);
  return waning ? presetModel('SIRS', { mu, waning }, rule) : presetModel('SIR', { mu }, rule);
}

function withImmunity(options: Naming, model: Dynamics): Dynamics {
  const isSaved = options.startStates?.some(({ states }) => states && IMMUNISED in states);
  return isSaved || (options.immune ?? options.immunise) !== undefined ? { ...model, hasImmunised: true } : model;
}

/** With those of its lines, and those of the options. */
function withMeasuresNamed(options: ModelOptions, model: Dynamics): Dynamics {
  const parameters = new Set([...parametersGiven(options), ...model.declaration.defaults.keys()]);
  const given = ((options.measure ?? []) as readonly string[]).map((text) => measureIn(text, parameters));
  const measures = [...(model.declaration.measures ?? []), ...given];
  return measures.length > 0 ? { ...model, measures } : model;
}

/** A preset has no rate of infection yet. */
export function modelNamedBy(options: Naming): Validated<Dynamics> {
  const model =
    options.reactions === undefined
      ? E.map((rule: Rule | undefined) => flagModel(options, rule))(parseRule(options))
      : writtenModel(options);
  return E.flatMap(model, (own) => attempt(() => withMeasuresNamed(options, withImmunity(options, own))));
}

/** The same less its rule, of options that have been checked, as those of a result have. */
export const recordedModel = (options: Naming): Dynamics =>
  withMeasuresNamed(
    options,
    withImmunity(options, options.reactions === undefined ? flagModel(options) : orThrow(writtenModel(options))),
  );

export const endsByItself = (options: ModelOptions): boolean => hasNoEndemicState(recordedModel(options));

export const recoveryRateOf = (options: Naming): number => recoveryRate(recordedModel(options));

/** Just these options, to pass them on. */
export const modelOptionsOf = (options: ModelOptions): ModelOptions & ImmunityOptions =>
  Object.fromEntries(
    Object.entries(options).filter(([name]) => name in MODEL || name in IMMUNITY || name === 'measure'),
  );

/** The options at one setting of a sweep. A number for `rule` takes the place of that in the rule. */
export function withModelSetting<Given extends ModelOptions>(
  options: Given,
  { rule, waning, model }: Readonly<Record<string, number | string | undefined>> = {},
): Given {
  const kind = options.rule?.split(':')[0].trim();
  return {
    ...options,
    ...(rule !== undefined && { rule: typeof rule === 'number' ? `${kind}:${rule}` : rule }),
    ...(waning !== undefined && { waning }),
    ...(model !== undefined && { model }),
  };
}
