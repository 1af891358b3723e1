// Times, stays and timed formats as people have them. Each must read like the clean file that says the same.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Cursor, periodOf, snapshotOf } from '../../src/complex/temporal/timeline.js';
import { convert, info, orThrow } from '../../src/index.js';
import { readTemporal } from '../../src/io/read-temporal.js';
import { writeComplex } from '../../src/node.js';
import { ROOT, workplace } from '../support/command.js';
import { rowsIn, times } from '../support/systems.js';

const { path, read } = workplace();
const filesWith = (text) => new Map([['input', Buffer.from(text)]]);

/** The groups of each window, as in "ab bc". */
async function windowsIn(text, contactWindow, { as = 'complex', ...more } = {}) {
  const options = { [as]: 'input', files: filesWith(text), contactWindow, order: 2, ...more };
  const { complex } = orThrow(await readTemporal('input', options)());
  const cursor = new Cursor(complex.timeline);
  return times(periodOf(complex.timeline), (window) => {
    cursor.seek(window + 0.5);
    const groups = rowsIn(snapshotOf(complex, cursor)).map((group) => group.join(''));
    return groups.sort().join(' ');
  });
}

describe('the files of the field', () => {
  const FOLDER = join(ROOT, 'test/fixtures/as-saved-times');
  const FILES = [
    ['am-pm.txt', 'contacts', 3600, '3/3/0, 4 with 1 empty'],
    ['offset.txt', 'contacts', '1h', '3/3/0, 3 with 0 empty'],
    ['end-of-day.txt', 'contacts', 3600, '3/2/0, 53 with 13 empty'],
    ['basic-dates.csv', 'contacts', '1d', '3/3/0, 4 with 1 empty', { dateOrder: 'ymd' }, /`dateOrder` ymd/],
    ['tenths.csv', 'contacts', 0.1, '3/2/0, 10 with 0 empty'],
    [
      'start-end.txt',
      'contacts',
      20,
      '4/4/0, 10 with 1 empty',
      { columns: ['node', 'node', 'time', 'end'] },
      /time,end/,
    ],
    ['first-last.csv', 'contacts', 1, '4/3/0, 10 with 0 empty'],
    ['minutes.csv', 'contacts', 3600, '3/2/0, 5 with 1 empty'],
    [
      'out.bipartite-timed',
      'contacts',
      10,
      '4/4/1, 2 with 0 empty',
      { contacts: undefined, complex: 'input' },
      /bipartite/,
    ],
    ['stays.csv', 'complex', 1, '3/3/1, 12 with 6 empty'],
    ['stays.hif.json', 'complex', 1, '3/3/1, 12 with 6 empty'],
    ['check-ins.csv', 'complex', 60, '3/3/1, 2 with 0 empty'],
    ['spells.gexf', 'complex', 1, '3/2/0, 6 with 1 empty'],
    ['intervals.csv', 'contacts', 1, '3/2/0, 9 with 0 empty'],
    ['open-ends.csv', 'contacts', 1, '4/4/1, 10 with 0 empty'],
    ['clock-duration.csv', 'contacts', 3600, '3/2/0, 4 with 1 empty'],
    ['month-names.csv', 'contacts', 86400, '3/3/0, 4 with 1 empty'],
  ];

  it('all have their answer', () => expect(FILES.map(([name]) => name).sort()).toEqual(readdirSync(FOLDER).sort()));

  it.each(FILES)('%s as %s, in windows of %s, is %s', async (name, as, contactWindow, answer, settling, question) => {
    const files = filesWith(readFileSync(join(FOLDER, name)));
    const options = { [as]: 'input', files, temporal: true, contactWindow, onWarning() {} };
    if (question) await expect(info(options)).rejects.toThrow(question);
    const { nodes, simplexCounts, structure } = await info({ ...options, ...settling });
    const { period, emptyWindows } = structure.timeline;
    expect(`${[nodes, ...simplexCounts].join('/')}, ${period} with ${emptyWindows} empty`).toBe(answer);
  });

  it.each(
    FILES.filter(([, as]) => as === 'complex')
      .map(([name]) => name)
      .concat('open-ends.csv', 'intervals.csv'),
  )('%s is converted to HIF whole', async (name) => {
    const text = readFileSync(join(FOLDER, name));
    const { complex, meetings } = await convert({ complex: 'input', files: filesWith(text), onWarning() {} });
    await writeComplex(complex, path('out.json'), { meetings });
    for (const window of [3, 5])
      expect(await windowsIn(read('out.json'), window)).toEqual(await windowsIn(text, window));
  });
});

describe('a date with its time of day', () => {
  // 11:30 and 13:30 on 24 March, and 00:30 on the next day.
  const MOMENTS = [
    [24, 11],
    [24, 13],
    [25, 0],
  ];
  const EXPECTED = times(14, (hour) => ({ 0: 'ab', 2: 'bc', 13: 'ac' })[hour] ?? '');
  const two = (number) => String(number).padStart(2, '0');
  const half = (hour, seconds = '') => `${hour % 12 || 12}:30${seconds} ${hour < 12 ? 'AM' : 'PM'}`;
  const weekday = (day) => (day === 24 ? 'Wed' : 'Thu');
  const SPELLINGS = [
    (day, hour) => `2021-03-${day}T${two(hour)}:30:00Z`,
    (day, hour) => `2021-03-${day}T${two(hour)}:30:00.000001+05:30`,
    (day, hour) => `202103${day}T${two(hour)}3000`,
    (day, hour) => `2021-03-${day} ${hour}:30`,
    (day, hour) => `2021/3/${day} ${half(hour, ':00')}`,
    (day, hour) => `2021-03-${day} ${two(hour + Number(hour === 13))}:30:00 +0${hour === 13 ? 2 : 1}00`,
    (day, hour) => `2021-03-${day} ${two(hour)}:30:00+01`,
    (day, hour) => `2021-03-${day} ${two(hour)}:30:00 CET`,
    (day, hour) => `2021-03-${day} ${two(hour)}:30:00 UTC`,
    (day, hour) => `2021-03-${day} ${two(hour)}:30:00 Europe/Paris`,
    (day, hour) => `${day}.03.2021 ${two(hour)}:30`,
    (day, hour) => `${day}/03/2021 ${two(hour)}:30:00`,
    (day, hour) => `3/${day}/21 ${half(hour)}`,
    (day, hour) => `${day} March 2021 ${half(hour).toLowerCase()}`,
    (day, hour) => `${day}-Mar-21 ${hour}:30`,
    (day, hour) => `Mar ${day} 2021 ${hour}:30`,
    (day, hour) => `${weekday(day)} Mar ${day} ${two(hour)}:30:00 2021`,
    (day, hour) => `${weekday(day)} ${day} Mar 2021 ${two(hour)}:30:00 GMT`,
    (day, hour) => `${day - 24} days ${two(hour)}:30:00`,
  ];
  const rowsOf = (spell, separator, isFirst) =>
    MOMENTS.map((moment, i) => {
      const nodes = ['ab', 'bc', 'ac'][i].split('');
      return (isFirst ? [spell(...moment), ...nodes] : [...nodes, spell(...moment)]).join(separator);
    });

  it.each(SPELLINGS.map((spell) => [spell(24, 13), spell]))('may be %s', async (_, spell) => {
    for (const separator of [',', ' ', '\t'])
      for (const isFirst of [true, false])
        for (const as of ['contacts', 'complex'])
          for (const header of [[], [(isFirst ? ['time', 'i', 'j'] : ['i', 'j', 'time']).join(separator)]]) {
            const text = [...header, ...rowsOf(spell, separator, isFirst)].join('\n');
            expect(await windowsIn(text, '1h', { as }), text).toEqual(EXPECTED);
          }
  });

  it.each([
    ['date time i j', (day, hour) => `2021-03-${day} ${half(hour)}`, ' '],
    ['date,time,i,j', (day, hour) => `${day}/03/2021,${hour}:30`, ','],
    ['date,time,i,j', (day, hour) => `202103${day},${hour}:30`, ','],
    ['day,time,i,j', (day, hour) => `${day - 23},${hour}:30:00`, ','],
  ])('may stand in two columns, under %s', async (header, spell, separator) => {
    for (const as of ['contacts', 'complex'])
      expect(await windowsIn([header, ...rowsOf(spell, separator, true)].join('\n'), 3600, { as })).toEqual(EXPECTED);
  });

  it('does not swallow a node called AM', async () => {
    const text = '2021-03-24 09:00 AM b\n2021-03-24 10:00 b c\n';
    expect(await windowsIn(text, '1h', { as: 'contacts' })).toEqual(['bAM', 'bc']);
  });
});

describe('what has two readings', () => {
  const listed = (...cells) => `time,i,j\n${cells.map((cell) => `${cell},a,b\n`).join('')}`;

  it.each([
    [listed('01/02/2021', '01/03/2021'), /`dateOrder` dmy.*`dateOrder` mdy/],
    [listed('23:50', '00:10'), /goes back to 00:10.*`dateOrder` none/],
    [listed('2021-03-27 12:00 CET', '2021-03-29 12:00 CEST'), /zones CET and CEST/],
    [listed(1.6e12, 1.6e12 + 1e6), /too large for seconds/],
    ['time,i,j,duration_min\n0,a,b,5\n9,b,c,5\n', /times name none/],
    ['time,i,j,duration\n0,a,b,01:30\n', /the duration "01:30"/],
    [listed(44269.25, 44271.5), /spreadsheet's dates/],
    ['time;i;j\n0,5;a;b\n1.500;b;c\n', /marks thousands/],
    ['time,j,duration\n0,a,5\n900,b,5\n', /does not name a time and two nodes/],
    ['t0,t1,i,j\n0,5,a,b\n3,9,b,c\n', /time,end,node,node/],
    ['time,i,j,dauer\n0,a,b,60\n900,b,c,20\n', /time,node,node,duration/],
    ['time,person,room\n0,a,x\n900,b,x\n', /names a place.*`complex`/],
    ['% sym dynamic\n1 2 1 5\n1 2 -1 900\n', /add and remove/],
    ['% sym weighted\n1 2 5\n2 3 900\n', /fourth column/],
  ])('is asked about: %j', (text, message) =>
    expect(windowsIn(text, '5min', { as: 'contacts' })).rejects.toThrow(message),
  );

  it('is settled by one late row, or by the user', async () => {
    const early = times(1500, () => '01/02/2021');
    expect(await windowsIn(listed(...early, '01/03/2021', '01/13/2021', ...early), '1d')).toHaveLength(12);
    expect(await windowsIn(listed('01/02/2021', '01/03/2021'), '1d', { dateOrder: 'dmy' })).toHaveLength(29);
  });
});

describe('how long a row lasts', () => {
  it.each([
    'start,i,j,duration\n2021-03-04 23:00,a,b,PT2H\n2021-03-05 01:00,b,c,PT30M',
    'start,i,j,Duration (h)\n2021-03-04 23:00,a,b,2\n2021-03-05 01:00,b,c,0.5',
    'time,i,j,duration\n,,,min\n2021-03-04 23:00,a,b,120\n2021-03-05 01:00,b,c,30',
    'time,i,j,minutes\n2021-03-04 23:00,a,b,120\n2021-03-05 01:00,b,c,30',
    'time,i,j,duration\n2021-03-04 23:00,a,b,2 hours\n2021-03-05 01:00,b,c,30min',
    'time,i,j,duration\n0 days 23:00:00,a,b,0 days 02:00:00\n1 days 01:00:00,b,c,0 days 00:30:00',
    'time_ms,i,j,duration_s\n0,a,b,7200\n7200000,b,c,1800',
    'date,start,end,i,j\n2021-03-04,23:00,01:00,a,b\n2021-03-05,01:00,01:30,b,c',
    'start_date,start_time,end_date,end_time,i,j\n2021-03-04,23:00,2021-03-05,01:00,a,b\n2021-03-05,01:00,2021-03-05,01:30,b,c',
    'Source,Target,Interval\na,b,"<[0.0, 3600.0]; [3600.0, 7200.0]>"\nb,c,"<[7200.0, Infinity]>"',
    'Source,Target,Timestamp\na,b,"<[0.0, 3600.0]>"\nb,c,"<[7200.0]>"',
    'i,j,arrival,departure\na,b,0,7200\nb,c,7200,',
  ])('may be written as in %j', async (text) => {
    for (const as of ['contacts', 'complex']) expect(await windowsIn(text, '1h', { as })).toEqual(['ab', 'ab', 'bc']);
  });

  it('counts in a static complex too', async () => {
    const files = filesWith('time,i,j,duration\n0,a,b,900\n600,b,c,20\n600,a,c,20\n');
    expect((await info({ contacts: 'input', files, keep: 1, onWarning() {} })).simplexCounts).toEqual([3, 1]);
  });
});

it('a row falls into the window of its tick, however late the times and fine the window', async () => {
  const setting = fc.tuple(
    fc.integer({ min: 0, max: 2e9 }),
    fc.integer({ min: 0, max: 4 }),
    fc.integer({ min: 1, max: 9 }),
  );
  const property = fc.asyncProperty(setting, async ([origin, digits, ticks]) => {
    const spelt = (count) => (origin + count / 10 ** digits).toFixed(digits);
    const rows = times(30, (i) => `${spelt(7 + i * ticks)},${'ab'[i % 2]},c,${spelt(7 + (i + 1) * ticks)}`);
    const windows = await windowsIn(['start,i,j,end', ...rows].join('\n'), ticks / 10 ** digits, { dateOrder: 'none' });
    expect(windows).toEqual(times(30, (i) => ['ac', 'bc'][i % 2]));
  });
  await fc.assert(property, { numRuns: 200 });
});

describe('stays', () => {
  const stay = fc.tuple(fc.constantFrom(...'abcde'), fc.constantFrom('X', 'Y'), fc.nat(20), fc.nat(8));
  const subsetsOf = ([first, ...rest]) =>
    first ? subsetsOf(rest).flatMap((others) => [others, first + others]) : [''];

  it.each([{}, { hypergraph: true, order: 4 }, { maxGroupSize: 3 }])(
    'make a group of those who share a window: %j',
    async (shape) => {
      const property = fc.asyncProperty(fc.array(stay, { maxLength: 14 }), async (drawn) => {
        const stays = [['a', 'Z', 0, 30], ['b', 'Z', 0, 1], ...drawn];
        const expected = times(10, (window) => {
          const isThere = ([, , from, length]) =>
            from < 3 * window + 3 && Math.max(from + 1, from + length) > 3 * window;
          const crowds = ['X', 'Y', 'Z']
            .map((place) =>
              [...new Set(stays.filter((own) => own[1] === place && isThere(own)).map(([node]) => node))].sort(),
            )
            .filter(({ length }) => length <= (shape.maxGroupSize ?? 5));
          const groups = shape.hypergraph
            ? crowds.map((crowd) => crowd.join(''))
            : crowds.flatMap(subsetsOf).filter(({ length }) => length <= 3);
          return [...new Set(groups)]
            .filter(({ length }) => length > 1)
            .sort()
            .join(' ');
        });
        const table = [
          'patient,ward,admitted,discharged',
          ...stays.map(([node, place, from, length]) => [node, place, from, from + length]),
        ];
        const incidences = stays.map(([node, edge, time, duration]) => ({ node, edge, attrs: { time, duration } }));
        for (const text of [table.join('\n'), JSON.stringify({ incidences })])
          expect(await windowsIn(text, 3, shape)).toEqual(expected);
      });
      await fc.assert(property, { numRuns: 100 });
    },
  );

  it('pass over the other columns of a register', async () => {
    const text = 'student,age,room,date,start,end\na,9,X,2021-03-04,9:00,11:00\nb,9,X,2021-03-04,10:00,12:00\n';
    expect(await windowsIn(text, '1h')).toEqual(['', 'ab', '']);
  });
});

describe('a timed format', () => {
  const gexf = (graph, nodes, edges) =>
    `<gexf version="1.3"><graph mode="dynamic" ${graph}><nodes>${nodes}<node id="b"/><node id="c"/></nodes><edges>${edges}</edges></graph></gexf>`;
  const [A, AB, BC] = ['<node id="a"/>', '<edge source="a" target="b"', '<edge source="b" target="c"'];

  it.each([
    [
      'GEXF, with open ends',
      gexf('', A, `${AB} end="2"/>${BC} start="2"/><edge source="a" target="a" start="0" end="3"/>`),
    ],
    ['GEXF, with the times of the graph', gexf('start="0" end="3"', A, `${AB} endopen="2"/>${BC} start="2"/>`)],
    [
      'GEXF, with inclusive whole numbers',
      gexf('timeformat="integer"', A, `${AB} start="0" end="1"/>${BC} start="2" end="2"/>`),
    ],
    [
      'GEXF, with the times of a node',
      gexf('', '<node id="a" start="0" end="2"/>', `${AB}/>${BC} intervals="&lt;[2.0, 3.0]&gt;"/>`),
    ],
    [
      'GEXF, with timestamps',
      gexf('', A, `${AB} timestamps="&lt;[0, 1]&gt;"/>${BC}><spells><spell timestamp="2"/></spells></edge>`),
    ],
    [
      "hypergraphx's JSON",
      JSON.stringify([
        { hypergraph_type: 'TemporalHypergraph', hypergraph_metadata: {} },
        ...['ab', 'ab', 'bc'].map((nodes, time) => ({ type: 'edge', interaction: [...nodes], metadata: { time } })),
      ]),
    ],
    ['KONECT', '% sym unweighted\na b 1 0\na b 1 1\nb c 1 2\n'],
  ])('%s', async (_, text) => expect(await windowsIn(text, 1)).toEqual(['ab', 'ab', 'bc']));

  it('a day in GEXF lasts to its end', async () => {
    const text = gexf('timeformat="date"', A, `${AB} start="2009-01-01" end="2009-01-02"/>${BC} start="2009-01-03"/>`);
    expect(await windowsIn(text, '1d')).toEqual(['ab', 'ab', 'bc']);
  });

  it('the faces that XGI adds to a timed simplex are there when it is', async () => {
    const groups = ['abc', 'ab', 'ac', 'bc', 'cd'].map((nodes) => [...nodes]);
    const data = { 0: { timestamp: '2021-03-04T00:00:00' }, 4: { timestamp: '2021-03-05T00:00:00' } };
    const text = JSON.stringify({ type: 'simplicialcomplex', 'edge-dict': { ...groups }, 'edge-data': data });
    for (const hypergraph of [false, true])
      expect(await windowsIn(text, '1d', { hypergraph })).toEqual(['ab abc ac bc', 'cd']);
    await expect(windowsIn(text.replace('simplicialcomplex', 'hypergraph'), '1d')).rejects.toThrow(
      /3 of the groups have no time/,
    );
  });
});
