/**
 * One probability for each node of a given complex, with nodes taken as independent: quenched mean field on the
 * continuous clock, and the per-node Markov chain on the discrete one.
 */
import { type Complex, rowsOf } from '../complex/complex.js';
import type { Clock, Model } from '../model/model.js';
import { occupancy, type Theory } from './self-consistency.js';

export function quenched({ structure, infections, recovery }: Model<Complex>, clock: Clock): Theory {
  const discrete = clock === 'discrete';
  function forcesFrom(infected: Float64Array): Float64Array {
    // The rate of infection; or on the discrete clock its probability, built up trial by trial.
    const pressures = new Float64Array(structure.nodes);
    for (const { order, rate } of infections) {
      const rows = rowsOf(structure, order);
      for (let at = 0; at < rows.length; at += order + 1) {
        for (let target = at; target <= at + order; target++) {
          let pressure = rate;
          for (let source = at; source <= at + order; source++)
            if (source !== target) pressure *= infected[rows[source]];
          pressures[rows[target]] += discrete ? pressure * (1 - pressures[rows[target]]) : pressure;
        }
      }
    }
    return pressures.map((pressure) => pressure / recovery.rate);
  }
  return {
    forcesAt: (rho) => forcesFrom(new Float64Array(structure.nodes).fill(rho)),
    respond: (forces) => forcesFrom(forces.map(occupancy)),
    density: (forces) => forces.reduce((sum, force) => sum + occupancy(force), 0) / structure.nodes,
  };
}
