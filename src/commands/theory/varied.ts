/** What one theory says as one or two parameters vary. */
import type { Calculation, Range } from '../../meanfield/calculation.js';
import type { Station } from '../../meanfield/solver/diagram.js';
import { measuring } from '../../meanfield/theory.js';
import { evenlySpaced } from '../../numerics/lists.js';
import { forEach, within, type Work } from '../../numerics/work.js';
import type { TheoryPoint } from '../../schema/results.js';
import { byName } from '../../study/outline.js';

type Varied = Pick<
  TheoryPoint,
  'branches' | 'bifurcations' | 'bifurcationCompleteness' | 'finalSizes' | 'phaseDiagram'
>;

function finalSizesAlong(
  calculation: Calculation,
  { name, low, high }: Range,
): Work<NonNullable<Varied['finalSizes']>> {
  return forEach(evenlySpaced(low, high, calculation.problem.system.isSmall ? 81 : 21), function* (value) {
    const { finalSize } = yield* calculation.problemWith({ [name]: value || 1e-12 * high }).limit();
    return { value, finalSize: Number(finalSize) };
  });
}

/** With two ranges, the branches are along the first, where the second has its own value. `states` names the shares, if they are wanted. */
export function* variedOver(
  calculation: Calculation,
  [first, second]: readonly Range[],
  states?: readonly string[],
): Work<Varied> {
  const measuredAt = measuring(calculation.ground.reactions, calculation.problem.theory);
  const sharesOf = (station: Station) => ({
    ...(states && { stateShares: byName(states, station.shares) }),
    ...measuredAt(station),
  });
  const { healthy, endemic, bifurcations, isComplete } = yield* within(0, 0.1, calculation.diagram(first));
  const endsByItself = !calculation.ground.reactions.isRecurrent;
  const phases = second ? yield* within(0.1, 1, calculation.phases(first, second)) : undefined;
  const finalSizes = endsByItself && !second ? yield* within(0.1, 1, finalSizesAlong(calculation, first)) : undefined;
  return {
    bifurcations: bifurcations.map((each) => ({ kind: each.kind, value: each.rate, rho: each.rho, ...sharesOf(each) })),
    bifurcationCompleteness: isComplete ? 'all' : 'at least',
    branches: [...healthy, ...endemic].map(({ stable, points }) => ({
      stable,
      points: points.map((point) => ({ rate: point.rate, rho: point.rho, ...sharesOf(point) })),
    })),
    ...(finalSizes && { finalSizes }),
    ...(phases && { phaseDiagram: { x: first.name, y: second.name, ...phases } }),
  };
}
