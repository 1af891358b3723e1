/** Reads values as Python prints them. Nothing is evaluated. */
import type { Label } from '../../complex/complex.js';
import { badInput } from '../../model/errors.js';
import { labelIn } from '../labels.js';
import { lineAt } from '../lines.js';

/** A number keeps its spelling, since `2.0` is evidence that `2` is not. */
export type Value =
  | { readonly kind: 'number' | 'string' | 'word'; readonly text: string }
  | { readonly kind: 'sequence' | 'set'; readonly items: readonly Value[] }
  | { readonly kind: 'dictionary'; readonly entries: readonly (readonly [Value, Value])[] };

const TOKEN = /(?:\s|#.*|```.*)*('(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|[\w.+-]+|\S|$)/y;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));
const ESCAPES = new Map(Object.entries({ n: '\n', r: '\r', t: '\t' }));
const MAX_DEPTH = 20;

const unescaped = (text: string): string =>
  text.replace(/\\(x[\da-f]{2}|u[\da-f]{4}|U000[\da-f]{5}|.)/g, (_, escape: string) =>
    escape.length > 1 ? String.fromCodePoint(parseInt(escape.slice(1), 16)) : (ESCAPES.get(escape) ?? escape),
  );

export class PythonText {
  /** The token that is next, where it ends, and whether it is the first of its line. */
  token = '';
  private end = 0;
  startsLine = true;

  constructor(private readonly text: string) {
    this.take();
  }

  take(): string {
    const { token } = this;
    TOKEN.lastIndex = this.end;
    const [whole, next] = TOKEN.exec(this.text) ?? ['', ''];
    this.token = next;
    this.startsLine = next === '' || /[\r\n]/.test(whole);
    this.end += whole.length;
    return token;
  }

  refuse(problem: string): never {
    return badInput(`${problem}; mend it, or write one group a line`, lineAt(this.text, this.end - this.token.length));
  }

  value(depth = 0): Value {
    if (depth > MAX_DEPTH) this.refuse('the brackets are nested too deeply');
    if (this.token === '...') this.refuse('Python has left out part of what it printed');
    if (!/^([\w.+([{-]|['"].)/.test(this.token))
      this.refuse(this.token === '' ? 'a bracket is not closed' : `${this.token} stands where a value should`);
    const token = this.take();
    const closer = CLOSERS.get(token);
    if (closer) return this.collection(closer, depth);
    if (/^['"]/.test(token)) return { kind: 'string', text: unescaped(token.slice(1, -1)) };
    if (NUMBER.test(token)) return { kind: 'number', text: token };
    if (this.token !== '(' || this.startsLine) return { kind: 'word', text: token };
    // frozenset({1, 2}), array([1, 2], dtype=int32) and np.int64(3) all stand for their first argument.
    const call = this.value(depth + 1);
    return ('items' in call && call.items[0]) || { kind: 'set', items: [] };
  }

  /** Commas are optional, as NumPy leaves them out. */
  private collection(closer: string, depth: number): Value {
    const items: Value[] = [];
    const entries: [Value, Value][] = [];
    while (this.token !== closer) {
      const item = this.value(depth + 1);
      if (this.token === ':' || this.token === '=') entries.push([item, (this.take(), this.value(depth + 1))]);
      else items.push(item);
      if (this.token === ',') this.take();
    }
    if (closer === '}' && items.length > 0 && entries.length > 0) this.refuse('a dictionary has a key without a value');
    this.take();
    if (closer !== '}') return { kind: 'sequence', items };
    return items.length > 0 ? { kind: 'set', items } : { kind: 'dictionary', entries };
  }
}

/** The label that a value is, if it is one. */
export function labelOfValue(value: Value): Label | undefined {
  if (value.kind === 'string') return value.text;
  if (value.kind === 'number') return labelIn(value.text.replace(/\.0*$/, ''));
  return value.kind === 'word' ? value.text : undefined;
}

/** The members of a group that stands in one cell. */
export function membersIn(cell: string, line: number): Label[] {
  const refuse = (): never => badInput(`${cell.slice(0, 60)} is not a group such as (1, 2, 3); mend it`, line);
  try {
    const source = new PythonText(cell);
    const value = source.value();
    return 'items' in value && source.token === ''
      ? value.items.map((item) => labelOfValue(item) ?? refuse())
      : refuse();
  } catch {
    return refuse();
  }
}
