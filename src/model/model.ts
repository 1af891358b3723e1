/**
 * The Simplicial Contagion Model of order D.
 *
 *     S + ω I → (ω + 1) I    at rate β_ω, in each ω-simplex, for ω = 1 … D
 *           I → S            at rate μ
 *
 * On the discrete clock the same numbers are probabilities per step.
 */
import * as E from 'fp-ts/lib/Either.js';
import { MAX_NODES, MAX_ORDER, meanDegree, simplexName, type Structure } from '../complex/complex.js';
import { choose } from '../complex/subsets.js';
import { unless, type Validated } from './errors.js';

export type Clock = 'continuous' | 'discrete';

export interface Infection {
  readonly order: number;
  readonly rate: number;
}

export interface Recovery {
  readonly rate: number;
}

/** The reaction families, apart from where they act. An order whose rate is 0 is left out. */
export interface Reactions {
  readonly infections: readonly Infection[];
  readonly recovery: Recovery;
}

export interface Model<S extends Structure = Structure> extends Reactions {
  readonly structure: S;
}

/** The rule: a simplex can infect a member when all its other members are infected. Gives that member, or −1. */
export function exposedMember(rows: Int32Array, order: number, simplex: number, infected: Uint8Array): number {
  let exposed = -1;
  for (let at = simplex * (order + 1), end = at + order; at <= end; at++) {
    if (infected[rows[at]]) continue;
    if (exposed >= 0) return -1;
    exposed = rows[at];
  }
  return exposed;
}

/** The rule in a complete group: its `infected` members expose each other one through C(infected, ω) ω-simplices. */
export function exposures(infected: number, order: number): number {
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

/** The rate at which a susceptible member of a complete group is infected. */
export const groupPressure = ({ infections }: Reactions, infected: number): number =>
  infections.reduce((sum, { order, rate }) => sum + rate * exposures(infected, order), 0);

export const DEFAULT_MU = 0.05;

export type Rates = {
  /** The recovery rate μ. Default 0.05. */
  readonly mu?: number;
} & (
  | { /** Rescaled rates from order 1: λ_ω = β_ω⟨k_ω⟩/μ. */ readonly lambdas: readonly number[] }
  | { /** Raw rates β_ω, from order 1. */ readonly beta: readonly number[] }
);

const givenRates = (rates: Rates): readonly number[] => ('beta' in rates ? rates.beta : rates.lambdas);

/** The option through which the rate of an order was given. */
const optionOf = (rates: Rates, order: number): string =>
  'beta' in rates ? '`beta`' : (['`lambda`', '`lambdaDelta`'][order - 1] ?? `\`lambdaOrder\` ${order}`);

const isRate = (value: number): boolean => Number.isFinite(value) && value >= 0;

/** Validates rates against the mean degrees that they will act on, and gathers all that is wrong. */
export function reactionsOf(rates: Rates, degreeOf: (order: number) => number, clock: Clock): Validated<Reactions> {
  const { mu = DEFAULT_MU } = rates;
  const given = givenRates(rates);
  const rescaled = !('beta' in rates);
  const infections = given
    .map((value, i) => ({ order: i + 1, rate: rescaled && value > 0 ? (value * mu) / degreeOf(i + 1) : value }))
    .filter(({ rate }) => rate !== 0);

  const problemWith = ({ order, rate }: Infection): string | false => {
    const [option, value, degree] = [optionOf(rates, order), given[order - 1], degreeOf(order)];
    if (!isRate(value)) return `${option} must be a number of 0 or more, not ${value}`;
    if (rescaled && degree === 0) {
      return `${option} is ${value}, but the complex has no ${simplexName(order)}; set it to 0 or use a complex that has some`;
    }
    if (!Number.isFinite(degree * rate * MAX_NODES) && isRate(mu)) return `${option} ${value} overflows; lower it`;
    if (clock === 'continuous' || !(rate > 1)) return false;
    const found = rescaled ? `${value} makes β = ${rate.toPrecision(4)}` : `is ${value}`;
    return `${option} ${found}, but a probability per step cannot exceed 1; lower it${rescaled ? ' or `mu`' : ''}`;
  };
  return unless(
    [
      !isRate(mu) && `\`mu\` must be a number of 0 or more, not ${mu}`,
      clock === 'discrete' && mu > 1 && `\`mu\` is ${mu}, but a probability per step cannot exceed 1; lower it`,
      rescaled && mu === 0 && 'rescaled rates mean nothing when `mu` is 0; give raw rates with `beta`',
      given.length > MAX_ORDER && `the highest order is ${MAX_ORDER}, not ${given.length}`,
      ...infections.map(problemWith),
    ],
    () => ({ infections, recovery: { rate: Math.abs(mu) } }),
  );
}

export const nodeCountProblem = ({ nodes }: { readonly nodes: number }): string | false =>
  !(Number.isInteger(nodes) && nodes >= 1 && nodes <= MAX_NODES) &&
  `\`wellMixed\` needs a whole number of nodes from 1 to ${MAX_NODES}, not ${nodes}`;

/** The model on a structure. Rescaled rates use the degrees that this structure really has. */
export function createModel<S extends Structure>(
  structure: S,
  rates: Rates,
  clock: Clock = 'continuous',
): Validated<Model<S>> {
  const degreeOf = (order: number): number => meanDegree(structure, order);
  return E.flatMap(
    unless([nodeCountProblem(structure)], () => structure),
    () =>
      E.map(({ infections, recovery }: Reactions) => ({
        structure,
        infections: infections.filter(({ order }) => degreeOf(order) > 0),
        recovery,
      }))(reactionsOf(rates, degreeOf, clock)),
  );
}

/** A model made for continuous time may hold rates that are no probabilities. */
export const clockProblem = ({ infections, recovery }: Reactions, clock: Clock): string | false =>
  clock === 'discrete' &&
  [recovery, ...infections].some(({ rate }) => rate > 1) &&
  'in discrete time `beta` and `mu` are probabilities per step, and cannot exceed 1; lower them';

export const isOnComplex = (model: Model): model is Model<Extract<Structure, { kind: 'complex' }>> =>
  model.structure.kind === 'complex';
