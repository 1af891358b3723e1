/** From a file to a complex, with an account of what reading changed. */
import type { WithinMemory } from '../complex/closure.js';
import { type Complex, meanDegree, ordersUpTo, simplexCount } from '../complex/complex.js';
import { largestComponent } from '../complex/components.js';
import { type ContactOptions, groupsFromContacts } from '../complex/contacts.js';
import { type ComplexOptions, shapeComplex, withinSize } from '../complex/groups.js';
import { TimedGroups } from '../complex/temporal/timed-groups.js';
import { type Weights, weightsOn } from '../complex/weights.js';
import { badInput, type Effect, orThrow } from '../model/errors.js';
import type { ReadingReport } from '../schema/envelope.js';
import type { Layout } from './columns/roles.js';
import type { Notes } from './decode.js';
import { readContacts } from './formats/contacts.js';
import { checkNotForeign, inputFileOf, markedFormat } from './formats/detect.js';
import type { FormatOptions, TableOptions } from './formats/options.js';
import { about, readText } from './input.js';
import { noteOddLabels } from './labels.js';
import { readGroups } from './read-groups.js';
import { Calendar } from './time/calendar.js';
import { windowFor } from './time/window.js';

export interface LoadedComplex {
  /** The complex that was read. */
  readonly complex: Complex;
  /** One for each simplex, if `keepWeights` asked for them. */
  readonly weights?: Weights;
  /** Of the input's bytes, after decompression. */
  readonly sha256: string;
  /** What reading it changed. */
  readonly report: ReadingReport;
  /** If it changes: the length of a window, in the unit of the file's times. */
  readonly window?: number;
  /** What was assumed or ignored. A name in backticks is an option. */
  readonly notes: readonly string[];
}

interface ShapeOptions extends ComplexOptions {
  /**
   * Give the weights beside the complex. A group without one has 1, and those of a repeated group add. A face that closure
   * adds takes the largest of the groups that hold it. Contacts weigh what their weighting counts. Default false.
   */
  readonly keepWeights?: boolean;
  /** Put those weights into the complex, so that they multiply the rates. Default false. */
  readonly weighted?: boolean;
}

export interface ReadOptions extends ShapeOptions, FormatOptions {
  /** Read a directed graph or hypergraph as undirected, in place of refusing it. Default false. */
  readonly ignoreDirection?: boolean;
}

export type ContactReadOptions = ContactOptions & ShapeOptions & TableOptions;

type Options = ReadOptions & WithinMemory;

type Input = Pick<ReadingReport, 'format' | 'weighted' | 'duplicatesMerged' | 'repeatedMembers' | 'contacts'> & {
  readonly given: Complex;
  readonly weights?: Weights;
  readonly sha256: string;
  readonly directed?: boolean;
  readonly isHypergraph?: boolean;
  readonly columns?: Layout;
  readonly header?: readonly string[];
};

const groupCount = (complex: Complex, above = 0): number =>
  complex.simplices.reduce((sum, _, i) => (i >= above ? sum + simplexCount(complex, i + 1) : sum), 0);

function shaped(input: Input, options: Options, notes: Notes, keepWhole: boolean): Omit<LoadedComplex, 'notes'> {
  const { given, sha256, format, directed = false, weighted, duplicatesMerged, repeatedMembers, contacts } = input;
  if (directed && !options.ignoreDirection)
    badInput('the network is directed, and the model is not; `simplicial convert` writes it without directions');
  if (directed) notes('the network is directed, and its directions are ignored');
  const kept = withinSize(given, options.maxGroupSize);
  const whole = keepWhole ? kept : orThrow(shapeComplex(given, { ...options, largestComponent: false }));
  const order = whole.simplices.length;
  const [groups, groupsCut] = [groupCount(given), groupCount(kept, order)];
  const groupsDropped = groups - groupCount(kept);
  if (groupsDropped > 0) notes(`groups left out by \`maxGroupSize\`: ${groupsDropped}`);
  if (groupsCut > 0 && !whole.closed)
    notes(`groups of more than ${order + 1} have no rate in this hypergraph, and are left out: ${groupsCut}`);

  const facesAdded = ordersUpTo(order).map((w) => simplexCount(whole, w) - simplexCount(kept, w));
  if (
    input.isHypergraph &&
    whole.closed &&
    !keepWhole &&
    !options.fillCliques &&
    facesAdded.some((added) => added > 0)
  ) {
    const [before, after] = [kept, whole].map((complex) => Number(meanDegree(complex, 1).toPrecision(3)));
    notes(
      `the file holds a hypergraph, and the faces of its groups were added to make it a simplicial complex, which takes ⟨k⟩ from ${before} to ${after}; \`hypergraph\` takes the groups as they are`,
    );
  }

  const allWeights =
    input.weights && (options.weighted || options.keepWeights) ? weightsOn(whole, kept, input.weights) : undefined;
  const { complex, weights } = options.largestComponent
    ? largestComponent(whole, allWeights)
    : { complex: whole, weights: allWeights };
  if (complex.nodes < whole.nodes)
    notes(`nodes outside the largest component were dropped: ${whole.nodes - complex.nodes}`);
  const report = {
    format,
    columns: input.columns ?? null,
    header: input.header?.length ? input.header : null,
    directed,
    weighted,
    groups,
    duplicatesMerged,
    repeatedMembers,
    groupsCut,
    groupsDropped,
    facesAdded,
    nodesDropped: (contacts?.nodesDropped ?? 0) + whole.nodes - complex.nodes,
    ...(contacts && { contacts }),
  };
  return { complex: options.weighted ? { ...complex, weights } : complex, ...(weights && { weights }), sha256, report };
}

function load(
  path: string,
  options: Options,
  read: (notes: Notes) => Promise<Input>,
  keepWhole = false,
): Effect<LoadedComplex> {
  return about(path, async () => {
    // A reader may say the same of every row.
    const said = new Set<string>();
    const notes: Notes = (note) => void said.add(note);
    return { ...shaped(await read(notes), options, notes, keepWhole), notes: [...said] };
  });
}

/** Reads a complex in any supported format, gzipped or not. The path `-` is standard input. */
export const readComplex = (path: string, options: Options = {}): Effect<LoadedComplex> =>
  load(path, options, (notes) => readGroups(path, options, notes));

/** The groups of a file as they stand: none cut, and no face added. */
export const readAsGiven = (path: string, options: Options): Effect<LoadedComplex> =>
  load(path, options, (notes) => readGroups(path, options, notes), true);

export async function readContactFile(
  path: string,
  options: TableOptions,
  calendar: Calendar,
  notes: Notes,
  timed?: TimedGroups,
) {
  const { text, sha256 } = await readText(path, options);
  const file = inputFileOf('', text, notes);
  const format = options.columns ? undefined : markedFormat(file, {});
  if (format && format !== 'konect')
    badInput(`this is no table of contacts, but a file in the format ${format}; read it with \`complex\``);
  checkNotForeign(file);
  return { ...readContacts(file.table(), options, calendar, notes, timed), sha256 };
}

/** Builds a complex from a list of timed contacts, by the paper's Methods. */
export const readContactComplex = (path: string, options: ContactOptions & Options = {}): Effect<LoadedComplex> =>
  load(path, options, async (notes) => {
    const calendar = new Calendar(options.dateOrder);
    const { contacts, columns, header, sha256 } = await readContactFile(path, options, calendar, notes);
    noteOddLabels(contacts.labels, notes);
    const contactWindow = windowFor(options.contactWindow, contacts.times, calendar, notes);
    const { given, weights, report } = orThrow(groupsFromContacts(contacts, { ...options, contactWindow }));
    if (report.nodesDropped > 0) notes(`nodes left in no simplex were dropped: ${report.nodesDropped}`);
    const counts = { duplicatesMerged: 0, repeatedMembers: 0, contacts: report };
    return { given, weights, sha256, format: 'contacts', columns, header, weighted: false, ...counts };
  });
