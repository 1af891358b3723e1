import { thresholds } from '../../experiment/threshold.js';
import type { ThresholdResult } from '../../report/results.js';
import { carryOut } from '../execution.js';
import type { Flags } from '../flags.js';
import { say } from '../messages.js';
import { envelopeOf } from '../parameters.js';
import { rateAxes, withDefaults } from '../points.js';
import { loadStructure } from '../structure.js';

export async function threshold(given: Flags): Promise<ThresholdResult> {
  const { vary = 1 } = given;
  const axes = rateAxes(given);
  const lambdas = Array.from({ length: Math.max(vary, axes.length) }, (_, i) => axes[i]?.[0] ?? 0);
  const settled = withDefaults(given, 60);
  const loaded = await loadStructure(settled, { order: lambdas.length });
  const flags = { ...settled, vary, rho0: Number(given.rho0 ?? Math.max(0.01, 1 / loaded.source.nodes)) };
  const search = thresholds({
    ...flags,
    structure: loaded.source,
    order: vary,
    lambdas,
    criticalMass: axes[vary - 1] !== undefined,
  });
  const found = await carryOut(search, flags, 'searching');
  for (const { id, estimate, low, high, curve } of found) {
    if (estimate === null)
      say('warning', `${id}: fewer than half of the runs survive at any value up to ${curve[curve.length - 1].value}`);
    else if (low === null || high === null)
      say('warning', `${id}: the runs did not find both ends of the interval; raise \`runs\``);
  }
  return { ...envelopeOf('threshold', flags, loaded), thresholds: found };
}
