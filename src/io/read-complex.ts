/** From a file to a complex, with an account of what reading changed. */
import type * as TE from 'fp-ts/lib/TaskEither.js';
import { type Complex, ordersUpTo, simplexCount } from '../complex/complex.js';
import { type ContactOptions, type ContactReport, groupsFromContacts } from '../complex/contacts.js';
import { type ComplexOptions, shapeComplex, withinSize } from '../complex/groups.js';
import { attemptTask, type Errors, fail, invalidInput, orThrow } from '../model/errors.js';
import type { Notes } from './decode.js';
import { readContacts } from './formats/contacts.js';
import { about, readText } from './input.js';
import { noteOddLabels } from './labels.js';
import { type FormatOptions, type InputFormat, readGroups } from './read-groups.js';
import { tableOf } from './table.js';

export interface ReadingReport {
  readonly format: InputFormat | 'contacts';
  readonly directed: boolean;
  /** Distinct groups of two or more in the input. */
  readonly groups: number;
  readonly duplicatesMerged: number;
  /** Mentions of a node that its group already held. */
  readonly repeatedMembers: number;
  /** Groups above order D: replaced by their faces, or in a hypergraph left out. */
  readonly groupsCut: number;
  /** Groups left out by `maxGroupSize`. */
  readonly groupsDropped: number;
  /** For each order from 1, the simplices that the input did not list. */
  readonly facesAdded: readonly number[];
  readonly nodesDropped: number;
  readonly contacts?: ContactReport;
}

export interface LoadedComplex {
  readonly complex: Complex;
  /** Of the input's bytes, after decompression. */
  readonly sha256: string;
  readonly report: ReadingReport;
  /** What was assumed or ignored. A name in backticks is an option. */
  readonly notes: readonly string[];
}

export interface ReadOptions extends ComplexOptions, FormatOptions {
  /** Read a directed hypergraph as undirected, in place of refusing it. Default false. */
  readonly ignoreDirection?: boolean;
}

type Input = Pick<ReadingReport, 'format' | 'duplicatesMerged' | 'repeatedMembers' | 'contacts'> & {
  readonly given: Complex;
  readonly sha256: string;
  readonly directed?: boolean;
};

const groupCount = (complex: Complex, above = 0): number =>
  complex.simplices.reduce((sum, _, i) => (i >= above ? sum + simplexCount(complex, i + 1) : sum), 0);

function shaped(input: Input, options: ReadOptions, notes: string[], keepWhole: boolean): LoadedComplex {
  const { given, sha256, format, directed = false, duplicatesMerged, repeatedMembers, contacts } = input;
  if (directed && !options.ignoreDirection)
    fail(
      invalidInput(
        'the hypergraph is directed, and the model is not; `simplicial convert` writes it without directions',
      ),
    );
  if (directed) notes.push('the hypergraph is directed, and its directions are ignored');
  const kept = withinSize(given, options.maxGroupSize);
  const complex = keepWhole ? kept : orThrow(shapeComplex(given, options));
  const order = complex.simplices.length;
  const [groups, groupsCut] = [groupCount(given), groupCount(kept, order)];
  const groupsDropped = groups - groupCount(kept);
  if (groupsDropped > 0) notes.push(`groups left out by \`maxGroupSize\`: ${groupsDropped}`);
  if (groupsCut > 0 && !complex.closed)
    notes.push(`groups of more than ${order + 1} have no rate in this hypergraph, and are left out: ${groupsCut}`);
  const facesAdded = ordersUpTo(order).map((w) => simplexCount(complex, w) - simplexCount(kept, w));
  const nodesDropped = contacts?.nodesDropped ?? 0;
  const report = {
    format,
    directed,
    groups,
    duplicatesMerged,
    repeatedMembers,
    groupsCut,
    groupsDropped,
    facesAdded,
    nodesDropped,
    ...(contacts && { contacts }),
  };
  return { complex, sha256, report, notes };
}

function load(
  path: string,
  options: ReadOptions,
  read: (notes: Notes) => Promise<Input>,
  keepWhole = false,
): TE.TaskEither<Errors, LoadedComplex> {
  return attemptTask(() =>
    about(path, async () => {
      const notes: string[] = [];
      return shaped(await read((note) => notes.push(note)), options, notes, keepWhole);
    }),
  );
}

/** Reads a complex in any supported format, gzipped or not. The path `-` is standard input. */
export const readComplex = (path: string, options: ReadOptions = {}): TE.TaskEither<Errors, LoadedComplex> =>
  load(path, options, (notes) => readGroups(path, options, notes));

/** The groups of a file as they stand: none cut, and no face added. */
export const readAsGiven = (path: string, options: ReadOptions): TE.TaskEither<Errors, LoadedComplex> =>
  load(path, options, (notes) => readGroups(path, options, notes), true);

/** Builds a complex from a list of timed contacts, by the paper's Methods. */
export const readContactComplex = (
  path: string,
  options: ContactOptions & ComplexOptions & Pick<FormatOptions, 'encoding'> = {},
): TE.TaskEither<Errors, LoadedComplex> =>
  load(path, options, async (notes) => {
    const { text, sha256 } = await readText(path, notes, options.encoding);
    const contacts = readContacts(tableOf(text), notes);
    noteOddLabels(contacts.labels, notes);
    const { given, report } = orThrow(groupsFromContacts(contacts, options));
    if (report.nodesDropped > 0) notes(`nodes left in no simplex were dropped: ${report.nodesDropped}`);
    return { given, sha256, format: 'contacts', duplicatesMerged: 0, repeatedMembers: 0, contacts: report };
  });
