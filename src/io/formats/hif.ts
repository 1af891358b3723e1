/** The Hypergraph Interchange Format (HIF), as its published schema defines it. */
import { z } from 'zod';
import { type Complex, labelOf, simplicesOf } from '../../complex/complex.js';
import { conforming, labelFrom } from '../json.js';
import { showLabel } from '../labels.js';
import { Memberships, type Sink, WEIGHTS_IGNORED } from './format.js';

const id = z.union([z.string(), z.int()], { error: 'needs a string or a whole number' });
const described = { weight: z.number().optional(), attrs: z.looseObject({}).optional() };
const records = z.custom<unknown[]>(Array.isArray, { error: 'needs a list' });

const NODE = z.strictObject({ node: id, ...described });
const EDGE = z.strictObject({ edge: id, ...described });
const INCIDENCE = z.strictObject({ edge: id, node: id, direction: z.enum(['head', 'tail']).optional(), ...described });
const DOCUMENT = z.strictObject({
  'network-type': z.enum(['undirected', 'directed', 'asc']).optional(),
  metadata: z.looseObject({}).optional(),
  incidences: records,
  nodes: records.optional(),
  edges: records.optional(),
});

/** Gives whether the hypergraph is directed. */
export function readHif(json: unknown, sink: Sink): boolean {
  const document = conforming(DOCUMENT, json, 'valid HIF');
  let weighted = false;
  function each<A extends { weight?: number }>(
    part: 'nodes' | 'edges' | 'incidences',
    schema: z.ZodType<A>,
    use?: (record: A) => void,
  ): void {
    document[part]?.forEach((value, i) => {
      const record = conforming(schema, value, 'valid HIF', [part, i]);
      weighted ||= record.weight !== undefined;
      use?.(record);
    });
  }
  const label = (value: unknown) => labelFrom(value, () => 'a record');
  const memberships = new Memberships();
  let directed = document['network-type'] === 'directed';
  each('nodes', NODE, ({ node }) => sink.add([label(node)]));
  each('edges', EDGE);
  each('incidences', INCIDENCE, ({ edge, node, direction }) => {
    directed ||= direction !== undefined && document['network-type'] === undefined;
    memberships.join(label(edge), label(node));
  });
  memberships.pourInto(sink);
  if (weighted) sink.notes(WEIGHTS_IGNORED);
  return directed;
}

export function* writeHif(complex: Complex): Generator<string> {
  const id = (node: number): string => showLabel(labelOf(complex, node));
  yield `{\n"network-type": "${complex.closed ? 'asc' : 'undirected'}",\n"nodes": [`;
  for (let node = 0; node < complex.nodes; node++) yield `${node > 0 ? ',' : ''}\n{"node": ${id(node)}}`;
  yield '\n],\n"incidences": [';
  let edge = 0;
  for (const simplex of simplicesOf(complex)) {
    yield `${edge > 0 ? ',' : ''}\n${Array.from(simplex, (node) => `{"edge": ${edge}, "node": ${id(node)}}`).join(', ')}`;
    edge++;
  }
  yield '\n]\n}\n';
}
