/** What does deterministic theory say? */
import { firstStateOf } from '../../engine/first-state.js';
import { extentOfSource, timelineOf } from '../../engine/source.js';
import { hasPresetShape } from '../../engine/support.js';
import type { Calculation } from '../../meanfield/calculation.js';
import { densityIn, fieldOf, finalSizeIn, limitIn } from '../../meanfield/field.js';
import { regimeOf } from '../../meanfield/fixed-points.js';
import type { Seeding } from '../../meanfield/flow.js';
import { firstShares } from '../../meanfield/general.js';
import { clockOf, needsComplex, takesClock } from '../../meanfield/methods.js';
import { isRescaled, isWritten, shapeOf, recoveryRate, classesNamedIn, hasOneRate } from '../../model/dynamics.js';
import { orReject, orThrow, refuse } from '../../model/errors.js';
import { DEFAULT_MU, reactionsOf } from '../../model/model.js';
import { presetName } from '../../model/presets.js';
import type { Clock } from '../../model/reactions.js';
import { forEach, within, type Work } from '../../numerics/work.js';
import { type Method, RUNS } from '../../schema/options.js';
import type { TheoryPoint, TheoryResult } from '../../schema/results.js';
import { engines } from '../../study/engines.js';
import { clockIn, type Point } from '../../study/experiment.js';
import { declaredCoordinates, ratesAsCoordinates } from '../../study/outline.js';
import { sharesAtFirst } from '../../study/study.js';
import { envelopeOfAll, envelopeOf } from '../resolve/envelope.js';
import { hasRates } from '../resolve/points.js';
import type { Question, Resolved } from '../resolve/question.js';
import { resolveAll } from '../resolve/resolve.js';
import { warnOfUnusedSeed } from '../resolve/structure.js';
import { Context } from '../shared/context.js';
import { TIMELESS } from '../shared/diagnostics.js';
import { methodsOnClock, theoristsFor } from '../shared/methods.js';
import { ENSEMBLE, type EnsembleChoice } from '../shared/options.js';
import { THEORY, THEORY_OPTIONS, type TheoryOptions } from './options.js';
import { thresholdsOf } from './thresholds.js';

/** The theories that fit the clock, if `engine` names one. */
function methodsOf(options: TheoryOptions, clock: Clock, context: Context): Method[] {
  const methods = methodsGiven(options);
  for (const method of methods.filter((each) => !takesClock(each, clock))) {
    if (clock === 'discrete')
      refuse(
        `\`method\` ${method} has continuous time only; leave out \`engine\` discrete, or use quenched, degree or discrete-map`,
      );
    if (methods.length === 1)
      context.warnings.ofUnused(options, ['engine'], `on \`method\` ${method}, which has discrete time`);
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

const isOneComplex = (method: Method): boolean => method === 'quenched' || method === 'pair';

const clockNamedBy = ({ engine = RUNS.engine.default }: TheoryOptions): Clock => engines[engine].clock;

const methodsGiven = (options: TheoryOptions): Method[] =>
  methodsOnClock({ method: options.method ?? 'mean-field' }, clockNamedBy(options));

/** On a complex that changes, the quenched theory gives the onset in time. */
const asksForOnset = ({ method, structure, temporal, timeOrder }: TheoryOptions): boolean =>
  method === 'quenched' && (structure ? !!timelineOf(structure) : !!temporal && timeOrder !== 'static');

const QUESTION: Question<TheoryOptions> = {
  table: THEORY,
  start: 'shares',
  needsOneComplex: (options) => methodsGiven(options).every(isOneComplex),
  clock: (options) => (methodsGiven(options).includes('discrete-map') ? 'discrete' : undefined),
  rates: (options) =>
    asksForOnset(options) && !hasRates(options as Parameters<typeof hasRates>[0]) ? { lambda: 1 } : undefined,
};

/** Says which options a theory does not use, and gives whether it uses the structure. */
function warnOfIdleOptions(
  { experiment, recorded: options }: Resolved<TheoryOptions>,
  named: readonly Method[],
  context: Context,
) {
  const { model, points, schedule, structure } = experiment;
  const isRaw = points.some((point) => !isRescaled(point.model));
  const isStepped = clockIn(experiment) === 'discrete' || named.includes('discrete-map');
  const needsStructure = named.join() !== 'mean-field' || isRaw || points.some(({ start }) => start.infected);
  if (!needsStructure)
    context.warnings.ofUnused(
      options,
      STRUCTURAL,
      'on mean field with rescaled rates; `method` names theories that use the structure',
    );
  const isStationary = schedule.times.length === 0;
  if (isStationary) context.warnings.ofUnused(options, ['tMax'], 'without `dt`');
  if (
    isStationary &&
    !isRaw &&
    !isStepped &&
    options.mu !== DEFAULT_MU &&
    !isWritten(model) &&
    presetName(model) !== 'SIRS'
  )
    context.warnings.ofUnused(options, ['mu'], 'on stationary states in continuous time, with rescaled rates');
  if (timelineOf(structure)) context.warnings.add(`${TIMELESS}; \`method\` quenched gives the onset in time`);
  context.warnings.ofUnused(
    options,
    ['redraw'],
    'on a theory, which knows only the mean degrees, and not how the complex changes',
  );
  return needsStructure;
}

/** For each method, the points of one setting of `over`. */
async function solveSetting(setting: Resolved<TheoryOptions>, context: Context) {
  const { experiment, recorded: options } = setting;
  const { model, structure: source, points: all } = experiment;
  const [{ times, seed }, clock, shape] = [experiment.schedule, clockIn(experiment), shapeOf(model)];
  const named = methodsOf(options, clock, context);
  const isSampled = named.some((method) => needsComplex(method, source, !!options.nodeClasses));
  const loaded = isSampled ? { ...setting.loaded, defaults: { ...setting.loaded.defaults, seed } } : setting.loaded;
  const needsStructure = warnOfIdleOptions(setting, named, context);
  warnOfUnusedSeed(options, loaded, context.warnings);

  const problem = { source, seed, rates: all.map((point) => point.model) };
  const isOnlyGeneral = (method: Method): boolean => isHomogeneous(method) && !hasPresetShape(shape);
  const solvable = named.filter(
    (method) => !isOnlyGeneral(method) && !(isWritten(model) && isHomogeneous(method) && recoveryRate(model) === 0),
  );
  const [theorists] = theoristsFor(solvable, [problem], needsStructure ? options : {}, clock, context.warnings);
  // It gives the share of each state, which written lines and a start in several states ask for.
  const solveGeneral =
    (isWritten(model) || all.some(({ start }) => start.initial)) && (await import('./general.js')).solveGeneral;

  /** What all points have, whichever way they are solved. */
  function placeOf(point: Point) {
    const state = point.start.infected && orThrow(firstStateOf(source, shape, point.start));
    const { rho0, initial } = sharesAtFirst(shape, point.start, source.nodes);
    const start = firstShares(shape, rho0, initial);
    const field = { ...fieldOf(source, point.model), initial };
    const finalSize = finalSizeIn(field, rho0);
    const coordinates = {
      ...ratesAsCoordinates(point, field),
      rho0,
      meanField: densityIn(field, rho0),
      ...(finalSize !== undefined && { meanFieldFinalSize: finalSize }),
      ...(isWritten(model)
        ? declaredCoordinates(shape, point.model.values, start, limitIn(field, rho0))
        : !!initial?.R && { immune0: initial.R }),
    };
    return { seeding: { rho0, initial, state }, start, field, coordinates };
  }

  function* statesOf(calculation: Calculation, seeding: Seeding) {
    const fixedPoints = yield* within(0, 0.4, calculation.fixedPoints());
    const rho = yield* within(0.4, 0.5, calculation.stationaryDensity(seeding));
    const finalSize = calculation.finalSize && { finalSize: yield* within(0.5, 0.9, calculation.finalSize(seeding)) };
    const densities =
      times.length > 0 && calculation.densities ? yield* within(0.9, 1, calculation.densities(seeding, times)) : [];
    return { fixedPoints, rho, ...finalSize, series: densities.map((density, i) => ({ t: times[i], rho: density })) };
  }

  function* pointAt(method: Method, point: Point): Work<TheoryPoint> {
    const ownClock = clockOf(method) ?? clock;
    const raw =
      solveGeneral && isHomogeneous(method) && orThrow(reactionsOf(point.model, extentOfSource(source), ownClock));
    const { seeding, start, field, coordinates } = placeOf(point);
    const calculation = theorists.find((theorist) => theorist.method === method)?.calculate(point.model);
    const classes = classesNamedIn(model.declaration);
    const share = shape.isRecurrent ? 0.5 : 0.95;
    const found =
      solveGeneral && raw
        ? yield* within(
            0,
            share,
            solveGeneral(raw, source, ownClock, start, times, classes, (message) => context.warnings.add(message)),
          )
        : yield* within(0, share, statesOf(calculation as Calculation, seeding));
    const { thresholds, transition } = yield* within(
      share,
      1,
      thresholdsOf(method, calculation, field, hasOneRate(point.model)),
    );
    const branches = all.length === 1 &&
      method !== 'mean-field' &&
      shape.isRecurrent &&
      transition && { branches: transition.branches };
    return { ...coordinates, thresholds, ...found, regime: regimeOf(found.fixedPoints), ...branches };
  }

  const methods = named.filter(
    (method) => !solvable.includes(method) || theorists.some((each) => each.method === method),
  );
  const solved = await context.meter.perform(
    'solving',
    forEach(methods, (method) => forEach(all, (point) => pointAt(method, point))),
  );
  const recorded = { ...options, method: options.method === 'all' || named.length > 1 ? options.method : named[0] };
  const byMethod = new Map(methods.map((method, i) => [method, solved[i]]));
  return { ...setting, recorded, loaded, byMethod, usesStructure: needsStructure || !!loaded.input };
}

export async function answerTheory(given: TheoryOptions, context: Context): Promise<TheoryResult> {
  const settings = await orReject(resolveAll(QUESTION, given, context));
  const parts = context.split(settings.map(() => 1));
  if (settings.some(({ recorded }) => asksForOnset(recorded))) {
    const onsets = await (await import('./temporal.js')).onsetsIn(settings, parts);
    return context.finish({
      ...envelopeOfAll('theory', QUESTION, settings),
      warnings: context.warnings.all,
      ...onsets,
    });
  }
  const solved: Awaited<ReturnType<typeof solveSetting>>[] = [];
  for (const [i, setting] of settings.entries()) solved.push(await solveSetting(setting, parts[i]));
  const envelope = solved[0].usesStructure
    ? envelopeOfAll('theory', QUESTION, solved)
    : envelopeOf('theory', THEORY, solved[0].recorded);
  const shared = [...solved[0].byMethod.keys()].filter((each) => solved.every(({ byMethod }) => byMethod.has(each)));
  if (shared.length === 0)
    refuse(
      'no one theory takes all the settings of `over`; to set the two clocks side by side, give `method` mean-field,discrete-map',
    );
  const [{ method, points }, ...others] = shared.map((each) => ({
    method: each,
    points: solved.flatMap(({ byMethod }) => byMethod.get(each) ?? []),
  }));
  return context.finish({
    ...envelope,
    warnings: context.warnings.all,
    method,
    ...(points.length === 1 && points[0]),
    points,
    ...(others.length > 0 && { others }),
  });
}

/** Fixed points, thresholds and ρ(t), from mean field or a refined theory. */
export const theory = async (options: TheoryOptions): Promise<TheoryResult> =>
  answerTheory(...Context.openToResolve('theory', options, THEORY_OPTIONS));
