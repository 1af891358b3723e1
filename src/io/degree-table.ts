/** The file of `degrees`: a row for each node, and a column for each order. `info --node-degrees` writes such a table. */
import type { Label } from '../complex/complex.js';
import { badInput, type Effect } from '../model/errors.js';
import type { Row } from './cells.js';
import { isIndexName, namesOver, wordOf } from './column-names.js';
import { unguarded } from './csv.js';
import type { Notes } from './decode.js';
import { about, type Files, readText } from './input.js';
import { labelIn } from './labels.js';
import { commentOf, numberIn, quoted, tableOf } from './table.js';

export interface DegreeTable {
  /** For each order from 1, the degree of each node. */
  readonly byOrder: readonly (readonly number[])[];
  readonly labels: readonly Label[] | undefined;
  readonly sha256: string;
}

const MOST_MEMBERSHIPS = 1e7;
const HIGHEST_ORDER = 10_000;
const NODE = /^((node|vertex)(id|label|name)?|id|label|name)s?$/;

const isNumber = (cell: string): boolean => !Number.isNaN(numberIn(cell));

function orderNamed(name: string): number | undefined {
  const word = wordOf(name.replace(/[Δδ]/, 'delta'));
  const [, kind, number] = /^(k|d|degree|order|size)(\d+)$/.exec(word) ?? [];
  if (kind) return Number(number) - Number(kind === 'size');
  return /^(k|degrees?|links?|edges?)$/.test(word) ? 1 : /^(kdelta|triangles?)$/.test(word) ? 2 : undefined;
}

interface Layout {
  readonly first: number;
  /** The column of the labels, or −1; and the order of each column that has degrees. */
  readonly node: number;
  readonly orders: readonly (number | undefined)[];
}

/** Without a header, only text or a count of the rows shows that the first column names the nodes. */
function plainLayout(rows: readonly Row[], first: number): Layout {
  const cells = rows.slice(first).map((row) => row.cells[0]);
  const width = rows[first].cells.length;
  if (width > 1 && cells.length > 3 && cells.every((cell, i) => numberIn(cell) === numberIn(cells[0]) + i))
    badInput(
      'the first column counts the rows, so it may name the nodes and hold no degrees; add a header such as node,k,kDelta',
    );
  const node = width > 1 && !cells.every(isNumber) && new Set(cells).size === cells.length ? 0 : -1;
  return { first, node, orders: Array.from({ length: width }, (_, i) => (i > node ? i - node : undefined)) };
}

function layoutOf(rows: readonly Row[], comment: Row | undefined, notes: Notes): Layout {
  const isNamed = ({ cells }: Row): boolean =>
    cells.some((cell) => orderNamed(cell) !== undefined) && !cells.some(isNumber);
  // pandas heads columns that have no names with an empty cell and their numbers.
  const isNumbered = ({ cells }: Row): boolean =>
    cells.length > 1 && cells.every((cell, i) => cell === (i > 0 ? String(i - 1) : ''));
  const top = rows.slice(0, 5);
  const at = top.findIndex((row) => isNamed(row) || isNumbered(row));
  const first = at >= 0 ? at + 1 : top.findIndex(({ cells }) => isNumber(cells[cells.length - 1]));
  if (first < 0 || first >= rows.length) badInput('a table of degrees needs a row of whole numbers for each node');
  const header = rows[at] ?? (comment && isNamed(comment) ? comment : undefined);
  const above = rows.slice(0, at >= 0 ? at : first);
  if (!header && above.at(-1)?.cells.length === rows[first].cells.length && rows[first].cells.length > 1)
    badInput(
      `${quoted(above[above.length - 1])} names no order; call the columns node, k, kDelta, k3 and so on`,
      above.at(-1)?.line,
    );
  if (above.length > 0) notes(`passed over as a title: ${above.map(quoted).join(', ')}`);
  if (!header) return plainLayout(rows, first);
  if (isNumbered(header)) return { first, node: 0, orders: header.cells.map((_, i) => i || undefined) };

  const names = namesOver(header, rows[first]);
  const orders = names.map(orderNamed);
  const named = names.findIndex((name) => NODE.test(wordOf(name)));
  const node = named >= 0 ? named : names.findIndex((name, i) => i === 0 && isIndexName(name));
  const wrong = orders.findIndex(
    (order, i) => order !== undefined && (order < 1 || order > HIGHEST_ORDER || orders.indexOf(order) < i),
  );
  if (wrong >= 0)
    badInput(`the column ${names[wrong]} must name an order from 1 to ${HIGHEST_ORDER} that no other has`, header.line);
  const others = names.filter((name, i) => i !== node && orders[i] === undefined && !isIndexName(name));
  if (others.length > 0) notes(`the columns ${others.join(', ')} name no order, and are not used`);
  return { first, node, orders };
}

export const readDegrees = (
  path: string,
  notes: Notes,
  options: { readonly encoding?: string; readonly files?: Files },
): Effect<DegreeTable> =>
  about(path, async () => {
    const { text, sha256 } = await readText(path, options);
    const table = tableOf(text);
    const all = [...table];
    const { first, node, orders } = layoutOf(all, commentOf(table).at(0), notes);
    const rows = all.slice(first).filter(({ cells }) => first === 0 || cells.join() !== all[first - 1].cells.join());
    const long = rows.find(({ cells }) => cells.slice(orders.length).some(Boolean));
    if (long) badInput(`${quoted(long)} has more cells than the first row`, long.line);
    function degreeIn(row: Row, column: number): number {
      const degree = numberIn(row.cells[column] ?? '');
      return Number.isInteger(degree) && degree >= 0
        ? degree
        : badInput(`${quoted(row)} must have a whole number of 0 or more in column ${column + 1}`, row.line);
    }
    const highest = Math.max(...orders.map((order) => order ?? 0));
    const none = rows.map(() => 0);
    const byOrder = Array.from({ length: highest }, (_, i) =>
      orders.includes(i + 1) ? rows.map((row) => degreeIn(row, orders.indexOf(i + 1))) : none,
    );
    const total = byOrder.reduce((sum, degrees) => degrees.reduce((part, degree) => part + degree, sum), 0);
    if (total === 0 || total > MOST_MEMBERSHIPS)
      badInput(`the degrees add up to ${total}, and must come to between 1 and ${MOST_MEMBERSHIPS}`);

    const seen = new Set<string>();
    function labelOf(row: Row): Label {
      const label = unguarded(row.cells[node] ?? '');
      if (label === '' || seen.size === seen.add(label).size)
        badInput(`${quoted(row)} must name a node that no other row names`, row.line);
      if (/^(grand )?(total|sum)$/i.test(label))
        notes(`the row ${label} is kept as a node; if it sums the others up, remove it`);
      return labelIn(label);
    }
    return { byOrder, labels: node < 0 ? undefined : rows.map(labelOf), sha256 };
  });
