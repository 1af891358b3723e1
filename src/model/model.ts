/** A model is a list of reactions on a structure. This file takes it from the rates that a user gives, and checks them. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { MAX_NODES, MAX_ORDER, simplexName, type Structure } from '../complex/complex.js';
import { SYSTEM } from '../schema/options.js';
import { declaredReactions, evaluatorOf, withRates } from './declared/evaluate.js';
import type { DeclaredReaction } from './declared/parse.js';
import { attempt, unless, type Validated } from './errors.js';
import { type Extent, extentOf, strongestOf } from './extent.js';
import { completed, type ModelOptions, presetOf, reactionsFor, type Variant } from './presets.js';
import { type Clock, compile, type Infection, infectionsOf, type Reactions } from './reactions.js';
import { unlessPapers } from './rule.js';

export interface Model<S extends Structure = Structure> extends Reactions {
  readonly structure: S;
}

export const DEFAULT_MU = SYSTEM.mu.default;

export type Rates = {
  /** The recovery rate μ. Default 0.05. */
  readonly mu?: number;
} & (
  | { /** Rescaled rates from order 1: λ_ω = β_ω⟨k_ω⟩/μ. */ readonly lambdas: readonly number[] }
  | { /** Raw rates β_ω, from order 1. */ readonly beta: readonly number[] }
);

/** All that defines the reactions. `betaAll` says that the raw rates were given as one. */
export type Dynamics = Rates & { readonly variant?: Variant; readonly betaAll?: number };

const givenRates = (rates: Rates): readonly number[] => ('beta' in rates ? rates.beta : rates.lambdas);

/** The option through which the rate of an order was given. */
const optionOf = (rates: Dynamics, order: number): string =>
  'beta' in rates
    ? `\`beta${rates.betaAll === undefined ? '' : 'All'}\``
    : (['`lambda`', '`lambdaDelta`'][order - 1] ?? `\`lambdaOrder\` ${order}`);

const isRate = (value: number): boolean => Number.isFinite(value) && value >= 0;

/** Validates rates against the structure that they will act on, and gathers all that is wrong. */
export function reactionsOf(
  rates: Dynamics,
  extent: Extent,
  clock: Clock,
  keepsEmptyOrders = true,
): Validated<Reactions> {
  const { mu = DEFAULT_MU, variant = {} } = rates;
  if (variant.declared)
    return E.map((own: Reactions) => completed(variant, own))(declaredReactions(variant.declared, extent, clock));
  const { rule } = variant;
  const given = givenRates(rates);
  const rescaled = !('beta' in rates);
  const beta = given.map((value, i) => (rescaled && value > 0 ? (value * mu) / extent.degreeOf(i + 1) : value));
  const infections = infectionsOf(beta);

  const problemWith = (infection: Infection): string | false => {
    const { order, rate } = infection;
    const [option, value, degree] = [optionOf(rates, order), given[order - 1], extent.degreeOf(order)];
    if (!isRate(value)) return `${option} must be a number of 0 or more, not ${value}`;
    if (rescaled && degree === 0) {
      return `${option} is ${value}, but the complex has no ${simplexName(order)}; set it to 0 or use a complex that has some, as \`fillCliques\` makes of a graph`;
    }
    if (rule?.kind === 'table' && degree > 0 && !rule.factors[order])
      return `the table of \`rule\` lacks groups of size ${order + 1}, which have a rate; add a row for them, with the factor 0 if they are not to infect`;
    const strongest = strongestOf(infection, variant, extent);
    if (!Number.isFinite(degree * (strongest || rate) * MAX_NODES) && isRate(mu))
      return `${option} ${value} overflows${rule ? ' under this `rule`' : ''}; lower it`;
    if (clock === 'continuous' || !(strongest > 1)) return false;
    const found =
      strongest !== rate
        ? `${value} makes a group of ${order + 1} infect with a chance of ${strongest.toPrecision(4)}, by its weight and its rule`
        : rescaled
          ? `${value} makes β = ${rate.toPrecision(4)}`
          : `is ${value}`;
    return `${option} ${found}, but a probability per step cannot exceed 1; lower it${rescaled ? ' or `mu`' : ''}`;
  };
  const problemOf = (option: string, rate: number): string | false =>
    !isRate(rate)
      ? `${option} must be a number of 0 or more, not ${rate}`
      : clock === 'discrete' &&
        rate > 1 &&
        `${option} is ${rate}, but a probability per step cannot exceed 1; lower it`;

  return unless(
    [
      ...Object.entries({ mu, ...variant.rates }).map(([option, rate]) => problemOf(`\`${option}\``, rate)),
      rescaled && mu === 0 && 'rescaled rates mean nothing when `mu` is 0; give raw rates with `beta`',
      rescaled && given.length > MAX_ORDER && `the highest order is ${MAX_ORDER}, not ${given.length}`,
      // One rate for hundreds of orders would have hundreds of complaints.
      ...infections
        .map(problemWith)
        .filter(Boolean)
        .slice(0, rates.betaAll === undefined ? undefined : 1),
    ],
    () =>
      reactionsFor(
        { ...variant, rule: unlessPapers(rule, infections) },
        beta.map((rate, i) => (keepsEmptyOrders || extent.degreeOf(i + 1) > 0 ? rate : 0)),
        Math.abs(mu),
      ),
  );
}

export const nodeCountProblem = ({ nodes }: { readonly nodes: number }): string | false =>
  !(Number.isInteger(nodes) && nodes >= 1 && nodes <= MAX_NODES) &&
  `\`wellMixed\` needs a whole number of nodes from 1 to ${MAX_NODES}, not ${nodes}`;

/** The model on a structure. Rescaled rates use the degrees that it really has, and an order with no simplex is left out. */
export const createModel = <S extends Structure>(
  structure: S,
  rates: Dynamics,
  clock: Clock = 'continuous',
): Validated<Model<S>> =>
  pipe(
    unless([nodeCountProblem(structure)], () => extentOf(structure)),
    E.flatMap((extent) => reactionsOf(rates, extent, clock, false)),
    E.map((reactions) => ({ structure, ...reactions })),
  );

/** The largest rate, or chance per step, of any one reaction. */
export const fastestOf = ({ contagions, spontaneous }: Reactions, extent: Extent): number =>
  Math.max(
    0,
    ...spontaneous.map(({ rate }) => rate),
    ...contagions.map((contagion) =>
      Math.max(...contagion.infections.map((each) => strongestOf(each, contagion, extent))),
    ),
  );

/** A model made for continuous time may hold rates that are no probabilities. */
export function clockProblem(model: Model, clock: Clock): string | false {
  if (clock === 'continuous') return false;
  if (model.contagions.some(({ together }) => together)) return 'a group that fires together needs continuous time';
  return (
    fastestOf(model, extentOf(model.structure)) > 1 &&
    'in discrete time `beta` and `mu` are probabilities per step, and cannot exceed 1; lower them'
  );
}

export const isOnComplex = (model: Model): model is Model<Extract<Structure, { kind: 'complex' }>> =>
  model.structure.kind === 'complex';

/** μ, whose inverse is the unit of the default times. A rate that has no value yet, as a swept one, counts as 0. */
export function recoveryRateOf(options: ModelOptions & { readonly mu?: number }): number {
  const { declared } = presetOf(options);
  if (!declared) return options.mu ?? DEFAULT_MU;
  const { declaration } = declared;
  const rateOf = (each: DeclaredReaction): number =>
    E.getOrElse(() => 0)(attempt(() => evaluatorOf(declared)(each.rates[0], each)));
  return compile(declaration.reactions.map((each) => withRates(declaration, each, each.by ? [] : [rateOf(each)])))
    .recovery.rate;
}
