/** `generate`: one complex from a random ensemble. */
import type { Complex } from '../../complex/complex.js';
import { orReject } from '../../model/errors.js';
import type { ComplexResult } from '../convert/convert.js';
import { resolveStructure } from '../resolve/structure.js';
import { Context } from '../shared/context.js';
import { GENERATE_OPTIONS, type GenerateOptions } from './options.js';

/** Draws a random complex. */
export async function generate(given: GenerateOptions = {}): Promise<ComplexResult> {
  const [options, context] = Context.open('generate', given, GENERATE_OPTIONS);
  const { source, defaults } = await orReject(resolveStructure(options, { order: undefined, single: true }, context));
  return context.finish({ complex: source as Complex, seed: defaults.seed ?? null, warnings: context.warnings.all });
}
