/**
 * Who infected whom. Given the order that infected a node, each simplex of that order was the one in proportion to its
 * hazard. So it is drawn afterwards, from a stream of its own: exact for every engine, and the run is unchanged.
 */
import { rowsOf } from '../complex/complex.js';
import { incidenceOf } from '../complex/incidence.js';
import { changeIn, type Source } from '../engine/source.js';
import type { Model } from '../model/model.js';
import { hasLaw, type Reactions, RECOVERY, SUSCEPTIBLE } from '../model/reactions.js';
import { factorsOf, simplicesWith } from '../model/rule.js';
import { hazardOf } from '../numerics/random/exponential.js';
import type { Stream } from '../numerics/random/stream.js';

export const infectorsProblem = (reactions: Reactions, source: Source, option: string): string | false =>
  changeIn(source)
    ? `\`${option}\` looks at a fixed complex, and cannot take ${changeIn(source)}; leave it out`
    : hasLaw(reactions)
      ? `\`${option}\` names the members of one group, and under a rate in k or near all neighbours have a part; leave it out`
      : reactions.contagions.some(
          ({ together, drives, from }, i) => i > 0 || together || drives[from] || drives[SUSCEPTIBLE],
        ) &&
        `\`${option}\` names the infectors of one contagion that changes nodes one by one, and these reactions have another; leave it out`;

export class Infectors {
  private readonly infected: Uint8Array;
  /** The infected nodes, and the place of each among them. */
  private readonly list: number[] = [];
  private readonly places: Int32Array;
  /** Changes that act only from the next step on. */
  private pending: number[] = [];
  private step = 0;

  constructor(
    private readonly model: Model,
    private readonly isDiscrete: boolean,
    private readonly stream: Stream,
  ) {
    this.infected = new Uint8Array(model.structure.nodes);
    this.places = new Int32Array(model.structure.nodes);
  }

  place(nodes: Iterable<number>): void {
    for (const node of nodes) this.pending.push(node);
    this.step = -1;
  }

  /** Hears each event in turn. Gives the infected members of the simplex that infected, in ascending order. */
  of(time: number, node: number, order: number): number[] {
    if (!this.isDiscrete || time !== this.step) this.catchUp();
    this.step = time;
    const { isInfectious, contagions, spontaneous } = this.model;
    const { from, to } = order > RECOVERY ? contagions[0] : spontaneous[-order];
    if (isInfectious[from] !== isInfectious[to]) this.pending.push(node);
    if (order <= RECOVERY) return [];
    const { stream, list, infected } = this;
    const { structure, infections, rule } = this.model;
    const [rate, factors] = [Number(infections.find((family) => family.order === order)?.rate), factorsOf(rule, order)];
    const hazardAt = (count: number, weight = 1): number =>
      this.isDiscrete ? Math.min(750, hazardOf(weight * rate * factors[count])) : weight * factors[count];
    if (structure.kind === 'well-mixed') {
      const count = this.pick(
        Array.from(
          { length: order + 1 },
          (_, i) => hazardAt(i) * simplicesWith(structure.nodes - 1, list.length, order, i),
        ),
      );
      const chosen = new Set<number>();
      while (chosen.size < count) chosen.add(list[stream.below(list.length)]);
      return [...chosen].sort((a, b) => a - b);
    }
    const [rows, { starts, simplices }] = [rowsOf(structure, order), incidenceOf(structure)[order - 1]];
    const own = [...simplices.subarray(starts[node], starts[node + 1])];
    const sources = own.map((simplex) =>
      rows.subarray(simplex * (order + 1), (simplex + 1) * (order + 1)).filter((member) => infected[member]),
    );
    return [
      ...sources[
        this.pick(own.map((simplex, i) => hazardAt(sources[i].length, structure.weights?.[order - 1][simplex])))
      ],
    ];
  }

  private pick(weights: readonly number[]): number {
    const point = this.stream.uniform() * weights.reduce((sum, weight) => sum + weight, 0);
    let reached = 0;
    return weights.findIndex((weight) => point <= (reached += weight));
  }

  private catchUp(): void {
    const { infected, list, places } = this;
    for (const node of this.pending) {
      if ((infected[node] ^= 1)) places[node] = list.push(node) - 1;
      else {
        const last = list.pop() as number;
        if (last !== node) list[(places[last] = places[node])] = last;
      }
    }
    this.pending = [];
  }
}
