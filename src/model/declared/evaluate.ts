/** From declared reactions and the values of their parameters to a model. */
import * as E from 'fp-ts/lib/Either.js';
import { MAX_NODES, ordersUpTo } from '../../complex/complex.js';
import { tidy } from '../../numerics/lists.js';
import type { RuleRow } from '../../schema/options.js';
import { attempt, badInput, type Validated } from '../errors.js';
import { type Extent, strongestOf } from '../extent.js';
import { type Clock, compile, infectionsOf, type NodeClasses, type Reaction, type Reactions } from '../reactions.js';
import { parseRule } from '../rule-options.js';
import { type Rule, unlessPapers } from '../rule.js';
import { calculate, type Expression, parametersIn } from './expression.js';
import type { Declaration, DeclaredReaction, Written } from './parse.js';

/** Parameters, by name. */
export type Values = Readonly<Record<string, number>>;

/** Factors on all rates, as a shorter step has them, and on those of the contagions alone. */
export interface Scales {
  readonly all?: number;
  readonly contagions?: number;
}

/** A user's own model. */
export interface Declared {
  readonly declaration: Declaration;
  /** These overrule the declaration's defaults. */
  readonly values: Values;
  readonly scales?: Scales;
  readonly ruleTable?: readonly RuleRow[];
  readonly classes?: NodeClasses;
}

const expressionsOf = ({ rates, rule }: DeclaredReaction): Expression[] => [...rates, rule?.number ?? 0];

/** The parameters on which these reactions depend, directly or through a default that `values` leaves in force. */
export function parametersBehind(
  { defaults }: Declaration,
  reactions: readonly DeclaredReaction[],
  values: Values = {},
): string[] {
  const found = new Set(reactions.flatMap(expressionsOf).flatMap(parametersIn));
  for (const name of found)
    if (!Object.hasOwn(values, name))
      for (const other of parametersIn(defaults.get(name)?.value ?? 0)) found.add(other);
  return [...found];
}

/** The classes that follow a `for`, each once. They are numbered from 1, and all other nodes have the class 0. */
export const classesNamedIn = ({ reactions }: Declaration): string[] => [
  ...new Set(reactions.flatMap((each) => each.class ?? [])),
];

/** The spontaneous reactions that leave an infectious state. */
export const recoveriesIn = ({ reactions }: Declaration): DeclaredReaction[] =>
  reactions.filter(({ by, from }) => !by && reactions.some((other) => other.by?.includes(from)));

/** D, which is infinite if some rate holds for all higher orders. */
export const highestOrderIn = ({ reactions }: Declaration): number =>
  Math.max(1, ...reactions.map(({ rates, isOpenEnded }) => (isOpenEnded ? Infinity : rates.length)));

const faultAt = ({ line, text }: Written, problem: string): never =>
  badInput(`in "${text.slice(0, 80)}", ${problem}`, line);

export function evaluatorOf({ declaration, values }: Declared): (expression: Expression, where: Written) => number {
  const known = new Map(Object.entries(values));
  const underWay = new Set<string>();
  function parameter(name: string, where: Written): number {
    if (known.has(name)) return known.get(name) as number;
    const own =
      declaration.defaults.get(name) ??
      faultAt(where, `the parameter ${name} has no value; give \`set\` ${name}=X, or add a line ${name} = X`);
    if (underWay.has(name)) faultAt(own, `${name} depends on itself; give it a value that does not`);
    underWay.add(name);
    known.set(name, evaluate(own.value, own));
    return known.get(name) as number;
  }
  const evaluate = (expression: Expression, where: Written): number =>
    calculate(expression, (name) => parameter(name, where));
  return evaluate;
}

/** The states and the changes, with a rate of 1 for each. */
export const shapeOfDeclared = (declaration: Declaration): Reactions =>
  compile(declaration.reactions.map((each) => withRates(declaration, each, [1])));

export function withRates(
  declaration: Declaration,
  declared: DeclaredReaction,
  rates: readonly number[],
  rule?: Rule,
): Reaction {
  const { from, to, by, together } = declared;
  const name = `${from} -> ${to}${by ? ` by ${by.join('+')}` : ''}${together ? ' together' : ''}${declared.class ? ` for ${declared.class}` : ''}`;
  const change = {
    name,
    from,
    to,
    ...(declared.class !== undefined && { class: 1 + classesNamedIn(declaration).indexOf(declared.class) }),
  };
  return by ? { ...change, by, rates, rule, together } : { ...change, rate: rates[0] };
}

/** It stops at the first line that is wrong. An order of which the structure has no group is left out. */
export function declaredReactions(declared: Declared, extent: Extent, clock: Clock): Validated<Reactions> {
  const { declaration, ruleTable, classes, scales: { all = 1, contagions = 1 } = {} } = declared;
  const evaluate = evaluatorOf(declared);

  function ruleOf(each: DeclaredReaction): Rule | undefined {
    if (!each.rule) return undefined;
    const { kind, number } = each.rule;
    const rule = parseRule(
      number === undefined ? { rule: kind, ruleTable } : { rule: `${kind}:${evaluate(number, each)}` },
    );
    return E.isLeft(rule) ? faultAt(each, rule.left[0].message.replace('`rule`', 'the rule')) : rule.right;
  }

  function reactionOf(each: DeclaredReaction): Reaction {
    const { by, isOpenEnded, together } = each;
    const listed = each.rates.map((rate) => evaluate(rate, each) + 0);
    const wrong = listed.find((rate) => !(rate >= 0 && rate < Infinity));
    if (wrong !== undefined) faultAt(each, `a rate is ${wrong}; expected a finite number of 0 or more`);
    if (together && clock === 'discrete')
      faultAt(
        each,
        'together has no meaning in discrete steps, where each node has its own trials; use continuous time',
      );
    const orders = ordersUpTo(isOpenEnded ? (extent.highestOrder ?? listed.length) : listed.length);
    const rates = by
      ? orders.map((order) =>
          extent.degreeOf(order) > 0 ? all * contagions * listed[Math.min(order, listed.length) - 1] : 0,
        )
      : [all * listed[0]];
    const infections = by ? infectionsOf(rates) : [];
    const rule = unlessPapers(ruleOf(each), infections);

    const lacking = rule?.kind === 'table' && infections.find(({ order }) => !rule.factors[order]);
    if (lacking) faultAt(each, `the table of the rule lacks groups of size ${lacking.order + 1}; add a row for them`);
    const strengths = infections.map((infection) => strongestOf(infection, { rule }, extent));
    if (
      infections.some(({ order }, i) => !Number.isFinite(strengths[i] * extent.degreeOf(order) * MAX_NODES)) ||
      !Number.isFinite(rates[0] * MAX_NODES)
    )
      faultAt(each, 'a rate overflows; lower it');
    const strongest = Math.max(...(by ? strengths : rates));
    if (clock === 'discrete' && strongest > 1)
      faultAt(
        each,
        `a trial has the chance ${tidy(strongest)}; expected 1 at most, since in discrete time a rate is a probability per step`,
      );
    return withRates(declaration, each, rates, rule);
  }
  return attempt(() => compile(declaration.reactions.map(reactionOf), classes));
}
