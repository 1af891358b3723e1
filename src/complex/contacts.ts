/** The paper's Methods: contacts → windows → maximal cliques → weights → threshold. */
import * as E from 'fp-ts/lib/Either.js';
import type { ContactReport } from '../schema/envelope.js';
import type { Options } from '../schema/option.js';
import { CONTACTS } from '../schema/options.js';
import { forEachMaximalClique } from './cliques.js';
import { faceExplosion, keepRows, listFaces, mostEntries, type WithinMemory } from './closure.js';
import { type Complex, type Label, NO_ROWS, ordersUpTo, simplicesOf } from './complex.js';
import { invalidStructure, spelled, type StructureError, tooLarge } from './errors.js';
import { type ComplexOptions, GroupCollector } from './groups.js';
import { distinctRows, IntegerList } from './rows.js';
import { choose, forEachSubset } from './subsets.js';
import { type Windows, windowsOf, ticksOf } from './temporal/windows.js';
import type { Weights } from './weights.js';

/** Contact c joins the nodes `pairs[2c]` and `pairs[2c + 1]` from `times[c]` up to `ends[c]`. */
export interface Contacts {
  readonly labels: readonly Label[];
  readonly times: readonly number[];
  readonly ends: readonly number[];
  readonly pairs: Int32Array;
}

export const DEFAULT_CONTACT_WINDOW = Number(CONTACTS.contactWindow.default);

export type ContactOptions = Options<typeof CONTACTS> & Pick<ComplexOptions, 'order' | 'maxGroupSize'>;

/** With the window in the unit of the times. */
type InWindows = Omit<ContactOptions, 'contactWindow'> & { readonly contactWindow?: number };

/** Steps of the clique search: a fixed allowance, and more for each contact. */
const SEARCH_LIMIT = { base: 2e7, perContact: 100 };
const MOST_FACE_ENTRIES = 1e8;
/** Contacts that last are seen in each of their windows. */
const MOST_SIGHTINGS = 3e7;
const MOST_NEIGHBOURS = 2000;

/** Rows of cliques by their order. */
class CliqueList {
  private readonly lists: (IntegerList | undefined)[] = [];

  add(clique: readonly number[]): void {
    const list = (this.lists[clique.length - 2] ??= new IntegerList());
    for (const node of clique) list.push(node);
  }

  rows(): Int32Array[] {
    return Array.from(this.lists, (list) => list?.view() ?? NO_ROWS);
  }
}

/** The graph of each window that has a contact. */
function* windowGraphs(pairs: Int32Array, { firsts, lasts }: Windows): Generator<Map<number, Set<number>>> {
  const sorted = [...firsts.keys()].sort((a, b) => firsts[a] - firsts[b]);
  let present: number[] = [];
  for (let [at, window] = [0, 0]; at < sorted.length || present.length > 0;) {
    if (present.length === 0) window = firsts[sorted[at]];
    while (firsts[sorted[at]] === window) present.push(sorted[at++]);
    const graph = new Map<number, Set<number>>();
    const join = (a: number, b: number) => graph.set(a, (graph.get(a) ?? new Set<number>()).add(b));
    for (const contact of present) {
      join(pairs[2 * contact], pairs[2 * contact + 1]);
      join(pairs[2 * contact + 1], pairs[2 * contact]);
    }
    yield graph;
    window++;
    present = present.filter((contact) => lasts[contact] > window);
  }
}

/** Adds the faces of one window's cliques, each once. */
function addFaces(faces: CliqueList, cliques: readonly number[][], order: number): void {
  const seen = new Set<string>();
  for (const clique of cliques) {
    if (clique.length === 2) faces.add(clique);
    for (let size = 2; clique.length > 2 && size <= Math.min(order + 1, clique.length); size++) {
      forEachSubset(clique.length, size, (subset) => {
        const face = subset.map((i) => clique[i]);
        if (seen.size < seen.add(face.join()).size) faces.add(face);
      });
    }
  }
}

const EXPLOSION = 'shorten `contactWindow`, or leave out large cliques with `maxGroupSize`';

/** For each order, every simplex as many times as it weighs. */
function weighedFaces(contacts: Contacts, options: Required<Omit<InWindows, 'keep' | 'minWeight'>>, memory?: number) {
  const { contactWindow, weight, order, maxGroupSize } = options;
  const found = new CliqueList();
  const spans = windowsOf(contacts.times, contacts.ends, contactWindow);
  const sightings = spans.lasts.reduce((sum, last, contact) => sum + last - spans.firsts[contact], 0);
  if (sightings > Math.max(MOST_SIGHTINGS, contacts.times.length))
    return E.left(tooLarge(`the contacts last ${spelled(sightings)} windows in all; lengthen \`contactWindow\``));
  let allowance = SEARCH_LIMIT.base + SEARCH_LIMIT.perContact * sightings;
  let [windows, maximalCliques, entries] = [0, 0, 0];
  for (const graph of windowGraphs(contacts.pairs, spans)) {
    const cliques: number[][] = [];
    const visit = (clique: number[]): void => {
      allowance -= 4 * clique.length;
      if (clique.length <= maxGroupSize) cliques.push(clique);
    };
    // The search goes as deep as the largest clique, whose members all have that many neighbours.
    const tooDeep = [...graph.values()].filter(({ size }) => size > MOST_NEIGHBOURS).length > MOST_NEIGHBOURS;
    if (tooDeep || !forEachMaximalClique(graph, visit, (work) => (allowance -= work) > 0)) {
      return E.left(
        tooLarge(`a window with ${spelled(graph.size)} nodes has too many cliques to list; shorten \`contactWindow\``),
      );
    }
    windows++;
    maximalCliques += cliques.length;
    if (weight === 'groups') cliques.forEach((clique) => found.add(clique));
    else {
      const inWindow = cliques.reduce(
        (sum, { length }) => ordersUpTo(order).reduce((s, w) => s + choose(length, w + 1) * (w + 1), sum),
        0,
      );
      if (
        inWindow > MOST_FACE_ENTRIES / 4 ||
        (entries += inWindow) > Math.min(MOST_FACE_ENTRIES, mostEntries(memory))
      ) {
        return E.left(tooLarge(`the cliques have too many faces to weigh; ${EXPLOSION}`));
      }
      addFaces(found, cliques, order);
    }
  }
  if (weight === 'windows') return E.right({ faces: found.rows(), windows, maximalCliques });
  const distinct = found.rows().map((rows, i) => distinctRows(rows, i + 2, contacts.labels.length));
  const explosion = faceExplosion(distinct, order, memory);
  if (explosion) return E.left(tooLarge(`the cliques hold ${explosion}, too many to weigh; ${EXPLOSION}`));
  return E.right({ faces: ordersUpTo(order).map((w) => listFaces(distinct, w)), windows, maximalCliques });
}

/** The simplices that pass the threshold, as groups with no face added. */
export function groupsFromContacts(
  contacts: Contacts,
  options: InWindows & WithinMemory = {},
): E.Either<StructureError, { given: Complex; weights?: Weights; report: ContactReport }> {
  const {
    contactWindow = DEFAULT_CONTACT_WINDOW,
    weight = CONTACTS.weight.default,
    order = 2,
    maxGroupSize = Infinity,
    keep,
  } = options;
  const minWeight = options.minWeight ?? (keep === undefined && weight === 'groups' ? 2 : undefined);
  if (!(contactWindow > 0)) return E.left(invalidStructure(`\`contactWindow\` must be above 0, not ${contactWindow}`));
  if (keep !== undefined && !(keep > 0 && keep <= 1))
    return E.left(invalidStructure(`\`keep\` must be above 0 and at most 1, not ${keep}`));
  if (keep !== undefined && minWeight !== undefined)
    return E.left(invalidStructure('give `keep` or `minWeight`, not both'));

  return E.flatMap(
    weighedFaces(contacts, { contactWindow, weight, order, maxGroupSize }, options.memory),
    ({ faces, ...totals }) => {
      const nodes = contacts.labels.length;
      const weights = faces.map((): number[] => []);
      const weighed = faces.map((rows, i) => distinctRows(rows, i + 2, nodes, (times) => weights[i].push(times)));
      const ascending = Int32Array.from(weights.flat()).sort();
      const least =
        minWeight ?? ascending[ascending.length - Math.max(1, Math.ceil((keep ?? 0.2) * ascending.length - 1e-9))];
      const simplices = weighed.map((rows, i) => keepRows(rows, i + 2, (row) => weights[i][row] >= least));
      const kept = [...simplicesOf({ kind: 'complex', nodes, simplices, closed: false })];
      if (kept.length === 0)
        return E.left(invalidStructure('no simplex passes the threshold; lower `minWeight`, or raise `keep`'));
      const collector = new GroupCollector(true);
      const keptWeights = weights.flat().filter((times) => times >= least);
      kept.forEach((row, i) =>
        collector.add(
          Array.from(row, (node) => contacts.labels[node]),
          keptWeights[i],
        ),
      );
      const { given, weights: counts } = collector.finish();
      return E.right({
        given,
        weights: counts,
        report: {
          contacts: contacts.times.length,
          ...ticksOf(contacts.times, contactWindow),
          ...totals,
          minWeight: least,
          nodesDropped: nodes - given.nodes,
        },
      });
    },
  );
}
