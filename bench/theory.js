// The cost of the deterministic theories.
import { theory } from '../dist/src/index.js';
import { complexOf } from './rates.js';
import { alternating, COMMAND, cpuSeconds, execute, median } from './timing.js';

const FIVE_STATES = [
  'S -> E by I @ b, 0.03',
  'E -> I @ 0.5',
  'I -> R @ 0.05',
  'R -> S @ 0.02',
  'S -> V @ 0.005',
  'V -> S @ 0.02',
  'V -> E by I @ b / 4',
].join('; ');

/** One point with all its thresholds. */
const timeOf = (method, nodes) => async () => {
  const options = { structure: complexOf(nodes), lambda: 0.75, lambdaDelta: 2.5, method, onWarning() {} };
  return (await cpuSeconds(() => theory(options))).seconds;
};

export const MEASURES = {
  async *theory() {
    const line = [COMMAND, 'theory', '--reactions', FIVE_STATES, '--vary', 'b=0:0.01'];
    yield {
      what: 'A branch diagram of five states, s by the clock',
      value: median([0, 1, 2, 3, 4].map(() => execute(process.execPath, line).seconds)),
      detail: 'start-up included',
    };
    for (const [method, nodes] of [
      ['quenched', 1e5],
      ['pair', 1e4],
    ]) {
      const { first, second, ratio } = await alternating(1, timeOf(method, nodes), timeOf(method, nodes / 10));
      yield {
        what: `\`${method}\`, N = ${nodes} over ${nodes / 10}`,
        value: ratio,
        detail: `${first.toFixed(1)} and ${second.toFixed(1)} CPU s`,
      };
    }
  },
};
