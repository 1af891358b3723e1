// How far quasi-stationary runs of the default length lie from the exact solution: node bench/quasi-stationary.js [RUNS]
import { exact, run } from '../dist/src/index.js';

/** N, λ and λΔ of well-mixed systems. */
const CASES = [
  [100, 0.8, 2.5],
  [100, 0.6, 2.5],
  [100, 0.5, 2.5],
  [100, 0.4, 2.5],
  [200, 0.65, 2.5],
  [200, 0.55, 2.5],
  [1000, 0.63, 2.5],
  [1000, 0.6, 2.5],
  [200, 1, 0],
  [200, 0.5, 0],
];

const MU = 0.05;
const percent = (share) => (100 * share).toFixed(1).replace('-', '−');
const offBy = ({ mean, stderr }, truth) => `${percent(mean / truth - 1)} ± ${percent(stderr / truth)}%`;

for (const [wellMixed, lambda, lambdaDelta] of CASES) {
  const system = { wellMixed, lambda, lambdaDelta, mu: MU, onWarning() {} };
  const { mean, distribution } = (await exact({ ...system, tMax: 0 })).quasiStationary;
  const runs = Number(process.argv[2] ?? 200);
  const { rho, decayRate } = await run({ ...system, quasiStationary: true, runs, seed: 1, workers: 'all' });
  // A run dies when its last infected node recovers.
  const cells = [mean.toFixed(4), offBy(rho, mean), offBy(decayRate, MU * distribution[1])];
  console.log(`| ${wellMixed.toLocaleString('en')}, ${lambda}, ${lambdaDelta} | ${cells.join(' | ')} |`);
}
