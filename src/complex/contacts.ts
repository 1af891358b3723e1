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
import type { Weights } from './weights.js';

/** Contact c joins the nodes `pairs[2c]` and `pairs[2c + 1]` at `times[c]`, in seconds. */
export interface Contacts {
  readonly labels: readonly Label[];
  readonly times: readonly number[];
  readonly pairs: Int32Array;
}

export const DEFAULT_CONTACT_WINDOW = CONTACTS.contactWindow.default;

export type ContactOptions = Options<typeof CONTACTS> & Pick<ComplexOptions, 'order' | 'maxGroupSize'>;

/** Steps of the clique search: a fixed allowance, and more for each contact. */
const SEARCH_LIMIT = { base: 2e7, perContact: 100 };
const MOST_FACE_ENTRIES = 1e8;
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

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/** For whole times a tick is the greatest divisor of their gaps, and for others the shortest gap. */
export function ticksOf(
  times: readonly number[],
  window: number,
): Pick<ContactReport, 'resolution' | 'ticksPerWindow'> {
  const sorted = Float64Array.from(times).sort();
  const gaps = sorted
    .subarray(1)
    .map((time, i) => time - sorted[i])
    .filter((gap) => gap > 0);
  if (gaps.length === 0) return { resolution: null, ticksPerWindow: null };
  const resolution = gaps.every(Number.isInteger)
    ? gaps.reduce((a, b) => greatestDivisor(a, b))
    : Number(gaps.reduce((a, b) => Math.min(a, b)).toPrecision(6));
  return { resolution, ticksPerWindow: window / resolution };
}

function* windowGraphs({ times, pairs }: Contacts, length: number): Generator<Map<number, Set<number>>> {
  const earliest = times.reduce((least, time) => Math.min(least, time), Infinity);
  const windows = times.map((time) => Math.floor((time - earliest) / length));
  const sorted = [...windows.keys()].sort((a, b) => windows[a] - windows[b]);
  for (let at = 0; at < sorted.length;) {
    const graph = new Map<number, Set<number>>();
    const join = (a: number, b: number) => graph.set(a, (graph.get(a) ?? new Set<number>()).add(b));
    for (const window = windows[sorted[at]]; windows[sorted[at]] === window; at++) {
      join(pairs[2 * sorted[at]], pairs[2 * sorted[at] + 1]);
      join(pairs[2 * sorted[at] + 1], pairs[2 * sorted[at]]);
    }
    yield graph;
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
function weighedFaces(
  contacts: Contacts,
  options: Required<Omit<ContactOptions, 'keep' | 'minWeight'>>,
  memory?: number,
) {
  const { contactWindow, weight, order, maxGroupSize } = options;
  const found = new CliqueList();
  let allowance = SEARCH_LIMIT.base + SEARCH_LIMIT.perContact * contacts.times.length;
  let [windows, maximalCliques, entries] = [0, 0, 0];
  for (const graph of windowGraphs(contacts, contactWindow)) {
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
  options: ContactOptions & WithinMemory = {},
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
