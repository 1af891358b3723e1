import { option, type Options } from '../../schema/option.js';
import { CONTROL, memory, seed, SHAPE } from '../../schema/options.js';
import { ENSEMBLE } from '../shared/options.js';

export const GENERATE_OPTIONS = {
  ...ENSEMBLE,
  hypergraph: SHAPE.hypergraph,
  seed: option(seed, 'The random seed. The complex is the one that `fixedComplex` runs on with this seed.', {
    heading: 'Structure',
  }),
  ...CONTROL,
  memory,
};

/** The options of `generate`. */
export interface GenerateOptions extends Options<typeof GENERATE_OPTIONS> {}
