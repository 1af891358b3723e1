// The table of classes, as people save it.
import { expect, it } from 'vitest';
import { run } from '../../src/index.js';

const LINKS = [
  [650, 498],
  [498, 627],
];

async function read(text, { links = LINKS, ...more } = {}) {
  const files = new Map(
    Object.entries({ classes: text, links: JSON.stringify(links) }).map(([name, own]) => [name, Buffer.from(own)]),
  );
  const options = { complex: 'links', classes: 'classes', files, tMax: 0, runs: 1, rho0: 1, onWarning() {}, ...more };
  return (await run(more.reactions ? options : { ...options, lambda: 1, by: 'class' })).parameters.nodeClasses;
}

it.each([
  ["SocioPatterns' metadata", '650\tMP*1\tF\n498\t2BIO1\tUnknown\n627\tMP*1\tM\n'],
  [
    'a spreadsheet',
    '\uFEFFClasses of 2013;;\r\n;;\r\nGender;ID;Class\r\nF;650;MP*1\r\nM;498;2BIO1\r\nM;627;MP*1\r\n;;\r\n',
  ],
  ['pandas', ',node,community\n0,650,MP*1\n1,498,2BIO1\n2,627,MP*1\n'],
  ['a pandas series', ',0\n650,MP*1\n498,2BIO1\n627,MP*1\n'],
  ['R', '"class"\n"650" "MP*1"\n"498" "2BIO1"\n"627" "MP*1"\n'],
  ['NumPy', '# class node\nMP*1 650\n2BIO1 498\nMP*1 627\n'],
  ['a row index, with no header', '0,650,MP*1\n1,498,2BIO1\n2,627,MP*1\n'],
  ['a row index that is called id', 'id,badge,class\n1,650,MP*1\n2,498,2BIO1\n3,627,MP*1\n'],
  ['the class first, with no header', 'MP*1 650\n2BIO1 498\nMP*1 627\n'],
  ['gaps', 'node,class\n650,MP*1\n498,2BIO1\n627,MP*1\n700,NA\n701,nan\n'],
  ['other words', 'pupil,form\n650,MP*1\n498,2BIO1\n627,MP*1\n650,MP*1\n700,\n'],
])('reads %s', async (_, text) => {
  expect(await read(text)).toEqual([
    { class: 'MP*1', nodes: [650, 627] },
    { class: '2BIO1', nodes: [498] },
  ]);
});

it('warns of classes that look alike', async () => {
  const notes = [];
  await read('650,old\n498,Old.\n', { onWarning: (note) => notes.push(note) });
  expect(notes).toContainEqual(expect.stringContaining('"old" and "Old." are kept apart'));
});

it('asks if two columns hold the labels, and then does as it is told', async () => {
  const text = 'id,badge,class\n650,627,a\n498,650,b\n627,498,b\n';
  await expect(read(text)).rejects.toThrow(/`classColumns` id,class.*`classColumns` badge,class/);
  expect((await read(text, { classColumns: ['badge', 'class'] }))[0]).toEqual({ class: 'a', nodes: [627] });
});

it('keeps NA as a class if a reaction is for it', async () => {
  const reactions = 'S -> I by I for NA @ 1; I -> S @ 1';
  expect((await read('650,NA\n498,EU\n627,EU\n', { reactions }))[0]).toEqual({ class: 'NA', nodes: [650] });
});

it('takes no row of names for a header', async () => {
  expect(await read('ann old\nbob young\n', { links: [['ann', 'bob']] })).toEqual([
    { class: 'old', nodes: ['ann'] },
    { class: 'young', nodes: ['bob'] },
  ]);
});

it.each([
  ['1,a\n2,b\n1,b\n', /line 3: node 1 is in the classes a and b/],
  ['id,age,sex\n1,30,F\n', /does not say which column holds the class/],
  ['a\nb\n', /needs two columns/],
])('refuses %j', (text, message) => expect(read(text)).rejects.toThrow(message));
