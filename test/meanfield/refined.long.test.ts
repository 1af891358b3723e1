import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exact, generate, sweep, theory } from '../../src/index.js';
import { criticalLambda } from '../../src/theory.js';
import { regularGroups, subsets } from '../../verification/structures.js';
import { expectWithin } from '../support/statistics.js';
import { complexOf, rowsIn, times } from '../support/systems.js';

const near = (value, digits = 6) => expect.closeTo(value, digits);

async function solved(options) {
  const warnings = [];
  const result = await theory({ ...options, onWarning: (message) => warnings.push(message) });
  return { ...result, said: warnings.join('\n') };
}
const thresholdsOf = async (options) => (await solved(options)).thresholds;

const STAR = complexOf(times(9, (i) => [0, i + 1]));
const COMPLETE = complexOf(subsets(times(7, Number), 3));
const regular = async (...degrees) => (await generate({ regular: [60, ...degrees], seed: 1 })).complex;

describe('the onset of each method', () => {
  it('is ⟨k⟩/⟨k²⟩ by degree, and one over the largest eigenvalue when quenched, in SIS and in SIR', async () => {
    for (const model of ['sis', 'sir']) {
      const { thresholds, others } = await solved({
        structure: STAR,
        betaAll: 0.5,
        mu: 1,
        model,
        method: ['degree', 'quenched'],
      });
      expect([thresholds.onset, others[0].points[0].thresholds.onset]).toEqual([near(18 / 90), near(1 / 3)]);
      expect([thresholds.method, thresholds.betaC]).toEqual(['degree', near(18 / 90)]);
    }
  });

  it('is 1/(k − 1) for pairs in SIS, and 1/(k − 2) in SIR', async () => {
    const options = { structure: await regular(5), lambda: 2, method: 'pair' };
    expect((await thresholdsOf(options)).lambdaC).toEqual(near(5 / 4));
    expect((await thresholdsOf({ ...options, model: 'sir' })).lambdaC).toEqual(near(5 / 3));
  });

  it('is that of Burgio, Gómez and Arenas for pairs, with three triangles a node', async () => {
    const { onset } = await thresholdsOf({ structure: await regular(6, 3), lambda: 1, lambdaDelta: 3, method: 'pair' });
    expect(onset / 6).toEqual(near(0.151388));
  });

  it('is never reached by SIR on a tree', async () => {
    expect((await thresholdsOf({ structure: STAR, lambda: 2, model: 'sir', method: 'pair' })).onset).toBe(Infinity);
  });

  it('belongs to the strongest component, however small', async () => {
    const structure = complexOf([...times(200, (i) => [i, (i + 1) % 200]), ...subsets([200, 201, 202, 203], 2)], {
      order: 1,
    });
    expect((await thresholdsOf({ structure, betaAll: 0.1, mu: 1, method: 'quenched' })).onset).toEqual(near(1 / 3));
  });
});

describe('mean field by degree on an ensemble', () => {
  it('has Poisson degrees, and draws no complex', async () => {
    const { thresholds, seed } = await solved({ rsc: [1e6, 8], lambda: 2, method: 'degree' });
    expect([thresholds.onset, seed]).toEqual([near(8 / 9, 4), null]);
  });

  // One complex has the sampling error of its hubs' degrees, which is below 3% in ⟨k²⟩.
  it.each([
    { scaleFree: [5000, 10, 3], exponent: 2.3 },
    { scaleFree: [5000, 10, 3], exponent: 2.8, communities: 2 },
    { rsc: [5000, 12, 4], closure: 0.5 },
  ])('agrees with the classes of a drawn complex for %j', async (ensemble) => {
    const options = { ...ensemble, lambda: 1.2, lambdaDelta: 1, method: 'degree' };
    const [own, drawn] = [await solved(options), await solved({ ...options, fixedComplex: true, seed: 1 })];
    expectWithin(own.rho, drawn.rho, 0.005);
    expectWithin(own.thresholds.onset / drawn.thresholds.onset, 1, 0.06);
  });

  it('finds the state in which one community is infected and the other is not', async () => {
    const options = {
      rsc: [2000, 20, 6],
      communities: 2,
      between: 0.005,
      lambda: 0.45,
      lambdaDelta: 3,
      method: 'degree',
    };
    const { rho, fixedPoints, completeness } = await solved({ ...options, infected: times(1000, Number) });
    const both = (await solved({ ...options, rho0: 1 })).rho;
    expectWithin(rho, both / 2, 0.02);
    expect(fixedPoints.filter(({ stability }) => stability === 'stable').map((state) => state.rho)).toEqual([
      0,
      near(rho),
      near(rho),
      near(both),
    ]);
    expect(completeness).toBe('at least');
  });
});

it('mean field by degree tells classes apart that have the same degrees', async () => {
  const ring = (from) => times(6, (i) => [from + i, from + ((i + 1) % 6)]);
  const options = { structure: complexOf([...ring(0), ...ring(6)]), lambda: 2, infected: [0, 1], method: 'degree' };
  const classes = new Map(times(12, (node) => [node, node < 6 ? 'a' : 'b']));
  const [mixed, apart] = [await solved(options), await solved({ ...options, classes })];
  expect([mixed.rho, apart.rho]).toEqual([near(0.5), near(0.25)]);
  expect(apart.said).not.toMatch(/no effect/);
});

describe('continuation', () => {
  it.each(['degree', 'quenched'])(
    'gives %s on the complete complex all the thresholds of mean field',
    async (method) => {
      const options = { structure: COMPLETE, lambda: 0.75, lambdaDelta: 2.5 };
      const expected = {
        lambdaC: near(criticalLambda(2.5)),
        onset: near(1),
        bistableWidth: near(1 - criticalLambda(2.5)),
        lambdaDeltaJump: near(1, 3),
      };
      expect(await thresholdsOf(options)).toMatchObject(expected);
      expect(await thresholdsOf({ ...options, method })).toMatchObject({
        ...expected,
        folds: [
          { order: 1, rate: near(criticalLambda(2.5)), rho: near(1 - 2.5 ** -0.5, 3) },
          { order: 2, rate: near(2.25), rho: near(1 / 3, 3) },
        ],
      });
    },
  );

  it('finds the states of mean field for any rates up to order 3', async () => {
    const structure = complexOf(subsets(times(5, Number), 4), { order: 3 });
    const rate = (most) => fc.integer({ min: 0, max: 97 * most }).map((value) => value / 97.3);
    await fc.assert(
      fc.asyncProperty(rate(2), rate(4), rate(9), async (...lambdas) => {
        const [{ fixedPoints, rho, thresholds }, found] = [
          await solved({ lambdas }),
          await solved({ lambdas, structure, method: 'quenched' }),
        ];
        expect(found.fixedPoints).toEqual(fixedPoints.map((state) => ({ ...state, rho: near(state.rho) })));
        expect([found.rho, found.thresholds.lambdaC]).toEqual([near(rho), near(thresholds.lambdaC)]);
        expect(found.thresholds.bistableWidth).toEqual(near(thresholds.bistableWidth, 5));
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  it('finds two folds that lie between two of its first places', async () => {
    // At λΔ = 0 the folds are born at λ₃ = 27/8 and ρ = 1/3.
    const structure = complexOf(subsets(times(5, Number), 4), { order: 3 });
    const lambdas = [1.1, 0, 3.376];
    const alongLambda = async (options) =>
      (await thresholdsOf({ lambdas, ...options })).folds.filter(({ order }) => order === 1);
    const expected = await alongLambda({});
    expect(expected[1].rho - expected[0].rho).toBeLessThan(0.02);
    expect(await alongLambda({ structure, method: 'quenched' })).toEqual(
      expected.map(({ rate, rho }) => ({ order: 1, parameter: 'lambda', rate: near(rate), rho: near(rho, 3) })),
    );
  });

  it('has the jump of mean field under a rule and with waning', async () => {
    for (const [model, jump] of [
      [{ rule: 'power:3' }, undefined],
      [{ model: 'sir', waning: 0.05 }, 2],
    ]) {
      const options = { structure: COMPLETE, lambda: 0.1, lambdaDelta: 0.1, ...model };
      const { lambdaDeltaJump } = await thresholdsOf(options);
      expect(lambdaDeltaJump).toEqual(near(jump ?? 1 / 6));
      expect((await thresholdsOf({ ...options, method: 'degree' })).lambdaDeltaJump).toEqual(near(lambdaDeltaJump, 3));
    }
  });

  it('has the lower edge of the part that holds out longest', async () => {
    const parts = [
      ...subsets(times(5, Number), 3),
      ...subsets(
        times(6, (i) => 5 + i),
        3,
      ),
      ...times(40, (i) => [11 + i, 11 + ((i + 1) % 40)]),
    ];
    const { structure, thresholds } = await solved({
      structure: complexOf(parts),
      beta: [0.05, 0.3],
      mu: 1,
      method: 'quenched',
    });
    // The clique of six has 5 links and 10 triangles a node.
    expectWithin(thresholds.lambdaC / structure.meanDegrees[0], criticalLambda(3) / 5, 1e-4);
  });

  it('has a stable healthy state, and the highest one, where only triangles infect', async () => {
    const options = {
      rsc: [200, 12, 3],
      seed: 1,
      lambda: 0,
      lambdaDelta: 6,
      rho0: 0.9,
      mu: 1,
      tMax: 100,
      times: [100],
      method: 'pair',
    };
    const { fixedPoints, rho, series } = await solved(options);
    expect([fixedPoints[0].stability, fixedPoints.at(-1).rho, rho]).toEqual([
      'stable',
      near(series[0].rho),
      near(series[0].rho),
    ]);
  });
});

describe('over time', () => {
  it.each([
    {},
    { model: 'sir' },
    { model: 'sir', waning: 0.1 },
    { rule: 'power:2' },
    { model: 'sir', initial: { I: 0.1, R: 0.2 }, rho0: undefined },
  ])('degree and quenched on the complete complex are mean field, for %j', async (model) => {
    const options = { structure: COMPLETE, lambda: 1.5, lambdaDelta: 2.5, rho0: 0.01, tMax: 200, dt: 40, ...model };
    const { series, finalSize, rho } = await solved(options);
    for (const method of ['degree', 'quenched'])
      expect(await solved({ ...options, method })).toMatchObject({
        series: series.map((row) => ({ t: row.t, rho: near(row.rho) })),
        rho: near(rho),
        ...(finalSize && { finalSize: near(finalSize) }),
      });
  });

  it('the pair theory of SIR is exact on any tree of links and triangles, on either clock, with weights, rules and seeds anywhere', async () => {
    const branch = fc.record({
      root: fc.nat(20),
      size: fc.integer({ min: 2, max: 3 }),
      weight: fc.integer({ min: 1, max: 4 }),
    });
    const branches = fc.array(branch, { minLength: 2, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(
        branches,
        fc.array(fc.nat(20), { minLength: 1, maxLength: 2 }),
        fc.boolean(),
        fc.constantFrom('all', 'power:2', 'at-least:1'),
        fc.constantFrom({ beta: [0.7, 0.9], mu: 1 }, { beta: [0.1, 0.06], mu: 0.3, engine: 'discrete' }),
        async (list, seeds, hypergraph, rule, rates) => {
          let nodes = 1;
          const groups = list.map(({ root, size }) => [root % nodes, ...times(size - 1, () => nodes++)]);
          const structure = complexOf(groups, { hypergraph, weights: list.map(({ weight }) => weight) });
          const options = {
            structure,
            model: 'sir',
            ...rates,
            rule,
            infected: seeds.map((seed) => seed % nodes),
            onWarning() {},
          };
          const truth = await exact({ ...options, tMax: 30 / rates.mu, times: [1, 3] });
          const found = await theory({ ...options, method: 'pair', tMax: 30, times: [1, 3] });
          expect(found.series.map(({ rho }) => rho)).toEqual(truth.series.slice(0, 2).map(({ mean }) => near(mean)));
          expect(found.finalSize).toEqual(near(truth.finalSize.mean));
        },
      ),
      { seed: 1, numRuns: 15 },
    );
  });

  it('the pair theory of SIS goes to the state that it gives as stationary, from either side of the critical mass', async () => {
    const options = {
      structure: await regular(12, 4),
      lambda: 0.7,
      lambdaDelta: 3.2,
      mu: 1,
      method: 'pair',
      times: [400],
      tMax: 400,
    };
    const [, { rho: barrier }, { rho: upper }] = (await solved(options)).fixedPoints;
    const reached = [];
    for (const rho0 of times(8, (i) => barrier * (0.6 + 0.2 * i))) {
      const { rho, series } = await solved({ ...options, rho0 });
      expect(series[0].rho).toEqual(near(rho, 5));
      reached.push(rho);
    }
    expect([reached[0], reached.at(-1)]).toEqual([0, near(upper)]);
  });
});

it.each([{}, { model: 'sir', rho0: 0.05 }, { model: 'sir', waning: 0.03 }])(
  'the pair theory is the group theory where groups share one node at most and all nodes are alike, for %j',
  async (model) => {
    const options = { structure: await regular(8, 3), lambda: 1.2, lambdaDelta: 2, rule: 'power:2', tMax: 40, dt: 20 };
    const { rho, finalSize, series, thresholds, others } = await solved({ ...options, ...model, method: 'pair,group' });
    expect(others[0].points[0]).toMatchObject({
      rho: near(rho),
      series: series.map((row) => ({ rho: near(row.rho) })),
      thresholds: { onset: near(thresholds.onset, 5) },
      ...(finalSize && { finalSize: near(finalSize) }),
    });
  },
);

it.each([{}, { model: 'sir', waning: 0.1 }])(
  'the pair theory is exact for one triangle, on either clock, for %j',
  async (model) => {
    for (const engine of ['gillespie', 'discrete']) {
      const options = {
        structure: complexOf([[0, 1, 2]]),
        beta: [0.3, 0.5],
        mu: 0.2,
        infected: [0],
        tMax: 6,
        dt: 2,
        engine,
        ...model,
      };
      const [truth, found] = [await exact(options), await solved({ ...options, method: 'pair' })];
      expect(found.series.map(({ rho }) => rho)).toEqual(truth.series.map(({ mean }) => near(mean)));
    }
  },
);

it.each(['group', 'pair'])('%s takes SIS and SIR however they are written', async (method) => {
  const options = { structure: await regular(8, 3), method, initial: { Ill: 0.3 } };
  const infection = 'Well -> Ill by Ill @ 0.1; Well -> Ill by Ill @ 0.2, 0.5; Well -> Gone @ 0';
  const flags = { structure: options.structure, method, beta: [0.3, 0.5], mu: 1, rho0: 0.3 };
  const endemic = await solved({ ...options, reactions: `${infection}; Ill -> Well @ 0.4; Ill -> Well @ 0.6` });
  const outbreak = await solved({ ...options, reactions: `${infection}; Ill -> Gone @ 0.25; Ill -> Safe @ 0.75` });
  const { finalSize } = await solved({ ...flags, model: 'sir' });
  expect([endemic.rho, outbreak.finalSize, outbreak.stateShares.Gone]).toEqual([
    near((await solved(flags)).rho),
    near(finalSize),
    near(finalSize / 4),
  ]);
});

it.each(['gillespie', 'discrete'])(
  'degree and quenched on the complete complex are mean field for any reactions, by %s',
  async (engine) => {
    const reactions =
      'S -> A by A @ 0.02, 0.01; S -> E by B+A rule power:2 @ 0.004, 0.002; E -> B @ 0.3; A -> S @ 0.1; A -> B @ 0.02; B -> S @ 0.1';
    const options = { structure: COMPLETE, reactions, engine, initial: { A: 0.1 }, tMax: 30, dt: 15 };
    const { stateShares, series, thresholds } = await solved(options);
    for (const method of ['degree', 'quenched'])
      expect(await solved({ ...options, method })).toMatchObject({
        stateShares: { A: near(stateShares.A), B: near(stateShares.B) },
        series: series.map(({ rho }) => ({ rho: near(rho) })),
        thresholds: { onset: near(thresholds.onset) },
      });
  },
);

it.each([
  [1, 0.129056],
  [2, 0.106634],
])('the group theory has the onset of St-Onge et al. at ν = %d', async (exponent, onset) => {
  const structure = complexOf(regularGroups(200, [4], 3), { hypergraph: true, order: 3 });
  expect(
    (await thresholdsOf({ structure, betaAll: 0.1, mu: 1, rule: `power:${exponent}`, method: 'group' })).onset,
  ).toEqual(near(onset));
});

it('weights count as rates do', async () => {
  const rows = rowsIn(await regular(6, 2));
  const structure = complexOf(rows, { hypergraph: true, weights: rows.map(({ length }) => length) });
  for (const method of ['degree', 'pair']) {
    const { rho } = await solved({ structure: complexOf(rows, { hypergraph: true }), beta: [0.4, 0.9], mu: 1, method });
    expect((await solved({ structure, beta: [0.2, 0.3], mu: 1, method })).rho).toEqual(near(rho));
  }
});

describe('which theory to trust', () => {
  const cliques = times(40, (i) =>
    subsets(
      times(5, (member) => 5 * i + member),
      3,
    ),
  ).flat();
  const overlapping = complexOf([...regularGroups(200, [2], 12), ...cliques], { hypergraph: true });
  const rates = { lambda: 1.5, lambdaDelta: 2.5 };

  it.each([
    [
      { structure: overlapping, ...rates, method: 'group' },
      /group takes groups to share one node at most.*pair does not assume that/,
    ],
    [{ regular: [200, 4], lambda: 2, method: 'quenched' }, /only 4 of them; pair does not assume that/],
    [
      { scaleFree: [500, 14], exponent: 2.4, lambda: 2, method: ['mean-field', 'degree'] },
      /^`method` mean-field takes all nodes as alike.*does not assume that$/,
    ],
    [
      { structure: complexOf(times(50, (i) => [i, (i + 1) % 50])), lambda: 4, method: 'pair' },
      /short loops or dead ends.*trust the simulation/,
    ],
    [{ rsc: [400, 14, 3], ...rates, method: 'degree' }, /members of a group as independent.*pair does not assume that/],
    [{ rsc: [400, 14, 3], lambda: 1.5, lambdaDelta: 0.5, method: 'all', seed: 1 }, /^$/],
  ])('says what a structure breaks (%#)', async (options, expected) =>
    expect((await solved(options)).said).toMatch(expected),
  );

  it.each([
    [{ method: 'pair', rsc: [100, 12, 4, 1], lambdas: [1, 1, 1] }, /no groups larger than triangles; use quenched/],
    [
      { method: 'pair', rsc: [100, 8], reactions: 'S -> E by I @ 1; E -> I @ 1; I -> S @ 1' },
      /in effect.*; use quenched/,
    ],
    [{ method: 'group', rsc: [100, 8], lambda: 2, model: 'sir', immunise: 0.1 }, /which nodes are immune; use pair/],
    [{ method: 'degree', wellMixed: 100, lambda: 2 }, /needs a complex.*use mean-field/],
    [{ method: 'group', lambda: 2, engine: 'discrete' }, /continuous time only.*quenched/],
    [{ method: 'pair,nonsense', lambda: 2 }, /one of mean-field/],
  ])('refuses %j, and names a method that can', (options, expected) =>
    expect(solved(options)).rejects.toThrow(expected),
  );

  it('all leaves out what cannot take the model', async () => {
    const { method, others } = await solved({
      rsc: [60, 8],
      lambda: 2,
      model: 'sir',
      immunise: 0.1,
      method: 'all',
      seed: 1,
    });
    expect([method, ...others.map((each) => each.method)]).toEqual(['mean-field', 'degree', 'quenched', 'pair']);
  });

  it('a sweep gives each theory at each point, and its largest gap', async () => {
    const options = {
      structure: overlapping,
      lambda: [1.5, 2],
      lambdaDelta: 2.5,
      runs: 4,
      tMax: 600,
      seed: 1,
      onWarning() {},
    };
    const { points, gaps } = await sweep({ ...options, method: 'group,pair' });
    const pair = (
      await theory({ structure: overlapping, lambda: [1.5, 2], lambdaDelta: 2.5, method: 'pair', onWarning() {} })
    ).points;
    expect(points.map(({ theory: first, theories }) => [first.method, theories[1].rho])).toEqual(
      pair.map(({ rho }) => ['group', near(rho)]),
    );
    const distances = points.map(({ rho }, i) => Math.abs(pair[i].rho - rho.mean));
    expect(gaps.map(({ method }) => method)).toEqual(['mean-field', 'group', 'pair']);
    expect([Math.abs(gaps[2].largest), gaps[2].point]).toEqual([
      near(Math.max(...distances)),
      distances.indexOf(Math.max(...distances)),
    ]);
  });
});
