/**
 * One step of the pair theory on the discrete clock. What a member will be is linear in four facts: that it is susceptible, that it is
 * infected, that it is susceptible and about to be infected, and the fact that always holds. So the chances of the facts of all members, as
 * a table with one axis for each, are changed along each axis in turn.
 */
import type { Exits, PairRates } from './forces.js';
import type { Motifs } from './motifs.js';

const [SUSCEPTIBLE, INFECTED, CAUGHT, ALWAYS] = [0, 1, 2, 3];

const chanceUnder = (force: number): number => -Math.expm1(-force);

/** The table begins at `first`, and has so many axes. */
function advance({ recovery, removal, waning }: Exits, table: Float64Array, first: number, axes: number): void {
  for (let axis = 0, stride = 1; axis < axes; axis++, stride *= 4)
    for (let block = first; block < first + 4 ** axes; block += 4 * stride)
      for (let at = block; at < block + stride; at++) {
        const infected = table[at + INFECTED * stride];
        const caught = table[at + CAUGHT * stride];
        table[at] += waning * (table[at + ALWAYS * stride] - table[at] - infected) + recovery * infected - caught;
        table[at + INFECTED * stride] += caught - (recovery + removal) * infected;
      }
}

export function stepperOf(motifs: Motifs): (rates: PairRates & Exits, x: Float64Array, into: Float64Array) => void {
  const { pairs, forces, opposite, firstPair, firstTriangle } = motifs;
  const { nodes, ends, corners, sides } = pairs;
  const [ofNodes, ofPairs, table] = [4 * nodes, 8 * ends.length, 64].map((length) => new Float64Array(length));
  const [bonds, chances] = [new Float64Array(ends.length / 2), new Float64Array(24)];

  /** A third node that may infect both ends of a pair makes it likelier that both escape. This is the logarithm of that factor. */
  function findBonds({ ofOne }: PairRates): void {
    const thirds = motifs.shifts[SUSCEPTIBLE].ofSides;
    bonds.fill(0);
    for (let corner = 0; corner < corners.length; corner++) {
      const third = thirds[2 * corner];
      const own = ofOne[sides[2 * corner + 1] >> 1];
      const other = ofOne[opposite[corner] >> 1];
      bonds[sides[2 * corner] >> 1] += Math.log1p(
        (own * other * third * (1 - third)) / ((1 - own * third) * (1 - other * third)),
      );
    }
  }

  function tabulateNodes(x: Float64Array): void {
    for (let node = 0; node < nodes; node++) {
      ofNodes[4 * node + SUSCEPTIBLE] = x[2 * node];
      ofNodes[4 * node + INFECTED] = x[2 * node + 1];
      ofNodes[4 * node + CAUGHT] = x[2 * node] * chanceUnder(forces.onNodes[node]);
      ofNodes[4 * node + ALWAYS] = 1;
    }
  }

  /** The place in `ofPairs` of these facts of an end and of the other one. */
  const placeOf = (end: number, own: number, other: number): number =>
    16 * (end >> 1) + (end & 1 ? other + 4 * own : own + 4 * other);

  function tabulatePairs(x: Float64Array): void {
    for (let end = 0; end < ends.length; end++) {
      for (let fact = 0; fact < 4; fact++) ofPairs[placeOf(end, fact, ALWAYS)] = ofNodes[4 * ends[end] + fact];
      for (let other = 0; other < 2; other++) {
        const susceptible = x[motifs.ofEnd(end, SUSCEPTIBLE, other)];
        ofPairs[placeOf(end, SUSCEPTIBLE, other)] = susceptible;
        ofPairs[placeOf(end, INFECTED, other)] = x[motifs.ofEnd(end, INFECTED, other)];
        ofPairs[placeOf(end, CAUGHT, other)] = susceptible * chanceUnder(motifs.onEnd(end, other));
      }
    }
    for (let end = 0; end < ends.length; end += 2) {
      const first = chanceUnder(motifs.onEnd(end, SUSCEPTIBLE));
      const second = chanceUnder(motifs.onEnd(end + 1, SUSCEPTIBLE));
      const both = first * second + (1 - first) * (1 - second) * Math.expm1(bonds[end >> 1]);
      ofPairs[placeOf(end, CAUGHT, CAUGHT)] = x[motifs.ofEnd(end, SUSCEPTIBLE, SUSCEPTIBLE)] * both;
    }
  }

  /** Given the states of all three, each member is infected independently. */
  function tabulateTriangle(x: Float64Array, triangle: number): void {
    for (let member = 0; member < 3; member++)
      for (let others = 0; others < 4; others++) {
        const corner = 3 * triangle + member;
        const way = motifs.ofCorner(corner, SUSCEPTIBLE, others & 1, others >> 1) - firstTriangle - 8 * triangle;
        chances[8 * member + way] = chanceUnder(motifs.onCorner(corner, others & 1, others >> 1));
      }
    for (let at = 0; at < 64; at++) {
      const way = (at & 1) | ((at >> 1) & 2) | ((at >> 2) & 4);
      let chance = x[firstTriangle + 8 * triangle + way];
      for (let member = 0; member < 3; member++) {
        // Its own fact comes first, then that of the next corner.
        const facts = (at | (at << 6)) >> (2 * member);
        if ((facts & 3) === CAUGHT) chance *= chances[8 * member + way];
        if ((facts & 3) !== ALWAYS) continue;
        chance = ofPairs[placeOf(opposite[3 * triangle + member], (facts >> 2) & 3, (facts >> 4) & 3)];
        break;
      }
      table[at] = chance;
    }
  }

  /** From a table that has been advanced. */
  function readChanges(
    from: Float64Array,
    start: number,
    ways: number,
    x: Float64Array,
    first: number,
    into: Float64Array,
  ): void {
    for (let way = 0; way < ways; way++)
      into[first + way] = from[start + ((way & 1) | ((way & 2) << 1) | ((way & 4) << 2))] - x[first + way];
  }

  return (rates, x, into) => {
    motifs.close(x);
    findBonds(rates);
    motifs.findForces(rates);
    tabulateNodes(x);
    tabulatePairs(x);
    for (let triangle = 0; 3 * triangle < corners.length; triangle++) {
      tabulateTriangle(x, triangle);
      advance(rates, table, 0, 3);
      readChanges(table, 0, 8, x, firstTriangle + 8 * triangle, into);
    }
    for (let pair = 0; 2 * pair < ends.length; pair++) {
      advance(rates, ofPairs, 16 * pair, 2);
      readChanges(ofPairs, 16 * pair, 4, x, firstPair + 4 * pair, into);
    }
    for (let node = 0; node < nodes; node++) {
      advance(rates, ofNodes, 4 * node, 1);
      readChanges(ofNodes, 4 * node, 2, x, 2 * node, into);
    }
  };
}
