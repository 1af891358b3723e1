/** The paper's theory, measured from simulations: on the complete complex, and on explicit ones of growing degree. */
import { type Bench, type Check, type Level } from '../check.js';
import { allowing, mean, NO_MARGIN, stderr, student, sum } from '../statistics.js';
import { complete, range, regularGroups, type Shape, shapeOf } from '../structures.js';
import { type Design, type Measurement, measurements, type Setting } from './designs.js';
import { denominatorOf, dot, estimateOf, predictedResponses } from './expansion.js';

const FEWEST_RUNS = 24;

/**
 * On the complete complex: the fewest runs a probe, the spread of the probes, the step μ of the discrete clock for a
 * probe that lasts one lifetime, and the factor on the events of a pinned threshold.
 */
const WELL_MIXED: Readonly<Record<Level, { runs: number; spread: number; step: number; pinning: number }>> = {
  quick: { runs: FEWEST_RUNS, spread: 0.15, step: 0.01, pinning: 1 },
  default: { runs: FEWEST_RUNS, spread: 0.08, step: 0.002, pinning: 1 },
  thorough: { runs: 64, spread: 0.02, step: 0.0002, pinning: 25 },
};
const LONGEST_STEP = 0.04;
/** Events for one measurement at effort 1. */
const WELL_MIXED_EVENTS = 4e5;
const EXPLICIT = { events: 5e4, spread: 0.25, step: 0.02, nodes: 420 };
const FEWEST_WELL_MIXED = 2000;

/** The gap to mean field falls like 1/degree, so sixfold here. The check asks for half of that. */
const DEGREES = { coarse: 4, fine: 24 };
const GAP_LEFT = (2 * DEGREES.coarse) / DEGREES.fine;

const SOME_SETTING: Setting = { nodes: 1e4, spread: 0.1, brief: false, ideal: false };

/** About how many events one run of every probe makes for each node. */
const eventsPerNode = ({ probes }: Design): number =>
  sum(probes.map(({ rho0, times }) => 2 * rho0 * times[times.length - 1]));

const ordersOf = ({ design }: Measurement): number[] =>
  design(SOME_SETTING).probes[0].lambdas.flatMap((rate, i) => (rate > 0 ? [i + 1] : []));

function degreeOf({ nodes, simplices }: Shape, order: number): number {
  if (simplices) return (simplices.filter(({ length }) => length === order + 1).length * (order + 1)) / nodes;
  return range(order).reduce((ways, i) => (ways * (nodes - 1 - i)) / (i + 1), 1);
}

/** Runs a design, and gives the estimate with its standard error and its allowance. */
async function measure(
  bench: Bench,
  measurement: Measurement,
  shape: Shape,
  setting: Setting,
  events: number,
  discreteStep: number,
) {
  const { nodes } = shape;
  const step = bench.clock === 'discrete' ? discreteStep : 0;
  const mu = step || 1;
  const drawnUp = measurement.design(setting);
  const design = {
    ...drawnUp,
    probes: drawnUp.probes.map((probe) => ({ ...probe, rho0: Math.round(probe.rho0 * nodes) / nodes })),
  };
  const runs = Math.max(FEWEST_RUNS, Math.round(events / eventsPerNode(design) / nodes));

  const responses: number[][] = [];
  for (const { lambdas, rho0, times } of design.probes) {
    const beta = lambdas
      .slice(0, Math.max(...ordersOf(measurement)))
      .map((lambda, i) => lambda && (lambda * mu) / degreeOf(shape, i + 1));
    const infected = Math.round(rho0 * nodes);
    const { counts } = await bench.simulate({
      ...shape,
      beta,
      mu,
      infected,
      runs,
      times: times.map((t) => (step ? Math.round(t / step) : t)),
    });
    const changes = counts.map((run) => (mean(run) - infected) / nodes);
    responses.push(design.response === 'change' ? changes : changes.map((change) => Math.sign(change) / 2));
  }

  // The design's own error and that of the step are exact at N = ∞. That of N is of first order, and is doubled.
  const idealDesign = measurement.design({ ...setting, ideal: true });
  const ideal = estimateOf(idealDesign, predictedResponses(idealDesign, Infinity, 0, nodes));
  const infinite = estimateOf(design, predictedResponses(design, Infinity, step, nodes));
  const predicted = predictedResponses(design, nodes, step, nodes);
  const finite = estimateOf(design, predicted);
  const allowance = Math.abs(infinite - ideal) + 2 * Math.abs(finite - infinite);

  // Fieller's pivot is linear in the responses, so Student's law holds for the ratio too. The floor on the denominator
  // keeps a simulator that does not respond from earning a huge tolerance; above it, the estimate is the plain ratio.
  const byRun = range(runs).map((run) => responses.map((probe) => probe[run]));
  const pivots = byRun.map((y) => dot(design.numerator, y) - (finite - design.centre) * denominatorOf(design, y));
  const scale = Math.max(denominatorOf(design, responses.map(mean)), denominatorOf(design, predicted) / 2);
  return { observed: finite + mean(pivots) / scale, stderr: stderr(pivots) / scale, runs, allowance };
}

const onCompleteComplex = (measurement: Measurement): Check => ({
  id: `theory/${measurement.id}/well-mixed`,
  claim: measurement.claim,
  needs: {
    wellMixed: true,
    maxOrder: Math.max(...ordersOf(measurement)),
    maxNodes: FEWEST_WELL_MIXED * (measurement.nodeFactor ?? 1),
  },
  budget: 'wellMixed',
  async run(bench) {
    const level = WELL_MIXED[bench.level];
    const events = WELL_MIXED_EVENTS * bench.effort * (measurement.pinned ? level.pinning : 1);
    const setting = { ...SOME_SETTING, spread: level.spread };
    const design = measurement.design(setting);
    const fewest = FEWEST_WELL_MIXED * (measurement.nodeFactor ?? 1);
    const affordable = Math.round(events / level.runs / eventsPerNode(design));
    const nodes = Math.min(Math.max(fewest, affordable), bench.supports.maxNodes ?? Infinity, 1e9);
    // Where N is capped, more runs make up for it, within reason.
    const budget = Math.min(events, 20 * level.runs * nodes * eventsPerNode(design));
    const step = Math.min(LONGEST_STEP, level.step * Math.max(1, ...design.probes[0].times));
    const { observed, stderr, runs, allowance } = await measure(
      bench,
      measurement,
      complete(nodes),
      { ...setting, nodes },
      budget,
      step,
    );
    return [
      {
        claim: `${measurement.claim} (N = ${nodes})`,
        expected: measurement.expected(),
        observed,
        ...allowing(student(stderr, runs), allowance),
      },
    ];
  },
});

const shapes = new Map<string, Shape>();

/** Up to triangles the complex is closed, and its links are the faces of its triangles. */
function explicitShape(nodes: number, orders: readonly number[], degree: number): Shape {
  const top = Math.max(...orders);
  const sizes = (top > 2 ? orders : [top]).map((order) => order + 1);
  const key = [nodes, degree, ...sizes].join();
  const shape = shapes.get(key) ?? shapeOf(nodes, regularGroups(nodes, sizes, degree), top > 2);
  shapes.set(key, shape);
  return shape;
}

function onExplicitComplexes(measurement: Measurement): Check {
  const orders = ordersOf(measurement);
  const nodes = EXPLICIT.nodes * (measurement.nodeFactor ?? 1);
  return {
    id: `theory/${measurement.id}/complex`,
    claim: `${measurement.claim}; the gap closes as the degree grows`,
    needs: { maxOrder: Math.max(...orders), hypergraph: Math.max(...orders) > 2, maxNodes: nodes },
    budget: 'complex',
    async run(bench) {
      const setting = { nodes, spread: EXPLICIT.spread, brief: true, ideal: false };
      const at = (degree: number) =>
        measure(
          bench,
          measurement,
          explicitShape(nodes, orders, degree),
          setting,
          EXPLICIT.events * bench.effort,
          EXPLICIT.step,
        );
      const [coarse, fine] = [await at(DEGREES.coarse), await at(DEGREES.fine)];
      const expected = measurement.expected();
      const gap = coarse.observed - expected;
      const chance = student(Math.hypot(fine.stderr, GAP_LEFT * coarse.stderr), fine.runs);
      const margin = allowing(chance, fine.allowance + GAP_LEFT * (Math.abs(gap) + coarse.allowance));
      const claim = `${measurement.claim} (degree ${DEGREES.fine}; at degree ${DEGREES.coarse} the gap is ${gap.toPrecision(2)})`;
      return [{ claim, expected, observed: fine.observed, ...margin }];
    },
  };
}

/** Here g(ρ) ≤ −0.097, so the mean count decays at that rate at least, and by the end a survivor has odds under 10⁻⁹. */
const noHysteresis: Check = {
  id: 'theory/no-hysteresis/well-mixed',
  claim: 'For λΔ ≤ 1 nothing survives below λ = 1, even from everyone infected',
  needs: { wellMixed: true, maxOrder: 2, maxNodes: 500 },
  budget: 'wellMixed',
  async run(bench) {
    const [shape, mu] = [complete(500), 0.1];
    const beta = [0.9, 1].map((lambda, i) => (lambda * mu) / degreeOf(shape, i + 1));
    const { counts } = await bench.simulate({
      ...shape,
      beta,
      mu,
      infected: 500,
      times: [400 / mu],
      runs: FEWEST_RUNS,
    });
    return [
      {
        claim: 'runs alive at μt = 400, for λ = 0.9 and λΔ = 1',
        expected: 0,
        observed: counts.filter(([count]) => count > 0).length,
        ...NO_MARGIN,
      },
    ];
  },
};

export const theoryChecks: readonly Check[] = [
  ...measurements.map(onCompleteComplex),
  noHysteresis,
  ...measurements.filter(({ wellMixedOnly }) => !wellMixedOnly).map(onExplicitComplexes),
];
