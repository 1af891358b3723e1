import { bisect } from './bisect.js';

/** Polynomials as coefficients from the constant term up, and their real roots in [0, 1]. */
export type Polynomial = readonly number[];

export const evaluate = (p: Polynomial, x: number): number => p.reduceRight((sum, c) => sum * x + c, 0);

export const derivative = (p: Polynomial): Polynomial => p.slice(1).map((c, i) => c * (i + 1));

export const subtract = (p: Polynomial, q: Polynomial): Polynomial =>
  Array.from({ length: Math.max(p.length, q.length) }, (_, i) => (p[i] ?? 0) - (q[i] ?? 0));

export const timesX = (p: Polynomial): Polynomial => [0, ...p];

export const timesOneMinusX = (p: Polynomial): Polynomial => subtract(p, timesX(p));

/**
 * The sign at x, or 0 where the value is lost in rounding: that of its own terms, and that of coefficients such as
 * λ − 1, which are small differences of numbers near 1.
 */
export function signAt(p: Polynomial, x: number): number {
  const value = evaluate(p, x);
  const sizes = p.map(Math.abs);
  const noise = 2 * p.length * Number.EPSILON * (evaluate(sizes, x) + Math.min(1, Math.max(...sizes)));
  return Math.abs(value) <= noise ? 0 : Math.sign(value);
}

/**
 * The distinct roots, ascending. Between two turning points a polynomial is monotone, so a sign change brackets each
 * simple root; a multiple root is a turning point itself. An eigenvalue method would split it, or lose it off the axis.
 */
export function rootsOf(p: Polynomial): number[] {
  if (p.slice(1).every((c) => c === 0)) return [];
  const knots = [...new Set([0, ...rootsOf(derivative(p)), 1])];
  const signs = knots.map((x) => signAt(p, x));
  return knots.flatMap((x, i) => {
    if (signs[i] === 0) return signs[i - 1] === 0 ? [] : [x];
    if (signs[i + 1] !== -signs[i]) return [];
    return [bisect(x, knots[i + 1], (y) => Math.sign(evaluate(p, y)) !== signs[i])];
  });
}
