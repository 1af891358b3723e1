/** From a table of results to its columns, each with a role and checked values. */
import type { Row } from '../../../io/cells.js';
import type { Notes } from '../../../io/decode.js';
import { commentOf, numberIn, quoted, type Table } from '../../../io/table.js';
import { badInput } from '../../../model/errors.js';
import { orderIn } from '../../../model/names.js';
import { chosenRoles, roleOf, WITHOUT_HEADER } from './roles.js';

export interface Column {
  /** It is about a measure, which need not lie between 0 and 1. */
  readonly isMeasure?: boolean;
  readonly name: string;
  /** Nothing, if its name says nothing to us. */
  role: string | undefined;
  readonly isChosen: boolean;
  readonly cells: readonly string[];
}

export interface Columns {
  readonly all: readonly Column[];
  /** The line of each row. */
  readonly lines: readonly number[];
  readonly headerLine?: number;
}

type Line = Pick<Row, 'line' | 'cells'>;

export const isGap = (cell: string): boolean => /^(|na|nan|n\/a|#n\/a|null|none|-|–)$/i.test(cell);

/** The densities show which mark is the decimal one. In 2,000 or 2.000 the other one, like a space, parts thousands. */
function withoutThousands(rows: readonly Line[]): (cell: string) => string {
  const unused = ['.', ','].filter(
    (mark) => !rows.some(({ cells }) => cells.some((cell) => cell.startsWith(`0${mark}`))),
  );
  const mark = `[ ${unused.length === 1 ? unused[0] : ''}]`;
  const [grouped, marks] = [new RegExp(`^[1-9]\\d{0,2}(${mark}\\d{3})+$`), new RegExp(mark, 'g')];
  return (cell) => (grouped.test(cell) ? cell.replace(marks, '') : cell);
}

export const columnsFrom = (
  names: readonly string[],
  rows: readonly Line[],
  chosen: readonly string[],
  findRole = roleOf,
  usual = names,
): Columns => {
  const [roles, plain] = [chosenRoles(chosen, names, findRole), withoutThousands(rows)];
  return {
    lines: rows.map(({ line }) => line),
    all: names.map((name, i) => ({
      name,
      role: roles.get(i) ?? (usual[i] === undefined ? undefined : findRole(usual[i])),
      isChosen: roles.has(i),
      cells: rows.map(({ cells }) => plain(cells[i]?.normalize('NFKC') ?? '')),
    })),
  };
};

export function columnsOf(table: Table, chosen: readonly string[], notes: Notes, findRole = roleOf): Columns {
  const numbersIn = ({ cells }: Line): number => cells.filter((cell) => !Number.isNaN(numberIn(cell))).length;
  const isNamed = ({ cells }: Line): boolean => cells.some((cell) => (findRole(cell) ?? 'skip') !== 'skip');
  const isData = (row: Line): boolean =>
    numbersIn(row) >= (isNamed(row) ? 2 : Math.max(1, Math.min(2, row.cells.filter((cell) => !isGap(cell)).length)));
  const comment = commentOf(table).map(({ cells }) => ({
    cells,
    line: table.preamble.length,
  }));
  const isHeading = (row: Line): boolean =>
    row.cells.length === table.head[0]?.cells.length &&
    numbersIn(row) === 0 &&
    row.cells.some((cell) => /^(rho|finalSize|state:)/.test(findRole(cell) ?? ''));
  const rows: Line[] = [...comment.filter(isHeading), ...table];
  const first = rows.findIndex(isData);
  if (first < 0) badInput('the table has no row of numbers; give at least a rate and rho, under a header');
  const above = rows.slice(0, first);
  const width = rows[first].cells.length;
  const header =
    above.findLast((row) => isNamed(row) && (row.cells.length > 1 || width === 1)) ??
    // Names that we do not know are of use only to say which is which.
    above.findLast(({ cells }) => chosen.length > 0 && cells.length >= width);
  // A row of units may follow the header, and files that were joined end to end repeat it.
  const body = rows
    .slice(header ? rows.indexOf(header) + 1 : first)
    .filter(
      (row, i) =>
        row.cells.join() !== header?.cells.join() && (i > 0 || /\p{Nd}/u.test(row.cells.join().replaceAll('1/', ''))),
    );

  const isInOrder = chosen.some((entry) => !entry.includes('='));
  const usual = isInOrder ? [] : WITHOUT_HEADER;
  const widest = body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const names =
    header?.cells ??
    Array.from({ length: chosen.length > 0 ? widest : Math.min(widest, usual.length) }, (_, i) => String(i + 1));
  if (!header && !isInOrder)
    notes(
      `no header names the columns, so they were taken as ${usual.slice(0, widest).join(', ')}; \`tableColumns\` says otherwise`,
    );
  const long = body.find(({ cells }) => cells.length > names.length);
  if (long)
    badInput(
      `${quoted(long)} has more cells than there are columns; with decimal commas, separate by semicolons or tabs`,
      long.line,
    );
  return { ...columnsFrom(names, body, chosen, findRole, header ? names : usual), headerLine: header?.line };
}

const CLOCKS = {
  discrete: /^(discrete|sync(hronous)?|dt)/,
  gillespie: /^(continuous|gillespie|ct)/,
  'next-reaction': /^next.?reaction/,
};
const SHARES = ['rho', 'rho0', 'rhoSurvivors', 'stderr', 'sd', 'variance', 'extinctFraction', 'survival'];
const MAY_BE_EMPTY = ['stderr', 'sd', 'variance', 'rhoSurvivors', 'extinctFraction', 'survival'];

/** The values of a column that is used. A gap is allowed only where a table may have nothing to say. */
export function valuesOf(
  { name, role = '', cells, isMeasure }: Column,
  lines: readonly number[],
): (number | string | undefined)[] {
  return cells.map((cell, i) => {
    const refuse = (wanted: string): never =>
      badInput(`${/^\d+$/.test(name) ? role : name} is ${quoted({ cells: [cell] })}; give ${wanted}`, lines[i]);
    if (role === 'engine')
      return (
        Object.entries(CLOCKS).find(([, words]) => words.test(cell.toLowerCase()))?.[0] ??
        refuse('discrete or continuous')
      );
    if (isGap(cell) && MAY_BE_EMPTY.includes(role)) return undefined;
    const value = numberIn(cell);
    if (role === 'runs' || role === 'N')
      return Number.isInteger(value) && value >= 1
        ? value
        : refuse(
            `the number of ${role === 'N' ? 'nodes' : 'runs'}, or say with \`tableColumns\` what the column holds`,
          );
    if (role.startsWith('set:') || isMeasure) return Number.isFinite(value) ? value : refuse('a number');
    if (SHARES.includes(role) || role.startsWith('initial:'))
      return value >= 0 && value <= 1 ? value : refuse('a number from 0 to 1');
    return value >= 0 && value < Infinity ? value : refuse('a number of 0 or more');
  });
}

/** The roles that say what was simulated, as against what came out. */
export const isSetting = (role = ''): boolean =>
  ['mu', 'N', 'engine', 'tMax', 'window', 'rho0', 't', 'betaAll'].includes(role) ||
  /^(set|initial):/.test(role) ||
  orderIn(role) !== undefined;
