/** Which columns of an event log hold the time, the node, the event and the run. */
import { badInput, refuse } from '../../model/errors.js';
import { type Row, splitLine } from '../cells.js';
import { isIndexName, namesOver, TIME_NAMES, wordOf } from '../column-names.js';
import type { Notes } from '../decode.js';
import { numberIn, quoted, type Table } from '../table.js';
import type { Vocabulary } from './words.js';

/** The names of each role, the surest first. */
const ROLES = {
  time: [/^(t|time)$/, /^(event|sim|simulation)?(time|t|step)(stamp|step|s)?$|^(tick|clock|day|when)$/],
  node: [
    /^node$/,
    /^(node|vertex|agent|individual|person|site)s?(id|index|idx|no|number|label|name)?$/,
    /^(target|who)$/,
    /^(id|label|name|[ivn])$/,
  ],
  event: [
    /^event$/,
    /^(new|to|next)(state|status)$|^(state|status)(new|after)$/,
    /^(event)?(state|status|type|kind|name)$/,
    /^(to|new|action|transition|change|reaction|compartment|what|(is)?infected)$/,
  ],
  run: [
    /^run$/,
    /^(run|rep|replica(te)?|repetition|trial|reali[sz]ation|sim(ulation)?|trajectory)(id|no|index|number)?$/,
    /^(seed|sample)$/,
  ],
};
type Role = keyof typeof ROLES;
const ALL = Object.keys(ROLES) as Role[];
const MOST_ABOVE = 4;
const NEEDED = ['time', 'node', 'event'] as const;

export interface LogLayout extends Readonly<Record<Role, number>> {
  /** The last line above the data, and the row among those that names the columns. */
  readonly top: number;
  readonly header: Row | undefined;
  readonly columns: readonly { readonly name: string; readonly role: string }[];
}

type Places = Partial<Record<Role, number>>;

/** An entry is `name=role`, `number=role`, or the role of the next column. */
function chosen(entries: readonly string[], names: readonly string[]): [Places, Set<number>] {
  const [places, taken]: [Places, Set<number>] = [{}, new Set()];
  entries.forEach((entry, i) => {
    const split = entry.lastIndexOf('=');
    const [name, role] = [entry.slice(0, Math.max(0, split)), entry.slice(split + 1) as Role | 'skip'];
    const place = split < 0 ? i : names.includes(name) ? names.indexOf(name) : Number(name) - 1;
    if (role !== 'skip' && !ALL.includes(role))
      refuse(`\`logColumns\` has no role "${role}"; give one of ${ALL.join(', ')}, skip`);
    if (!(place in names)) badInput(`\`logColumns\` has ${entry}, but the columns are ${names.join(', ')}`);
    if (taken.has(place) || role in places)
      refuse(`\`logColumns\` has ${entry} a second time; give each column and each role once`);
    taken.add(place);
    if (role !== 'skip') places[role] = place;
  });
  return [places, taken];
}

const isWords = ({ cells }: Row): boolean => cells.every((cell) => Number.isNaN(numberIn(cell)));

const rolesIn = ({ cells }: Row): number =>
  ALL.filter((role) => cells.some((cell) => ROLES[role].some((pattern) => pattern.test(wordOf(cell))))).length;

/** The header is the row above the data that names most roles; or else a comment just above, as NumPy writes. */
function namesOf({ preamble, separator }: Table, above: readonly Row[], first: Row | undefined) {
  const header = above.toSorted((a, b) => rolesIn(b) - rolesIn(a)).at(0);
  if (header || !first) return { header, names: header ? namesOver(header, first) : [] };
  const comment = (preamble.at(-1) ?? '').replaceAll('"', '');
  const names = [separator, ',', ' ']
    .map((mark) => splitLine(comment, mark, 0).cells)
    .find((cells) => cells.length === first.cells.length && cells.some((cell) => TIME_NAMES.test(wordOf(cell))));
  return { header, names };
}

export function layoutOf(table: Table, entries: readonly string[], notes: Notes, { read }: Vocabulary): LogLayout {
  const { head } = table;
  // Above the data there may be a title, and units below the names.
  const isData = (row: Row): boolean => !isWords(row) && row.cells.length > 1;
  const above = head.slice(
    0,
    Math.min(MOST_ABOVE, head.findIndex(isData) < 0 ? Number(isWords(head[0])) : head.findIndex(isData)),
  );
  const { header, names: found } = namesOf(table, above, head[above.length]);
  const rows = head.slice(above.length).filter(({ cells }) => cells.join() !== header?.cells.join());
  const others = above.filter((row) => row !== header);
  if (others.length > 0) notes(`passed over as a title or as units: ${others.map(quoted).join(', ')}`);
  const names = found ?? rows[0].cells.map((_, i) => String(i + 1));
  const [places, taken] = chosen(entries, names);
  const free = (): number[] => [...names.keys()].filter((i) => !taken.has(i));
  const assign = (role: Role, place: number | undefined): void => {
    if (place !== undefined && places[role] === undefined) taken.add((places[role] = place));
  };
  const holdsEvents = (i: number): boolean => rows.every(({ cells }) => read(cells[i] ?? '') >= 0);
  // A column called event may well number the events.
  const mayHoldEvents = (i: number): boolean =>
    rows.slice(0, 4).every(({ cells }) => read(cells[i] ?? '') >= 0 || /^\p{L}/u.test(cells[i] ?? ''));
  for (const isStrict of [true, false])
    for (const role of found ? ALL : [])
      for (const pattern of ROLES[role])
        assign(
          role,
          free().find((i) => pattern.test(wordOf(names[i])) && (role !== 'event' || !isStrict || mayHoldEvents(i))),
        );

  // Where no other column is left, what the columns hold tells which is which.
  const missing = NEEDED.filter((role) => places[role] === undefined);
  const isIndex = (i: number): boolean => !!found && isIndexName(names[i]);
  for (const i of free().filter(isIndex)) taken.add(i);
  if (missing.length > 0 && missing.length === free().length) {
    const ascends = (i: number): boolean =>
      rows.every(({ cells }, k) => numberIn(cells[i] ?? '') >= (k > 0 ? numberIn(rows[k - 1].cells[i]) : 0));
    const lacksTwo = (i: number): boolean => rows.every(({ cells }) => numberIn(cells[i] ?? '') !== 2);
    const candidates = free().filter(holdsEvents);
    assign('event', candidates.findLast(lacksTwo) ?? candidates.at(-1) ?? free().at(-1));
    assign('time', free().find(ascends) ?? free()[0]);
    assign('node', free()[0]);
    const guesses = missing.map((role) => `${names[places[role] ?? 0]} as the ${role}`).join(', ');
    if (found || NEEDED.some((role, i) => places[role] !== i))
      notes(`by what they hold, these columns were read: ${guesses}; \`logColumns\` overrules that`);
  }
  const { time, node, event, run = -1 } = places;
  if (time === undefined || node === undefined || event === undefined)
    return badInput(
      `a log needs the columns time, node and event, and ${found ? `none of ${names.join(', ')} is known to be the ${missing.join(' or the ')}` : `this one has ${names.length} with no header`}; say which they are with \`logColumns\`, as in ${found ? `${names[free()[0] ?? 0]}=${missing[0]}` : 'run,time,node,event'}`,
    );
  const columns = names.map((name, i) => ({ name, role: ALL.find((role) => places[role] === i) ?? 'skip' }));
  return { time, node, event, run, top: above.at(-1)?.line ?? 0, header, columns };
}
