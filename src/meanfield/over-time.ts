/** ρ(t) in mean field. */
import { DEFAULT_MU } from '../model/model.js';
import { Course } from './equations.js';
import { densityIn, equationsOf, type Field } from './field.js';
import { restTest, sharesBeside } from './stationary.js';

/** It stops once the limit is reached, so neither a huge time nor a huge rate takes long. */
export function densitiesIn(field: Field, rho0: number, times: readonly number[]): number[] {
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
): number[] => (mu === 0 ? times.map(() => rho0) : densitiesIn({ rates: lambdas, mu, variant: {} }, rho0, times));

/** Where mean field is after this time, as the start of a further stretch. */
export function stateAfter(field: Field, rho0: number, time: number): { rho: number } & Pick<Field, 'initial'> {
  const equations = equationsOf(field);
  const { reactions } = equations;
  const course = new Course(equations, Math.max(1e-300, rho0));
  // Only a time that is far too long for its steps is left unfinished.
  const isFinished = course.solver.advance(time * (field.mu || 1));
  const rho = isFinished ? course.rho : densityIn(field, rho0);
  const stationary = sharesBeside(reactions, rho);
  if (!isFinished && reactions.isRecurrent) return { rho, initial: stationary };
  const reached = Object.keys(stationary).map((name) => [name, course.shares[reactions.states.indexOf(name)]]);
  return { rho, initial: Object.fromEntries(reached) };
}
