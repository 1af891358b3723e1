/** A graph as GML, GraphML, GEXF and Pajek describe it: nodes with an id and perhaps a name, and links between ids. */
import type { When } from '../../complex/temporal/timed-groups.js';
import { badInput } from '../../model/errors.js';
import { labelIn } from '../labels.js';
import { Arcs } from './arcs.js';
import type { Reading, Sink } from './format.js';

export class Graph {
  private readonly numbers = new Map<string, number>();
  private readonly names: (string | undefined)[] = [];
  private readonly declared = new Set<number>();
  private readonly groups: [members: number[], weight: number | undefined, whens?: readonly When[]][] = [];
  private readonly arcs = new Arcs();
  private repeated: string | undefined;

  private numberOf(id: string): number {
    if (!this.numbers.has(id)) this.numbers.set(id, this.numbers.size);
    return Number(this.numbers.get(id));
  }

  /** Two nodes with one id would merge, and the links to either would be lost among those of the other. */
  node(id: string, name?: string, line?: number): void {
    if (this.declared.has(this.numberOf(id))) {
      if (name !== this.names[this.numberOf(id)])
        badInput(`two nodes have the id "${id.slice(0, 40)}"; give each its own`, line);
      this.repeated ??= id;
    }
    this.declared.add(this.numberOf(id));
    this.names[this.numberOf(id)] = name;
  }

  group(ids: readonly string[], weight?: number): void {
    this.groups.push([ids.map((id) => this.numberOf(id)), weight]);
  }

  link(source: string, target: string, weight: number | undefined, isDirected: boolean): void {
    if (isDirected) this.arcs.add(this.numberOf(source), this.numberOf(target), weight);
    else this.group([source, target], weight);
  }

  /** A link of a graph that changes, which is there at these times. Its direction counts only for the verdict on that. */
  timedLink(
    source: string,
    target: string,
    weight: number | undefined,
    isDirected: boolean,
    whens: readonly When[],
  ): void {
    if (isDirected) this.arcs.add(this.numberOf(source), this.numberOf(target));
    this.groups.push([[this.numberOf(source), this.numberOf(target)], weight, whens]);
  }

  /** The names are the labels if every node has one of its own. Otherwise the ids are, so that no two nodes merge. */
  pourInto(sink: Sink): Reading {
    const ids = [...this.numbers.keys()];
    const names = new Set(this.names.filter(Boolean));
    if (names.size > 0 && names.size < ids.length)
      sink.notes('nodes are labelled by their ids, since their names are not all there and different');
    if (this.repeated !== undefined)
      sink.notes(`the node "${this.repeated.slice(0, 40)}" is declared more than once, and is taken as one`);
    const stranger = ids.find((_, node) => !this.declared.has(node));
    if (stranger !== undefined && this.declared.size > 0)
      sink.notes(
        `links name nodes that the file does not declare, such as "${stranger}": ${ids.length - this.declared.size}`,
      );
    const labels = ids.map((id, node) => labelIn(names.size === ids.length ? String(this.names[node]) : id));
    for (const label of labels) sink.add([label]);
    for (const [members, weight, whens] of this.groups) {
      const group = members.map((node) => labels[node]);
      for (const when of whens ?? [undefined]) sink.add(group, weight, when);
    }
    const isTimed = this.groups.some(([, , whens]) => whens);
    return { directed: this.arcs.pourInto(isTimed ? { ...sink, add() {} } : sink, labels) };
  }
}
