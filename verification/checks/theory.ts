/** The paper's theory, measured from simulations: on the complete complex, and on explicit ones of growing degree. */
import type { Bench, Check, Level } from '../check.js';
import { allowing, NO_MARGIN, student } from '../statistics.js';
import { complete, regularGroups, type Shape, shapeOf } from '../structures.js';
import { type Measurement, measurements } from './designs.js';
import { degreeOf, FEWEST_RUNS, measure, ordersOf, planFor, SOME_SETTING } from './measuring.js';

/**
 * For one measurement: the most events at effort 1, and the share of the expected value below which chance need not be
 * brought. The allowances add about half as much again.
 */
const WELL_MIXED = { events: 4e5, nodes: 2000, goal: 0.0048 };
const EXPLICIT = { events: 5e4, nodes: 420, goal: 0.01 };

/** Factors on those goals: for each level, and for what is not among the paper's main results. */
const GOALS: Readonly<Record<Level, number>> = { quick: 6, default: 1, thorough: 0.35 };
const MINOR = { usual: 1.6, slow: 12 };

const goalOf = ({ goal }: { goal: number }, { level }: Bench, { quantity, isSlow }: Measurement): number =>
  goal * GOALS[level] * (quantity ? 1 : isSlow ? MINOR.slow : MINOR.usual);

/** A further factor for short probes in steps, whose cost on the complete complex need not grow with N. */
const SHORT_STEPS = 0.35;
const MOST_NODES = 1e9;

const onCompleteComplex = (measurement: Measurement): Check => {
  const fewest = WELL_MIXED.nodes * (measurement.nodeFactor ?? 1);
  return {
    id: `theory/${measurement.id}/well-mixed`,
    claim: measurement.claim,
    needs: { wellMixed: true, maxOrder: Math.max(...ordersOf(measurement)), maxNodes: fewest },
    budget: 'wellMixed',
    work: WELL_MIXED.events,
    isLeftOutOfQuick: measurement.isSlow,
    async run(bench) {
      const isShort = bench.clock === 'discrete' && measurement.design(SOME_SETTING).probes[0].times[0] <= 1;
      const goal = goalOf(WELL_MIXED, bench, measurement) * (isShort ? SHORT_STEPS : 1);
      const most = Math.min(MOST_NODES, bench.supports.maxNodes ?? Infinity);
      const wished = planFor(bench, measurement, false, WELL_MIXED.events * bench.effort, goal, FEWEST_RUNS * fewest);
      const nodes = Math.min(Math.round(wished.size / FEWEST_RUNS), most);
      // Where N is capped, more runs make up for it, within reason.
      const plan = { ...wished, size: Math.min(wished.size, 20 * FEWEST_RUNS * nodes) };
      const { observed, stderr, runs, allowance } = await measure(bench, measurement, complete(nodes), plan);
      const { claim, quantity, expected } = measurement;
      const margin = allowing(student(stderr, runs), allowance);
      return [{ claim: `${claim} (N = ${nodes})`, quantity, expected: expected(), observed, ...margin }];
    },
  };
};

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

/** A sharp measurement needs larger degrees, and more nodes, than a slow simulator could afford. */
const PRECISE = { nodeFactor: 5, degree: 12 };
/** The most effort for the others, whose tolerance at a low degree is mostly allowance anyway. */
const MOST_FOR_MINOR = 8;
const LOW_DEGREE = 6;
const RATIO = 4;

/**
 * The gap to mean field is a/k + b/k² + …, and two degrees take out the first term. That leaves a quarter of what the
 * second is at the lower degree, where it is taken to be no more than this share of the first.
 */
const SECOND_ORDER = 1 / 3;

function onExplicitComplexes(measurement: Measurement): Check {
  const orders = ordersOf(measurement);
  const fewest = EXPLICIT.nodes * (measurement.nodeFactor ?? 1);
  return {
    id: `theory/${measurement.id}/complex`,
    claim: `${measurement.claim}, in the limit of large degree`,
    needs: { maxOrder: Math.max(...orders), hypergraph: Math.max(...orders) > 2, maxNodes: fewest },
    budget: 'complex',
    work: 10 * EXPLICIT.events,
    isLeftOutOfQuick: !measurement.quantity,
    async run(bench) {
      const goal = goalOf(EXPLICIT, bench, measurement);
      const effort = measurement.quantity
        ? bench.effort
        : Math.min(bench.effort, MOST_FOR_MINOR / GOALS[bench.level] ** 2);
      const plan = planFor(bench, measurement, true, EXPLICIT.events * effort, goal, FEWEST_RUNS * fewest);
      const isPrecise =
        !!measurement.quantity &&
        goal < 0.03 &&
        bench.effort >= 10 &&
        (bench.supports.maxNodes ?? Infinity) >= PRECISE.nodeFactor * fewest;
      const [nodes, degree] = isPrecise ? [PRECISE.nodeFactor * fewest, PRECISE.degree] : [fewest, LOW_DEGREE];
      const low = await measure(bench, measurement, explicitShape(nodes, orders, degree), {
        ...plan,
        size: plan.size / RATIO,
      });
      const high = await measure(bench, measurement, explicitShape(nodes, orders, RATIO * degree), plan);
      const rest = (high.observed - low.observed) / (RATIO - 1);
      const chance = student(Math.hypot(RATIO * high.stderr, low.stderr) / (RATIO - 1), high.runs);
      const { claim, quantity, expected } = measurement;
      return [
        {
          claim: `${claim} (from ${low.observed.toPrecision(3)} at degree ${degree} and ${high.observed.toPrecision(3)} at ${RATIO * degree})`,
          ...{ quantity, expected: expected(), observed: high.observed + rest },
          ...allowing(chance, high.allowance + SECOND_ORDER * Math.abs(rest)),
        },
      ];
    },
  };
}

/** Here g(ρ) ≤ −0.097, so the mean count decays at that rate at least, and by the end a survivor has odds under 10⁻⁹. */
const noHysteresis: Check = {
  id: 'theory/no-hysteresis/well-mixed',
  claim: 'For λΔ ≤ 1 nothing survives below λ = 1, even from everyone infected',
  needs: { wellMixed: true, maxOrder: 2, maxNodes: 500 },
  budget: 'wellMixed',
  work: 2e5,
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
