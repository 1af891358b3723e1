/** The weights of groups. They stand beside a complex, one for each row, until a model is to use them. */
import { type Complex, rowsOf, simplexCount } from './complex.js';
import { distinctRows, findRow } from './rows.js';
import { forEachSubset } from './subsets.js';

/** `weights[ω − 1][i]` belongs to the i-th ω-simplex. */
export type Weights = readonly Float64Array[];

export interface WeighedRows {
  readonly rows: Int32Array;
  readonly weights: Float64Array;
}

/** The distinct rows, sorted. The weights of a repeated row add, and a row past the end of `each` weighs 1. */
export function weighedRows(given: Int32Array, width: number, nodes: number, each: ArrayLike<number>): WeighedRows {
  const rows = distinctRows(given.slice(), width, nodes);
  const weights = new Float64Array(rows.length / width);
  const row = new Array<number>(width).fill(0);
  for (let i = 0; i < given.length / width; i++) {
    for (let j = 0; j < width; j++) row[j] = given[i * width + j];
    weights[findRow(rows, row)] += each[i] ?? 1;
  }
  return { rows, weights };
}

/**
 * The weights of a complex made from weighed groups. A listed group keeps its own, a face that closure added takes the
 * largest of the groups that hold it, and a filled clique has 1.
 */
export function weightsOn(complex: Complex, groups: Complex, given: Weights): Weights {
  return complex.simplices.map((rows, i) => {
    const weights = new Float64Array(simplexCount(complex, i + 1)).fill(NaN);
    const face = new Array<number>(i + 2).fill(0);
    // Larger groups go first, so that a listed group has the last word.
    for (let order = complex.closed ? groups.simplices.length : i + 1; order > i; order--) {
      const holders = rowsOf(groups, order);
      if (holders.length === 0) continue;
      forEachSubset(order + 1, i + 2, (subset) => {
        given[order - 1].forEach((weight, holder) => {
          for (let j = 0; j < face.length; j++) face[j] = holders[holder * (order + 1) + subset[j]];
          const row = findRow(rows, face);
          if (order === i + 1 || !(weights[row] >= weight)) weights[row] = weight;
        });
      });
    }
    return weights.map((weight) => (Number.isNaN(weight) ? 1 : weight));
  });
}
