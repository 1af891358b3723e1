/** The two general samplers of a complex. Each clock gives them its own way of turning proposals into changes. */
import { type Complex, meanDegree, meanStrength } from '../../complex/complex.js';
import type { Clock, Model } from '../../model/model.js';
import type { Stream } from '../../numerics/random/stream.js';
import type { GlobalSampler, LocalSampler } from '../select.js';
import { EVERY_COMPLEX } from '../support.js';
import type { Trajectory } from '../trajectory.js';
import { CompositionRejectionSource } from './composition-rejection.js';
import { type ChangeSource, peakOf } from './source.js';
import { ThinningSource } from './thinning.js';

/** How a clock runs a source: until then, or until the count is at most `floor` or above `ceiling`. */
export type Drive = (source: ChangeSource, stream: Stream, until: number, floor: number, ceiling: number) => void;

/** Measured, in ns: a proposal of thinning and each member that it looks at; an event of the other, and each group that it visits. */
const COST = { proposal: 60, member: 2, event: 100, visit: 20 };

export const compositionRejection = (clock: Clock, driveFor: (trajectory: Trajectory) => Drive): LocalSampler => ({
  name: 'composition-rejection',
  doi: '10.1063/1.2919546',
  bestWhen: 'few nodes are infected, under any model',
  complexity: 'O(1) for each group of the node that changes',
  supports: EVERY_COMPLEX,
  scope: 'local',
  isLastResort: clock === 'discrete',
  cost({ structure, recovery, immunity }) {
    const degree = structure.simplices.reduce((sum, _, i) => sum + meanDegree(structure, i + 1), 0);
    return (immunity?.waning ? 3 : 2) * recovery.rate * (COST.event + COST.visit * degree);
  },
  make(model, trajectory) {
    const [source, drive] = [new CompositionRejectionSource(model, trajectory, clock), driveFor(trajectory)];
    return { load: () => source.load(), advance: (stream, until, ceiling) => drive(source, stream, until, 0, ceiling) };
  },
});

/** The rate at which each node's groups of one order are proposed, when each is proposed at the most that it can ever have. */
export const proposalsPerNode = (model: Model<Complex>, order: number, rate: number): number =>
  (rate * peakOf(model, order) * meanStrength(model.structure, order)) / (order + 1);

export const thinning = (clock: Clock, driveFor: (trajectory: Trajectory) => Drive): GlobalSampler => ({
  name: 'thinning',
  doi: '10.1002/nav.3800260304',
  bestWhen: 'many nodes are infected, under any model',
  complexity: 'O(size of the group) for a proposal',
  supports: {
    features: ['complex', 'weights', 'rule', 'rule above triangles', 'immunity', 'waning'],
    highestOrder: Infinity,
  },
  scope: 'global',
  isLastResort: true,
  cost(model) {
    const { structure, infections, recovery, immunity } = model;
    const perNode = infections.reduce(
      (sum, { order, rate }) => sum + proposalsPerNode(model, order, rate) * (COST.proposal + COST.member * order),
      COST.proposal * Math.max(recovery.rate, immunity?.waning ?? 0),
    );
    return structure.nodes * perNode;
  },
  make(model, trajectory) {
    const [source, drive] = [new ThinningSource(model, trajectory, clock), driveFor(trajectory)];
    return { advance: (stream, until, floor) => drive(source, stream, until, floor, Infinity) };
  },
});
