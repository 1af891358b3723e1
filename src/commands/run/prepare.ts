/** From the options of `run` and `sweep` to a job: all that can be checked and known before the first run. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from '../../bundled/task-either.js';
import { isDrawnForEachRun } from '../../engine/source.js';
import { hashOf } from '../../engine/state.js';
import { attemptTask, type Effect, ensure, type Validated } from '../../model/errors.js';
import { drawSeed } from '../../numerics/random/stream.js';
import type { Envelope } from '../../schema/envelope.js';
import type { Coordinates, Forecast } from '../../schema/estimates.js';
import type { Table } from '../../schema/option.js';
import type { Header, Outline, Shard } from '../../schema/parts.js';
import { joinOutlines, outlineOf } from '../../study/outline.js';
import { WHOLE } from '../../study/shards.js';
import { DEFAULT_RUNS, type Study, studyOf } from '../../study/study.js';
import type { Context } from '../shared/context.js';
import { envelopeOf } from '../shared/envelope.js';
import { withModelFiles } from '../shared/model.js';
import { type Grid, STRUCTURE } from '../shared/options.js';
import { type Slice, slicesOf, sweptValues } from '../shared/over.js';
import { warnOfRoundedStarts, warnOfUnusedPlacement } from '../shared/points.js';
import { defaultTimes, lengthsOn, paceOfDeclared, smallSeed, withDefaults } from '../shared/schedule.js';
import type { Loaded } from '../shared/structure.js';
import { systemOf } from '../shared/system.js';
import { forecastsFor } from './forecasts.js';
import { looped } from './loop.js';
import type { RunOptions } from './options.js';
import { warnIfMoved } from './start-from.js';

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

/** What is to be simulated for one slice. `structures` are those of the slices before, so that a file is read once. */
export function designOfSlice(
  { options: given, expand }: Slice<Accepted>,
  structures: Map<string, Loaded>,
  context: Context,
) {
  const key = JSON.stringify(
    Object.keys(STRUCTURE).map((name) => String(!given.structure && given[name as keyof Accepted])),
  );
  return pipe(
    TE.fromEither(withDefaults(given, DEFAULT_RUNS, context)),
    TE.bindTo('settled'),
    TE.bind('system', ({ settled }) =>
      systemOf({ ...settled, seed: settled.structureSeed ?? settled.seed }, context, false, structures.get(key)),
    ),
    TE.flatMapEither(({ settled, system }) => {
      const { source, defaults } = system.loaded;
      structures.set(key, system.loaded);
      const seeding = given.loop &&
        (given.rho0 ?? given.infected ?? given.initial) === undefined &&
        settled.rho0 !== undefined && { rho0: smallSeed(source.nodes) };
      const listed = expand(system.points.map((point) => ({ ...point, ...seeding })));
      const options = { ...settled, ...seeding, ...lengthsOn(system.loaded, given, settled, listed, context) };
      warnOfRoundedStarts(source, seeding ? [] : listed, context);
      warnOfUnusedPlacement(options, source, context);
      return pipe(
        given.loop ? looped(listed) : E.right({ points: listed, loopLength: undefined }),
        E.map(({ points, loopLength }) => ({
          design: { ...options, structure: source, points, loopLength },
          loaded: { ...system.loaded, defaults: { ...defaults, seed: settled.seed } },
          isDrawn: isDrawnForEachRun(source) || defaults.seed !== undefined,
          options: { ...options, ...system.recorded },
        })),
      );
    }),
  );
}

type Design = ReturnType<typeof designOfSlice> extends Effect<infer Found> ? Found : never;

interface Prepared extends Pick<Design, 'loaded' | 'options'> {
  readonly study: Study;
  readonly outline: Outline;
}

function planSlice(
  command: Request['command'],
  { design, loaded, isDrawn, options }: Design,
  firstPass: number,
  context: Context,
): Validated<Prepared> {
  if (!isDrawn) context.warnIfUnused(options, ['structureSeed'], 'where no complex is drawn');
  // Looking at a run changes how its random stream is used, so a program's own `structure` is looked at only on request.
  const hasCurve = command === 'run' && !options.structure;
  const times =
    options.times ??
    (hasCurve
      ? defaultTimes(
          {
            ...options,
            pace: paceOfDeclared(design.structure, options, design.points[0]),
            period: loaded.summary.timeline?.period,
          },
          options.runs,
          design.engine === 'discrete',
        )
      : []);
  return pipe(
    studyOf({ ...design, times }),
    // A run that goes on from a state must not meet the random numbers that made it, whatever the seed.
    E.map((planned) => ({ ...planned, firstPass: planned.states ? hashOf(planned.states) : firstPass })),

    E.map((study) => {
      const plain = outlineOf(study);
      const points = plain.points.map((coordinates, i) => ({
        ...coordinates,
        ...sweptValues(design.points[i]),
        ...(options.timeOrder && { timeOrder: options.timeOrder as Coordinates['timeOrder'] }),
      }));
      return { study, outline: { ...plain, points }, loaded, options };
    }),
  );
}

/** The parameters are those of the first slice, less the defaults that differ among the slices. */
function jobOf(
  { command, parameters }: Request,
  given: Accepted,
  slices: readonly Prepared[],
  forecasts: Forecast[],
  context: Context,
): Job {
  const [{ options, loaded }] = slices;
  const varied = (['tMax', 'window', 'rho0'] as const).filter((name) =>
    slices.some((slice) => slice.options[name] !== options[name]),
  );
  const common = {
    ...options,
    immuniseBy: given.immuniseBy,
    timeOrder: given.timeOrder,
    ...Object.fromEntries(varied.map((name) => [name, undefined])),
  };
  const envelope = envelopeOf(command, parameters, common, loaded);
  if (given.origin) warnIfMoved(given.origin, envelope, context);
  const outline = joinOutlines(slices.map((slice) => slice.outline));
  return {
    studies: slices.map(({ study }) => study),
    header: { ...envelope, warnings: context.warnings, outline, forecasts, shard: given.shard ?? WHOLE },
  };
}

/** Unless the job `isHere`, it is not tested against the memory of this machine. */
export function prepare(request: Request, given: Accepted, context: Context, isHere = true): Effect<Job> {
  const { seed = drawSeed() } = given;
  const structures = new Map<string, Loaded>();
  let firstPass = 0;
  const prepareSlice = (slice: Slice<Accepted>): Effect<Prepared> =>
    pipe(
      designOfSlice(slice, structures, context),
      TE.flatMapEither((design) => planSlice(request.command, design, firstPass, context)),
      TE.flatMap((prepared) => {
        firstPass += prepared.study.passes.length;
        return TE.map(() => prepared)(isHere ? context.checkCost(prepared.study) : TE.right(null));
      }),
    );
  const forecast = (slices: readonly Prepared[]): Effect<Forecast[]> =>
    attemptTask(() =>
      forecastsFor(
        slices.map(({ study }) => study),
        slices[0].options,
        context,
      ),
    );
  return pipe(
    ensure(!!given.loop && !!given.points && '`loop` goes through a range of rates; leave out `points`'),
    TE.fromEither,
    TE.flatMap(() => withModelFiles(given, context)),
    TE.flatMapEither((options) => slicesOf({ ...options, seed }, context)),
    TE.flatMap(TE.traverseSeqArray(prepareSlice)),
    TE.flatMap((slices) =>
      TE.map((forecasts: Forecast[]) => jobOf(request, given, slices, forecasts, context))(forecast(slices)),
    ),
  );
}
