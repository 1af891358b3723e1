/** What the values of a column look like: the evidence from which its role is told. */
import { isMissing } from '../labels.js';
import { isInteger, numberIn } from '../table.js';
import { ANY_TIME } from '../time/shapes.js';

/** `decimal` is for numbers of which some have a point or an exponent, and `mixed` for text among numbers. */
export type Kind = 'whole' | 'decimal' | 'date' | 'text' | 'mixed';

export interface Profile {
  /** Without the empty and the missing ones. */
  readonly cells: readonly string[];
  readonly values: readonly number[];
  readonly distinct: ReadonlySet<string>;
  readonly kind: Kind;
  readonly least: number;
  readonly most: number;
}

const isDate = (cell: string): boolean => ANY_TIME.test(cell);

export const isValue = (cell: string): boolean => !Number.isNaN(numberIn(cell)) || isDate(cell);

function kindOf(cells: readonly string[], values: readonly number[]): Kind {
  if (cells.length === 0) return 'mixed';
  if (cells.every(isInteger)) return 'whole';
  if (!values.some(Number.isNaN)) return 'decimal';
  if (cells.every(isDate)) return 'date';
  return values.every(Number.isNaN) ? 'text' : 'mixed';
}

export function profileOf(all: readonly (string | undefined)[]): Profile {
  const cells = all.filter((cell): cell is string => !!cell && !isMissing(cell));
  const values = cells.map(numberIn);
  return {
    cells,
    values,
    distinct: new Set(cells),
    kind: kindOf(cells, values),
    least: values.reduce((a, b) => Math.min(a, b), Infinity),
    most: values.reduce((a, b) => Math.max(a, b), -Infinity),
  };
}

export const isNumeric = ({ kind }: Profile): boolean => kind === 'whole' || kind === 'decimal';

export const hasFractions = ({ kind, values }: Profile): boolean =>
  kind === 'decimal' && !values.every(Number.isInteger);

/** Seconds or milliseconds since 1970, for the years from 1985 to 2065. */
export const isEpoch = ({ least, most }: Profile): boolean =>
  [1, 1000].some((unit) => least >= 5e8 * unit && most < 3e9 * unit);

/** Never falling, and not constant. */
export const isRising = ({ values, distinct }: Profile): boolean =>
  distinct.size > 1 && values.every((value, i) => value >= (values[i - 1] ?? -Infinity));

/** On a grid of five or more, as the readings of a sensor are. */
export function isStepped({ kind, values, distinct }: Profile): boolean {
  const divisor = (a: number, b: number): number => (b > 0 ? divisor(b, a % b) : a);
  if (kind !== 'whole' || distinct.size < 3 || !values.every(Number.isSafeInteger)) return false;
  return values.reduce((step, value) => divisor(step, Math.abs(value - values[0])), 0) >= 5;
}

/** Whether it counts the rows, from 0 or 1. Past the first rows a sample has gaps. */
export const isIndex = ({ kind, values }: Profile): boolean =>
  kind === 'whole' &&
  (values[0] === 0 || values[0] === 1) &&
  values.every((value, i) => (i < 500 ? value === values[0] + i : value > values[i - 1]));

/** The share of the distinct values of one column that stand in another too. */
export const shareIn = (column: Profile, other: Profile): number =>
  [...column.distinct].filter((cell) => other.distinct.has(cell)).length / column.distinct.size;

export const overlap = (a: Profile, b: Profile): number => Math.max(shareIn(a, b), shareIn(b, a));
