// The shortcuts by which measuring is fast, each against the plain way.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createModel } from '../../src/model/model.js';
import { presetModel, withFlagRates } from '../../src/model/presets.js';
import { engines, orThrow, realise, run, wellMixed } from '../../src/index.js';
import { encoded, RowWriter } from '../../src/io/events/write.js';
import { Kernel } from '../../src/engine/kernel/kernel.js';
import { BATCH, COUNT, TIMES, TOTALS } from '../../src/engine/kernel/layout.js';
import { maskTables } from '../../src/engine/kernel/masks.js';
import { denseTable } from '../../src/engine/kernel/transitions.js';
import { Stream } from '../../src/numerics/random/stream.js';
import { dkw } from '../../verification/statistics.js';
import { workplace } from '../support/command.js';
import { expectDistribution, expectShare } from '../support/statistics.js';
import { ALL_ENGINES, complexOf, outcomesOf, paperEnsemble, times } from '../support/systems.js';

const { path, read } = workplace();
const complex = realise(paperEnsemble(300), 1);
const modelAt = (lambda) =>
  orThrow(createModel(complex, withFlagRates(presetModel('SIS', { mu: 0.05 }), { lambdas: [lambda, 2] })));

describe('embedded rows and fetched ones give the very same run', () => {
  const stateAfter = (table, state, isEmbedded, apply) => {
    const kernel = new Kernel(complex, table, state, new Stream(1), isEmbedded);
    kernel.instance.integers[COUNT / 4] = 300;
    for (let batch = 0; batch < 20; batch++) {
      kernel.propose(BATCH);
      apply(kernel.routines);
    }
    kernel.unload();
    return state;
  };

  it.each([
    [
      'alone',
      () => denseTable(modelAt(2), 'continuous'),
      () => new Uint8Array(300).fill(1),
      (r) => r.applyToRun(0, BATCH, TOTALS),
    ],
    ...[1, 4].map((width) => [
      `in ${32 * width} lanes`,
      () =>
        maskTables(
          times(32 * width, (i) => modelAt(1 + i / 50)),
          'continuous',
          4 * width,
        )(times(32 * width, () => 1)),
      () => new Int32Array(300 * width).fill(-1),
      (routines) => routines.applyMasks(4 * width, 0, BATCH, 0, false),
    ]),
  ])('%s', (_, table, start, apply) => {
    const [embedded, fetched] = [true, false].map((isEmbedded) => stateAfter(table(), start(), isEmbedded, apply));
    expect(fetched).toEqual(embedded);
    expect(embedded).not.toEqual(start());
  });
});

it("the kernel's waits are exponential, far into the tail", () => {
  const { routines, instance } = new Kernel(
    complex,
    denseTable(modelAt(1), 'continuous'),
    new Uint8Array(300),
    new Stream(1),
  );
  const waits = times(2000, () => {
    routines.schedule(BATCH, 0, 1, Infinity);
    return Array.from(
      { length: BATCH },
      (_, i) => instance.reals[TIMES / 8 + i] - (i && instance.reals[TIMES / 8 + i - 1]),
    );
  }).flat();
  expectDistribution(waits, (x) => 1 - Math.exp(-x));
  expectShare(
    waits.map((wait) => wait > 8),
    Math.exp(-8),
  );
});

describe.each(ALL_ENGINES.filter(({ name }) => name.startsWith('gillespie')))('a window on $name', (engine) => {
  const RUNS = 8000;

  it.each([
    [
      'a complex',
      complexOf([
        [0, 1, 2],
        [2, 3],
        [3, 4, 5],
      ]),
      { beta: [0.8, 1.5], mu: 1 },
      4,
    ],
    ['a well-mixed system', wellMixed(40), { lambdas: [1.2, 1], mu: 1 }, 6],
  ])('has the whole distribution of its means and of extinction, on %s', (_, structure, rates, tMax) => {
    const options = { rho0: 0.5, tMax, window: tMax - 1 };
    const [ours, plain] = [engine, engines['next-reaction']].map((one) =>
      outcomesOf(one, structure, rates, options, RUNS),
    );
    for (const name of ['rho', 'rhoSquared', 'extinctionTime']) {
      const [a, b] = [ours, plain].map((outcomes) =>
        Float64Array.from(outcomes, (outcome) => outcome[name] ?? tMax).sort(),
      );
      const below = (sample, x) => sample.findLastIndex((value) => value <= x) + 1;
      const gap = Math.max(...times(100, (i) => Math.abs(below(a, b[80 * i]) - below(b, b[80 * i])))) / RUNS;
      expect(gap, name).toBeLessThan(2 * dkw(RUNS, 5e-7).tolerance);
    }
  });
});

describe('an event log', () => {
  it('has times that read back as the very same numbers', () =>
    fc.assert(
      fc.property(
        fc.array(
          fc.oneof(
            fc.double({ min: 0, max: 1e10, noNaN: true }),
            fc.nat().map((n) => Math.sqrt(n)),
            fc.nat(1e6).map((n) => n + 1 - 2 ** -32),
          ),
          { minLength: 200, maxLength: 200 },
        ),
        (values) => {
          let text = '';
          const rows = new RowWriter((bytes) => (text += new TextDecoder().decode(bytes)));
          for (const value of values) {
            rows.time(value);
            rows.text(encoded(' '));
          }
          rows.flush();
          expect(text.trim().split(' ').map(Number)).toEqual(values);
        },
      ),
    ));

  it('of many buffers has just the events that a listener hears', async () => {
    const heard = [];
    const onEvent = (time, node, order, number) => heard.push([number, time, node, order].join());
    await run({
      structure: complex,
      lambda: 2,
      lambdaDelta: 2,
      tMax: 600,
      runs: 2,
      seed: 1,
      events: path('log.csv'),
      onEvent,
    });
    const rows = read('log.csv').trim().split('\n').slice(1);
    expect(rows.length).toBeGreaterThan(2e4);
    expect(rows.map((row) => row.split(',').toSpliced(3, 1).map(Number).join())).toEqual(heard);
  });
});
