/** The node-link JSON of networkx and D3: a list of `nodes`, and one of `links` or `edges` with a source and a target. */
import { badInput } from '../../model/errors.js';
import { isObject } from '../../schema/kinds.js';
import { labelOrTupleFrom } from '../json.js';
import { type Format, weightFrom } from './format.js';
import { Graph } from './graph.js';

function partsOf(json: unknown) {
  if (!isObject(json) || 'incidences' in json) return undefined;
  const name = 'links' in json ? 'links' : 'edges';
  const [nodes, links] = [json.nodes, json[name]];
  if (!Array.isArray(nodes) || !Array.isArray(links)) return undefined;
  return { name, nodes: nodes as unknown[], links: links as unknown[], isDirected: json.directed === true };
}

const recordAt = (value: unknown, place: string): Record<string, unknown> =>
  isObject(value) ? value : badInput(`${place} is not an object; mend it`);

/** The records of HIF have the keys `node` and `edge`. */
const isOfHif = (record: unknown): boolean =>
  isObject(record) && !('id' in record || 'source' in record) && ('node' in record || 'edge' in record);

export const nodeLink: Format = {
  claims({ opening, json }) {
    const parts = opening.startsWith('{') && partsOf(json());
    return !!parts && !isOfHif(parts.nodes[0]) && !isOfHif(parts.links[0]);
  },
  read({ json }, _, sink) {
    const { name, nodes, links, isDirected } =
      partsOf(json()) ?? badInput('node-link JSON has the lists "nodes" and "links" or "edges"; check `inputFormat`');
    const idIn = (value: unknown, place: string): string => String(labelOrTupleFrom(value, () => place));
    const records = nodes.map((node, i) => recordAt(node, `nodes[${i}]`));
    const ids = records.map(({ id, name }, i) => idIn(id ?? name ?? i, `nodes[${i}].id`));
    const ends = links.map((value, i) => {
      const { source, target, weight, value: strength } = recordAt(value, `${name}[${i}]`);
      return {
        pair: [idIn(source, `${name}[${i}].source`), idIn(target, `${name}[${i}].target`)],
        weight: weightFrom(weight ?? strength, sink, `${name}[${i}]`),
      };
    });

    // D3, and networkx before version 2, name a node by its place in the list.
    const known = new Set(ids);
    const named = ends.flatMap(({ pair }) => pair);
    const isByPlace =
      named.some((id) => !known.has(id)) && named.every((id) => /^\d+$/.test(id) && Number(id) < ids.length);
    if (isByPlace) sink.notes('the links name the nodes by their places in the list, from 0');
    const graph = new Graph();
    ids.forEach((id, i) => (isByPlace ? graph.node(String(i), id) : graph.node(id)));
    for (const { pair, weight } of ends) graph.link(pair[0], pair[1], weight, isDirected);
    return graph.pourInto(sink);
  },
};
