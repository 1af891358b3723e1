// How often the 95% interval of 20 runs holds the true mean: node bench/coverage.js [SEEDS]
import { fileURLToPath, pathToFileURL } from 'node:url';
import { exact, run } from '../dist/src/index.js';

const mixed = (wellMixed, lambda, lambdaDelta, rho0, more) => ({
  wellMixed,
  lambda,
  lambdaDelta,
  rho0,
  tMax: 400,
  ...more,
});

export const CASES = {
  'rare survivors': mixed(100, 0.7, 2.5, 0.08),
  'rare deaths at the start': mixed(100, 2, 0, 0.04),
  'rare deaths from the endemic state': mixed(100, 0.85, 2.5, 0.6),
  'half of the runs die': mixed(100, 2, 0, 0.01),
  'at the threshold': mixed(200, 1, 0, 0.1),
  'dying out': mixed(200, 0.7, 0, 0.4, { tMax: 300 }),
  endemic: mixed(100, 3, 0, 0.4, { tMax: 100 }),
  'discrete steps': mixed(100, 0.7, 2.5, 0.12, { engine: 'discrete' }),
  'a small complex': { rsc: [10, 5, 2], fixedComplex: true, lambda: 1, lambdaDelta: 1, tMax: 400 },
  'rare outbreaks': mixed(60, 0.8, 3, 1 / 60, { model: 'sir' }),
  'a bridge that rarely holds': {
    complex: fileURLToPath(new URL('../test/fixtures/wrong-answers/bridge10.txt', import.meta.url)),
    model: 'sir',
    beta: [0.02],
    infected: Array.from({ length: 30 }, (_, i) => 20 + i),
    isLarge: true,
  },
  'a rare mutant': {
    wellMixed: 1000,
    reactions: 'S -> I by I @ 0.003; I -> S @ 1; I -> M @ 0.000005; S -> M by M @ 0.01; M -> S @ 1',
    initial: { I: 0.4 },
    tMax: 15,
    window: undefined,
    isLarge: true,
  },
};

const meanOf = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** The share of the seeds whose interval holds the true value, and the same for Student's interval. It adds to the `samples` that it is given. */
export async function coverageOf({ isLarge, ...system }, seeds, samples = []) {
  const options = { ...system, onWarning() {} };
  const quantityIn = (result) => (system.model === 'sir' ? result.finalSize : result.rho);
  for (let seed = samples.length; seed < seeds; seed++)
    samples.push(await run({ window: 0, ...options, times: [0], seed, runs: 20, structureSeed: 1 }));
  // Where a system is too large to solve, the mean of all samples stands for the truth. Its error is that of one over √seeds.
  const truth = isLarge ? samples : [await exact({ ...options, seed: 1 })];
  const expected = meanOf(truth.map((result) => quantityIn(result).mean));
  const extinct = meanOf(truth.map((result) => result.extinctFraction));
  const hits = { interval: 0, student: 0, extinct: 0 };
  for (const result of samples) {
    const { mean, stderr, low, high } = quantityIn(result);
    hits.interval += Number(low <= expected && expected <= high);
    hits.student += Number(Math.abs(mean - expected) <= 2.093 * stderr);
    hits.extinct += Number(result.extinctFractionLow <= extinct + 1e-12 && extinct <= result.extinctFractionHigh);
  }
  return Object.fromEntries(Object.entries(hits).map(([name, count]) => [name, count / seeds]));
}

if (import.meta.url === pathToFileURL(process.argv[1]).href)
  for (const [name, system] of Object.entries(CASES))
    console.log(name, await coverageOf(system, Number(process.argv[2] ?? 1000)));
