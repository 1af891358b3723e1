import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { closeDownward, facetsOf } from '../../src/complex/closure.js';
import { incidenceOf } from '../../src/complex/incidence.js';
import { expectedDegree } from '../../src/complex/random.js';
import { distinctRows } from '../../src/complex/rows.js';
import { componentsOf, degreeDistribution } from '../../src/complex/statistics.js';
import { complexFromGroups, meanDegree, orThrow, randomComplex, realise, simplexCount } from '../../src/index.js';
import { subsets } from '../../verification/structures.js';
import { expectNormalMean, expectShare } from '../support/statistics.js';
import { complexOf, rowsIn, times } from '../support/systems.js';

const groups = fc.array(fc.array(fc.nat(12), { minLength: 1, maxLength: 6 }), { minLength: 1, maxLength: 40 });
const asSet = (rows) => new Set(rows.map(String));
const draw = (options, run = 0) => realise(orThrow(randomComplex(options)), 1, run);

describe('closure', () => {
  it('is exactly the faces of the groups, up to the order', () => {
    fc.assert(
      fc.property(groups, fc.integer({ min: 1, max: 4 }), (given, order) => {
        const faces = given.flatMap((group) =>
          times(order, (i) =>
            subsets(
              [...new Set(group)].sort((a, b) => a - b),
              i + 2,
            ),
          ).flat(),
        );
        const complex = complexOf(given, { order });
        expect(asSet(rowsIn(complex))).toEqual(asSet(faces));
        expect(rowsIn(complex)).toHaveLength(asSet(faces).size);
        expect(complex.nodes).toBe(new Set(given.flat()).size);
      }),
    );
  });

  it('is restored from its facets, of which none holds another', () => {
    fc.assert(
      fc.property(groups, (given) => {
        const complex = complexOf(given, { order: 3 });
        const facets = rowsIn(facetsOf(complex));
        expect(rowsIn(orThrow(closeDownward(facetsOf(complex), 3)))).toEqual(rowsIn(complex));
        expect(facets.filter((a) => facets.some((b) => a !== b && a.every((node) => b.includes(node))))).toEqual([]);
      }),
    );
  });

  it('does not depend on the order of groups or of members', () => {
    fc.assert(
      fc.property(
        groups,
        (given) => void expect(complexOf(given.map((group) => group.toReversed()).reverse())).toEqual(complexOf(given)),
      ),
    );
  });

  it('adds no face to a hypergraph', () => {
    expect(
      rowsIn(
        complexOf(
          [
            ['a', 'b', 'c'],
            ['c', 'd'],
          ],
          { hypergraph: true },
        ),
      ),
    ).toEqual([
      ['c', 'd'],
      ['a', 'b', 'c'],
    ]);
  });

  it('refuses billions of triangles, and names the ways on', () => {
    expect(complexFromGroups([times(2453, Number)]).left).toEqual({
      _tag: 'TooLarge',
      message: expect.stringMatching(/2\.5e\+9 triangles.*maxGroupSize.*hypergraph/),
    });
  });
});

it('sorts rows and merges repeats, at any size of table and of node number', () => {
  const tables = fc
    .tuple(fc.integer({ min: 2, max: 4 }), fc.constantFrom(2, 50, 5000, 2 ** 31 - 2))
    .chain(([width, nodes]) =>
      fc.tuple(
        fc.constant(width),
        fc.constant(nodes),
        fc.array(fc.array(fc.nat(nodes - 1), { minLength: width, maxLength: width }), { maxLength: 400, size: 'max' }),
      ),
    );
  fc.assert(
    fc.property(tables, ([width, nodes, rows]) => {
      const sorted = rows.toSorted((a, b) => a.map((x, i) => x - b[i]).find(Boolean) ?? 0);
      expect([...distinctRows(Int32Array.from(rows.flat()), width, nodes)]).toEqual(
        [...new Map(sorted.map((row) => [String(row), row])).values()].flat(),
      );
    }),
  );
});

it('indexes simplices by node, and counts degrees and components', () => {
  const complex = complexOf([[0, 1, 2], [2, 3], [4, 5], [6]]);
  const [{ starts, simplices }] = incidenceOf(complex);
  expect([...simplices.subarray(starts[2], starts[3])]).toEqual([1, 2, 3]);
  expect(degreeDistribution(complex, 2)).toEqual([
    { degree: 0, nodes: 4 },
    { degree: 1, nodes: 3 },
  ]);
  expect(componentsOf(complex)).toEqual({ count: 3, largest: 4, isolated: 1 });
});

describe('the random complex', () => {
  it("has the paper's probabilities", () => {
    expect(orThrow(randomComplex({ nodes: 2000, degrees: [20, 6] })).probabilities).toEqual([
      8 / 1987,
      expect.closeTo(12 / (1999 * 1998), 18),
    ]);
  });

  it.each([0.3, 0.7])('draws each set independently at N = 4 and pΔ = %d', (p) => {
    const complexes = times(2e4, (run) => asSet(rowsIn(draw({ nodes: 4, probabilities: [0.2, p] }, run))));
    for (const triangle of subsets([0, 1, 2, 3], 3))
      expectShare(
        complexes.map((rows) => rows.has(String(triangle))),
        p,
      );
    for (const link of subsets([0, 1, 2, 3], 2))
      expectShare(
        complexes.map((rows) => rows.has(String(link))),
        1 - 0.8 * (1 - p) ** 2,
      );
    expectShare(
      complexes.map((rows) => rows.size === 0),
      0.8 ** 6 * (1 - p) ** 4,
    );
  });

  it('is empty at p = 0 and complete at p = 1', () => {
    const counts = (options) => [1, 2].map((order) => simplexCount(draw({ nodes: 6, ...options }), order));
    expect([
      counts({ probabilities: [0, 0] }),
      counts({ probabilities: [1, 0] }),
      counts({ probabilities: [0, 1] }),
    ]).toEqual([
      [0, 0],
      [15, 0],
      [15, 20],
    ]);
    expect([counts({ degrees: [0, 0] }), counts({ degrees: [5, 0] })]).toEqual([
      [0, 0],
      [15, 0],
    ]);
  });

  it('is closed and sorted for any D', () => {
    const probabilities = fc.array(fc.double({ min: 0, max: 1, noNaN: true }), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 9 }), probabilities, fc.nat(), (nodes, chances, run) => {
        const rows = rowsIn(draw({ nodes, probabilities: chances }, run));
        expect(rowsIn(complexOf([[0], ...rows], { order: chances.length }))).toEqual(rows);
      }),
    );
  });

  it.each([[[20, 6]], [[40, 12, 2]]])('comes within 1% of the degrees %j, at its expected values', (degrees) => {
    const ensemble = orThrow(randomComplex({ nodes: 3000, degrees }));
    const complexes = times(40, (run) => realise(ensemble, 1, run));
    degrees.forEach((degree, i) => {
      expect(expectedDegree(ensemble, i + 1) / degree).toBeGreaterThan(0.99);
      expectNormalMean(
        complexes.map((complex) => meanDegree(complex, i + 1)),
        expectedDegree(ensemble, i + 1),
      );
    });
  });

  it('needs no loop over the 10²² sets of four among a million nodes', () => {
    const count = simplexCount(draw({ nodes: 1e6, degrees: [0, 0, 0.04], hypergraph: true }), 3);
    expect(Math.abs(count - 1e4)).toBeLessThan(5 * Math.sqrt(1e4));
  });
});

describe('of a graph', () => {
  const nodes = times(8, Number);
  const graphs = fc.subarray(subsets(nodes, 2), { minLength: 1 });

  it('`fillCliques` makes a simplex of just the cliques', () => {
    fc.assert(
      fc.property(graphs, fc.integer({ min: 1, max: 4 }), (links, order) => {
        const isClique = (set) => subsets(set, 2).every((pair) => links.some((link) => link.join() === pair.join()));
        const cliques = times(order, (i) => subsets(nodes, i + 2).filter(isClique)).flat();
        expect(rowsIn(complexOf(links, { order, fillCliques: true })).sort()).toEqual(cliques.sort());
      }),
    );
  });

  it('`largestComponent` keeps the most nodes that reach each other, with their labels', () => {
    fc.assert(
      fc.property(fc.subarray(subsets(nodes, 2), { minLength: 1, maxLength: 6 }), (links) => {
        const reach = (from) =>
          nodes.reduce(
            (found) => [
              ...new Set([...found, ...links.filter((link) => link.some((node) => found.includes(node))).flat()]),
            ],
            [from],
          );
        const largest = nodes.map(reach).reduce((best, found) => (found.length > best.length ? found : best));
        expect(complexOf(links, { largestComponent: true })).toEqual(
          complexOf(links.filter(([node]) => largest.includes(node))),
        );
      }),
    );
  });
});
