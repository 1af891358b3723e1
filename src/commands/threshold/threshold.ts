/** Where does the contagion set in: in a finite system, or by extrapolation in an infinite one? */

import { checkShares } from '../../engine/first-state.js';
import { timelineOf } from '../../engine/source.js';
import { shapeOf, isWritten, hasNoEndemicState } from '../../model/dynamics.js';
import { orThrow, refuse, orReject } from '../../model/errors.js';
import type { ThresholdResult } from '../../schema/results.js';
import type { Executor } from '../../study/executor.js';
import { clockIn } from '../../study/experiment.js';
import { sharesAtFirst } from '../../study/study.js';
import { envelopeOfAll } from '../resolve/envelope.js';
import { smallSeed } from '../resolve/experiment.js';
import { resized } from '../resolve/over.js';
import { warnOfRoundedStarts } from '../resolve/points.js';
import type { Resolved } from '../resolve/question.js';
import { resolve, resolveAll } from '../resolve/resolve.js';
import { Context } from '../shared/context.js';
import { TIMELESS } from '../shared/diagnostics.js';
import { locate } from './crossing.js';
import { type ThresholdOptions, THRESHOLD_OPTIONS } from './options.js';
import { alongParameter } from './parameter.js';
import { variedName, valueGiven, QUESTION, sizesGiven } from './question.js';
import type { Sized } from './scaling.js';
import { searchesOn, doubtAbout } from './searches.js';
import { theoryThresholds } from './theories.js';

type Found = Pick<ThresholdResult, 'thresholds' | 'bistableInMeanField' | 'scaling' | 'theories'>;

/** The searches along the varied parameter. */
function setUp({ experiment, recorded }: Resolved<ThresholdOptions>) {
  const { model, structure: source, points } = experiment;
  const [shape, [{ start }]] = [shapeOf(model), points];
  orThrow(checkShares(shape, start));
  const { rho0: share, initial } = sharesAtFirst(shape, start, source.nodes);
  const hasOwnSeeds = !!start.initial && share > 0;
  const rho0 = start.rho0 ?? (hasOwnSeeds ? share : smallSeed(source.nodes));
  const varied = alongParameter({ model, source, clock: clockIn(experiment), initial }, variedName(recorded), rho0);
  const given = valueGiven(recorded, model);
  return {
    varied,
    given,
    rho0: hasOwnSeeds ? undefined : rho0,
    ...searchesOn(experiment, varied, { given, rho0, initial }),
  };
}

async function ofOneSize(setting: Resolved<ThresholdOptions>, context: Context): Promise<Found & { rho0?: number }> {
  const { experiment, recorded } = setting;
  const { structure, model, points } = experiment;
  const { varied, given, rho0, searches, bistableInMeanField } = setUp(setting);
  warnOfRoundedStarts(structure, [{ start: { rho0: points[0].start.rho0 } }], context.warnings);
  if (timelineOf(structure))
    context.warnings.add(`${TIMELESS}; \`theory\` has an onset in time, by \`method\` quenched`);
  if (bistableInMeanField === undefined) {
    context.warnings.note(
      `${isWritten(model) ? 'this model' : 'SIR'} has no endemic state, and so no lower edge of bistability`,
    );
    context.warnings.note(
      'this onset is that of a large outbreak from `rho0`; `sizes` estimates the epidemic threshold, from single seeds',
    );
  }
  const [solving, ...parts] = context.split([recorded.method ? 1 : 0, ...searches.map(() => 1)]);
  const theories = await theoryThresholds(experiment, varied, given, recorded, solving);
  const thresholds = [];
  for (const [i, { axis, ...about }] of searches.entries())
    thresholds.push({ ...about, ...(await locate(experiment, axis, parts[i])) });
  return { thresholds, ...(bistableInMeanField !== undefined && { bistableInMeanField }), ...theories, rho0 };
}

async function ofInfiniteSize(
  largest: Resolved<ThresholdOptions>,
  sizes: readonly number[],
  context: Context,
): Promise<Found> {
  const { experiment, recorded } = largest;
  const isOutbreak = hasNoEndemicState(experiment.model);
  const whose = isOutbreak ? 'one random node' : 'everyone';
  context.warnings.ofUnused(recorded, ['rho0', 'start'], `with \`sizes\`, whose runs start with ${whose} infected`);
  if (isOutbreak) context.warnings.ofUnused(recorded, ['copies'], 'on a model that ends by itself');
  const { varied, given } = setUp(largest);
  if (varied.isFalling)
    refuse(
      `\`sizes\` follows a parameter along which survival rises; write ${varied.name} as 1 / period, and vary that`,
    );
  if (given !== undefined && recorded.betaAll === undefined) {
    const option = ['lambda', 'lambdaDelta'][Number(recorded.vary) - 1] ?? (recorded.reactions ? 'set' : 'lambdaOrder');
    context.warnings.add(
      `the value given for \`${option}\` has no effect with \`sizes\`, which searches along that rate`,
    );
  }
  const systems: Sized[] = [];
  for (const N of sizes) {
    const options = {
      ...orThrow(resized(recorded, { N }, 'sizes')),
      sizes: undefined,
      over: undefined,
      start: undefined,
    };
    const setting = await orReject(resolve<ThresholdOptions>(QUESTION, options, context.silent()));
    const [{ axis }] = setUp(setting).searches.filter(({ id }) => id === (isOutbreak ? 'onset' : 'lower-edge'));
    systems.push({ experiment: setting.experiment, axis });
  }
  const [solving, measuring] = context.split([recorded.method ? 1 : 0, 10]);
  const theories = await theoryThresholds(experiment, varied, undefined, recorded, solving);
  // A scan finds where an outbreak from the seeds grows large, which is not where that from one node does.
  const meanField = isOutbreak && !varied.along ? null : varied.family.lowerEdge();
  const { scalingOf } = await import('./scaling.js');
  return { ...(await scalingOf(systems, meanField, isOutbreak, measuring)), ...theories };
}

export async function answerThreshold(given: ThresholdOptions, context: Context): Promise<ThresholdResult> {
  const settings = await orReject(resolveAll(QUESTION, given, context));
  if (given.betaAll !== undefined)
    context.warnings.ofUnused(given, ['vary'], 'beside `betaAll`, which is the rate that is varied');
  const parts = context.split(settings.map(() => 1));
  const [answers, settled]: [Found[], Resolved<ThresholdOptions>[]] = [[], []];
  for (const [i, setting] of settings.entries()) {
    const sizes = sizesGiven(setting.recorded);
    const { rho0, ...found } = sizes
      ? { ...(await ofInfiniteSize(setting, sizes, parts[i])), rho0: undefined }
      : await ofOneSize(setting, parts[i]);
    answers.push(found);
    settled.push({ ...setting, recorded: { ...setting.recorded, rho0 } });
  }
  const bySetting = settings.flatMap(({ over }, i) => (over ? { over, ...answers[i] } : []));
  const everyThreshold = bySetting.flatMap(({ over, thresholds }) => thresholds.map((each) => ({ over, ...each })));
  const found = bySetting.length > 0 ? { thresholds: everyThreshold, settings: bySetting } : answers[0];
  const doubts = given.sizes === undefined ? found.thresholds.flatMap(doubtAbout) : [];
  return context.finish({
    ...envelopeOfAll('threshold', QUESTION, settled),
    warnings: [...context.warnings.all, ...doubts],
    ...found,
  });
}

/** Measures the onset, the lower edge of bistability and the critical mass of a finite system; or with `sizes`, the threshold of an infinite one. */
export const threshold = async (options: ThresholdOptions = {}, executor?: Executor): Promise<ThresholdResult> =>
  answerThreshold(...Context.openToResolve('threshold', options, THRESHOLD_OPTIONS, executor));
