/** The derivative of a formula. mathjs differentiates each operation that is smooth, and the chain rule joins them. */
import { arithmetic } from '#mathjs';
import * as O from 'fp-ts/lib/Option.js';
import {
  argumentsOf,
  type Expression,
  isApplied,
  type Leaf,
  type Operator,
  product,
  formulaText,
} from './expression.js';
import { expressionOf } from './read.js';

/** These are flat but for their steps. */
const STEPS: readonly Operator[] = ['<', '>', '<=', '>=', '==', '!=', 'floor', 'ceil', 'round', 'sign'];

function partial(operator: Operator, parts: readonly Expression[], by: number): Expression {
  const [a] = parts;
  if (operator === 'abs') return ['sign', a];
  if (operator === 'log2') return ['/', Math.LOG2E, a];
  const symbols = parts.map((_, i) => `p${i}`);
  const tree = arithmetic().derivativeOf(formulaText([operator, ...symbols]), symbols[by]);
  return O.getOrElse((): Expression => NaN)(expressionOf(tree, parts));
}

/** Along a direction, in which `slopeOf` gives the derivative of each leaf. */
export function derivative(expression: Expression, slopeOf: (leaf: Leaf) => Expression): Expression {
  if (!isApplied(expression)) return typeof expression === 'number' ? 0 : slopeOf(expression);
  const [operator, parts] = [expression[0], argumentsOf(expression)];
  const slopes = parts.map((part) => derivative(part, slopeOf));
  if (STEPS.includes(operator) || slopes.every((slope) => slope === 0)) return 0;
  if (operator === '?') return ['?', parts[0], slopes[1], slopes[2]];
  if (operator === 'min' || operator === 'max') return ['?', [operator === 'min' ? '<' : '>', ...parts], ...slopes];
  return slopes
    .flatMap((slope, i): Expression[] => (slope === 0 ? [] : [product(partial(operator, parts, i), slope)]))
    .reduce((sum, term) => ['+', sum, term]);
}
