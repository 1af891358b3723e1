/** A result as the command prints it. */
import { refuse } from '../../model/errors.js';
import type { TextFormat } from '../../report/sheet.js';
import { described, isObject } from '../../schema/kinds.js';
import { TEXT_FORMATS } from '../../schema/names.js';
import { type Printable, textPieces } from './formats.js';

export function checkPrintable(result: unknown, format: string): void {
  if (!isObject(result) || typeof result.command !== 'string') refuse(`give a result, not ${described(result)}`);
  if (!TEXT_FORMATS.includes(format as TextFormat))
    refuse(`\`format\` must be one of ${TEXT_FORMATS.join(', ')}, not ${described(format)}`);
}

/** A result as a table for the terminal, as JSON or as CSV. A report can be JUnit XML too. `rows` adds every row to the summary of `verify`. */
export function formatResult(
  result: Printable,
  format: TextFormat = 'table',
  options: { readonly rows?: boolean } = {},
): string {
  checkPrintable(result, format);
  return [...textPieces(result, format, options?.rows === true)].join('');
}
