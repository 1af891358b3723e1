/** Settles the columns whose name leaves a doubt, by their values. Where those do not decide, the user is asked. */
import { wordOf } from '../../../io/column-names.js';
import type { Notes } from '../../../io/decode.js';
import { numberIn } from '../../../io/table.js';
import { badInput } from '../../../model/errors.js';
import { ofOrder, orderIn } from '../../../model/names.js';
import { groupBy } from '../../../numerics/lists.js';
import { type Column, type Columns, isGap, isSetting } from './columns.js';
import { FOREIGN } from './roles.js';

export const withRole = ({ all }: Columns, role: string): Column | undefined =>
  all.find((column) => column.role === role);

/** The rows that agree in all these columns. */
export function groupsBy(keys: readonly (readonly unknown[])[], rows: number): number[][] {
  return [...groupBy(Array(rows).keys(), (row) => keys.map((values) => values[row]).join('\n')).values()];
}

/** A mean degree is left out, since each run may report that of its own random complex. */
const pointsIn = ({ all, lines }: Columns, isKey: (column: Column) => boolean = () => true): number[][] =>
  groupsBy(
    all
      .filter(
        (column) =>
          (isSetting(column.role) ? orderIn(column.role ?? '')?.[0] !== 'k' : column.role === 'run') && isKey(column),
      )
      .map(({ cells }) => cells),
    lines.length,
  );

/** R counts the rows of a group as n or N, and a physicist counts the nodes so. */
function settleCounts(columns: Columns): void {
  const [sd, stderr] = ['sd', 'stderr'].map((role) => withRole(columns, role)?.cells.map(numberIn));
  const doubtful = columns.all.filter(({ name, isChosen }) => wordOf(name) === 'n' && !isChosen);
  for (const column of doubtful) {
    const fits = column.cells.flatMap((cell, i) =>
      sd && stderr?.[i] ? Math.abs((sd[i] / stderr[i]) ** 2 / numberIn(cell) - 1) < 0.3 : [],
    );
    const isSmall = column.name.trim() === 'n';
    if (withRole(columns, 'runs') || withRole(columns, 'run')) continue;
    if (fits.length > 0) column.role = fits.every(Boolean) ? 'runs' : 'N';
    else if (isSmall && columns.all.some((other) => other !== column && other.role === 'N')) column.role = 'runs';
    else if (isSmall)
      badInput('the column n may count runs or nodes; give `tableColumns` n=runs or n=N', columns.headerLine);
  }
}

/** A column called time may be the seconds that a run took, and one called step may be its length. */
function settleTime(columns: Columns, notes: Notes): void {
  const time = withRole(columns, 't');
  if (!time || time.isChosen || wordOf(time.name) === 't') return;
  const isOrdered = (rows: number[]): boolean =>
    rows.every((row, i) => i === 0 || numberIn(time.cells[row]) > numberIn(time.cells[rows[i - 1]]));
  const recurs = new Set(time.cells).size * 2 <= time.cells.length;
  if (pointsIn(columns, (column) => column !== time).some((rows) => rows.length > 1 && (recurs || isOrdered(rows))))
    return;
  time.role = wordOf(time.name) === 'time' ? 'skip' : undefined;
  if (time.role)
    notes(
      `no run is followed through the column ${time.name}, so it is not used; if it is the time of ρ(t), give \`tableColumns\` ${time.name}=t`,
    );
}

function dropRawRates({ all }: Columns, notes: Notes): void {
  for (const column of all) {
    const [family, order = 0] = orderIn(column.role ?? '') ?? [];
    const rescaled = family === 'beta' && all.find(({ role }) => role === ofOrder('lambda', order));
    if (!rescaled) continue;
    column.role = 'skip';
    notes(
      `${column.name} is not used, since ${rescaled.name} gives the same rate; \`tableColumns\` ${rescaled.name}=skip takes the raw one`,
    );
  }
}

/** To pass over a parameter would judge the rows by another system than theirs. */
function refuseParameters(columns: Columns, notes: Notes): void {
  const points = pointsIn(columns, ({ role }) => role !== 'run');
  const hasMeans = ['stderr', 'sd', 'variance', 'runs'].some((role) => withRole(columns, role));
  const unknown = columns.all.filter(({ role }) => role === undefined);
  for (const { name, cells } of unknown) {
    const isNumeric = cells.every((cell) => !Number.isNaN(numberIn(cell)));
    // A parameter has a few values, each of which comes back. What is measured in each run has many.
    const levels = groupsBy([cells], cells.length);
    const hasLevels = !cells.some(isGap) && levels.every(({ length }) => length > 1);
    const divides = points.some((rows) => rows.some((row) => cells[row] !== cells[rows[0]]));
    const reason = FOREIGN.test(wordOf(name))
      ? 'is named like a parameter'
      : divides &&
        (hasMeans ? isNumeric : hasLevels) &&
        'tells apart rows that are otherwise the same, as a parameter would';
    if (reason)
      badInput(
        `the column ${name} ${reason}, and this model has none of that name; give \`tableColumns\` ${name}=ROLE, such as ${name}=mu, or ${name}=skip if it does not matter`,
        columns.headerLine,
      );
  }
  if (unknown.length > 0)
    notes(`columns that are not understood, and not used: ${unknown.map(({ name }) => name).join(', ')}`);
  for (const column of unknown) column.role = 'skip';
}

export function settle(columns: Columns, notes: Notes): void {
  settleCounts(columns);
  dropRawRates(columns, notes);
  settleTime(columns, notes);
  const refuse = (problem: string): never =>
    badInput(
      `the header has ${problem}; rename a column, or give its role with \`tableColumns\`, as in NAME=rho or NAME=skip`,
      columns.headerLine,
    );
  const doubled = columns.all.find(
    (column) => column.role && !['skip', 'run'].includes(column.role) && withRole(columns, column.role) !== column,
  );
  if (doubled) refuse(`more than one column for ${doubled.role}`);
  if (!withRole(columns, 'rho') && !withRole(columns, 'rhoSurvivors')) refuse('no column for rho');
  refuseParameters(columns, notes);
}
