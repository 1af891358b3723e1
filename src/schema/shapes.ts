/** The kinds of what files hold. They are strict, and a value that fits is passed on as it is, not copied. */
import { described, isObject, type Kind, text, type ValueOf, where } from './kinds.js';

export { anyObject, either, oneOf, text, where } from './kinds.js';

export const number = where<number>('a number', Number.isFinite);
/** A number that may be infinite or NaN, which JSON writes as null. */
export const real = where<number>('a number', (value) => typeof value === 'number' || value === null);
export const count = where<number>('a whole number', (value) => Number.isSafeInteger(value) && Number(value) >= 0);
export const flag = where<boolean>('true or false', (value) => typeof value === 'boolean');
export const anything: Kind = { wanted: 'anything', read: (value) => value ?? null };
export const exactly = <const Value>(only: Value): Kind<Value> => where(String(only), (value) => value === only);

export const nullable = <Value>(kind: Kind<Value>): Kind<Value | null> => ({
  ...kind,
  read: (value) => (value === null ? null : kind.read(value)),
});

type Optional<Value> = Kind<Value> & { readonly isOptional: true };

/** A field of a result, with what the reference says of it. */
export const field = <Value>(kind: Kind<Value>, help: string): Kind<Value> => Object.assign({}, kind, { help });

/** One that may be left out. */
export const optional = <Value>(kind: Kind<Value>, help = ''): Optional<Value> => ({
  ...field(kind, help),
  isOptional: true,
});

export const list = <Item>(item: Kind<Item>, least = 0): Kind<readonly Item[]> => ({
  ...where(
    least > 0 ? 'a list that is not empty' : 'a list',
    (value) => Array.isArray(value) && value.length >= least && value.every((each) => item.read(each) !== undefined),
  ),
  *partsOf(value) {
    for (const [i, each] of Array.isArray(value) ? value.entries() : []) yield [i, item, each];
  },
});

export const numbers = list(number);
export const reals = list(real);
export const texts = list(text);

/** An object with any keys. */
export const record = <Item>(item: Kind<Item>): Kind<Readonly<Record<string, Item>>> => ({
  ...where(
    'an object',
    (value) => isObject(value) && Object.values(value).every((each) => item.read(each) !== undefined),
  ),
  partsOf: (value) => Object.entries(isObject(value) ? value : {}).map(([key, each]) => [key, item, each]),
});

type Fields = Readonly<Record<string, Kind>>;

type Needed<F> = { readonly [Key in keyof F as F[Key] extends Optional<unknown> ? never : Key]: ValueOf<F[Key]> };
type Others<F> = { readonly [Key in keyof F as F[Key] extends Optional<unknown> ? Key : never]?: ValueOf<F[Key]> };

/** The type of the objects that have these fields. It is made flat, so that an editor shows it so. */
export type Shape<F, Both = Needed<F> & Others<F>> = { [Key in keyof Both]: Both[Key] } & {};

const UNKNOWN_FIELD = where('left out, since there is no such field', () => false);

/** Other fields are passed over, unless it `isClosed`. A type that is named must have just these fields. */
export function object<F extends Fields>(fields: F, isClosed?: boolean): Kind<Shape<F>>;
export function object<Named>(fields: { readonly [Key in keyof Named]-?: Kind<Named[Key]> }): Kind<Named>;
export function object(fields: Fields, isClosed = false): Kind {
  const entries = Object.entries(fields);
  const strangersIn = (value: object): string[] =>
    isClosed ? Object.keys(value).filter((key) => !Object.hasOwn(fields, key)) : [];
  const isLeftOut = (kind: Kind, value: unknown): boolean => value === undefined && 'isOptional' in kind;
  const fits = (value: Record<string, unknown>): boolean =>
    entries.every(([key, kind]) => isLeftOut(kind, value[key]) || kind.read(value[key]) !== undefined);
  return {
    ...where('an object', (value) => isObject(value) && fits(value) && strangersIn(value).length === 0),
    *partsOf(value) {
      if (!isObject(value)) return;
      for (const [key, kind] of entries) if (!isLeftOut(kind, value[key])) yield [key, kind, value[key]];
      for (const key of strangersIn(value)) yield [key, UNKNOWN_FIELD, value[key]];
    },
  };
}

/** Says where a value that does not fit goes wrong, and how. */
export function faultIn(kind: Kind, value: unknown, place = ''): string {
  for (const [key, inner, part] of kind.partsOf?.(value) ?? [])
    if (inner.read(part) === undefined)
      return faultIn(inner, part, typeof key === 'number' ? `${place}[${key}]` : `${place && `${place}.`}${key}`);
  const found = kind === UNKNOWN_FIELD ? '' : `, ${value === undefined ? 'and is missing' : `not ${described(value)}`}`;
  return `${place || 'top level'}: must be ${kind.wanted}${found}`;
}
