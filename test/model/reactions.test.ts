// Lists of reactions that are no presets, in each part that derives its work from the list.
import { describe, expect, it } from 'vitest';
import { densitiesIn, densityOverTime } from '../../src/meanfield/over-time.js';
import { engines, wellMixed } from '../../src/index.js';
import { densityIn, limitIn } from '../../src/meanfield/field.js';
import { fixedPointsIn } from '../../src/meanfield/fixed-points.js';
import { compile } from '../../src/model/reactions.js';
import { chancesOfWinning } from '../../src/model/trials.js';
import { eigenpairsOf } from '../../src/bundled/eigenvalues.js';
import { contagion, exactLaws, modelOn, runsOf, spontaneous } from '../support/reactions.js';
import { expectMean } from '../support/statistics.js';
import { complexOf, times } from '../support/systems.js';

const seirs = (beta, waning) => [
  contagion('S', 'E', ['I'], beta),
  spontaneous('E', 'I', 0.5),
  spontaneous('I', 'R', 0.1),
  ...(waning ? [spontaneous('R', 'S', waning)] : []),
];
const GROUPS = [
  [0, 1],
  [1, 2],
  [2, 3],
  [3, 4],
  [0, 3],
  [0, 1, 2],
  [0, 1, 2, 4],
  [1, 3, 4],
];
const HYPERGRAPH = complexOf([...times(5, (node) => [node]), ...GROUPS], { order: 3, hypergraph: true });
const atLeast = (least) => ({ kind: 'at-least', least });

it('computes from the list which states are infectious or active, and whether the model ends by itself', () => {
  const seir = compile(seirs([1], 0));
  expect([seir.states, [...seir.isInfectious], [...seir.isActive]]).toEqual([
    ['S', 'E', 'I', 'R'],
    [0, 0, 1, 0],
    [0, 1, 1, 0],
  ]);
  expect([seir.isRecurrent, compile(seirs([1], 0.1)).isRecurrent, seir.recovery.rate]).toEqual([false, true, 0.1]);
});

it('a node with several successes takes each as likely', () => {
  const [first, second] = chancesOfWinning([[{ chance: 0.3, count: 1 }], [{ chance: 1, count: 1 }]]);
  expect(first).toBeCloseTo(0.15, 12);
  expect(second).toBeCloseTo(0.85, 12);
  const many = chancesOfWinning([[{ chance: 1e-9, count: 3e15 }], [{ chance: 1e-9, count: 1e15 }]]);
  expect(many[0]).toBeCloseTo(0.75, 12);
});

it.each(['continuous', 'discrete'])(
  'a well-mixed system is the complete complex, with rival reactions in %s time',
  (clock) => {
    const reactions = [...seirs([0.2, 0.1], 0.3), contagion('I', 'S', ['I', 'R'], [0.1, 0.3], atLeast(1))];
    const [counted, whole] = [wellMixed(4), complexOf([[0, 1, 2, 3]])].map(
      (on) => exactLaws(modelOn(on, reactions), clock, [0, 1], [5])[0],
    );
    expect(counted.mean).toBeCloseTo(whole.mean, 11);
    expect(counted.finalSize.mean).toBeCloseTo(whole.finalSize.mean, 11);
  },
);

it.each(Object.values(engines))(
  '$name observes the final size of SEIRS, and outlasts a time with nobody infectious',
  (engine) => {
    const model = modelOn(HYPERGRAPH, seirs([0.1, 0.1], 0.3));
    const [{ finalSize }] = exactLaws(model, engine.clock, [0], [30]);
    const outcomes = runsOf(engine, model, Int32Array.of(0), times(31, Number), 4000);
    expectMean(
      outcomes.map((outcome) => outcome.finalSize),
      finalSize.mean,
      finalSize.sd ** 2,
    );
    expect(outcomes.some(({ series }) => series.some((rho, t) => rho === 0 && series[t + 1] > 0))).toBe(true);
  },
);

describe('mean field', () => {
  const fieldOf = (list) => ({ rates: [], mu: 1, reactions: compile(list), strengths: [] });

  it('has the endemic state of SEIRS, and reaches it', () => {
    const field = fieldOf(seirs([0.3], 0.2));
    const endemic = (1 - 0.1 / 0.3) / (1 + 0.1 / 0.5 + 0.1 / 0.2);
    expect(fixedPointsIn(field)).toEqual([
      { rho: 0, stability: 'unstable' },
      { rho: expect.closeTo(endemic, 10), stability: 'stable' },
    ]);
    expect(densityIn(field, 0.01)).toBeCloseTo(endemic, 10);
    expect(densitiesIn(field, 0.01, [2000])[0]).toBeCloseTo(endemic, 9);
  });

  it('gives SEIR the final size of Kermack and McKendrick', () => {
    const size = limitIn(fieldOf(seirs([0.2], 0).slice(0, 3)), 0.01).finalSize;
    expect(size).toBeCloseTo(1 - 0.99 * Math.exp(-2 * size), 9);
  });

  it('follows a model in which contagion arises from nothing', () => {
    const reactions = [contagion('S', 'I', ['I'], [1]), spontaneous('S', 'I', 0.5), spontaneous('I', 'S', 1)];
    expect(densitiesIn(fieldOf(reactions), 0, [50])[0]).toBeCloseTo(0.5, 9);
  });

  it('stays on the logistic curve over more rows than the solver may take steps', () => {
    const densities = densityOverTime(
      [2],
      0.01,
      times(40_001, (row) => row / 1e4),
      1,
    );
    expect(densities.at(-1)).toBeCloseTo(0.5 / (1 + 49 * Math.exp(-4)), 9);
  });

  it('tells a growing spiral from a damped one in three dimensions', () => {
    const withGain = (gain) => [
      [-1, 0, -gain],
      [1, -1, 0],
      [0, 1, -1],
    ];

    expect([7.9, 8.1].map((gain) => eigenpairsOf(withGain(gain)).some(({ real }) => real > 0))).toEqual([false, true]);
  });
});
