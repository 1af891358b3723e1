import * as is from '../../schema/kinds.js';
import { option, type Options } from '../../schema/option.js';
import { CONTROL, falseAlarmRate } from '../../schema/options.js';

export const DIFF = {
  tolerance: option(
    is.numberWhere('a number of 0 or more', (value) => value >= 0 && value < Infinity),
    'A difference of this size does not matter. It is absolute for a density, a share or a threshold, and relative for a time.',
    { default: 0 },
  ),
  falseAlarmRate,
};
export const DIFF_OPTIONS = { ...DIFF, ...CONTROL };

/** The options of `diff`. */
export interface DiffOptions extends Options<typeof DIFF_OPTIONS> {}
