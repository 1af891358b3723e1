/** From the structure options to a source of complexes. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from '../../bundled/task-either.js';
import { meanDegree, ordersUpTo, wellMixed } from '../../complex/complex.js';
import { largestComponent } from '../../complex/components.js';
import { augment, DEFAULT_MIXING } from '../../complex/configuration.js';
import type { Weights } from '../../complex/weights.js';
import { CHANNEL, degreesOf, realise, type Source } from '../../engine/source.js';
import type { LoadedComplex } from '../../io/read-complex.js';
import {
  attempt,
  attemptTask,
  type Effect,
  ensure,
  type Errors,
  fail,
  inputFault,
  orThrow,
  type Validated,
} from '../../model/errors.js';
import { nodeCountProblem } from '../../model/model.js';
import { drawSeed, Stream } from '../../numerics/random/stream.js';
import type { Envelope, ReadingReport, StructureSummary } from '../../schema/envelope.js';
import { drawingBytes, memoryShortage } from '../../study/memory.js';
import type { Context } from './context.js';
import { ensembleOf, namesEnsemble, sizesIn } from './ensembles.js';
import type { EnsembleChoice, StructureOptions } from './options.js';
import { checkCombination } from './structure-checks.js';

export interface Loaded {
  readonly source: Source;
  readonly summary: StructureSummary;
  readonly input: Envelope['input'];
  readonly reading: ReadingReport | null;
  readonly weights?: Weights;
  /** The options that were left out, with the values taken for them. `seed` is there only if it was needed. */
  readonly defaults: EnsembleChoice & { readonly seed?: number; readonly mixing?: number };
}

interface Wanted {
  /** D; or nothing, to keep a file's groups as they are. */
  readonly order: number | undefined;
  /** One complex, even from a random ensemble. */
  readonly single?: boolean;
  /** For commands that do not simulate. */
  readonly ignoreDirection?: boolean;
  readonly keepWeights?: 'stated';
}

/** `rerun` sets the hash that the input must have. */
type Options = StructureOptions & { readonly seed?: number; readonly runs?: number; readonly expectedSha256?: string };

type Found = Pick<Loaded, 'source'> & Partial<Loaded>;

function read(path: string, options: Options, wanted: Wanted, context: Context): Effect<LoadedComplex> {
  // Links and triangles are weighed and shuffled together, so these two build triangles even for a model without them.
  const needsTriangles = (options.contacts ?? options.augment) !== undefined;
  const order = needsTriangles
    ? Math.max(2, wanted.order ?? 2)
    : (wanted.order ?? (options.fillCliques ? 2 : undefined));
  if (order === 1) context.warnIfUnused(options, ['fillCliques'], 'where only links infect');
  const ofGroups = order === undefined ? 'readAsGiven' : 'readComplex';
  context.report(0, 'reading');
  return pipe(
    attemptTask(() => import('../../io/read-complex.js')),
    TE.flatMap((readers) =>
      readers[options.contacts === undefined ? ofGroups : 'readContactComplex'](path, { ...options, ...wanted, order }),
    ),
    TE.tapEither(({ sha256 }) =>
      (options.expectedSha256 ?? sha256) === sha256
        ? E.right(null)
        : inputFault(
            `the content of ${path} differs from what the result was made from; name the original with \`complex\` or \`contacts\``,
          ),
    ),
  );
}

function augmented({ complex, weights }: LoadedComplex, options: Options): Validated<Found> {
  if (options.augment === undefined) return E.right({ source: complex, weights });
  const { mixing = DEFAULT_MIXING, seed = drawSeed() } = options;
  return pipe(
    augment(complex, options.augment, mixing, new Stream(seed, 0, CHANNEL.augmentation)),
    E.mapLeft((error): Errors => [error]),
    // The shuffle may break a component apart.
    E.map((larger) => ({
      source: options.largestComponent ? largestComponent(larger).complex : larger,
      defaults: { seed, mixing },
    })),
  );
}

const fromFile = (path: string, options: Options, wanted: Wanted, context: Context): Effect<Found> =>
  TE.flatMapEither(read(path, options, wanted, context), (loaded) => {
    const { sha256, report, notes } = loaded;
    for (const note of notes) context.warn(`${path}: ${note}`);
    const file = { input: { path, sha256, format: report.format, columns: report.columns }, reading: report };
    return pipe(
      attempt(() => context.checkSignal()),
      E.flatMap(() => augmented(loaded, options)),
      E.map((found) => ({ ...file, ...found })),
    );
  });

/** A structure that needs no file. */
async function made(options: Options, wanted: Wanted, context: Context): Promise<Found> {
  const { structure, fixedComplex, seed = drawSeed() } = options;
  if (!structure && options.wellMixed !== undefined) return { source: wellMixed(options.wellMixed) };
  const { source, defaults } = structure ? { source: structure, defaults: {} } : ensembleOf(options);
  orThrow(ensure(nodeCountProblem(source)));
  // The one complex of a single run is drawn here, so that the result can give its own degrees.
  if (source.kind !== 'random' || !(wanted.single || fixedComplex || (!structure && options.runs === 1)))
    return { source, defaults };
  const remedy = `lower N or the degrees in \`${sizesIn(options)[0]}\`, or say with \`memory\` how much there is`;
  const shortage = memoryShortage(drawingBytes(source), await context.memory(), remedy);
  return shortage ? fail(shortage) : { source: realise(source, seed), defaults: { ...defaults, seed } };
}

function summarised(found: Found, options: Options, wanted: Wanted, context: Context): Loaded {
  const { source } = found;
  if (options.structure ? options.structure.kind !== 'random' : !namesEnsemble(found.defaults ?? {}))
    context.warnIfUnused(options, ['fixedComplex'], 'on a structure that is the same for all runs anyway');
  const highest =
    source.kind === 'random'
      ? source.probabilities.length
      : source.kind === 'complex'
        ? source.simplices.length
        : (wanted.order ?? 2);
  const [orders, weighted] = [ordersUpTo(highest), source.kind === 'complex' && source.weights && source];
  const summary = {
    kind: source.kind,
    nodes: source.nodes,
    meanDegrees: orders.map(weighted ? (order) => meanDegree(weighted, order) : degreesOf(source)),
    ...(weighted && { meanStrengths: orders.map(degreesOf(source)) }),
  };
  return { input: null, reading: null, defaults: {}, summary, ...found };
}

export const loadStructure = (options: Options, wanted: Wanted, context: Context): Effect<Loaded> =>
  pipe(
    TE.fromEither(checkCombination(options, context)),
    TE.flatMap(() => {
      const path = options.structure ? undefined : (options.complex ?? options.contacts);
      return path === undefined
        ? attemptTask(() => made(options, wanted, context))
        : fromFile(path, options, wanted, context);
    }),
    TE.map((found) => summarised(found, options, wanted, context)),
  );

/** For the commands in which only the structure may be random. */
export function warnOfUnusedSeed(options: { readonly seed?: number }, { defaults }: Loaded, context: Context): void {
  if (defaults.seed === undefined) context.warnIfUnused(options, ['seed'], 'where nothing is drawn at random');
}
