/** What the theories that `method` names say at the points of a job. */
import { hasPresetShape } from '../../engine/support.js';
import { refuse } from '../../model/errors.js';
import { forEach, type Work } from '../../numerics/work.js';
import type { Forecast } from '../../schema/estimates.js';
import { engines } from '../../study/engines.js';
import type { Study } from '../../study/study.js';
import type { Context } from '../shared/context.js';
import { type MethodOptions, methodsNamed, type Theorist, theoristsFor, warnOfOtherClock } from '../shared/methods.js';

export const hasForecasts = ({ method = 'mean-field' }: MethodOptions): boolean => method !== 'mean-field';

/** In a loop the theory goes on from where it was, as the runs do. */
function forecastsBy({ method, calculate }: Theorist, { points, loopLength = 1, states }: Study): Work<Forecast[]> {
  let [place, carried] = [0, 0];
  return forEach(points, function* ({ model, rho0, initial, start }) {
    const calculation = calculate(model);
    const seeding =
      place++ % loopLength > 0 && carried > 0
        ? { rho0: carried }
        : { rho0, initial, state: states ? undefined : start };
    const fixedPoints = yield* calculation.fixedPoints();
    const finalSize = calculation.finalSize && { finalSize: yield* calculation.finalSize(seeding) };
    carried = yield* calculation.stationaryDensity(seeding);
    return { method, rho: carried, fixedPoints, ...finalSize };
  });
}

/** For each point in turn, one for each refined theory. */
export async function forecastsFor(
  studies: readonly Study[],
  options: MethodOptions,
  context: Context,
): Promise<Forecast[]> {
  const [{ engine, placement }] = studies;
  const { clock } = engines[engine];
  if (options.method === 'all' && studies.some((study) => engines[study.engine].clock !== clock))
    refuse('`method` all stands for the theories of one clock, and `over` has both; name the theories');
  if (hasForecasts(options) && studies.some(({ points }) => points[0].reactions.immunised !== undefined))
    refuse('the refined theories know of no immune nodes; leave out `method`, or `immune` and `immunise`');
  const isKnown = studies.every(({ points }) => hasPresetShape(points[0].reactions));
  const methods = methodsNamed(options, clock).filter((method) => method !== 'mean-field' || isKnown);
  warnOfOtherClock(methods, engine, context.warnings);
  if (hasForecasts(options) && placement !== 'random')
    context.warnings.add(
      `the theories begin from random nodes, unlike \`start\` ${placement}; \`infected\` names the seeds for both`,
    );
  const problems = studies.map(({ source, structureSeed, points, engine: own }) => ({
    source,
    seed: structureSeed,
    clock: engines[own].clock,
    rates: points.map(({ model }) => model),
  }));
  const theorists = theoristsFor(methods, problems, options, clock, context.warnings);
  if (!hasForecasts(options)) return [];
  const found = await context.meter.perform(
    'solving',
    forEach([...studies.entries()], ([i, study]) =>
      forEach(
        theorists[i].filter(({ method }) => method !== 'mean-field'),
        (theorist) => forecastsBy(theorist, study),
      ),
    ),
  );
  return studies.flatMap(({ points }, i) =>
    points.flatMap((_, point) => found[i].map((forecasts) => forecasts[point])),
  );
}
