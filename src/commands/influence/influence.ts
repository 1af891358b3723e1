/** From which nodes does a contagion spread furthest? */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from '../../bundled/task-either.js';
import { type Complex, labelOf } from '../../complex/complex.js';
import { attempt, type Effect, ensure, orReject, orThrow, type Validated } from '../../model/errors.js';
import { DEFAULT_MU, recoveryRateOf } from '../../model/model.js';
import { endsByItself, presetOf, shapeOf } from '../../model/presets.js';
import { SUSCEPTIBLE } from '../../model/reactions.js';
import type { Header, Part, Shard } from '../../schema/parts.js';
import type { InfluenceResult } from '../../schema/results.js';
import type { Executor } from '../../study/executor.js';
import { outlineOf } from '../../study/outline.js';
import { seedingOf } from '../../study/seeding.js';
import { WHOLE } from '../../study/shards.js';
import { type PointOptions, studyOf } from '../../study/study.js';
import { carryOut } from '../run/job.js';
import type { ShardOption } from '../run/options.js';
import type { Job } from '../run/prepare.js';
import { Context } from '../shared/context.js';
import { envelopeOf } from '../shared/envelope.js';
import { withModelFiles } from '../shared/model.js';
import { isShuffled } from '../shared/options.js';
import { checkSingle } from '../shared/points.js';
import { withDefaults } from '../shared/schedule.js';
import type { Loaded } from '../shared/structure.js';
import { systemOf } from '../shared/system.js';
import { INFLUENCE, INFLUENCE_OPTIONS, type InfluenceOptions } from './options.js';
import { factsOf, listsOf, seedsOn } from './seeds.js';

type Given = InfluenceOptions & { readonly shard?: Shard };
type Settled = Given & Required<Pick<Given, 'runs' | 'seed'>>;

/** A run that lives for so many lifetimes has mostly left the danger of its first few infections behind. */
const SURVIVAL_LIFETIMES = 30;

function settle(given: Given, context: Context) {
  const { seedState, isActive } = shapeOf(presetOf(given));
  const lifetimes = SURVIVAL_LIFETIMES / (recoveryRateOf(given) || DEFAULT_MU);
  const tMax = given.tMax ?? (endsByItself(given) ? undefined : Number(lifetimes.toPrecision(lifetimes < 100 ? 2 : 3)));

  return E.flatMap(
    ensure(
      (seedState < 0 || isActive[SUSCEPTIBLE] === 1) &&
        'under these reactions a contagion needs no seed, so no node has an influence; use run',
      (given.wellMixed !== undefined || given.structure?.kind === 'well-mixed') &&
        'the nodes of a well-mixed system are all alike; use run with `infected` 0',
    ),
    () => withDefaults({ ...given, tMax, window: 0 }, INFLUENCE.runs.default, context),
  );
}

function jobOf(options: Settled, point: PointOptions, loaded: Loaded, context: Context): Validated<Job> {
  const { source } = loaded;
  if (options.engine === 'next-reaction' && source.nodes > 1000)
    context.warn(
      '`engine` next-reaction looks at all nodes for each run; the other two cost only as much as the outbreak',
    );
  // The shuffles of a structure are told apart by the degrees and the cores of the real one.
  const complex = (source.kind === 'random' ? { ...source.shuffles?.of, labels: source.labels } : source) as Complex;
  const model = shapeOf(presetOf(options));
  return pipe(
    attempt(() => orThrow(seedsOn(complex, model, options, context))),
    E.bind('study', () =>
      studyOf({
        ...options,
        immune: model.immunised ? [] : undefined,
        immunise: undefined,
        structure: source,
        points: [{ ...point, rho0: 1 / source.nodes }],
      }),
    ),
    E.map(({ immune, seeds, study: single }): Job => {
      const { units, ...seeding } = seedingOf(source, listsOf(seeds), options.runs);
      const points = single.points.map((own) => ({
        ...own,
        start: model.immunised ? own.start.with(-1, immune) : own.start,
      }));
      const passes = single.passes.map((pass) => ({ ...pass, work: pass.work * seeding.batch }));
      const study = { ...single, points, passes, runs: units, seeding };
      const facts = {
        seeds: factsOf(complex, seeds, context),
        ...(immune.length > 0 && { immune: Array.from(immune, (node) => String(labelOf(complex, node))) }),
      };
      const envelope = envelopeOf('influence', INFLUENCE, options, {
        ...loaded,
        defaults: { ...loaded.defaults, seed: options.seed },
      });
      const header = {
        ...envelope,
        ...facts,
        warnings: context.warnings,
        outline: outlineOf(study),
        forecasts: [],
        shard: options.shard ?? WHOLE,
      };
      return { studies: [study], header };
    }),
  );
}

const prepare = (given: Given, context: Context): Effect<Job> =>
  pipe(
    withModelFiles(given, context),
    TE.flatMapEither((read) => settle(read, context)),
    TE.bindTo('options'),
    TE.bind('system', ({ options }) => systemOf({ ...options, rho0: undefined }, context, !isShuffled(options))),
    TE.flatMapEither(({ options, system }) => jobOf(options, system.points[0], system.loaded, context)),
  );

export const answerInfluence = (options: object, context: Context) =>
  carryOut((settled, preparing) => prepare(settled as Given, preparing), options, context) as Promise<InfluenceResult>;

function open(given: InfluenceOptions, executor?: Executor): [Given, Context] {
  const [options, context] = Context.open('influence', given, INFLUENCE_OPTIONS, executor);
  checkSingle(options);
  return [options as Given, context];
}

/** Starts runs from each node in turn, and ranks the nodes by the final size, or by the chance that the contagion survives. */
export function influence(options: InfluenceOptions & ShardOption, executor?: Executor): Promise<Part>;
export function influence(options: InfluenceOptions, executor?: Executor): Promise<InfluenceResult>;
export async function influence(options: InfluenceOptions, executor?: Executor): Promise<InfluenceResult | Part> {
  return answerInfluence(...open(options, executor));
}

/** Checks a job that will run on other machines, and gives its parameters with the seed and the defaults filled in. */
export const planInfluence = async (options: InfluenceOptions): Promise<Header> =>
  (await orReject(prepare(...open(options)))).header;
