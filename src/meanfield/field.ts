/** Mean field for any model. The paper's has polynomials, whose roots are had to the last digit; the others have general.ts. */
import { MAX_ORDER } from '../complex/complex.js';
import { hasNoEndemicState, DEFAULT_MU, type Dynamics, type Variant } from '../model/model.js';
import { degreesOf, type Source } from '../engine/source.js';
import {
  type FixedPoint,
  fixedPointsOf,
  type Flow,
  flowWithoutRecovery,
  limitOf,
  rescaledFlow,
} from './fixed-points.js';
import { forceOf } from './force.js';
import { type Equations, finalSizeFrom, limitFrom, statesOf } from './general.js';

export interface Field {
  /** λ_ω from order 1; or if μ = 0, β_ω⟨k_ω⟩. */
  readonly rates: readonly number[];
  readonly mu: number;
  readonly variant: Variant;
  /** The share that is immune at time 0. Default 0. */
  readonly immune?: number;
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
  !variant.rule && !variant.immunity && rates.length <= MAX_ORDER;

export const flowOf = ({ rates, mu }: Field): Flow => (mu === 0 ? flowWithoutRecovery(rates) : rescaledFlow(rates, mu));

/** Their unit of time is a lifetime, if there is recovery. */
export const equationsOf = ({ rates, mu, immune, variant: { rule, immunity } }: Field): Equations => ({
  immune,
  force: forceOf(rates, rule),
  recovery: Math.sign(mu),
  waning: immunity && immunity.waning / (mu || 1),
});

export const fixedPointsIn = (field: Field): FixedPoint[] =>
  isPapers(field) ? fixedPointsOf(flowOf(field)) : statesOf(equationsOf(field));

export const densityIn = (field: Field, rho0: number): number =>
  isPapers(field) ? limitOf(flowOf(field), rho0) : limitFrom(equationsOf(field), rho0);

/** Only SIR has one. */
export const finalSizeIn = (field: Field, rho0: number): number | undefined =>
  hasNoEndemicState(field.variant) ? finalSizeFrom(equationsOf(field), rho0) : undefined;
