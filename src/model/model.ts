/**
 * The Simplicial Contagion Model of order D, and the models that grew from it.
 *
 *     S → I    at rate w β_ω f(ω, i), in each ω-simplex of weight w that has i infected members, for ω = 1 … D
 *     I → S    at rate μ; or with immunity I → R at rate μ, and R → S at the rate of waning
 *
 * In the paper w = 1, there is no immunity, and f is 1 when all other members are infected, and else 0. On the discrete
 * clock the same numbers are probabilities per step.
 */
import * as E from 'fp-ts/lib/Either.js';
import { heaviestOf, MAX_NODES, MAX_ORDER, meanStrength, simplexName, type Structure } from '../complex/complex.js';
import { choose } from '../complex/subsets.js';
import { unless, type Validated } from './errors.js';
import { factorsOf, largestFactor, type Rule, simplicesWith } from './rule.js';

export type Clock = 'continuous' | 'discrete';

export interface Infection {
  readonly order: number;
  readonly rate: number;
}

export interface Recovery {
  readonly rate: number;
}

/** How a model differs from the paper's, but for weights, which are the structure's. */
export interface Variant {
  readonly rule?: Rule;
  /** Recovery leads to R. With a `waning` of 0 this is SIR. */
  readonly immunity?: { readonly waning: number };
}

/** The reaction families, apart from where they act. An order whose rate is 0 is left out. */
export interface Reactions extends Variant {
  readonly infections: readonly Infection[];
  readonly recovery: Recovery;
}

export interface Model<S extends Structure = Structure> extends Reactions {
  readonly structure: S;
}

/** Whether each node is infected once at most, so that every run ends with nobody infected. */
export const hasNoEndemicState = ({ immunity }: Variant): boolean => immunity?.waning === 0;

/** The paper's rule, for its fast paths: gives the one member of a simplex that is not infected, or −1. */
export function exposedMember(rows: Int32Array, order: number, simplex: number, infected: Uint8Array): number {
  let exposed = -1;
  for (let at = simplex * (order + 1), end = at + order; at <= end; at++) {
    if (infected[rows[at]]) continue;
    if (exposed >= 0) return -1;
    exposed = rows[at];
  }
  return exposed;
}

/** The paper's rule in a complete group: its `infected` members expose each other one through C(infected, ω) ω-simplices. */
function exposures(infected: number, order: number): number {
  // One division serves the low orders. At high ones its numerator could overflow.
  if (order > 8) return choose(infected, order);
  let ordered = 1;
  let arrangements = 1;
  for (let i = 0; i < order; i++) {
    ordered *= Math.max(0, infected - i);
    arrangements *= i + 1;
  }
  return ordered / arrangements;
}

/**
 * What the simplices of one order put on a susceptible member of a complete group of `size`. `intensity` turns a chance per
 * step into a hazard, which adds up as rates do.
 */
export function pressureIn(
  size: number,
  infected: number,
  { order, rate }: Infection,
  rule: Rule | undefined,
  intensity: (rate: number) => number = Number,
): number {
  if (!rule) return infected < order ? 0 : intensity(rate) * exposures(infected, order);
  const factors = factorsOf(rule, order);
  let pressure = 0;
  for (let i = Math.max(1, order + infected - size + 1); i <= Math.min(order, infected) && infected < size; i++)
    pressure += intensity(rate * factors[i]) * simplicesWith(size - 1, infected, order, i);
  return pressure;
}

/** The same of all orders together, on the complete complex. */
export const groupPressure = (
  { structure, infections, rule }: Model,
  infected: number,
  intensity?: (rate: number) => number,
): number =>
  infections.reduce((sum, infection) => sum + pressureIn(structure.nodes, infected, infection, rule, intensity), 0);

export const DEFAULT_MU = 0.05;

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

/** What rates need to know of a structure: by order, the mean strength of a node and the largest weight. */
export interface Extent {
  readonly degreeOf: (order: number) => number;
  readonly heaviestOf?: (order: number) => number;
}

export const extentOf = (structure: Structure): Extent => ({
  degreeOf: (order) => meanStrength(structure, order),
  heaviestOf: (order) => heaviestOf(structure, order),
});

/** The largest rate at which one simplex of a family acts on one member. */
export const strongestOf = ({ order, rate }: Infection, { rule }: Variant, { heaviestOf }: Extent): number =>
  rate * (heaviestOf?.(order) ?? 1) * largestFactor(rule, order);

/** Validates rates against the structure that they will act on, and gathers all that is wrong. */
export function reactionsOf(rates: Dynamics, extent: Extent, clock: Clock): Validated<Reactions> {
  const { mu = DEFAULT_MU, variant = {} } = rates;
  const { rule, immunity } = variant;
  const given = givenRates(rates);
  const rescaled = !('beta' in rates);
  const infections = given
    .map((value, i) => ({ order: i + 1, rate: rescaled && value > 0 ? (value * mu) / extent.degreeOf(i + 1) : value }))
    .filter(({ rate }) => rate !== 0);

  const problemWith = (infection: Infection): string | false => {
    const { order, rate } = infection;
    const [option, value, degree] = [optionOf(rates, order), given[order - 1], extent.degreeOf(order)];
    if (!isRate(value)) return `${option} must be a number of 0 or more, not ${value}`;
    if (rescaled && degree === 0) {
      return `${option} is ${value}, but the complex has no ${simplexName(order)}; set it to 0 or use a complex that has some`;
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
  // On the orders that act, many a rule is the paper's.
  const differs = ({ order }: Infection): boolean =>
    factorsOf(rule, order).some((factor, i) => factor !== Number(i === order));
  return unless(
    [
      problemOf('`mu`', mu),
      problemOf('`waning`', immunity?.waning ?? 0),
      rescaled && mu === 0 && 'rescaled rates mean nothing when `mu` is 0; give raw rates with `beta`',
      rescaled && given.length > MAX_ORDER && `the highest order is ${MAX_ORDER}, not ${given.length}`,
      // One rate for hundreds of orders would have hundreds of complaints.
      ...infections
        .map(problemWith)
        .filter(Boolean)
        .slice(0, rates.betaAll === undefined ? undefined : 1),
    ],
    () => ({
      infections,
      recovery: { rate: Math.abs(mu) },
      ...(rule && infections.some(differs) && { rule }),
      ...(immunity && { immunity }),
    }),
  );
}

export const nodeCountProblem = ({ nodes }: { readonly nodes: number }): string | false =>
  !(Number.isInteger(nodes) && nodes >= 1 && nodes <= MAX_NODES) &&
  `\`wellMixed\` needs a whole number of nodes from 1 to ${MAX_NODES}, not ${nodes}`;

/** The model on a structure. Rescaled rates use the degrees that this structure really has. */
export function createModel<S extends Structure>(
  structure: S,
  rates: Dynamics,
  clock: Clock = 'continuous',
): Validated<Model<S>> {
  const extent = extentOf(structure);
  return E.flatMap(
    unless([nodeCountProblem(structure)], () => structure),
    () =>
      E.map(({ infections, ...others }: Reactions) => ({
        structure,
        infections: infections.filter(({ order }) => extent.degreeOf(order) > 0),
        ...others,
      }))(reactionsOf(rates, extent, clock)),
  );
}

/** The largest rate, or chance per step, of any one reaction. */
export function fastestOf(model: Model): number {
  const { infections, recovery, immunity, structure } = model;
  const own = Math.max(recovery.rate, immunity?.waning ?? 0);
  return infections.reduce(
    (most, infection) => Math.max(most, strongestOf(infection, model, extentOf(structure))),
    own,
  );
}

/** A model made for continuous time may hold rates that are no probabilities. */
export const clockProblem = (model: Model, clock: Clock): string | false =>
  clock === 'discrete' &&
  fastestOf(model) > 1 &&
  'in discrete time `beta` and `mu` are probabilities per step, and cannot exceed 1; lower them';

export const isOnComplex = (model: Model): model is Model<Extract<Structure, { kind: 'complex' }>> =>
  model.structure.kind === 'complex';
