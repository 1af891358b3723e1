/**
 * The epidemic threshold of a model that ends by itself, from outbreaks of one seed. Below it their mean size stays finite as N grows, and
 * above it that grows like N. So the rate at which it is 2 N^(1/3), as about that of a critical random graph is, tends to the threshold.
 */
import { sharesGiven } from '../../engine/first-state.js';
import { realise, type Source } from '../../engine/source.js';
import { lineThrough } from '../../numerics/line-fit.js';
import { evenlySpaced, meanOf } from '../../numerics/lists.js';
import type { SizeThreshold } from '../../schema/results.js';
import { inThisThread } from '../../study/executor.js';
import { type Experiment, rescheduled } from '../../study/experiment.js';
import type { Context } from '../shared/context.js';
import { measure } from '../shared/measure.js';
import type { SearchAxis } from './crossing.js';
import { everyoneBeside } from './parameter.js';
import { jackknifeError } from './pseudo-threshold.js';

const criticalOutbreak = (nodes: number): number => 2 * Math.cbrt(nodes);

/** On each complex of the last round, and in a round before it. */
const [SEEDS, PILOT_SEEDS] = [400, 600];
const [PILOT_ROUNDS, LAST_ROUNDS] = [40, 4];
/** The last round spans mean sizes from the critical one over this factor, to so many times it. */
const SPAN = 1.5;
/** Below this size, the outbreaks on one complex are over before a thread has started. */
const FEWEST_FOR_THREADS = 1e6;

export async function outbreakThreshold(
  experiment: Experiment,
  axis: SearchAxis,
  [start, end]: readonly [number, number],
  context: Context,
): Promise<SizeThreshold | 'always' | 'never'> {
  const [{ schedule }, { nodes }] = [experiment, experiment.structure];
  // Nodes that are immune from the start make the system that much smaller.
  const target = criticalOutbreak(nodes * everyoneBeside(sharesGiven(axis.pointAt(axis.least).start)));
  let batches = 0;
  /** For each rate, the mean of the size and of its square, on one complex. */
  async function momentsAt(values: readonly number[], seeds: number, structure: Source, part: Context) {
    const points = values
      .map(axis.pointAt)
      .map(({ model, start }) => ({ model, start: { ...start, rho0: 1 / nodes } }));
    const seed = (schedule.seed + 1000 * batches++) % 2 ** 53;
    const { outcomes } = await measure(
      { ...rescheduled(experiment, { runs: seeds, window: 0, independent: true, seed }), structure, points },
      part,
      `N = ${nodes}`,
      nodes < FEWEST_FOR_THREADS ? inThisThread : undefined,
    );
    return outcomes.map((runs) =>
      [1, 2].map((power) => meanOf(runs.map(({ finalSize }) => (nodes * Number(finalSize)) ** power))),
    );
  }
  const [piloting, measuring] = context.split([1, 4]);
  const first = realise(experiment.structure, schedule.seed);

  /** Near the threshold the logarithm of the mean size is nearly a line. Bisection stops once both ends lie on that stretch. */
  const sizeAt = async (value: number): Promise<number> => {
    const [[rough]] = await momentsAt([value], PILOT_SEEDS / 20, first, piloting.part(0, 0));
    return rough > 20 * target ? rough : (await momentsAt([value], PILOT_SEEDS, first, piloting.part(0, 0)))[0][0];
  };
  const sampleAt = async (value: number) => ({ value, size: await sizeAt(value) });
  let [low, high] = [await sampleAt(Math.max(axis.least, start)), await sampleAt(Math.min(axis.most, end))];
  for (let round = 0; round < PILOT_ROUNDS; round++) {
    const width = high.value - low.value;
    if (low.size > target && low.value === axis.least) return 'always';
    if (high.size < target && high.value === axis.most) return 'never';
    if (low.size > target) low = await sampleAt(Math.max(axis.least, low.value - 2 * width));
    else if (high.size < target) high = await sampleAt(Math.min(axis.most, high.value + 2 * width));
    else if (high.size < 3 * SPAN ** 2 * low.size) break;
    else {
      // An end that is close to the target already is kept, so that the slope between the two stays clear of the noise.
      const movesLow = target / low.size > high.size / target;
      const next = await sampleAt(movesLow ? low.value + width / 3 : high.value - width / 3);
      if (next.size < target) low = next;
      else high = next;
    }
  }
  let slope = Math.log(high.size / low.size) / (high.value - low.value);
  let centre = low.value + Math.log(target / low.size) / slope;

  for (let tries = 1; ; tries++) {
    const reach = Math.log(SPAN) / slope;
    const values = evenlySpaced(Math.max(axis.least, centre - reach), Math.min(axis.most, centre + reach), 5);
    const parts = measuring.split(Array.from({ length: schedule.runs }, () => 1));
    const byRun: number[][][] = [];
    for (const [run, part] of parts.entries())
      byRun.push(
        await momentsAt(values, SEEDS, realise(experiment.structure, schedule.seed, tries * schedule.runs + run), part),
      );
    const pooled = (runs: typeof byRun, power: number): number[] =>
      values.map((_, i) => meanOf(runs.map((run) => run[i][power - 1])));
    const lineOf = (runs: typeof byRun) =>
      lineThrough(pooled(runs, 1).map((size, i) => ({ x: values[i], y: Math.log(size / target), stderr: 1 })));
    const crossingIn = (runs: typeof byRun): number => -lineOf(runs).intercept / lineOf(runs).slope;
    const estimate = crossingIn(byRun);
    const isLocated = estimate >= values[0] && estimate <= values[4];
    if (isLocated || tries === LAST_ROUNDS) {
      if (!isLocated)
        context.warnings.add(
          `at N = ${nodes} the search did not settle on a threshold, so its error is large; raise \`runs\``,
        );
      const [sizes, squares] = [pooled(byRun, 1), pooled(byRun, 2)];
      return {
        nodes,
        estimate: isLocated ? estimate : centre,
        stderr: isLocated
          ? jackknifeError(byRun.map((_, run) => crossingIn(byRun.toSpliced(run, 1))))
          : values[4] - values[0],
        rho: target / nodes,
        rhoStderr: 0,
        curve: values.map((value, i) => ({
          value,
          rho: sizes[i] / nodes,
          momentRatio: squares[i] / sizes[i] ** 2,
          susceptibility: squares[i] / sizes[i] - sizes[i],
        })),
      };
    }
    slope = Math.max(slope / 2, lineOf(byRun).slope);
    centre = Math.max(axis.least, centre - 3 * reach, Math.min(axis.most, centre + 3 * reach, estimate));
  }
}
