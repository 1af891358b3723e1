import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exact, run, theory } from '../../src/index.js';
import { derivative } from '../../src/model/formula/derivative.js';
import { calculate, factored, formulaText, FUNCTIONS, OPERATORS } from '../../src/model/formula/expression.js';
import { rangeOf } from '../../src/model/formula/range.js';
import { expressionIn } from '../../src/model/formula/read.js';
import { ROOT, workplace } from '../support/command.js';
import { expectMeanOf } from '../support/statistics.js';
import { complexOf } from '../support/systems.js';

const { simplicial } = workplace();

function read(text) {
  return expressionIn(text, { variables: ['n', 'i', 'k', 'near'], parameters: new Set() }, (found, expected) => {
    throw new Error(`${found}: ${expected}`);
  });
}

const X = { variable: 'i' };
const formulasOf = (functions, operators) =>
  fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(X, X, 'a', 0, 0.3, 2, -1.5),
      fc.tuple(fc.constantFrom(...functions), tie('any')),
      fc.tuple(fc.constantFrom(...operators), tie('any'), tie('any')),
      fc.tuple(fc.constant('?'), fc.tuple(fc.constant('>'), fc.constant(X), fc.constant(0.5)), tie('any'), tie('any')),
    ),
  })).any;
const OF_ONE = Object.keys(FUNCTIONS).filter((name) => !/min|max/.test(name));
const formulas = formulasOf(OF_ONE, [...Object.keys(OPERATORS), 'min', 'max']);
const at = (formula, x) => calculate(formula, (leaf) => (leaf === 'a' ? 0.7 : x));
const places = fc.constantFrom(0.13, 0.37, 0.61, 0.89);

describe('a formula', () => {
  it.each([
    ['2^3^2', 512],
    ['-2^2', -4],
    ['max(1, 5, 3) - min(2,4)', 3],
    ['1 > 2 ? 5 : 3 <= 4 ? 6 : 7', 6],
    ['ceil(0.1 * 30) + floor(0.29 * 100)', 32],
    ['0.1 * 3 == 0.3', 1],
    ['4 * atan(1) / pi', 1],
    ['2 ≥ 2', 1],
    ['0 / k', 0],
  ])('%s is %d', (text, value) => expect(at(read(text), 0)).toBe(value));

  it('reads back from its text', () =>
    fc.assert(
      fc.property(
        formulas,
        places,
        (formula, x) => void expect(at(read(formulaText(formula)), x) + 0).toBe(at(formula, x) + 0),
      ),
    ));

  it('is the product of its factors, wherever they are numbers', () =>
    fc.assert(
      fc.property(formulas, places, (formula, x) => {
        const [constant, rest] = factored(formula).map((part) => at(part, x));
        fc.pre(Number.isFinite(constant * rest) && Number.isFinite(at(formula, x)));
        expect(Math.abs(constant * rest - at(formula, x))).toBeLessThanOrEqual(1e-12 * Math.abs(at(formula, x)));
      }),
    ));

  it('stays within its range', () =>
    fc.assert(
      fc.property(formulas, fc.double({ min: 0, max: 1, noNaN: true }), (formula, x) => {
        const [[least, most], value] = [rangeOf(formula), at(formula, x)];
        fc.pre(Number.isFinite(value));
        expect(value >= least - 1e-12 && value <= most + 1e-12).toBe(true);
      }),
      { numRuns: 1000 },
    ));

  it.each([
    ...OF_ONE.map((name) => `${name}(0.3 + i^2)`),
    'i^i / (1 + i)',
    'max(i, 0.2) * min(i, 0.2)',
    'i > 0.1 ? i^3 : i',
  ])('%s has its derivative', (text) => {
    const formula = read(text);
    const slope = derivative(formula, (leaf) => Number(leaf !== 'a'));
    expect(at(slope, 0.37)).toBeCloseTo((at(formula, 0.37 + 1e-6) - at(formula, 0.37 - 1e-6)) / 2e-6, 7);
  });
});

it.each([
  ['S -> I by I @ import(1)', /line 1: found "import\(", and expected one of the functions exp, log/],
  ['S -> I by I @ constructor.constructor(1)', /line 1: found "constructor\("/],
  ['S -> I by I @ i["a"]', /line 1: found "\["/],
  ['S -> I by I @ i = 2', /expected == in a comparison/],
  ['S -> I by I @ 3!', /line 1: found "3!"/],
  ['S -> I by I @ exp(1, 2)', /one argument for each function/],
  ['S -> I by I @ (1 + i', /a \) that closes it/],
  [`S -> I by I @ ${'('.repeat(40)}1${')'.repeat(40)}`, /no more than 30 brackets/],
  [`S -> I by I @ ${'1+'.repeat(600)}1`, /up to 1000 characters/],
  ['S -> I by I @ 1; 0 -> S @ 1', /found "0", .* nodes are not born/],
  ['S -> I by I @ 1; I -> 0 @ 1', /nodes are not born and do not die/],
  ['S -> I by I @ 1; I -> S @ 1 / n', /found "n", and expected by before it/],
  ['S -> I by I rule at-least:1 @ i', /stands in place of one/],
  ['S -> I by I together @ near(I)', /found "near"/],
  ['S -> I @ near(J)', /the state "J" in near, and expected one of S, I/],
  ['S -> I by I @ 1 - i; I -> S @ 1', /line 1: .* the rate is -1 at n = 3, i = 2/],
  ['S -> I by I @ 1 / (n - 2); I -> S @ 1', /Infinity at n = 2/],
  ['S -> I by I @ 1; I -> S @ log(near(S))', /the rate is -Infinity at k = \d+, near\(S\) = 0/],
  ['S -> I by I @ 1; measure m = I / J', /found "J", and expected one of the states S, I, .* in the measure m/],
  ['S -> I by I @ 1; measure I = S', /a name that no state/],
  ['S -> I by I @ 1; measure m = share(I, "old")', /the class "old" in the measure m, but no node has a class/],
  ['S -> I by I @ 1; measure m = near(I)', /found "near\("/],
  [
    'S -> I by I @ 0; I -> S @ 9; measure m = S / I',
    /the measure m is no finite number at share\(S\) = 1, share\(I\) = 0/,
  ],
])('%s is refused', async (lines, message) => {
  const { status, stderr } = await simplicial(['run', '--rsc', '60,6,2', '--runs', '2', '--reactions', lines]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

it.each([
  [['--engine', 'discrete'], /1 at most, since in discrete time/],
  [['--redraw', '0.1'], /k and near need groups that last/],
  [['--events', 'log.csv', '--events-infectors'], /all neighbours have a part/],
  [['--method', 'quenched'], /quenched takes no rate in k or near/],
])('a rate in near is refused with %s', async (flags, message) => {
  const { status, stderr } = await simplicial([
    'run',
    '--rsc',
    '60,6,2',
    '--reactions',
    'S -> I @ near(I) / 2; I -> S @ 0.5',
    ...flags,
  ]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

describe('with one seed', () => {
  const runsOf = async (reactions, more = {}) =>
    (
      await run({
        rsc: [80, 6, 2],
        reactions: `${reactions}; I -> S @ 0.3`,
        tMax: 10,
        runs: 2,
        seed: 1,
        perRun: true,
        ...more,
      })
    ).perRun;

  it.each([
    ['S -> I by I @ 0.1 * i^1.5', 'S -> I by I rule power:1.5 @ 0.1...'],
    ['S -> I by I @ i >= min(2, n - 1) ? 0.1 : 0', 'S -> I by I rule at-least:2 @ 0.1...'],
    ['S -> I by I @ 0.05 * n', 'S -> I by I @ 0.1, 0.05 * 3'],
    ['S -> I by I @ k * n * i; k = 0.1; n = 2; i = 0.5', 'S -> I by I @ 0.1'],
  ])('%s gives the runs of %s', async (formula, plain) => expect(await runsOf(formula)).toEqual(await runsOf(plain)));

  it('a value from `set` hides a variable too', async () =>
    expect(await runsOf('S -> I by I @ k', { set: { k: 0.1 } })).toEqual(await runsOf('S -> I by I @ 0.1')));
});

it('beside near, `over` k is the mean degree, and leaves k the neighbours', async () => {
  const { stdout } = await simplicial([
    'sweep',
    '--rsc',
    '400,4',
    '--over',
    'k=0.2,4',
    '--rho0',
    '0.01',
    '--runs',
    '2',
    '--format',
    'json',
    '--reactions',
    'S -> I @ near(I) / k > 0.1 ? 1 : 0',
  ]);
  expect(JSON.parse(stdout).points.map(({ finalSize }) => finalSize.mean > 0.5)).toEqual([false, true]);
});

it('a threshold that has a value needs a seed, so its nodes have an influence', async () => {
  const { status } = await simplicial([
    'influence',
    '--rsc',
    '30,3',
    '--runs',
    '2',
    '--reactions',
    'S -> I @ near(I) / k >= phi ? 1 : 0; phi = 0.2',
  ]);
  expect(status).toBe(0);
});

// From an independent solver of the full chain: the mean and the standard deviation of ρ at the time t, on each clock.
const REFERENCE = [
  {
    name: 'a kernel in i',
    reactions: ['S -> I by I @ 1 - exp(-0.13 * i^1.87 / (n - 1))', 'I -> S @ 0.41'],
    groups: ['01', '12', '34', '03', '124', '013', '0124', '01234'],
    infected: [0, 1, 4],
    t: 5,
    continuous: [0.4150774035, 0.3320487893],
    discrete: [0.3808257013, 0.284550204],
  },
  {
    name: 'a rate by size, under a rule',
    reactions: ['S -> I by I rule at-least:2 @ 0.13 * log2(n)', 'I -> S @ 0.41'],
    groups: ['01', '12', '34', '03', '124', '013', '0124', '01234'],
    infected: [0, 1, 4],
    t: 5,
    continuous: [0.4235587488, 0.3449807507],
    discrete: [0.4097297651, 0.3023579933],
  },
  {
    name: 'critical mass',
    reactions: ['S -> I by I together @ i >= ceil(0.5 * n) ? 0.13 * log2(n) : 0', 'I -> S @ 0.41'],
    groups: ['01', '12', '34', '03', '124', '013', '0124', '01234'],
    infected: [0, 1, 4],
    t: 4,
    continuous: [0.3655255053, 0.3295732869],
  },
  {
    name: 'a threshold on all neighbours',
    reactions: ['S -> I @ near(I) / k >= 0.41 ? 0.6 : 0.02', 'I -> S @ 0.41'],
    groups: ['01', '12', '34', '03', '013'],
    infected: [0, 3],
    t: 6,
    continuous: [0.24125631, 0.2808768748],
    discrete: [0.3181755343, 0.286677187],
  },
  {
    name: 'caution',
    reactions: ['S -> I by I @ 0.5 * i * exp(-1.34 * near(I) / k)', 'I -> S @ 0.41'],
    groups: ['01', '12', '34', '03', '013'],
    infected: [0, 3],
    t: 6,
    continuous: [0.2424763933, 0.2593081216],
    discrete: [0.2489274761, 0.2420121214],
  },
];

describe.each(REFERENCE)('$name', ({ reactions, groups, infected, t, ...byClock }) => {
  const structure = complexOf(
    groups.map((group) => [...group].map(Number)),
    { hypergraph: true, order: 4 },
  );
  const engines = ['gillespie', 'next-reaction', ...(byClock.discrete ? ['discrete'] : [])];
  it.each(engines)('has the known distribution on %s', async (engine) => {
    const [mean, sd] = byClock[engine === 'discrete' ? engine : 'continuous'];
    const options = { structure, reactions, infected, tMax: t, engine };
    expect((await exact(options)).rho).toEqual({ mean: expect.closeTo(mean, 9), sd: expect.closeTo(sd, 9) });
    expectMeanOf((await run({ ...options, window: 0, runs: 5000, seed: 1 })).rho.mean, 5000, mean, sd ** 2);
  });
});

describe('a run with a rate in near', () => {
  const options = { rsc: [100, 6], rho0: 0.02, runs: 10, tMax: 200, seed: 1 };
  it.each([
    ['S -> I @ near(I) / k > 0.9 ? 1 : 0; I -> S @ 1', 1],
    ['S -> I @ near(I) / k > 0.9 ? 1 : 0.001; I -> S @ 1', 0],
    ['S -> I @ k < 5 ? 0.001 : near(I) / 100; I -> S @ 1', 0],
  ])('%s dies out with the chance %d', async (reactions, chance) =>
    expect((await run({ ...options, reactions })).extinctFraction).toBe(chance),
  );

  it.each(['gillespie', 'next-reaction', 'discrete'])(
    'on %s it dies out while nodes still imitate one another, and those go on',
    async (engine) => {
      const structure = complexOf([
        [0, 1],
        [1, 2],
        [2, 3],
        [3, 4],
        [1, 3],
      ]);
      const reactions = 'S -> I by I @ 0.2; I -> R @ 0.6; S -> R @ 0.3 * near(R) / k';
      const system = { structure, reactions, infected: [0], tMax: 6, engine };
      const [known, found] = [await exact(system), await run({ ...system, window: 0, runs: 5000, seed: 1 })];
      expect(known.extinctFraction).toBeGreaterThan(0.8);
      expectMeanOf(found.extinctFraction, 5000, known.extinctFraction, 0.16);
      expectMeanOf(found.stateShares.R.mean, 5000, known.stateShares.R.mean, known.stateShares.R.sd ** 2);
    },
  );

  it('goes on after an extinction, at the rate of a node with no infectious neighbour', async () => {
    const reactions = 'S -> I by I @ 0; I -> R @ 1000; R -> S @ 0.5 * exp(-near(I))';
    const { stateShares } = await run({ ...options, reactions, rho0: 1, tMax: 2, window: 0, runs: 40 });
    // Each node is off by the 1/1000 of a unit of time in which its neighbours are still infected.
    expect(Math.abs(stateShares.R.mean - Math.exp(-1))).toBeLessThan(4.9 * Math.sqrt(0.25 / 4000) + 0.002);
  });
});

describe('mean field', () => {
  const rootOf = (growth) => {
    let [low, high] = [0.3, 1];
    while (high - low > 1e-13)
      [low, high] = growth((low + high) / 2) > 0 ? [(low + high) / 2, high] : [low, (low + high) / 2];
    return low;
  };
  const reactions = 'S -> I by I @ beta * exp(-near(I) / k); I -> S @ 1';

  it('of a well-mixed system takes near / k as the share', async () => {
    const { rho, thresholds } = await theory({ wellMixed: 101, reactions, set: { beta: 0.05 } });
    expect(rho).toBeCloseTo(
      rootOf((x) => 5 * (1 - x) * Math.exp(-x) - 1),
      9,
    );
    expect(thresholds.onset).toBeCloseTo(0.01, 7);
  });

  it('on a complex sums over the neighbours, of whom the one that infects is one', async () => {
    const ring = complexOf([0, 1, 2, 3, 4, 5, 6].flatMap((node) => [1, 2].map((step) => [node, (node + step) % 7])));
    const { rho, thresholds } = await theory({ structure: ring, reactions, set: { beta: 1 } });
    const damping = Math.exp(-1 / 4);
    expect(rho).toBeCloseTo(
      rootOf((x) => 4 * (1 - x) * damping * (1 - x + x * damping) ** 3 - 1),
      9,
    );
    expect(thresholds.onset).toBeCloseTo(1 / (4 * damping), 7);
  });

  it('finds the fold of a rate in near alone, with the derivative of its formula', async () => {
    const { bifurcations } = await theory({
      wellMixed: 1000,
      reactions: 'S -> I @ a * (near(I) / k)^2; I -> S @ 1',
      vary: 'a=1:9',
    });
    expect(bifurcations).toMatchObject([{ kind: 'fold', value: expect.closeTo(4, 7), rho: expect.closeTo(0.5, 4) }]);
  });
});

it('mathjs is read only for a model that has lines', () => {
  const partsRead = (options) => {
    const script = `import { createRequire } from 'node:module';
      await (await import('./dist/src/index.js')).run({ wellMixed: 20, runs: 1, ...${JSON.stringify(options)} });
      console.log(Object.keys(createRequire(import.meta.url).cache).filter((path) => /arithmetic/.test(path)).length);`;
    return Number(execFileSync(process.execPath, ['--input-type=module', '--eval', script], { cwd: ROOT }));
  };
  expect([partsRead({ lambda: 2 }), partsRead({ reactions: 'S -> I by I @ 0.1; I -> S @ 1' })]).toEqual([0, 1]);
});
