/** Where does the contagion set in: in a finite system, or by extrapolation in an infinite one? */
import { variantOn } from '../../engine/classes.js';
import { checkShares } from '../../engine/first-state.js';
import { timelineOf } from '../../engine/source.js';
import { meanDegreesOn } from '../../meanfield/discrete-map.js';
import { recoveriesIn } from '../../model/declared/evaluate.js';
import { ensure, orReject, orThrow, refuse } from '../../model/errors.js';
import { DEFAULT_MU, recoveryRateOf } from '../../model/model.js';
import { endsByItself, presetOf, shapeOf } from '../../model/presets.js';
import { RUNS } from '../../schema/options.js';
import type { ThresholdResult } from '../../schema/results.js';
import { engines } from '../../study/engines.js';
import type { Executor } from '../../study/executor.js';
import { sharesAtFirst } from '../../study/study.js';
import { Context } from '../shared/context.js';
import { TIMELESS } from '../shared/diagnostics.js';
import { envelopeOf } from '../shared/envelope.js';
import { checkReach, withModelFiles } from '../shared/model.js';
import { resized } from '../shared/over.js';
import { checkSingle, pointsOf, rateAxes, warnOfRoundedStarts, warnOfUnusedPlacement } from '../shared/points.js';
import { smallSeed, withDefaults } from '../shared/schedule.js';
import { forAllOrders, structureUpTo } from '../shared/system.js';
import { locate } from './crossing.js';
import { THRESHOLD, THRESHOLD_OPTIONS, type ThresholdOptions } from './options.js';
import { alongParameter, variedParameter } from './parameter.js';
import { doubtAbout, searchesOn, variedIn } from './searches.js';
import { theoryThresholds } from './theories.js';

/** At a threshold, a system forgets its start in about √N lifetimes. Fewer copies than usual will do, since few of them die. */
const SCALING = { lifetimes: (nodes: number) => Math.max(200, 8 * Math.sqrt(nodes)), runs: 20 };
const SMALLEST_SIZE = 50;

type Settled = ThresholdOptions & Required<Pick<ThresholdOptions, 'vary' | 'mu' | 'runs' | 'seed' | 'tMax'>>;

/** The structure, and the searches along the varied rate on it. */
async function setUp(given: Settled, context: Context) {
  const { vary, mu, betaAll, engine = RUNS.engine.default } = given;
  const axes = rateAxes(given);
  const lambdas = Array.from({ length: Math.max(Number(vary) || 1, axes.length) }, (_, i) => axes[i]?.[0] ?? 0);
  const highest = (betaAll ?? given.reactions) === undefined ? lambdas.length : orThrow(pointsOf(given, context)).order;
  const loaded = await orReject(structureUpTo(given, highest, false, context));
  const { source } = loaded;
  const variant = orThrow(variantOn(source, given));
  const shape = shapeOf(variant);
  if (shape.seedState < 0)
    refuse('a threshold is that of a contagion, and these reactions have none that begins from seeds');
  orThrow(checkShares(shape, given));
  const start = sharesAtFirst(shape, given, source.nodes);
  const rho0 = given.rho0 ?? ((given.initial && start.rho0) || smallSeed(source.nodes));
  const options = { ...given, rho0: given.initial && start.rho0 ? undefined : rho0 };
  orThrow(checkReach(given, [{ rho0, initial: given.initial }], context));
  const { clock } = engines[engine];
  const orders = betaAll === undefined ? lambdas.length : forAllOrders(source, 1).length;
  const degrees = clock === 'discrete' ? meanDegreesOn(source, orders) : undefined;
  const varied =
    typeof vary === 'string'
      ? alongParameter(source, variant, vary, clock, rho0, start.initial)
      : variedIn(source, { ...given, vary }, { rates: lambdas, mu, variant, initial: start.initial, degrees });
  return {
    loaded,
    source,
    variant,
    options,
    lambdas,
    varied,
    ...searchesOn(source, variant, varied, rho0, start.initial),
  };
}

async function ofOneSize(given: Settled, context: Context): Promise<ThresholdResult> {
  const system = await setUp(given, context);
  const { loaded, source, options, lambdas, searches, bistableInMeanField } = system;
  warnOfRoundedStarts(source, [{ lambdas, rho0: given.rho0 }], context);
  warnOfUnusedPlacement(options, source, context);
  if (timelineOf(source)) context.warn(`${TIMELESS}; \`theory\` has an onset in time, by \`method\` quenched`);
  if (bistableInMeanField === undefined)
    context.note(`${given.reactions ? 'this model' : 'SIR'} has no endemic state, and so no lower edge of bistability`);
  if (bistableInMeanField === undefined)
    context.note(
      'this onset is that of a large outbreak from `rho0`; `sizes` estimates the epidemic threshold, from single seeds',
    );
  const [solving, ...parts] = context.split([given.method ? 1 : 0, ...searches.map(() => 1)]);
  const theories = await theoryThresholds(system, given, solving);
  const thresholds = [];
  for (const [i, { axis, ...about }] of searches.entries())
    thresholds.push({ ...about, ...(await locate({ ...options, structure: source }, axis, parts[i])) });
  return {
    ...envelopeOf('threshold', THRESHOLD, options, loaded),
    warnings: [...context.warnings, ...thresholds.flatMap(doubtAbout)],
    thresholds,
    ...(bistableInMeanField !== undefined && { bistableInMeanField }),
    ...theories,
  };
}

async function ofInfiniteSize(given: Settled, context: Context): Promise<ThresholdResult> {
  const sizes = [...new Set([given.sizes as number | number[]].flat())].sort((a, b) => a - b);
  const isOutbreak = endsByItself(given);
  const problems = [
    (sizes.length < 3 || !sizes.every((size) => Number.isInteger(size) && size >= SMALLEST_SIZE)) &&
      `\`sizes\` needs three or more whole numbers from ${SMALLEST_SIZE} up, such as 250,500,1000,2000,4000`,
    given.runs < 5 && 'the errors of the fit need `runs` of 5 or more',
    given.mu === 0
      ? '`sizes` needs recovery; give an infectious state a spontaneous reaction'
      : !isOutbreak &&
        given.tMax * given.mu < 20 &&
        `quasi-stationary runs must be long; give \`tMax\` of ${20 / given.mu} at the very least`,
  ];
  orThrow(ensure(...problems));
  context.warnIfUnused(
    given,
    ['rho0', 'start'],
    `with \`sizes\`, whose runs start with ${isOutbreak ? 'one random node' : 'everyone'} infected`,
  );
  if (isOutbreak) context.warnIfUnused(given, ['copies'], 'on a model that ends by itself');
  const systems = [];
  for (const N of sizes) systems.push(await setUp(orThrow(resized(given, { N }, 'sizes')), context));
  const { loaded, options, varied } = systems[systems.length - 1];
  if (varied.isFalling)
    refuse(
      `\`sizes\` follows a parameter along which survival rises; write ${given.vary} as 1 / period, and vary that`,
    );
  if (varied.given !== undefined && given.betaAll === undefined)
    context.warn(
      `the value given for \`${['lambda', 'lambdaDelta'][Number(given.vary) - 1] ?? (given.reactions ? 'set' : 'lambdaOrder')}\` has no effect with \`sizes\`, which searches along that rate`,
    );
  const edges = systems.flatMap(({ searches }) =>
    searches.filter(({ id }) => id === (isOutbreak ? 'onset' : 'lower-edge')),
  );
  const [solving, measuring] = context.split([given.method ? 1 : 0, 10]);
  const theories = await theoryThresholds(systems[systems.length - 1], given, solving);
  const { scalingOf } = await import('./scaling.js');
  const found = await scalingOf(
    systems.map(({ loaded: { source } }, i) => ({
      options: { ...given, start: undefined, structure: source },
      axis: edges[i].axis,
    })),
    isOutbreak && given.reactions ? null : varied.family.lowerEdge(),
    isOutbreak,
    measuring,
  );
  const envelope = envelopeOf('threshold', THRESHOLD, { ...options, sizes, rho0: undefined }, loaded);
  return { ...envelope, warnings: context.warnings, ...found, ...theories };
}

export async function answerThreshold(asked: ThresholdOptions, context: Context): Promise<ThresholdResult> {
  const given = await orReject(withModelFiles(asked, context));
  const [{ declared }, { sizes }, mu] = [presetOf(given), given, recoveryRateOf(given)];
  const vary = declared ? variedParameter(declared.declaration, given.vary) : (given.vary ?? THRESHOLD.vary.default);
  if (!declared && typeof vary === 'string')
    refuse(`\`vary\` must be an order from 1 to 64, not ${JSON.stringify(vary)}; only \`reactions\` have parameters`);
  if (
    declared &&
    mu === 0 &&
    given.tMax === undefined &&
    !endsByItself(given) &&
    recoveriesIn(declared.declaration).length > 0
  )
    refuse(
      `the length of a run follows from the rate of recovery, which has no value above 0; give \`tMax\`, or \`set\` the parameters of that rate`,
    );
  checkSingle(given);
  if (!declared && !(mu > 0)) refuse(`a threshold needs recovery; give \`mu\` above 0, not ${mu}`);
  if (given.betaAll !== undefined)
    context.warnIfUnused(given, ['vary'], 'beside `betaAll`, which is the rate that is varied');
  const isScaling = sizes !== undefined;
  const tMax =
    given.tMax ??
    (isScaling && !endsByItself(given)
      ? Math.round(SCALING.lifetimes(Math.max(1, ...[sizes as number | number[]].flat())) / (mu || DEFAULT_MU))
      : undefined);
  const copies = given.copies ?? (isScaling && !endsByItself(given) ? THRESHOLD.copies.default : undefined);
  const settled = orThrow(withDefaults({ ...given, tMax }, isScaling ? SCALING.runs : THRESHOLD.runs.default, context));
  return context.finish(
    await (isScaling ? ofInfiniteSize : ofOneSize)({ ...settled, vary, rho0: given.rho0, copies }, context),
  );
}

/** Measures the onset, the lower edge of bistability and the critical mass of a finite system; or with `sizes`, the threshold of an infinite one. */
export const threshold = async (options: ThresholdOptions = {}, executor?: Executor): Promise<ThresholdResult> =>
  answerThreshold(...Context.open('threshold', options, THRESHOLD_OPTIONS, executor));
