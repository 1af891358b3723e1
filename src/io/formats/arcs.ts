/** Directed links between numbered nodes, as graph files and matrices hold them. */
import type { Label } from '../../complex/complex.js';
import { IntegerList } from '../../complex/rows.js';
import { weighedRows } from '../../complex/weights.js';
import { meanOf } from '../../numerics/lists.js';
import { showLabel } from '../labels.js';
import type { Sink } from './format.js';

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

  get isEmpty(): boolean {
    return this.sides.every(({ weights }) => weights.length === 0);
  }

  /**
   * An arc and its reverse are one link, whose weight is the mean of theirs. Gives whether the directions matter. They do not
   * if each arc has its reverse.
   */
  pourInto(sink: Sink, labels: readonly Label[]): boolean {
    if (this.loops > 0) sink.notes(`links of a node to itself were left out: ${this.loops}`);
    const [up, down] = this.sides.map(({ rows, weights }) => weighedRows(rows.view(), 2, labels.length, weights));
    let isMutual = true;
    const uneven: string[] = [];
    const compare = (i: number, j: number): number =>
      (up.rows[2 * i] ?? Infinity) - (down.rows[2 * j] ?? Infinity) || up.rows[2 * i + 1] - down.rows[2 * j + 1];
    for (let i = 0, j = 0; i < up.weights.length || j < down.weights.length;) {
      const order = compare(i, j);
      const [{ rows }, at] = order <= 0 ? [up, i] : [down, j];
      const link = [labels[rows[2 * at]], labels[rows[2 * at + 1]]];
      const weights = [...(order <= 0 ? [up.weights[i++]] : []), ...(order >= 0 ? [down.weights[j++]] : [])];
      isMutual &&= order === 0;
      if (order === 0 && weights[0] !== weights[1]) uneven.push(link.map(showLabel).join(' and '));
      const weight = meanOf(weights);
      // Without weights, it counts the repeats of the arc.
      if (this.isWeighted || !Number.isInteger(weight)) sink.add(link, weight);
      else for (let repeat = 0; repeat < weight; repeat++) sink.add(link);
    }
    if (uneven.length > 0)
      sink.notes(
        `where the two directions of a link differ in weight, as between ${uneven[0]}, the link has their mean: ${uneven.length}`,
      );
    return !isMutual;
  }
}
