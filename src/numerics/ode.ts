/** Autonomous differential equations by Runge and Kutta's method. Each step is also taken in halves, to measure and remove its error. */
export type Vector = readonly number[];

const ACCURACY = 1e-11;
const MOST_STEPS = 3e4;

export class Integrator {
  time = 0;
  private steps = 0;

  constructor(
    private readonly slope: (state: Vector) => Vector,
    public state: Vector,
    private step: number,
  ) {}

  /** Gives whether it has got there. It gives up where the equations are too stiff for it, or once `isDone`. */
  advance(until: number, isDone: () => boolean = () => false): boolean {
    while (this.time < until) {
      if (isDone() || this.steps > MOST_STEPS) return false;
      const length = Math.min(this.step, until - this.time);
      const isLast = length < this.step;
      const whole = this.moved(this.state, length);
      const halves = this.moved(this.moved(this.state, length / 2), length / 2);
      const error = Math.max(...halves.map((y, i) => Math.abs(y - whole[i]) / (1 + Math.abs(y)))) / (15 * ACCURACY);
      if (error <= 1) {
        this.state = halves.map((y, i) => y + (y - whole[i]) / 15);
        this.time = isLast ? until : this.time + length;
        // A step that the caller cut short says nothing of the right length, or of stiffness.
        if (isLast) continue;
      }
      this.steps++;
      this.step = length * Math.min(3, Math.max(0.1, 0.9 * error ** -0.2 || 0));
    }
    return true;
  }

  private moved(from: Vector, length: number): Vector {
    const along = (slope: Vector, share: number): Vector =>
      this.slope(from.map((y, i) => y + share * length * slope[i]));
    const a = this.slope(from);
    const b = along(a, 0.5);
    const c = along(b, 0.5);
    const d = along(c, 1);
    return from.map((y, i) => y + (length * (a[i] + 2 * b[i] + 2 * c[i] + d[i])) / 6);
  }
}

/**
 * Whether the linear flow of this matrix spirals outward, by Routh's test of its characteristic polynomial. The last of
 * Routh's conditions, which a saddle breaks, is left out.
 */
export function spiralsOutward(matrix: readonly Vector[]): boolean {
  // Faddeev and LeVerrier's recursion gives the coefficients, from the highest power down.
  const coefficients = [1];
  let power: readonly Vector[] = matrix;
  for (let k = 1; k <= matrix.length; k++) {
    coefficients.push(-power.reduce((trace, row, i) => trace + row[i], 0) / k);
    const shifted = power.map((row, i) => row.with(i, row[i] + coefficients[k]));
    power = matrix.map((row) => row.map((_, j) => row.reduce((sum, entry, i) => sum + entry * shifted[i][j], 0)));
  }
  let [upper, lower] = [0, 1].map((parity) => coefficients.filter((_, k) => k % 2 === parity));
  for (let k = 1; k < matrix.length; k++) {
    if (lower[0] < 0) return true;
    [upper, lower] = [lower, upper.slice(1).map((entry, j) => entry - (upper[0] * (lower[j + 1] ?? 0)) / lower[0])];
  }
  return false;
}
