/** GraphML, with its hyperedges. A graph inside a node is part of the graph around it. */
import { badInput } from '../../model/errors.js';
import { chooseSample, type Format, weightFrom } from './format.js';
import { Graph } from './graph.js';
import { type Element, needed, rootOf, visitXml } from './xml.js';

export const graphml: Format = {
  claims: ({ opening }) => rootOf(opening) === 'graphml',
  takes: ['sample'],
  async read({ text }, { sample }, sink) {
    const graphs: Graph[] = [];
    /** The name of each key. Data under a key that is not declared goes by its id. */
    const keys = new Map<string | undefined, string | undefined>();
    /** The declared defaults, by the kind of element that they are for and the name of their key. */
    const defaults = new Map<string, string>();
    let endpoints: string[] = [];
    /** The graphs that have a hyperedge, and those that have a directed one. */
    const [hypergraphs, directed] = [new Set<Graph | undefined>(), new Set<Graph | undefined>()];
    function weightOf({ name, data, line }: Element): number | undefined {
      const valueOf = (key: string) => data.get(key) ?? defaults.get(`${name} ${key}`) ?? defaults.get(`all ${key}`);
      return weightFrom(valueOf('weight') ?? valueOf('value'), sink, line);
    }

    function close(element: Element): void {
      const { name, attributes, parent, data } = element;
      const graph = graphs.at(-1);
      if (name === 'default')
        defaults.set(`${parent?.attributes.for ?? 'all'} ${keys.get(parent?.attributes.id)}`, element.text.trim());
      if (name === 'endpoint' && /^(in|out)$/.test(attributes.type ?? '')) directed.add(graph);
      if (name === 'hyperedge') hypergraphs.add(graph);
      if (name === 'locator') sink.notes('a part of the graph is kept in another file, and is left out');
      if (name === 'data') parent?.data.set(keys.get(attributes.key) ?? String(attributes.key), element.text.trim());
      if (name === 'endpoint') endpoints.push(needed(element, 'node'));
      if (parent?.name !== 'graph' || !graph) return;
      if (name === 'node') graph.node(needed(element, 'id'), data.get('name') ?? data.get('label'), element.line);
      if (name === 'hyperedge') graph.group(endpoints, weightOf(element));
      if (name !== 'edge') return;
      const isDirected = attributes.directed
        ? /^(true|1)$/.test(attributes.directed)
        : parent.attributes.edgedefault === 'directed';
      graph.link(needed(element, 'source'), needed(element, 'target'), weightOf(element), isDirected);
    }
    function open({ name, attributes, parent }: Element): void {
      if (name === 'key') keys.set(attributes.id, (attributes['attr.name'] ?? attributes.id)?.toLowerCase());
      if (name === 'graph' && parent?.name === 'graphml') graphs.push(new Graph());
      if (name === 'hyperedge') endpoints = [];
    }
    await visitXml(text, { open, close });
    if (graphs.length === 0) badInput('GraphML has a <graph> inside <graphml>, and this has none; check `inputFormat`');
    const chosen = graphs[chooseSample(sample, graphs.length, sink.notes)];
    return { directed: chosen.pourInto(sink).directed || directed.has(chosen), isHypergraph: hypergraphs.has(chosen) };
  },
};
