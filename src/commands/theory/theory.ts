/** What does deterministic theory say? */
import { variantOn } from '../../engine/classes.js';
import { checkShares, firstStateOf } from '../../engine/first-state.js';
import { scheduleOf } from '../../engine/schedule.js';
import { extentOfSource, timelineOf } from '../../engine/source.js';
import type { Calculation } from '../../meanfield/calculation.js';
import { densityIn, fieldOf, finalSizeIn, lambdasOf, limitIn } from '../../meanfield/field.js';
import { regimeOf } from '../../meanfield/fixed-points.js';
import type { Seeding } from '../../meanfield/flow.js';
import { firstShares } from '../../meanfield/general.js';
import { clockOf, needsComplex, takesClock } from '../../meanfield/methods.js';
import { classesNamedIn } from '../../model/declared/evaluate.js';
import { orReject, orThrow, refuse } from '../../model/errors.js';
import { DEFAULT_MU, reactionsOf, recoveryRateOf } from '../../model/model.js';
import { shapeOf } from '../../model/presets.js';
import type { Clock } from '../../model/reactions.js';
import { drawSeed } from '../../numerics/random/stream.js';
import { forEach, within, type Work } from '../../numerics/work.js';
import { type Method, RUNS } from '../../schema/options.js';
import type { TheoryPoint, TheoryResult } from '../../schema/results.js';
import { engines } from '../../study/engines.js';
import { declaredCoordinates, ratesAsCoordinates } from '../../study/outline.js';
import { dynamicsOf, type PointOptions, sharesAtFirst } from '../../study/study.js';
import { Context } from '../shared/context.js';
import { TIMELESS } from '../shared/diagnostics.js';
import { envelopeOf } from '../shared/envelope.js';
import { methodsOnClock, theoristsFor } from '../shared/methods.js';
import { withModelFiles } from '../shared/model.js';
import { ENSEMBLE, type EnsembleChoice } from '../shared/options.js';
import { type Slice, slicesOf, sweptValues } from '../shared/over.js';
import { checkOneChoice } from '../shared/structure-checks.js';
import { warnOfUnusedSeed } from '../shared/structure.js';
import { systemOf } from '../shared/system.js';
import { THEORY, THEORY_OPTIONS, type TheoryOptions } from './options.js';
import { thresholdsOf } from './thresholds.js';

/** The theories that fit the clock, if `engine` names one. */
function methodsOf(options: TheoryOptions, clock: Clock, context: Context): Method[] {
  const methods = methodsOnClock({ method: options.method ?? 'mean-field' }, clock);
  for (const method of methods.filter((each) => !takesClock(each, clock))) {
    if (clock === 'discrete')
      refuse(
        `\`method\` ${method} has continuous time only; leave out \`engine\` discrete, or use quenched, degree or discrete-map`,
      );
    if (methods.length === 1)
      context.warnIfUnused(options, ['engine'], `on \`method\` ${method}, which has discrete time`);
  }
  const times = options.dt === undefined ? options.times?.length && 'times' : 'dt';
  const option = times || (options.initial && 'initial');
  if (option && methods.includes('group') && options.method !== 'all')
    refuse(
      `\`method\` group gives stationary states only, from \`rho0\`; leave out \`${option}\`, or use pair, quenched or degree`,
    );
  return methods.filter((method) => !option || method !== 'group');
}

const STRUCTURAL = [
  'structure',
  ...(Object.keys(ENSEMBLE) as (keyof EnsembleChoice)[]),
  'wellMixed',
  'complex',
  'contacts',
  'hypergraph',
  'fixedComplex',
  'weighted',
] as const;

/** Whether it knows nothing of single nodes or their classes. Such a method takes any reactions. */
const isHomogeneous = (method: Method): boolean => method === 'mean-field' || method === 'discrete-map';

/** For each method, the points of one setting of `over`. */
async function solveSlice({ options, expand }: Slice<TheoryOptions>, drawnSeed: number, context: Context) {
  const { clock } = engines[options.engine ?? RUNS.engine.default];
  const mu = recoveryRateOf(options);
  const named = methodsOf(options, clock, context);
  const isStepped = clock === 'discrete' || named.includes('discrete-map');
  const { times } = orThrow(scheduleOf(options, mu, isStepped ? 'discrete' : 'continuous'));
  const seed = options.seed ?? drawnSeed;
  const isOneComplex = named.every((method) => method === 'quenched' || method === 'pair');
  const system = await orReject(systemOf({ ...options, seed }, context, isOneComplex));
  const [all, { source }] = [expand(system.points), system.loaded];
  const variant = orThrow(variantOn(source, options));
  const shape = shapeOf(variant);
  const isSampled = named.some((method) => needsComplex(method, source, !!options.nodeClasses));
  const loaded = isSampled ? { ...system.loaded, defaults: { ...system.loaded.defaults, seed } } : system.loaded;
  const isRaw = all.some((point) => 'beta' in point);
  const needsStructure = named.join() !== 'mean-field' || isRaw || all.some(({ infected }) => infected);
  if (!needsStructure)
    context.warnIfUnused(
      options,
      STRUCTURAL,
      'on mean field with rescaled rates; `method` names theories that use the structure',
    );
  if (times.length === 0) context.warnIfUnused(options, ['tMax'], 'without `dt`');
  if (mu !== DEFAULT_MU && times.length === 0 && !isRaw && !variant.rates && !isStepped)
    context.warnIfUnused(options, ['mu'], 'on stationary states in continuous time, with rescaled rates');
  if (options.dt !== undefined) context.warnIfUnused(options, ['times'], 'beside `dt`');
  warnOfUnusedSeed(options, loaded, context);

  const problem = { source, seed, rates: all.map((point) => dynamicsOf(point, mu, variant)) };
  const [theorists] = theoristsFor(
    named.filter((method) => !(variant.declared && isHomogeneous(method))),
    [problem],
    needsStructure ? options : {},
    clock,
    context,
  );
  const solveGeneral =
    (variant.declared || all.some(({ initial }) => initial)) && (await import('./general.js')).solveGeneral;

  /** What all points have, whichever way they are solved. */
  function placeOf(point: PointOptions) {
    const state = point.infected && orThrow(firstStateOf(source, shape, point));
    const { rho0, initial } = sharesAtFirst(shape, point, source.nodes);
    if (!(rho0 >= 0 && rho0 <= 1)) refuse(`\`rho0\` must lie from 0 to 1, not ${rho0}`);
    orThrow(checkShares(shape, point));
    const rates = dynamicsOf(point, mu, variant);
    const start = firstShares(shape, rho0, initial);
    const field = { ...fieldOf(source, rates), initial };
    const { betaAll } = rates;
    const finalSize = finalSizeIn(field, rho0);
    const coordinates = {
      ...ratesAsCoordinates(lambdasOf(field)),
      ...sweptValues(point),
      rho0,
      meanField: densityIn(field, rho0),
      ...(finalSize !== undefined && { meanFieldFinalSize: finalSize }),
      ...(betaAll !== undefined && { betaAll }),
      ...(point.set
        ? declaredCoordinates(shape, point.set, start, limitIn(field, rho0))
        : !!initial?.R && { immune0: initial.R }),
    };
    return { seeding: { rho0, initial, state }, rates, start, field, coordinates };
  }

  function* statesOf(calculation: Calculation, seeding: Seeding) {
    const fixedPoints = yield* within(0, 0.4, calculation.fixedPoints());
    const rho = yield* within(0.4, 0.5, calculation.stationaryDensity(seeding));
    const finalSize = calculation.finalSize && { finalSize: yield* within(0.5, 0.9, calculation.finalSize(seeding)) };
    const densities =
      times.length > 0 && calculation.densities ? yield* within(0.9, 1, calculation.densities(seeding, times)) : [];
    return { fixedPoints, rho, ...finalSize, series: densities.map((density, i) => ({ t: times[i], rho: density })) };
  }

  function* pointAt(method: Method, point: PointOptions): Work<TheoryPoint> {
    const ownClock = clockOf(method) ?? clock;
    const raw =
      solveGeneral &&
      isHomogeneous(method) &&
      orThrow(reactionsOf(dynamicsOf(point, mu, variant), extentOfSource(source), ownClock));
    const { seeding, rates, start, field, coordinates } = placeOf(point);
    const calculation = theorists.find((theorist) => theorist.method === method)?.calculate(rates);
    const classes = variant.declared ? classesNamedIn(variant.declared.declaration) : [];
    const share = shape.isRecurrent ? 0.5 : 0.95;
    const found =
      solveGeneral && raw
        ? yield* within(
            0,
            share,
            solveGeneral(raw, source, ownClock, start, times, classes, (message) => context.warn(message)),
          )
        : yield* within(0, share, statesOf(calculation as Calculation, seeding));
    const { thresholds, transition } = yield* within(
      share,
      1,
      thresholdsOf(method, calculation, field, rates.betaAll !== undefined),
    );
    const branches = all.length === 1 &&
      method !== 'mean-field' &&
      shape.isRecurrent &&
      transition && { branches: transition.branches };
    return { ...coordinates, thresholds, ...found, regime: regimeOf(found.fixedPoints), ...branches };
  }

  const methods = named.filter(
    (method) => (variant.declared && isHomogeneous(method)) || theorists.some((each) => each.method === method),
  );
  const solved = await context.perform(
    'solving',
    forEach(methods, (method) => forEach(all, (point) => pointAt(method, point))),
  );
  const settled = {
    ...options,
    method: options.method === 'all' || named.length > 1 ? options.method : named[0],
    mu,
    ...system.recorded,
  };
  const envelope = envelopeOf('theory', THEORY, settled, needsStructure || loaded.input ? loaded : undefined);
  return { envelope, byMethod: new Map(methods.map((method, i) => [method, solved[i]])) };
}

export async function answerTheory(options: TheoryOptions, context: Context): Promise<TheoryResult> {
  const read = await orReject(withModelFiles(options, context));
  checkOneChoice(read);
  const isTemporal = read.structure ? !!timelineOf(read.structure) : read.temporal && read.timeOrder !== 'static';
  if (isTemporal && read.method === 'quenched') return (await import('./temporal.js')).temporalOnset(read, context);
  if (isTemporal) context.warn(`${TIMELESS}; \`method\` quenched gives the onset in time`);
  context.warnIfUnused(
    read,
    ['redraw'],
    'on a theory, which knows only the mean degrees, and not how the complex changes',
  );
  const slices = orThrow(slicesOf(read, context));
  const [parts, drawnSeed] = [context.split(slices.map(() => 1)), drawSeed()];
  const solved: Awaited<ReturnType<typeof solveSlice>>[] = [];
  for (const [i, slice] of slices.entries()) solved.push(await solveSlice(slice, drawnSeed, parts[i]));
  const [{ method, points }, ...others] = [...solved[0].byMethod.keys()]
    .filter((each) => solved.every(({ byMethod }) => byMethod.has(each)))
    .map((each) => ({ method: each, points: solved.flatMap(({ byMethod }) => byMethod.get(each) ?? []) }));
  return context.finish({
    ...solved[0].envelope,
    warnings: context.warnings,
    method,
    ...(points.length === 1 && points[0]),
    points,
    ...(others.length > 0 && { others }),
  });
}

/** Fixed points, thresholds and ρ(t), from mean field or a refined theory. */
export const theory = async (options: TheoryOptions): Promise<TheoryResult> =>
  answerTheory(...Context.open('theory', options, THEORY_OPTIONS));
