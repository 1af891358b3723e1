// A sampler's declaration is a claim. Each is tried on random models among those that it claims, against the exact chain.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { engineOf } from '../../src/engine/select.js';
import { covers, needsOf } from '../../src/engine/support.js';
import { solveExactly } from '../../src/exact/index.js';
import { createModel, engines, orThrow, simulation, wellMixed } from '../../src/index.js';
import { SAMPLERS } from '../../src/study/engines.js';
import { expectMean, expectShare } from '../support/statistics.js';
import { complexOf, times } from '../support/systems.js';

const NODES = 6;
const START = { infected: [0, 1, 2] };
const TIMES = [2, 6];

const tenths = (min, max) => fc.integer({ min, max }).map((count) => count / 10);
const rarely = (rare, usual) => fc.oneof({ arbitrary: rare, weight: 1 }, { arbitrary: usual, weight: 3 });

const group = fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 2, maxLength: 5 });
const weighted = fc.uniqueArray(fc.tuple(group, tenths(2, 10)), {
  minLength: 3,
  maxLength: 8,
  selector: ([nodes]) => [...nodes].sort().join(),
});

const descriptions = fc.record({
  groups: rarely(fc.constant(undefined), weighted),
  hasWeights: fc.boolean(),
  beta: fc.array(rarely(fc.constantFrom(0, 0.95), tenths(1, 6)), { minLength: 2, maxLength: 4 }),
  mu: rarely(fc.constant(0), tenths(1, 4)),
  rule: fc.constantFrom('all', 'all', 'all', 'at-least:1', 'fraction:0.5', 'power:0.2'),
  immunity: fc.constantFrom({}, {}, { model: 'sir' }, { model: 'sir', waning: 0.3 }),
});

function modelOf({ groups, hasWeights, beta, mu, rule, immunity }, clock) {
  const alone = times(NODES, (node) => [[node], 1]);
  const rows = groups && [...alone, ...groups.filter(([nodes]) => nodes.length <= beta.length + 1)];
  const structure = rows
    ? complexOf(
        rows.map(([nodes]) => nodes),
        { order: beta.length, hypergraph: true, weights: hasWeights ? rows.map(([, weight]) => weight) : undefined },
      )
    : wellMixed(NODES);
  return createModel(structure, { beta, mu, rule, ...immunity }, clock).right;
}

/** A global sampler hands over to a local one at the end, so it is given the most general. */
function engineWithOnly(sampler, engine) {
  const partner = SAMPLERS[engine].filter(({ name }) => name === 'composition-rejection');
  const samplers = sampler.scope === 'global' ? [sampler, ...partner] : [sampler];
  return engineOf(sampler.name, engines[engine].clock, samplers, () => ({ crossover: 0, shortestLeap: 2 }));
}

describe.each(Object.keys(SAMPLERS))('of %s', (engine) => {
  const { clock } = engines[engine];

  // Shared passes move many models at once, and are held to the exact chain in shared-passes.test.ts.
  it.each(SAMPLERS[engine].filter(({ scope }) => scope !== 'shared'))('$name is exact on what it claims', (sampler) => {
    const isClaimed = (description) => {
      const model = modelOf(description, clock);
      return model !== undefined && covers(sampler.supports, needsOf(model, model.structure, clock));
    };
    fc.assert(
      fc.property(descriptions.filter(isClaimed), (description) => {
        const model = modelOf(description, clock);
        const laws = orThrow(orThrow(solveExactly(model, { ...START, clock })).transient(TIMES));
        const options = { ...START, times: TIMES, tMax: TIMES.at(-1) };
        const runWith = orThrow(simulation(engineWithOnly(sampler, engine), model, options));
        const outcomes = times(3000, (run) => runWith({ seed: 1, run }));
        laws.forEach(({ mean, sd, extinct }, i) => {
          const densities = outcomes.map(({ series }) => series[i]);
          expectMean(densities, mean, sd ** 2 + 1e-9);
          expectShare(
            densities.map((rho) => rho === 0),
            Math.min(1, extinct),
          );
        });
      }),
      { numRuns: 15, endOnFailure: true },
    );
  });

  it('the manual lists every sampler as it declares itself', () => {
    const rows = readFileSync('docs/performance.md', 'utf8').split('\n');
    for (const { name, bestWhen, complexity, doi } of SAMPLERS[engine]) {
      const cells = [`\`${engine}\``, name, bestWhen, complexity, doi];
      expect(rows.filter((row) => cells.every((cell) => row.includes(cell)))).not.toEqual([]);
    }
  });
});

it('a model that no sampler claims is refused, and not run as another', () => {
  const sparse = SAMPLERS.gillespie.filter(({ name }) => name === 'sparse');
  const model = orThrow(createModel(complexOf([[0, 1, 2]]), { beta: [0.1, 0.2], mu: 0.1, rule: 'at-least:1' }));
  const start = () => orThrow(simulation(engineOf('sparse', 'continuous', sparse), model, START))({ seed: 1, run: 0 });
  expect(start).toThrow('no sampler supports complex, rule');
});
