/** What can be wrong with a rate, in the words of its line or of the flag that stands for that. */

import { simplexName, MAX_NODES } from '../complex/complex.js';
import { tidy } from '../numerics/lists.js';
import type { DeclaredReaction } from './declared/parse.js';
import { type ContagionError, invalidInput, invalidParameter } from './errors.js';
import { type Extent, strongestOf } from './extent.js';
import { uses } from './formula/expression.js';
import { dependsOnNeighbours } from './line-formulas.js';
import type { Clock } from './reactions.js';
import { factorsOf, type Rule } from './rule.js';

/** The rate of one order of a line; or that of a spontaneous reaction, which has the order 0. */
export interface StatedRate {
  readonly line: DeclaredReaction;
  readonly order: number;
  /** As it was given, and as a raw rate. */
  readonly given: number;
  readonly raw: number;
  readonly rule: Rule | undefined;
}

function overOne({ line, order, given, raw }: StatedRate, strongest: number): string {
  if (strongest !== raw)
    return `${given} makes a group of ${order + 1} infect with a chance of ${strongest.toPrecision(4)}, by its weight and its rule`;
  return line.isRescaled ? `${given} makes β = ${raw.toPrecision(4)}` : `is ${given}`;
}

/** What to say of a line, and what to say after a flag. */
type Wordings = readonly [ofLine: string, ofFlag: (flag: string) => string];

function faultIn(rate: StatedRate, extent: Extent, clock: Clock): Wordings | undefined {
  const { line, order, given, raw, rule } = rate;
  const hasSize = order > 0 && line.rates.some((each) => uses(each, 'n', 'i'));
  if (hasSize && extent.degreeOf(order) === 0) return undefined;
  if (!(given >= 0 && given < Infinity))
    return [
      `a rate is ${given}${hasSize ? ` at n = ${order + 1}` : ''}; expected a finite number of 0 or more`,
      (flag) => `${flag} must be a number of 0 or more, not ${given}`,
    ];
  if (given === 0) return undefined;
  const degree = order > 0 ? extent.degreeOf(order) : 1;
  if (degree === 0) {
    const remedy = `but the complex has no ${simplexName(order)}; set it to 0 or use a complex that has some, as \`fillCliques\` makes of a graph`;
    return line.isRescaled ? [`a rate is ${given}, ${remedy}`, (flag) => `${flag} is ${given}, ${remedy}`] : undefined;
  }
  if (rule?.kind === 'table' && !rule.factors[order])
    return [
      `the table of the rule lacks groups of size ${order + 1}; add a row for them`,
      () =>
        `the table of \`rule\` lacks groups of size ${order + 1}, which have a rate; add a row for them, with the factor 0 if they are not to infect`,
    ];
  const factors = rule?.kind === 'formula' ? factorsOf(rule, order) : [];
  const wrong = factors.findIndex((factor) => !(factor >= 0 && factor < Infinity));
  if (wrong >= 0) {
    const problem = `the rate is ${tidy(given * factors[wrong])} at n = ${order + 1}, i = ${wrong}; expected a finite number of 0 or more`;
    return [problem, () => problem];
  }
  const strongest = order > 0 ? strongestOf({ order, rate: raw }, { rule }, extent) : raw;
  if (!Number.isFinite(degree * (strongest || raw) * MAX_NODES))
    return [
      'a rate overflows; lower it',
      (flag) => `${flag} ${given} overflows${rule ? ' under this `rule`' : ''}; lower it`,
    ];
  if (clock === 'continuous' || !(strongest > 1) || dependsOnNeighbours(line)) return undefined;
  return [
    `a trial has the chance ${tidy(strongest)}${hasSize ? ` at n = ${order + 1}` : ''}; expected 1 at most, since in discrete time a rate is a probability per step`,
    (flag) =>
      `${flag} ${overOne(rate, strongest)}, but a probability per step cannot exceed 1; lower it${line.isRescaled ? ' or `mu`' : ''}`,
  ];
}

export function errorAt(line: DeclaredReaction, order: number, [ofLine, ofFlag]: Wordings): ContagionError {
  if (!line.shorthand) return invalidInput(`in "${line.text.slice(0, 80)}", ${ofLine}`, line.line);
  const { flags } = line.shorthand;
  return invalidParameter(ofFlag(flags[order - 1] ?? flags[0]));
}

export function rateErrors(rate: StatedRate, extent: Extent, clock: Clock): ContagionError[] {
  const fault = faultIn(rate, extent, clock);
  return fault ? [errorAt(rate.line, rate.order, fault)] : [];
}
