// Each format as its own documentation describes it, written with no code of the product. A network has the nodes 1 … n,
// and groups with their weights.
import { linesOf } from './files.js';
import { times } from './systems.js';

const nodesOf = ({ n }) => times(n, (i) => i + 1);
const each = (items, spell) => items.map(spell).join('\n');
const weightBetween = ({ groups }, a, b) =>
  groups.find(({ members }) => a !== b && members.includes(a) && members.includes(b))?.weight ?? 0;
const adjacencyOf = (network) => nodesOf(network).map((a) => nodesOf(network).map((b) => weightBetween(network, a, b)));
const incidenceOf = (network) =>
  network.groups.map(({ members, weight }) => nodesOf(network).map((node) => (members.includes(node) ? weight : 0)));
const rowsOf = ({ groups }, separator) =>
  linesOf(
    groups.map(({ members, weight }) => [...members, weight]),
    separator,
  );
const membershipsOf = ({ groups }) =>
  groups.flatMap(({ members, weight }, i) => members.map((node) => [node, i + 1, weight]));
const tuple = (members) => `(${members.join(', ')})`;

/** `pairs` is for formats of graphs, `bare` for those without isolated nodes, and `unweighted` for those without weights. */
export const WRITERS = [
  ...['links', 'edges'].map((name) => ({
    format: 'node-link',
    pairs: true,
    write: (network) =>
      JSON.stringify({
        directed: false,
        multigraph: false,
        graph: {},
        nodes: nodesOf(network).map((id) => ({ id })),
        [name]: network.groups.map(({ members: [source, target], weight }) => ({ weight, source, target })),
      }),
  })),
  {
    format: 'networkx',
    pairs: true,
    bare: true,
    write: ({ groups }) =>
      each(groups, ({ members, weight }) => `${members.join(' ')} {'kind': 'a, b', 'weight': ${weight}}`),
  },
  {
    format: 'adjacency-list',
    pairs: true,
    unweighted: true,
    write: (network) =>
      `#script.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n${linesOf(nodesOf(network).map((node) => [node, ...network.groups.filter(({ members }) => members[0] === node).map(({ members }) => members[1])]))}`,
  },
  { format: 'konect', pairs: true, bare: true, write: (network) => `% sym posweighted\n${rowsOf(network, '\t')}` },
  { format: 'konect', bare: true, write: (network) => `% bip posweighted\n${linesOf(membershipsOf(network))}` },
  { format: 'list', pairs: true, bare: true, write: (network) => `source,target,weight\n${rowsOf(network, ',')}` },
  {
    format: 'node-group',
    bare: true,
    write: (network) => `node,group,weight\n${linesOf(membershipsOf(network), ',')}`,
  },
  {
    format: 'matrix-market',
    pairs: true,
    write: ({ n, groups }) =>
      `%%MatrixMarket matrix coordinate real symmetric\n% a comment\n${n} ${n} ${groups.length}\n${linesOf(groups.map(({ members: [a, b], weight }) => [b, a, weight]))}`,
  },
  {
    format: 'matrix-market',
    pairs: true,
    write: (network) =>
      `%%MatrixMarket matrix array real general\n${network.n} ${network.n}\n${adjacencyOf(network).flat().join('\n')}`,
  },
  {
    format: 'matrix-market',
    pairs: true,
    write: (network) =>
      `%%MatrixMarket matrix array real symmetric\n${network.n} ${network.n}\n${adjacencyOf(network)
        .flatMap((column, i) => column.slice(i))
        .join('\n')}`,
  },
  {
    format: 'matrix-market',
    options: { groupsIn: 'columns' },
    write: (network) =>
      `%%MatrixMarket matrix coordinate real general\n${network.n} ${network.groups.length} ${membershipsOf(network).length}\n${linesOf(membershipsOf(network))}`,
  },
  {
    format: 'adjacency',
    pairs: true,
    write: (network) =>
      linesOf([['', ...nodesOf(network)], ...adjacencyOf(network).map((row, i) => [i + 1, ...row])], ','),
  },
  {
    format: 'adjacency',
    pairs: true,
    write: (network) => linesOf(adjacencyOf(network).map((row) => row.map((entry) => entry.toExponential(6)))),
  },
  { format: 'incidence', options: { groupsIn: 'rows' }, write: (network) => linesOf(incidenceOf(network), '\t') },
  {
    format: 'hmetis',
    options: { name: 'input.hgr' },
    write: (network) =>
      `% a comment\n${network.groups.length} ${network.n} 11\n${linesOf(network.groups.map(({ members, weight }) => [weight, ...members]))}${'7\n'.repeat(network.n)}`,
  },
  {
    format: 'pajek',
    pairs: true,
    write: (network) =>
      `*Network toy\n*Vertices ${network.n}\n${each(nodesOf(network), (node) => `${node} "${node}" 0.1 0.2 ic Red`)}\n*Arcs\n*Edges\n${rowsOf(network)}`,
  },
  {
    format: 'pajek',
    pairs: true,
    write: (network) => `*vertices ${network.n}\n*matrix\n${linesOf(adjacencyOf(network))}`,
  },
  {
    format: 'pajek',
    unweighted: true,
    write: ({ n, groups }) =>
      `*Vertices ${n + groups.length} ${n}\n*Edgeslist\n${linesOf(groups.map(({ members }, i) => [n + i + 1, ...members]))}`,
  },
  {
    format: 'gml',
    pairs: true,
    write: (network) =>
      `Creator "a [tool]"\ngraph [\n${each(nodesOf(network), (node) => `node [ id ${node + 50} label "${node}" graphics [ id 0 ] ]`)}\n${each(network.groups, ({ members: [a, b], weight }) => `edge [ source ${a + 50} target ${b + 50} value ${weight} ]`)}\n]`,
  },
  {
    format: 'graphml',
    write: (network) =>
      `<?xml version="1.0"?>\n<!-- <gexf> -->\n<graphml><key id="d0" for="all" attr.name="weight"/><graph edgedefault="undirected">\n${each(nodesOf(network), (node) => `<node id="${node}"/>`)}\n${each(
        network.groups,
        ({ members, weight }) =>
          members.length === 2
            ? `<edge source="${members[0]}" target="${members[1]}"><data key="d0">${weight}</data></edge>`
            : `<hyperedge><data key="d0">${weight}</data>${each(members, (node) => `<endpoint node="${node}"/>`)}</hyperedge>`,
      )}\n</graph></graphml>`,
  },
  {
    format: 'gexf',
    pairs: true,
    write: (network) =>
      `<gexf version="1.3"><graph><nodes>\n${each(nodesOf(network), (node) => `<node id="n${node}" label="${node}"/>`)}\n</nodes><edges>\n${each(network.groups, ({ members: [a, b], weight }) => `<edge source="n${a}" target="n${b}" weight="${weight}"/>`)}\n</edges></graph></gexf>`,
  },
  {
    format: 'ahorn',
    write: (network) =>
      `{"name": "toy", "format-version": "0.3"}\n${each(nodesOf(network), (node) => `${node} {"age": 3}`)}\n${each(network.groups, ({ members, weight }) => `${members} {"weight": ${weight}}`)}`,
  },
  {
    format: 'hypergraphx',
    write: (network) =>
      JSON.stringify([
        { hypergraph_type: 'Hypergraph', hypergraph_metadata: { weighted: true } },
        ...nodesOf(network).map((idx) => ({ type: 'node', idx, metadata: {} })),
        ...network.groups.map(({ members, weight }) => ({ type: 'edge', interaction: members, metadata: { weight } })),
      ]),
  },
  {
    format: 'hif',
    write: (network) =>
      JSON.stringify({
        nodes: nodesOf(network).map((node) => ({ node })),
        edges: network.groups.map(({ weight }, i) => ({ edge: i + 1, attrs: { weight } })),
        incidences: membershipsOf(network).map(([node, edge]) => ({ node, edge })),
      }),
  },
  {
    format: 'xgi',
    bare: true,
    write: ({ groups }) =>
      JSON.stringify({
        'edge-dict': { ...groups.map(({ members }) => members) },
        'edge-data': { ...groups.map(({ weight }) => ({ weight })) },
      }),
  },
  {
    format: 'python',
    bare: true,
    unweighted: true,
    write: ({ groups }) =>
      each(groups, ({ members }) => `frozenset({${members.map((node) => `np.int64(${node})`).join(', ')}})`),
  },
  {
    format: 'python',
    bare: true,
    write: ({ groups }) =>
      `Counter({${groups.map(({ members, weight }) => `${tuple(members)}: ${weight}`).join(',\n ')}})`,
  },
  {
    format: 'python',
    bare: true,
    pairs: true,
    write: ({ groups }) =>
      `[${groups.map(({ members, weight }) => tuple([...members, `{'weight': ${weight}}`])).join(', ')}]`,
  },
  {
    format: 'python',
    bare: true,
    unweighted: true,
    write: ({ groups }) => `{${groups.map(({ members }, i) => `'e${i}': {${members.join(', ')}}`).join(', ')}}`,
  },
];
