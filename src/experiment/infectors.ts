/**
 * Who infected whom. Given the order that infected a node, each simplex of that order that exposed it is as likely to have
 * been the one. So it is drawn afterwards, from a stream of its own: exact for every engine, and the run is unchanged.
 */
import { rowsOf, type Structure } from '../complex/complex.js';
import { incidenceOf } from '../complex/incidence.js';
import { exposedMember } from '../model/model.js';
import type { Stream } from '../random/stream.js';
import { RECOVERY } from '../run/trajectory.js';

export class Infectors {
  private readonly infected: Uint8Array;
  /** The infected nodes, and the place of each among them. */
  private readonly list: number[] = [];
  private readonly places: Int32Array;
  /** Changes that act only from the next step on. */
  private pending: number[] = [];
  private step = 0;

  constructor(
    private readonly structure: Structure,
    private readonly isDiscrete: boolean,
    private readonly stream: Stream,
  ) {
    this.infected = new Uint8Array(structure.nodes);
    this.places = new Int32Array(structure.nodes);
  }

  place(nodes: Iterable<number>): void {
    for (const node of nodes) this.pending.push(node);
    this.step = -1;
  }

  /** Hears each event in turn. Gives the other members of the simplex that infected, in ascending order. */
  of(time: number, node: number, order: number): number[] {
    if (!this.isDiscrete || time !== this.step) this.catchUp();
    this.step = time;
    this.pending.push(node);
    if (order === RECOVERY) return [];
    const { structure, stream, list } = this;
    if (structure.kind === 'well-mixed') {
      const chosen = new Set<number>();
      while (chosen.size < order) chosen.add(list[stream.below(list.length)]);
      return [...chosen].sort((a, b) => a - b);
    }
    const [rows, { starts, simplices }] = [rowsOf(structure, order), incidenceOf(structure)[order - 1]];
    const exposing = simplices
      .subarray(starts[node], starts[node + 1])
      .filter((simplex) => exposedMember(rows, order, simplex, this.infected) === node);
    const first = exposing[stream.below(exposing.length)] * (order + 1);
    return [...rows.subarray(first, first + order + 1)].filter((member) => member !== node);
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
