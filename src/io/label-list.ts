/** A file that lists nodes: one on each line, all on one, in the column "node" of a table, as a list in JSON or Python, or as a mask. */
import type { Label } from '../complex/complex.js';
import { badInput, type Effect } from '../model/errors.js';
import type { Row } from './cells.js';
import { isIndexName, namesOver, placesOf } from './column-names.js';
import { unguarded } from './csv.js';
import type { Notes } from './decode.js';
import { about, type Decoding, readText } from './input.js';
import { labelIn } from './labels.js';
import { maskIn } from './mask-table.js';
import { isMask } from './masks.js';
import { numberIn, quoted, tableOf } from './table.js';

const NODE = /^(node|vertex|person|seed|immune|infected|label|id|name)(id|label|name)?s?$/;

/** The items of `[1, 'a']` or `{1, 2}`. */
function itemsIn(inside: string): string[] {
  const items = inside.match(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^\s,]+/g) ?? [];
  const nested = items.find((item) => /^[^"'].*:$|^[[({:]/.test(item));
  if (nested !== undefined) badInput(`found "${nested}" in the list, and expected labels alone`);
  return items.map((item) =>
    /^["']/.test(item)
      ? item
          .slice(1, -1)
          .replace(
            /\\u([\da-f]{4})|\\(.)/gi,
            (_, code?: string, sign?: string) => sign ?? String.fromCharCode(parseInt(String(code), 16)),
          )
      : item.replace(/^np\.\w+\(['"]?(.*?)['"]?\)$/, '$1'),
  );
}

function cellsIn(text: string, option: string, notes: Notes): string[] {
  const table = tableOf(text);
  // Blanks between words belong to the names, unless the words are numbers or all stand on one line.
  const isNamed = ({ cells }: Row): boolean => cells.some((cell) => Number.isNaN(numberIn(cell)));
  const listed = [...table];
  const masked = maskIn(listed, option);
  if (masked) return masked;
  const isSpaced =
    table.separator === ' ' && listed.length > 1 && listed.some(isNamed) && placesOf([NODE], listed[0].cells)[0] < 0;
  const rows = listed.map((row) => (isSpaced ? { ...row, cells: [row.cells.join(' ')] } : row));
  if (rows.length === 0) badInput('it lists no node');
  const header = rows.slice(0, 5).findIndex(({ cells }) => placesOf([NODE], cells)[0] >= 0 || cells.join() === ',0');
  if (header < 0 || rows.length === 1) {
    const wide = rows.find(({ cells }) => cells.filter(Boolean).length > 1);
    if (wide && rows.length > 1)
      badInput(`${quoted(wide)} has several columns; list one node on each line, or call one column node`, wide.line);
    return rows.flatMap(({ cells }) => cells);
  }
  const names = rows[header].cells.join() === ',0' ? ['', 'node'] : rows[header].cells;
  const [column] = placesOf([/^node(id)?s?$/, NODE], names).filter((place) => place >= 0);
  const others = names.filter((name, i) => i !== column && !isIndexName(name));
  if (others.some((name) => /^(state|status)$/i.test(name)))
    badInput('its nodes are in different states; list only those that are meant, or give the table to `startFrom`');
  if (others.length > 0)
    notes(`every row of the column ${names[column]} is taken, whatever stands under ${others.slice(0, 5).join(', ')}`);
  if (header > 0) notes(`passed over as a title: ${rows.slice(0, header).map(quoted).join(', ')}`);
  const body = rows.slice(header + 1).filter(({ cells }) => cells.join() !== rows[header].cells.join());
  const shift = namesOver(rows[header], body[0]).length - names.length;
  return body.map(({ cells }) =>
    names.length + shift === 1 ? cells.join(table.separator) : (cells[column + shift] ?? ''),
  );
}

/** `option` is the list that it stands for. A mask alone says nothing without the structure. */
export const readLabels = (
  path: string,
  option: string,
  notes: Notes,
  reading: Decoding,
): Effect<{ labels: Label[] } | { mask: string[] }> =>
  about(path, async () => {
    const { text } = await readText(path, reading);
    const inside = /^\s*(?:array\()?[[{](.*)[\]}]\)?\s*$/s.exec(text)?.[1];
    const cells = (inside === undefined ? cellsIn(text, option, notes).map(unguarded) : itemsIn(inside)).filter(
      (cell) => cell !== '',
    );
    if (cells.length === 0) badInput('it lists no node');
    return isMask(cells) ? { mask: cells } : { labels: cells.map(labelIn) };
  });
