/** Mean field for any model. The paper's has polynomials, whose roots are had to the last digit; the others have stationary.ts. */
import { MAX_ORDER, ordersUpTo } from '../complex/complex.js';
import { degreesOf, extentOfSource, type Source } from '../engine/source.js';
import { hasPapersShape, hasPresetShape } from '../engine/support.js';
import { orThrow } from '../model/errors.js';
import { DEFAULT_MU, type Dynamics, reactionsOf } from '../model/model.js';
import { hasNoEndemicState, reactionsFor, shapeOf, type Variant } from '../model/presets.js';
import { type Clock, highestOrderOf, type Reactions, tracksOutbreak } from '../model/reactions.js';
import { type Polynomial, timesOneMinusX } from '../numerics/polynomial.js';
import type { FixedPoint } from '../schema/estimates.js';
import { meanDegreesOn, chanceOfAny, trialsOf } from './discrete-map.js';
import { type Equations, equationsFor, type Shares, sumOver } from './equations.js';
import { fixedPointsOf, growthWith, limitOf } from './fixed-points.js';
import { finalSizeAlong, firstShares, type Limit, Path } from './general.js';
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
  /** On the discrete clock: the mean degree of each order, which is the number of trials that a node has in a step. */
  readonly degrees?: readonly number[];
}

/** With each rate of a contagion times the factor of its order. */
export function withContagionsScaled(reactions: Reactions, factorOf: (order: number) => number): Reactions {
  const contagions = reactions.contagions.map((each) => ({
    ...each,
    infections: each.infections.map(({ order, rate }) => ({ order, rate: rate * factorOf(order) })),
  }));
  return { ...reactions, contagions, infections: contagions[0]?.infections ?? [] };
}

/** With each rate of a contagion times ⟨k_ω⟩, and over this unit. */
export const rescaled = (reactions: Reactions, source: Source, unit: number): Reactions =>
  withContagionsScaled(reactions, (order) => degreesOf(source)(order) / unit);

function declaredField(source: Source, dynamics: Dynamics, variant: Variant): Field {
  const raw = orThrow(reactionsOf(dynamics, extentOfSource(source), 'continuous'));
  const [mu, reactions] = [raw.recovery.rate, rescaled(raw, source, raw.recovery.rate || 1)];
  const rateOf = (order: number): number => reactions.infections.find((each) => each.order === order)?.rate ?? 0;
  return { rates: ordersUpTo(reactions.infections.at(-1)?.order ?? 1).map(rateOf), mu, variant, reactions };
}

function continuousField(source: Source, dynamics: Dynamics): Field {
  const { mu = DEFAULT_MU, variant = {} } = dynamics;
  if (variant.declared) return declaredField(source, dynamics, variant);
  if ('lambdas' in dynamics) return { rates: dynamics.lambdas, mu, variant };
  const rates = dynamics.beta.map((rate, i) => (rate ? (rate * degreesOf(source)(i + 1)) / (mu || 1) : 0));
  return { rates, mu, variant };
}

export function fieldOf(source: Source, dynamics: Dynamics, clock: Clock = 'continuous'): Field {
  const field = continuousField(source, dynamics);
  if (clock === 'continuous') return field;
  const highest = field.reactions ? highestOrderOf(field.reactions) : field.rates.length;
  return { ...field, degrees: meanDegreesOn(source, highest) };
}

/** Without recovery there are no rescaled rates, and a declared model has its own parameters. */
export const lambdasOf = ({ rates, mu, reactions }: Field): readonly number[] | null =>
  mu === 0 || reactions ? null : rates;

export const isPapers = ({ rates, variant, reactions, degrees }: Field): boolean =>
  !degrees &&
  rates.length <= MAX_ORDER &&
  !variant.hasImmunised &&
  (reactions ? !reactions.rule && hasPapersShape(reactions) : !variant.rule && !variant.preset);

/** Whether its list is unlike those of the presets, so that only general.ts can solve it. */
export const isGeneral = ({ reactions }: Field): boolean => !!reactions && !hasPresetShape(reactions);

const growthIn = ({ rates, mu }: Field): Polynomial => (mu === 0 ? timesOneMinusX(rates) : growthWith(rates));

/** Whether its limit can be found only by following it. */
const needsPath = (field: Field): boolean =>
  isGeneral(field) || (!!field.degrees && tracksOutbreak(shapeOf(field.variant)));

/** Their unit of time is a lifetime, if there is recovery. On the discrete clock a step makes the share `step` of that change. */
export function equationsOf({ rates, mu, variant, initial, reactions, degrees }: Field): Equations {
  const step = mu || 1;
  const equations = equationsFor(reactions ?? reactionsFor(variant, rates, mu), step, initial);
  if (!degrees) return equations;
  const forces = equations.reactions.contagions.map(
    (contagion, i) => (rho: number) =>
      rho > 0 ? chanceOfAny(trialsOf(contagion, degrees, rho, step)) / (step * rho) : equations.forces[i](0),
  );
  return { ...equations, forces, step };
}

/** Its reactions in the unit of time of its path: a lifetime, or on the discrete clock a step. */
function reactionsOfPath(field: Field): Reactions {
  const { rates, mu, variant, reactions = reactionsFor(variant, rates, mu), degrees } = field;
  return degrees ? withContagionsScaled(reactions, () => mu || 1) : equationsOf(field).reactions;
}

/** A time of the runs as a time of the path. */
export const timeOnPath = ({ mu, degrees }: Field, time: number): number => (degrees ? time : time * (mu || 1));

export function pathFrom(field: Field, rho0: number): Path {
  const reactions = reactionsOfPath(field);
  return new Path(reactions, firstShares(reactions, rho0, field.initial), field.degrees);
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
  if (needsPath(field)) return Math.min(1, sumOver(shapeOf(field.variant).isInfectious, limitIn(field, rho0).shares));
  return isPapers(field) ? limitOf(growthIn(field), rho0) : limitFrom(equationsOf(field), rho0);
}

/** Only a model that ends by itself has one. */
export function finalSizeIn(field: Field, rho0: number): number | undefined {
  if (!hasNoEndemicState(field.variant)) return undefined;
  if (!needsPath(field)) return finalSizeFrom(equationsOf(field), rho0);
  const reactions = reactionsOfPath(field);
  return finalSizeAlong(reactions, firstShares(reactions, rho0, field.initial), field.degrees);
}
