// Graph files are read as their writers mean them.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { orThrow } from '../../src/index.js';
import { readComplex } from '../../src/node.js';
import { ROOT, workplace } from '../support/command.js';
import { rowsIn } from '../support/systems.js';

const { write, json, refuses, simplicial } = workplace();
const FOLDER = join(ROOT, 'test/fixtures/graph-formats');
const AS_GIVEN = { keepWeights: true, ignoreDirection: true, hypergraph: true };

async function readingOf(path) {
  const loaded = orThrow(await readComplex(path, AS_GIVEN)());
  const weights = loaded.weights.flatMap((ofOrder) => [...ofOrder]);
  const groups = rowsIn(loaded.complex)
    .map((row, i) => `${row.map(String).sort().join('–')} ${weights[i]}`)
    .sort();
  return { nodes: loaded.complex.nodes, groups, directed: loaded.report.directed, notes: loaded.notes.join('\n') };
}

const FILES = {
  'uneven-arcs.graphml': [3, ['a–b 2', 'b–c 3.5'], false, /differ in weight, as between "b" and "c".*their mean/],
  'one-way.mtx': [4, ['1–2 1', '1–4 1', '2–3 1'], false, /either a directed graph or the stored triangle/],
  'typed-arcs.gexf': [3, ['a–b 1', 'b–c 1'], true, /directed/],
  'directed-hyperedge.graphml': [3, ['a–b–c 1'], true, /directed/],
  'changing-weight.gexf': [3, ['a–b 9', 'b–c 3'], false, /line 4: .* changes over time; its largest value/],
  'default-weight.gexf': [3, ['a–b 5', 'b–c 2'], false, /^$/],
  'default-value.graphml': [3, ['a–b 5', 'b–c 2'], false, /^$/],
  'gephi-ids.gml': [4, ['Hall–North Wing B 1', 'Lab–North Ward A 1'], false, /^$/],
  'gephi-column.gml': [2, ['a–b 1'], false, /^$/],
  'tuple-nodes.json': [3, ['(0, 0)–(0, 1) 1', '(0, 1)–(2, 3) 1'], false, /^$/],
  'intervals.net': [3, ['a–b 1', 'b–c 1'], false, /changes over time/],
  'relations.net': [3, ['1–2 1', '2–3 1'], false, /several relations/],
  'entities.net': [3, ['c–Čop 1', 'say "hi"–Čop 2.5'], false, /^$/],
};

it('every file has its answer', () => {
  expect([...Object.keys(FILES), 'repeated-id.gml'].sort()).toEqual(readdirSync(FOLDER).sort());
});

it.each(Object.entries(FILES))('%s', async (name, [nodes, groups, directed, notes]) => {
  expect(await readingOf(join(FOLDER, name))).toEqual({ nodes, groups, directed, notes: expect.stringMatching(notes) });
});

it('refuses two nodes with one id, and under --weighted a weight that changes', async () => {
  await refuses(['info', '--complex', join(FOLDER, 'repeated-id.gml')], /line 3: two nodes have the id "0"/);
  await refuses(['info', '--weighted', '--complex', join(FOLDER, 'changing-weight.gexf')], /line 4: .*changes over/);
});

const graphml = (keys, body) => `<graphml>${keys}<graph edgedefault="undirected">${body}</graph></graphml>`;
const AB = '<node id="a"/><node id="b"/>';

it.each([
  [
    'a default for nodes is not that of links',
    graphml(
      '<key id="w" for="node" attr.name="weight"><default>7</default></key>',
      `${AB}<edge source="a" target="b"/>`,
    ),
    { groups: ['a–b 1'] },
  ],
  [
    'graph-tool writes doubles in hexadecimal',
    graphml(
      '<key id="w" attr.name="weight"/>',
      `${AB}<edge source="a" target="b"><data key="w">0x1.4p+1</data></edge>`,
    ),
    { groups: ['a–b 2.5'] },
  ],
  [
    'GML has the names of Latin-1, and in a mixed graph each edge has its direction',
    'graph [ node [ id 0 label "K&ouml;ln" ] node [ id 1 label "&yuml;" ] edge [ source 0 target 1 directed 1 ] ]',
    { groups: ['Köln–ÿ 1'], directed: true },
  ],
  [
    'Gephi has a key a line',
    'graph\n[\n Creator "Gephi"\n node\n [\n  id 12 Elm St\n ]\n node\n [\n  id 12 Oak St\n ]\n edge\n [\n  source 12 Elm St\n  target 12 Oak St\n ]\n]\n',
    { groups: ['12 Elm St–12 Oak St 1'] },
  ],
  [
    'Pajek names a relation in a row',
    '*Vertices 3\n*Edges\n1: 1 2 4\n2: 2 3 1\n',
    { groups: ['1–2 4', '2–3 1'], notes: expect.stringMatching(/several relations/) },
  ],
  [
    'GEXF has parallel edges of several kinds',
    `<gexf><graph><nodes>${AB}</nodes><edges><edge source="a" target="b" kind="x"/><edge source="a" target="b" kind="y" type="mutual"/></edges></graph></gexf>`,
    { groups: ['a–b 2'], directed: false, notes: expect.stringMatching(/several relations/) },
  ],
  [
    'node-link JSON has tuples for nodes, and may be directed',
    '{"directed": true, "nodes": [{"id": [0, "a"]}, {"id": [1]}, {"id": 7}], "edges": [{"source": [0, "a"], "target": [1]}]}',
    { nodes: 3, groups: ["(0, 'a')–(1,) 1"], directed: true },
  ],
  [
    'D3 names the ends of a link by their places',
    '{"nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": 1, "target": 0, "value": 3}]}',
    { nodes: 2, groups: ['x–y 3'] },
  ],
])('%s', async (_, text, expected) => {
  expect(await readingOf(write('graph', text))).toMatchObject(expected);
});

describe('a bad weight is named with its place', () => {
  it.each([
    ['source,target,weight\na,b,2\nb,c,#N/A\n', /line 3: the weight "#N\/A" is not a finite number/],
    ['source,target,weight\na,b,2\nb,c,"1,200.5"\n', /line 3: the weight "1,200.5" is not/],
    ['source,target,weight\na,b,-2\nb,c,1\n', /line 2: the weight -2 is negative/],
    ['graph [\nnode [ id 0 ] node [ id 1 ]\nedge [ source 0 target 1 weight "x" ] ]', /line 3: the weight "x"/],
    ['{"nodes": [{"id": 0}, {"id": 1}], "links": [{"source": 0, "target": 1, "weight": "x"}]}', /links\[0\]: the w/],
  ])('%j', async (text, message) => {
    write('weights', text);
    await refuses('info --complex weights --weighted', message);
  });
});

it('a weight that is missing among others is not taken as 1 without a word', async () => {
  write('gap.csv', 'source,target,weight\na,b,2.5\nb,c,\n');
  expect((await json('info --complex gap.csv --weighted')).warnings.join()).toMatch(/no weight were given 1: 1/);
});

describe('a hypergraph', () => {
  it.each([
    '{"edge-dict": {"0": ["a", "b", "c"]}}',
    '[{"hypergraph_type": "Hypergraph"}, {"type": "edge", "interaction": ["a", "b", "c"]}]',
    '{"incidences": [{"edge": 0, "node": "a"}, {"edge": 0, "node": "b"}, {"edge": 0, "node": "c"}]}',
  ])('is not closed without a word: %s', async (text) => {
    write('hyper.json', text);
    const line = 'run --complex hyper.json --lambda-delta 1 --rho0 1 --t-max 1';
    expect((await simplicial(line)).stderr).toMatch(/holds a hypergraph.*⟨k⟩ from 0 to 2; --hypergraph takes/);
    expect((await simplicial(`${line} --hypergraph`)).stderr).not.toMatch(/holds a hypergraph/);
  });

  it('is described with all its groups, of any size', async () => {
    write('large.txt', `a b\n${Array.from({ length: 99 }, (_, i) => `n${i}`).join(' ')} a\n`);
    const result = await json('info --complex large.txt --hypergraph');
    expect(result.components).toEqual({ count: 1, largest: 101, isolated: 0 });
    expect(result.simplexCounts.flatMap((count, i) => (count ? i + 2 : []))).toEqual([2, 100]);
    expect(result.groupsPerNode).toEqual([
      { degree: 1, nodes: 100 },
      { degree: 2, nodes: 1 },
    ]);
    write('info.json', JSON.stringify(result));
    expect((await json('rerun info.json')).identical).toBe(true);
  });

  it.each(['run --hypergraph x.txt', 'info --hypergraph=x.txt'])('%s is told what to type', (line) =>
    refuses(line, /write --complex x.txt --hypergraph/),
  );
});

it('contact times that count steps are noticed, and their resolution is always given', async () => {
  const rowsAt = (times) => times.map((t, i) => `${t} ${i % 5} ${5 + (i % 3)}\n`).join('');
  write('steps.txt', rowsAt([1613, 1614, 1615, 1617, 3000, 3001, 7022, 7023]));
  write('seconds.txt', rowsAt([20, 40, 100, 3000, 9000, 9020]));
  const [steps, seconds] = [await json('info --contacts steps.txt'), await json('info --contacts seconds.txt')];
  expect(steps.warnings.join()).toMatch(/look like the numbers of steps, of which a window holds 300/);
  expect(seconds.warnings.join()).not.toMatch(/steps/);
  expect(seconds.reading.contacts).toMatchObject({ resolution: 20, ticksPerWindow: 15 });
});
