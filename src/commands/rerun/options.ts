import { option, type Options, pick } from '../../schema/option.js';
import { degrees, EXECUTION, PATHS, TABLE } from '../../schema/options.js';
import { STRUCTURE } from '../shared/options.js';

export const RERUN_OPTIONS = {
  complex: option(PATHS.complex, 'The complex of the result, if it has moved.'),
  contacts: option(PATHS.contacts, 'The contact list of the result, if it has moved.'),
  degrees: option(degrees, 'The table of degrees of the result, if it has moved.'),
  structure: option(STRUCTURE.structure, 'The same complex again, if the result was made from one in memory.'),
  ...pick(TABLE, 'files'),
  ...EXECUTION,
};

/** The options of `rerun`. */
export interface RerunOptions extends Options<typeof RERUN_OPTIONS> {}
