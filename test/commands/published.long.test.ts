// The examples that use formulas, against the equations of their authors.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { run, theory } from '../../src/index.js';
import { expectNormalMean } from '../support/statistics.js';
import { complexOf, times } from '../support/systems.js';

const example = (name) => readFileSync(`examples/${name}.txt`, 'utf8');
const choose = (n, k) => times(k, (i) => (n - i) / (i + 1)).reduce((all, each) => all * each, 1);
const sum = (values) => values.reduce((all, each) => all + each, 0);

it('a critical mass on a regular graph within one group of all has the two branches of Ferraz de Arruda et al.', async () => {
  const [nodes, k, lambda] = [1024, 4, 0.3];
  const links = times(nodes, (node) => [1, 2].map((step) => [node, (node + step) % nodes])).flat();
  const structure = complexOf([...links, times(nodes, (node) => node)], { hypergraph: true, order: nodes - 1 });
  const { fixedPoints } = await theory({ structure, reactions: example('critical-mass'), set: { lambda } });
  const [pair, whole] = [k * lambda, lambda * Math.log2(nodes)];
  const upper = (pair - whole - 1 + Math.sqrt(4 * pair * whole + (1 + whole - pair) ** 2)) / (2 * pair);
  const stable = fixedPoints.filter(({ stability }) => stability === 'stable').map(({ rho }) => rho);
  expect(stable).toEqual([expect.closeTo(1 - 1 / pair, 9), expect.closeTo(upper, 9)]);
});

it.each([0.5, 1.5, 3])('the kernel with ν = %d has the invasion threshold of St-Onge et al.', async (nu) => {
  // Each node of a cube of 4 × 4 × 4 is in three groups of four.
  const [size, memberships] = [4, 3];
  const groups = [1, 4, 16].flatMap((step) =>
    times(64, (node) => node)
      .filter((node) => Math.floor(node / step) % 4 === 0)
      .map((node) => times(4, (i) => node + i * step)),
  );
  const structure = complexOf(groups, { hypergraph: true, order: 3 });
  const { parameter, onset } = (
    await theory({ structure, reactions: example('nonlinear-kernel'), set: { nu }, method: 'group' })
  ).thresholds;
  const ways = (i) =>
    (choose(size, i) * times(size - i, (j) => j + 1).reduce((all, each) => all * each)) /
    times(size - i - 1, (j) => j + 1).reduce((all, each) => all * each, 1);
  const chain = (i) => times(i, (j) => onset * (j + 1) ** nu).reduce((all, each) => all * each);
  const offspring = ((memberships - 1) / size) * sum(times(size - 1, (i) => ways(i + 1) * chain(i + 1)));
  expect([parameter, offspring]).toEqual(['lambda', expect.closeTo(1, 5)]);
});

it('two communities have the disparity of Landry and Restrepo', async () => {
  const between = 0.025;
  const [ofLinks, ofTriangles] = [1 - 2 * between, 1 - (4 * between) / 3];
  const change = (x, y) =>
    -x +
    (1 - x) *
      ((0.2 / 2) * (x + y + ofLinks * (x - y)) +
        (4 / 4) * ((x + y) ** 2 + ofTriangles * (3 * x * x - 2 * x * y - y * y)));
  let [x, y] = [1, 0];
  for (let step = 0; step < 1e4; step++) [x, y] = [x + 0.05 * change(x, y), y + 0.05 * change(y, x)];
  const options = { rsc: [4000, 20, 20], hypergraph: true, communities: 2, between, reactions: example('disparity') };
  const { fixedPoints } = await theory(options);
  const stable = fixedPoints.filter(({ stability }) => stability === 'stable');
  expect(Math.max(...stable.map(({ measures }) => measures.disparity))).toBeCloseTo(x - y, 8);
  const { measures, meanFieldMeasures } = await run({
    ...options,
    infected: times(2000, (node) => node),
    tMax: 20,
    runs: 4,
    seed: 1,
  });
  expect(meanFieldMeasures.disparity).toBeCloseTo(x - y, 8);
  // Mean field is no exact theory of degrees that vary, so this only tells the two states apart.
  expect(measures.disparity.mean).toBeGreaterThan((x - y) / 2);
});

it.each([0.8, 2, 5, 7])(
  "Watts's model at ⟨k⟩ = %d has the final size of Gleeson and Cahalane (2007)",
  async (degree) => {
    const [phi, seeds, runs] = [0.18, 0.004, 30];
    const poisson = (k) => times(k, (i) => degree / (i + 1)).reduce((all, each) => all * each, Math.exp(-degree));
    const adopts = (k, others, q) =>
      sum(times(others + 1, (m) => Number(m / k >= phi) * choose(others, m) * q ** m * (1 - q) ** (others - m)));
    let q = seeds;
    for (let level = 0; level < 300; level++)
      q = seeds + (1 - seeds) * sum(times(40, (k) => poisson(k) * adopts(k + 1, k, q)));
    const expected = seeds + (1 - seeds) * sum(times(40, (k) => poisson(k + 1) * adopts(k + 1, k + 1, q)));
    const { perRun } = await run({
      rsc: [20000, degree],
      reactions: example('watts'),
      rho0: seeds,
      runs,
      seed: 1,
      perRun: true,
    });
    expectNormalMean(
      perRun.map(({ finalSize }) => finalSize),
      expected,
    );
  },
);
