// The general solver along a parameter, against closed forms.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { theory } from '../../src/index.js';
import { criticalLambda, criticalTopRate, endemicRoots } from '../../src/theory.js';

const solve = (options) => theory({ onWarning() {}, ...options });
const near = (value, digits = 8) => expect.closeTo(value, digits);
const listed = ({ bifurcations }) => bifurcations.map(({ kind, value, rho }) => [kind, value, rho]);

describe("the paper's closed forms", () => {
  it.each([1.001, 1.5, 2.5, 3.9])('give the fold, the onset and both branches at λΔ = %f', async (lambdaDelta) => {
    const result = await solve({ lambdaDelta, vary: 'lambda=0:2' });
    expect(listed(result)).toEqual([
      ['fold', near(criticalLambda(lambdaDelta)), near(1 - lambdaDelta ** -0.5)],
      ['transcritical', near(1), 0],
    ]);
    expect(result.bifurcationCompleteness).toBe('all');
    const endemic = result.branches.filter(({ points }) => points.some(({ rho }) => rho > 0));
    expect(endemic.map(({ stable }) => stable)).toEqual([false, true]);
    for (const { stable, points } of endemic)
      for (const { rate, rho } of points.slice(1, -1))
        expect(rho).toEqual(near(endemicRoots(rate, lambdaDelta)[stable ? 'plus' : 'minus']));
  });

  it.each([2, 3, 4, 5])('give λDc and its jump for D = %d', async (order) => {
    const result = await solve({ vary: { [order === 2 ? 'lambdaDelta' : `lambda${order}`]: '0:20' } });
    expect(listed(result)).toEqual([['fold', near(criticalTopRate(order)), near(1 - 1 / order)]]);
  });

  it.each([0, 0.5, 1])('have no fold at λΔ = %f', async (lambdaDelta) => {
    expect(listed(await solve({ lambdaDelta, vary: 'lambda=0:3' }))).toEqual([['transcritical', near(1), 0]]);
  });

  it('give the line of folds, and the point where the jump begins', async () => {
    for (const isSwapped of [false, true]) {
      const ranges = ['lambda=0:1.5', 'lambda-delta=0:3.5'];
      const { phaseDiagram } = await solve({ vary: isSwapped ? ranges.toReversed() : ranges });
      const pairOf = ({ x, y }) => (isSwapped ? [y, x] : [x, y]);
      expect(phaseDiagram.lines.map(({ kind }) => kind).sort()).toEqual(['fold', 'transcritical']);
      for (const { kind, points } of phaseDiagram.lines)
        for (const [lambda, lambdaDelta] of points.map(pairOf))
          expect(lambda).toEqual(near(kind === 'fold' ? criticalLambda(lambdaDelta) : 1, 6));
      expect(phaseDiagram.tricriticalPoints.map(pairOf)).toEqual([[near(1, 6), near(1, 6)]]);
    }
  });
});

it('finds the Hopf points of SIRS where the trace of its Jacobian vanishes', async () => {
  const [lambdaDelta, waning] = [25, 0.04];
  // The state with the density ρ has R = ρ/γ, and there the trace is S λΔ ρ − F − γ, where F = ρ/S is the force.
  const susceptible = (rho) => 1 - rho * (1 + 1 / waning);
  const trace = (rho) => susceptible(rho) * lambdaDelta * rho - rho / susceptible(rho) - waning;
  const result = await solve({ model: 'sir', mu: 1, waning, lambdaDelta, vary: 'lambda=0.5:10' });
  const hopfs = result.bifurcations.filter(({ kind }) => kind === 'hopf');
  expect(hopfs).toHaveLength(2);
  for (const { value, rho } of hopfs)
    expect([trace(rho), value]).toEqual([near(0), near(1 / susceptible(rho) - lambdaDelta * rho)]);
  const endemic = result.branches.filter(({ points }) => points.some(({ rho }) => rho > 0));
  expect(endemic.map(({ stable }) => stable)).toEqual([true, false, true]);
});

it('finds the flip of the discrete clock, where the slope of the step is −1', async () => {
  const [links, mu] = [4, 0.95];
  const reactions = 'S -> I by I @ b; I -> S @ mu; S -> S2 @ 0';
  const { bifurcations } = await solve({
    complex: 'test/fixtures/wrong-answers/k55.txt',
    reactions,
    set: { mu },
    engine: 'discrete',
    method: 'quenched',
    vary: 'b=0.01:1',
  });
  const flip = bifurcations.find(({ kind }) => kind === 'flip');
  const miss = 1 - flip.value * flip.rho;
  // The two sides of the graph swing against each other.
  expect(miss ** (links + 1) - mu - (1 - flip.rho) * (links + 1) * flip.value * miss ** links).toEqual(near(-1));
});

describe('one contagion that drives another', () => {
  const [lambdaDelta, lambdaB] = [2.5, 0.8];
  const options = { wellMixed: 21, reactions: readFileSync('examples/driven.txt', 'utf8'), initial: { AB: 0.5 } };
  const set = { k: 20, kDelta: 190 };

  it('has the critical ε of Lucas et al., at which B sets in at the fold of A', async () => {
    const root = Math.sqrt(lambdaDelta);
    const critical = (root - lambdaB) / ((root - 1) * lambdaB);
    const { bifurcations } = await solve({
      ...options,
      set: { ...set, lambdaA: criticalLambda(lambdaDelta) + 1e-9 },
      vary: 'epsilon=1:3',
    });
    // It does so on the stable branch of A and on the unstable one, which lie equally far from the fold.
    expect(bifurcations.map(({ kind }) => kind)).toEqual(['transcritical', 'transcritical']);
    expect((bifurcations[0].value + bifurcations[1].value) / 2).toEqual(near(critical, 6));
  });
});

it('calls it a pitchfork where two equal communities part', async () => {
  const { bifurcations } = await solve({ communities: 2, between: 0.02, lambdaDelta: 3, vary: 'lambda=0.2:1.2' });
  expect(bifurcations.filter(({ kind }) => kind === 'pitchfork')).toHaveLength(2);
});

it('follows any parameter: recovery, and the exponent of a rule', async () => {
  expect(listed(await solve({ wellMixed: 11, beta: [0.01], vary: 'mu=0.01:1' }))).toEqual([
    ['transcritical', near(0.1), 0],
  ]);
  // Here the force over ρ is 2 λΔ + (2^ν − 2) λΔ ρ, so the paper's fold holds with these two as its rates.
  const [[kind, exponent]] = listed(await solve({ lambdaDelta: 0.4, rule: 'power:2', vary: 'rule=1:5' }));
  expect([kind, criticalLambda(0.4 * (2 ** exponent - 2))]).toEqual(['fold', near(0.8)]);
});

it('gives a model that ends by itself its onset and its final sizes', async () => {
  const result = await solve({ model: 'sir', initial: { R: 0.6, I: 0.001 }, vary: 'lambda=0:5' });
  expect(listed(result)).toEqual([['transcritical', near(2.5), 0]]);
  for (const { value, finalSize } of result.finalSizes)
    expect(finalSize).toEqual(near(0.4 - 0.399 * Math.exp(-value * finalSize)));
});

it("gives the thresholds in the user's own parameter", async () => {
  const written = { reactions: 'S -> E by I @ 2 * r / k; E -> I @ 3; I -> S @ 1; k = 10; r = 1' };
  const [raw, own] = [await solve({ wellMixed: 11, beta: [0.02] }), await solve({ wellMixed: 11, ...written })];
  expect(raw.thresholds).toMatchObject({ parameter: 'beta', onset: near(0.005), betaC: near(0.005), lambdaC: near(1) });
  expect(own.thresholds).toMatchObject({ parameter: 'r', onset: near(0.5), lowerEdge: near(0.5) });
});

it.each([
  [{ lambda: 1, vary: 'gamma=0:1' }, /names gamma, which is no parameter.*lambda, mu/],
  [{ vary: 'lambda=2:1' }, /from a lower value to a higher/],
  [{ vary: 'lambda=0:2:5' }, /lambda=0:2/],
  [{ vary: ['lambda=0:1', 'lambdaDelta=0:1', 'mu=1:2'] }, /one parameter, or two/],
  [{ lambda: [1, 2], vary: 'lambda=0:3' }, /leave out its list/],
  [{ vary: 'beta=0:3', engine: 'discrete' }, /cannot exceed 1|above 1|probabilit/],
  [{ reactions: 'S -> I by I rule fraction:f @ 1, 1; I -> S @ 1', vary: 'f=0.1:1' }, /changes in steps/],
])('refuses %j', (options, expected) => expect(solve(options)).rejects.toThrow(expected));
