/** Mean field for any model. The paper's has polynomials, whose roots are had to the last digit; the others have stationary.ts. */
import { MAX_ORDER, ordersUpTo } from '../complex/complex.js';
import { degreesOf, extentOfSource, type Source } from '../engine/source.js';
import { hasPapersShape, hasPresetShape } from '../engine/support.js';
import { orThrow } from '../model/errors.js';
import { DEFAULT_MU, type Dynamics, reactionsOf } from '../model/model.js';
import { hasNoEndemicState, reactionsFor, shapeOf, type Variant } from '../model/presets.js';
import { type Reactions, SUSCEPTIBLE } from '../model/reactions.js';
import { type Polynomial, timesOneMinusX } from '../numerics/polynomial.js';
import type { FixedPoint } from '../schema/estimates.js';
import { type Equations, equationsFor, type Shares, sumOver } from './equations.js';
import { fixedPointsOf, growthWith, limitOf } from './fixed-points.js';
import { firstShares, type Limit, Path } from './general.js';
import { finalSizeFrom, limitFrom, statesOf } from './stationary.js';

export interface Field {
  /** λ_ω from order 1; or if μ = 0, β_ω⟨k_ω⟩. */
  readonly rates: readonly number[];
  readonly mu: number;
  readonly variant: Variant;
  /** The nodes that at time 0 are neither susceptible nor infected. Default: none. */
  readonly initial?: Shares;
  /** Of a declared model: its reactions, with each contagion rescaled as `rates` is. */
  readonly reactions?: Reactions;
}

/** With each rate of a contagion times ⟨k_ω⟩, and over this unit. */
export function rescaled(reactions: Reactions, source: Source, unit: number): Reactions {
  const contagions = reactions.contagions.map((each) => ({
    ...each,
    infections: each.infections.map(({ order, rate }) => ({ order, rate: (rate * degreesOf(source)(order)) / unit })),
  }));
  return { ...reactions, contagions, infections: contagions[0]?.infections ?? [] };
}

function declaredField(source: Source, dynamics: Dynamics, variant: Variant): Field {
  const raw = orThrow(reactionsOf(dynamics, extentOfSource(source), 'continuous'));
  const [mu, reactions] = [raw.recovery.rate, rescaled(raw, source, raw.recovery.rate || 1)];
  const rateOf = (order: number): number => reactions.infections.find((each) => each.order === order)?.rate ?? 0;
  return { rates: ordersUpTo(reactions.infections.at(-1)?.order ?? 1).map(rateOf), mu, variant, reactions };
}

export function fieldOf(source: Source, dynamics: Dynamics): Field {
  const { mu = DEFAULT_MU, variant = {} } = dynamics;
  if (variant.declared) return declaredField(source, dynamics, variant);
  if ('lambdas' in dynamics) return { rates: dynamics.lambdas, mu, variant };
  const rates = dynamics.beta.map((rate, i) => (rate ? (rate * degreesOf(source)(i + 1)) / (mu || 1) : 0));
  return { rates, mu, variant };
}

/** Without recovery there are no rescaled rates, and a declared model has its own parameters. */
export const lambdasOf = ({ rates, mu, reactions }: Field): readonly number[] | null =>
  mu === 0 || reactions ? null : rates;

export const isPapers = ({ rates, variant, reactions }: Field): boolean =>
  rates.length <= MAX_ORDER &&
  !variant.hasImmunised &&
  (reactions ? !reactions.rule && hasPapersShape(reactions) : !variant.rule && !variant.preset);

/** Whether its list is unlike those of the presets, so that only general.ts can solve it. */
export const isGeneral = ({ reactions }: Field): boolean => !!reactions && !hasPresetShape(reactions);

const growthIn = ({ rates, mu }: Field): Polynomial => (mu === 0 ? timesOneMinusX(rates) : growthWith(rates));

/** Their unit of time is a lifetime, if there is recovery. */
export const equationsOf = ({ rates, mu, variant, initial, reactions }: Field): Equations =>
  equationsFor(reactions ?? reactionsFor(variant, rates, mu), mu || 1, initial);

export function pathFrom(field: Field, rho0: number): Path {
  const { reactions } = equationsOf(field);
  return new Path(reactions, firstShares(reactions, rho0, field.initial));
}

const limits = new WeakMap<Field, { rho0: number; limit: Limit }>();

/** The share of each state that is reached from ρ0. */
export function limitIn(field: Field, rho0: number): Limit {
  const known = limits.get(field);
  const limit = known?.rho0 === rho0 ? known.limit : pathFrom(field, rho0).limit();
  limits.set(field, { rho0, limit });
  return limit;
}

export const fixedPointsIn = (field: Field): FixedPoint[] =>
  isPapers(field) ? fixedPointsOf(growthIn(field)) : statesOf(equationsOf(field));

export function densityIn(field: Field, rho0: number): number {
  if (isGeneral(field)) return Math.min(1, sumOver(shapeOf(field.variant).isInfectious, limitIn(field, rho0).shares));
  return isPapers(field) ? limitOf(growthIn(field), rho0) : limitFrom(equationsOf(field), rho0);
}

/** Only a model that ends by itself has one. */
export function finalSizeIn(field: Field, rho0: number): number | undefined {
  if (!hasNoEndemicState(field.variant)) return undefined;
  return isGeneral(field)
    ? equationsOf(field).room - limitIn(field, rho0).shares[SUSCEPTIBLE]
    : finalSizeFrom(equationsOf(field), rho0);
}
