// Small files in the layouts that people have, each with its right numbers of nodes, links and triangles.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { orThrow } from '../../src/index.js';
import { readComplex, readContactComplex } from '../../src/node.js';
import { ROOT } from '../support/command.js';
import { sizeOf } from '../support/files.js';

const FOLDER = join(ROOT, 'test/fixtures/as-saved');

const COMPLEXES = [
  ['nx-default.edgelist', '4/3/0', 'networkx'],
  ['nx-weight.edgelist', '4/3/0', 'networkx'],
  ['weighted.txt', '3/3/0', 'list'],
  ['header-weight.csv', '3/3/0', 'list'],
  ['out.konect-weighted', '4/3/0', 'konect'],
  ['size-line.mtx', '4/5/0', 'matrix-market'],
  ['counts.hgr', '5/6/2', 'hmetis'],
  ['two.gml', '2/1/0', 'gml'],
  ['seven.net', '7/2/0', 'pajek'],
  ['adjacency.csv', '4/4/0', 'adjacency'],
  ['incidence.csv', '4/4/1', 'incidence'],
  ['pandas-default.csv', '3/2/0', 'list'],
  ['pandas-groups.csv', '6/7/2', 'list'],
  ['header-then-digits.csv', '3/2/0', 'list'],
  ['neighbour-lists.txt', '5/6/0', 'adjacency-list'],
  ['py-tuples.txt', '4/4/1', 'python'],
  ['py-lists.txt', '4/4/1', 'python'],
  ['ahorn.txt', '4/4/1', 'ahorn'],
  ['hypergraphx.json', '2/1/0', 'hypergraphx'],
  ['hif-nan.json', '2/1/0', 'hif', /NaN/],
  ['hif-bool-weight.json', '2/1/0', 'hif', /true or false/],
];

const CONTACTS = [
  ['index-contacts.csv', '3/3/1', 'index,time,ignored,node,node'],
  ['comment-header.csv', '3/3/1', 'node,node,time'],
  ['time-last.txt', '3/3/1', 'node,node,time'],
  ['date-last.tsv', '3/2/0', 'node,node,time'],
  ['empty-scans.csv', '2/1/0', 'time,node,node,ignored', /nobody/],
  ['step-times.csv', '3/3/1', 'time,node,node', /`contactWindow`/],
];

const REFUSED = [['two-encodings.txt', /line 3: .*mix two encodings.*`encoding`/]];

it.each(REFUSED)('%s is refused', async (name, message) => {
  expect((await readComplex(join(FOLDER, name))()).left[0].message).toMatch(message);
});

it('every file has its answer', () => {
  expect([...COMPLEXES, ...CONTACTS, ...REFUSED].map(([name]) => name).sort()).toEqual(readdirSync(FOLDER).sort());
});

it.each(COMPLEXES)('%s is %s, as %s', async (name, size, format, note) => {
  const loaded = orThrow(await readComplex(join(FOLDER, name))());
  expect([sizeOf(loaded), loaded.report.format]).toEqual([size, format]);
  if (note) expect(loaded.notes.join()).toMatch(note);
});

it.each(CONTACTS)('the contacts of %s give %s, from the columns %s', async (name, size, columns, note) => {
  const loaded = orThrow(await readContactComplex(join(FOLDER, name), { keep: 1 })());
  expect([sizeOf(loaded), loaded.report.columns.join()]).toEqual([size, columns]);
  if (note) expect(loaded.notes.join()).toMatch(note);
});
