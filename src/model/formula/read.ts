/** From the text of a formula to its expression. mathjs parses it, and only our own operations are taken from its tree. */
import { arithmetic } from '#mathjs';
import * as O from 'fp-ts/lib/Option.js';
import type {
  ConditionalNode,
  ConstantNode,
  FunctionNode,
  MathNode,
  OperatorNode,
  ParenthesisNode,
  SymbolNode,
} from '../../bundled/arithmetic.js';
import type { Complaint } from '../errors.js';
import { type Expression, FUNCTIONS, type Operator, OPERATORS, uses, type Variable } from './expression.js';

export const PARAMETER = /^[\p{L}_][\p{L}\p{N}_]*$/u;

export interface Vocabulary {
  /** The variables that have a meaning here. */
  readonly variables: readonly Variable['variable'][];
  /** The names of parameters, which hide the variables and `pi`. */
  readonly parameters: ReadonlySet<string>;
}

const LONGEST = 1000;
const DEEPEST = 30;

const ARITHMETIC = 'a formula of numbers and names, with + - * / ^, comparisons, c ? a : b and brackets';
const OF_STATES = /(?<![\p{L}\p{N}_])(near|share) ?\(((?:"[^"]*"|[^()"])*)\)/gu;
const WORD = /\$\d+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|([\p{L}_][\p{L}\p{N}_]*)( ?\()?/giu;
const SIGNS = { '**': '^', '×': '*', '·': '*', '−': '-', '–': '-', '≥': '>=', '≤': '<=', '≠': '!=' };

export const unquoted = (word: string): string => word.replace(/^"(.*)"$/s, '$1').replaceAll('""', '"');

/** At the commas that stand in no bracket and no quotation. */
export function splitAtCommas(text: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const piece of text.match(/"[^"]*"|./gs) ?? []) {
    depth += Number(piece === '(') - Number(piece === ')');
    if (piece === ',' && depth <= 0) parts.push('');
    else parts[parts.length - 1] += piece;
  }
  return parts;
}

/** `leaves` has what each of the symbols p0, p1… stands for. Nothing, if the tree holds anything but our operations. */
export function expressionOf(tree: MathNode, leaves: readonly Expression[]): O.Option<Expression> {
  function converted(node: MathNode): Expression {
    if (node.type === 'ConstantNode') return Number((node as ConstantNode).value);
    if (node.type === 'SymbolNode') return leaves[Number((node as SymbolNode).name.slice(1))];
    if (node.type === 'ParenthesisNode') return converted((node as ParenthesisNode).content);
    if (node.type === 'ConditionalNode') {
      const { condition, trueExpr, falseExpr } = node as ConditionalNode;
      return ['?', ...[condition, trueExpr, falseExpr].map(converted)];
    }
    const { op, implicit } = node as OperatorNode;
    const name = (node.type === 'FunctionNode' ? (node as FunctionNode).fn.name : op) as Operator;
    if (implicit || !Object.hasOwn(node.type === 'FunctionNode' ? FUNCTIONS : OPERATORS, name)) throw new SyntaxError();
    const parts = (node as OperatorNode).args.map(converted);
    if (name === 'min' || name === 'max') return parts.reduce((a, b) => [name, a, b]);
    if (node.type === 'FunctionNode' && parts.length !== 1) throw new SyntaxError();
    if (node.type === 'FunctionNode') return [name, parts[0]];
    const [right, left = 0] = parts.reverse();
    return [name === '/' && uses(right, 'k') ? 'per' : name, left, right];
  }
  return O.tryCatch(() => converted(tree));
}

function variableIn(name: 'near' | 'share', inside: string, complain: Complaint): Variable {
  const [list, named, ...more] = splitAtCommas(inside).map((part) => part.trim());
  const states = list.split('+').map((state) => unquoted(state.trim()));
  if (states.includes('') || named === '' || more.length > 0 || (name === 'near' && named !== undefined))
    complain(
      `${name}(${inside})`,
      name === 'near'
        ? 'states with + between them, as in near(I+R)'
        : 'states and perhaps a class, as in share(I, "young")',
    );
  return { variable: name, states: [...new Set(states)], ...(named !== undefined && { class: unquoted(named) }) };
}

function checkBrackets(text: string, complain: Complaint): void {
  let depth = 0;
  for (const bracket of text.match(/[()]/g) ?? []) {
    depth += bracket === '(' ? 1 : -1;
    if (depth > DEEPEST) complain('(', `no more than ${DEEPEST} brackets within one another`);
    if (depth < 0) complain(')', 'a ( before it');
  }
  if (depth > 0) complain('(', 'a ) that closes it');
}

export function expressionIn(given: string, { variables, parameters }: Vocabulary, complain: Complaint): Expression {
  const text = given.trim();
  if (text === '' || text.length > LONGEST) complain(text, `a formula of up to ${LONGEST} characters`);
  if (text.replace(OF_STATES, '').includes('$')) complain('$', ARITHMETIC);
  const isVariable = (name: string): boolean => variables.some((each) => each === name) && !parameters.has(name);

  // mathjs never sees a user's names, so that none is taken for one of its words, such as `mod`, `in` or `true`.
  const leaves: Expression[] = [];
  const plain = text
    .replace(OF_STATES, (whole, name: 'near' | 'share', inside: string) =>
      isVariable(name) ? ` $${leaves.push(variableIn(name, inside, complain)) - 1} ` : `${name}()`,
    )
    .replace(/\*\*|[×·−–≥≤≠]/g, (sign) => SIGNS[sign as keyof typeof SIGNS])
    .replace(/\s+/g, ' ');
  const stranger = /[^\p{L}\p{N}_.+\-*/^()<>=!?:,$ ]|(?<![<>=!])=(?!=)/u.exec(plain);
  if (stranger) complain(stranger[0], stranger[0] === '=' ? '== in a comparison' : ARITHMETIC);
  checkBrackets(plain, complain);
  function masked(word: string, name?: string, call?: string): string {
    if (!name) return word.replace('$', 'p');
    if (call && Object.hasOwn(FUNCTIONS, name)) return word;
    const known = [...Object.keys(FUNCTIONS), ...['near', 'share'].filter(isVariable)];
    if (call) complain(`${name}(`, `one of the functions ${known.join(', ')}; a product needs *`);
    const constant = name === 'pi' && !parameters.has(name) ? Math.PI : name;
    return ` p${leaves.push(/^[nik]$/.test(name) && isVariable(name) ? ({ variable: name } as Variable) : constant) - 1} `;
  }
  const forParser = plain.replace(WORD, masked);
  const tree = O.tryCatch(() => arithmetic().parseArithmetic(forParser));
  const found = O.flatMap(tree, (node) => expressionOf(node, leaves));
  if (O.isSome(found)) return found.value;
  const isImplicit = O.isSome(tree) && tree.value.filter((node) => !!(node as OperatorNode).implicit).length > 0;
  return complain(
    text,
    isImplicit
      ? 'an operator between any two terms, as in 4 * beta, and a comma between two rates'
      : `${ARITHMETIC}; one argument for each function but min and max, and a comma between two rates`,
  );
}
