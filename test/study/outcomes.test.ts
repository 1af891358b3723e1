// Runs that end in different places are told apart, and runs that end alike are not.
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exact, run, sweep } from '../../src/index.js';
import { clustersOf } from '../../src/numerics/clusters.js';
import { Stream } from '../../src/numerics/random/stream.js';
import { ROOT, workplace } from '../support/command.js';
import { expectMeanOf, expectWithin } from '../support/statistics.js';
import { times } from '../support/systems.js';

const { json, succeed, simplicial, write } = workplace();
const quiet = { seed: 1, onWarning() {} };

describe('clusters', () => {
  const bell = (stream) => times(12, () => stream.uniform()).reduce((a, b) => a + b) - 6;

  it('are the heaps, of any sizes, that lie far apart in some share', () => {
    const corners = fc.shuffledSubarray(
      [0.1, 0.5, 0.9].flatMap((x) => [0.1, 0.9].map((y) => [x, y])),
      { minLength: 1, maxLength: 4 },
    );
    const sizes = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 4, maxLength: 4 });
    const property = fc.property(corners, sizes, fc.nat(), (centres, counts, seed) => {
      const stream = new Stream(seed);
      const runs = centres.flatMap((centre, heap) =>
        times(counts[heap], () => ({ heap, shares: centre.map((x) => x + 0.003 * bell(stream)) })),
      );
      const found = clustersOf(runs, ({ shares }) => shares, 2000).map((cluster) => cluster.map(({ heap }) => heap));
      expect(found.sort(([a], [b]) => a - b)).toEqual(centres.map((_, heap) => Array(counts[heap]).fill(heap)));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it.each([
    ['a bell', (stream) => 0.5 + 0.08 * bell(stream)],
    ['a flat heap', (stream) => stream.uniform()],
  ])('leave %s whole in over 97 samples of 100', (_, draw) => {
    for (const size of [20, 200]) {
      const isCut = (seed) => {
        const stream = new Stream(seed);
        return (
          clustersOf(
            times(size, () => [draw(stream)]),
            (shares) => shares,
            2000,
          ).length > 1
        );
      };
      // At a rate of 1.5%, over 60 of 2,000 have a chance of 10⁻⁶.
      expect(times(2000, isCut).filter(Boolean).length).toBeLessThan(60);
    }
  });
});

describe('outcomes', () => {
  it('have the exact chance and density of the survivors, on random bistable systems', async () => {
    const system = fc.record({
      lambda: fc.constantFrom(0.8, 0.9, 1),
      lambdaDelta: fc.constantFrom(3, 4, 5),
      rho0: fc.constantFrom(0.03, 0.05, 0.08),
      engine: fc.constantFrom('gillespie', 'next-reaction', 'discrete'),
    });
    const property = fc.asyncProperty(system, async (rates) => {
      const options = { ...quiet, ...rates, wellMixed: 200, tMax: 800 };
      const [{ rho, extinctFraction }, { outcomes }] = [
        await exact(options),
        await run({ ...options, window: 0, runs: 400 }),
      ];
      const [dead, alive] = [true, false].map((isDead) => outcomes.find(({ extinct }) => extinct === isDead));
      expect(outcomes.reduce((sum, { runs }) => sum + runs, 0)).toBe(400);
      expectMeanOf(dead.share.mean, 400, extinctFraction, extinctFraction * (1 - extinctFraction));
      expectWithin(alive.rho.mean, rho.mean / (1 - extinctFraction), 6 * alive.rho.stderr);
    });
    await fc.assert(property, { seed: 1, numRuns: 6 });
  });

  it('never have both of two rivals, and lead the table', async () => {
    const line = `run --reactions ${join(ROOT, 'examples/rivals.txt')} --rsc 500,20,6 --initial A=0.3,B=0.3 --set aDelta=0.01 --set b=0.0035 --seed 1`;
    const { outcomes } = await json(line);
    const present = outcomes.map(({ stateShares }) => ['A', 'B'].filter((name) => stateShares[name].mean > 0).join());
    expect(present.sort()).toEqual(['A', 'B']);
    expect(await succeed(line)).toMatch(/outcome +share of runs[^]*The means over all runs follow/);
    expect(await succeed(`${line} --format csv`)).toMatch(/outcome2_share_A/);
  });

  it("are one where the runs agree, with Student's interval and the mean field of their clock", async () => {
    const options = { ...quiet, engine: 'discrete', mu: 0.5, lambda: 1.5, lambdaDelta: 2.5 };
    const { outcomes, meanField, rho } = await run(options);
    expect(outcomes).toMatchObject([{ runs: 20, share: { low: expect.closeTo(0.025 ** (1 / 20), 9) } }]);
    expect(outcomes[0].rho.high - rho.mean).toBeCloseTo(2.093 * rho.stderr, 5);
    expect(meanField).toBeCloseTo(0.503, 3);
    expect((await sweep(options)).points[0].meanField).toBe(meanField);
  });

  it('keep the standard error in the headline of runs on a changing complex', async () => {
    write('timed.txt', times(60, (i) => times(20, (t) => `${t} ${i} ${(i + 1 + t) % 60}\n`).join('')).join(''));
    const line = 'run --contacts timed.txt --temporal --contact-window 1 --beta 0.2 --t-max 200 --seed 1';
    expect(await succeed(line)).toMatch(/ρ +0\.\d+ ± /);
  });
});

describe('a slow reaction', () => {
  const slow = (rate) => `S -> I by I @ 0.006; I -> S @ 0.05; S -> V @ ${rate}; V -> S @ ${rate}`;
  const line = (rate) => ['run', '--reactions', slow(rate), '--initial', 'I=0.1', '--seed', '1', '--runs', '4'];

  it('makes the default run long enough to settle', async () => {
    const { parameters, unsettled, meanField } = await json(line(0.0003));
    // In the end V holds as many nodes as S, which is μ/(β⟨k⟩) = 5/12 of them.
    expect([parameters.tMax > 20_000, unsettled, meanField]).toEqual([true, false, expect.closeTo(1 / 6, 2)]);
  });

  it('makes the headline a transient where that would cost too much', async () => {
    expect((await simplicial(line(0.00001))).stdout).toMatch(/^ρ .*transient/m);
    expect(await json(line(0.00001))).toMatchObject({ unsettled: true, settlingTime: expect.any(Number) });
  });
});
