import type { Options } from '../../schema/option.js';
import { CLOCK, CONTROL, memory, seed, SERIES, SYSTEM } from '../../schema/options.js';
import { STRUCTURE } from '../shared/options.js';

export const EXACT = { ...STRUCTURE, ...SYSTEM, tMax: CLOCK.tMax, ...SERIES, engine: CLOCK.engine, seed };
export const EXACT_OPTIONS = { ...EXACT, ...CONTROL, memory };

/** The options of `exact`. */
export interface MasterEquationOptions extends Options<typeof EXACT_OPTIONS> {}
