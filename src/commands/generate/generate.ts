/** `generate`: one complex from a random ensemble. */
import type { Complex } from '../../complex/complex.js';
import type { ComplexResult } from '../convert/convert.js';
import { ENSEMBLE, SHAPE, CONTROL, memory, seed } from '../shared/accept.js';
import { Context } from '../shared/context.js';
import type { EnsembleChoice, Control, MemoryOption } from '../shared/options.js';
import { loadStructure } from '../shared/structure.js';

export interface GenerateOptions extends EnsembleChoice, Control, MemoryOption {
  /** Default: drawn, and reported. The complex is the one that `fixedComplex` runs on with this seed. */
  readonly seed?: number;
}
/** Draws a random complex. */

export async function generate(given: GenerateOptions = {}): Promise<ComplexResult> {
  const kinds = { ...ENSEMBLE, hypergraph: SHAPE.hypergraph, seed, ...CONTROL, memory };
  const [options, context] = Context.open<GenerateOptions>('generate', given, kinds);
  const { source, defaults } = await loadStructure(options, { order: undefined, single: true }, context);
  return context.finish({ complex: source as Complex, seed: defaults.seed ?? null, warnings: context.warnings });
}
