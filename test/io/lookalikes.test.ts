// Files that would pass for a list of groups or of labels, and are something else.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { run } from '../../src/index.js';
import { ROOT, workplace } from '../support/command.js';
import { readersIn, sizeOf } from '../support/files.js';

const { read, refusal, groupsOf } = readersIn();
const { write, json, simplicial, refuses, succeed, read: textOf } = workplace();

describe('a header', () => {
  it.each(['source,target', 'node1,node2', 'from to', 'i,j', 'Sender;Recipient'])(
    '%s above numbered names is one, with no warning',
    async (header) => {
      const [separator] = /\W/.exec(header);
      for (const prefix of ['n', 'user', 'v']) {
        const loaded = await read(
          [header, ...['12', '23'].map((link) => [...link].map((i) => prefix + i).join(separator))].join('\n'),
        );
        expect([sizeOf(loaded), loaded.notes.filter((note) => /header/.test(note))]).toEqual(['3/2/0', []]);
      }
    },
  );

  it('that may be data gets a warning, with the flag as the command spells it', async () => {
    const { stderr } = await simplicial(`info --complex ${write('odd.csv', 'foo,bar\n1,2\n2,3\n')}`);
    expect(stderr).toMatch(/was taken as a header; if it is data, pass --no-header/);
  });
});

describe('a list of neighbours', () => {
  const LINKS = [
    [1, 2],
    [1, 3],
    [1, 4],
    [2, 3],
  ];

  it.each([
    '#N=4, is_undirected=1\nnode\tneighbour\t...\n1\t2\t3\t4\n2\t3\n3\n4\n',
    'node\tx0\tx1\tneighbour:weight\t...\n1\t0.5\t0.1\t2:1\t3:1\t4:1\n2\t0.2\t0.3\t3:1\n',
    'My graph\nnode,neighbors\n1,"[2, 3, 4]"\n2,"[1, 3]"\n3,"[1, 2]"\n4,[1]\n',
    'id,neighbours\n1,2 3 4\n2,1 3\n3,1 2\n4,1\n',
  ])('is known by its header, and has each link once: %j', async (text) => {
    const { complex } = await read(text, { weighted: true });
    expect([await groupsOf(text), [...complex.weights[0]]]).toEqual([LINKS, [1, 1, 1, 1]]);
  });

  it.each(['1 2 3 4\n2 1 3\n3 1 2\n4 1\n', '1 2 3 4\n2 3\n3\n4\n', '1: 2 3 4\n2: 1 3\n3: 1 2\n4: 1\n'])(
    'without one is asked about: %j',
    async (text) => {
      expect(await refusal(text)).toMatch(/`inputFormat` adjacency-list/);
      expect(await groupsOf(text, { inputFormat: 'adjacency-list' })).toEqual(LINKS);
    },
  );

  it('is not a ring of triangles', async () => {
    expect(await groupsOf('a b c\nb c d\nc d e\nd e a\ne a b\n')).toHaveLength(5);
  });
});

it.each([
  readFileSync(join(ROOT, 'LICENSE'), 'utf8'),
  'Tämä tiedosto kuvaa aineiston keruun sairaalan osastolla viime keväänä. Jokainen osallistuja kantoi anturia koko viikon ajan.\nAnturit tallensivat kohtaamiset kahdenkymmenen sekunnin välein, myös öisin. Nimet on poistettu ennen julkaisua kokonaan.\nLisätietoja saa tutkimusryhmältä sähköpostitse milloin tahansa arkisin.\n',
])('prose is refused', async (text) => {
  expect(await refusal(text)).toMatch(/prose.*`inputFormat` list/);
});

describe('a mask', () => {
  const RATES = '--lambda 1 --t-max 0 --runs 1';
  const immuneIn = async (text, links = '0 1\n1 2\n2 3\n3 4\n') =>
    (
      await json(
        `run --complex ${write('links.txt', links)} ${RATES} --rho0 0.2 --immune-file ${write('mask.csv', text)}`,
      )
    ).parameters.immune;

  it.each([
    '0\n0\n1\n0\n1\n',
    '0,0,1,0,1',
    '0.000000000000000000e+00\n0.000000000000000000e+00\n1.000000000000000000e+00\n0.000000000000000000e+00\n1.000000000000000000e+00\n',
    '[False, False, True, False, True]',
    'immune\nFALSE\nFALSE\nTRUE\nFALSE\nTRUE\n',
    '0\nFalse\nFalse\nTrue\nFalse\nTrue\n',
    ',0\n4,True\n3,False\n2,True\n',
    'Who is immune\n\nnode,immune\n,(0/1)\n0,0\n2,1\n3,0\n4,1\n',
    'node,sex,vaccinated\n0,1,0\n2,0,1\n4,1,1\n',
    '"","x"\n"2",TRUE\n"3",FALSE\n"4",TRUE\n',
    '0 0\n1 0\n2 1\n3 0\n4 1\n',
  ])('%j names the nodes 2 and 4', async (text) => expect((await immuneIn(text)).sort()).toEqual([2, 4]));

  it('begins at the node 1 where the labels do', async () => {
    expect(await immuneIn('0\n0\n1\n0\n1\n', '1 2\n2 3\n3 4\n4 5\n')).toEqual([3, 5]);
  });

  it('is not the two labels 0 and 1', async () => expect(await immuneIn('0\n1\n')).toEqual([0, 1]));

  it('serves for a list too, and for a complex on standard input', async () => {
    const line = `run --complex - ${RATES} --infected 0,0,1,1`;
    expect((await json(line, { input: '0 1\n1 2\n2 3\n' })).parameters.infected).toEqual([2, 3]);
    expect((await run({ wellMixed: 4, lambda: 1, tMax: 0, infected: [1, 1, 1, 0] })).rho0).toBe(0.75);
  });

  it.each([
    ['0\n1\n1\n', '0 1\n2 3\n', /mask of 3 entries, but the nodes run from 0 to 3/],
    ['0\n1\n1\n', 'a b\nb c\n', /their order is not known/],
    ['node,infected\n0,1\n1,NA\n2,1\n3,0\n', '0 1\n2 3\n', /line 3: .* no 0 or 1/],
    ['node,state\n0,I\n1,S\n', '0 1\n2 3\n', /--start-from/],
    ['node,sex\n0,1\n1,0\n2,1\n', '0 1\n2 3\n', /sex may be masks/],
  ])('%j is refused beside %j', (text, links, message) =>
    refuses(`run --complex ${write('links.txt', links)} ${RATES} --infected-file ${write('mask.csv', text)}`, message),
  );
});

describe('bytes', () => {
  const LINKS = 'José Ana\nAna Li\n';

  it('with a byte-order mark need no option', async () => {
    expect(await groupsOf(Buffer.from(`\ufeff${LINKS}`, 'utf16le'))).toEqual(await groupsOf(LINKS));
  });

  it.each([
    ['latin1', 'windows-1252', /line 1: some bytes are not valid utf-8/],
    ['utf16le', 'utf-16le', /no text in utf-8/],
  ])('in %s are refused, until the encoding of all the files is named', async (saved, encoding, cause) => {
    const files = [LINKS, 'José\n'].map((text, i) => write(`${i}.txt`, Buffer.from(text, saved)));
    const line = `run --complex ${files[0]} --infected-file ${files[1]} --lambda 1 --t-max 0`;
    await refuses(line, new RegExp(`${cause.source}.*--encoding`));
    expect((await json(`${line} --encoding ${encoding}`)).parameters.infected).toEqual(['José']);
  });
});

describe("another simulator's words for events", () => {
  const SYSTEM = '--rsc 100,8 --seed 1 --beta 0.02 --mu 0.05 --t-max 300';
  async function audit(flags) {
    await succeed(`run ${SYSTEM} --runs 1 --events own.csv --events-start`);
    const rows = textOf('own.csv')
      .trim()
      .split('\n')
      .slice(1)
      .map((row, i) => {
        const [, time, node, event] = row.split(',');
        const kind = event === 'recovery' ? 'reset' : time > 0 ? 'infection' : 'outside_infection';
        return [time, i + 1, 0, kind, node, -1, i, 0, i % 3].join('\t');
      });
    const header = 'time\tepidemic_step\tnetwork_step\tkind\tnode\tneighbour\ttotal_infected\ttotal_reset\tinfected';
    write('theirs.txt', ['#algorithm = next', header, ...rows, '300\t0\t1\tneighbour_added\t1\t2\t0\t0\t0'].join('\n'));
    return simplicial(`audit theirs.txt ${SYSTEM} ${flags}`.trim());
  }

  it('are asked for', async () => expect((await audit('')).stderr).toMatch(/--log-words outside_infection=STATE/));

  it('are taken as the user says', async () => {
    const { status, stdout } = await audit('--log-words outside_infection=I,reset=S,neighbour_added=skip');
    expect([status, stdout]).toEqual([0, expect.stringContaining('--log-words=')]);
    expect((await audit('--log-words outside_infection=I,reset=I,neighbour_added=skip')).status).toBe(1);
    expect((await audit('--log-words reset=gone')).stderr).toMatch(/after the = write/);
  });
});
