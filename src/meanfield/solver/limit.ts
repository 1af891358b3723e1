/** Where a start leads in the end. */
import { addMultiple, applied, difference, dot, largestEntry, multiply, norm } from '../../numerics/vectors.js';
import type { Work } from '../../numerics/work.js';
import type { Stability } from '../paper/fixed-points.js';
import { accuracyOf, Course } from './course.js';
import type { System } from './equations.js';
import { fixedPointNear, withoutTraces } from './newton.js';
import { modesAt, noiseOf } from './spectrum.js';

export interface Stationary {
  readonly x: Float64Array;
  readonly stability: Stability;
}

export interface End {
  readonly x: Float64Array;
  /** If not, it is the average over a long time, as on a limit cycle. */
  readonly isSettled: boolean;
}

/** The steps after which a course that has not come to rest is averaged, and those of each half of that average. */
const effortOf = ({ isSmall, isStepped }: System): number => (isSmall ? 6000 : 1500) * (isStepped ? 3 : 1);
const AVERAGED = 1 / 4;

function* averageOver(course: Course, effort: number) {
  const [mean, from, last] = [new Float64Array(course.system.size), course.time, course.effort + effort];
  let squares = 0;
  for (let before = course.state; course.effort < last; yield) {
    const time = course.time;
    course.step();
    const now = course.state;
    for (const x of [before, now]) {
      addMultiple(mean, (course.time - time) / 2, x);
      squares += (dot(x, x) * (course.time - time)) / 2;
    }
    before = now;
  }
  multiply(mean, 1 / (course.time - from));
  return { mean, variance: squares / (course.time - from) - dot(mean, mean) };
}

/** Swings that shrink around a stable point end there, however slowly. */
function* endOfSwings(course: Course): Work<End> {
  const { system } = course;
  const effort = 2 * Math.round((AVERAGED * effortOf(system)) / 2);
  const [earlier, later] = [yield* averageOver(course, effort), yield* averageOver(course, effort)];
  const isCalming = later.variance < Math.max(0.9 * earlier.variance, 1e-10 * system.size);
  const centre = isCalming ? yield* fixedPointNear(system, later.mean) : undefined;
  if (centre && (yield* modesAt(system, centre))[0].growth < 1e3 * noiseOf(system))
    return { x: centre, isSettled: true };
  return { x: multiply(addMultiple(later.mean, 1, earlier.mean), 1 / 2), isSettled: false };
}

/** The stable point that is near, and the first of those that lie straight ahead. */
function pointAhead(system: System, x: Float64Array, known: readonly Stationary[]): Stationary | undefined {
  const heading = applied(system.change, x);
  const ways = known.map((point) => {
    const way = difference(point.x, x);
    return { point, distance: largestEntry(way), cosine: dot(way, heading) / (norm(way) * norm(heading)) };
  });
  const [first] = ways.filter(({ cosine }) => cosine > 0.98).sort((a, b) => a.distance - b.distance);
  // A seed that decays at first may have parts that grow.
  const isNear = first?.distance < Math.min(0.02, ...ways.map((way) => (way === first ? Infinity : way.distance / 2)));
  return isNear && first.point.stability === 'stable' ? first.point : undefined;
}

/** A fixed point that is further than this from where the course has come to rest is another one. */
const NEAR = 1e-4;

/** `known` fixed points cut the course short. */
export function* limitOf(system: System, start: Float64Array, known: readonly Stationary[] = []): Work<End> {
  const accuracy = Math.max(accuracyOf(system), system.isSmall ? 1e-8 : 1e-6);
  const course = new Course(system, start, { accuracy, effort: effortOf(system), trace: 1e-9 });
  while (!course.isAtRest) {
    if (!(yield* course.advanceToNextLook())) {
      // Many short steps lead to the fixed points of a flow, which can take long ones.
      const isFlow = system.isStepped && course.isSmooth;
      return yield* isFlow ? limitOf({ ...system, isStepped: false }, course.state, known) : endOfSwings(course);
    }
    const ahead = known.length > 0 && pointAhead(system, course.state, known);
    if (ahead) return { x: ahead.x, isSettled: true };
  }
  const x = course.restingState;
  const found = yield* fixedPointNear(system, x);
  const isThere = found && largestEntry(difference(found, x)) < NEAR + 1e3 * accuracy;
  return { x: isThere ? found : withoutTraces(system, x, 1e-8), isSettled: true };
}

/** Of a model that ends by itself. Any state in which nothing is left to happen is a fixed point, so only its course can tell which. */
export function* endOf(system: System, start: Float64Array): Work<End> {
  const accuracy = Math.max(accuracyOf(system), 1e-10);
  const effort = system.isStepped ? Math.max(2e4, 1e6 / system.size) : 3e4;
  const course = new Course(system, start, { accuracy, effort, trace: accuracy / 10 });
  if (yield* course.advance(Infinity)) return { x: course.restingState, isSettled: true };
  if (system.isStepped && course.isSmooth) return yield* endOf({ ...system, isStepped: false }, course.state);
  return { x: course.state, isSettled: false };
}
