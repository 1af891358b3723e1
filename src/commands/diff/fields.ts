/** Two stored values, field by field. */
import { isObject } from '../../schema/kinds.js';
import type { RerunResult } from '../../schema/reports.js';
import type { Result } from '../../schema/results.js';

export type FieldDifference = RerunResult['differences'][number];

const inJson = (value: unknown): unknown => (typeof value === 'number' && !Number.isFinite(value) ? null : value);

/** Where the stored value differs from the new one. A field that a later release added is no difference. */
export function* differences(stored: unknown, repeated: unknown, field = ''): Generator<FieldDifference> {
  if (Array.isArray(stored) && Array.isArray(repeated)) {
    if (stored.length !== repeated.length)
      yield { field: `${field}.length`, stored: stored.length, repeated: repeated.length };
    else for (const [i, item] of stored.entries()) yield* differences(item, repeated[i], `${field}[${i}]`);
  } else if (isObject(stored) && isObject(repeated)) {
    for (const [key, item] of Object.entries(stored))
      yield* differences(item, repeated[key], field ? `${field}.${key}` : key);
  } else if (inJson(stored) !== inJson(repeated)) yield { field, stored, repeated };
}

export const isSimulated = ({ command }: Result): boolean =>
  ['run', 'sweep', 'compare', 'threshold', 'influence'].includes(command);

/** The fields of a simulation that are calculated, and not measured. */
export const THEORY_FIELD =
  /(^|\.)(meanField(FinalSize|Discrete|Start|Unsettled|Shares\..*)?|theor(y|ies\[\d+\])\..*|lambda(Delta|s\[\d+\])?)$/;

/**
 * Math.exp and its kin may differ in the last digit between versions of Node. That moves a double root by 10⁻⁸, and may
 * change the steps of a solver, and so its result, within its own accuracy.
 */
export const roundingAt = (value: number): number => 1e-9 + 1e-7 * Math.abs(value);

export const isRounding = ({ stored, repeated }: Omit<FieldDifference, 'field'>, more = 0): boolean =>
  typeof stored === 'number' &&
  typeof repeated === 'number' &&
  Math.abs(stored - repeated) <= roundingAt(stored) + more;
