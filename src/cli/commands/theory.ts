import { engines } from '../../experiment/engines.js';
import { ratesAsCoordinates } from '../../experiment/outline.js';
import { limitOf, regimeOf } from '../../meanfield/fixed-points.js';
import { meanFieldOf, predictor } from '../../meanfield/methods.js';
import { criticalTopRate, endemicRoots, folds, lowerEdge } from '../../meanfield/thresholds.js';
import { fail, invalidParameter, orThrow } from '../../model/errors.js';
import { DEFAULT_MU } from '../../model/model.js';
import { scheduleOf } from '../../model/schedule.js';
import { DEFAULT_RHO0, startOf, startSize } from '../../model/start.js';
import type { TheoryPoint, TheoryResult } from '../../report/results.js';
import type { Flags } from '../flags.js';
import { envelopeOf } from '../parameters.js';
import { pointsOf } from '../points.js';
import { loadStructure } from '../structure.js';

function thresholdsAt(lambdas: readonly number[] | null): TheoryPoint['thresholds'] {
  if (!lambdas) return { lambdaC: null, lambdaDc: null, rhoMinus: null, rhoPlus: null, folds: [] };
  const order = lambdas.length;
  const roots = lambdas.slice(2).some(Boolean) ? undefined : endemicRoots(lambdas[0], lambdas[1] ?? 0);
  const asDensity = (rho = -1): number | null => (rho >= 0 ? rho : null);
  return {
    lambdaC: lowerEdge(lambdas, 1),
    lambdaDc: order > 1 ? criticalTopRate(order) : null,
    rhoMinus: asDensity(roots?.minus),
    rhoPlus: asDensity(roots?.plus),
    folds: [...new Set([1, order])].flatMap((varied) => folds(lambdas, varied)),
  };
}

export async function theory(flags: Flags): Promise<TheoryResult> {
  const { method = 'mean-field', mu = DEFAULT_MU, engine = 'gillespie', dt } = flags;
  const { points: options, order } = pointsOf(flags);
  if (dt !== undefined && method !== 'mean-field')
    fail(invalidParameter(`\`method\` ${method} gives stationary states only; leave out \`dt\``));
  const { times } = orThrow(scheduleOf(flags, mu, 'continuous'));
  const loaded = await loadStructure(flags, { order, single: method === 'quenched' });
  const { source } = loaded;
  const predict = predictor(source, { method, clock: engines[engine].clock });
  const ode = dt === undefined ? undefined : await import('../../meanfield/ode.js');

  const points = options.map((point): TheoryPoint => {
    const rho0 = point.infected
      ? startSize(orThrow(startOf(source, point))) / source.nodes
      : (point.rho0 ?? DEFAULT_RHO0);
    if (!(rho0 >= 0 && rho0 <= 1)) fail(invalidParameter(`\`rho0\` must lie from 0 to 1, not ${rho0}`));
    const prediction = orThrow(predict({ ...point, mu }));
    const { lambdas, flow } = meanFieldOf(source, { ...point, mu });
    const fixedPoints = prediction.fixedPoints();
    return {
      ...ratesAsCoordinates(lambdas),
      rho0,
      fixedPoints,
      regime: regimeOf(fixedPoints),
      rho: prediction.stationaryDensity(rho0),
      meanField: limitOf(flow, rho0),
      thresholds: thresholdsAt(lambdas),
      series: ode?.integrate(flow, rho0, times).map((rho, i) => ({ t: times[i], rho })) ?? [],
    };
  });
  const usesStructure = method !== 'mean-field' || (flags.beta ?? flags.infected ?? loaded.input) !== null;
  const envelope = envelopeOf('theory', { ...flags, method, mu }, usesStructure ? loaded : undefined);
  return { ...envelope, method, ...(points.length === 1 && points[0]), points };
}
