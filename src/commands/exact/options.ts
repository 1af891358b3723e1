import { option, type Options, pick } from '../../schema/option.js';
import { CLOCK, CONTROL, IMMUNITY, memory, seed, SERIES, SYSTEM, measure } from '../../schema/options.js';
import { STRUCTURE } from '../shared/options.js';
import { STATES } from '../shared/saved-states.js';

export const EXACT = {
  ...STRUCTURE,
  ...SYSTEM,
  measure,
  ...pick(IMMUNITY, 'immune', 'immuneFile'),
  tMax: CLOCK.tMax,
  ...SERIES,
  engine: CLOCK.engine,
  seed,
  startFrom: option(STATES.startFrom, 'Start from the state in a table of node and state, or in a result of one run.'),
  startStates: STATES.startStates,
};
export const EXACT_OPTIONS = { ...EXACT, ...CONTROL, memory };

/** The options of `exact`. */
export interface MasterEquationOptions extends Options<typeof EXACT_OPTIONS> {}
