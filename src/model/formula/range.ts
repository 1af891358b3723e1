/** Bounds on a formula whose variables are shares, by the arithmetic of intervals. They may be wider than its values, but never narrower. */
import { argumentsOf, calculate, type Expression, isApplied, type Operator } from './expression.js';

export type Range = readonly [least: number, most: number];

const ANY: Range = [-Infinity, Infinity];
const COMPARISONS: readonly Operator[] = ['<', '>', '<=', '>=', '==', '!='];

/** These have their extremes at the corners of their arguments, or where one of those is 0. */
const CORNERED: readonly Operator[] = [
  '+',
  '-',
  '*',
  '/',
  '^',
  'abs',
  'min',
  'max',
  'exp',
  'log',
  'log2',
  'log10',
  'sqrt',
  'floor',
  'ceil',
  'round',
  'sign',
  'atan',
  'tanh',
  'sinh',
  'cosh',
  'sech',
];

/** Whether it is always 0 or 1. */
export function isCondition(expression: Expression): boolean {
  if (!isApplied(expression)) return expression === 0 || expression === 1;
  const [operator, parts] = [expression[0], argumentsOf(expression)];
  if (operator === '?') return parts.slice(1).every(isCondition);
  return COMPARISONS.includes(operator) || (['*', 'min', 'max'].includes(operator) && parts.every(isCondition));
}

export function rangeOf(expression: Expression): Range {
  if (!isApplied(expression)) return typeof expression === 'number' ? [expression, expression] : [0, 1];
  const [operator, ranges] = [expression[0], argumentsOf(expression).map(rangeOf)];
  if (COMPARISONS.includes(operator)) return [0, 1];
  if (operator === '?') return [Math.min(ranges[1][0], ranges[2][0]), Math.max(ranges[1][1], ranges[2][1])];
  if (!CORNERED.includes(operator)) return [-1, 1];
  const [first, second = [0]] = ranges.map(([least, most]) =>
    least < 0 && most > 0 ? [least, 0, most] : [least, most],
  );
  const values = first.flatMap((a) => second.map((b) => calculate([operator, a, b], () => NaN)));
  return values.every(Number.isFinite) ? [Math.min(...values), Math.max(...values)] : ANY;
}
