import { compare } from '../../experiment/compare.js';
import { orThrow } from '../../model/errors.js';
import { DEFAULT_MU } from '../../model/model.js';
import { scheduleOf } from '../../model/schedule.js';
import type { CompareResult } from '../../report/results.js';
import { carryOut } from '../execution.js';
import type { Flags } from '../flags.js';
import { envelopeOf } from '../parameters.js';
import { defaultTimes, pointsOf, withDefaults } from '../points.js';
import { loadStructure } from '../structure.js';

export async function compareClocks(given: Flags): Promise<CompareResult> {
  const { points, order } = pointsOf(given);
  // Both clocks take the defaults of the discrete one, which are whole steps.
  const { tMax, window } = orThrow(scheduleOf(given, given.mu ?? DEFAULT_MU, 'discrete'));
  const flags = { ...withDefaults({ ...given, tMax, window }, 40), halvings: given.halvings ?? 2 };
  const loaded = await loadStructure(flags, { order });
  const times = defaultTimes(tMax, (flags.runs * points.length) / 5, true);
  const comparison = compare({ ...flags, structure: loaded.source, points, times });
  return { ...envelopeOf('compare', flags, loaded), points: await carryOut(comparison, flags) };
}
