// The final size counts the nodes that have been infected, and `everChanged` those that have left the first state.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exact, influence, run, theory, threshold } from '../../src/index.js';
import { expectMeanOf } from '../support/statistics.js';
import { complexOf } from '../support/systems.js';

const quiet = { seed: 1, onWarning() {} };

describe('on random models', () => {
  const [STATES, LINKS, END, RUNS] = [['S', 'A', 'B', 'C'], ['01', '12', '02'], 3, 4000];
  const NODES = [0, 1, 2];

  const change = fc.shuffledSubarray(STATES, { minLength: 2, maxLength: 2 });
  const reaction = fc
    .tuple(change, fc.constantFrom(undefined, undefined, 'A', 'B'), fc.integer({ min: 1, max: 5 }))
    .map(([[from, to], by, tenths]) => ({ from, to, by, rate: tenths / 10 }));
  const model = fc
    .array(reaction, { minLength: 1, maxLength: 3 })
    .map((others) => [
      { from: 'S', to: 'A', by: 'A', rate: 0.4 },
      { from: 'A', to: 'B', by: undefined, rate: 0.3 },
      { from: 'S', to: 'C', by: undefined, rate: 0.2 },
      ...others,
    ]);

  /** The master equation, by uniformisation, of nodes that each carry their state and whether they were ever marked. */
  function everMarked(reactions, start, isMarked) {
    const keyOf = (nodes) => nodes.join();
    const entering = (state, before = '') => state + (before.endsWith('*') || isMarked(state) ? '*' : '');
    const PACE = 20;
    let chances = new Map([[keyOf(start.map((state) => entering(state))), 1]]);
    let mean = 0;
    for (let step = 0, weight = Math.exp(-PACE * END); step < 130; weight *= (PACE * END) / ++step) {
      const next = new Map();
      const add = (key, chance) => next.set(key, (next.get(key) ?? 0) + chance);
      for (const [key, chance] of chances) {
        const nodes = key.split(',');
        mean += (weight * chance * (key.split('*').length - 1)) / nodes.length;
        add(key, chance);
        for (const node of NODES)
          for (const { to, by, rate } of reactions.filter(({ from }) => from === nodes[node][0])) {
            const sources = by ? nodes.filter((other, i) => i !== node && other[0] === by).length : 1;
            const flow = (chance * rate * sources) / PACE;
            if (flow === 0) continue;
            add(key, -flow);
            add(keyOf(nodes.with(node, entering(to, nodes[node]))), flow);
          }
      }
      chances = next;
    }
    return mean;
  }

  it.each([
    ['a complex', { structure: complexOf(LINKS.map((link) => [...link].map(Number))) }],
    ['a well-mixed system', { wellMixed: 3 }],
  ])('are right in `exact` and in runs on %s', async (_, system) => {
    const property = fc.asyncProperty(model, fc.constantFrom('S', 'B', 'C'), async (reactions, third) => {
      const lines = reactions.map(({ from, to, by, rate }) => `${from} -> ${to} ${by ? `by ${by}` : ''} @ ${rate}`);
      const initial = { A: 1 / 3, ...(third !== 'S' && { [third]: 1 / 3 }) };
      const options = { ...system, ...quiet, reactions: lines, initial, tMax: END };
      const isInfected = (state) => reactions.some(({ by, to }) => by && (state === by || state === to));
      const [solved, sampled] = [await exact(options), await run({ ...options, runs: RUNS })];
      for (const [name, isMarked] of [
        ['finalSize', isInfected],
        ['everChanged', (state) => state !== 'S'],
      ]) {
        const expected = everMarked(reactions, ['S', 'A', third], isMarked);
        expect(solved[name].mean).toBeCloseTo(expected, 7);
        expectMeanOf(sampled[name].mean, RUNS, expected, solved[name].sd ** 2 + 1e-12);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

describe('beside nodes that are immune from the start', () => {
  const options = { ...quiet, model: 'sir', lambda: 1.5, initial: { R: 0.6, I: 0.005 } };

  it('leaves them out, in runs and in mean field', async () => {
    const { finalSize, everChanged, meanFieldFinalSize } = await run({ ...options, wellMixed: 1e5, runs: 2 });
    // Each case infects 1.5 × 0.395 others, less the few that the outbreak itself has used up.
    let expected = 0.005;
    for (let i = 0; i < 100; i++) expected = 0.005 + 0.395 * (1 - Math.exp(-1.5 * expected));
    expect([meanFieldFinalSize, (await theory(options)).finalSize]).toEqual(Array(2).fill(expect.closeTo(expected, 6)));
    expect(everChanged.mean - finalSize.mean).toBeCloseTo(0.6, 12);
  });

  it('puts the threshold where the others can carry an epidemic', async () => {
    const { thresholds } = await threshold({ ...options, lambda: undefined, initial: { R: 0.6 }, wellMixed: 1000 });
    expect(thresholds[0].low).toBeGreaterThan(2);
  });
});

describe('beside vaccination', () => {
  it('is the same in `run`, `exact` and `influence`', async () => {
    const options = {
      ...quiet,
      structure: complexOf([
        [0, 1, 2],
        [2, 3],
        [3, 4, 1],
      ]),
      reactions: 'S -> I by I @ 0.01; I -> R @ 0.05; S -> V @ 0.05',
    };
    const { mean, sd } = (await exact({ ...options, infected: [2] })).finalSize;
    expect(mean).toBeCloseTo(0.261, 3);
    expectMeanOf((await run({ ...options, infected: [2], runs: 4000 })).finalSize.mean, 4000, mean, sd ** 2);
    const { nodes } = await influence({ ...options, runs: 4000 });
    expectMeanOf(nodes.find(({ node }) => node === '2').finalSize.mean, 4000, mean, sd ** 2);
  });

  it('has an onset above that without it', async () => {
    const reactions = 'b=0.002; S -> I by I @ b; I -> R @ 0.05; S -> V @ 0.001';
    const { thresholds } = await threshold({ ...quiet, reactions, vary: 'b', rsc: [500, 20] });
    expect(thresholds[0].low).toBeGreaterThan(0.0025);
  });
});
