/** The fixed points at one set of rates. */
import { exponential } from '../../numerics/random/exponential.js';
import { Stream } from '../../numerics/random/stream.js';
import { combination } from '../../numerics/vectors.js';
import type { Work } from '../../numerics/work.js';
import { activityOf, isSameState } from './equations.js';
import { fixedPointFrom, fixedPointNear } from './newton.js';
import type { Problem } from './problem.js';
import { hasOneForce, scanForFixedPoints } from './scan.js';

/** The given share of the nodes in one state and the others healthy: in these cohorts, or in all. */
function seeded(problem: Problem, state: number, share: number, part?: ArrayLike<number>): Float64Array {
  const { isActive, states } = problem.reactions;
  const home = isActive.includes(0) ? isActive.indexOf(0) : Number(state === 0);
  const weightsWith = (seeds: number): number[] =>
    states.map((_, own) => (own === state ? seeds : Number(own === home) * (1 - seeds)));
  const [inside, outside, members] = [weightsWith(share), weightsWith(0), part && new Set(Array.from(part))];
  return problem.rearranged((cohort) => (!members || members.has(cohort) ? inside : outside));
}

const infectiousStates = ({ reactions: { isInfectious } }: Problem): number[] =>
  [...isInfectious.keys()].filter((state) => isInfectious[state]);

/** Nearly all nodes in each infectious state, and then in all of those. */
export function* crowdedStarts(problem: Problem): Generator<Float64Array> {
  const states = infectiousStates(problem);
  for (const state of states) yield seeded(problem, state, 0.9);
  if (states.length > 1) yield problem.rearranged(() => problem.reactions.isInfectious.map((flag) => flag + 0.1));
}

function* partialStarts(problem: Problem): Generator<Float64Array> {
  for (const part of problem.theory.parts())
    for (const state of infectiousStates(problem)) yield seeded(problem, state, 0.9, part);
}

const LEVELS = [0.002, 0.03, 0.15, 0.35, 0.6, 1];

/** A random start leaves some states empty, since many fixed points do. */
function* scatteredStarts(problem: Problem, count: number): Generator<Float64Array> {
  const { states } = problem.reactions;
  for (const state of states.keys()) for (const level of LEVELS) yield seeded(problem, state, level);
  const stream = new Stream(0);
  for (let i = 0; i < count; i++) {
    const isEmpty = states.map(() => stream.uniform() < 0.2);
    yield problem.rearranged(() => isEmpty.map((empty) => (empty ? 0 : exponential(stream) ** 2)));
  }
}

/** How many starts a thorough search has: at random, and between two points that it has found. */
const [RANDOM_STARTS, STARTS_BETWEEN] = [40, 240];

export interface SearchSettings {
  /** States near which a fixed point is likely. */
  readonly guesses?: readonly Float64Array[];
  /** The share of the usual number of starts. */
  readonly thoroughness?: number;
}

/** Those that it finds, with the healthy state first if there is one. Only with `hasOneForce` are they sure to be all. */
export function* searchFixedPoints(
  problem: Problem,
  { guesses = [], thoroughness = 1 }: SearchSettings = {},
): Work<Float64Array[]> {
  const { system, reactions, beginning } = problem;
  const healthy = yield* problem.healthyState();
  const found = healthy ? [healthy] : [];
  function add(x: Float64Array | undefined): void {
    // The healthy states may fill a line, and that of the start stands for them.
    const isNew =
      x && !(healthy && activityOf(system, x) === 0) && !found.some((known) => isSameState(system, known, x));
    if (isNew) found.push(x);
  }
  if (!reactions.isRecurrent) return found;
  if (hasOneForce(problem)) {
    for (const x of scanForFixedPoints(problem, healthy ?? beginning.vector)) add(x);
    return found;
  }
  for (const guess of guesses) add(yield* fixedPointNear(system, guess));
  for (const start of crowdedStarts(problem)) add(yield* fixedPointFrom(system, start));
  if (system.isSmall || thoroughness === 1)
    for (const start of partialStarts(problem)) add(yield* fixedPointFrom(system, start));
  if (system.isSmall)
    for (const start of scatteredStarts(problem, thoroughness * RANDOM_STARTS))
      add(yield* fixedPointNear(system, start));

  // A saddle often lies between two other points. In a large system the usual three need no such search.
  const isWorthIt = system.isSmall || (found.length > 3 && system.size < 1e4);
  let left = isWorthIt ? thoroughness * STARTS_BETWEEN * (system.isSmall ? 1 : 0.1) : 0;
  for (let i = 1; i < found.length; i++)
    for (let j = 0; j < i; j++)
      for (const share of [0.5, 0.2, 0.8])
        if (left-- > 0) add(yield* fixedPointNear(system, combination([share, 1 - share], [found[i], found[j]])));
  return found;
}
