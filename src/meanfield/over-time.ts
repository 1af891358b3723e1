/** ρ(t) in mean field. */
import { DEFAULT_MU } from '../model/model.js';
import type { Vector } from '../numerics/ode.js';
import { finish } from '../numerics/work.js';
import { type Field, limitIn, papersField, problemIn } from './field.js';
import { sharesAt } from './solver/course.js';
import { asSeeding, densityOf, type Seeding } from './theory.js';

/** The share of each state at ascending times. Where the equations cannot be followed that far, they are NaN. */
export function sharesOverTime(field: Field, rho0: number, times: readonly number[]): Vector[] {
  if (times.length === 0) return [];
  const { system, beginning } = problemIn(field, rho0);
  const found = finish(sharesAt(system, beginning.vector, times));
  return times.map((_, i) => found[i] ?? field.reactions.states.map(() => NaN));
}

/** It stops once it has come to rest, so neither a huge time nor a huge rate takes long. */
export const densitiesIn = (field: Field, rho0: number, times: readonly number[]): number[] =>
  sharesOverTime(field, rho0, times).map((shares) => densityOf(field.reactions, shares));

/** The mean-field density at ascending times, for the rescaled rates λ, λΔ, λ₃, … */
export const densityOverTime = (
  lambdas: readonly number[],
  rho0: number,
  times: readonly number[],
  mu = DEFAULT_MU,
): number[] => (mu === 0 ? times.map(() => rho0) : densitiesIn(papersField(lambdas, mu), rho0, times));

/** Where mean field is after this time, as the start of a further stretch. */
export function stateAfter(field: Field, rho0: number, time: number): Seeding {
  const [shares] = sharesOverTime(field, rho0, [time]);
  return asSeeding(field.reactions, Number.isNaN(shares[0]) ? limitIn(field, rho0).shares : shares);
}
