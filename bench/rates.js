// Real events a CPU second, by the library or by the command, and rows that set them against the yardstick's.
import { createModel, engines, orThrow, randomComplex, realise, simulation } from '../dist/src/index.js';
import { alternating, commandSeconds, cpuSeconds } from './timing.js';

export const ensembleOf = (nodes, degrees = [20, 6]) => orThrow(randomComplex({ nodes, degrees }));
export const complexOf = (nodes) => realise(ensembleOf(nodes), 1);
export const millions = (value) => `${(value / 1e6).toPrecision(3)} M/s`;

/** Gives a function from a round to a rate. The first, untimed call builds indices and warms up. */
export function eventRate(engine, complex, rates, options) {
  const model = orThrow(createModel(complex, { mu: 1, ...rates }, engines[engine].clock));
  const runWith = orThrow(simulation(engines[engine], model, options));
  runWith({ seed: 0 });
  return async (round) => {
    const { seconds, value } = await cpuSeconds(() => runWith({ seed: 1, run: round }));
    return value.events / seconds;
  };
}

/** Of `simplicial run` with these flags, less the start-up, which the same run at a tenth of the length shows. */
export function commandRate(flags, tMax, isWindowWhole = true) {
  const timed = (length, seed) =>
    commandSeconds(
      `run ${flags} --mu 1 --t-max ${length} --window ${isWindowWhole ? length : 0} --runs 1 --workers 1 --seed ${seed} --format json`.split(
        ' ',
      ),
    );
  return (round) => {
    const [short, long] = [timed(tMax / 10, round), timed(tMax, round)];
    return (JSON.parse(long.stdout).events - JSON.parse(short.stdout).events) / (long.seconds - short.seconds);
  };
}

export async function overYardstick(what, rate, yardstick, nodes = 2000, rounds = 5) {
  const { first, second, ratio } = await alternating(rounds, rate, () => yardstick?.(nodes));
  return yardstick
    ? { what: `${what}, over the yardstick`, value: ratio, detail: `${millions(first)} and ${millions(second)}` }
    : { what: `${what}, million events a CPU second`, value: first / 1e6 };
}
