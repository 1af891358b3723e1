import * as is from '../../schema/kinds.js';
import { FIGURE_FORMATS } from '../../schema/names.js';
import { option, type Options } from '../../schema/option.js';
import { EXECUTION, seed, STYLE } from '../../schema/options.js';

export const REPRODUCE_OPTIONS = {
  out: option(is.path, 'Where the figures and their CSV files go.', { value: 'folder', default: 'figures' }),
  data: option(is.path, 'The SocioPatterns contact lists, for Figure 2 and Table 1.', { value: 'folder' }),
  quick: option(is.flag, 'Make 8 runs of 1,500 steps, in place of 120 of 6,000.'),
  format: option(is.oneOf(FIGURE_FORMATS), 'The format of the figures.', { default: 'svg' }),
  seed,
  ...STYLE,
  ...EXECUTION,
};

/** The options of `reproduce`. */
export interface ReproduceOptions extends Options<typeof REPRODUCE_OPTIONS> {}
