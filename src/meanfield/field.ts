/** Mean field for any model. The paper's has polynomials, whose roots are had to the last digit; the others have stationary.ts. */
import { MAX_ORDER } from '../complex/complex.js';
import { degreesOf, type Source } from '../engine/source.js';
import { DEFAULT_MU, type Dynamics } from '../model/model.js';
import { hasNoEndemicState, reactionsFor, type Variant } from '../model/presets.js';
import { type Polynomial, timesOneMinusX } from '../numerics/polynomial.js';
import type { FixedPoint } from '../schema/estimates.js';
import { type Equations, equationsFor, type Shares } from './equations.js';
import { fixedPointsOf, growthWith, limitOf } from './fixed-points.js';
import { finalSizeFrom, limitFrom, statesOf } from './stationary.js';

export interface Field {
  /** λ_ω from order 1; or if μ = 0, β_ω⟨k_ω⟩. */
  readonly rates: readonly number[];
  readonly mu: number;
  readonly variant: Variant;
  /** The nodes that at time 0 are neither susceptible nor infected. Default: none. */
  readonly initial?: Shares;
}

export function fieldOf(source: Source, dynamics: Dynamics): Field {
  const { mu = DEFAULT_MU, variant = {} } = dynamics;
  if ('lambdas' in dynamics) return { rates: dynamics.lambdas, mu, variant };
  const rates = dynamics.beta.map((rate, i) => (rate ? (rate * degreesOf(source)(i + 1)) / (mu || 1) : 0));
  return { rates, mu, variant };
}

/** Without recovery there are no rescaled rates. */
export const lambdasOf = ({ rates, mu }: Field): readonly number[] | null => (mu === 0 ? null : rates);

export const isPapers = ({ rates, variant }: Field): boolean =>
  !variant.rule && rates.length <= MAX_ORDER && !variant.preset;

const growthIn = ({ rates, mu }: Field): Polynomial => (mu === 0 ? timesOneMinusX(rates) : growthWith(rates));

/** Their unit of time is a lifetime, if there is recovery. */
export const equationsOf = ({ rates, mu, variant, initial }: Field): Equations =>
  equationsFor(reactionsFor(variant, rates, mu), mu || 1, initial);

export const fixedPointsIn = (field: Field): FixedPoint[] =>
  isPapers(field) ? fixedPointsOf(growthIn(field)) : statesOf(equationsOf(field));

export const densityIn = (field: Field, rho0: number): number =>
  isPapers(field) ? limitOf(growthIn(field), rho0) : limitFrom(equationsOf(field), rho0);

/** Only a model that ends by itself has one. */
export const finalSizeIn = (field: Field, rho0: number): number | undefined =>
  hasNoEndemicState(field.variant) ? finalSizeFrom(equationsOf(field), rho0) : undefined;
