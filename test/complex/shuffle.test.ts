import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { convert, generate, info, run, sweep, theory } from '../../src/index.js';
import { shuffled } from '../../src/complex/shuffle.js';
import { Stream } from '../../src/numerics/random/stream.js';
import { subsets } from '../../verification/structures.js';
import { linesOf } from '../support/files.js';
import { expectDistribution } from '../support/statistics.js';
import { complexOf, rowsIn, times } from '../support/systems.js';

const filesOf = (text) => ({ files: new Map([['file.txt', new TextEncoder().encode(text)]]), onWarning() {} });
const degreesIn = (rows, nodes) => times(nodes, (node) => rows.filter((row) => row.includes(node)).length);
const degreesOf = async (options) =>
  (await info({ ...options, nodeDegrees: true })).nodeDegrees.map(({ node, degrees }) => [node, ...degrees]);

const GROUPS = 'a b\nb c\nc d\nd e\ne f\na b c\nd e f\na d g\nb e g\na b c d\nc e f g\n';
const FILE = { complex: 'file.txt', hypergraph: true, ...filesOf(GROUPS) };

describe('a shuffle', () => {
  it.each([
    [
      'triangles',
      [
        [0, 1, 2],
        [0, 1, 3],
        [0, 2, 4],
        [3, 4, 5],
      ],
    ],
    [
      'links',
      [
        [0, 1],
        [0, 2],
        [0, 3],
        [1, 2],
        [3, 4],
        [4, 5],
      ],
    ],
  ])('is uniform over all sets of %s with the same degrees', (_, rows) => {
    const wanted = degreesIn(rows, 6).join();
    const all = subsets(subsets(times(6, Number), rows[0].length), rows.length)
      .filter((other) => degreesIn(other, 6).join() === wanted)
      .map(String);
    const structure = complexOf(rows, { hypergraph: true });
    const places = times(6000, (seed) => all.indexOf(String(rowsIn(shuffled(structure, 20, new Stream(seed))))));
    expect(new Set(places)).toEqual(new Set(all.keys()));
    expectDistribution(places, (place) => (Math.floor(place) + 1) / all.length);
  });

  it("keeps each node's label and its degree in each order, and changes the groups", async () => {
    expect(await degreesOf({ ...FILE, shuffle: true, seed: 1 })).toEqual(await degreesOf(FILE));
    const [real, mixed] = [await convert(FILE), await convert({ ...FILE, shuffle: true, seed: 1 })];
    expect(rowsIn(mixed.complex)).not.toEqual(rowsIn(real.complex));
  });

  it('is drawn anew for each run, unless it is fixed', async () => {
    // Without recovery, a certain step infects just the neighbours.
    const options = {
      ...FILE,
      shuffle: true,
      engine: 'discrete',
      beta: [1],
      mu: 0,
      infected: ['a'],
      tMax: 1,
      runs: 30,
      seed: 1,
      finalState: true,
    };
    const outcomes = async (more) =>
      new Set((await run({ ...options, ...more })).finalStates.map(({ infected }) => infected.join()));
    expect((await outcomes({})).size).toBeGreaterThan(2);
    expect([...(await outcomes({ fixedComplex: true }))]).toEqual([expect.stringMatching(/^a,[b-f]$/)]);
  });

  it('stands beside the real structure in one sweep', async () => {
    const options = { ...FILE, betaAll: [0.1, 0.2], tMax: 50, runs: 5, seed: 1 };
    const both = await sweep({ ...options, over: { shuffle: [0, 1] }, mixing: 5 });
    expect(both.points.map(({ over }) => over.shuffle)).toEqual([0, 0, 1, 1]);
    expect(both.points[0].rho).toEqual((await sweep(options)).points[0].rho);
    await expect(sweep({ ...options, over: { shuffle: [0, 2] } })).rejects.toThrow(/0 for without/);
  });

  it('has the same mean field by degree as the real structure', async () => {
    const rhoOf = async (more) => (await theory({ ...FILE, betaAll: 0.1, method: 'degree', ...more })).rho;
    expect(await rhoOf({ shuffle: true })).toBeCloseTo(await rhoOf({}), 8);
  });
});

it('an augmented hypergraph has copies of each node, with its degrees in all orders', async () => {
  const real = await degreesOf(FILE);
  expect(await degreesOf({ ...FILE, augment: 2, seed: 1 })).toEqual(
    [0, 1].flatMap((copy) => real.map(([node, ...degrees]) => [`${node}/${copy}`, ...degrees])),
  );
});

describe('a table of degrees', () => {
  const tableOf = (text) => ({ degrees: 'file.txt', seed: 1, ...filesOf(text) });

  it('is met whenever a hypergraph has those degrees', () =>
    fc.assert(
      fc.asyncProperty(
        fc.subarray(subsets(times(7, Number), 2), { minLength: 1 }),
        fc.subarray(subsets(times(7, Number), 3), { minLength: 1 }),
        async (links, triangles) => {
          const table = times(7, (node) => [`n${node}`, degreesIn(links, 7)[node], degreesIn(triangles, 7)[node]]);
          expect(await degreesOf(tableOf(linesOf(table)))).toEqual(table);
        },
      ),
      { seed: 1, numRuns: 40 },
    ));

  const WANTED = [
    [2, 1],
    [2, 1],
    [1, 2],
    [1, 2],
  ];
  it.each([
    ['no header', '2 1\n2 1\n1 2\n1 2\n', '0123'],
    [
      'the columns of info, in another order',
      'kDelta,node,k,hyperCoreness\n1,a,2,0.5\n1,b,2,1\n2,c,1,1\n2,d,1,1\n',
      'abcd',
    ],
    ["pandas' defaults", ',0,1\n5,2.0,1.0\n6,2.0,1.0\n7,1.0,2.0\n8,1.0,2.0\n', '5678'],
    ["R's row names", '"links" "triangles"\n"a" 2 1\n"b" 2 1\n"c" 1 2\n"d" 1 2\n', 'abcd'],
    ['a header in a comment', '# size3 size2\n1 2\n1 2\n2 1\n2 1\n', '0123'],
    ['a spreadsheet', '\uFEFFMy degrees;;\r\nID;k;kΔ\r\na;2;1\r\nb;2;1\r\n;;\r\nc;1;2\r\nd;1;2\r\n', 'abcd'],
  ])('is read with %s', async (_, text, labels) =>
    expect(await degreesOf(tableOf(text))).toEqual(WANTED.map((row, i) => [labels[i], ...row])),
  );

  it.each([
    ['k\n1\n1\n1\n', /add up to 3, which is no multiple of their size 2/],
    ['node,kDelta\nhub,4\nb,1\nc,1\n', /node hub is to be in 4 triangles, but all degrees together make only 2/],
    ['kDelta\n2\n2\n2\n', /2 other nodes that have any can form only 1/],
    ['k\n3\n3\n1\n1\n', /no graph has these degrees/],
    ['k\n1\n1.5\n', /line 3.*whole number/],
    ['node,k\na,1\na,1\n', /line 3.*no other row names/],
    ['0 1\n1 1\n2 1\n3 1\n', /first column counts the rows/],
    ['who,friends\na,1\nb,1\n', /names no order/],
    ['k,k1\n1,1\n1,1\n', /that no other has/],
    ['k\n0\n0\n', /add up to 0/],
    ['', /./],
  ])('is refused for %j, with the reason', (text, reason) => expect(generate(tableOf(text))).rejects.toThrow(reason));
});
