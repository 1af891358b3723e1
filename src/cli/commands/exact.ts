import type { Structure } from '../../complex/complex.js';
import { MOST_FOR_TRANSIENT, solveExactly } from '../../exact/solution.js';
import { engines } from '../../experiment/engines.js';
import { fixedPointsOf } from '../../meanfield/fixed-points.js';
import { meanFieldOf } from '../../meanfield/methods.js';
import { orThrow } from '../../model/errors.js';
import { createModel } from '../../model/model.js';
import { scheduleOf } from '../../model/schedule.js';
import type { ExactResult } from '../../report/results.js';
import type { Flags } from '../flags.js';
import { say } from '../messages.js';
import { envelopeOf } from '../parameters.js';
import { pointsOf, withDefaults } from '../points.js';
import { loadStructure } from '../structure.js';

export async function exact(given: Flags): Promise<ExactResult> {
  const {
    points: [point],
    order,
  } = pointsOf(given);
  const flags = { ...withDefaults(given, 1), seed: given.seed };
  const { mu, tMax } = flags;
  const { clock } = engines[flags.engine];
  const loaded = await loadStructure(flags, { order, single: true });
  const structure = loaded.source as Structure;
  const { nodes } = structure;
  const solution = orThrow(solveExactly(orThrow(createModel(structure, { ...point, mu }, clock)), { ...point, clock }));

  const small = nodes <= MOST_FOR_TRANSIENT;
  const { times } = orThrow(scheduleOf(flags, mu, clock));
  const laws = small || times.length > 0 ? orThrow(solution.transient([...times, tMax])) : [];
  if (!small) say('note', `above ${MOST_FOR_TRANSIENT} nodes the transient law and the distributions are left out`);
  const last = laws.at(-1);
  const quasi = solution.quasiStationary();
  const { firstPassage } = solution;
  const top = fixedPointsOf(meanFieldOf(structure, { ...point, mu }).flow).findLast(({ rho }) => rho > 0);
  return {
    ...envelopeOf('exact', flags, loaded),
    rho: last ? { mean: last.mean, sd: last.sd } : null,
    extinctFraction: last?.extinct ?? null,
    logMeanExtinctionTime: firstPassage?.logMeanExtinctionTime() ?? null,
    endemic: firstPassage && top ? { rho: top.rho, chance: firstPassage.chanceOfReaching(top.rho) } : null,
    quasiStationary: quasi
      ? {
          mean: quasi.mean,
          sd: quasi.sd,
          susceptibility: (nodes * quasi.sd ** 2) / quasi.mean,
          distribution: small ? quasi.probabilities : null,
        }
      : null,
    distribution: last?.probabilities ?? null,
    series: times.map((t, i) => ({ t, mean: laws[i].mean, sd: laws[i].sd, extinct: laws[i].extinct })),
  };
}
