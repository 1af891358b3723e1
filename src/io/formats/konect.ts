/** KONECT: a comment that gives the kind of network, perhaps one with its size, then `from to [weight [time]]`. */
import { badInput, refuse } from '../../model/errors.js';
import type { Layout } from '../columns/roles.js';
import type { Notes } from '../decode.js';
import { labelIn } from '../labels.js';
import type { Table } from '../table.js';
import { POOLED, type Format } from './format.js';
import { readRows } from './rows.js';

/** `sym`, `asym` or `bip`, if the table is KONECT's. */
export const konectKind = ({ preamble }: Table): string | undefined =>
  /^(sym|asym|bip)(\s+\w*(weighted|positive|signed|dynamic|rating)\w*)?$/i.exec(preamble[0] ?? '')?.[1].toLowerCase();

const isDynamic = ({ preamble }: Table): boolean => /dynamic/i.test(preamble[0] ?? '');
const DYNAMIC = 'its rows add and remove links, which cannot be followed; give each link its onset and its end';
const DIRECTED = 'the file calls its graph directed, and its links are taken as undirected';

/** The layout of the file as a list of contacts, if its kind allows that. */
export function konectContacts(table: Table, notes: Notes): Layout {
  if (konectKind(table) === 'bip')
    badInput(
      'KONECT calls this network bipartite, so its rows are members of groups and no contacts; read it with `complex`',
    );
  if (isDynamic(table)) badInput(DYNAMIC);
  if (!konectLayout(table).includes('time'))
    badInput('KONECT has the time in a fourth column, and this file has none; read it with `complex`');
  if (konectKind(table) === 'asym') notes(DIRECTED);
  return konectLayout(table).with(2, 'ignored');
}

const konectLayout = ({ sample }: Table, pair: Layout = ['node', 'node']): Layout =>
  [...pair, 'weight' as const, 'time' as const].slice(
    0,
    sample.reduce((most, { cells }) => Math.max(most, cells.length), 2),
  );

export const konect: Format = {
  claims: ({ text, table }, { columns }) =>
    !columns && /^\s*%\s*(a?sym|bip)/i.test(text.slice(0, 200)) && konectKind(table()) !== undefined,
  takes: ['groupsIn'],
  read(file, { groupsIn }, sink) {
    const table = file.table();
    const kind = konectKind(table);
    if (groupsIn && kind !== 'bip') refuse('`groupsIn` is for a bipartite network, and this is none; leave it out');
    // The left side gives the rows of KONECT's own matrix.
    const layout = konectLayout(
      table,
      kind !== 'bip' ? undefined : groupsIn === 'rows' ? ['group', 'node'] : ['node', 'group'],
    );
    if (kind === 'bip' && !groupsIn)
      sink.notes(
        'the network is bipartite, and its second column was read as the groups; for the first, pass `groupsIn` rows',
      );
    if (kind === 'asym') sink.notes(DIRECTED);
    if (isDynamic(table) && sink.calendar) badInput(DYNAMIC);
    if (isDynamic(table)) sink.notes('links are added and removed over time, and all are taken together');
    if (layout.includes('time') && !sink.calendar)
      sink.notes(POOLED.untimed + (kind === 'bip' ? '' : '; to build a complex from a contact list use `contacts`'));
    let rows = 0;
    table.visit(0, (cells) => {
      if (cells.count < 2 || cells.count > 4)
        badInput('a row of KONECT has two nodes, and perhaps a weight and a time; mend it', cells.line);
      rows++;
    });
    const declared = /^(\d+) \d+ \d+$/.exec(table.preamble[1] ?? '')?.[1];
    if (declared && Number(declared) !== rows)
      sink.notes(`the file declares ${declared} links and has ${rows}; check that it is whole`);
    readRows({ table, header: { lastLine: 0, names: [] }, layout, labelOf: labelIn, hasMarkers: false }, sink);
    return { columns: layout };
  },
};
