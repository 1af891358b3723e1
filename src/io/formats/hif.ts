/** The Hypergraph Interchange Format (HIF), as its published schema defines it. */
import { type Complex, type Label, labelOf, simplicesOf } from '../../complex/complex.js';
import { ALWAYS, type Meeting } from '../../complex/temporal/timed-groups.js';
import type { Weights } from '../../complex/weights.js';
import { groupBy } from '../../numerics/lists.js';
import type { Kind } from '../../schema/kinds.js';
import * as is from '../../schema/shapes.js';
import { conforming, labelFrom } from '../json.js';
import { showLabel } from '../labels.js';
import { whensIn } from '../time/whens.js';
import { type Reading, type Sink, weightFrom } from './format.js';
import { Memberships } from './memberships.js';

const id = is.either('a string or a whole number', is.text, is.where<number>('', Number.isSafeInteger));
/** The schema wants a number. SimpleHypergraphs.jl has written true, and XGI NaN, which is null by now. */
const described = { weight: is.optional(is.either('a number', is.real, is.flag)), attrs: is.optional(is.anyObject()) };
const records = is.where<unknown[]>('a list', Array.isArray);

const NODE = is.object({ node: id, ...described }, true);
const EDGE = is.object({ edge: id, ...described }, true);
const INCIDENCE = is.object(
  { edge: id, node: id, direction: is.optional(is.oneOf(['head', 'tail'])), ...described },
  true,
);
const DOCUMENT = is.object(
  {
    'network-type': is.optional(is.oneOf(['undirected', 'directed', 'asc'])),
    metadata: is.optional(is.anyObject()),
    incidences: records,
    nodes: is.optional(records),
    edges: is.optional(records),
  },
  true,
);

export function readHif(json: unknown, sink: Sink): Reading {
  const document = conforming(DOCUMENT, json, 'valid HIF');
  function each<A>(part: 'nodes' | 'edges' | 'incidences', schema: Kind<A>, use: (record: A) => void): void {
    document[part]?.forEach((value, i) => use(conforming(schema, value, 'valid HIF', `${part}[${i}]`)));
  }
  // XGI keeps a weight among the other attributes.
  const weightOf = (record: {
    edge: string | number;
    weight?: unknown;
    attrs?: Record<string, unknown>;
  }): number | undefined =>
    weightFrom(record.weight ?? record.attrs?.weight, sink, `edge ${JSON.stringify(record.edge)}`);
  const label = (value: unknown) => labelFrom(value, () => 'a record');
  const memberships = new Memberships();
  let directed = document['network-type'] === 'directed';
  each('nodes', NODE, (record) => {
    sink.add([label(record.node)]);
    if (record.weight !== undefined) sink.notes('the weights of nodes are ignored');
  });
  const whensOf = ({ edge, attrs }: { edge: string | number; attrs?: Record<string, unknown> }) =>
    whensIn(sink.calendar, attrs, sink.calendar && `edge ${JSON.stringify(edge)}`);
  each('edges', EDGE, (record) => {
    memberships.weigh(label(record.edge), weightOf(record));
    memberships.time(label(record.edge), whensOf(record));
  });
  /** The edges of which some member has times of its own. */
  const places = new Set<Label>();
  if (sink.calendar)
    each('incidences', INCIDENCE, (record) => whensOf(record).length > 0 && places.add(label(record.edge)));
  each('incidences', INCIDENCE, (record) => {
    const [edge, node] = [label(record.edge), label(record.node)];
    directed ||= record.direction !== undefined && document['network-type'] === undefined;
    if (!places.has(edge)) return memberships.join(edge, node, weightOf(record));
    // A member with no times is there whenever its edge is.
    const stays = [whensOf(record), memberships.timesOf(edge), [ALWAYS]].find(({ length }) => length > 0) ?? [];
    for (const stay of stays) sink.add([node], undefined, { ...stay, place: edge });
  });
  memberships.pourInto(sink);
  return { directed, isHypergraph: document['network-type'] !== 'asc' };
}

/** JSON has no infinity, so an open end is a text. */
const attributesOf = ({ weight, time, end }: Omit<Meeting, 'members'>): string =>
  `"attrs": {${Object.entries({ weight, time, end })
    .flatMap(([name, value]) =>
      value === undefined ? [] : `"${name}": ${Number.isFinite(value) ? value : `"${value}"`}`,
    )
    .join(', ')}}`;

/** `described` has what the record of each edge holds beside its number, if there are such records. `places` follow the groups. */
function* documentOf(
  complex: Complex,
  groups: Iterable<readonly Label[]>,
  described?: Iterable<Omit<Meeting, 'members'>>,
  places: Iterable<readonly Meeting[]> = [],
): Generator<string> {
  yield `{\n"network-type": "${complex.closed ? 'asc' : 'undirected'}",\n"nodes": [`;
  for (let node = 0; node < complex.nodes; node++)
    yield `${node > 0 ? ',' : ''}\n{"node": ${showLabel(labelOf(complex, node))}}`;
  let edge = 0;
  if (described) yield '\n],\n"edges": [';
  for (const record of described ?? []) {
    const own = record.weight === undefined ? '' : `, "weight": ${record.weight}`;
    yield `${edge > 0 ? ',' : ''}\n{"edge": ${edge++}${own}, ${attributesOf(record)}}`;
  }
  yield '\n],\n"incidences": [';
  edge = 0;
  for (const members of groups) {
    yield `${edge > 0 ? ',' : ''}\n${members.map((label) => `{"edge": ${edge}, "node": ${showLabel(label)}}`).join(', ')}`;
    edge++;
  }
  for (const stays of places) {
    for (const [i, stay] of stays.entries())
      yield `${edge + i > 0 ? ',' : ''}\n{"edge": ${edge}, "node": ${showLabel(stay.members[0])}, ${attributesOf(stay)}}`;
    edge++;
  }
  yield '\n]\n}\n';
}

export function writeHif(complex: Complex, weights?: Weights): Generator<string> {
  function* groups(): Generator<Label[]> {
    for (const simplex of simplicesOf(complex)) yield Array.from(simplex, (node) => labelOf(complex, node));
  }
  function* described(all: Weights) {
    for (const ofOrder of all) for (const weight of ofOrder) yield { weight };
  }
  return documentOf(complex, groups(), weights && described(weights));
}

/** Each meeting is an edge of its own, and so is each place with all its stays. */
export function writeMeetings(complex: Complex, all: readonly Meeting[]): Generator<string> {
  const places = groupBy(all, ({ place }) => place);
  const meetings = places.get(undefined) ?? [];
  places.delete(undefined);
  const groups = meetings.map(({ members }) => members);
  return documentOf(complex, groups, meetings, places.values());
}
