/** Gephi's GEXF. */
import { badInput } from '../../model/errors.js';
import { type Format, POOLED, type Sink, weightFrom } from './format.js';
import { Graph } from './graph.js';
import { type Element, needed, rootOf, visitXml } from './xml.js';

const EDGE_TYPES = ['directed', 'undirected', 'mutual'];
const TIMES = ['start', 'end', 'startopen', 'endopen', 'timestamp', 'timestamps', 'intervals'];

const changesOverTime = ({ name, attributes }: Element): boolean =>
  name === 'spell' ||
  name === 'slice' ||
  ((name === 'edge' || name === 'node') && TIMES.some((time) => attributes[time] !== undefined));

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
    const isWeight = ({ name, attributes, parent }: Element): boolean =>
      name === 'attribute' &&
      parent?.attributes.class === 'edge' &&
      (attributes.id === 'weight' || attributes.title?.toLowerCase() === 'weight');

    function open(element: Element): void {
      const { name, attributes } = element;
      if (name === 'graph') defaultType = attributes.defaultedgetype ?? 'undirected';
      if (changesOverTime(element)) sink.notes(POOLED.times);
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
      graph.link(needed(element, 'source'), needed(element, 'target'), weight, type === 'directed');
    }
    await visitXml(text, { open, close });
    if (!defaultType) badInput('GEXF has a <graph>, and this has none; check `inputFormat`');
    if (kinds.size > 1) sink.notes(POOLED.relations);
    return graph.pourInto(sink);
  },
};
