/** A formula as plain data, which can be sent to a thread, and the only operations that it can reach. */

/** Numbers that differ only by rounding count as equal, so that ceil(0.1 * 30) is the 3 that it means. */
const isClose = (a: number, b: number): boolean =>
  a === b || Math.abs(a - b) <= 1e-14 * Math.min(Math.abs(a), Math.abs(b));
const snapped = (x: number): number => (isClose(x, Math.round(x)) ? Math.round(x) : x);

/** A comparison is 1 or 0; but of no number it is none, so that a fault is not hidden. */
const comparison =
  (holds: (a: number, b: number) => boolean) =>
  (a: number, b: number): number =>
    Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(holds(a, b));

type Operation = (a: number, b: number) => number;

export const OPERATORS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => a ** b,
  '<': comparison((a, b) => a < b && !isClose(a, b)),
  '>': comparison((a, b) => a > b && !isClose(a, b)),
  '<=': comparison((a, b) => a < b || isClose(a, b)),
  '>=': comparison((a, b) => a > b || isClose(a, b)),
  '==': comparison(isClose),
  '!=': comparison((a, b) => !isClose(a, b)),
} satisfies Record<string, Operation>;

/** Each takes as many arguments as it names. `min` and `max` may be written with more. */
export const FUNCTIONS = {
  ...{ exp: Math.exp, log: Math.log, log2: Math.log2, log10: Math.log10, sqrt: Math.sqrt, abs: Math.abs },
  ...{ min: Math.min, max: Math.max, sign: Math.sign },
  floor: (x) => Math.floor(snapped(x)),
  ceil: (x) => Math.ceil(snapped(x)),
  round: (x) => Math.round(snapped(2 * x) / 2),
  ...{ sin: Math.sin, cos: Math.cos, atan: Math.atan, sinh: Math.sinh, cosh: Math.cosh, tanh: Math.tanh },
  sech: (x) => 1 / Math.cosh(x),
} satisfies Record<string, Operation>;

const OPERATIONS = {
  ...OPERATORS,
  ...FUNCTIONS,
  /** A division by the neighbours, of which a node may have none. */
  per: (a, b) => (a === 0 && b === 0 ? 0 : a / b),
} satisfies Record<string, Operation>;

/** `?` is `c ? a : b`. */
export type Operator = keyof typeof OPERATIONS | '?';

/** What changes from group to group, from node to node, or from run to run. */
export interface Variable {
  /** Its name. */
  readonly variable: 'n' | 'i' | 'k' | 'near' | 'share';
  /** Those that `near` or `share` counts. */
  readonly states?: readonly string[];
  /** That within which a share is taken. */
  readonly class?: string;
}

/** A text is the name of a parameter. */
export type Leaf = string | Variable;
export type Applied = readonly [Operator, ...Expression[]];
export type Expression = number | Leaf | Applied;

export const isApplied = (expression: Expression): expression is Applied => Array.isArray(expression);

export const argumentsOf = ([, ...all]: Applied): Expression[] => all;

function leavesOf(expression: Expression): Leaf[] {
  if (isApplied(expression)) return argumentsOf(expression).flatMap(leavesOf);
  return typeof expression === 'number' ? [] : [expression];
}

export const parametersIn = (expression: Expression): string[] =>
  leavesOf(expression).filter((leaf) => typeof leaf === 'string');

export const variablesIn = (expression: Expression): Variable[] =>
  leavesOf(expression).filter((leaf) => typeof leaf !== 'string');

export const uses = (expression: Expression, ...names: Variable['variable'][]): boolean =>
  variablesIn(expression).some(({ variable }) => names.includes(variable));

/** The formula as a function, made of closures. `reader` says where each leaf is found in its input. */
export function compiled<Input>(
  expression: Expression,
  reader: (leaf: Leaf) => (input: Input) => number,
): (input: Input) => number {
  if (typeof expression === 'number') return () => expression;
  if (!isApplied(expression)) return reader(expression);
  const [operator] = expression;
  const [a, b = () => 0, c] = argumentsOf(expression).map((each) => compiled(each, reader));
  if (operator === '?')
    return (input) => {
      const condition = a(input);
      return Number.isNaN(condition) ? NaN : (condition ? b : c)(input);
    };
  const operation: Operation = OPERATIONS[operator];
  return (input) => operation(a(input), b(input));
}

export const calculate = (expression: Expression, valueOf: (leaf: Leaf) => number): number =>
  compiled(expression, (leaf) => () => valueOf(leaf))(null);

/** With other leaves, and with all that is constant worked out. */
export function substituted(expression: Expression, replace: (leaf: Leaf) => Expression): Expression {
  if (!isApplied(expression)) return typeof expression === 'number' ? expression : replace(expression);
  const parts = argumentsOf(expression).map((each) => substituted(each, replace));
  const applied: Applied = [expression[0], ...parts];
  if (applied[0] === '?' && typeof parts[0] === 'number' && !Number.isNaN(parts[0])) return parts[parts[0] ? 1 : 2];
  // Whatever the degree, no neighbours are no share of it.
  if (applied[0] === 'per' && parts[0] === 0) return 0;
  return parts.every((part) => typeof part === 'number') ? calculate(applied, () => NaN) : applied;
}

export const product = (a: Expression, b: Expression): Expression => (a === 1 ? b : b === 1 ? a : ['*', a, b]);

/** As the product of a factor that has no variable, and the rest. */
export function factored(expression: Expression): [constant: Expression, rest: Expression] {
  if (variablesIn(expression).length === 0) return [expression, 1];
  if (!isApplied(expression)) return [1, expression];
  const [operator, a, b, c] = expression;
  if (operator === '?' && (b === 0 || c === 0)) {
    const [constant, rest] = factored(c === 0 ? b : c);
    return [constant, c === 0 ? ['?', a, rest, 0] : ['?', a, 0, rest]];
  }
  if (operator !== '*' && operator !== '/' && operator !== 'per') return [1, expression];
  const [[ofA, restOfA], [ofB, restOfB]] = [factored(a), factored(b)];
  if (operator === '*') return [product(ofA, ofB), product(restOfA, restOfB)];
  return [ofB === 1 ? ofA : ['/', ofA, ofB], restOfB === 1 ? restOfA : [operator, restOfA, restOfB]];
}

export const nameOfVariable = ({ variable, states, class: named }: Variable): string =>
  states ? `${variable}(${states.join('+')}${named === undefined ? '' : `, "${named}"`})` : variable;

/** As text that reads back as the same formula. */
export function formulaText(expression: Expression): string {
  if (typeof expression === 'number')
    return Number.isFinite(expression) ? String(expression) : `${Math.sign(expression) || 0} / 0`;
  if (!isApplied(expression)) return typeof expression === 'string' ? expression : nameOfVariable(expression);
  const [operator, parts] = [expression[0], argumentsOf(expression)];
  if (Object.hasOwn(FUNCTIONS, operator)) return `${operator}(${parts.map(formulaText).join(', ')})`;
  const isBare = (part: Expression): boolean =>
    isApplied(part) ? Object.hasOwn(FUNCTIONS, part[0]) : typeof part !== 'number' || (part >= 0 && part < Infinity);
  const [a, b, c] = parts.map((part) => (isBare(part) ? formulaText(part) : `(${formulaText(part)})`));
  return operator === '?' ? `${a} ? ${b} : ${c}` : `${a} ${operator === 'per' ? '/' : operator} ${b}`;
}
