/** The parser of mathjs and its derivatives. They give trees, and nothing that a user wrote is ever evaluated by mathjs. */
import { create, derivativeDependencies, type MathJsInstance, type MathNode, parseDependencies } from 'mathjs/number';

export type {
  ConditionalNode,
  ConstantNode,
  FunctionNode,
  MathNode,
  OperatorNode,
  ParenthesisNode,
  SymbolNode,
} from 'mathjs';

let parser: MathJsInstance | undefined;
let calculus: MathJsInstance | undefined;

/** Each is set up when first used, which takes 30 ms. */
export const parseArithmetic = (text: string): MathNode => (parser ??= create({ parseDependencies })).parse(text);

export const derivativeOf = (text: string, variable: string): MathNode =>
  (calculus ??= create({ derivativeDependencies })).derivative(text, variable, { simplify: false });
