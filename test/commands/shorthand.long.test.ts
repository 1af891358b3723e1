// Flags are shorthand for lines of reactions, so each command must give both the same numbers.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { audit, check, compare, exact, influence, live, run, sweep, theory, threshold } from '../../src/index.js';
import { verify } from '../../src/verification.js';
import { complexOf } from '../support/systems.js';

const small = complexOf([
  [0, 1, 2],
  [2, 3, 4],
  [4, 5],
  [5, 0],
]);
const rate = (least, most) => fc.integer({ min: 100 * least, max: 100 * most }).map((value) => value / 100);

/** The parameters of flags and of lines have other names. */
const unnamed = (found) => JSON.stringify(found, (key, value) => (/^(parameter|betaC)$/.test(key) ? undefined : value));

/** One model, as flags and as lines. The parameter `a` is the rate of links. */
const models = fc
  .record({
    preset: fc.constantFrom('SIS', 'SIR', 'SIRS'),
    rule: fc.constantFrom(undefined, 'at-least:1', 'power:0.5'),
    isRescaled: fc.boolean(),
    links: rate(1, 3),
    triangles: rate(0, 1),
    mu: rate(0.1, 0.2),
  })
  .map(({ preset, rule, isRescaled, links, triangles, mu }) => {
    const [a, b] = isRescaled ? [links, triangles] : [links / 50, triangles / 50];
    const lines = [
      `S -> I by I ${rule ? `rule ${rule}` : ''} ${isRescaled ? 'rescaled' : ''} @ a, ${b}`,
      `I -> ${preset === 'SIS' ? 'S' : 'R'} @ ${mu}`,
      ...(preset === 'SIRS' ? ['R -> S @ 0.1'] : []),
    ];
    const rates = isRescaled ? { lambda: a, lambdaDelta: b } : { beta: [a, b] };
    const model = { ...(preset !== 'SIS' && { model: 'sir' }), ...(preset === 'SIRS' && { waning: 0.1 }) };
    return { a, preset, isRescaled, flags: { ...rates, ...model, rule, mu }, lines: { reactions: lines, set: { a } } };
  });

const engines = fc.constantFrom('gillespie', 'next-reaction', 'discrete');
const pick = (value, ...names) => Object.fromEntries(names.map((name) => [name, value[name]]));

/** What was measured at a point. Mean field is the same to the precision of its solvers. */
const measuredAt = (point) => ({
  ...pick(point, 'rho', 'finalSize', 'extinctFraction', 'events', 'outcomes', 'decayRate'),
  series: point.series.map(({ t, rho }) => [t, rho]),
  meanField: point.meanField.toFixed(8),
});

const system = { rsc: [60, 8, 2], seed: 1, runs: 4, tMax: 60 };

/** Each gives the numbers of one command for one spelling of the model. */
const COMMANDS = {
  run: async (model, { engine }) => measuredAt(await run({ ...system, ...model, engine })),
  'run, for its default length': async (model) => measuredAt(await run({ wellMixed: 20, seed: 1, runs: 3, ...model })),
  'run, beside immune nodes': async (model) => measuredAt(await run({ ...system, ...model, immunise: 0.2 })),
  async 'a quasi-stationary run'(model, { preset }) {
    return preset !== 'SIR' && measuredAt(await run({ ...system, ...model, quasiStationary: true }));
  },
  async sweep(model, { a, isRescaled, engine, preset }) {
    const name = model.reactions ? 'a' : isRescaled ? 'lambda' : 'beta';
    const options = { ...system, ...model, engine, over: { [name]: [a / 2, a], N: [40, 60] } };
    const results = [await sweep(options), ...(preset === 'SIR' ? [] : [await sweep({ ...options, loop: true })])];
    return results.map(({ points }) => points.map(measuredAt));
  },
  async compare(model) {
    const [point] = (await compare({ ...system, ...model, halvings: 1 })).points;
    return pick(point, 'continuous', 'discrete', 'steps', 'extrapolated');
  },
  exact: async (model, { engine }) =>
    pick(
      await exact({ structure: small, tMax: 5, ...model, engine }),
      'rho',
      'distribution',
      'finalSize',
      'quasiStationary',
    ),
  influence: async (model, { engine }) =>
    (await influence({ structure: small, runs: 10, seed: 1, ...model, engine })).nodes,
  async theory(model) {
    const { points, others } = await theory({ rsc: [60, 8, 2], seed: 1, method: ['mean-field', 'degree'], ...model });
    return [points[0], others[0].points[0]].map(({ rho, finalSize, thresholds }) => ({
      reached: (finalSize ?? rho).toFixed(5),
      thresholds: unnamed(thresholds),
    }));
  },
  async threshold(model, { isRescaled, engine }) {
    const options = { ...system, runs: 8, tMax: 20, method: 'degree', ...model, engine };
    return isRescaled && unnamed(pick(await threshold(options), 'thresholds', 'theories', 'bistableInMeanField'));
  },
  async live(model, { engine }) {
    const moving = await live({ rsc: [60, 8, 2], seed: 1, ...model, engine });
    moving.advance(20);
    return [moving.states(), moving.meanField.toFixed(8)];
  },
  async audit(model, { flags }) {
    const log = [];
    const onEvent = (time, node, order, _, state) => log.push({ time, node, event: 'SIR'[state] });
    const start = { structure: small, infected: [0, 1], tMax: 40 };
    await run({ ...start, ...flags, runs: 1, seed: 1, onEvent, onWarning() {} });
    const { passed, rates } = await audit({ ...start, ...model, log });
    return [passed, rates.filter(({ stated }) => stated > 0).map(({ stated }) => stated)];
  },
  async check(model, { preset }) {
    const table = [{ rho0: 0.3, [preset === 'SIR' ? 'finalSize' : 'rho']: 0.4 }];
    const { lambdaDelta } = model;
    const { checks } = await check({ ...system, ...model, runs: 20, table, explain: false, lambdaDelta });
    return checks.map((row) => pick(row, 'expected', 'observed', 'passed'));
  },
  verify: async (model) =>
    (
      await verify({
        structure: small,
        infected: [0],
        level: 'quick',
        engine: 'gillespie',
        seed: 1,
        only: ['gillespie'],
        ...model,
      })
    ).passed,
};

it.each(Object.keys(COMMANDS))('%s gives flags and the same lines the same result', (name) =>
  fc.assert(
    fc.asyncProperty(models, engines, async (model, engine) => {
      const resultOf = (spelling) => COMMANDS[name]({ ...spelling, onWarning() {} }, { ...model, engine });
      expect(await resultOf(model.lines)).toEqual(await resultOf(model.flags));
    }),
    { numRuns: name === 'verify' ? 2 : 12 },
  ),
);
