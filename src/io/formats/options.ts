/** What the user can say about a file. */
import type { INPUT_FORMATS } from '../../schema/names.js';
import type { Options } from '../../schema/option.js';
import type { FORMAT, TABLE } from '../../schema/options.js';

export type InputFormat = (typeof INPUT_FORMATS)[number];
export type TableOptions = Options<typeof TABLE>;
export type FormatOptions = Options<typeof TABLE & typeof FORMAT>;
