/** The two general methods on a complex, and what each costs. */
import { type Complex, meanDegree, meanStrength } from '../../complex/complex.js';
import type { Clock, Model } from '../../model/model.js';
import type { Stream } from '../../numerics/random/stream.js';
import type { GlobalMethod, LocalMethod } from '../switching.js';
import type { Trajectory } from '../trajectory.js';
import { BlindSource } from './thinning.js';
import { type ChangeSource, peakOf } from './source.js';
import { TrackedSource } from './composition-rejection.js';

/** How a clock runs a source: until then, or until the count is at most `floor` or above `ceiling`. */
export type Drive = (source: ChangeSource, stream: Stream, until: number, floor: number, ceiling: number) => void;

export function trackedMethod(model: Model<Complex>, trajectory: Trajectory, clock: Clock, drive: Drive): LocalMethod {
  const source = new TrackedSource(model, trajectory, clock);
  return { load: () => source.load(), advance: (stream, until, ceiling) => drive(source, stream, until, 0, ceiling) };
}

export function blindMethod(model: Model<Complex>, trajectory: Trajectory, clock: Clock, drive: Drive): GlobalMethod {
  const source = new BlindSource(model, trajectory, clock);
  return { advance: (stream, until, floor) => drive(source, stream, until, floor, Infinity) };
}

/** Measured, in ns: a blind proposal and each member that it looks at; a tracked event and each group that it visits. */
const COST = { proposal: 60, member: 2, event: 100, visit: 20 };

/** Per unit time. */
export function blindCost(model: Model<Complex>): number {
  const { structure, infections, recovery, immunity } = model;
  const perNode = infections.reduce(
    (sum, { order, rate }) =>
      sum +
      ((rate * peakOf(model, order) * meanStrength(structure, order)) / (order + 1)) *
        (COST.proposal + COST.member * order),
    COST.proposal * Math.max(recovery.rate, immunity?.waning ?? 0),
  );
  return structure.nodes * perNode;
}

/** Per unit time and infected node. */
export function trackedCost({ structure, recovery, immunity }: Model<Complex>): number {
  const degree = structure.simplices.reduce((sum, _, i) => sum + meanDegree(structure, i + 1), 0);
  return (immunity?.waning ? 3 : 2) * recovery.rate * (COST.event + COST.visit * degree);
}
