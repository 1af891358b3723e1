/** The one validator. A kind checks a value that plain JavaScript or a file may have made, and gives the compiler its type. */
import { GRID, gridIn, numberIn } from './numbers.js';

/** How a value is typed after its flag. */
export type Syntax = 'switch' | 'text' | 'number' | 'whole' | 'numbers' | 'labels' | 'axis' | 'ids' | 'repeated';

type Part = readonly [key: string | number, kind: Kind, value: unknown];

export interface Kind<Value = unknown> {
  /** Completes "`name` must be …". */
  readonly wanted: string;
  /** The value in the form that the commands use, or nothing if it is not of this kind. */
  readonly read: (value: unknown) => Value | undefined;
  /** A syntax, or the choices. A kind that has neither cannot be given by a flag. */
  readonly syntax?: Syntax | readonly string[];
  /** The names from which a list is made. */
  readonly choices?: readonly string[];
  /** Of a list or an object: its parts, by which a fault is located. */
  readonly partsOf?: (value: unknown) => Iterable<Part>;
}

export type ValueOf<K> = K extends Kind<infer Value> ? Value : never;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !(Symbol.iterator in value);

export const where = <Value>(
  wanted: string,
  test: (value: unknown) => boolean,
  syntax?: Kind['syntax'],
): Kind<Value> => ({
  wanted,
  syntax,
  read: (value) => (test(value) ? (value as Value) : undefined),
});

/** It is typed after a flag as the first of them is. */
export const either = <Kinds extends Kind[]>(wanted: string, ...kinds: Kinds): Kind<ValueOf<Kinds[number]>> => ({
  wanted,
  syntax: kinds[0].syntax,
  read: (value) => kinds.map(({ read }) => read(value)).find((found) => found !== undefined) as ValueOf<Kinds[number]>,
});

export const text = where<string>('a text', (value) => typeof value === 'string', 'text');
export const oneOf = <const Name extends string>(names: readonly Name[]): Kind<Name> =>
  where(`one of ${names.join(', ')}`, (value) => names.includes(value as Name), names);
export const anyObject = <Value = Record<string, unknown>>(): Kind<Value> => where('an object', isObject);

// The kinds of options are lenient: a text that spells a number, as one from `process.argv` does, means that number.

export const numberWhere = (
  wanted: string,
  test: (value: number) => boolean,
  syntax: Syntax = 'number',
): Kind<number> => ({
  wanted,
  syntax,
  read(given) {
    const value = typeof given === 'string' ? numberIn(given) : given;
    return typeof value === 'number' && test(value) ? value : undefined;
  },
});
export const number = numberWhere('one number', (value) => !Number.isNaN(value));

export function whole(least: number, most = Number.MAX_SAFE_INTEGER): Kind<number> {
  const range =
    most >= 2 ** 31 - 2 ? `of ${least} or more, below 2^${Math.round(Math.log2(most))}` : `from ${least} to ${most}`;
  return numberWhere(
    `a whole number ${range}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
    'whole',
  );
}

/** Any iterable will do. It is copied. */
export const listOf = <Item>(wanted: string, item: Kind<Item>, syntax?: Syntax): Kind<readonly Item[]> => ({
  wanted: `a list of ${wanted}`,
  syntax,
  read(value) {
    if (typeof value !== 'object' || value === null || isObject(value)) return undefined;
    const items = Array.from(value as Iterable<unknown>, item.read);
    return items.includes(undefined) ? undefined : (items as Item[]);
  },
});

/** One name or several, which may stand in one text with commas between them. A single one stays a text. */
export const someOf = <const Name extends string>(names: readonly Name[]): Kind<Name | readonly Name[]> => ({
  wanted: `one of ${names.join(', ')}, or a list of those`,
  syntax: 'text',
  choices: names,
  read(value) {
    const given = typeof value === 'string' ? value.split(',').map((name) => name.trim()) : value;
    const distinct = [...new Set(listOf('', oneOf(names)).read(given))];
    return distinct.length > 1 ? distinct : distinct.at(0);
  },
});

export const numbers = listOf('numbers', number, 'numbers');
/** The model checks these, and names the order of one that is out of range or NaN. */
export const rates = listOf(
  'numbers',
  numberWhere('', () => true),
);
export const path = where<string>('the path of a file', (value) => typeof value === 'string' && value !== '', 'text');
export const callback = <Listener>(): Kind<Listener> => where('a function', (value) => typeof value === 'function');

export const flag: Kind<boolean> = {
  wanted: 'true or false',
  syntax: 'switch',
  read: (value) =>
    value === 0 || value === 1 || typeof value === 'boolean' ? Boolean(value) : value === 'true' || undefined,
};

export const labels = <Label = string | number | bigint>(): Kind<readonly Label[]> =>
  listOf(
    'labels',
    where<Label>('', (value) => ['string', 'number', 'bigint'].includes(typeof value)),
    'labels',
  );

/** A number, a list, or a range as the command takes it: `'0.2:1.6:15'`. */
export type Axis = number | readonly number[] | string;

/** It is read as a list, but one value stays a number. */
export const axis: Kind<Axis> = {
  wanted: GRID,
  syntax: 'axis',
  read(value) {
    const values = typeof value === 'string' ? gridIn(value) : (numbers.read([value]) ?? numbers.read(value));
    return values && values.length < 2 ? values[0] : values;
  },
};

/** Texts such as `3=6.75`, which is how results have them, from those or from an object such as `{ 3: 6.75 }`. */
export const assignments = <Given>(
  wanted: string,
  test: (entry: string) => boolean,
): Kind<Given | readonly string[]> => ({
  wanted,
  syntax: 'repeated',
  read(value) {
    const entries = isObject(value)
      ? Object.entries(value).map(([name, values]) => `${name}=${String(values)}`)
      : [value].flat();
    return entries.every((entry): entry is string => typeof entry === 'string' && test(entry)) ? entries : undefined;
  },
});

/** A value as a message shows it. */
export function described(value: unknown): string {
  if (typeof value === 'function') return 'a function; call it first';
  if (value instanceof Promise) return 'a promise; await it first';
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (typeof value !== 'object' || value === null) return String(value);
  if (!Array.isArray(value)) return 'this object';
  const first = value.slice(0, 5).map((item) => (typeof item === 'object' && item ? '…' : described(item)));
  return `[${first.join(', ')}${value.length > 5 ? ', …' : ''}]`;
}
