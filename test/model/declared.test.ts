// The reader of reactions, and the models that it makes against an independent solver.
import fc from 'fast-check';
import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, it } from 'vitest';
import { solveExactly } from '../../src/exact.js';
import { createModel, engines, exact, orThrow, run, simulation, sweep, wellMixed } from '../../src/index.js';
import { GROUPS, MODELS } from '../support/reference-reactions.js';
import { expectMean } from '../support/statistics.js';
import { complexOf, times } from '../support/systems.js';

const structure = complexOf([...times(5, (node) => [node]), ...GROUPS], { order: 3, hypergraph: true });
const modelOf = (reactions, more = {}, clock?) => createModel(structure, { reactions, ...more }, clock);
const complaintAbout = (...given) => E.getOrElse(() => [{ message: 'accepted' }])(E.swap(modelOf(...given)))[0].message;
const ratesOf = (...given) => {
  const { contagions, spontaneous } = orThrow(modelOf(...given)).reactions;
  return [
    ...contagions.map(({ infections }) => infections.map(({ rate }) => rate)),
    ...spontaneous.map(({ rate }) => rate),
  ];
};

describe.each(MODELS)('$name', ({ reactions, start, classes, t, ...shares }) => {
  const nodesIn = (name) => start.split(' ').flatMap((state, node) => (state === name ? node : []));
  const startState = {
    states: Object.fromEntries(Object.keys(shares.continuous).map((name) => [name, nodesIn(name)])),
  };
  const modelOn = (clock) => orThrow(modelOf(reactions, { classes: classes && { ...classes.split(' ') } }, clock));

  it.each(['continuous', 'discrete'].filter((clock) => shares[clock]))(
    'has the exact share of each state in %s time',
    async (clock) => {
      const { stateShares } = await exact({
        structure,
        reactions,
        classes: classes && { ...classes.split(' ') },
        startStates: [startState],
        tMax: t,
        engine: clock === 'discrete' ? clock : undefined,
      });
      expect(Object.keys(stateShares).sort()).toEqual(Object.keys(shares[clock]).sort());
      for (const [name, [mean, sd]] of Object.entries(shares[clock]))
        expect(stateShares[name]).toEqual({ mean: expect.closeTo(mean, 8), sd: expect.closeTo(sd, 8) });
    },
  );

  it.each(Object.values(engines).filter(({ clock }) => shares[clock]))('has them on $name too', (engine) => {
    const model = modelOn(engine.clock);
    const runWith = orThrow(simulation(engine, model, { startState, tMax: t, window: 0 }));
    const outcomes = times(10_000, (run) => runWith({ seed: 1, run }));
    model.states.forEach((name, state) => {
      const [mean, sd] = shares[engine.clock][name];
      expectMean(
        outcomes.map(({ rho, stateShares = [1 - rho, rho] }) => stateShares[state]),
        mean,
        sd ** 2,
      );
    });
  });
});

it.each(Object.values(engines))('on $name immunity goes on waning after an extinction', (engine) => {
  const model = orThrow(createModel(wellMixed(50), { model: 'sir', beta: [0], mu: 1, waning: 0.1 }, engine.clock));
  const runWith = orThrow(simulation(engine, model, { rho0: 1, tMax: 11, window: 0 }));
  const immune = engine.clock === 'discrete' ? 0.9 ** 10 : (Math.exp(-1.1) - Math.exp(-11)) / 0.9;
  expectMean(
    times(2000, (run) => runWith({ seed: 1, run }).stateShares[2]),
    immune,
    (immune * (1 - immune)) / 50,
  );
  const small = orThrow(createModel(wellMixed(4), { model: 'sir', beta: [0], mu: 1, waning: 0.1 }, engine.clock));
  const [law] = orThrow(orThrow(solveExactly(small, { rho0: 1, clock: engine.clock })).transient([11]));
  expect(law.stateShares.R.mean).toBeCloseTo(immune, 9);
});

it("a rumour among three has Gani's chances: 3/4 that all hear it, and 1/4 that one does not", async () => {
  const { finalSize } = await exact({ wellMixed: 3, reactions: 'S -> I by I @ 1; I -> R by I+R @ 1', rho0: 1 / 3 });
  expect(finalSize.distribution).toEqual([0, 0, 1 / 4, 3 / 4].map((chance) => expect.closeTo(chance, 10)));
});

describe("the paper's model as reactions gives the numbers of the flags", () => {
  const reactions = 'S -> I by I @ beta, 0.02; I -> S @ mu; mu = 0.05';
  const common = { runs: 3, seed: 7, tMax: 300, onWarning() {} };
  const numbersOf = ({ rho, events, series, stateShares, meanField }) => [
    rho,
    events,
    series.map((row) => row.rho),
    stateShares,
    meanField.toFixed(9),
  ];

  it.each(
    Object.keys(engines).flatMap((engine) => [
      { engine, rsc: [200, 20, 6] },
      { engine, wellMixed: 12 },
    ]),
  )('in a run on %o', async (system) => {
    const declared = await run({ ...common, ...system, reactions, set: { beta: 0.004 } });
    expect(numbersOf(declared)).toEqual(numbersOf(await run({ ...common, ...system, beta: [0.004, 0.02] })));
  });

  it.each([{}, { loop: true }, { engine: 'discrete' }, { quasiStationary: true }])(
    'in a sweep with %o',
    async (more) => {
      const system = { ...common, ...more, rsc: [200, 20, 6], over: { beta: '0.002:0.006:5', mu: [0.05, 0.06] } };
      const [declared, flagged] = [await sweep({ ...system, reactions }), await sweep({ ...system, beta: [0, 0.02] })];
      expect(declared.correlatedPoints).toBe(flagged.correlatedPoints);
      expect(declared.points.map(({ rho, over }) => [rho, over])).toEqual(
        flagged.points.map(({ rho, over }) => [rho, over]),
      );
    },
  );
});

describe('the reader', () => {
  it.each([
    '\uFEFFb = 0.1 # links\r\nS → I by I @ b, 4 * b\r\n\r\nI => S @ 1/2\r\n',
    'S->I by I@.1,4e-1;I-->S@2^-1',
    'mod = 0.1\nin = mod × 4\ntrue = (3 − 2) / 2\nS -> I by I rule all @ mod, in\nI -> S @ true',
    'β = 0.1\rS\t->\tI  by  I @ β, 2**2 * β\rI -> S @ -(-0.5)',
    [{ from: 'S', to: 'I', by: 'I', rate: [0.1, '4 * 0.1'] }, 'I -> S @ 0.5'],
  ])('takes %j', (reactions) => expect(ratesOf(reactions)).toEqual([[0.1, 0.4], 0.5]));

  it('gives the last rate to all higher orders, and lets `set` overrule a default and all that depends on it', () => {
    expect(ratesOf('a = 1; b = 2 * a; S -> I by I @ a, b ...', { set: { a: 0.25 } })).toEqual([[0.25, 0.5, 0.5]]);
  });

  it.each([
    ['S -> I by I @ 1\nI -> S', /^line 2: found nothing, and expected @ and a rate/],
    ['S I by I @ 1\n', /^line 1: found "I", and expected -> after S/],
    ['S + I -> I + I @ 1', /found "\+", and expected -> after S/],
    ['S -> I with I @ 1', /found "with", and expected by, rule, together, for or @/],
    ['S -> I by I R @ 1', /found "R", and expected \+ between the states/],
    ['S -> I by I+ @ 1', /found nothing, and expected the name of a state after by/],
    ['S -> S @ 1', /expected another state than S/],
    ['S -> <b> @ 1', /found "<b>", and expected the name of a state/],
    ['S -> constructor @ 1', /found "constructor"/],
    ['S -> I by I rule most @ 1', /found "most", and expected a rule/],
    ['S -> I by I rule at-least:0.5 @ 1', /^line 1: .*needs a whole number/],
    ['S -> I together @ 1', /found "together", and expected by before it/],
    ['S -> I by S+I together @ 1', /found "S", and expected other states after by/],
    ['I -> S @ 0,5', /found "0,5", and expected one rate with a decimal point/],
    ['S -> I by I @ 4 beta', /expected an operator between any two terms/],
    ['S -> I by I @ 0.1 0.2', /a comma between two rates/],
    ['S -> I by I @ 1,,2', /found nothing, and expected a formula/],
    ['\n\nS -> I by I @ beta', /^line 3: .*the parameter beta has no value; give `set` beta=X/],
    ['S -> I by I @ 1 - 2', /^line 1: .*a rate is -1; expected a finite number of 0 or more/],
    ['S -> I by I @ 1 / 0', /a rate is Infinity/],
    ['a = b; b = a; S -> I @ a', /a depends on itself/],
    ['a = 1\na = 2\nS -> I @ a', /^line 2: found "a", and expected one value for it; line 1/],
    ['S -> I for old @ 1', /^line 1: found the class "old", but no node has a class/],
    ['# nothing\n', /there is no reaction/],
    [times(16, (i) => `X${i} -> X${i + 1} @ 1`), /^line 16: found "X16", and expected no more than 16 states/],
    [times(1001, () => 'S -> I @ 1'), /^line 1001: there are over 1000 reactions/],
  ])('refuses %j', (reactions, message) => expect(complaintAbout(reactions)).toMatch(message));

  it('refuses what has no meaning in steps, and a class that the nodes lack', () => {
    expect(complaintAbout('S -> I by I rule power:2 @ 0.1, 0.3', {}, 'discrete')).toMatch(
      /a trial has the chance 1.2; expected 1 at most/,
    );
    expect(complaintAbout('S -> I by I together @ 0.1', {}, 'discrete')).toMatch(
      /together has no meaning in discrete steps/,
    );
    expect(complaintAbout('S -> I for olde @ 1', { classes: { 0: 'old', 1: 'young' } })).toMatch(
      /found the class "olde", and expected one of old, young/,
    );
    expect(complaintAbout('S -> I @ 1', { mu: 1, rule: 'all' })).toMatch(/leave out `mu` and `rule`/);
  });

  it.each([
    'import("fs")',
    'f(x) = x',
    'a.constructor',
    '[1][1]',
    '3!',
    '5%',
    '"1"',
    '1 < 2 < 3',
    '{a: 1}',
    '2 cm',
    '1:3',
  ])('evaluates nothing but formulas, unlike %s', (rate) =>
    expect(complaintAbout(`a = 1; S -> I @ ${rate}`)).toMatch(/^line 1: found /),
  );

  it.each(['e', 'Infinity', 'null', 'toString'])('knows no constant %s', (name) =>
    expect(complaintAbout(`S -> I @ ${name}`)).toMatch(/has no value/),
  );

  it('computes any arithmetic as JavaScript does', () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 3 },
        fc.integer({ min: 1, max: 9 }).map((n) => [String(n), n]),
        fc.constant(['x', 0.5]),
        fc
          .tuple(tie('tree'), fc.constantFrom('+', '*', '/'), tie('tree'))
          .map(([[a, x], op, [b, y]]) => [`(${a}${op}${b})`, { '+': x + y, '*': x * y, '/': x / y }[op]]),
      ),
    }));
    fc.assert(fc.property(tree, ([text, value]) => ratesOf(`x = 0.5; S -> I @ ${text}`)[0] === value));
  });

  it('answers any text with a model that runs, or with a complaint that names its line', () => {
    const pieces = [
      ...'S I R -> → => by rule together for old @ , + = ... ( ) * / ^ - 0 1 0.5 1e999 b # ; " : power:b at-least:2 table \n \r'.split(
        ' ',
      ),
      ' ',
      '\0',
      'é',
    ];
    const sound = fc.constantFrom(
      'S -> I by I rule power:b @ b, 0.5 ...',
      'I -> R by I+R for old @ 1 / (b + 1)',
      'S -> R by I together @ b',
      'R -> S @ b ^ 2',
    );
    const damaged = fc
      .tuple(sound, fc.nat(40), fc.nat(3), fc.constantFrom('', ...pieces))
      .map(([line, at, cut, piece]) => line.slice(0, at) + piece + line.slice(at + cut));
    const soup = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((words) => words.join(' '));
    let accepted = 0;
    fc.assert(
      fc.property(fc.array(fc.oneof(sound, damaged, damaged, soup), { minLength: 1, maxLength: 3 }), (lines) => {
        const model = modelOf(['b = 0.5', ...lines], { classes: { 0: 'old' } });
        if (E.isLeft(model)) return void expect(model.left[0].message).toMatch(/^line \d+: |^there is no reaction/);
        accepted++;
        const { stateShares = [1] } = orThrow(simulation(engines.gillespie, model.right, { tMax: 1 }))({ seed: 1 });
        expect(stateShares.reduce((sum, share) => sum + share)).toBeCloseTo(1, 12);
      }),
      { numRuns: 1500 },
    );
    expect(accepted).toBeGreaterThan(100);
  });
});
