/** The count chain in discrete time: n goes to Binomial(n, 1 − μ) + Binomial(N − n, q(n)). Solving it costs O(N³). */
import { groupPressure } from '../model/complete.js';
import type { Model } from '../model/model.js';
import { hazardOf } from '../numerics/random/exponential.js';
import { type CountChain, logAdd, type Stopped } from './count-chain.js';

/** The binomial distribution, from the logarithms of the chances of success and of failure. */
export function binomialLaw(trials: number, logSuccess: number, logFailure: number): Float64Array {
  const times = (count: number, log: number): number => (count === 0 ? 0 : count * log);
  const law = new Float64Array(trials + 1);
  for (let k = 0, logWays = 0; k <= trials; logWays += Math.log((trials - k) / ++k)) {
    law[k] = Math.exp(logWays + times(k, logSuccess) + times(trials - k, logFailure));
  }
  return law;
}

/**
 * State elimination after Grassmann, Taksar & Heyman. Counts go in order of their distance from the endemic state,
 * farthest first. Then only the chance of leaving for good becomes tiny, and it alone needs logarithms.
 */
function stopped(matrix: readonly Float64Array[], logDeaths: readonly number[], top: number): Stopped {
  const grows = (row: Float64Array, n: number): boolean => row.reduce((mean, p, next) => mean + p * next, 0) >= n;
  const endemic = Math.min(top, matrix.findLastIndex(grows));
  const counts = Array.from({ length: top }, (_, i) => i + 1).sort(
    (a, b) => Math.abs(a - endemic) - Math.abs(b - endemic),
  );
  const logEscapes = Float64Array.from({ length: top + 1 }, (_, n) =>
    Math.log(matrix[n].subarray(top + 1).reduce((sum, p) => sum + p, 0)),
  );
  const exits = counts.map((n) => logAdd(logDeaths[n], logEscapes[n]));
  const rows = counts.map((n) => Float64Array.from(counts, (next) => matrix[n][next]));
  const pivots = new Float64Array(top);
  for (let k = top - 1; k >= 0; k--) {
    pivots[k] = logAdd(exits[k], Math.log(rows[k].subarray(0, k).reduce((sum, p) => sum + p, 0)));
    const onward = rows[k].slice(0, k).map((p) => Math.exp(Math.log(p) - pivots[k]));
    for (let i = 0; i < k; i++) {
      const row = rows[i];
      const via = row[k];
      if (via === 0) continue;
      exits[i] = logAdd(exits[i], Math.log(via) + exits[k] - pivots[k]);
      // The cut keeps products clear of the slow denormal range.
      const least = 1e-300 / via;
      for (let j = 0; j < k; j++) if (onward[j] > least) row[j] += via * onward[j];
    }
  }
  const logs = rows.map((row) => row.map(Math.log));

  function solve(source: Float64Array, entry: (i: number, j: number) => number): Float64Array {
    const x = counts.map((n) => source[n]);
    for (let k = top - 1; k > 0; k--) for (let i = 0; i < k; i++) x[i] = logAdd(x[i], entry(i, k) + x[k] - pivots[k]);
    const byCount = new Float64Array(top + 1).fill(-Infinity);
    for (let k = 0; k < top; k++) {
      for (let j = 0; j < k; j++) x[k] = logAdd(x[k], entry(k, j) + x[j]);
      byCount[counts[k]] = x[k] -= pivots[k];
    }
    return byCount;
  }
  return {
    totalReward: (logRates) => solve(logRates, (i, j) => logs[i][j]),
    occupation: (logLaw) => solve(logLaw, (i, j) => logs[j][i]),
    logEscapes,
  };
}

export function binomialChain(model: Model): CountChain {
  const [{ nodes }, { recovery }] = [model.structure, model];
  const logDeaths: number[] = [];
  const matrix = Array.from({ length: nodes + 1 }, (_, n) => {
    const hazard = groupPressure(model, n, hazardOf);
    const staying = binomialLaw(n, -hazardOf(recovery.rate), Math.log(recovery.rate));
    const joining = binomialLaw(nodes - n, Math.log(-Math.expm1(-hazard)), -hazard);
    logDeaths.push(n * Math.log(recovery.rate) - (n < nodes ? (nodes - n) * hazard : 0));
    const row = new Float64Array(nodes + 1);
    staying.forEach((p, kept) => {
      const least = 1e-300 / p;
      for (let gained = 0; gained < joining.length; gained++)
        if (joining[gained] > least) row[kept + gained] += p * joining[gained];
    });
    return row;
  });
  // The transient distribution needs only the part of each row that is not negligible.
  const reach = matrix.map((row) => [row.findIndex((p) => p > 1e-30), row.findLastIndex((p) => p > 1e-30)]);
  return {
    clock: 'discrete',
    nodes,
    states: nodes + 1,
    countOf: Number,
    tickRate: 1,
    tick(from, to) {
      for (let n = 0; n <= nodes; n++) {
        const [p, row] = [from[n], matrix[n]];
        if (p > 1e-100)
          for (let next = reach[n][0], last = reach[n][1]; next <= last; next++) to[next] += p * row[next];
      }
    },
    stoppedAbove: (top) => stopped(matrix, logDeaths, top),
  };
}
