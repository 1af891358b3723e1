/** The options that made a stored result, pointed at its input where that is now. */
import { inputFault, refusal, type Validated } from '../../model/errors.js';
import type { Table } from '../../schema/option.js';
import { SETTLING } from '../../schema/options.js';
import type { Result } from '../../schema/results.js';
import { accept } from '../shared/accept.js';
import { type StructureOptions, inputOf } from '../shared/options.js';
import type { Warnings } from '../shared/warnings.js';
import { nameOf, sourceNamed } from './envelope.js';

/** A stored file can make nothing be written or started. */
export function parametersOf(
  stored: Result,
  kinds: Table,
  options: StructureOptions,
  warnings: Warnings,
): Validated<object> {
  const parameters: Record<string, unknown> = { ...stored.parameters };
  const stranger = Object.keys(parameters).find((name) => !Object.hasOwn(kinds, name));
  if (stranger)
    return inputFault(`the stored parameters hold "${stranger}", which is no parameter of ${stored.command}`);
  const moved = inputOf(options);
  const inputs = (['complex', 'contacts', 'degrees'] as const).filter((name) => options[name] !== undefined);
  if (inputs.length > 1) return refusal(`give one input, not \`${inputs.join('` and `')}\``);
  if (moved !== undefined && !stored.input)
    return refusal('the result was made from no file; leave out `complex`, `contacts` and `degrees`');
  if (moved !== undefined)
    parameters[['contacts', 'degrees'].find((input) => input in parameters) ?? 'complex'] = moved;
  for (const name of stored.input ? SETTLING : [])
    if (options[name] && Object.hasOwn(kinds, name)) parameters[name] ??= options[name];
  const name = parameters.structure;
  if (typeof name === 'string') {
    const structure = options.structure ?? sourceNamed(name);
    if (!structure || nameOf(structure) !== name)
      return refusal(
        `the result was made from a program's own structure (${name}); pass that same one as \`structure\``,
      );
    parameters.structure = structure;
  } else warnings.ofUnused(options, ['structure'], 'on a result that names its own');
  return accept(`the stored ${stored.command}`, parameters, kinds, (message) => warnings.add(message));
}
