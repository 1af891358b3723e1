/** An explicit step of a differential equation, by the Runge–Kutta pair of Dormand and Prince. */
import type { Operator } from './vectors.js';

/** The weights of the earlier slopes at each stage. The last stage is the end of the step, and its slope begins the next. */
const STAGES = [
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
const ERROR = [71 / 57600, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];

/** Room for the weights of one call, since to make it anew costs a small system more than its sums do. */
const SCALED = new Float64Array(6);

/** `from` + `length` · Σ weight · slope, of up to six slopes in one pass. */
function combine(
  from: Float64Array,
  weights: readonly number[],
  length: number,
  slopes: readonly Float64Array[],
  into: Float64Array,
): void {
  const last = weights.length - 1;
  // Past the last weight the first slope stands in, with the weight 0.
  const a = slopes[0];
  const b = slopes[last < 1 ? 0 : 1];
  const c = slopes[last < 2 ? 0 : 2];
  const d = slopes[last < 3 ? 0 : 3];
  const e = slopes[last < 4 ? 0 : 4];
  const f = slopes[last < 5 ? 0 : 5];
  const w = SCALED;
  for (let i = 0; i < w.length; i++) w[i] = i > last ? 0 : length * weights[i];
  for (let i = 0; i < into.length; i++)
    into[i] = from[i] + w[0] * a[i] + w[1] * b[i] + w[2] * c[i] + w[3] * d[i] + w[4] * e[i] + w[5] * f[i];
}

/** `slopes` are seven, of which the first is that at `state`. The last becomes that at the end of the step. It gives the error. */
export function explicitStep(
  slope: Operator,
  state: Float64Array,
  length: number,
  slopes: readonly Float64Array[],
  end: Float64Array,
): Float64Array {
  STAGES.forEach((weights, stage) => {
    combine(state, weights, length, slopes, end);
    slope(end, slopes[stage + 1]);
  });
  // The second slope has no part in the error, nor any further use.
  const errors = slopes[1].fill(0);
  combine(errors, ERROR, length, slopes.toSpliced(1, 1), errors);
  return errors;
}
