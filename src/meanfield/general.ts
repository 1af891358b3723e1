/**
 * Mean field for any rule, with or without immunity. With the force Q of force.ts, and s = 1 − ρ − r:
 *
 *     dρ/dt = ρ (s Q(ρ) − μ),    dr/dt = μρ − γr    (without immunity r = 0)
 */
import type { FixedPoint } from './fixed-points.js';
import { crossingOf, knotsOf } from './scan.js';

export interface Equations {
  readonly force: (rho: number) => number;
  /** μ and γ in the unit of time of the force. Without immunity there is no γ. */
  readonly recovery: number;
  readonly waning: number | undefined;
  /** r at time 0. Default 0. */
  readonly immune?: number;
}

/** In a stationary state, this many nodes are not susceptible for each infected one. */
export const burdenOf = ({ recovery, waning }: Omit<Equations, 'force'>): number =>
  waning === undefined || recovery === 0 ? 1 : 1 + recovery / waning;

/** With immunity a state that attracts along ρ may still be left in a growing spiral. This is the trace of its Jacobian. */
export function spirals({ force, recovery, waning }: Equations, rho: number): boolean {
  const slope = (force(rho * (1 + 1e-6)) - force(rho * (1 - 1e-6))) / (2e-6 * rho);
  return waning !== undefined && recovery > 0 && rho * ((recovery * slope) / force(rho) - force(rho)) > waning;
}

const growthOf = (equations: Equations) => (rho: number) =>
  (1 - burdenOf(equations) * rho) * equations.force(rho) - equations.recovery;

export function statesOf(equations: Equations): FixedPoint[] {
  const [growth, burden] = [growthOf(equations), burdenOf(equations)];
  const invasion = equations.force(0) - equations.recovery;
  const healthy: FixedPoint = {
    rho: 0,
    stability: Math.abs(invasion) < 1e-13 ? 'marginal' : invasion < 0 ? 'stable' : 'unstable',
  };
  if (burden === Infinity) return [healthy];
  const knots = knotsOf(growth, 1 / burden).slice(Number(healthy.stability === 'marginal'));
  const endemic = knots.slice(1).flatMap((knot, i): FixedPoint[] => {
    if (knot.y > 0 === knots[i].y > 0) return [];
    const rho = crossingOf(growth, 0, knots[i], knot);
    return [{ rho, stability: knot.y > 0 || spirals(equations, rho) ? 'unstable' : 'stable' }];
  });
  return [healthy, ...endemic];
}

type Vector = readonly number[];

const ACCURACY = 1e-11;
const MOST_STEPS = 3e4;

/** Runge and Kutta's method, with each step also taken in halves to measure and remove its error. */
class Course {
  time = 0;
  /** ln ρ; r; the logarithm of the share never infected; and the integral of ρ. */
  state: Vector;
  private step: number;
  private steps = 0;

  constructor(
    private readonly equations: Equations,
    rho0: number,
  ) {
    const { immune = 0 } = equations;
    this.state = [Math.log(rho0), immune, Math.log(Math.max(1e-300, 1 - rho0 - immune)), 0];
    this.step = 0.01 / (1 + equations.force(rho0));
  }

  get rho(): number {
    return Math.min(1, Math.exp(this.state[0]));
  }

  /** Whether it has got there. It gives up where the equations are too stiff for it, or once `isDone`. */
  advance(until: number, isDone: () => boolean): boolean {
    while (this.time < until) {
      if (isDone() || this.steps++ > MOST_STEPS) return false;
      const length = Math.min(this.step, until - this.time);
      const whole = this.moved(this.state, length);
      const halves = this.moved(this.moved(this.state, length / 2), length / 2);
      const error = Math.max(...halves.map((y, i) => Math.abs(y - whole[i]) / (1 + Math.abs(y)))) / (15 * ACCURACY);
      if (error <= 1) {
        this.state = halves.map((y, i) => y + (y - whole[i]) / 15);
        this.time = length < this.step ? until : this.time + length;
      }
      if (length === this.step || !(error <= 1))
        this.step = length * Math.min(3, Math.max(0.1, 0.9 * error ** -0.2 || 0));
    }
    return true;
  }

  private slope([logRho, immune, logNaive]: Vector): Vector {
    const { force, recovery, waning } = this.equations;
    const rho = Math.min(1, Math.exp(logRho));
    const [felt, susceptible] = [force(rho), waning === 0 ? Math.exp(logNaive) : 1 - rho - immune];
    return [
      susceptible * felt - recovery,
      waning === undefined ? 0 : recovery * rho - waning * immune,
      -rho * felt,
      rho,
    ];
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

/** Whether a course has come to rest at this state. */
const restsAt = ({ rho, state }: Course, equations: Equations, limit: number): boolean =>
  limit === 0
    ? rho < 1e-30 && (equations.waning === 0 ? Math.exp(state[2]) : 1) * equations.force(0) < equations.recovery
    : Math.abs(rho / limit - 1) < 1e-8 && Math.abs(state[1] - (burdenOf(equations) - 1) * limit) < 1e-8;

/** The density that is reached from ρ0; on a limit cycle, its time average. */
export function limitFrom(equations: Equations, rho0: number): number {
  const { waning, recovery } = equations;
  if (rho0 === 0 || (waning === 0 && recovery > 0)) return 0;
  const states = statesOf(equations);
  if (!waning || recovery === 0) {
    const [direction, densities] = [growthOf(equations)(rho0), states.map(({ rho }) => rho)];
    if (Math.abs(direction) < 1e-13) return rho0;
    return (direction > 0 ? densities.find((rho) => rho > rho0) : densities.findLast((rho) => rho < rho0)) ?? 1;
  }
  const stable = states.filter(({ stability }) => stability !== 'unstable').map(({ rho }) => rho);
  if (stable.length === 1 && !states.some(({ rho }) => rho > 0 && spirals(equations, rho))) return stable[0];
  const course = new Course(equations, rho0);
  const reached = (): number | undefined => stable.find((limit) => restsAt(course, equations, limit));
  const [half, isDone] = [300 / Math.min(recovery, waning), (): boolean => reached() !== undefined];
  const [from, area] = course.advance(half, isDone) ? [course.time, course.state[3]] : [0, 0];
  course.advance(2 * half, isDone);
  return reached() ?? (course.time > from ? (course.state[3] - area) / (course.time - from) : course.rho);
}

/** In SIR, the share ever infected. */
export function finalSizeFrom(equations: Equations, rho0: number): number {
  if (rho0 === 0 || equations.recovery === 0) return limitFrom(equations, rho0);
  const course = new Course(equations, rho0);
  course.advance(1e12, () => restsAt(course, equations, 0));
  return -Math.expm1(course.state[2]);
}

export function courseFrom(equations: Equations, rho0: number, times: readonly number[]): number[] {
  const [course, limit] = [new Course(equations, rho0), limitFrom(equations, rho0)];
  const isDone = (): boolean => rho0 === 0 || restsAt(course, equations, limit);
  return times.map((time) => (time === 0 ? rho0 : course.advance(time, isDone) ? course.rho : limit));
}

/** Where the equations are after this time. */
export function stateAfter(equations: Equations, rho0: number, time: number): { rho: number; immune: number } {
  const course = new Course(equations, Math.max(1e-300, rho0));
  if (course.advance(time, () => false)) return { rho: course.rho, immune: course.state[1] };
  // Only a time that is far too long for its steps is left unfinished.
  const rho = limitFrom(equations, rho0);
  return { rho, immune: equations.waning ? (burdenOf(equations) - 1) * rho : course.state[1] };
}
