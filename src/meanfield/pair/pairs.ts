/** The pairs of nodes that share a link or a triangle. Pair e has the two _ends_ 2e and 2e + 1, and triangle t the three _corners_ from 3t on. */
import { listFaces } from '../../complex/closure.js';
import { type Complex, rowsOf } from '../../complex/complex.js';
import { distinctRows, findRow } from '../../complex/rows.js';

export interface Pairs {
  readonly nodes: number;
  /** The node at each end, and at each corner. */
  readonly ends: Int32Array;
  readonly corners: Int32Array;
  /** Corner c has the two _sides_ 2c and 2c + 1, towards the next corner and towards the one before. This is its own end of the pair on each side. */
  readonly sides: Int32Array;
  /** For each pair: the weight of its link, or 0. */
  readonly linkWeights: Float64Array;
  readonly triangleWeights: Float64Array;
}

/** The corner that a side faces. */
export function cornerFacing(side: number): number {
  const corner = side >> 1;
  return corner - (corner % 3) + ((corner + 1 + (side & 1)) % 3);
}

/** Pairs are numbered as the triangles meet them, so that a pass over the triangles reads its memory in order. */
export function pairsOf(complex: Complex): Pairs {
  const { nodes, weights, closed } = complex;
  const [links, corners] = [rowsOf(complex, 1), rowsOf(complex, 2)];
  const sorted = closed ? links : distinctRows(listFaces([links, corners], 1), 2, nodes);
  const [ends, numbers] = [new Int32Array(sorted.length), new Int32Array(sorted.length / 2).fill(-1)];
  let count = 0;
  function numberOf(row: number): number {
    if (numbers[row] < 0) ends.set(sorted.subarray(2 * row, 2 * row + 2), 2 * (numbers[row] = count++));
    return numbers[row];
  }
  const triangleWeights = weights?.[1] ?? new Float64Array(corners.length / 3).fill(1);
  const linkWeights = new Float64Array(numbers.length);
  const sides = new Int32Array(2 * corners.length).map((_, side) => {
    const [own, other] = [corners[side >> 1], corners[cornerFacing(side)]];
    const pair = numberOf(findRow(sorted, [Math.min(own, other), Math.max(own, other)]));
    return 2 * pair + Number(own > other);
  });
  for (let link = 0; 2 * link < links.length; link++)
    linkWeights[numberOf(closed ? link : findRow(sorted, [links[2 * link], links[2 * link + 1]]))] =
      weights?.[0][link] ?? 1;
  return { nodes, ends, corners, sides, linkWeights, triangleWeights };
}
