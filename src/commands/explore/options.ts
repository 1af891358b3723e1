import * as is from '../../schema/kinds.js';
import { option, type Options } from '../../schema/option.js';
import { CONTROL } from '../../schema/options.js';

export const EXPLORE_OPTIONS = {
  out: option(is.path, 'The page.', { value: 'file', default: 'explorer.html' }),
  ...CONTROL,
};

/** The options of `explore`. */
export interface ExploreOptions extends Options<typeof EXPLORE_OPTIONS> {}
