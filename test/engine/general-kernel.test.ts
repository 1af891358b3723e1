// The kernel's general samplers, on the paths that the small random models of samplers.test.ts do not reach.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { columnsOf } from '../../src/engine/kernel/blocks.js';
import { runPlanes } from '../../src/engine/run-lanes.js';
import { engineOf } from '../../src/engine/select.js';
import { seeded } from '../../src/engine/state.js';
import { Trajectory } from '../../src/engine/trajectory.js';
import { createModel, engines, generate, orThrow, realise, simulation } from '../../src/index.js';
import { presetModel, presetReactions } from '../../src/model/presets.js';
import { Stream } from '../../src/numerics/random/stream.js';
import { SAMPLERS } from '../../src/study/engines.js';
import { expectNormalMean, expectShare, mean, stderr } from '../support/statistics.js';
import { complexOf, outcomesOf, paperEnsemble, times } from '../support/systems.js';

const tuned = (engine, tuning) => engineOf(engine, engines[engine].clock, SAMPLERS[engine], () => tuning);
const only = (engine, name, more = {}) =>
  tuned(engine, { prefer: [name], crossover: name === 'dense' ? 0 : Infinity, ...more });
const modelOn = (structure, rates, engine) => orThrow(createModel(structure, rates, engines[engine].clock));

const complex = realise(paperEnsemble(300), 1);
const SIRS = { model: 'sir', waning: 0.1, lambdas: [2, 2], rule: 'power:1.5' };

const sirsAt = (lambda) => ({
  structure: complex,
  ...presetReactions(presetModel('SIRS', { mu: 0.05, waning: 0.1 }), [lambda / 400]),
});

function expectSameMean(outcomes, others, of = ({ rho }) => rho) {
  expectNormalMean(outcomes.map(of), mean(others.map(of)), { error: stderr(others.map(of)) });
}

/** Sums that are made in another order differ in their last digits. */
const rounded = (outcome) =>
  JSON.parse(JSON.stringify(outcome, (_, value) => (typeof value === 'number' ? +value.toFixed(8) : value)));

describe.each(['gillespie', 'discrete'])('on the clock of %s', (engine) => {
  const runOf = (how, options = {}) =>
    orThrow(simulation(how, modelOn(complex, SIRS, engine), { tMax: 200, window: 150, dt: 50, ...options }))({
      seed: 1,
    });

  it('the sparse sampler makes the very same run from fetched rows', () => {
    const embedded = runOf(only(engine, 'sparse'));
    expect(embedded.events).toBeGreaterThan(2000);
    expect(rounded(runOf(only(engine, 'sparse', { looksAheadFrom: Infinity })))).toEqual(rounded(embedded));
  });

  it('it is still exact when it looks ahead, with spare room in its bins', () => {
    const [ahead, dense] = [only(engine, 'sparse', { looksAheadFrom: 1 }), only(engine, 'dense')].map((how) =>
      outcomesOf(how, realise(paperEnsemble(1500), 1), SIRS, { tMax: 20, window: 10, rho0: 0.3 }, 300),
    );
    expectSameMean(ahead, dense);
    expectSameMean(ahead, dense, ({ events }) => events);
  });

  it.each(['dense', 'sparse'])("the kernel's sums for %s are those of its changes, one by one", (name) => {
    expect(rounded(runOf(only(engine, name)))).toEqual(rounded(runOf(only(engine, name), { onEvent() {} })));
  });

  it('and so are those of a shared pass, whose lanes die out at their own times', () => {
    const models = [0.1, 0.5, 3].map((lambda) => sirsAt(lambda));
    const starts = models.map((model) => seeded(model, 60));
    const lastRecoveries = [];
    const pass = (listenerOf) =>
      runPlanes(
        engines[engine],
        models,
        starts,
        { tMax: 600, window: 590, times: [50, 600] },
        new Stream(1),
        listenerOf,
      );
    const heard = pass((lane) => (time, _, order) => order === 0 && (lastRecoveries[lane] = time));
    expect(rounded(pass(() => undefined))).toEqual(rounded(heard));
    expect(heard.map(({ extinctionTime }) => extinctionTime)).toEqual([...lastRecoveries.slice(0, 2), undefined]);
    expect(heard[0].stateSeries[1]).toEqual([1, 0, 0]);
  });

  it('a model that can freeze is exact on its way there, and then costs nothing', () => {
    // In the voter model on a graph of equal degrees, the chance that an opinion wins is its share at first.
    const ring = complexOf(times(12, (node) => [node, (node + 1) % 12]));
    const voters = { reactions: ['A -> B by B @ 0.2', 'B -> A by A @ 0.2'] };
    const outcomes = outcomesOf(engines[engine], ring, voters, { infected: [0, 1, 2], tMax: 1e12, window: 0 }, 400);
    const shares = outcomes.map(({ stateShares }) => stateShares[1]);
    expect(shares.filter((share) => share > 0 && share < 1)).toEqual([]);
    expectShare(shares.map(Boolean), 1 / 4);
  });

  it.each([
    ['dense', 4096],
    ['sparse', 4096],
    ['dense', 4097],
  ])('%s, if it is asked for, infects the members of a group of %i evenly', (name, size) => {
    const group = complexOf([times(size, Number)], { order: size - 1, hypergraph: true });
    const model = modelOn(group, { betaAll: 0.01, mu: 1e-9, rule: 'at-least:1' }, engine);
    const runWith = orThrow(
      simulation(only(engine, name), model, { infected: [5], tMax: 2, window: 0, nodeShares: true }),
    );
    const shares = times(20, (run) => runWith({ seed: 1, run }).nodeShares);
    const chance = engine === 'discrete' ? 1 - 0.99 ** 2 : -Math.expm1(-0.02);
    for (const part of [(all) => all.slice(6, 2000), (all) => all.slice(-2000)])
      expectShare(shares.flatMap(part).map(Boolean), chance);
  });
});

it('the listed sampler is exact where hubs have many blocks', async () => {
  const hubs = (await generate({ scaleFree: [400, 6, 2], exponent: 2.2, seed: 1 })).complex;
  expect(columnsOf(hubs).further[400]).toBeGreaterThan(420);
  for (const rates of [{ lambdas: [0.7, 0.7] }, { lambdas: [1, 1], model: 'sir', rule: 'power:2' }]) {
    const [listed, dense] = ['listed', 'dense'].map((name) =>
      outcomesOf(only('gillespie', name), hubs, rates, { tMax: 60, window: 40, rho0: 0.1 }, 2000),
    );
    expectSameMean(listed, dense);
    expectSameMean(listed, dense, ({ events }) => events);
  }
});

it('a trajectory finds the nodes of a state, whether it follows its changes or looks at all nodes', () => {
  const model = sirsAt(1);
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(9), fc.integer({ min: 1, max: 2 })), { maxLength: 40, size: 'max' }),
      (moves) => {
        const trajectory = new Trajectory(model, 'continuous', false);
        trajectory.begin([0, Int32Array.of(1, 2, 200), Int32Array.of(3)], new Stream(1));
        moves.forEach(([node, step], i) => trajectory.move(i, node, (trajectory.states[node] + step) % 3, 0));
        for (const state of [1, 2])
          expect([...trajectory.nodesIn(state).toSorted()]).toEqual(
            times(300, Number).filter((node) => trajectory.states[node] === state),
          );
      },
    ),
  );
});
