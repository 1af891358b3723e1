// The cost of runs from single seeds.
import { join } from 'node:path';
import { influence } from '../dist/src/index.js';
import { complexOf } from './rates.js';
import { alternating, commandSeconds, cpuSeconds, median } from './timing.js';

/** In µs. A call with two runs from each seed is subtracted, to leave out finding the cores. */
const timeOfRun = (structure) => async (seed) => {
  const options = { structure, model: 'sir', lambda: 0.7, lambdaDelta: 1, sampleSeeds: 100, seed, onWarning() {} };
  const timed = async (runs) => (await cpuSeconds(() => influence({ ...options, runs }))).seconds;
  await timed(2);
  return (1e6 * ((await timed(2002)) - (await timed(2)))) / 2e5;
};

export const MEASURES = {
  async *influence({ data }) {
    const { first, second, ratio } = await alternating(3, timeOfRun(complexOf(1e6)), timeOfRun(complexOf(1e4)));
    yield {
      what: 'influence at λ = 0.7, N = 10⁶ over 10⁴',
      value: ratio,
      detail: `${first.toFixed(1)} and ${second.toFixed(1)} µs a run`,
    };
    if (!data) return;
    const school = ['--complex', join(data, 'hyperedges-contact-high-school-classes.txt'), '--hypergraph'];
    for (const [where, beta] of [
      ['near the threshold', 0.0015],
      ['far above it', 0.02],
    ]) {
      const line = ['influence', ...school, '--model', 'sir', '--beta-all', beta, '--runs', 1000, '--seed', 1];
      const rounds = beta < 0.01 ? [0, 1, 2] : [0];
      yield {
        what: `1,000 runs from each high-school node, ${where}, CPU s`,
        value: median(rounds.map(() => commandSeconds(line).seconds)),
      };
    }
  },
};
