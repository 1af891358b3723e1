/** From the structure options to a source of complexes. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from '../../bundled/task-either.js';
import { meanDegree, ordersUpTo, wellMixed } from '../../complex/complex.js';
import { largestComponent } from '../../complex/components.js';
import type { Weights } from '../../complex/weights.js';
import { CHANNEL, degreesOf, realise, type Source } from '../../engine/source.js';
import type { LoadedComplex } from '../../io/read-complex.js';
import { attemptTask, badInput, type Effect, ensure, fail, orThrow, type Validated } from '../../model/errors.js';
import { nodeCountProblem } from '../../model/model.js';
import { drawSeed, Stream } from '../../numerics/random/stream.js';
import type { Envelope, ReadingReport, StructureSummary } from '../../schema/envelope.js';
import type { Table } from '../../schema/option.js';
import { drawingBytes, memoryShortage } from '../../study/memory.js';
import type { Context } from './context.js';
import { ensembleOf, ENSEMBLES, namesEnsemble, sizesIn } from './ensembles.js';
import { type EnsembleChoice, STRUCTURE, type StructureOptions } from './options.js';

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

function checkCombination(options: Options, context: Context): Validated<null> {
  const given = (...names: (keyof Options)[]): string[] =>
    names
      .filter((name) => options[name] !== undefined && (options[name] !== false || name === 'header'))
      .map((name) => `\`${name}\``);
  const sources = given('complex', 'contacts', ...ENSEMBLES, 'wellMixed');
  const table: Table = STRUCTURE;
  const all = Object.keys(table) as (keyof Options)[];
  function needsAnother(name: keyof Options): string | false {
    const needed = (table[name].onlyWith ?? []) as (keyof Options)[];
    // Where no structure is named, it is that of `rsc`.
    const isMet =
      needed.length === 0 || given(...needed).length > 0 || (sources.length === 0 && needed.includes('rsc'));
    return !isMet && given(name).length > 0 && `\`${name}\` works only with \`${needed.join('` or `')}\`; leave it out`;
  }
  if (options.structure ? !('weights' in options.structure) : given('complex', 'contacts').length === 0)
    context.warnIfUnused(
      options,
      ['weighted'],
      'on a structure that has no weights; a file, or complexFromGroups, can give it some',
    );
  // A program may well pass on the options from which it built the structure.
  if (options.structure) {
    const building = all.filter((name) => !['structure', 'fixedComplex', 'files', 'weighted'].includes(name));
    context.warnIfUnused(options, building, 'on a `structure` that is already built');
    return E.right(null);
  }
  const problems = [
    sources.length > 1 && `give one structure, not ${sources.join(' and ')}`,
    ...all.map(needsAnother),
    given('augment', 'weighted').length > 1 &&
      '`augment` makes new groups, which have no weights; leave out `weighted`',
  ];
  if (problems.some(Boolean)) return ensure(...problems);
  if (given('complex', 'contacts').length === 0) context.warnIfUnused(options, ['encoding'], 'without a file');
  if (options.contacts !== undefined && options.augment === undefined)
    context.warnIfUnused(
      options,
      ['hypergraph'],
      'on contacts, where a face weighs at least as much as its group and is kept with it',
    );
  if (options.wellMixed !== undefined)
    context.warnIfUnused(options, ['hypergraph'], 'on a well-mixed system, which has every group');
  return E.right(null);
}

async function read(path: string, options: Options, wanted: Wanted, context: Context): Promise<LoadedComplex> {
  const { readAsGiven, readComplex, readContactComplex } = await import('../../io/read-complex.js');
  // Links and triangles are weighed and shuffled together, so these two build triangles even for a model without them.
  const needsTriangles = (options.contacts ?? options.augment) !== undefined;
  const order = needsTriangles
    ? Math.max(2, wanted.order ?? 2)
    : (wanted.order ?? (options.fillCliques ? 2 : undefined));
  if (order === 1) context.warnIfUnused(options, ['fillCliques'], 'where only links infect');
  const reader = options.contacts !== undefined ? readContactComplex : order === undefined ? readAsGiven : readComplex;
  context.report(0, 'reading');
  const loaded = orThrow(await reader(path, { ...options, ...wanted, order })());
  if ((options.expectedSha256 ?? loaded.sha256) !== loaded.sha256) {
    const remedy = 'name the original with `complex` or `contacts`';
    badInput(`the content of ${path} differs from what the result was made from; ${remedy}`);
  }
  for (const note of loaded.notes) context.warn(`${path}: ${note}`);
  context.checkSignal();
  return loaded;
}

type Found = Pick<Loaded, 'source'> & Partial<Loaded>;

async function fromFile(path: string, options: Options, wanted: Wanted, context: Context): Promise<Found> {
  const { complex, weights, sha256, report } = await read(path, options, wanted, context);
  const file = { input: { path, sha256, format: report.format, columns: report.columns }, reading: report };
  if (options.augment === undefined) return { ...file, source: complex, weights };
  const { augment, DEFAULT_MIXING } = await import('../../complex/configuration.js');
  const { mixing = DEFAULT_MIXING, seed = drawSeed() } = options;
  const larger = orThrow(augment(complex, options.augment, mixing, new Stream(seed, 0, CHANNEL.augmentation)));
  // The shuffle may break a component apart.
  return {
    ...file,
    source: options.largestComponent ? largestComponent(larger).complex : larger,
    defaults: { seed, mixing },
  };
}

async function find(options: Options, wanted: Wanted, context: Context): Promise<Found> {
  const { structure, fixedComplex, seed = drawSeed() } = options;
  const path = options.complex ?? options.contacts;
  if (!structure && options.wellMixed !== undefined) return { source: wellMixed(options.wellMixed) };
  if (!structure && path !== undefined) return fromFile(path, options, wanted, context);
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
    TE.flatMap(() => attemptTask(() => find(options, wanted, context))),
    TE.map((found) => summarised(found, options, wanted, context)),
  );

/** For the commands in which only the structure may be random. */
export function warnOfUnusedSeed(options: { readonly seed?: number }, { defaults }: Loaded, context: Context): void {
  if (defaults.seed === undefined) context.warnIfUnused(options, ['seed'], 'where nothing is drawn at random');
}
