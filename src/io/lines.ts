/** Steps through the lines, with any line end. Each search goes on from the last, so the text is scanned once. */
export class Lines {
  line = 0;
  start = 0;
  end = 0;
  private following = 0;
  private feed = -1;
  private return = -1;

  constructor(private readonly whole: string) {}

  get text(): string {
    return this.whole.slice(this.start, this.end);
  }

  next(): boolean {
    const { whole, following: start } = this;
    if (this.feed < start) this.feed = this.find('\n');
    if (this.return < start) this.return = this.find('\r');
    const end = (this.end = Math.min(this.feed, this.return));
    const paired = this.feed === end + 1 || (this.feed === end + 2 && whole[end + 1] === '\r');
    this.following = (paired ? this.feed : end) + 1;
    this.start = start;
    this.line++;
    return start < whole.length;
  }

  /** Puts the line's cells in `integers`, if all are plain numbers of up to nine digits with one `separator` between. */
  readIntegers(separator: number, integers: number[]): boolean {
    const { whole, end } = this;
    let count = 0;
    for (let at = this.start; at < end; at++) {
      const first = at;
      let value = 0;
      for (let digit; at < end && (digit = whole.charCodeAt(at) - 48) >= 0 && digit <= 9; at++)
        value = (10 * value + digit) | 0;
      const plain = at > first && at - first <= 9 && (at - first === 1 || whole.charCodeAt(first) !== 48);
      if (!plain || (at < end && whole.charCodeAt(at) !== separator)) return false;
      integers[count++] = value;
    }
    if (integers.length !== count) integers.length = count;
    return count > 0;
  }

  private find(mark: string): number {
    const at = this.whole.indexOf(mark, this.following);
    return at < 0 ? this.whole.length : at;
  }
}
