/** For the sparse method: a node's memberships of its simplices, laid end to end by their rates. */
import type { Complex } from '../complex/complex.js';
import { type IndexedInfection, indexedInfections } from '../engine/neighbourhood.js';
import type { Trajectory } from '../engine/trajectory.js';
import type { Model } from '../model/model.js';

export class Memberships {
  readonly families: readonly IndexedInfection[];
  /** That of the membership which was found last. */
  family = 0;
  /** The rate at which a node proposes one simplex of each family, in `unit`s. */
  private readonly shares: readonly number[];

  constructor(model: Model<Complex>, unit: number) {
    this.families = indexedInfections(model);
    this.shares = model.infections.map(({ order, rate }) => rate / order / unit);
  }

  rateOf(node: number): number {
    const { families, shares } = this;
    let rate = 0;
    for (let f = 0; f < families.length; f++)
      rate += shares[f] * (families[f].starts[node + 1] - families[f].starts[node]);
    return rate;
  }

  /** The place in its family's index of the membership at this point, or −1 past the last. */
  find(node: number, point: number): number {
    const { families, shares } = this;
    for (let f = 0; f < families.length; f++) {
      const { starts } = families[f];
      const degree = starts[node + 1] - starts[node];
      const position = point / shares[f];
      this.family = f;
      if (position < degree) return starts[node] + (position | 0);
      point = Math.max(0, point - degree * shares[f]);
    }
    return -1;
  }
}

export const AHEAD = 128;
const [NODES, FAMILIES, POINTS] = [new Int32Array(AHEAD), new Int32Array(AHEAD), new Float64Array(AHEAD)];

/** Reads what some proposals will need, one link of the chain at a time, so that the misses overlap. It changes nothing. */
export class Lookahead {
  /** Keeps the compiler from dropping the reads. */
  sink = 0;
  private size = 0;

  constructor(
    private readonly memberships: Memberships,
    private readonly trajectory: Trajectory,
  ) {}

  /** A point below 0 is a recovery, which needs nothing. */
  add(node: number, point: number): void {
    NODES[this.size] = node;
    POINTS[this.size] = point;
    if (point >= 0) this.size++;
  }

  fetch(): void {
    const { memberships, size } = this;
    const { states } = this.trajectory;
    const { families } = memberships;
    let [sum, found] = [0, 0];
    for (const { starts } of families) for (let i = 0; i < size; i++) sum ^= starts[NODES[i]];
    for (let i = 0; i < size; i++) {
      NODES[found] = memberships.find(NODES[i], POINTS[i]);
      FAMILIES[found] = memberships.family;
      if (NODES[found] >= 0) found++;
    }
    for (let i = 0; i < found; i++) NODES[i] = families[FAMILIES[i]].simplices[NODES[i]];
    for (let i = 0; i < found; i++) {
      const { rows, order } = families[FAMILIES[i]];
      sum ^= rows[(NODES[i] *= order + 1)];
    }
    for (let i = 0; i < found; i++) {
      const { rows, order } = families[FAMILIES[i]];
      let target = 0;
      for (let at = NODES[i]; at <= NODES[i] + order; at++)
        target ^= (target ^ rows[at]) & ((states[rows[at]] & 1) - 1);
      NODES[i] = target;
    }
    for (const { starts } of families) for (let i = 0; i < found; i++) sum ^= starts[NODES[i]];
    this.sink = sum & 1;
    this.size = 0;
  }
}
