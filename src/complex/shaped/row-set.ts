/** Distinct rows of one width, in the order in which they came, with a hash table to tell a new one in O(1). */
export class RowSet {
  private readonly rows: Int32Array;
  /** One more than the number of a row, or 0. */
  private readonly slots: Int32Array;
  size = 0;

  constructor(
    private readonly width: number,
    capacity: number,
  ) {
    this.rows = new Int32Array(width * capacity);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * capacity + 2)));
  }

  /** Adds the row that begins at `from`, and says whether it was new. */
  add(source: Int32Array, from = 0): boolean {
    const { rows, slots, width } = this;
    let hash = 0;
    for (let j = 0; j < width; j++) hash = Math.imul(hash ^ (hash >>> 15) ^ source[from + j], 0x9e3779b1);
    let slot = (hash ^ (hash >>> 16)) & (slots.length - 1);
    for (; slots[slot] > 0; slot = (slot + 1) & (slots.length - 1)) {
      let same = 0;
      while (same < width && rows[(slots[slot] - 1) * width + same] === source[from + same]) same++;
      if (same === width) return false;
    }
    for (let j = 0; j < width; j++) rows[this.size * width + j] = source[from + j];
    slots[slot] = ++this.size;
    return true;
  }

  /** The first rows. */
  view(count = this.size): Int32Array {
    return this.rows.subarray(0, count * this.width);
  }
}
