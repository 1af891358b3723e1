import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import Ajv from 'ajv';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { orThrow, simplexCount } from '../../src/index.js';
import { csvCell, csvText } from '../../src/io/csv.js';
import { writeFacets } from '../../src/io/formats/facets.js';
import { writeHif } from '../../src/io/formats/hif.js';
import { writeList } from '../../src/io/formats/write-list.js';
import { labelIn } from '../../src/io/labels.js';
import { readAsGiven } from '../../src/io/read-complex.js';
import { readComplex, readContactComplex } from '../../src/node.js';
import { workplace } from '../support/command.js';
import { readersIn } from '../support/files.js';
import { complexOf, dataFile, givenOf, hasData } from '../support/systems.js';

const place = workplace();
const { write, path } = place;
const { read, refusal, groupsOf: rowsFrom } = readersIn(place);
const textOf = (pieces) => [...pieces].join('');

const CLEAN = '1 2 3\n3 4\n4 5\n6\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a file as people save it reads like a clean one', () => {
  it.each([
    ['a byte-order mark', `\uFEFF${CLEAN}`],
    ['UTF-16', utf16(`\uFEFF${CLEAN}`)],
    ['big-endian UTF-16', utf16(`\uFEFF${CLEAN}`).swap16()],
    ['gzip', gzipSync(CLEAN)],
    ['Windows line ends and Ctrl-Z', `${CLEAN.replaceAll('\n', '\r\n')}\x1a`],
    ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
    ['no last line end', CLEAN.trim()],
    ['tabs', CLEAN.replaceAll(' ', '\t')],
    ['tabs and spaces', '1\t2 3\n3\t4\n4\t5\n6'],
    ['padding', '  1   2  3 \n 3 4\n4\u00a05\n6'],
    ['commas and trailing empty cells', '1, 2, 3\n3,4,\n,,\n4,5,\n6,,'],
    ['semicolons, declared', 'sep=;\n1;2;3\n3;4\n4;5\n6'],
    ['quotes', '"1","2","3"\n"3","4"\n"4","5"\n"6"'],
    ['comments and blank rows', '# groups, by hand\n\n1 2 3 # the office\n% more\n3 4\n\n4 5\n6'],
    ['a header', `first second third\n${CLEAN}`],
    ['a title and a header', 'Survey of 2019\n\nnode 1,node 2,node 3\n1,2,3\n3,4\n4,5\n6'],
    ['a Markdown fence', `\`\`\`text\n${CLEAN}\`\`\``],
    ['an index column and remarks', 'id,member 1,member 2,member 3,remarks\n0,1,2,3,checked\n1,3,4\n2,4,5\n3,6'],
    ['pairs with remarks', 'remarks,node,group\nok,1,x\n,2,x\n,3,x\n,3,y\n,4,y\n,4,z\n,5,z\n,6,w'],
    ['a facet list', '[[1, 2, 3], [3, 4], [4, 5], [6]]'],
    ['XGI', '{"node-data": {"1": {}}, "edge-dict": {"a": [1, 2, 3], "b": [3, 4], "c": [4, 5], "d": [6]}}'],
    ['node–group pairs', '1 x\n2 x\n3 x\n3 y\n4 y\n4 z\n5 z\n6 w'],
    ['group–node pairs', 'edge,node\n1,1\n1,2\n1,3\n2,3\n2,4\n3,4\n3,5\n4,6'],
    ['named groups first', 'g1 1\ng1 2\ng1 3\ng2 3\ng2 4\ng3 4\ng3 5\ng4 6'],
  ])('with %s', async (_, content) => {
    expect((await read(content)).complex).toEqual((await read(CLEAN)).complex);
  });

  it("in Benson's two files, by either name or by their common start", async () => {
    write('set-nverts.txt', '3\r\n2\r\n2\r\n1\r\n');
    write('set-simplices.txt', '1\n2\n3\n3\n4\n4\n5\n6\n');
    for (const name of ['set-nverts.txt', 'set-simplices.txt', 'set'])
      expect(orThrow(await readAsGiven(path(name), {})()).complex).toEqual((await read(CLEAN)).complex);
    write('set-nverts.txt', '3\n2\n2\n2\n');
    expect((await readComplex(path('set'))()).left[0].message).toMatch(/line 4: the nverts file asks for more/);
  });

  it('in the code page that is named', async () => {
    const { complex } = await read(Buffer.from([0x5a, 0x6f, 0xeb, 0x2c, 0x80, 0x2c, 0x8a]), {
      encoding: 'windows-1252',
    });
    expect(complex.labels).toEqual(['Š', '€', 'Zoë']);
    expect((await read(Buffer.from([0xc0, 0x20, 0xc1]), { encoding: 'windows-1251' })).complex.labels).toEqual([
      'А',
      'Б',
    ]);
  });

  it('with names that hold separators', async () => {
    expect(await rowsFrom('"Lee, A.";Bo Li;"say ""hi"""\nBo Li;Cy')).toEqual([
      ['Cy', 'Bo Li'],
      ['Bo Li', 'Lee, A.', 'say "hi"'],
    ]);
  });
});

describe('what is assumed is said', () => {
  it.each([
    ['My links\nsource,target\nann,bo\nbo,cy', 2, /line 2, "source target", was taken as a header/],
    ['wer,wen\nann,bo\nbo,cy', 3, /line 1, "wer wen", was taken as a group.*`header`/],
    ['Wave 2\n1 2\n2 3', 3, /line 1, "Wave 2", was taken as a group/],
    ['source,target,weight\n1,2,5\n2,3,5', 2, /weights are ignored/],
    ['source,target,remarks\nann,bo,fine', 1, /does not name as nodes are ignored: 3/],
    ['#tag,#other\n1,2', 1, /line 1 was taken as a comment/],
    ['1,2\n#DIV/0!,3', 2, /missing value/],
    ['1,2\n1E+00,3', 2, /labels 1 and "1E\+00"/],
    ['Bo Li,a\nBo\u00a0Li,a', 2, /kept as different nodes/],
    ['1 2 0.5\n2 3 1.5', 2, /looks like weights/],
    ['1 2\n2 3', 2, /read as links.*node-group/],
    ['1 a\n2 a', 1, /read as node-group pairs.*group-node/],
    ['[[[1, 2]], [[1, 2], [2, 3]]]', 1, /2 complexes.*`sample`/],
    ['{"incidences": [{"edge": 1, "node": 1, "weight": 2}, {"edge": 1, "node": 2}]}', 1, /weights are ignored/],
  ])('%j', async (content, groups, note) => {
    expect(await read(content)).toMatchObject({
      report: { groups },
      notes: expect.arrayContaining([expect.stringMatching(note)]),
    });
  });

  it('and can be overruled', async () => {
    expect(await rowsFrom('who,whom\nann,bo', { header: true })).toEqual([['bo', 'ann']]);
    expect(await rowsFrom('a b\n1 2\n2 3', { header: false })).toHaveLength(3);
    expect(await rowsFrom('1 7\n2 7\n3 7', { inputFormat: 'node-group' })).toEqual([[1, 2, 3]]);
    expect(await rowsFrom('[[[1, 2]], [[2, 3]]]', { sample: 1 })).toEqual([[2, 3]]);
  });

  it('and what reading changed is counted', async () => {
    const { report } = orThrow(
      await readComplex(write('input', '1 2 3 4\n2 1\n1 2\n5 5 6\n1 2 3 4 5'), { maxGroupSize: 4 })(),
    );
    expect(report).toMatchObject({
      groups: 4,
      duplicatesMerged: 1,
      repeatedMembers: 1,
      groupsCut: 1,
      groupsDropped: 1,
      facesAdded: [5, 4],
    });
  });
});

describe('labels', () => {
  it('`1 1` is no link, and `1 1 2` is no triangle', async () => {
    expect((await read('1 1')).complex).toMatchObject({ nodes: 1, simplices: [] });
    expect(await rowsFrom('1 1 2')).toEqual([[1, 2]]);
  });

  it.each([
    ['02 2 3', [2, 3, '02']],
    ['[[2, "2", 3]]', [2, 3, '2']],
  ])('in %s stay apart, with a note', async (content, labels) => {
    expect(await read(content)).toMatchObject({
      complex: { labels },
      notes: [expect.stringMatching(/kept as different nodes/)],
    });
  });

  it.each([
    '9007199254740991 9007199254740992 9007199254740993',
    '[[9007199254740991, 9007199254740992, 9007199254740993]]',
  ])('near 2⁵³ keep every digit in %s', async (content) => {
    expect((await read(content)).complex.labels).toEqual([2 ** 53 - 1, 2n ** 53n, 2n ** 53n + 1n]);
  });

  it('`__proto__` and `=1+1` are just labels', async () => {
    expect(await rowsFrom('__proto__ =1+1 constructor')).toEqual([['=1+1', '__proto__', 'constructor']]);
    expect(
      (await read('{"node-data": {"__proto__": {}}, "edge-dict": {"__proto__": ["a", "=1+1"]}}')).complex.labels,
    ).toEqual(['a', '=1+1', '__proto__']);
  });

  it('stay text in CSV, while numbers stay numbers', () => {
    expect(['=1+1', '@x', '-a', '+1', '02', '9007199254740993', 'a,b', '-5', -0.5].map(csvCell)).toEqual([
      "'=1+1",
      "'@x",
      "'-a",
      "'+1",
      "'02",
      "'9007199254740993",
      '"a,b"',
      '-5',
      '-0.5',
    ]);
  });

  it.each([
    '1.10',
    '1E5',
    '3-4',
    '3/4',
    '12:30',
    '50%',
    '$5',
    '1,000',
    'MARCH1',
    'Sept-2',
    '1 dec',
    'true',
    'FALSE',
    '2020-01-01',
  ])('%s is kept from a spreadsheet', (label) => expect(csvText(label)).toBe(`'${label}`));

  it.each(['12', 'n12', 'Mary', 'March', 'Marcel1', '2BIO1', 'e5', 'x/0', 'truest'])('%s is left as it is', (label) =>
    expect(csvText(label)).toBe(label),
  );

  it('that a plain list would lose are refused there', () => {
    expect(() => textOf(writeList(complexOf([[2, '2']]), ' '))).toThrow(/cannot keep the label 2 apart; write HIF/);
  });
});

describe('bad files are refused with the cause', () => {
  it.each([
    ['1 2\n"3 4\n', /line 2: a quotation mark is not closed/],
    ['1,2\n2,3\n3 4\n', /line 3: "3 4" mixes separators/],
    ['[[1, 2],\n [2, 3],\n]', /line 2: not valid JSON/],
    ['// groups\n[[1, "a"]]', /line 1: not valid JSON/],
    ['[[1, 2.5]]', /facet 0 holds 2.5/],
    ['[[1, null]]', /facet 0 holds null/],
    ['['.repeat(1e5), /nested more than 200 deep/],
    ['{"incidences": [{"edge": 1}]}', /not valid HIF: incidences\[0\]\.node/],
    ['{"network-type": "directed", "incidences": [{"edge": 1, "node": 2}]}', /is directed/],
    [Buffer.from([1, 2, 0, 0, 5, 6, 7, 9]), /binary data/],
    [gzipSync(CLEAN).subarray(0, 15), /gzip data is damaged/],
  ])('case %#', async (content, pattern) => {
    expect(await refusal(content)).toMatch(pattern);
  });

  it('as are an empty one, a huge one, and one that unpacks to a huge one', async () => {
    expect((await readComplex(write('empty', '# nothing\n'))()).left[0].message).toMatch(/no nodes/);
    truncateSync(path('empty'), 6e8);
    expect((await readComplex(path('empty'))()).left[0].message).toMatch(/over 500 MB/);
    expect(await refusal(Buffer.concat(new Array(60).fill(gzipSync(Buffer.alloc(1e7)))))).toMatch(
      /unpacks to over 500 MB/,
    );
  });
});

describe('properties', () => {
  const awkward = fc.constantFrom(
    '__proto__',
    '=1+1',
    '02',
    'source',
    'target',
    '#x',
    'a b',
    '1 2',
    '"',
    '[',
    'sep=;',
    'é;',
    ' x',
    'g1',
    '%',
  );
  const label = fc.oneof(
    fc.integer(),
    fc.bigInt({ min: 2n ** 53n, max: 2n ** 70n }),
    awkward,
    fc.string({ minLength: 1, unit: 'grapheme' }),
  );
  const complexes = (labels) =>
    fc
      .array(fc.array(labels, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 8 })
      .map((groups) => givenOf(groups));

  it.each([
    ['HIF', writeHif, fc.oneof(label, fc.constantFrom('2', 2, '', 'a\nb'))],
    ['facet lists', writeFacets, fc.oneof(label, fc.constantFrom('2', 2, '', 'a\nb'))],
    ['plain lists', (complex) => writeList(complex, ' '), label.map((value) => labelIn(String(value)))],
  ])('%s bring back every group, label and isolated node', async (_, writer, labels) => {
    await fc.assert(
      fc.asyncProperty(
        complexes(labels),
        async (complex) => void expect((await read(textOf(writer(complex)))).complex).toEqual(complex),
      ),
    );
  });

  it('mangled input gives a complex or a message, and never an exception', async () => {
    const samples = [
      CLEAN,
      't,i,j\n0,"a",b\n20,b,c',
      '[[[1,2],["a",3]]]',
      '{"edge-dict":{"a":[1,2]}}',
      textOf(writeHif(complexOf([[1, 2, 3]]))),
    ];
    const edits = fc.array(
      fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...'\0\n\r\t "#,;[]{}:-.e9\xff', 'null', '1e999')),
      { maxLength: 4 },
    );
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...samples), edits, async (sample, changes) => {
        const text = changes.reduce(
          (held, [at, cut, put]) => held.slice(0, at % held.length) + put + held.slice((at % held.length) + cut),
          sample,
        );
        const file = write('mangled', Buffer.from(text, 'latin1'));
        for (const reader of [readComplex, readContactComplex]) {
          const result = await reader(file)();
          expect(result.right?.complex.nodes > 0 || result.left[0].message.startsWith(file)).toBe(true);
        }
      }),
      { numRuns: 600 },
    );
  });
});

describe.skipIf(!hasData)('public files', () => {
  const conformance = (kind) =>
    readdirSync(dataFile(`hif-conformance/${kind}`)).map((name) =>
      readFileSync(dataFile(`hif-conformance/${kind}/${name}`)),
    );

  it.each([
    ['hyperedges-contact-high-school-classes.txt', 327, 5818, 2370],
    ['email-Enron-nverts.txt', 143, 1800, 6578],
    ['diseasome.xgi.json', 516, 1188, 1312],
    ['diseasome.hif.json', 516, 550, 195],
  ])('%s has its known size', async (name, ...size) => {
    const { complex } = orThrow(await readComplex(dataFile(`complexes/${name}`))());
    expect([complex.nodes, simplexCount(complex, 1), simplexCount(complex, 2)]).toEqual(size);
  });

  it('disGene is refused, and both ways on work', async () => {
    const load = (options) => readComplex(dataFile('complexes/disGene.bipartite.txt'), options)();
    expect((await load()).left[0].message).toMatch(/2,453 members.*`maxGroupSize`.*`hypergraph`/);
    expect(orThrow(await load({ maxGroupSize: 20 })).complex.nodes).toBe(
      orThrow(await load({ hypergraph: true })).complex.nodes,
    );
  });

  it("HIF's compliant files parse, and the others are refused", async () => {
    for (const content of conformance('HIF-compliant'))
      expect((await read(content, { ignoreDirection: true })).report.format).toBe('hif');
    for (const content of conformance('HIF-non-compliant'))
      expect(await refusal(content, { ignoreDirection: true })).toMatch(/not valid HIF: \S/);
  });

  it('the HIF that we write passes its schema', () => {
    const validate = new Ajv({ strict: false }).compile(
      JSON.parse(readFileSync(dataFile('hif-conformance/hif_schema.json'), 'utf8')),
    );
    for (const hypergraph of [true, false])
      expect(validate(JSON.parse(textOf(writeHif(complexOf([[1, 'a', 2n ** 60n], ['z']], { hypergraph })))))).toBe(
        true,
      );
  });
});
