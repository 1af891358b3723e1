/**
 * The pair theory with three states, on either clock. For SIR it is exact where links and triangles form no loop, and there it is the
 * same as message passing (Sharkey et al. 2015; Kiss et al. 2015).
 */
import type { Triangular } from '../../numerics/triangular.js';
import type { Closure, Exits } from './forces.js';
import { Motifs } from './motifs.js';
import type { Pairs } from './pairs.js';
import { stepperOf } from './step.js';

/** In continuous time one member changes at once, while the others are as they are. */
function flow(
  motifs: Motifs,
  { recovery, removal, waning }: Exits,
  x: Float64Array,
  into: Float64Array,
  frozen?: Triangular,
): void {
  const { nodes, ends, corners } = motifs.pairs;
  /** `others` is the chance of their states, and the two places have it with the member susceptible and infected. */
  function move(susceptible: number, infected: number, others: number, force: number): void {
    const caught = force * x[susceptible];
    into[susceptible] += waning * (others - x[susceptible] - x[infected]) + recovery * x[infected] - caught;
    into[infected] += caught - (recovery + removal) * x[infected];
    if (!frozen) return;
    frozen.addLoss(susceptible, waning + force);
    frozen.addLoss(infected, recovery + removal);
    // The two places lie 1, 2 or 4 apart, by the member.
    frozen.setFeed(infected, (infected - susceptible) >> 1, susceptible, force);
  }
  into.fill(0);
  for (let node = 0; node < nodes; node++) move(2 * node, 2 * node + 1, 1, motifs.forces.onNodes[node]);
  for (let end = 0; end < ends.length; end++)
    for (let other = 0; other < 2; other++)
      move(
        motifs.ofEnd(end, 0, other),
        motifs.ofEnd(end, 1, other),
        x[2 * ends[end ^ 1] + other],
        motifs.onEnd(end, other),
      );
  for (let corner = 0; corner < corners.length; corner++)
    for (let next = 0; next < 2; next++)
      for (let before = 0; before < 2; before++)
        move(
          motifs.ofCorner(corner, 0, next, before),
          motifs.ofCorner(corner, 1, next, before),
          x[motifs.ofEnd(motifs.opposite[corner], next, before)],
          motifs.onCorner(corner, next, before),
        );
}

export function threeStates(pairs: Pairs, isStepped: boolean): Closure {
  const motifs = new Motifs(pairs, isStepped);
  const step = isStepped ? stepperOf(motifs) : undefined;
  return {
    kinds: motifs.kinds(),
    independentOf: (susceptible, infected) => motifs.independentOf(susceptible, infected),
    meansOf(x) {
      const sums: [number, number] = [0, 0];
      for (let i = 0; i < motifs.firstPair; i++) sums[i & 1] += x[i];
      return [sums[0] / pairs.nodes, sums[1] / pairs.nodes];
    },
    change(rates, x, into, frozen) {
      // The rates of the flow are near enough to those of a step.
      if (step && !frozen) return step(rates, x, into);
      motifs.close(x);
      motifs.findForces(rates);
      flow(motifs, rates, x, into, frozen);
    },
  };
}
