/** From the options of `run` and `sweep` to a job: all that can be checked and known before the first run. */
import { nodeOnly } from '../shared/node-only.js';
import { engines } from '../../study/engines.js';
import { joinOutlines, outlineOf } from '../../study/outline.js';
import type { Outline, Shard, Header, Envelope } from '../../schema/results.js';
import { WHOLE } from '../../study/shards.js';
import { DEFAULT_RUNS, type Study, studyOf } from '../../study/study.js';
import { calculator, type Method } from '../../meanfield/methods.js';
import { fail, invalidParameter, orThrow } from '../../model/errors.js';
import { drawSeed } from '../../numerics/random/stream.js';
import { hashOf } from '../../engine/state.js';
import { forEach, type Work } from '../../numerics/work.js';
import type { Forecast } from '../../schema/estimates.js';
import type { Table } from '../../schema/option.js';
import { STRUCTURE, type Grid } from '../shared/options.js';
import type { Context } from '../shared/context.js';
import { envelopeOf } from '../shared/envelope.js';
import type { RunOptions } from './options.js';
import { looped } from './loop.js';
import { type Slice, slicesOf, sweptValues } from '../shared/over.js';
import { ratesOf, warnOfUnusedPlacement, warnOfRoundedStarts } from '../shared/points.js';
import { defaultTimes, smallSeed, withDefaults } from '../shared/schedule.js';
import { warnIfMoved } from './start-from.js';
import type { Loaded } from '../shared/structure.js';
import { systemOf, withRuleTable } from '../shared/system.js';

export interface Accepted extends Omit<RunOptions, keyof Grid>, Grid {
  readonly shard?: Shard;
  readonly independent?: boolean;
  readonly loop?: boolean;
  readonly over?: readonly string[];
  /** The result that `startStates` came from. */
  readonly origin?: Envelope;
}

export interface Request {
  readonly command: Header['command'];
  /** The options that decide the numbers. */
  readonly parameters: Table;
}

export interface Job {
  /** One for each slice. Their passes are numbered through, as the outline has them. */
  readonly studies: readonly Study[];
  readonly header: Header;
}

function* forecastsFor(study: Study, method: Method): Work<Forecast[]> {
  const { source, points, engine, structureSeed: seed, loopLength } = study;
  const calculate = calculator(source, { method, clock: engines[engine].clock, seed });
  const known = new Map<string, Forecast['fixedPoints']>();
  let [place, carried] = [0, 0];
  return yield* forEach(points, function* ({ rates, rho0 }) {
    const calculation = orThrow(calculate(rates));
    const fixedPoints = known.get(ratesOf(rates).join()) ?? (yield* calculation.fixedPoints());
    known.set(ratesOf(rates).join(), fixedPoints);
    const finalSize = calculation.finalSize && { finalSize: yield* calculation.finalSize(rho0) };
    carried = yield* calculation.stationaryDensity((place++ % (loopLength ?? 1) > 0 && carried) || rho0);
    return { method, rho: carried, fixedPoints, ...finalSize };
  });
}

export const hasForecasts = ({ method = 'mean-field' }: Accepted): boolean => method !== 'mean-field';

function checkMethod(
  { method, engine }: Accepted,
  { points: [{ initial = {}, finalSize }] }: Study,
  context: Context,
): void {
  if (method === (engine === 'discrete' ? 'group' : 'discrete-map'))
    context.warn(
      `\`method\` ${method} is for the other clock than that of \`engine\` ${engine}, so the two differ by the time step too`,
    );
  if (method === 'discrete-map' && Object.values(initial).some(Boolean) && finalSize !== undefined)
    fail(
      invalidParameter(
        '`method` discrete-map begins with all nodes susceptible or infected, unlike `startFrom`; leave it out',
      ),
    );
}

/** What is to be simulated for one slice. `structures` are those of the slices before, so that a file is read once. */
export async function designOfSlice(
  { options: given, expand }: Slice<Accepted>,
  structures: Map<string, Loaded>,
  context: Context,
) {
  const settled = withDefaults(await withRuleTable(given, context), DEFAULT_RUNS, context);
  const { structure, seed, structureSeed = seed } = settled;
  const key = JSON.stringify(
    Object.keys(STRUCTURE)
      .map((name) => !structure && given[name as keyof Accepted])
      .map(String),
  );
  const system = await systemOf({ ...settled, seed: structureSeed }, context, false, structures.get(key));
  const loaded = { ...system.loaded, defaults: { ...system.loaded.defaults, seed } };
  const { source } = loaded;
  structures.set(key, system.loaded);
  const seeding = given.loop && (given.rho0 ?? given.infected) === undefined && { rho0: smallSeed(source.nodes) };
  const options = { ...settled, ...seeding };
  const listed = expand(system.points.map((point) => ({ ...point, ...seeding })));
  const { points, loopLength } = given.loop ? looped(listed) : { points: listed, loopLength: undefined };
  warnOfRoundedStarts(source, seeding ? [] : points, context);
  warnOfUnusedPlacement(options, source, context);
  return {
    design: { ...options, structure: source, points, loopLength },
    loaded,
    isDrawn: source.kind === 'random' || system.loaded.defaults.seed !== undefined,
    options: { ...options, ...system.recorded },
  };
}

async function prepareSlice(
  command: Request['command'],
  slice: Slice<Accepted>,
  { firstPass, structures }: { readonly firstPass: number; readonly structures: Map<string, Loaded> },
  context: Context,
) {
  const { design, loaded, isDrawn, options } = await designOfSlice(slice, structures, context);
  const { points, engine } = design;
  if (!isDrawn) context.warnIfUnused(options, ['structureSeed'], 'where no complex is drawn');
  // Looking at a run changes how its random stream is used, so a program's own `structure` is looked at only on request.
  const hasCurve = command === 'run' && !options.structure;
  const times = options.times ?? (hasCurve ? defaultTimes(options, options.runs, engine === 'discrete') : []);
  const planned = orThrow(studyOf({ ...design, times }));
  // A run that goes on from a state must not meet the random numbers that made it, whatever the seed.
  const study = { ...planned, firstPass: planned.states ? hashOf(planned.states) : firstPass };
  checkMethod(options, study, context);
  const plain = outlineOf(study);
  const outline: Outline = {
    ...plain,
    points: plain.points.map((coordinates, i) => ({ ...coordinates, ...sweptValues(points[i]) })),
  };
  return { study, outline, loaded, options };
}

export async function prepare(request: Request, given: Accepted, context: Context, isHere = true): Promise<Job> {
  const { command, parameters } = request;
  const { seed = drawSeed(), method = 'mean-field' } = given;
  if (given.loop && given.points) fail(invalidParameter('`loop` goes through a range of rates; leave out `points`'));
  const slices: Awaited<ReturnType<typeof prepareSlice>>[] = [];
  const shared = { firstPass: 0, structures: new Map<string, Loaded>() };
  for (const slice of slicesOf({ ...given, seed }, context)) {
    const prepared = await prepareSlice(command, slice, shared, context);
    const shortage =
      isHere && context.isGuarded && (await nodeOnly.threads()).studyShortage(prepared.study, await context.memory());
    if (shortage) fail(shortage);
    shared.firstPass += prepared.study.passes.length;
    slices.push(prepared);
  }
  const studies = slices.map(({ study }) => study);
  const forecasts = hasForecasts(given)
    ? await context.perform(
        'solving',
        forEach(studies, (study) => forecastsFor(study, method)),
      )
    : [];
  // The parameters are those of the first slice, less the defaults that differ among the slices.
  const [{ options, loaded }] = slices;
  const varied = (['tMax', 'window', 'rho0'] as const).filter((name) =>
    slices.some((slice) => slice.options[name] !== options[name]),
  );
  const common = { ...options, ...Object.fromEntries(varied.map((name) => [name, undefined])) };
  const envelope = envelopeOf(command, parameters, common, loaded);
  if (given.origin) warnIfMoved(given.origin, envelope, context);
  const header = {
    ...envelope,
    warnings: context.warnings,
    outline: joinOutlines(slices.map(({ outline }) => outline)),
    forecasts: forecasts.flat(),
    shard: given.shard ?? WHOLE,
  };
  return { studies, header };
}
