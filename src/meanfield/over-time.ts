/** ρ(t) in mean field. */
import { DEFAULT_MU } from '../model/model.js';
import { type Reactions, SUSCEPTIBLE } from '../model/reactions.js';
import type { Vector } from '../numerics/ode.js';
import { Course, sumOver } from './equations.js';
import { densityIn, equationsOf, type Field, isGeneral, limitIn, papersField, pathFrom, timeOnPath } from './field.js';
import { restTest, sharesBeside } from './stationary.js';

/** The share of each state at ascending times. Where the equations cannot be followed that far, they are NaN. */
export function sharesOverTime(field: Field, rho0: number, times: readonly number[]): Vector[] {
  const path = times.length > 0 ? pathFrom(field, rho0) : undefined;
  return times.map((time) => path?.at(timeOnPath(field, time)) ?? field.reactions.states.map(() => NaN));
}

/** Shares as the start of a further stretch: that of the seeds, and all others by name. */
export function asStart({ states, seedState }: Reactions, shares: Vector): { rho: number } & Pick<Field, 'initial'> {
  const others = states.flatMap((name, state) =>
    state === SUSCEPTIBLE || state === seedState ? [] : [[name, shares[state]] as const],
  );
  return { rho: shares[seedState] ?? 0, initial: Object.fromEntries(others) };
}

/** It stops once the limit is reached, so neither a huge time nor a huge rate takes long. */
export function densitiesIn(field: Field, rho0: number, times: readonly number[]): number[] {
  if (isGeneral(field) || field.degrees)
    return sharesOverTime(field, rho0, times).map((shares) => sumOver(field.reactions.isInfectious, shares));
  if (rho0 === 0 || times.length === 0) return times.map(() => 0);
  const [equations, limit] = [equationsOf(field), densityIn(field, rho0)];
  const course = new Course(equations, rho0);
  const isAtRest = restTest(course, equations, limit, 1e-300);
  const densityAt = (time: number): number =>
    course.solver.advance(time * (field.mu || 1), isAtRest) ? course.rho : limit;
  return times.map((time) => (time === 0 ? rho0 : densityAt(time)));
}

/** The mean-field density at ascending times, for the rescaled rates λ, λΔ, λ₃, … */
export const densityOverTime = (
  lambdas: readonly number[],
  rho0: number,
  times: readonly number[],
  mu = DEFAULT_MU,
): number[] => (mu === 0 ? times.map(() => rho0) : densitiesIn(papersField(lambdas, mu), rho0, times));

/** Where mean field is after this time, as the start of a further stretch. */
export function stateAfter(field: Field, rho0: number, time: number): { rho: number } & Pick<Field, 'initial'> {
  if (isGeneral(field) || field.degrees)
    return asStart(field.reactions, pathFrom(field, rho0).at(timeOnPath(field, time)) ?? limitIn(field, rho0).shares);
  const equations = equationsOf(field);
  const { reactions } = equations;
  const course = new Course(equations, Math.max(1e-300, rho0));
  // Only a time that is far too long for its steps is left unfinished.
  const isFinished = course.solver.advance(time * (field.mu || 1));
  const rho = isFinished ? course.rho : densityIn(field, rho0);
  const stationary = sharesBeside(reactions, rho, field.initial);
  if (!isFinished && reactions.isRecurrent) return { rho, initial: stationary };
  const reached = Object.keys(stationary).map((name) => [name, course.shares[reactions.states.indexOf(name)]]);
  return { rho, initial: Object.fromEntries(reached) };
}
