/**
 * The pair theory of SIS in continuous time, where two states need only a fifth of the variables that three do. They are the chances that
 * all members are infected: for each node, then each pair, then each triangle.
 */
import type { Triangular } from '../../numerics/triangular.js';
import { type Closure, given, PairForces, roomForShifts } from './forces.js';
import { cornerFacing, type Pairs } from './pairs.js';

export function twoStates(pairs: Pairs): Closure {
  const { nodes, ends, corners, sides } = pairs;
  const [firstPair, firstTriangle] = [nodes, nodes + ends.length / 2];
  const length = firstTriangle + corners.length / 3;
  const [forces, shifts] = [new PairForces(pairs, false), roomForShifts(pairs)];
  /** For each corner, the place of the pair of the other two. */
  const opposite = corners.map((_, corner) => firstPair + (sides[2 * cornerFacing(2 * corner)] >> 1));

  function closePairs(x: Float64Array): void {
    const { otherInfected } = forces;
    for (let at = firstPair, end = 0; at < firstTriangle; at++, end += 2) {
      const first = x[ends[end]];
      const second = x[ends[end + 1]];
      otherInfected[end] = given(second - x[at], 1 - first);
      otherInfected[end + 1] = given(first - x[at], 1 - second);
    }
  }

  function closeTriangles(x: Float64Array): void {
    const [{ otherInfected, bothInfected }, { ofSides }] = [forces, shifts];
    for (let corner = 0; corner < corners.length; corner++) {
      const both = given(x[opposite[corner]] - x[firstTriangle + ((corner / 3) | 0)], 1 - x[corners[corner]]);
      bothInfected[corner] = both;
      ofSides[2 * corner] = given(both, otherInfected[sides[2 * corner]]);
      ofSides[2 * corner + 1] = given(both, otherInfected[sides[2 * corner + 1]]);
    }
  }

  function moveNodesAndPairs(mu: number, x: Float64Array, into: Float64Array, frozen?: Triangular): void {
    for (let node = 0; node < nodes; node++) {
      const force = forces.onNodes[node];
      into[node] = force * (1 - x[node]) - mu * x[node];
      frozen?.addLoss(node, mu + force);
    }
    for (let at = firstPair, end = 0; at < firstTriangle; at++, end += 2) {
      const first = forces.onEnd(end, shifts);
      const second = forces.onEnd(end + 1, shifts);
      const loss = 2 * mu + first + second;
      into[at] = first * x[ends[end + 1]] + second * x[ends[end]] - loss * x[at];
      frozen?.addLoss(at, loss);
      frozen?.setFeed(at, 0, ends[end + 1], first);
      frozen?.setFeed(at, 1, ends[end], second);
    }
  }

  function moveTriangles(mu: number, x: Float64Array, into: Float64Array, frozen?: Triangular): void {
    for (let at = firstTriangle, corner = 0; at < length; at++) {
      let gain = 0;
      let loss = 3 * mu;
      for (const last = corner + 3; corner < last; corner++) {
        const added = forces.beside(2 * corner, shifts) + forces.beside(2 * corner + 1, shifts);
        const force = forces.onCorner(corner, added, 1, 1);
        gain += force * x[opposite[corner]];
        loss += force;
        frozen?.setFeed(at, last - corner - 1, opposite[corner], force);
      }
      into[at] = gain - loss * x[at];
      frozen?.addLoss(at, loss);
    }
  }

  return {
    kinds: new Int32Array(length).fill(1),
    independentOf(_, infected) {
      const x = new Float64Array(length).fill(1);
      x.set(infected);
      ends.forEach((node, end) => (x[firstPair + (end >> 1)] *= infected[node]));
      corners.forEach((node, corner) => (x[firstTriangle + Math.floor(corner / 3)] *= infected[node]));
      return x;
    },
    meansOf(x) {
      const infected = x.subarray(0, nodes).reduce((sum, chance) => sum + chance) / nodes;
      return [1 - infected, infected];
    },
    change(rates, x, into, frozen) {
      closePairs(x);
      closeTriangles(x);
      forces.update(rates);
      forces.shift(1, shifts);
      moveNodesAndPairs(rates.recovery, x, into, frozen);
      moveTriangles(rates.recovery, x, into, frozen);
    },
  };
}
