import * as is from '../../schema/kinds.js';
import { option, type Options } from '../../schema/option.js';
import {
  EXECUTION,
  IMMUNITY,
  independent,
  QUASI_STATIONARY,
  RUNS,
  SERIES,
  start,
  measure,
} from '../../schema/options.js';
import { GRID, STRUCTURE } from '../shared/options.js';

export const COMPARE = {
  ...STRUCTURE,
  ...GRID,
  measure,
  ...IMMUNITY,
  immuniseBy: { ...IMMUNITY.immuniseBy, unusedWithout: 'immunise' },
  ...RUNS,
  runs: option(RUNS.runs, 'Runs at each point, on each clock and at each step.', { default: 40 }),
  ...SERIES,
  halvings: option(is.whole(1, 10), 'How often the step is halved.', { value: 'H', default: 2, heading: 'Simulation' }),
  independent,
  ...QUASI_STATIONARY,
  start,
};
export const COMPARE_OPTIONS = { ...COMPARE, ...EXECUTION };

/** The options of `compare`. */
export interface CompareOptions extends Options<typeof COMPARE_OPTIONS> {}
