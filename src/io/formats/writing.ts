import type { Complex } from '../../complex/complex.js';

interface Punctuation {
  readonly open: string;
  readonly between: string;
  readonly close: string;
}

const PIECE = 2 ** 20;

/**
 * Every simplex as text, and then each node that lies in none, as a group of one. Names are encoded once and then
 * copied as bytes: making a string for each of ten million rows would take most of the time.
 */
export function* spellGroups(
  complex: Complex,
  nameOf: (node: number) => string,
  { open, between, close }: Punctuation,
): Generator<string> {
  const { nodes } = complex;
  const words = [
    ...Array.from({ length: nodes }, (_, node) => nameOf(node).replace(/\p{Cs}/gu, '\uFFFD')),
    open,
    between,
    close,
  ];
  const pool = Buffer.from(words.join(''));
  const starts = new Int32Array(words.length + 1);
  words.forEach((word, i) => (starts[i + 1] = starts[i] + Buffer.byteLength(word)));
  const piece = Buffer.alloc(PIECE + 2 * pool.length + complex.simplices.length * between.length);
  const covered = new Uint8Array(nodes);
  let length = 0;

  function put(word: number): void {
    let to = length;
    for (let at = starts[word], end = starts[word + 1]; at < end; at++) piece[to++] = pool[at];
    length = to;
  }
  /** Fills the piece with rows from `at` on, and gives where it stopped. */
  function fill(rows: Int32Array, width: number, at: number): number {
    for (length = 0; at < rows.length && length < PIECE; put(nodes + 2)) {
      for (let j = 0; j < width; j++, at++) {
        put(j === 0 ? nodes : nodes + 1);
        put(rows[at]);
        covered[rows[at]] = 1;
      }
    }
    return at;
  }
  function* spell(rows: Int32Array, width: number): Generator<string> {
    for (let at = 0; at < rows.length;) {
      at = fill(rows, width, at);
      yield piece.toString('utf8', 0, length);
    }
  }

  for (const [i, rows] of complex.simplices.entries()) yield* spell(rows, i + 2);
  yield* spell(
    new Int32Array(nodes).map((_, node) => node).filter((node) => !covered[node]),
    1,
  );
}
