/** The states that the runs of one point are in. Their mean may lie where no run is. */
import { estimateShare } from '../numerics/interval.js';
import type { Outcome, RunState } from '../schema/estimates.js';
import { splitOf } from './diagnostics.js';

/** A gap between two runs counts if it is wider than this, and than three times the noise 1/√N. */
const SMALLEST_GAP = 0.05;

/** From the lowest. Runs that died out are in the state 0; in SIR, where all do, `outcomes` are by their final size. */
export function statesOf(outcomes: readonly Outcome[], nodes: number, byFinalSize: boolean): RunState[] {
  const alive = byFinalSize ? outcomes : outcomes.filter(({ extinct }) => !extinct);
  const values = alive.map(({ rho }) => rho).sort((a, b) => a - b);
  const split = alive.length > 0 ? splitOf(alive, byFinalSize) : null;
  const cut = split && Math.round((1 - split.highFraction) * values.length);
  const gap = Math.max(SMALLEST_GAP, 3 / Math.sqrt(nodes));
  const groups = [new Array<number>(outcomes.length - alive.length).fill(0)];
  values.forEach((value, i) => {
    if (i === 0 || i === cut || value - values[i - 1] > gap) groups.push([]);
    groups[groups.length - 1].push(value);
  });
  const extinct = {
    mean: 0,
    sd: groups[0].length > 1 ? 0 : null,
    stderr: groups[0].length > 1 ? 0 : null,
    low: 0,
    high: 0,
  };
  const estimateOf = (group: number[]) => estimateShare(group, [group[0] - 1 / nodes, group[0] + 1 / nodes], false);
  return groups.flatMap((group, i) =>
    group.length > 0 ? { rho: i === 0 ? extinct : estimateOf(group), share: group.length / outcomes.length } : [],
  );
}
