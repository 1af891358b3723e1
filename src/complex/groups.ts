/** From groups of labels, as people list them, to a complex. */
import * as E from 'fp-ts/lib/Either.js';
import type { Options } from '../schema/option.js';
import { CLOSURE } from '../schema/options.js';
import { fillCliques } from './clique-complex.js';
import { closeDownward, type WithinMemory } from './closure.js';
import { type Complex, type Label, MAX_ORDER, NO_ROWS, ordersUpTo, rowsOf } from './complex.js';
import { largestComponent } from './components.js';
import { invalidStructure, type StructureError } from './errors.js';
import { LabelIndex } from './labels.js';
import { distinctRows, IntegerList, sortMembers } from './rows.js';
import { weighedRows, type Weights, weightsOn } from './weights.js';

export interface Groups {
  /** Every distinct group of two or more, of whatever size, with no face added. */
  readonly given: Complex;
  /** Of those groups, if they were asked for. */
  readonly weights?: Weights;
  readonly duplicatesMerged: number;
  /** Mentions of a node that its group already held. */
  readonly repeatedMembers: number;
}

/** Takes groups one at a time. A group is a set: `1 1 2` is a link, and `1 1` only declares a node. */
export class GroupCollector {
  readonly index = new LabelIndex();
  private readonly bySize: (IntegerList | undefined)[] = [];
  private readonly weightsBySize: number[][] = [];
  private readonly members = new IntegerList();
  private repeatedMembers = 0;

  constructor(private readonly keepsWeights = false) {}

  add(group: readonly Label[], weight?: number): void {
    const { members } = this;
    members.length = 0;
    for (let i = 0; i < group.length; i++) members.push(this.index.codeOf(group[i]));
    this.addCodes(members.items, 0, group.length, weight);
  }

  /** Takes a group by the codes that `index` gave to its labels, and reorders them. */
  addCodes(codes: Int32Array, from: number, to: number, weight?: number): void {
    sortMembers(codes, from, to);
    let end = from;
    for (let at = from; at < to; at++) if (at === from || codes[at] !== codes[at - 1]) codes[end++] = codes[at];
    this.repeatedMembers += to - end;
    const size = end - from;
    if (size < 2) return;
    const rows = (this.bySize[size - 2] ??= new IntegerList());
    for (let at = from; at < end; at++) rows.push(codes[at]);
    if (weight === undefined || !this.keepsWeights) return;
    const weights = (this.weightsBySize[size - 2] ??= []);
    while (weights.length < rows.length / size - 1) weights.push(1);
    weights.push(weight);
  }

  finish(): Groups {
    const { labels, renumber } = this.index.finish();
    let duplicatesMerged = 0;
    const hasWeights = this.keepsWeights;
    const weights: Float64Array[] = [];
    const simplices = Array.from(this.bySize.splice(0), (list, i) => {
      const rows = list?.view() ?? NO_ROWS;
      renumber(rows);
      for (let at = 0; at < rows.length; at += i + 2) sortMembers(rows, at, at + i + 2);
      const weighed = hasWeights && weighedRows(rows, i + 2, labels.length, this.weightsBySize[i] ?? []);
      if (weighed) weights.push(weighed.weights);
      const distinct = !list ? NO_ROWS : weighed ? weighed.rows : distinctRows(rows, i + 2, labels.length);
      duplicatesMerged += (rows.length - distinct.length) / (i + 2);
      return distinct;
    });
    const given: Complex = { kind: 'complex', nodes: labels.length, simplices, closed: false, labels };
    return { given, ...(hasWeights && { weights }), duplicatesMerged, repeatedMembers: this.repeatedMembers };
  }
}

/** How groups become a complex. `order` may be up to 64, or in a hypergraph any. */
export interface ComplexOptions extends Options<typeof CLOSURE> {}

/** The groups that `maxGroupSize` lets through. */
export const withinSize = (given: Complex, maxGroupSize = Infinity): Complex => ({
  ...given,
  simplices: given.simplices.slice(0, maxGroupSize - 1),
});

/** The complex of order D that the groups span. In a hypergraph, a group above that order has no part. */
export function shapeComplex(
  given: Complex,
  options: ComplexOptions & WithinMemory,
): E.Either<StructureError, Complex> {
  const { order = CLOSURE.order.default, hypergraph = false, maxGroupSize = Infinity } = options;
  if (!Number.isInteger(order) || order < 1 || (order > MAX_ORDER && !hypergraph)) {
    return E.left(invalidStructure(`\`order\` must be a whole number from 1 to ${MAX_ORDER}, not ${order}`));
  }
  if (!(maxGroupSize >= 2)) return E.left(invalidStructure(`\`maxGroupSize\` must be at least 2, not ${maxGroupSize}`));
  if (given.nodes === 0) return E.left(invalidStructure('the complex has no nodes; list at least one group'));
  if (hypergraph && options.fillCliques)
    return E.left(invalidStructure('`fillCliques` makes a simplicial complex; leave out `hypergraph`'));
  const kept = withinSize(given, maxGroupSize);
  const spanned = hypergraph
    ? E.right({ ...kept, simplices: ordersUpTo(order).map((w) => rowsOf(kept, w)) })
    : closeDownward(kept, order, options.memory);
  const filled = options.fillCliques ? E.flatMap(spanned, (closed) => fillCliques(closed, options.memory)) : spanned;
  return options.largestComponent ? E.map((whole: Complex) => largestComponent(whole).complex)(filled) : filled;
}

export interface GroupOptions extends ComplexOptions {
  /** One for each group, which multiplies its rate. Those of a repeated group add, and a face takes the largest of its groups. */
  readonly weights?: readonly number[];
  /** One for each group: the window, from 0, in which it is there. The complex then changes in time, and repeats after the last. */
  readonly windows?: readonly number[];
}

/** The complex spanned by groups of labels. A group of one declares an isolated node. */
export function complexFromGroups(
  groups: Iterable<readonly Label[]>,
  options: GroupOptions = {},
): E.Either<StructureError, Complex> {
  const collector = new GroupCollector(!!options.weights);
  let count = 0;
  for (const group of groups) collector.add(group, options.weights?.[count++]);
  const { given, weights } = collector.finish();
  if (!options.weights || !weights) return shapeComplex(given, options);
  const wrong = options.weights.find((weight) => !(weight >= 0 && weight < Infinity));
  if (wrong !== undefined)
    return E.left(invalidStructure(`a weight must be a finite number of 0 or more, not ${wrong}`));
  if (count !== options.weights.length)
    return E.left(
      invalidStructure(`\`weights\` has ${options.weights.length} entries for ${count} groups; give one for each`),
    );
  return E.map((whole: Complex) => {
    const all = { complex: whole, weights: weightsOn(whole, withinSize(given, options.maxGroupSize), weights) };
    const kept = options.largestComponent ? largestComponent(whole, all.weights) : all;
    return { ...kept.complex, weights: kept.weights };
  })(shapeComplex(given, { ...options, largestComponent: false }));
}
