/** What the rates of a line come to, once its parameters have values: a number for each order, a rule, and perhaps a law. */
import type { DeclaredReaction } from './declared/parse.js';
import { type Expression, factored, product, substituted, uses } from './formula/expression.js';
import { PAPERS_FORMULA, type Rule } from './rule.js';

export const dependsOnNeighbours = ({ rates }: DeclaredReaction): boolean =>
  rates.some((rate) => uses(rate, 'k', 'near'));

/** Whether its rates are more than one number for each order. */
export const isFormula = (line: DeclaredReaction): boolean =>
  dependsOnNeighbours(line) || line.rates.some((rate) => uses(rate, 'i'));

export interface Parts {
  /** The rate of each order, which may still hold `n`. */
  readonly rates: readonly Expression[];
  readonly rule?: Rule;
  /** The formulas of its law. */
  readonly law?: readonly Expression[];
}

/** The constant factor of a formula becomes its rate. So `beta * i^2` is the very model of `rule power:2`, and has its thresholds and its speed. */
export function partsOf(line: DeclaredReaction, valueOf: (parameter: string) => number): Parts {
  const bound = (expression: Expression): Expression =>
    substituted(expression, (leaf) => (typeof leaf === 'string' ? valueOf(leaf) : leaf));
  if (!isFormula(line)) return { rates: line.rates.map(bound) };
  const split = line.rates.map((whole): [Expression, Expression] => {
    const [constant, rest] = factored(whole).map(bound);
    return rest === 1 || (Number(constant) >= 0 && Number(constant) < Infinity) ? [constant, rest] : [1, bound(whole)];
  });
  const [rates, rests] = [split.map(([constant]) => constant), split.map(([, rest]) => rest)];
  const hasLaw = dependsOnNeighbours(line);
  const inPlaceOfRule = line.rates.map((rate) => uses(rate, 'i'));
  const formulas = rests.map((rest, at) => product(hasLaw ? 1 : rest, inPlaceOfRule[at] ? 1 : PAPERS_FORMULA));
  return {
    rates,
    ...(inPlaceOfRule.includes(true) && { rule: { kind: 'formula', formulas } }),
    ...(hasLaw && { law: rests }),
  };
}
