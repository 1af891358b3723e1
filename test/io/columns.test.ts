// A reader knows what each column holds, or it asks.
import { describe, expect, it } from 'vitest';
import { Stream } from '../../src/numerics/random/stream.js';
import { workplace } from '../support/command.js';
import { linesOf, readersIn, sizeOf } from '../support/files.js';
import { rowsIn, times } from '../support/systems.js';

const { read, readClosed, readContacts, attemptContacts, refusal, groupsOf } = readersIn(workplace());

const stream = new Stream(1);
const pairOf = (nodes) => {
  const first = stream.below(nodes);
  return [first + 1, ((first + 1 + stream.below(nodes - 1)) % nodes) + 1];
};
const LINKS = times(60, () => pairOf(20));
const withColumn = (make) => linesOf(LINKS.map((link, i) => [...link, make(i)]));
const plainLinks = () => groupsOf(linesOf(LINKS));

/** The options that a message offers, in turn. */
const offersIn = (message) =>
  [...message.matchAll(/pass (?:`(\w+)`(?: ([\w,-]+))?|an empty `(nobody)`)/g)].map(([, name, value, empty]) => {
    if (empty) return { nobody: [] };
    if (name === 'header') return { header: value !== 'false' };
    return { [name]: ['columns', 'nobody'].includes(name) ? value.split(',') : value };
  });

describe('an edge list reads like the plain one', () => {
  it.each([
    ['with decimal weights', withColumn((i) => (i + 1) / 8), 'node,node,weight'],
    ['with weights of 1.0', withColumn(() => '1.0'), 'node,node,weight'],
    ['with Unix times', withColumn((i) => 1.6e9 + 7 * i), 'node,node,time'],
    ['with dates', withColumn(() => '2020-01-01 08:00:00'), 'node,node,time'],
    [
      'with units, a damaged weight and remarks',
      `a,b,weight,remarks\n,,(s),\n${linesOf(
        LINKS.map((link, i) => [...link, i || '#DIV/0!', 'ok']),
        ',',
      )}`,
      'node,node,weight,ignored',
    ],
    ['with arrows', linesOf(LINKS, ' -> '), 'node,ignored,nodes'],
    ['from SNAP', `# Directed graph\n# FromNodeId\tToNodeId\n${linesOf(LINKS, '\t')}`, 'nodes'],
    [
      'from Netzschleuder',
      `# source, target, weight, _id\n${linesOf(
        LINKS.map((link, i) => [...link, 3, i]),
        ',',
      )}`,
      'node,node,weight,ignored',
    ],
    [
      'from Gephi',
      `Source,Target,Type,Id,Label,Weight\n${linesOf(
        LINKS.map((link, i) => [...link, 'Undirected', i, '', 1]),
        ',',
      )}`,
      'node,node,ignored,ignored,ignored,weight',
    ],
    [
      'from pandas',
      `,a,b,score\n${linesOf(
        LINKS.map((link, i) => [i, ...link, 3]),
        ',',
      )}`,
      'index,node,node,weight',
    ],
    [
      'from pandas, as tuples',
      `,edge\n${linesOf(
        LINKS.map((link, i) => [i, `"(${link.join(', ')})"`]),
        ',',
      )}`,
      'index,members',
    ],
    [
      "from R's write.csv",
      `"","V1","V2"\n${linesOf(
        LINKS.map((link, i) => [`"${i + 1}"`, ...link]),
        ',',
      )}`,
      'index,nodes',
    ],
    ["from R's write.table", `"from" "to"\n${linesOf(LINKS.map((link, i) => [`"${i + 1}"`, ...link]))}`, 'index,nodes'],
  ])('%s', async (_, text, columns) => {
    const { complex, report } = await read(text);
    expect([rowsIn(complex), report.columns.join()]).toEqual([await plainLinks(), columns]);
  });
});

describe('where nothing decides, both readings are offered, and each option gives its own', () => {
  it.each([
    ['a constant last column', withColumn(() => 1), /column 3 is the same in every row/],
    ['a rising last column', withColumn((i) => 500 + 3 * i), /column 3/],
    ['small whole weights', withColumn((i) => 1 + (i % 3)), /column 3 has few values/],
    ['signs', withColumn((i) => (i % 4 ? 1 : -1)), /column 3/],
    ['kinds of link', withColumn((i) => ['kin', 'work'][i % 2]), /column 3 holds text/],
    ['an index', linesOf(LINKS.map((link, i) => [i, ...link])), /column 1 counts the rows/],
    ['times', linesOf(LINKS.map((link, i) => [20 * (i >> 1), ...link])), /column 1 looks like times.*`contacts`/],
    ['names of the groups', linesOf(LINKS.map((link, i) => [`e${i}:`, ...link])), /column 1 gives each row a name/],
    ['sizes of the groups', linesOf(LINKS.map((link) => [2, ...link])), /column 1 gives the length/],
    ['a line of counts', `25 60\n${linesOf(LINKS)}`, /line 1: "25 60" may be the counts/],
    ['the size of a matrix', `20 20 60\n${linesOf(LINKS)}`, /line 1: "20 20 60" may be the counts/],
    ['filled rows', `${linesOf(LINKS.map((link) => [...link, 0, 0]))}1 2 3 4`, /0 stands only at the ends/],
  ])('%s', async (kind, text, cause) => {
    const message = await refusal(text);
    expect(message).toMatch(cause);
    const offers = offersIn(message);
    const expected = [...(await plainLinks()), ...(kind === 'filled rows' ? [[1, 2, 3, 4]] : [])];
    expect(await groupsOf(text, offers[0])).toEqual(expected);
    expect(await groupsOf(text, offers.at(-1))).not.toEqual(expected);
  });

  it('a 0/1 matrix', async () => {
    const text = '1 1 0\n0 1 1\n1 1 1\n';
    const readings = [];
    for (const offer of offersIn(await refusal(text)))
      readings.push(await groupsOf(text, { ...offer, ignoreDirection: true }));
    expect(readings.map((groups) => groups.join(' '))).toEqual([
      '1,2 1,3 2,3',
      '1,2 2,3 1,2,3',
      '1,3 2,3 1,2,3',
      '0,1',
    ]);
  });

  it('a matrix with a column of remarks', async () => {
    expect(await refusal(',u1,u2,u3,Remarks\ng1,1,1,0,ok\ng2,0,1,1,ok')).toMatch(
      /as in a matrix, but not all cells fit/,
    );
  });

  it("hMETIS's content under another name", async () => {
    const text = '2 5\n1 2 3\n3 4 5\n';
    const sizes = [];
    for (const offer of offersIn(await refusal(text))) sizes.push(sizeOf(await readClosed(text, offer)));
    expect(sizes).toEqual(['5/6/2', '5/6/2', '5/7/2']);
  });

  it('the column numbers of pandas, without an index', async () => {
    expect(await refusal('0,1\n10,11\n11,12\n')).toMatch(/column numbers of a data frame.*`header`.*`header` false/);
  });
});

describe('lists of groups that only resemble those load as they stand', () => {
  it.each([
    ['a chain of triangles', times(30, (i) => [i, i + 1, i + 2])],
    ['a ring of triangles', times(30, (i) => [i, (i + 1) % 30, (i + 2) % 30])],
    ['triangles on one link', times(30, (i) => [1, 2, i + 3])],
    ['triangles on one hub, which stands first', times(30, (i) => [0, 2 * i + 1, 2 * i + 2])],
    ['triangles on one hub, which stands last', times(30, (i) => [2 * i + 1, 2 * i + 2, 61])],
    ['triangles apart', times(30, (i) => [10 * i, 10 * i + 1, 10 * i + 2])],
    ['three kinds of node', times(30, (i) => [i % 7, 100 + (i % 5), 200 + (i % 11)])],
    [
      'a triangle of links',
      [
        [2, 3],
        [1, 2],
        [1, 3],
      ],
    ],
    [
      'a link both ways',
      [
        [0, 1],
        [1, 0],
      ],
    ],
    [
      'labels with decimal points',
      [
        ['1.1', '1.2', '1.3'],
        ['1.2', '1.3', '2.1'],
      ],
    ],
    [
      'labels with brackets',
      [
        ['(S)-lactate', 'NAD(+)'],
        ['NAD(+)', '[Fe]'],
      ],
    ],
    ['large labels', times(5, (i) => [1.6e9 + i, 1.6e9 + i + 1, 1.6e9 + i + 2])],
  ])('%s', async (_, groups) => {
    const text = linesOf(groups);
    expect(await groupsOf(text)).toEqual(await groupsOf(`# one group a line, no header\n${text}`));
  });
});

describe('gaps', () => {
  it.each([
    ['NA from R', '"","V1","V2","V3"\n"1",1,2,3\n"2",3,4,NA'],
    ['floats from pandas', '1,2,3.0\n3,4,'],
    ['a weight after each group', '1 2 3 0.5\n3 4 2'],
  ])('%s are no nodes', async (_, text) => {
    expect(await groupsOf(text)).toEqual([
      [3, 4],
      [1, 2, 3],
    ]);
  });

  it('among names NA is a node, with a warning, until `nobody` says otherwise', async () => {
    expect((await read('AB CD NA')).notes).toEqual([expect.stringMatching(/"NA" is kept.*`nobody`/)]);
    expect(await groupsOf('AB CD NA', { nobody: ['NA'] })).toEqual([['AB', 'CD']]);
  });
});

describe('`columns`', () => {
  const TEXT = 'when,who,whom,mood\n5,1,2,7\n6,2,3,8\n';

  it.each([
    [['who', 'whom']],
    [[2, 3]],
    [['2-3']],
    [['skip', 'node', 'node']],
    [['time', 'i', 'j', 'weight']],
    [['node=WHO', 'node=3', 'weight=mood']],
  ])('%j picks the links', async (columns) =>
    expect(await groupsOf(TEXT, { columns })).toEqual([
      [1, 2],
      [2, 3],
    ]),
  );

  it('takes a run of nodes, memberships, and a header that only it reveals', async () => {
    expect(await groupsOf('9 1 2 3\n8 3 4', { columns: ['2-'] })).toEqual([
      [3, 4],
      [1, 2, 3],
    ]);
    expect(await groupsOf('1 2 3 9\n3 4 8', { columns: ['nodes', 'weight'] })).toEqual([
      [3, 4],
      [1, 2, 3],
    ]);
    expect(await groupsOf('7 1\n7 2\n7 3', { columns: ['group', 'node'] })).toEqual([[1, 2, 3]]);
    expect(await groupsOf('hen,fox,farm\na,b,c', { columns: ['hen', 'fox'] })).toEqual([['a', 'b']]);
  });

  it.each([
    [['who', 'whose'], /names "whose", but the header has when, who, whom, mood/],
    [[0, 1], /counted up from 1/],
    [[2, 9], /reaches column 9, but the rows have 4/],
    [[2, 2], /column 2 twice/],
    [[2], /give two nodes or more/],
  ])('%j is refused', async (columns, pattern) => expect(await refusal(TEXT, { columns })).toMatch(pattern));

  it('is refused where a file has none', async () => {
    expect(await refusal('[[1, 2]]', { columns: [1, 2] })).toMatch(/`columns` does not apply .* facets/);
  });
});

describe('contacts', () => {
  const CONTACTS = times(200, (i) => [20 * (i >> 1), ...pairOf(12)]);
  const laidOut = (header, row, separator = ',') =>
    header +
    linesOf(
      CONTACTS.map(([t, a, b], i) => row(t, a, b, i)),
      separator,
    );
  const essence = ({ complex, report }) => ({ complex, contacts: report.contacts });
  const plain = async () => essence(await readContacts(linesOf(CONTACTS), { keep: 0.3 }));
  const iso = (t) => new Date(1000 * (1.4e9 + t)).toISOString();

  it.each([
    ['time last', laidOut('', (t, a, b) => [a, b, t])],
    ['time in the middle', laidOut('', (t, a, b) => [a, t, b])],
    ['an index', laidOut('', (t, a, b, i) => [i, t, a, b])],
    ['a weight before the time', laidOut('', (t, a, b) => [a, b, 1, 1.4e9 + t], ' ')],
    ["KONECT's banner", laidOut('% sym positive\n', (t, a, b) => [a, b, 1, t], ' ')],
    ['a date and a clock, last', laidOut('', (t, a, b) => [a, b, iso(t).slice(0, 10), iso(t).slice(11, 19)], ' ')],
    [
      'a date and a clock in two named columns',
      laidOut('date,time,i,j\n', (t, a, b) => [iso(t).slice(0, 10), iso(t).slice(11, 19), a, b]),
    ],
    ['other header words', laidOut('caller,callee,when\n', (t, a, b) => [a, b, t])],
    ['unknown header words', laidOut('von,an,Zeit\n', (t, a, b) => [a, b, t])],
    ["pandas' column numbers", laidOut(',0,1,2\n', (t, a, b, i) => [i, t, a, b])],
    ['a separator that ends each row but the header', laidOut(',t,i,j\n', (t, a, b, i) => [i, t, a, b, ''])],
    [
      'floats in a list of Bluetooth scans',
      `${laidOut('t,i,j,rssi\n', (t, a, b) => [t, a, `${b}.0`, -70])}0,1,-1.0,0\n`,
    ],
    ['NA for nobody', `${laidOut('', (t, a, b) => [t, a, b])}0,1,NA\n`],
    ['a gap for nobody, and floats', `${laidOut('t,i,j\n', (t, a, b) => [t, a, `${b}.0`])}0,1,\n`],
  ])('read the same with %s', async (_, text) => {
    expect(essence(await readContacts(text, { keep: 0.3 }))).toEqual(await plain());
  });

  it.each([[['t', 'i', 'j'].toReversed()], [[3, 1, 2]], [['Zeit', 'von', 'an']], [['time=3', 1, 2]]])(
    'and by `columns` %j',
    async (columns) => {
      expect(
        essence(
          await readContacts(
            laidOut('von,an,Zeit\n', (t, a, b) => [a, b, t]),
            { keep: 0.3, columns },
          ),
        ),
      ).toEqual(await plain());
    },
  );

  it.each([
    ['a marker', `${linesOf(CONTACTS)}0 1 -1\n`, /-1 stands only in the second column/],
    [
      'rows in the order of their nodes',
      linesOf(CONTACTS.map(([t, a, b]) => [a, b, t]).sort(([a], [b]) => a - b)),
      /which columns/,
    ],
  ])('with %s, ask', async (_, text, cause) => {
    const { message } = (await attemptContacts(text)).left[0];
    expect(message).toMatch(cause);
    const [right, other] = offersIn(message);
    expect(essence(await readContacts(text, { keep: 0.3, ...right }))).toEqual(await plain());
    expect(essence(await readContacts(text, { keep: 0.3, ...other }))).not.toEqual(await plain());
  });

  it('whose times start again each day are not laid over one another', async () => {
    const text = laidOut('day,time,i,j\n', (t, a, b) => [Math.floor(t / 1000), t % 1000, a, b]);
    expect((await attemptContacts(text)).left[0].message).toMatch(/"time" starts again with each "day"/);
  });

  it.each([
    ['milliseconds', (t) => 1.4e12 + 1000 * t],
    ['steps', (t) => t / 20],
  ])('in %s get a warning, unless the window is given', async (_, unit) => {
    const text = laidOut('', (t, a, b) => [unit(t), a, b]);
    expect((await readContacts(text)).notes).toEqual([expect.stringMatching(/`contactWindow`/)]);
    expect((await readContacts(text, { contactWindow: 300 })).notes).toEqual([]);
  });
});

it('labels that differ only in case get a warning', async () => {
  expect((await read('Ann bo cy\nann bo')).notes).toEqual([
    expect.stringMatching(/"Ann" and "ann" differ only in case/),
  ]);
});
