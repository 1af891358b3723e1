/**
 * The threshold of one finite size: the rate at which the quasi-stationary moment ratio ⟨ρ²⟩/⟨ρ⟩² falls to 1.2. Below a
 * transition of either kind the ratio is large, and above it tends to 1, so this rate tends to the threshold as N grows.
 */
import { bisect } from '../../numerics/bisect.js';
import { evenlySpaced, meanOf } from '../../numerics/lists.js';
import type { Outcome } from '../../schema/estimates.js';
import type { SizeThreshold } from '../../schema/results.js';
import { biasOf, NOTABLE_BIAS } from '../../study/decay.js';
import { type Experiment, rescheduled } from '../../study/experiment.js';
import type { Context } from '../shared/context.js';
import { measure } from '../shared/measure.js';
import type { SearchAxis } from './crossing.js';

export const MOMENT_RATIO = 1.2;
/** The last round spans these ratios. */
const [WIDE, NARROW] = [1.3, 1.13];
const [PILOT_VALUES, PILOT_RUNS, PILOT_ROUNDS, LAST_ROUNDS] = [8, 1, 12, 4];

/** A few infected nodes that never spread have a low ratio too. */
const FEWEST_INFECTED = 4;

type Range = readonly [from: number, to: number];

function momentsOf(outcomes: readonly Outcome[]): { rho: number; momentRatio: number } {
  const rho = meanOf(outcomes.map((outcome) => outcome.rho));
  return { rho, momentRatio: meanOf(outcomes.map(({ rhoSquared }) => rhoSquared)) / rho ** 2 };
}

/** The least-squares parabola through five values at −2 … 2. */
function parabolaThrough(ys: readonly number[]): (u: number) => number {
  const along = (weight: (u: number) => number): number => ys.reduce((sum, y, i) => sum + y * weight(i - 2), 0);
  const [level, slope, bend] = [meanOf(ys), along((u) => u) / 10, along((u) => u * u - 2) / 14];
  return (u) => level + slope * u + bend * (u * u - 2);
}

/** The place of the crossing, from −3 to 3, and ρ there. */
function crossingIn(outcomes: readonly (readonly Outcome[])[]): { place: number; rho: number } {
  const moments = outcomes.map(momentsOf);
  const excess = parabolaThrough(moments.map(({ momentRatio }) => Math.log(Math.max(1e-9, momentRatio - 1))));
  const place = bisect(-3, 3, (u) => excess(u) <= Math.log(MOMENT_RATIO - 1), 1e-9);
  return { place, rho: parabolaThrough(moments.map(({ rho }) => rho))(place) };
}

export const jackknifeError = (values: readonly number[]): number =>
  Math.sqrt((values.length - 1) * meanOf(values.map((value) => (value - meanOf(values)) ** 2)));

/** `range` is a first guess. The other answers are that the ratio is below 1.2 at the least rate, or never is. */
export async function pseudoThreshold(
  experiment: Experiment,
  axis: SearchAxis,
  range: Range,
  context: Context,
): Promise<SizeThreshold | 'always' | 'never'> {
  const [{ schedule }, { nodes }] = [experiment, experiment.structure];
  // Whether a lone run happens to die decides its moment ratio, which would mislead even the first, rough rounds.
  const observers = { ...experiment.observers, quasiStationary: true, alwaysCopies: true };
  let round = 0;
  const simulate = async (values: readonly number[], runs: number, tMax: number, part: Context) => {
    const seed = (schedule.seed + round++) % 2 ** 53;
    const timed = rescheduled(experiment, { runs, tMax, window: Math.floor(0.8 * tMax), seed });
    return (await measure({ ...timed, observers, points: values.map(axis.pointAt) }, part, `N = ${nodes}`)).outcomes;
  };
  const within = ([from, to]: Range): Range => [Math.max(axis.least, from), Math.min(axis.most, to)];
  const [piloting, measuring] = context.split([1, 4]);

  let [from, to] = within(range);
  let isClosing = true;
  while (isClosing && round < PILOT_ROUNDS) {
    const values = evenlySpaced(from, to, PILOT_VALUES);
    const part = piloting.part(1 - 2 ** -round, 1 - 2 ** -(round + 1));
    const ratios = (await simulate(values, PILOT_RUNS, Math.ceil(schedule.tMax / 2), part))
      .map(momentsOf)
      .map(({ rho, momentRatio }) => (rho * nodes < FEWEST_INFECTED ? 2 : momentRatio));
    const [low, high] = [WIDE, NARROW].map((level) => ratios.findLastIndex((ratio) => ratio > level));
    const width = to - from;
    if (ratios[PILOT_VALUES - 1] > MOMENT_RATIO && to === axis.most) return 'never';
    if (ratios[0] < MOMENT_RATIO && low < 0 && from === axis.least) return 'always';
    if (high === PILOT_VALUES - 1 && to < axis.most) [from, to] = within([values[Math.max(0, low)], to + 2 * width]);
    else if (low < 0 && from > axis.least) [from, to] = within([from - 2 * width, values[high + 1]]);
    else {
      const at = (i: number, level: number): number =>
        i < 0 || i === PILOT_VALUES - 1
          ? values[Math.max(0, i)]
          : values[i] +
            ((values[1] - values[0]) * Math.log((ratios[i] - 1) / (level - 1))) /
              Math.log((ratios[i] - 1) / (ratios[i + 1] - 1));
      isClosing = high - low < 2;
      [from, to] = isClosing
        ? [values[Math.max(0, low)], values[Math.min(PILOT_VALUES - 1, high + 1)]]
        : [at(low, WIDE), at(high, NARROW)];
    }
  }

  for (let tries = 1; ; tries++) {
    const values = evenlySpaced(from, to, 5);
    const outcomes = await simulate(values, schedule.runs, schedule.tMax, measuring);
    const [{ place, rho }, step] = [crossingIn(outcomes), (to - from) / 4];
    const estimate = values[2] + place * step;
    if (Math.abs(place) <= 2 || tries === LAST_ROUNDS) {
      const isLocated = Math.abs(place) <= 2 && !isClosing;
      if (!isLocated)
        context.warnings.add(
          `at N = ${nodes} the search did not settle on a threshold, so its error is large; raise \`tMax\` or \`copies\``,
        );
      const relative = outcomes.flatMap((runs) => runs.map((run) => ({ ...run, rho: run.rho / momentsOf(runs).rho })));
      if (Math.abs(biasOf(relative) ?? 0) > NOTABLE_BIAS)
        context.warnings.add(
          `at N = ${nodes} the runs with more copies give another ρ, so the threshold is biased; raise \`copies\``,
        );
      const without = outcomes[0].map((_, run) => crossingIn(outcomes.map((runs) => runs.toSpliced(run, 1))));
      return {
        nodes,
        estimate,
        stderr: isLocated ? step * jackknifeError(without.map((found) => found.place)) : to - from,
        rho,
        rhoStderr: jackknifeError(without.map((found) => found.rho)),
        curve: outcomes.map(momentsOf).map((moments, i) => ({
          value: values[i],
          ...moments,
          susceptibility: nodes * moments.rho * (moments.momentRatio - 1),
        })),
      };
    }
    [from, to] = within([estimate - 2.5 * step, estimate + 2.5 * step]);
  }
}
