/** Autonomous differential equations, by the Runge–Kutta pair of Dormand and Prince, which measures the error of each step. */
export type Vector = readonly number[];

const MOST_STEPS = 3e4;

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
  weights: Vector,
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

/** The error of a step may be `accuracy` times a variable, or times `least` if that is more. */
interface Tolerance {
  readonly accuracy: number;
  readonly least: number;
}

export class Integrator {
  time = 0;
  private steps = 0;
  private trial: Float64Array;
  private readonly slopes: Float64Array[];

  constructor(
    private readonly slope: (state: Float64Array, into: Float64Array) => void,
    public state: Float64Array,
    private step: number,
    private readonly tolerance: Tolerance = { accuracy: 1e-11, least: 1 },
  ) {
    this.trial = state.slice();
    this.slopes = Array.from({ length: STAGES.length + 1 }, () => new Float64Array(state.length));
    slope(state, this.slopes[0]);
  }

  /** Gives whether it has got there. It gives up where the equations are too stiff for it, or once `isDone`. */
  advance(until: number, isDone: () => boolean = () => false): boolean {
    while (this.time < until) if (isDone() || !this.tryStep(until)) return false;
    return true;
  }

  /** Tries one step, to `until` at most. Gives false if it has given up. */
  tryStep(until: number): boolean {
    if (this.steps > MOST_STEPS) return false;
    const length = Math.min(this.step, until - this.time);
    const isLast = length < this.step;
    const error = this.errorOfStep(length);
    if (error <= 1) {
      [this.state, this.trial] = [this.trial, this.state];
      this.slopes.reverse();
      this.time = isLast ? until : this.time + length;
      // A step that the caller cut short says nothing of the right length, or of stiffness.
      if (isLast) return true;
    }
    this.steps++;
    this.step = length * Math.min(3, Math.max(0.1, 0.9 * error ** -0.2 || 0));
    return true;
  }

  /** Leaves the end of the step in `trial`. */
  private errorOfStep(length: number): number {
    const {
      state,
      trial,
      slopes,
      tolerance: { accuracy, least },
    } = this;
    STAGES.forEach((weights, stage) => {
      combine(state, weights, length, slopes, trial);
      this.slope(trial, slopes[stage + 1]);
    });
    // The second slope has no part in the error, nor any further use.
    const errors = slopes[1].fill(0);
    combine(errors, ERROR, length, slopes.toSpliced(1, 1), errors);
    let worst = 0;
    for (let i = 0; i < trial.length; i++) worst = Math.max(worst, Math.abs(errors[i]) / (least + Math.abs(trial[i])));
    return worst / accuracy;
  }
}
