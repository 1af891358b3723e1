/** Numbers for node labels. */
import type { Label } from './complex.js';

/** Small whole-number labels, the usual kind, are looked up in an array: several times quicker than a map. */
const DIRECT_LABELS = 2 ** 24;

/** Numbers first, by value; then text, shortest first, so that digits sort alike whether or not they were quoted. */
function compareLabels(a: Label, b: Label): number {
  if (typeof a === 'string' && typeof b === 'string' && a.length !== b.length) return a.length - b.length;
  if ((typeof a === 'string') !== (typeof b === 'string')) return typeof a === 'string' ? 1 : -1;
  return a < b ? -1 : Number(a > b);
}

export class LabelIndex {
  readonly labels: Label[] = [];
  private readonly numbers = new Map<Label, number>();
  /** Number + 1 for each small label, and 0 for one not seen. */
  private direct = new Int32Array(16);

  /** Labels are numbered in the order in which they first come. */
  numberOf(label: Label): number {
    if (typeof label === 'number' && label >>> 0 === label && label < DIRECT_LABELS) {
      if (label >= this.direct.length) {
        const larger = new Int32Array(2 * label);
        larger.set(this.direct);
        this.direct = larger;
      }
      return (this.direct[label] ||= this.labels.push(label)) - 1;
    }
    let number = this.numbers.get(label);
    if (number === undefined) this.numbers.set(label, (number = this.labels.push(label) - 1));
    return number;
  }

  /** The labels in their canonical order, and where each number went: no result depends on the order of a file. */
  sorted(): { labels: Label[]; rank: Int32Array } {
    const order = this.labels.map((_, i) => i).sort((a, b) => compareLabels(this.labels[a], this.labels[b]));
    const rank = new Int32Array(order.length);
    order.forEach((number, position) => (rank[number] = position));
    return { labels: order.map((number) => this.labels[number]), rank };
  }
}
