/** Synchronous steps on the complete complex: one binomial draw for each family, whatever N is. */
import type { Sampler } from '../engine/engine.js';
import { groupPressure, type Model, pressureIn } from '../model/model.js';
import { Roster } from '../engine/roster.js';
import type { Trajectory } from '../engine/trajectory.js';
import { binomial } from '../numerics/random/distributions.js';
import { hazardOf } from '../numerics/random/exponential.js';
import type { WholeSampler } from '../engine/select.js';
import { EVERY_WELL_MIXED } from '../engine/support.js';

function binomialSteps(model: Model, trajectory: Trajectory): Sampler {
  const { structure, infections, recovery, rule, immunity } = model;
  const isFrozen = (count: number): boolean =>
    recovery.rate === 0 && (count === structure.nodes || groupPressure(model, count) === 0);

  return (stream) => {
    const roster = new Roster(trajectory, stream);
    return (until) => {
      while (trajectory.count > 0 && trajectory.time < until) {
        const before = trajectory.count;
        const time = (trajectory.time = isFrozen(before) ? until : trajectory.time + 1);
        // Each order tries the nodes that the lower ones left susceptible.
        for (let f = 0; f < infections.length; f++) {
          const chance = -Math.expm1(-pressureIn(structure.nodes, before, infections[f], rule, hazardOf));
          const susceptible = structure.nodes - trajectory.count - trajectory.immuneCount;
          roster.infect(time, binomial(stream, susceptible, chance), infections[f].order);
        }
        if (immunity?.waning) roster.wane(time, binomial(stream, trajectory.immuneCount, immunity.waning));
        roster.recover(time, binomial(stream, before, recovery.rate), trajectory.count - before);
      }
    };
  };
}

export const wellMixedSteps: WholeSampler = {
  name: 'well-mixed',
  doi: '10.1038/s41467-019-10431-6',
  bestWhen: 'the system is well mixed',
  complexity: 'O(D) for a step',
  supports: EVERY_WELL_MIXED,
  scope: 'whole',
  make: binomialSteps,
};
