/** The solver that takes any reactions, against the paper's closed forms, which share no code with it. */
import { theory } from '../../src/index.js';
import { criticalLambda, criticalTopRate } from '../../src/theory.js';
import { type Check, type Finding, worst } from '../check.js';
import { allowing, NO_MARGIN } from '../statistics.js';

const MARGIN = allowing(NO_MARGIN, 1e-8);
const LAMBDA_DELTA = 2.5;

async function foldAlong(name: string, lambdaDelta?: number) {
  const { bifurcations = [] } = await theory({ vary: `${name}=0:20`, lambdaDelta });
  return bifurcations.find(({ kind }) => kind === 'fold') ?? { value: NaN, rho: NaN };
}

export const solverCheck: Check = {
  id: 'solver/closed-forms',
  claim: "The general solver of the theories gives the paper's folds, for D = 2 to 5",
  needs: { maxOrder: 1 },
  budget: 'exact',
  work: 1,
  isOfNoSimulator: true,
  async run() {
    const lowerEdge = await foldAlong('lambda', LAMBDA_DELTA);
    const findings: Omit<Finding, keyof typeof MARGIN>[] = [
      {
        claim: `λc at λΔ = ${LAMBDA_DELTA}, by the general solver`,
        expected: criticalLambda(LAMBDA_DELTA),
        observed: lowerEdge.value,
      },
    ];
    for (const order of [2, 3, 4, 5]) {
      const { value, rho } = await foldAlong(order === 2 ? 'lambdaDelta' : `lambda${order}`);
      findings.push(
        { claim: `λDc for D = ${order}, by the general solver`, expected: criticalTopRate(order), observed: value },
        { claim: `the density at λDc for D = ${order}, by the general solver`, expected: 1 - 1 / order, observed: rho },
      );
    }
    return [worst(findings.map((finding) => ({ ...finding, ...MARGIN })))];
  },
};
