// Real events a second of the programs that we measure against. The yardstick runs at λ = 1.5 and λΔ = 2.5.
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { simplicesOf } from '../dist/src/complex/complex.js';
import { meanDegree } from '../dist/src/index.js';
import { execute, scratch } from './timing.js';

/** From the path of the yardstick's C source, or of its executable. */
export function yardstickAt(path) {
  const program = path.endsWith('.c') ? join(scratch, 'yardstick') : resolve(path);
  if (path.endsWith('.c')) execute('cc', ['-O3', '-march=native', path, '-o', program]);
  return (nodes) => JSON.parse(execute(program, [nodes, 1.5, 2.5, 1e7 / nodes]).stdout).eventsPerSecond;
}

/**
 * From the path of an installed hyperSIS. It counts no events, so they come from its own ρ(t): in a stationary run each
 * infected node recovers at rate 1, and as many are infected. Its set-up is timed by a run of almost no length.
 */
export function hyperSisAt(path, complex) {
  const edges = join(scratch, 'edges.txt');
  writeFileSync(
    edges,
    Array.from(simplicesOf(complex), (row) => `${Array.from(row, (node) => node + 1).join(' ')}\n`).join(''),
  );
  return ({ lambdas, rho: expected, quasiStationary = false }, algorithm) => {
    const [link, triangle] = lambdas.map((lambda, i) => lambda / meanDegree(complex, i + 1));
    const tMax = Math.ceil(2e6 / complex.nodes / expected);
    const timed = (length) => {
      const options = {
        'edges-file': edges,
        output: join(scratch, 'peer'),
        algorithm,
        sampler: 'btree',
        'use-qs': quasiStationary,
        tmax: length,
        'n-samples': 1,
        'initial-fraction': expected,
        'time-scale': 'uniform',
        'par-theta': 1,
        beta1: link,
        'par-b': triangle / link - 1,
        verbose: false,
      };
      return execute(
        resolve(path),
        Object.entries(options).flatMap(([name, value]) => [`--${name}`, value]),
      ).seconds;
    };
    const setUp = timed(0.01);
    const seconds = timed(tMax) - setUp;
    const rows = readFileSync(join(scratch, 'peer_results.dat'), 'utf8')
      .split('\n')
      .filter((line) => /^\s*\d/.test(line));
    const rho = rows.reduce((sum, line) => sum + Number(line.trim().split(/\s+/)[1]), 0) / rows.length;
    if (!(Math.abs(rho - expected) < 0.01))
      throw new Error(`hyperSIS gave ρ = ${rho}, so it did not run the same model`);
    return (2 * rho * complex.nodes * tMax) / seconds;
  };
}
