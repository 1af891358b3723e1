import { option, type Options, pick } from '../../schema/option.js';
import { degrees, EXECUTION, PATHS, TABLE } from '../../schema/options.js';
import { STRUCTURE } from '../shared/options.js';

export const RERUN_OPTIONS = {
  complex: option(PATHS.complex, 'The complex of the result, if it has moved.'),
  contacts: option(PATHS.contacts, 'The contact list of the result, if it has moved.'),
  degrees: option(degrees, 'The table of degrees of the result, if it has moved.'),
  structure: option(STRUCTURE.structure, 'The same complex again, if the result was made from one in memory.'),
  encoding: option(TABLE.encoding, 'The encoding of that file, if the result does not say.'),
  dateOrder: option(TABLE.dateOrder, 'The order of its dates, if the result does not say.', { onlyWith: undefined }),
  columns: option(TABLE.columns, 'What its columns hold, if the result does not say.', { onlyWith: undefined }),
  ...pick(TABLE, 'files'),
  ...EXECUTION,
};

/** The options of `rerun`. */
export interface RerunOptions extends Options<typeof RERUN_OPTIONS> {}
