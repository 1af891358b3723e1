/** The kinds of value that an option may have. Plain JavaScript can pass anything, so each is checked as it comes in. */
import { MAX_ORDER } from '../complex/complex.js';
import { orThrow } from '../model/errors.js';
import { GRID, gridIn, numberIn, orderedGridIn } from './numbers.js';

export interface Kind {
  /** Completes "`name` must be …". */
  readonly wanted: string;
  /** The value in the form that the commands use, or nothing if it is not of this kind. */
  readonly read: (value: unknown) => unknown;
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !(Symbol.iterator in value);

/** A text that spells a number, as one from `process.argv` does, means that number. */
const asNumber = (value: unknown): number | undefined =>
  typeof value === 'string' ? numberIn(value) : typeof value === 'number' && !Number.isNaN(value) ? value : undefined;

export const where = (wanted: string, test: (value: unknown) => boolean): Kind => ({
  wanted,
  read: (value) => (test(value) ? value : undefined),
});

export const either = (wanted: string, ...kinds: Kind[]): Kind => ({
  wanted,
  read: (value) => kinds.reduce<unknown>((found, { read }) => found ?? read(value), undefined),
});

export const listOf = (wanted: string, item: Kind): Kind => ({
  wanted: `a list of ${wanted}`,
  read(value) {
    const items =
      typeof value === 'object' &&
      value !== null &&
      Symbol.iterator in value &&
      Array.from(value as Iterable<unknown>, item.read);
    return items && !items.includes(undefined) ? items : undefined;
  },
});

export const number: Kind = { wanted: 'one number', read: asNumber };
export const numberWhere = (wanted: string, test: (value: number) => boolean): Kind => ({
  wanted,
  read: (value) => [asNumber(value)].find((found) => found !== undefined && test(found)),
});
export const numbers = listOf('numbers', number);
/** The model checks these, and names the order of one that is out of range or NaN. */
export const rates = listOf('numbers', either('', number, where('', Number.isNaN)));
export const text = where('a text', (value) => typeof value === 'string');
export const path = where('the path of a file', (value) => typeof value === 'string' && value !== '');
export const callback = where('a function', (value) => typeof value === 'function');
export const oneOf = (names: readonly string[]): Kind =>
  where(`one of ${names.join(', ')}`, (value) => names.includes(value as string));

export const flag: Kind = {
  wanted: 'true or false',
  read: (value) =>
    value === 0 || value === 1 || typeof value === 'boolean' ? Boolean(value) : value === 'true' || undefined,
};

export const whole = (least: number, most = Number.MAX_SAFE_INTEGER): Kind => ({
  wanted: `a whole number ${most >= 2 ** 31 - 1 ? `of ${least} or more, below ${most > 2 ** 31 ? '2^53' : '2^31'}` : `from ${least} to ${most}`}`,
  read(value) {
    const found = asNumber(value) ?? NaN;
    return Number.isInteger(found) && found >= least && found <= most ? found : undefined;
  },
});

export const labels = listOf(
  'labels',
  where('', (value) => ['string', 'number', 'bigint'].includes(typeof value)),
);

/** The values of one axis of a sweep. One value stays a number. */
export const axis: Kind = {
  wanted: GRID,
  read(value) {
    const values = (typeof value === 'string' ? gridIn(value) : (numbers.read([value]) ?? numbers.read(value))) as
      number[] | undefined;
    return values?.length === 1 ? values[0] : values?.length === 0 ? undefined : values;
  },
};

/** Texts such as `3=6.75`, which is how results have them, from those or from `{ 3: 6.75 }`. */
export const ratesByOrder: Kind = {
  wanted: `orders from 1 to ${MAX_ORDER} with their rates, such as 3=6.75`,
  read(value) {
    const entries = isObject(value)
      ? Object.entries(value).map(([order, rates]) => `${order}=${String(rates)}`)
      : [value].flat();
    const orders = entries.map((entry) => (typeof entry === 'string' ? (orderedGridIn(entry)?.[0] ?? 0) : 0));
    return orders.every((order) => order >= 1 && order <= MAX_ORDER) ? entries : undefined;
  },
};

export const opened = (value: unknown): unknown =>
  isObject(value) && (value._tag === 'Left' || value._tag === 'Right') ? orThrow(value as never) : value;

/** It may still be inside the `Either` that made it, or the `LoadedComplex` that read it. */
export const structure: Kind = {
  wanted: 'a complex, a well-mixed system or a random ensemble',
  read(given): unknown {
    const value = opened(given);
    if (!isObject(value)) return undefined;
    if ('complex' in value && 'report' in value) return structure.read(value.complex);
    const part = { complex: value.simplices, random: value.probabilities, 'well-mixed': [] }[String(value.kind)];
    return Array.isArray(part) && typeof value.nodes === 'number' ? value : undefined;
  },
};

export const shard: Kind = {
  wanted: 'I/K with I from 0 to K − 1, such as 0/4',
  read(value) {
    const [index, count] = (isObject(value) ? [value.index, value.count] : String(value).split('/', 3)).map(asNumber);
    const isWhole =
      whole(1, 999_999).read(count) !== undefined && whole(0, Number(count) - 1).read(index) !== undefined;
    return isWhole && String(value).split('/').length < 3 ? { index, count } : undefined;
  },
};

export const signal = where(
  'an AbortSignal',
  (value) => isObject(value) && 'aborted' in value && 'addEventListener' in value,
);

/** A value as a message shows it. */
export function described(value: unknown): string {
  if (typeof value === 'function') return 'a function; call it first';
  if (value instanceof Promise) return 'a promise; await it first';
  if (typeof value !== 'object' || value === null)
    return typeof value === 'string' ? JSON.stringify(value.slice(0, 60)) : String(value);
  return Array.isArray(value)
    ? `[${value
        .slice(0, 5)
        .map((item) => (typeof item === 'object' && item ? '…' : described(item)))
        .join(', ')}${value.length > 5 ? ', …' : ''}]`
    : 'this object';
}
