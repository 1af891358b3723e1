/** A node and then its neighbours on each line, as networkx and NEXT-Net write a graph. */
import { badInput } from '../../model/errors.js';
import { AS_LIST, ask } from '../ambiguity.js';
import type { Row } from '../cells.js';
import { wordOf } from '../column-names.js';
import { MOST_ROWS } from '../columns/header.js';
import { roleOf } from '../columns/roles.js';
import { labelIn } from '../labels.js';
import type { Table } from '../table.js';
import { Arcs } from './arcs.js';
import { type Format, weightFrom } from './format.js';

const NEIGHBOURS = /^(neighbou?rs?|nbrs?|adj(acent|acency)?(nodes|list)?)(weights?|ids?|\d+)?$/;
const COORDINATE = /^x\d$/;

/** A row near the top that names a node, perhaps its coordinates, and then only neighbours. */
const headerIn = ({ head }: Table): Row | undefined =>
  head.slice(0, MOST_ROWS).find(({ cells }) => {
    const [node = '', ...others] = cells.map(wordOf).filter((word) => word !== '' && !COORDINATE.test(word));
    return roleOf(node) === 'node' && others.length > 0 && others.every((word) => NEIGHBOURS.test(word));
  });

/** Numbers each label as it comes. */
function numbering() {
  const numbers = new Map<string, number>();
  const numberOf = (cell: string): number => numbers.get(cell) ?? numbers.set(cell, numbers.size).size - 1;
  return { numbers, numberOf };
}

export const neighbourLists: Format = {
  // networkx heads the file with the time in GMT.
  claims: ({ ending, text, opening, table }, { columns }) =>
    ending === 'adjlist' ||
    /^#.*\s+# GMT \w{3} \w{3} /.test(text.slice(0, 1e4)) ||
    (!columns && /neighbo|nbr|adj/i.test(opening) && !/^[[{<]/.test(opening) && !!headerIn(table())),
  takes: ['header'],
  read(file, { header }, sink) {
    const table = file.table();
    const { cells: names = [], line: lastLine = 0 } =
      (header !== false && headerIn(table)) || (header && table.head[0]) || {};
    const coordinates = names.filter((name) => COORDINATE.test(name)).length;
    const isWeighted = names.some((name) => /:weight$/i.test(name));
    const [arcs, { numbers, numberOf }] = [new Arcs(), numbering()];
    for (const { cells, line } of table) {
      if (line <= lastLine) continue;
      if (cells.some((cell) => /^[{(]/.test(cell)))
        badInput('this is not a node and its neighbours; write the graph as an edge list or as GraphML', line);
      const node = numberOf(cells[0].replace(/:$/, ''));
      const listed = cells.slice(1 + coordinates).filter(Boolean);
      // Under a header of two names, one cell may hold them all.
      const isOneCell = names.length === 2 && listed.length === 1 && /^\[|[,;|]|^[\d ]+$/.test(listed[0]);
      for (const cell of isOneCell
        ? (listed[0].match(/'[^']*'|[^\s[\],;|][^[\],;|]*/g) ?? []).flatMap(spaced)
        : listed) {
        const [, neighbour, weight] = (isWeighted && /^(.*):(.*)$/.exec(cell)) || [cell, cell];
        arcs.add(node, numberOf(neighbour), weightFrom(weight, sink, line));
      }
    }
    const labels = Array.from(numbers.keys(), labelIn);
    for (const label of labels) sink.add([label]);
    // A link may stand in the row of either end, or of both.
    const isUneven = arcs.pourInto(sink, labels);
    return { directed: isUneven && table.preamble.some((comment) => /is_undirected=0/.test(comment)), header: names };
  },
};

const spaced = (item: string): string[] =>
  /^[\d ]+$/.test(item) ? item.trim().split(/ +/) : [item.trim().replace(/^'(.*)'$/, '$1')];

const mixed = (a: number, b: number): number =>
  Math.imul(Math.imul(a + 1, 0x9e3779b1) ^ (a >>> 7) ^ b, 0x85ebca6b) >>> 9;

/** Asks about a table in which each node has one row, and each link stands in the rows of both its ends, or always in the earlier. */
export function checkNotNeighbours(table: Table): void {
  const { head } = table;
  if (head.length < 4 || head.every(({ cells }) => cells.length < 3)) return;
  const [owners, { numbers, numberOf }] = [new Set<number>(), numbering()];
  let [imbalance, looksBack] = [0, false];
  for (const { cells } of table) {
    const [node, ...neighbours] = cells.filter(Boolean).map((cell) => numberOf(cell.replace(/:$/, '')));
    if (owners.has(node)) return;
    owners.add(node);
    for (const neighbour of neighbours) {
      imbalance += mixed(node, neighbour) - mixed(neighbour, node);
      looksBack ||= owners.has(neighbour);
    }
  }
  if (owners.size === numbers.size && (imbalance === 0 || !looksBack))
    ask('every node begins one line, as in a list of neighbours', [
      ['a node and its neighbours on each line', '`inputFormat` adjacency-list'],
      AS_LIST,
    ]);
}
