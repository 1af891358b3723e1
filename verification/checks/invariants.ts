/** Properties that hold on every complex, tried on complexes and rates that fast-check draws from the seed. */
import fc from 'fast-check';
import { type Bench, type Check, type Finding, passes, scaled, worst } from '../check.js';
import { NO_MARGIN, ROW_RATE } from '../statistics.js';
import { exactLaws, range, shapeOf, subsets, type System } from '../structures.js';
import { againstLaws } from './laws.js';

type Drawn = System & { infected: number[]; simplices: readonly (readonly number[])[] };

const NODES = 6;
const NEEDS = { maxOrder: 2, maxNodes: NODES + 3 };
const percent = (min: number, max: number) => fc.integer({ min, max }).map((value) => value / 100);

const systems: fc.Arbitrary<Drawn> = fc
  .record({
    groups: fc.array(fc.subarray(range(NODES), { minLength: 2, maxLength: 3 }), { minLength: 2, maxLength: 8 }),
    beta: fc.tuple(percent(5, 60), percent(0, 100)),
    mu: percent(5, 70),
    infected: fc.subarray(range(NODES), { minLength: 1 }),
  })
  .map(({ groups, ...rest }) => ({ ...shapeOf(NODES, groups), ...rest, times: [1, 3] }));

/** Tries a property on several cases. A failing case is named in the claim, shrunk if the failure was no matter of chance. */
function property<A>(
  id: string,
  claim: string,
  cases: fc.Arbitrary<A>,
  trials: Pick<fc.Parameters, 'numRuns' | 'endOnFailure'>,
  test: (drawn: A, bench: Bench) => Promise<Finding>,
): Check {
  return {
    id: `invariant/${id}`,
    claim,
    needs: NEEDS,
    budget: 'exact',
    work: 5e4,
    async run(bench) {
      const findings: Finding[] = [];
      const holds = fc.asyncProperty(cases, async (drawn) => {
        const finding = await test(drawn, bench);
        findings.unshift(
          passes(finding) ? finding : { ...finding, claim: `${finding.claim}, for ${JSON.stringify(drawn)}` },
        );
        return passes(finding);
      });
      const { errorInstance, failed } = await fc.check(holds, { seed: bench.seed, ...trials });
      if (failed && findings.every(passes)) throw errorInstance;
      return [worst(findings)];
    },
  };
}

const SURE_CASES = 30;
const LAW_CASES = 4;

/** No run may break the rule. */
const never = (
  id: string,
  claim: string,
  change: (system: Drawn) => System,
  breaks: (counts: readonly number[], system: System) => boolean,
) =>
  property(id, claim, systems, { numRuns: SURE_CASES }, async (drawn, bench) => {
    const system = { ...change(drawn), times: [0, 1, 2, 3, 5, 8, 13] };
    const { counts } = await bench.simulate({ ...system, runs: 10 });
    return {
      claim: `runs that break: ${claim}`,
      expected: 0,
      observed: counts.filter((run) => breaks(run, system)).length,
      ...NO_MARGIN,
    };
  });

/** The simulated system has the exact distribution of another. */
const sameLaw = <A>(
  id: string,
  claim: string,
  extra: fc.Arbitrary<A>,
  pair: (system: Drawn, extra: A) => [simulated: System, solved: System],
) =>
  property(id, claim, fc.tuple(systems, extra), { numRuns: LAW_CASES, endOnFailure: true }, async (drawn, bench) => {
    const [simulated, solved] = pair(...drawn);
    const reply = await bench.simulate({ ...simulated, runs: scaled(800, bench) });
    return worst(againstLaws(exactLaws(solved, bench.clock), solved.times, reply, ROW_RATE / LAW_CASES / 3));
  });

const linksOf = ({ simplices }: Drawn) => simplices.filter((simplex) => simplex.length === 2);

export const invariantChecks: readonly Check[] = [
  never(
    'bounds',
    'ρ starts where it was put, and stays from 0 to 1',
    (system) => system,
    (counts, { nodes, infected }) =>
      counts[0] !== (infected as number[]).length || counts.some((count) => count < 0 || count > nodes),
  ),
  never(
    'extinction-is-final',
    'Extinction is final',
    (system) => system,
    (counts) => counts.some((count, i) => count > 0 && counts[i - 1] === 0),
  ),
  never(
    'empty-triangle',
    'An empty triangle carries no group infection',
    // Every triple of the first nodes is an empty triangle. One full triangle stands apart, out of reach.
    (system) => ({ ...system, ...shapeOf(NODES + 3, [...subsets(range(NODES), 2), [6, 7, 8]]), beta: [0, 1] }),
    (counts) => counts.some((count, i) => count > counts[i - 1]),
  ),
  sameLaw('sis', 'With no group rate the model is SIS on the graph of links', fc.constant(null), (system) => [
    { ...system, beta: [system.beta[0], 0] },
    { ...system, simplices: linksOf(system), beta: [system.beta[0]] },
  ]),
  sameLaw(
    'relabelling',
    'Relabelling the nodes changes nothing in distribution',
    fc.shuffledSubarray(range(NODES), { minLength: NODES }),
    (system, names) => {
      const renamed = (nodes: readonly number[]): number[] => nodes.map((node) => names[node]);
      return [
        { ...system, simplices: system.simplices.map(renamed).reverse(), infected: renamed(system.infected) },
        system,
      ];
    },
  ),
  {
    ...sameLaw(
      'time-rescaling',
      'Multiplying all rates and dividing time alike changes nothing in distribution',
      fc.constantFrom(1e-6, 0.03, 40, 1e6),
      (system, factor) => [
        {
          ...system,
          beta: system.beta.map((rate) => rate * factor),
          mu: system.mu * factor,
          times: system.times.map((t) => t / factor),
        },
        system,
      ],
    ),
    clock: 'continuous',
  },
];
