/** Plans a measurement to suit the events that it may take, and carries it out. */
import type { Bench } from '../check.js';
import { mean, stderr, student, sum } from '../statistics.js';
import { range, type Shape } from '../structures.js';
import type { Design, Measurement, Probing } from './designs.js';
import { denominatorOf, dot, estimateOf, noiseOf, predictedResponses } from './expansion.js';

export const FEWEST_RUNS = 24;

/** The spread of the probes and the step μ of the discrete clock, before either is halved. */
const WIDEST = { spread: 0.24, step: 0.04 };
const MOST_HALVINGS = 8;

export const SOME_SETTING: Probing = { spread: 0.1, brief: false, ideal: false };

export const ordersOf = ({ design }: Measurement): number[] =>
  design(SOME_SETTING).probes[0].lambdas.flatMap((rate, i) => (rate > 0 ? [i + 1] : []));

export function degreeOf({ nodes, simplices }: Shape, order: number): number {
  if (simplices) return (simplices.filter(({ length }) => length === order + 1).length * (order + 1)) / nodes;
  return range(order).reduce((ways, i) => (ways * (nodes - 1 - i)) / (i + 1), 1);
}

export interface Plan {
  readonly setting: Probing;
  /** 0 in continuous time. */
  readonly step: number;
  /** N × runs, for each probe. */
  readonly size: number;
}

/** What the design gives without noise. */
const limitOf = (design: Design, nodes: number, step: number): number =>
  estimateOf(design, predictedResponses(design, nodes, step));

const idealOf = ({ design }: Measurement, setting: Probing): number =>
  limitOf(design({ ...setting, ideal: true }), Infinity, 0);

/**
 * Takes the events that it may, or those that bring the part of the tolerance that is for chance down to `goal` of the
 * expected value. Then the spread and the step are halved until their known errors are small beside that part.
 */
export function planFor(
  bench: Bench,
  measurement: Measurement,
  brief: boolean,
  events: number,
  goal: number,
  leastSize: number,
): Plan {
  let setting = { spread: WIDEST.spread / (brief ? 1 : 2), brief, ideal: false };
  const first = measurement.design(setting);
  const eventsPerNode = sum(first.probes.map(({ rho0, times }) => 2 * rho0 * times[times.length - 1]));
  const { tolerance } = student(noiseOf(first), brief ? 1000 : FEWEST_RUNS);
  const expected = measurement.expected();
  const size = Math.max(leastSize, Math.min(events / eventsPerNode, (tolerance / (goal * expected)) ** 2));
  const chance = tolerance / Math.sqrt(size);

  const ideal = idealOf(measurement, setting);
  const valueAt = (spread: number, step = 0): number =>
    limitOf(measurement.design({ ...setting, spread }), Infinity, step);
  // Probes must still stand further apart than chance can move the estimate.
  while (Math.abs(valueAt(setting.spread) - ideal) > chance / 8 && setting.spread / 2 > (4 * chance) / expected) {
    if (valueAt(setting.spread / 2) === valueAt(setting.spread)) break;
    setting = { ...setting, spread: setting.spread / 2 };
  }
  if (bench.clock === 'continuous') return { setting, step: 0, size };
  // The error of the step is in proportion to it.
  const error = Math.abs(valueAt(setting.spread, WIDEST.step / 2) - valueAt(setting.spread)) * 2;
  const halvings = Math.max(0, Math.min(MOST_HALVINGS, Math.ceil(Math.log2(error / (chance / 2.5)))));
  return { setting, step: WIDEST.step / 2 ** halvings, size };
}

/** Runs a design, and gives the estimate with its standard error and its allowance. */
export async function measure(bench: Bench, measurement: Measurement, shape: Shape, { setting, step, size }: Plan) {
  const { nodes } = shape;
  const mu = step || 1;
  const drawnUp = measurement.design(setting);
  const design = {
    ...drawnUp,
    probes: drawnUp.probes.map((probe) => ({ ...probe, rho0: Math.round(probe.rho0 * nodes) / nodes })),
  };
  const runs = Math.max(FEWEST_RUNS, Math.round(size / nodes));
  const degrees = range(Math.max(...ordersOf(measurement))).map((i) => degreeOf(shape, i + 1));

  const responses: number[][] = [];
  for (const { lambdas, rho0, times } of design.probes) {
    const beta = degrees.map((degree, i) => lambdas[i] && (lambdas[i] * mu) / degree);
    const infected = Math.round(rho0 * nodes);
    const steps = times.map((t) => (step ? Math.round(t / step) : t));
    const { counts } = await bench.simulate({ ...shape, beta, mu, infected, runs, times: steps });
    responses.push(counts.map((run) => (mean(run) - infected) / nodes));
  }

  // The design's own error and that of the step are exact at N = ∞. That of N is of first order, and is doubled.
  const infinite = limitOf(design, Infinity, step);
  const predicted = predictedResponses(design, nodes, step);
  const finite = estimateOf(design, predicted);
  const allowance = Math.abs(infinite - idealOf(measurement, setting)) + 2 * Math.abs(finite - infinite);

  // Fieller's pivot is linear in the responses, so Student's law holds for the ratio too. The floor on the denominator
  // keeps a simulator that does not respond from earning a huge tolerance; above it, the estimate is the plain ratio.
  const byRun = range(runs).map((run) => responses.map((probe) => probe[run]));
  const pivots = byRun.map((y) => dot(design.numerator, y) - (finite - design.centre) * denominatorOf(design, y));
  const scale = Math.max(denominatorOf(design, responses.map(mean)), denominatorOf(design, predicted) / 2);
  return { observed: finite + mean(pivots) / scale, stderr: stderr(pivots) / scale, runs, allowance };
}
