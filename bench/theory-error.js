// How far each theory lies from simulation on real complexes: node bench/theory-error.js FILE...
import { basename } from 'node:path';
import { orThrow, sweep } from '../dist/src/index.js';
import { predictor } from '../dist/src/theory.js';
import { readComplex } from '../dist/src/node.js';

const points = [
  [0.75, 2.5],
  [1.5, 2.5],
  [1.5, 0.8],
].map((lambdas) => ({ lambdas, rho0: 1 }));

for (const path of process.argv.slice(2)) {
  const structure = orThrow(await readComplex(path)()).complex;
  const simulated = (await sweep({ structure, points, quasiStationary: true, window: 4000, runs: 20, seed: 1 })).points;
  const errorsOf = (method) => {
    const predict = predictor(structure, { method });
    return points
      .map(({ lambdas }, i) => (orThrow(predict({ lambdas })).stationaryDensity(1) - simulated[i].rho.mean).toFixed(3))
      .join(', ');
  };
  const noise = Math.max(...simulated.map(({ rho }) => rho.stderr)).toFixed(4);
  console.log(`| ${[basename(path), ...['mean-field', 'quenched', 'group'].map(errorsOf), noise].join(' | ')} |`);
}
