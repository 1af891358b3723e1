/** Gephi's GEXF. */
import type { When } from '../../complex/temporal/timed-groups.js';
import { badInput } from '../../model/errors.js';
import { type Format, POOLED, type Sink, weightFrom } from './format.js';
import { Lifetimes, changesOverTime } from './gexf-times.js';
import { Graph } from './graph.js';
import { type Element, needed, rootOf, visitXml } from './xml.js';

const EDGE_TYPES = ['directed', 'undirected', 'mutual'];

/** A weight that changes over time has several values. */
function largestOf(values: readonly string[], sink: Sink, line: number): number | undefined {
  const weights = [...new Set(values.flatMap((value) => weightFrom(value, sink, line) ?? []))];
  if (weights.length > 1)
    sink.doubtWeight('the weight of a link changes over time', 'its largest value was taken', line);
  return weights.length > 0 ? weights.reduce((a, b) => Math.max(a, b)) : undefined;
}

export const gexf: Format = {
  claims: ({ opening }) => rootOf(opening) === 'gexf',
  async read({ text }, _, sink) {
    const graph = new Graph();
    let defaultType: string | undefined;
    /** The ids of the attributes that stand for the weight, and the values that the edge under way has for them. */
    const weightIds = new Set<string | undefined>(['weight']);
    let weights: string[] = [];
    let defaultWeight: string | undefined;
    const kinds = new Set<string | undefined>();
    const lifetimes = sink.calendar && new Lifetimes(sink.calendar);
    /** They wait until it is known whether the graph has any times. */
    const links: [link: Parameters<Graph['link']>, whens: readonly When[]][] = [];
    const isWeight = ({ name, attributes, parent }: Element): boolean =>
      name === 'attribute' &&
      parent?.attributes.class === 'edge' &&
      (attributes.id === 'weight' || attributes.title?.toLowerCase() === 'weight');

    function open(element: Element): void {
      const { name, attributes } = element;
      if (name === 'graph') defaultType = attributes.defaultedgetype ?? 'undirected';
      if (lifetimes) lifetimes.open(element);
      else if (changesOverTime(element)) sink.notes(POOLED.untimed);
      if (isWeight(element)) weightIds.add(attributes.id);
      if (name === 'edge') weights = [];
      if (name === 'attvalue' && weightIds.has(attributes.for ?? attributes.id)) weights.push(attributes.value ?? '');
    }
    function close(element: Element): void {
      const { name, attributes, parent, line } = element;
      if (name === 'default' && parent && isWeight(parent)) defaultWeight = element.text.trim();
      if (name === 'node') graph.node(needed(element, 'id'), attributes.label, line);
      if (name !== 'edge') return;
      kinds.add(attributes.kind);
      // Gephi may give an edge a fixed weight beside those that change.
      const own = attributes.weight === undefined || new Set(weights).size > 1 ? weights : [attributes.weight];
      const weight = own.length > 0 ? largestOf(own, sink, line) : weightFrom(defaultWeight, sink, line);
      // networkx writes any attribute of an edge that is named "type" in this place.
      const type = [attributes.type, defaultType]
        .map((word) => word?.toLowerCase() ?? '')
        .find((word) => EDGE_TYPES.includes(word));
      const [source, target] = [needed(element, 'source'), needed(element, 'target')];
      if (lifetimes) links.push([[source, target, weight, type === 'directed'], lifetimes.ofEdge(element)]);
      else graph.link(source, target, weight, type === 'directed');
    }
    await visitXml(text, { open, close });
    for (const [link, whens] of links)
      if (lifetimes?.isDynamic) graph.timedLink(...link, whens);
      else graph.link(...link);
    if (!defaultType) badInput('GEXF has a <graph>, and this has none; check `inputFormat`');
    if (kinds.size > 1) sink.notes(POOLED.relations);
    return graph.pourInto(sink);
  },
};
