/** KONECT: a comment that gives the kind of network, perhaps one with its size, then `from to [weight [time]]`. */
import { badInput, refuse } from '../../model/errors.js';
import type { Layout } from '../columns/roles.js';
import { labelIn } from '../labels.js';
import type { Table } from '../table.js';
import type { Format } from './format.js';
import { readRows } from './rows.js';

/** `sym`, `asym` or `bip`, if the table is KONECT's. */
export const konectKind = ({ preamble }: Table): string | undefined =>
  /^(sym|asym|bip)(\s+\w*(weighted|positive|signed|dynamic|rating)\w*)?$/i.exec(preamble[0] ?? '')?.[1].toLowerCase();

export const konectLayout = ({ sample }: Table, pair: Layout = ['node', 'node']): Layout =>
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
    if (kind === 'asym') sink.notes('the file calls its graph directed, and its links are taken as undirected');
    if (/dynamic/i.test(table.preamble[0] ?? ''))
      sink.notes('links are added and removed over time, and all are taken together');
    if (sink.isTimed && /dynamic/i.test(table.preamble[0] ?? ''))
      refuse('`temporal` takes no file whose rows add and remove links; give each link its onset and its end');
    if (layout.includes('time') && !sink.isTimed)
      sink.notes('the times are ignored without `temporal`; to build a complex from a contact list use `contacts`');
    let rows = 0;
    table.visit(0, (cells) => {
      if (cells.count < 2 || cells.count > 4)
        badInput('a row of KONECT has two nodes, and perhaps a weight and a time; mend it', cells.line);
      rows++;
    });
    const declared = /^(\d+) \d+ \d+$/.exec(table.preamble[1] ?? '')?.[1];
    if (declared && Number(declared) !== rows)
      sink.notes(`the file declares ${declared} links and has ${rows}; check that it is whole`);
    readRows({ table, lastLine: 0, layout, labelOf: labelIn, hasMarkers: false }, sink);
    return { columns: layout };
  },
};
