import { describe, expect, it } from 'vitest';
import { createModel, engines, Failure, orThrow, run, simulation, wellMixed } from '../../src/index.js';
import { scheduleOf } from '../../src/engine/schedule.js';
import { startOf } from '../../src/engine/start.js';
import { complexOf } from '../support/systems.js';

const complex = complexOf([['a', 'b', 'c'], ['c', 'd'], ['e']]);
const messagesOf = (result) => result.left.map(({ message }) => message);

describe('rates', () => {
  it('are rescaled by the real degrees, with isolated nodes counted', () => {
    expect(orThrow(createModel(complex, { lambdas: [2, 3], mu: 0.5 })).infections).toEqual([
      { order: 1, rate: 1 / (8 / 5) },
      { order: 2, rate: 1.5 / (3 / 5) },
    ]);
    expect(orThrow(createModel(wellMixed(5), { lambdas: [0, 3], mu: 1 })).infections).toEqual([
      { order: 2, rate: 3 / 6 },
    ]);
  });

  it('give all their errors at once', () => {
    expect(messagesOf(createModel(complex, { lambdas: [-1, NaN, 2], mu: 2 }, 'discrete'))).toEqual(
      [/`lambda` must/, /`lambdaDelta` must/, /no 3-simplices/, /`mu` is 2/].map((pattern) =>
        expect.stringMatching(pattern),
      ),
    );
  });

  it('above 1 are refused by the discrete engine, whatever clock the model was made for', () => {
    expect(messagesOf(simulation(engines.discrete, orThrow(createModel(complex, { beta: [2] }))))).toEqual([
      expect.stringMatching(/cannot exceed 1/),
    ]);
  });

  it('reach a caller of promises as a Failure', async () => {
    await expect(run({ structure: complex, lambdas: [-1] })).rejects.toBeInstanceOf(Failure);
  });
});

describe('the schedule', () => {
  const schedule = (options, mu = 0.05, clock = 'continuous') => orThrow(scheduleOf(options, mu, clock));

  it('follows μ by default', () => {
    expect(schedule({})).toEqual({ tMax: 6000, window: 100, times: [] });
    expect(schedule({ tMax: 30 }).window).toBe(15);
    expect(schedule({}, 0.07, 'discrete')).toMatchObject({ tMax: 4286, window: 71 });
    expect(schedule({}, 0).tMax).toBe(6000);
  });

  it('has four rows for steps of 0.1 up to 0.3', () => {
    expect(schedule({ tMax: 0.3, dt: 0.1 }).times).toEqual([0, 0.1, 0.2, 0.3]);
  });
});

describe('the start', () => {
  it('is the nearest whole number of nodes', () => {
    expect([0.145, 0.144, 1].map((rho0) => orThrow(startOf({ nodes: 100 }, { rho0 })))).toEqual([15, 14, 100]);
  });

  it('finds a label by its spelling, and prefers the very label', () => {
    const population = { nodes: 3, labels: [2, 7, '2'] };
    expect([['7', 7], [2], ['2']].map((infected) => [...orThrow(startOf(population, { infected }))])).toEqual([
      [1],
      [0],
      [2],
    ]);
  });
});
