/** The samplers of a complex that changes, for either clock. */
import { type Complex, meanStrength } from '../../complex/complex.js';
import { nodeTimelinesOf } from '../../complex/temporal/node-timelines.js';
import { snapshotsOf } from '../../complex/temporal/timeline.js';
import type { Model } from '../../model/model.js';
import type { Clock } from '../../model/reactions.js';
import { costOfChanges } from '../general/channels.js';
import type { GlobalSampler, Tuning, WholeSampler } from '../select.js';
import { ANY_REACTIONS } from '../support.js';
import type { Trajectory } from '../trajectory.js';
import { familiesOf, type Family, type Meetings, RedrawnMeetings, TimedMeetings } from './meetings.js';
import { NodeMeetings, type Side } from './node-meetings.js';
import { type ClockworkFor, Thinning } from './thinning.js';

/** Measured, in ns: a proposal from all groups, and one from a node. */

const COST = { group: 60, node: 240 };
/** Another way of proposing is taken up once it is so many times as cheap. */
const WORTH_SWITCHING = 1.25;
/** Nodes meet their own kind more often than by chance. */
const NEAR = 0.8;

const costOfGroups = (complex: Complex, families: readonly Family[]): number =>
  families.reduce(
    (sum, { order, bound }) => sum + (COST.group * bound * meanStrength(complex, order) * complex.nodes) / (order + 1),
    0,
  );

/**
 * Chooses, by the present number of nodes in each state, whether to propose from all groups, from the drivers or from the targets.
 * The successes are the same in all three, so it counts the proposals in vain: those in which a node meets none of the other side.
 */
function chooser(
  { structure, states, contagions }: Model<Complex>,
  families: readonly Family[],
  trajectory: Trajectory,
  { costOfNodes = COST.node }: Tuning,
) {
  const index = nodeTimelinesOf(structure);
  const costsOf = (side: Side): Float64Array =>
    Float64Array.from(states, (_, state) =>
      families.reduce(
        (sum, { order, contagion, boundOfEach }) =>
          sum +
          (side === 'drivers' ? contagion.drives[state] : Number(contagion.from === state)) *
            costOfNodes *
            boundOfEach[side] *
            meanStrength(structure, order),
        0,
      ),
    );
  const [ofGroups, ofDrivers, ofTargets] = [costOfGroups(structure, families), costsOf('drivers'), costsOf('targets')];
  const canChange = states.map((_, state) => Number(contagions.some(({ from }) => from === state)));
  const ways: Partial<Record<Side | 'groups', Meetings>> = {};
  return (current?: Meetings): Meetings => {
    let drivers = index ? 0 : Infinity;
    let targets = drivers;
    let changeable = 0;
    for (let state = 0; state < ofDrivers.length; state++) {
      drivers += ofDrivers[state] * trajectory.census[state];
      targets += ofTargets[state] * trajectory.census[state];
      changeable += (canChange[state] * trajectory.census[state]) / structure.nodes;
    }
    drivers *= 1 - NEAR * changeable;
    targets *= 1 - (NEAR * trajectory.count) / structure.nodes;
    const least = Math.min(ofGroups, drivers, targets);
    if (
      current &&
      (current === ways.groups ? ofGroups : current === ways.drivers ? drivers : targets) <= WORTH_SWITCHING * least
    )
      return current;
    if (!index || least === ofGroups) return (ways.groups ??= new TimedMeetings(structure, families));
    const side = least === drivers ? 'drivers' : 'targets';
    return (ways[side] ??= new NodeMeetings(structure, families, index, trajectory, side));
  };
}

export function thinningSamplers(clock: Clock, clockworkFor: ClockworkFor): [GlobalSampler, WholeSampler] {
  const common = { doi: '10.1371/journal.pcbi.1004579', complexity: 'O(size of the group) for a proposal' };
  const temporal: GlobalSampler = {
    ...common,
    name: 'temporal',
    bestWhen: 'the complex changes in time, and a contact seldom infects',
    supports: { features: ['complex', 'timeline', ...ANY_REACTIONS], highestOrder: Infinity, onlyWith: 'timeline' },
    scope: 'global',
    /** Beyond what the other sampler pays to follow the changes. Proposing from nodes saves about three quarters. */
    cost(model) {
      const { structure } = model;
      if (!structure.timeline || !snapshotsOf(structure.timeline)) return undefined;
      return Math.max(0, costOfGroups(structure, familiesOf(model, clock)) / 4 - costOfChanges(structure.timeline));
    },
    make(model, trajectory, tuning) {
      const families = familiesOf(model, clock);
      const [thinning, choose] = [
        new Thinning(model, families, trajectory, clock, clockworkFor),
        chooser(model, families, trajectory, tuning),
      ];
      return { advance: (stream, until, floor) => thinning.advance(stream, until, floor, choose) };
    },
  };
  const redrawn: WholeSampler = {
    ...common,
    name: 'redrawn',
    bestWhen: 'the simplices are replaced at random',
    supports: {
      features: ['complex', 'redraw', 'no recovery', ...ANY_REACTIONS],
      highestOrder: Infinity,
      onlyWith: 'redraw',
    },
    scope: 'whole',
    make(given, trajectory) {
      const model = given as Model<Complex>;
      const families = familiesOf(model, clock);
      const [thinning, meetings] = [
        new Thinning(model, families, trajectory, clock, clockworkFor),
        new RedrawnMeetings(model.structure, families),
      ];
      return (stream) => {
        meetings.complex.restart();
        return (until) => thinning.advance(stream, until, 0, () => meetings);
      };
    },
  };
  return [temporal, redrawn];
}
