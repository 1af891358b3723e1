/** Why might a table be wrong? Each usual cause is simulated, and is named if the whole table passes under it. */
import * as E from 'fp-ts/lib/Either.js';
import { fillCliques } from '../../complex/clique-complex.js';
import { simplexCount } from '../../complex/complex.js';
import type { Schedule } from '../../engine/schedule.js';
import { degreesOf, realise, weightedIn } from '../../engine/source.js';
import { ratesOfContagion, hasOneRate, isRescaled, recoveryRate, hasNoEndemicState } from '../../model/dynamics.js';
import { meanOf } from '../../numerics/lists.js';
import { forEach, type Work } from '../../numerics/work.js';
import type { Outcome } from '../../schema/estimates.js';
import type { Cause } from '../../schema/reports.js';
import { type Experiment, scaledPoint, rescheduled, clockIn } from '../../study/experiment.js';
import { studyOf } from '../../study/study.js';
import type { Context } from '../shared/context.js';
import { measure } from '../shared/measure.js';
import type { Claim } from './claims.js';
import { type Evidence, judge, observed } from './judge.js';
import type { Trial } from './trials.js';

const MOST_RUNS = 200;

/** A claim, with what would be observed if the cause were true. */
type Case = readonly [Claim, Evidence];

interface Suspect extends Pick<Cause, 'id' | 'description'> {
  /** The runs of these sweeps are pooled. None, if the cause cannot apply. */
  readonly experiments: (experiment: Experiment) => readonly Experiment[];
}

const hasTriangleRate = ({ points }: Experiment): boolean => points.some(({ model }) => ratesOfContagion(model)[1] > 0);

const withTrianglesTimes = (experiment: Experiment, factor: number): Experiment => ({
  ...experiment,
  points: experiment.points.map((point) => scaledPoint(point, { contagions: factor, order: 2 })),
});

const triangleRateTimes =
  (factorOf: (experiment: Experiment) => number) =>
  (experiment: Experiment): Experiment[] => [withTrianglesTimes(experiment, factorOf(experiment))];

/** A random ensemble cannot fill its own triangles, so a few of its complexes stand for it. */
function withEmptyTriangles(experiment: Experiment): Experiment[] {
  const { model, structure, start, schedule } = experiment;
  if (start.states || structure.kind === 'well-mixed' || weightedIn(structure) || hasOneRate(model)) return [];
  const complexes = structure.kind === 'random' ? 6 : 1;
  return Array.from({ length: complexes }, (_, i) => realise(structure, schedule.seed, i)).flatMap((complex, i) => {
    const filled = fillCliques(complex);
    if (E.isLeft(filled)) return [];
    const gain = simplexCount(filled.right, 2) / simplexCount(complex, 2);
    if (!(gain > 1)) return [];
    // Each triangle keeps its raw rate.
    const same = withTrianglesTimes(experiment, isRescaled(model) ? gain : 1);
    const share = { runs: Math.ceil(schedule.runs / complexes), seed: (schedule.seed + i) % 2 ** 53 };
    return { ...rescheduled(same, share), structure: filled.right };
  });
}

function suspectsIn(trials: readonly Trial[]): Suspect[] {
  const engines = new Set(trials.map(({ experiment }) => clockIn(experiment) === 'discrete'));
  const ofOneClock = engines.has(true)
    ? 'the table is of continuous time; give `engine` gillespie'
    : 'the table is of discrete time; give `engine` discrete';
  const other = engines.size > 1 ? 'the two clocks are swapped' : ofOneClock;
  const clock: Suspect = {
    id: 'other-clock',
    description: other,
    experiments: (experiment) => [
      rescheduled(experiment, { engine: clockIn(experiment) === 'discrete' ? 'gillespie' : 'discrete' }),
    ],
  };
  if (!trials.some(({ experiment }) => hasTriangleRate(experiment))) return [clock];
  return [
    clock,
    {
      id: 'rescaled-by-k',
      description: 'λΔ was rescaled by ⟨k⟩ in place of ⟨kΔ⟩',
      experiments: triangleRateTimes(({ structure }) => degreesOf(structure)(2) / degreesOf(structure)(1)),
    },
    ...[2, 3, 6].flatMap((factor) => [
      {
        id: `triangles-times-${factor}`,
        description: `the triangle rate is ${factor} times too high`,
        experiments: triangleRateTimes(() => factor),
      },
      {
        id: `triangles-over-${factor}`,
        description: `the triangle rate is ${factor} times too low`,
        experiments: triangleRateTimes(() => 1 / factor),
      },
    ]),
    {
      id: 'empty-triangles',
      description: 'any three linked nodes infect as a triangle, even if they are no simplex',
      experiments: withEmptyTriangles,
    },
  ];
}

/** ρ(t) at times that are 4% apart, from which the window of any shorter run can be had. */
function earlyTimes({ model, schedule: { tMax, engine } }: Experiment): number[] {
  const mu = recoveryRate(model);
  const times = [0];
  for (let t = Math.min(tMax, 1 / mu) / 8; t < tMax; t *= 1.04) times.push(engine === 'discrete' ? Math.round(t) : t);
  return [...new Set(times)];
}

function stoppedAt(end: number, { series }: Outcome, { times, window }: Schedule) {
  const last = times.findLastIndex((t) => t <= end);
  const first = times.findIndex((t) => t >= times[last] - Math.min(window, times[last] / 2));
  let area = 0;
  for (let i = first; i < last; i++) area += ((series[i] + series[i + 1]) / 2) * (times[i + 1] - times[i]);
  return { rho: first < last ? area / (times[last] - times[first]) : series[last], extinct: series[last] === 0 };
}

/** `evidence` has an entry for each row, from the check that failed. The causes that fit best come first. */
export async function causesOf(
  trials: readonly Trial[],
  evidence: readonly Evidence[],
  rate: number,
  context: Context,
): Promise<Cause[]> {
  /** The root mean square of the rows' distances, if they all pass. */
  function* distanceOf(cases: readonly Case[]): Work<number | undefined> {
    const squares: number[] = [];
    for (const [claim, under] of cases) {
      const { passed, expected } = judge(claim, under, rate);
      if (!passed) return undefined;
      yield squares.push((claim.rho - expected) ** 2) / cases.length;
    }
    return Math.sqrt(meanOf(squares));
  }
  const casesOf = (freshOf: (trial: number, member: Trial['members'][number]) => Evidence['fresh']): Case[] =>
    trials.flatMap(({ members }, i) =>
      members.map((member): Case => [member.claim, { ...evidence[member.row], fresh: freshOf(i, member) }]),
    );

  /** For each trial and point, the outcomes; or nothing, if the model refuses this cause. */
  async function simulate(
    experiments: readonly (readonly Experiment[])[],
    part: Context,
  ): Promise<Outcome[][][] | undefined> {
    if (experiments.some((list) => list.length === 0 || list.some((experiment) => E.isLeft(studyOf(experiment)))))
      return undefined;
    const parts = part.split(experiments.flat().map(() => 1));
    const found = [];
    for (const list of experiments) {
      const all: (readonly (readonly Outcome[])[])[] = [];
      for (const experiment of list)
        all.push((await measure(experiment, parts.shift() ?? part, 'explaining')).outcomes);
      found.push(list[0].points.map((_, point) => all.flatMap((outcomes) => outcomes[point])));
    }
    return found;
  }

  const experiments = trials.map(({ experiment }) =>
    rescheduled(experiment, { runs: Math.min(MOST_RUNS, experiment.schedule.runs) }),
  );
  const suspects = suspectsIn(trials);
  const [shortening, ...parts] = context.split([1, ...suspects.map(() => 1)]);
  const unreported = context.part(0, 0);
  const causes: Cause[] = [];
  async function consider(id: string, description: string, cases: readonly Case[]): Promise<void> {
    const distance = await unreported.meter.perform('explaining', distanceOf(cases));
    if (distance !== undefined) causes.push({ id, description, distance });
  }

  const asGiven = casesOf((_, { row }) => evidence[row].fresh);
  const over = asGiven.some(([claim]) => claim.over === 'survivors') ? 'all' : 'survivors';
  await consider(
    over === 'all' ? 'all-runs' : 'survivors-only',
    over === 'all'
      ? 'the means include the runs that died; leave out `survivors`'
      : 'the means leave out the runs that died; give `survivors`',
    asGiven.map(([claim, under]) => [{ ...claim, over }, under]),
  );

  const early = experiments.map((experiment) => rescheduled(experiment, { times: earlyTimes(experiment) }));
  const shorter =
    trials.every(
      ({ experiment: { model, schedule }, members }) =>
        schedule.times.length === 0 &&
        !schedule.loopLength &&
        !hasNoEndemicState(model) &&
        members.every(({ claim }) => claim.state === undefined),
    ) &&
    (await simulate(
      early.map((experiment) => [experiment]),
      shortening,
    ));
  if (shorter) {
    const ends = early[0].schedule.times.slice(1);
    const distanceAt = (end: number) =>
      distanceOf(
        casesOf((i, { point }) => shorter[i][point].map((outcome) => stoppedAt(end, outcome, early[i].schedule))),
      );
    const distances = await unreported.meter.perform('explaining', forEach(ends, distanceAt));
    const distance = Math.min(...distances.map((found) => found ?? Infinity));
    const end = Number(ends[distances.indexOf(distance)]?.toPrecision(2));
    if (distance < Infinity)
      causes.push({
        id: 'too-short',
        description: `the runs stopped before they had settled, at about t = ${end}`,
        distance,
      });
  }

  for (const [i, { id, description, experiments: vary }] of suspects.entries()) {
    const outcomes = await simulate(experiments.map(vary), parts[i]);
    if (outcomes)
      await consider(
        id,
        description,
        casesOf((trial, member) => observed(outcomes[trial][member.point], experiments[trial], member)),
      );
  }
  // The length of the runs was free to be fitted, so that cause comes last however well it fits.
  return causes.sort((a, b) => Number(a.id === 'too-short') - Number(b.id === 'too-short') || a.distance - b.distance);
}
