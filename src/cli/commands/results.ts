/** The commands that compute a result from their parameters alone, and so can be repeated. */
import type { Result } from '../../report/results.js';
import type { Flags } from '../flags.js';
import { checkOutputs, deliver, reportDrawnSeed } from '../output.js';
import type { Action } from '../definitions.js';

export const COMPUTATIONS: Readonly<Record<Result['command'], (flags: Flags) => Promise<Result>>> = {
  run: async (flags) => (await import('./simulate.js')).simulate('run', flags),
  sweep: async (flags) => (await import('./simulate.js')).simulate('sweep', flags),
  theory: async (flags) => (await import('./theory.js')).theory(flags),
  exact: async (flags) => (await import('./exact.js')).exact(flags),
  compare: async (flags) => (await import('./compare.js')).compareClocks(flags),
  threshold: async (flags) => (await import('./threshold.js')).threshold(flags),
  info: async (flags) => (await import('./info.js')).info(flags),
};

export const actionFor =
  (command: Result['command']): Action =>
  async (flags) => {
    checkOutputs(flags);
    const result = await COMPUTATIONS[command](flags);
    reportDrawnSeed(flags, result.seed);
    return deliver(result, flags);
  };
