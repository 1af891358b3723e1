/** Mean field for any model. The paper's has polynomials, whose roots are had to the last digit; the others have stationary.ts. */
import { MAX_ORDER } from '../complex/complex.js';
import { degreesOf, extentOfSource, type Source } from '../engine/source.js';
import { hasPapersShape, hasPresetShape } from '../engine/support.js';
import { type Dynamics, isRescaled, ratesOfContagion, contagionsIn, ruleOfLine } from '../model/dynamics.js';
import { orThrow } from '../model/errors.js';
import type { Extent } from '../model/extent.js';
import { reactionsOf } from '../model/model.js';
import { presetReactions, presetModel } from '../model/presets.js';
import {
  type Clock,
  type Contagion,
  highestOrderOf,
  infectionsOf,
  type Reactions,
  tracksOutbreak,
  withoutImmunised,
} from '../model/reactions.js';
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
  /** With each contagion rescaled as `rates` is. Unless the field `isGeneral`, `rates` overrule those of its one contagion. */
  readonly reactions: Reactions;
  /** The nodes that at time 0 are neither susceptible nor infected. Default: none. */
  readonly initial?: Shares;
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

function withFirstContagion(reactions: Reactions, change: Partial<Contagion>): Reactions {
  const contagions = reactions.contagions.map((each, i) => (i === 0 ? { ...each, ...change } : each));
  return { ...reactions, contagions, infections: contagions[0]?.infections ?? [], rule: contagions[0]?.rule };
}

/** Rescaled rates need no structure, and so act as if each node had one group of each order. */
export const extentFor = (model: Dynamics, extent: Extent): Extent =>
  isRescaled(model) ? { degreeOf: () => 1, highestOrder: extent.highestOrder } : extent;

/** In continuous time. The rates have been checked. */
function fieldWithin(given: Extent, model: Dynamics): Field {
  const extent = extentFor(model, given);
  const raw = orThrow(reactionsOf(model, extent, 'continuous'));
  const mu = raw.recovery.rate;
  const stated = ratesOfContagion(model, extent.highestOrder);
  const rates = contagionsIn(model.declaration)[0]?.isRescaled
    ? stated
    : stated.map((rate, i) => rate && (rate * extent.degreeOf(i + 1)) / (mu || 1));
  const reactions = withContagionsScaled(raw, (order) => extent.degreeOf(order) / (mu || 1));
  return { rates, mu, reactions: withFirstContagion(reactions, { rule: ruleOfLine(model) }) };
}

/** That of the paper's model. */
export const papersField = (rates: readonly number[], mu: number): Field => ({
  rates,
  mu,
  reactions: presetReactions(presetModel('SIS', { mu }), rates),
});

export function fieldOf(source: Source, model: Dynamics, clock: Clock = 'continuous'): Field {
  const field = fieldWithin(extentOfSource(source), model);
  if (clock === 'continuous') return field;
  return { ...field, degrees: meanDegreesOn(source, Math.max(field.rates.length, highestOrderOf(field.reactions))) };
}

/** Whether its list is unlike those of the presets, so that only general.ts can solve it. */
export const isGeneral = ({ reactions }: Field): boolean => !hasPresetShape(withoutImmunised(reactions));

export const isPapers = ({ rates, reactions, degrees }: Field): boolean =>
  !degrees && rates.length <= MAX_ORDER && !reactions.rule && hasPapersShape(reactions);

const reactionsIn = (field: Field): Reactions =>
  isGeneral(field) ? field.reactions : withFirstContagion(field.reactions, { infections: infectionsOf(field.rates) });

const growthIn = ({ rates, mu }: Field): Polynomial => (mu === 0 ? timesOneMinusX(rates) : growthWith(rates));

/** Whether its limit can be found only by following it. */
const needsPath = (field: Field): boolean => isGeneral(field) || (!!field.degrees && tracksOutbreak(field.reactions));

/** Their unit of time is a lifetime, if there is recovery. On the discrete clock a step makes the share `step` of that change. */
export function equationsOf(field: Field): Equations {
  const { mu, initial, degrees } = field;
  const step = mu || 1;
  const equations = equationsFor(reactionsIn(field), step, initial);
  if (!degrees) return equations;
  const forces = equations.reactions.contagions.map(
    (contagion, i) => (rho: number) =>
      rho > 0 ? chanceOfAny(trialsOf(contagion, degrees, rho, step)) / (step * rho) : equations.forces[i](0),
  );
  return { ...equations, forces, step };
}

/** Its reactions in the unit of time of its path: a lifetime, or on the discrete clock a step. */
function reactionsOfPath(field: Field): Reactions {
  return field.degrees ? withContagionsScaled(reactionsIn(field), () => field.mu || 1) : equationsOf(field).reactions;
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
  if (needsPath(field)) return Math.min(1, sumOver(field.reactions.isInfectious, limitIn(field, rho0).shares));
  return isPapers(field) ? limitOf(growthIn(field), rho0) : limitFrom(equationsOf(field), rho0);
}

/** Only a model that ends by itself has one. */
export function finalSizeIn(field: Field, rho0: number): number | undefined {
  if (field.reactions.isRecurrent) return undefined;
  if (!needsPath(field)) return finalSizeFrom(equationsOf(field), rho0);
  const reactions = reactionsOfPath(field);
  return finalSizeAlong(reactions, firstShares(reactions, rho0, field.initial), field.degrees);
}
