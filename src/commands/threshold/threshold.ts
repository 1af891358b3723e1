/** Where does the contagion set in: in a finite system, or by extrapolation in an infinite one? */
import { ensure, orReject, orThrow, refuse } from '../../model/errors.js';
import { DEFAULT_MU } from '../../model/model.js';
import { endsByItself, lacksEndemicState, variantOf } from '../../model/presets.js';
import type { ThresholdResult } from '../../schema/results.js';
import type { Executor } from '../../study/executor.js';
import { Context } from '../shared/context.js';
import { envelopeOf } from '../shared/envelope.js';
import { resized } from '../shared/over.js';
import { checkSingle, pointsOf, rateAxes, warnOfRoundedStarts, warnOfUnusedPlacement } from '../shared/points.js';
import { smallSeed, withDefaults } from '../shared/schedule.js';
import { structureUpTo, withRuleTable } from '../shared/system.js';
import { locate } from './crossing.js';
import { THRESHOLD, THRESHOLD_OPTIONS, type ThresholdOptions } from './options.js';
import { doubtAbout, searchesOn, variedIn } from './searches.js';

/** At a threshold, a system forgets its start in about √N lifetimes. Fewer copies than usual will do, since few of them die. */
const SCALING = { lifetimes: (nodes: number) => Math.max(200, 8 * Math.sqrt(nodes)), runs: 20 };
const SMALLEST_SIZE = 50;

type Settled = ThresholdOptions & Required<Pick<ThresholdOptions, 'vary' | 'mu' | 'runs' | 'seed' | 'tMax'>>;

/** The structure, and the searches along the varied rate on it. */
async function setUp(given: Settled, context: Context) {
  const { vary, mu, betaAll, engine } = given;
  const axes = rateAxes(given);
  const lambdas = Array.from({ length: Math.max(vary, axes.length) }, (_, i) => axes[i]?.[0] ?? 0);
  const highest = betaAll === undefined ? lambdas.length : orThrow(pointsOf(given, context)).order;
  const loaded = await orReject(structureUpTo(given, highest, false, context));
  const { source } = loaded;
  const options = { ...given, rho0: given.rho0 ?? smallSeed(source.nodes) };
  const field = { rates: lambdas, mu, variant: orThrow(variantOf(options)) };
  const varied = variedIn(source, options, lambdas);
  return {
    loaded,
    options,
    lambdas,
    varied,
    ...searchesOn(source, field, varied, options.rho0, engine === 'discrete'),
  };
}

async function ofOneSize(given: Settled, context: Context): Promise<ThresholdResult> {
  const { loaded, options, lambdas, searches, bistableInMeanField } = await setUp(given, context);
  const { source } = loaded;
  warnOfRoundedStarts(source, [{ lambdas, rho0: given.rho0 }], context);
  warnOfUnusedPlacement(options, source, context);
  if (bistableInMeanField === undefined) context.note('SIR has no endemic state, and so no lower edge of bistability');
  const parts = context.split(searches.map(() => 1));
  const thresholds = [];
  for (const [i, { axis, ...about }] of searches.entries())
    thresholds.push({ ...about, ...(await locate({ ...options, structure: source }, axis, parts[i])) });
  return {
    ...envelopeOf('threshold', THRESHOLD, options, loaded),
    warnings: [...context.warnings, ...thresholds.flatMap(doubtAbout)],
    thresholds,
    ...(bistableInMeanField !== undefined && { bistableInMeanField }),
  };
}

async function ofInfiniteSize(given: Settled, context: Context): Promise<ThresholdResult> {
  const sizes = [...new Set([given.sizes as number | number[]].flat())].sort((a, b) => a - b);
  const problems = [
    (sizes.length < 3 || !sizes.every((size) => Number.isInteger(size) && size >= SMALLEST_SIZE)) &&
      `\`sizes\` needs three or more whole numbers from ${SMALLEST_SIZE} up, such as 250,500,1000,2000,4000`,
    given.runs < 5 && 'the errors of the fit need `runs` of 5 or more',
    given.tMax * given.mu < 20 &&
      `quasi-stationary runs must be long; give \`tMax\` of ${20 / given.mu} at the very least`,
    endsByItself(given) && lacksEndemicState('quasi-stationary state', '`sizes`'),
  ];
  orThrow(ensure(...problems));
  context.warnIfUnused(given, ['rho0', 'start'], 'with `sizes`, whose runs start with everyone infected');
  const systems = [];
  for (const N of sizes) systems.push(await setUp(orThrow(resized(given, { N }, 'sizes')), context));
  const { loaded, options, varied } = systems[systems.length - 1];
  if (varied.given !== undefined && given.betaAll === undefined)
    context.warn(
      `the value given for \`${['lambda', 'lambdaDelta'][given.vary - 1] ?? 'lambdaOrder'}\` has no effect with \`sizes\`, which searches along that rate`,
    );
  const edges = systems.flatMap(({ searches }) => searches.filter(({ id }) => id === 'lower-edge'));
  const { scalingOf } = await import('./scaling.js');
  const found = await scalingOf(
    systems.map(({ loaded: { source } }, i) => ({
      options: { ...given, start: undefined, structure: source },
      axis: edges[i].axis,
    })),
    Number(edges[edges.length - 1].meanField),
    context,
  );
  const envelope = envelopeOf('threshold', THRESHOLD, { ...options, sizes, rho0: undefined }, loaded);
  return { ...envelope, warnings: context.warnings, ...found };
}

export async function answerThreshold(given: ThresholdOptions, context: Context): Promise<ThresholdResult> {
  const { vary = THRESHOLD.vary.default, mu = DEFAULT_MU, sizes } = given;
  checkSingle(given);
  if (!(mu > 0)) refuse(`a threshold needs recovery; give \`mu\` above 0, not ${mu}`);
  if (given.betaAll !== undefined)
    context.warnIfUnused(given, ['vary'], 'beside `betaAll`, which is the rate that is varied');
  const isScaling = sizes !== undefined;
  const tMax =
    given.tMax ??
    (isScaling ? Math.round(SCALING.lifetimes(Math.max(1, ...[sizes as number | number[]].flat())) / mu) : undefined);
  const copies = given.copies ?? (isScaling ? THRESHOLD.copies.default : undefined);
  const settled = orThrow(
    withDefaults(
      { ...(await orReject(withRuleTable(given, context))), tMax },
      isScaling ? SCALING.runs : THRESHOLD.runs.default,
      context,
    ),
  );
  return context.finish(
    await (isScaling ? ofInfiniteSize : ofOneSize)({ ...settled, vary, rho0: given.rho0, copies }, context),
  );
}

/** Measures the onset, the lower edge of bistability and the critical mass of a finite system; or with `sizes`, the threshold of an infinite one. */
export const threshold = async (options: ThresholdOptions = {}, executor?: Executor): Promise<ThresholdResult> =>
  answerThreshold(...Context.open('threshold', options, THRESHOLD_OPTIONS, executor));
