/** Directed links between numbered nodes, as graph files and matrices hold them. */
import type { Label } from '../../complex/complex.js';
import { IntegerList } from '../../complex/rows.js';
import { weighedRows } from '../../complex/weights.js';
import type { Sink } from './format.js';

const areEqual = (a: Int32Array | Float64Array, b: typeof a): boolean =>
  a.length === b.length && a.every((value, i) => Object.is(value, b[i]));

export class Arcs {
  /** Those that go up and those that go down, each with its lower node first. */
  private readonly sides = [0, 1].map(() => ({ rows: new IntegerList(), weights: [] as number[] }));
  private isWeighted = false;
  private loops = 0;

  add(from: number, to: number, weight?: number): void {
    if (from === to) return void this.loops++;
    const { rows, weights } = this.sides[Number(from > to)];
    rows.push(Math.min(from, to));
    rows.push(Math.max(from, to));
    weights.push(weight ?? 1);
    this.isWeighted ||= weight !== undefined;
  }

  /** Whether all go one way, as in a matrix of which only a triangle was stored. */
  get isTriangle(): boolean {
    return this.sides.some(({ weights }) => weights.length === 0);
  }

  /** Gives whether the directions matter. They do not if each arc has its reverse; an equal pair is one link. */
  pourInto(sink: Sink, labels: readonly Label[]): boolean {
    const [up, down] = this.sides.map(({ rows, weights }) => weighedRows(rows.view(), 2, labels.length, weights));
    const isMutual = areEqual(up.rows, down.rows);
    const isSymmetric = isMutual && areEqual(up.weights, down.weights);
    for (const { rows, weights } of isSymmetric ? [this.sides[0]] : this.sides) {
      weights.forEach((weight, i) =>
        sink.add([labels[rows.items[2 * i]], labels[rows.items[2 * i + 1]]], this.isWeighted ? weight : undefined),
      );
    }
    if (this.loops > 0) sink.notes(`links of a node to itself were left out: ${this.loops}`);
    return !isMutual;
  }
}
