/** What the refined theories say at the points of a job. */
import type { Calculator } from '../../meanfield/methods.js';
import { densityOf, type Seeding } from '../../meanfield/theory.js';
import { orThrow } from '../../model/errors.js';
import { forEach, type Work } from '../../numerics/work.js';
import type { Forecast } from '../../schema/estimates.js';
import { settingOfStudy, sharedStart } from '../../study/mean-field.js';
import { crowded } from '../../study/points.js';
import type { Study } from '../../study/study.js';
import type { Context } from '../shared/context.js';
import { calculatorsFor, listedPoints, type Methods } from '../shared/methods.js';

/** In a loop the theory goes on from where it was, and beside quasi-stationary runs it comes from above, as mean field does. */
function forecastsBy({ method, calculate }: Calculator, study: Study): Work<Forecast[]> {
  const { points, loopLength = 1, quasiStationary, source } = study;
  let carried: Seeding['carried'];
  return forEach([...points.entries()], function* ([i, point]) {
    const first = points[i - (i % loopLength)];
    const start = sharedStart(study, first);
    const isFromAbove = quasiStationary && loopLength === 1 && point.reactions.seedState > 0;
    const seeding = isFromAbove
      ? crowded({ ...point, start }, source.nodes)
      : { rho0: point.rho0, initial: first.initial, state: start };
    const { listing, limit } = yield* orThrow(
      calculate(point.model, { ...seeding, carried: first === point ? undefined : carried }),
    ).solve();
    const { finalSize, isSettled, shares, x } = limit;
    const rho = densityOf(point.reactions, shares);
    carried = rho > 0 ? x : undefined;
    return {
      method,
      rho,
      ...listedPoints(listing),
      ...(finalSize !== undefined && { finalSize }),
      ...(!isSettled && { averaged: true }),
    };
  });
}

/** For each point in turn, one for each refined theory. */
export async function forecastsFor(studies: readonly Study[], methods: Methods, context: Context): Promise<Forecast[]> {
  if (methods.list.length === 0) return [];
  const problems = studies.map((study) => ({
    setting: settingOfStudy(study),
    models: study.points.map(({ model }) => model),
  }));
  const calculators = calculatorsFor(methods, problems, context.warnings);
  const refined = calculators.map((own) => own.filter(({ method }) => method !== 'mean-field'));
  const found = await context.meter.perform(
    'solving',
    forEach([...studies.entries()], ([i, study]) =>
      forEach(refined[i], (calculator) => forecastsBy(calculator, study)),
    ),
  );
  return studies.flatMap(({ points }, i) =>
    points.flatMap((_, point) => found[i].map((forecasts) => forecasts[point])),
  );
}
