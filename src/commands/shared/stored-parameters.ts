/** The options that made a stored result, pointed at its input where that is now. */
import { inputFault, refusal, type Validated } from '../../model/errors.js';
import type { Table } from '../../schema/option.js';
import type { Result } from '../../schema/results.js';
import { accept } from './accept.js';
import type { Context } from './context.js';
import { nameOf, sourceNamed } from './envelope.js';
import type { StructureOptions } from './options.js';

/** A stored file can make nothing be written or started. */
export function parametersOf(
  stored: Result,
  kinds: Table,
  options: StructureOptions,
  context: Context,
): Validated<object> {
  const parameters: Record<string, unknown> = { ...stored.parameters };
  const stranger = Object.keys(parameters).find((name) => !Object.hasOwn(kinds, name));
  if (stranger)
    return inputFault(`the stored parameters hold "${stranger}", which is no parameter of ${stored.command}`);
  const moved = options.complex ?? options.contacts;
  if (options.complex !== undefined && options.contacts !== undefined)
    return refusal('give one input, not `complex` and `contacts`');
  if (moved !== undefined && !stored.input)
    return refusal('the result was made from no file; leave out `complex` and `contacts`');
  if (moved !== undefined) parameters[parameters.contacts === undefined ? 'complex' : 'contacts'] = moved;
  const name = parameters.structure;
  if (typeof name === 'string') {
    const structure = options.structure ?? sourceNamed(name);
    if (!structure || nameOf(structure) !== name)
      return refusal(
        `the result was made from a program's own structure (${name}); pass that same one as \`structure\``,
      );
    parameters.structure = structure;
  } else context.warnIfUnused(options, ['structure'], 'on a result that names its own');
  return accept(`the stored ${stored.command}`, parameters, kinds, (message) => context.warn(message));
}
