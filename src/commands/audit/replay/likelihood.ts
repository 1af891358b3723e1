/**
 * What a log says of some rates, when it does not say which of them acted.
 *
 * With exposures e at each event, and E integrated over all nodes and times, the log-likelihood of the rates β is
 * Σ ln(β·e) − β·E. In steps it is Σ ln(exp(θ·e) − 1) − θ·E, with θ = −ln(1 − β). Events with the same e share a cell.
 */

/** Past this many cells, those with nearly the same exposures merge, and stand for their mean. */
const MOST_CELLS = 2 ** 18;

export class Likelihood {
  /** Each is a number of events, and then the sums of their exposures. */
  cells = new Map<number | string, Float64Array>();
  private bits = 52;

  constructor(readonly size: number) {}

  /** An event whose exposures stand in `counts` from `at` on. Each counts `scales` times. */
  record(counts: ArrayLike<number>, at: number, scales: readonly number[]): void {
    const cell = this.cellOf(counts, at);
    cell[0]++;
    for (let i = 0; i < this.size; i++) cell[i + 1] += scales[i] * counts[at + i];
    while (this.cells.size > MOST_CELLS && this.bits > 0) this.coarsen();
  }

  private cellOf(counts: ArrayLike<number>, at: number): Float64Array {
    const key = this.keyOf(counts, at);
    let cell = this.cells.get(key);
    if (!cell) this.cells.set(key, (cell = new Float64Array(this.size + 1)));
    return cell;
  }

  private keyOf(counts: ArrayLike<number>, at: number): number | string {
    let key = this.size <= 5 && this.bits === 52 ? 0 : NaN;
    for (let i = 0; i < this.size; i++)
      key = (counts[at + i] & 1023) === counts[at + i] ? 1024 * key + counts[at + i] : NaN;
    if (key >= 0) return key;
    const coarse = (count: number): number =>
      this.bits === 52 ? count : Math.round(Math.log2(count) * 2 ** (this.bits - 1));
    return Array.from({ length: this.size }, (_, i) => coarse(counts[at + i])).join();
  }

  private coarsen(): void {
    const fine = this.cells.values();
    this.cells = new Map();
    this.bits = Math.min(10, this.bits - 1);
    for (const sums of fine) {
      const cell = this.cellOf(
        sums.map((sum) => sum / sums[0]),
        1,
      );
      sums.forEach((sum, i) => (cell[i] += sum));
    }
  }
}
