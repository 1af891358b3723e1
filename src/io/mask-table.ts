/** A table in which a column of 0 and 1 says which nodes are meant. */
import { badInput } from '../model/errors.js';
import type { Row } from './cells.js';
import { isIndexName, namesOver, wordOf } from './column-names.js';
import { flagIn, isMask } from './masks.js';
import { quoted } from './table.js';

/** What a mask is called, for each option that takes one. */
const NAMES: Readonly<Record<string, RegExp>> = {
  infected: /infect|seed|active|sick|^i$/,
  immune: /immun|vaccin|protect/,
  seeds: /seed/,
};
/** pandas calls a column that has no name 0, and R calls it x. */
const NAMELESS = /^(mask|flag|selected|value|0|x|)$/;

const MOST_ABOVE = 5;

/**
 * The labels that a mask beside them names; or where it stands alone, its own cells. Nothing, if the table has no mask.
 * `option` is the list that the file stands for.
 */
export function maskIn(rows: readonly Row[], option: string): string[] | undefined {
  const hasFlag = ({ cells }: Row): boolean => cells.some((cell) => flagIn(cell) !== undefined);
  const isPandas =
    /^,?0$/.test(rows[0]?.cells.join()) && (rows[0].width > 1 || /^(true|false)$/i.test(rows[1]?.cells[0]));
  const top = isPandas ? 1 : rows.slice(0, MOST_ABOVE).findIndex(hasFlag);
  if (top < 0 || rows.length < 2) return undefined;
  const [above, below] = [rows.slice(0, top), rows.slice(top)];
  // Titles and units have fewer names than the header.
  const [header] = above.toSorted((a, b) => b.cells.filter(Boolean).length - a.cells.filter(Boolean).length);
  const names = header ? namesOver(header, below[0]) : below[0].cells.map(() => '');
  const body = header
    ? rows.slice(rows.indexOf(header) + 1).filter((row) => !above.includes(row) || row.cells[0])
    : below;

  const cellsOf = (column: number): string[] => body.map(({ cells }) => cells[column] ?? '');
  const flagsOf = (column: number): string[] => cellsOf(column).filter((cell) => flagIn(cell) !== undefined);
  const isItsName = (column: number): boolean =>
    [NAMES[option], NAMELESS].some((name) => name.test(wordOf(names[column])));
  const flags = [...names.keys()].filter(
    (column) =>
      2 * flagsOf(column).length > body.length &&
      (isMask(flagsOf(column)) || (!!header && column > 0 && isItsName(column))),
  );
  const others = [...names.keys()].filter((column) => !flags.includes(column));
  const named = others.length > 0 ? flags.filter(isItsName) : flags;
  if (named.length === 0 && flags.every((column) => flagsOf(column).every(flagIn))) return undefined;
  if (named.length !== 1)
    badInput(
      `the columns ${flags.map((column) => names[column] || column + 1).join(', ')} may be masks; call the right one ${option}, or keep only the column of the nodes`,
    );
  const [mask] = named;
  const damaged = body.find(({ cells }) => flagIn(cells[mask] ?? '') === undefined);
  if (damaged) badInput(`${quoted(damaged)} has no 0 or 1 in the mask; mend it`, damaged.line);
  const node =
    others.find((column) => /^(node|vertex|person|label|id|name)/.test(wordOf(names[column]))) ??
    others.find((column) => !isIndexName(names[column])) ??
    others.at(-1);
  if (node === undefined) return cellsOf(mask);
  return body.flatMap(({ cells }) => (flagIn(cells[mask]) ? cells[node] : []));
}
