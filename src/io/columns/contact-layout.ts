/** Which columns of a contact list hold the time and the two nodes. */
import { badInput } from '../../model/errors.js';
import { groupBy } from '../../numerics/lists.js';
import { ask, type Choice } from '../ambiguity.js';
import type { Notes } from '../decode.js';
import { quoted } from '../table.js';
import { CLOCK } from '../time/shapes.js';
import type { Header } from './header.js';
import {
  hasFractions,
  isEpoch,
  isIndex,
  isRising,
  isStepped,
  isValue,
  overlap,
  type Profile,
  profileOf,
  shareIn,
} from './profile.js';
import {
  columnsWith,
  isPlaceholder,
  isVague,
  type Layout,
  likelyRoleOf,
  optionFor,
  type Role,
  roleOf,
} from './roles.js';
import type { Rows } from './sense.js';
import { namesPlace } from './span-names.js';

type Columns = readonly [time: number, first: number, second: number];

/** The time and the nodes are looked for among this many columns. */
const MOST_COLUMNS = 8;
/** With fewer rows, a column rises or overlaps with another by chance. */
const ENOUGH_ROWS = 10;

/** The names' own answer, as far as it goes. A usual name beats a likely one, and a finer time a day. */
function byName({ names, settled = [] }: Header, profiles: readonly Profile[]) {
  const [usual, likely] = [roleOf, likelyRoleOf].map((read) =>
    names.map((name, i) => settled[i] ?? (isPlaceholder(name) ? undefined : read(name))),
  );
  const isDay = (column: number): boolean => /^(day|date)$/i.test(names[column]);
  const rank = (column: number): number => 2 * Number(isDay(column)) + Number(!usual[column]);
  const times = columnsWith(likely, 'time')
    .filter((column) => usual[column] ?? (profiles[column] && profiles[column].kind !== 'text'))
    .sort((a, b) => rank(a) - rank(b));
  const candidates = [columnsWith(usual, 'node'), columnsWith(likely, 'node')];
  const pair = [...candidates.map((columns) => columns.filter((i) => !isVague(names[i]))), ...candidates].find(
    ({ length }) => length >= 2,
  );
  const indices = [...names.keys()].filter(
    (i) => (i === 0 && names[0] === '') || ['index', 'end', 'duration'].includes(likely[i] ?? ''),
  );
  return { times, pair: pair?.slice(0, 2), indices };
}

const isTimeLike = (column: Profile): boolean => column.kind === 'date' || hasFractions(column) || isEpoch(column);

/** Three columns leave no room for an index. */
const countsRows = (profiles: readonly Profile[], column: number): boolean =>
  profiles.length > 3 && profiles[column].cells.length > 2 && isIndex(profiles[column]);

/** Points for a reading, from what its columns hold; minus infinity if it cannot be. */
function evidenceFor([t, a, b]: Columns, profiles: readonly Profile[], rows: Rows): number {
  const [time, first, second] = [profiles[t], profiles[a], profiles[b]];
  // A few cells that are no times are faults of their rows, and are reported there.
  if (2 * time.cells.filter(isValue).length < time.cells.length || isTimeLike(first) !== isTimeLike(second))
    return -Infinity;
  const selves = rows.filter((row) => row[a] === row[b]).length;
  const mixing = overlap(first, second);
  const points = [
    [3, isTimeLike(time) && !isTimeLike(first)],
    [1, isRising(time)],
    [1, isStepped(time) && !isStepped(first)],
    [-2, countsRows(profiles, t)],
    // People stand in both columns, are not times, are often listed lower first, and do not meet themselves.
    [1, mixing >= 0.3],
    [1, mixing >= 0.3 && mixing > 2 * Math.max(shareIn(time, first), shareIn(time, second))],
    [1, mixing >= 0.3 && rows.length >= ENOUGH_ROWS && rows.every((row) => Number(row[a]) < Number(row[b]))],
    [-1, selves > 0],
    [-3, selves > 0.2 * rows.length],
    [-2, (first.kind === 'text') !== (second.kind === 'text')],
  ] as const;
  return points.reduce((sum, [worth, holds]) => sum + (holds ? worth : 0), 0);
}

/**
 * The usual reading holds unless another has more evidence. That one is taken if its lead is clear and its time looks like
 * one; otherwise both are given back, for the user to choose. In a short file a slight lead is only mentioned.
 */
function byEvidence([usual, ...rivals]: readonly Columns[], profiles: readonly Profile[], rows: Rows) {
  const pointsOf = (columns: Columns): number => evidenceFor(columns, profiles, rows);
  const own = pointsOf(usual);
  const isSuspect = own === -Infinity || countsRows(profiles, usual[0]);
  const challenges = ([t, a, b]: Columns): boolean => {
    if (isSuspect) return true;
    // Further columns may be anything, such as a second clock or the classes of the two.
    if (a === usual[1] && b === usual[2]) return false;
    if (t === usual[0])
      return rows.length >= 3 * ENOUGH_ROWS && rows.filter((row) => row[a] === row[b]).length < 0.02 * rows.length;
    return (
      rows.length >= ENOUGH_ROWS ||
      (a < usual[1] && (isTimeLike(profiles[t]) || overlap(profiles[a], profiles[b]) >= 0.3))
    );
  };
  const [best, next] = rivals
    .filter(challenges)
    .map((columns) => ({ columns, points: pointsOf(columns) }))
    .filter(({ points }) => points >= own && points > -Infinity)
    .sort((x, y) => y.points - x.points);
  if (!best) return { readings: [usual] };
  if (best.points === own) {
    const [rivalMixing, mixing] = [best.columns, usual].map(([, a, b]) => overlap(profiles[a], profiles[b]));
    return { readings: [usual], rival: rivalMixing > mixing ? best.columns : undefined };
  }
  const time = profiles[best.columns[0]];
  const isPlain =
    isTimeLike(time) ||
    (isRising(time) && (isSuspect || isStepped(time) || (rows.length >= ENOUGH_ROWS && !isRising(profiles[usual[0]]))));
  if (own > -Infinity && !(isPlain && best.points - own >= 2)) {
    const isSlight =
      !isSuspect && rows.length < ENOUGH_ROWS && (rows.length < 3 || best.points - own < 2 || !isRising(time));
    return isSlight ? { readings: [usual], rival: best.columns } : { readings: [best.columns, usual] };
  }
  const isTied = next?.points === best.points && String(next.columns.slice(1)) !== String(best.columns.slice(1));
  return { readings: isTied ? [best.columns, next.columns] : [best.columns] };
}

export function contactLayout(header: Header, rows: Rows, notes: Notes): Layout {
  const { names } = header;
  const width = rows.reduce((most, { length }) => Math.max(most, length), Math.max(3, names.length));
  const profiles = Array.from({ length: width }, (_, column) => profileOf(rows.map((row) => row[column])));
  const { times, pair, indices } = byName(header, profiles);
  const holdsClocks = (column: number): boolean => profiles[column].cells.every((cell) => CLOCK.test(cell));
  /** A date, or the number of a day, may stand beside its time of day. */
  function isOtherHalf(column: number, time: number): boolean {
    const [day, clock] = holdsClocks(time) ? [column, time] : [time, column];
    if (indices.includes(column) || profiles[clock].kind !== 'date' || !holdsClocks(clock) || holdsClocks(day))
      return false;
    return times.includes(day) || (profiles[day].kind === 'date' && Math.abs(column - time) === 1);
  }
  const layoutOf = ([time, first, second]: Columns): Layout =>
    profiles.map((_, column): Role => {
      if (column === first || column === second) return 'node';
      return column === time || isOtherHalf(column, time) ? 'time' : indices.includes(column) ? 'index' : 'ignored';
    });

  const free = [...profiles.keys()].slice(0, MOST_COLUMNS).filter((column) => !indices.includes(column));
  const readings = (times.length > 0 ? [times[0]] : free).flatMap((time): Columns[] => {
    const others = free.filter(
      (column) => column !== time && !times.includes(column) && layoutOf([time, -1, -1])[column] !== 'time',
    );
    if (pair) return pair.includes(time) ? [] : [[time, pair[0], pair[1]]];
    return others.slice(1).map((second, i) => [time, others[i], second]);
  });
  if (readings.length === 0)
    badInput(
      `the header, ${quoted({ cells: names })}, does not name a time and two nodes; say where they are with \`columns\``,
    );
  const { readings: left, rival } = byEvidence(readings, profiles, rows);
  const choiceFor = (columns: Columns): Choice => [
    `times in column ${columns[0] + 1} and nodes in ${columns[1] + 1} and ${columns[2] + 1}`,
    optionFor(layoutOf(columns)),
  ];
  if (left.length > 1) ask('nothing shows for certain which columns hold the time and the nodes', left.map(choiceFor));
  if (rival) notes(`the times were read from column ${left[0][0] + 1}; for ${choiceFor(rival).join(', pass ')}`);
  const layout = layoutOf(left[0]);
  const places = columnsWith(layout, 'node').filter((column) => namesPlace(names[column]));
  if (places.length === 1)
    ask(`"${names[places[0]]}" names a place and no node`, [
      ['groups of those who are there together', 'the file as `complex`, with `temporal`'],
      ['contacts', optionFor(layout)],
    ]);
  const day = times.find((column) => layout[column] !== 'time' && startsAgainWith(rows, column, times[0]));
  if (day !== undefined) {
    ask(`"${names[times[0]]}" starts again with each "${names[day]}"`, [
      ['contacts in their true order', 'a file that has the whole time in one column'],
      ['all days laid over one another', optionFor(layout)],
    ]);
  }
  return layout;
}

/** Whether the times of one value of a coarser column fall within those of the one before, as times of day do. */
function startsAgainWith(rows: Rows, coarse: number, fine: number): boolean {
  const days = groupBy(rows, (row) => row[coarse]);
  const spans = [...days.values()].map((day) => profileOf(day.map((row) => row[fine])));
  const changes = rows.filter((row, i) => i > 0 && row[coarse] !== rows[i - 1][coarse]).length;
  const overlaps = (span: Profile, i: number): boolean =>
    i > 0 && span.least < spans[i - 1].most && spans[i - 1].least < span.most;
  return changes === days.size - 1 && spans.some(overlaps);
}
