/**
 * The simplicial configuration model of Young, Petri, Vaccarino & Patania (Phys. Rev. E 96, 032312): the uniform law on
 * complexes with given facet sizes and a given number of facets at each node.
 *
 * A move picks some memberships at random and passes their nodes round in a cycle. It is undone if a facet would hold a
 * node twice or lie inside another. A move and its reverse are equally likely, so the chain keeps the uniform law.
 * Most moves swap two memberships; longer cycles are there because swaps alone do not always connect the states.
 */
import * as E from 'fp-ts/lib/Either.js';
import type { Stream } from '../random/stream.js';
import { closeDownward, facetsOf } from './closure.js';
import { type Complex, labelOf, simplicesOf } from './complex.js';
import { invalidStructure, spelled, type StructureError, tooLarge } from './errors.js';
import { GroupCollector } from './groups.js';

/** Moves tried for each membership. docs/data.md has the measurement behind it. */
export const DEFAULT_MIXING = 50;

const MOST_MEMBERSHIPS = 1e7;

export class FacetShuffler {
  /** A seat is one membership. For each: its node, its facet, and where it stands among the seats of its node. */
  private readonly nodeAt: number[];
  private readonly facetAt: number[];
  private readonly placeOf: number[];
  private readonly seatsOf: number[][];
  private readonly starts = [0];

  constructor(facets: readonly (readonly number[])[], nodes: number) {
    this.nodeAt = facets.flat();
    this.facetAt = facets.flatMap((facet, f) => facet.map(() => f));
    this.seatsOf = Array.from({ length: nodes }, () => []);
    this.placeOf = this.nodeAt.map((node, seat) => this.seatsOf[node].push(seat) - 1);
    for (const facet of facets) this.starts.push(this.starts[this.starts.length - 1] + facet.length);
  }

  facets(): number[][] {
    return this.starts.slice(1).map((end, f) => this.nodeAt.slice(this.starts[f], end));
  }

  /** Tries `sweeps` moves for each membership. */
  mix(stream: Stream, sweeps: number): void {
    const seats = this.nodeAt.length;
    for (let move = 0; move < sweeps * seats; move++) {
      const cycle = [stream.below(seats), stream.below(seats)];
      while (stream.below(4) === 0) cycle.push(stream.below(seats));
      for (let i = 1; i < cycle.length; i++) this.swap(cycle[i - 1], cycle[i]);
      if (cycle.every((seat) => this.isSound(this.facetAt[seat]))) continue;
      for (let i = cycle.length - 1; i > 0; i--) this.swap(cycle[i - 1], cycle[i]);
    }
  }

  private swap(a: number, b: number): void {
    const { nodeAt, placeOf, seatsOf } = this;
    [nodeAt[a], nodeAt[b], placeOf[a], placeOf[b]] = [nodeAt[b], nodeAt[a], placeOf[b], placeOf[a]];
    seatsOf[nodeAt[a]][placeOf[a]] = a;
    seatsOf[nodeAt[b]][placeOf[b]] = b;
  }

  /** Whether the facet has distinct nodes, and neither lies in another nor holds one. */
  private isSound(facet: number): boolean {
    const { nodeAt, facetAt, seatsOf, starts } = this;
    const [from, to] = [starts[facet], starts[facet + 1]];
    // A nested pair shares two nodes at least, so the search may leave out the busiest one.
    let busiest = from;
    for (let seat = from + 1; seat < to; seat++) {
      if (nodeAt.indexOf(nodeAt[seat], from) < seat) return false;
      if (seatsOf[nodeAt[seat]].length > seatsOf[nodeAt[busiest]].length) busiest = seat;
    }
    for (let seat = from; seat < to; seat++) {
      if (seat === busiest) continue;
      for (const elsewhere of seatsOf[nodeAt[seat]]) {
        const other = facetAt[elsewhere];
        if (other === facet) continue;
        let shared = 0;
        for (let theirs = starts[other]; theirs < starts[other + 1]; theirs++) {
          for (let ours = from; ours < to; ours++) if (nodeAt[ours] === nodeAt[theirs]) shared++;
        }
        if (shared >= Math.min(to - from, starts[other + 1] - starts[other])) return false;
      }
    }
    return true;
  }
}

/** `copies` times as large, with the same facet sizes and facet degrees. Copy c of node x is labelled `x/c`. */
export function augment(complex: Complex, copies: number, mixing: number, stream: Stream): E.Either<StructureError, Complex> {
  if (!complex.closed) return E.left(invalidStructure('`augment` shuffles the facets of a simplicial complex; leave out `hypergraph`'));
  if (!(Number.isInteger(copies) && copies >= 1)) return E.left(invalidStructure(`\`augment\` must be a whole number of 1 or more, not ${copies}`));
  const facets = facetsOf(complex);
  const size = copies * facets.simplices.reduce((sum, rows) => sum + rows.length, complex.nodes);
  if (size > MOST_MEMBERSHIPS) {
    return E.left(tooLarge(`\`augment\` would shuffle ${spelled(size)} memberships, and the limit is ${spelled(MOST_MEMBERSHIPS)}; lower it`));
  }
  const offsets = Array.from({ length: copies }, (_, copy) => copy * complex.nodes);
  const repeated = offsets.flatMap((offset) => Array.from(simplicesOf(facets), (row) => Array.from(row, (node) => node + offset)));
  const nodes = copies * complex.nodes;
  const shuffler = new FacetShuffler(repeated, nodes);
  shuffler.mix(stream, mixing);

  const collector = new GroupCollector();
  for (let node = 0; node < nodes; node++) collector.add([node]);
  for (const facet of shuffler.facets()) collector.add(facet);
  const labels = Array.from({ length: nodes }, (_, node) => `${labelOf(complex, node % complex.nodes)}/${Math.floor(node / complex.nodes)}`);
  return closeDownward({ ...collector.finish().given, labels }, complex.simplices.length);
}
