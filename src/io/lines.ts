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

  /** Goes on to the line in which this place lies, and counts those on the way. */
  catchUp(place: number): void {
    while (this.end < place) this.next();
  }

  /** Goes to the line that holds this place, unless that is behind. From then on `line` is too low. */
  jumpTo(place: number): boolean {
    this.following = Math.max(this.following, place);
    return this.next();
  }

  private find(mark: string): number {
    const at = this.whole.indexOf(mark, this.following);
    return at < 0 ? this.whole.length : at;
  }
}

/** The trimmed lines that are neither blank nor comments, with their numbers. */
export function* contentLines(text: string, comment = /^(#|%|\/\/|```)/): Generator<[content: string, line: number]> {
  for (const lines = new Lines(text); lines.next();) {
    const content = lines.text.trim();
    if (content !== '' && !comment.test(content)) yield [content, lines.line];
  }
}

/** The number of the line that holds this place. */
export function lineAt(text: string, place: number): number {
  const lines = new Lines(text);
  while (lines.next() && lines.end < place && lines.end < text.length - 1);
  return lines.line;
}
