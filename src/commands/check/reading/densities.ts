/** The densities that a table of results reports. Single runs are pooled by point. */
import type { Notes } from '../../../io/decode.js';
import { numberIn } from '../../../io/table.js';
import { badInput } from '../../../model/errors.js';
import { orderIn } from '../../../model/names.js';
import { type ModelOptions, endsByItself } from '../../../model/options.js';
import { meanOf } from '../../../numerics/lists.js';
import type { DensityOptions } from '../options.js';
import { type Column, type Columns, isSetting, valuesOf } from './columns.js';
import { groupsBy, settle, withRole } from './doubts.js';

export interface ReportedMean {
  readonly rho: number;
  readonly stderr?: number;
  readonly runs?: number;
  /** Whether it leaves out the runs that died; and if so, whether `runs` is known to leave them out too. */
  readonly over: 'all' | 'survivors';
  readonly isCountExact: boolean;
  /** Half of the last digit that ρ was given to. */
  readonly rounding: number;
  /** The share of so many runs that were alive, if the table says. */
  readonly survival?: { readonly share: number; readonly runs: number; readonly rounding: number };
}

export interface ReportedDensity extends ReportedMean {
  /** Its first line, and how a message names it. */
  readonly line: number;
  readonly label: string;
  /** The state of a declared model whose share it is, if it is not ρ. */
  readonly state?: string;
  /** What the row says of the system, by role. */
  readonly setting: Readonly<Record<string, number | string | undefined>>;
}

/** A density with few digits, such as 0 or 0.5, is more likely exact than that coarse. */
function roundingOf(cell: string): number {
  const [digits, exponent = '0'] = cell.toLowerCase().split('e');
  return 0.5 * 10 ** Math.min(-2, Number(exponent) - (digits.split(/[.,]/)[1]?.length ?? 0));
}

/** Each run of an ensemble has its own mean degree, a little off that of the ensemble. */
function evenedOut(role: string, values: (number | string | undefined)[]): typeof values {
  if (orderIn(role)?.[0] !== 'k') return values;
  const mean = meanOf(values as number[]);
  return values.every((value) => Math.abs(Number(value) - mean) <= 0.1 * mean) ? values.map(() => mean) : values;
}

/** Picks the one column of densities. The errors of a table that has both belong to the mean over all runs. */
function densityColumn(columns: Columns, survivors: boolean): Column {
  const [all, alive] = [withRole(columns, 'rho'), withRole(columns, 'rhoSurvivors')];
  const ofOtherMean = survivors ? ['rho', 'stderr', 'sd', 'variance'] : ['rhoSurvivors'];
  const unused = all && alive ? ofOtherMean : [];
  for (const column of columns.all) if (unused.includes(column.role ?? '')) column.role = 'skip';
  return (withRole(columns, 'rho') ?? alive) as Column;
}

function pooled(values: readonly number[], over: ReportedMean['over']): Omit<ReportedMean, 'rounding'> {
  const kept = over === 'survivors' && values.some(Boolean) ? values.filter(Boolean) : values;
  const [rho, runs] = [meanOf(kept), kept.length];
  const stderr = runs > 1 ? Math.sqrt(meanOf(kept.map((value) => (value - rho) ** 2)) / (runs - 1)) : undefined;
  return { rho, stderr, runs, over, isCountExact: true };
}

const FINAL_SIZES: Readonly<Record<string, string>> = {
  finalSize: 'rho',
  finalSizeStderr: 'stderr',
  finalSizeSd: 'sd',
};

/** What an SIR table reports is the final size, unless it follows ρ(t). That column then takes the role of the density. */
function chooseQuantity(columns: Columns, byFinalSize: boolean, notes: Notes): void {
  const [final, rho] = [withRole(columns, 'finalSize'), withRole(columns, 'rho')];
  const isFinal = byFinalSize && !withRole(columns, 't');
  if (final && !rho && !isFinal)
    badInput(
      `${final.name} is checked only for a \`model\` that ends by itself, as sir does, and with no column of times`,
    );
  if (isFinal && rho && !final)
    notes(`an SIR run ends with nobody infected, so ${rho.name} is taken for the final size`);
  for (const column of columns.all) {
    const { role = '' } = column;
    if (role in FINAL_SIZES) column.role = isFinal ? FINAL_SIZES[role] : 'skip';
    else if (isFinal && final && rho && ['rho', 'rhoSurvivors', 'stderr', 'sd', 'variance'].includes(role))
      column.role = 'skip';
  }
}

export function readDensities(
  columns: Columns,
  { theirRuns, survivors = false, ...model }: DensityOptions & ModelOptions,
  notes: Notes,
  unit = 'line',
  byFinalSize = endsByItself(model),
): ReportedDensity[] {
  const { all, lines } = columns;
  chooseQuantity(columns, byFinalSize, notes);
  settle(columns, notes);
  const density = densityColumn(columns, survivors);
  const over = survivors || density.role === 'rhoSurvivors' ? 'survivors' : 'all';
  const numbers = (role = ''): (number | undefined)[] => {
    const column = withRole(columns, role);
    return column ? (valuesOf(column, lines) as (number | undefined)[]) : [];
  };
  const settings = all.flatMap((column) =>
    column.role && isSetting(column.role)
      ? [[column.role, evenedOut(column.role, valuesOf(column, lines))] as const]
      : [],
  );
  const rhos = numbers(density.role).map((rho) => rho ?? 0);
  const about = (row: number) => ({
    line: lines[row],
    label: `${unit} ${lines[row]}`,
    setting: Object.fromEntries(settings.map(([role, values]) => [role, values[row]])),
  });

  // Beside a mean over all runs these two can be tested, if they are shares of a known number of runs. Every SIR run ends.
  const survivalColumns = all.filter(({ role = '' }) => ['extinctFraction', 'survival'].includes(role));
  const isCounted = (withRole(columns, 'runs') ?? theirRuns) !== undefined && !withRole(columns, 'run');
  const testsSurvival =
    over === 'all' &&
    isCounted &&
    !(byFinalSize && !withRole(columns, 't')) &&
    survivalColumns.every(({ cells }) => cells.every((cell) => numberIn(cell) >= 0 && numberIn(cell) <= 1));
  if (over === 'all' && !testsSurvival) for (const column of survivalColumns) column.role = 'skip';
  const points = groupsBy(
    settings.map(([, values]) => values),
    lines.length,
  );
  const summaries = all.filter(({ role = '' }) => ['stderr', 'sd', 'variance'].includes(role));
  const isRepeated = points.length < lines.length;
  if (
    isRepeated &&
    !withRole(columns, 'runs') &&
    (withRole(columns, 'run') || (summaries.length === 0 && theirRuns === undefined))
  ) {
    for (const column of summaries) column.role = 'skip';
    if (theirRuns !== undefined) notes('`theirRuns` has no effect on a table with a row for each run');
    if (!withRole(columns, 'run')) notes('rows of the same point are pooled, as single runs');
    return points.map((rows) => ({
      ...about(rows[0]),
      ...(rows.length > 1 && { label: `the mean of ${rows.length} runs from ${unit} ${lines[rows[0]]} on` }),
      ...pooled(
        rows.map((row) => rhos[row]),
        over,
      ),
      rounding: rows.reduce((least, row) => Math.min(least, roundingOf(density.cells[row])), 1),
    }));
  }

  const [stderrs, counts, extinct, survival] = ['stderr', 'runs', 'extinctFraction', 'survival'].map(numbers);
  const sds = withRole(columns, 'sd')
    ? numbers('sd')
    : numbers('variance').map((variance) => variance && Math.sqrt(variance));
  // sd/stderr is √n. A row without spread, as when all runs died, is taken to have as many runs as the others.
  const implied = stderrs.map((stderr, row) =>
    stderr && sds[row] ? Math.max(2, Math.round((sds[row] / stderr) ** 2)) : undefined,
  );
  const usual = implied.reduce((least, runs) => (runs && least ? Math.min(least, runs) : (least ?? runs)), undefined);
  if (theirRuns !== undefined && counts.length > 0) notes('`theirRuns` has no effect, since a column counts the runs');
  return rhos.map((rho, row) => {
    const stated = counts[row] ?? theirRuns;
    const share = survival[row] ?? (extinct[row] === undefined ? undefined : 1 - extinct[row]);
    const alive = over === 'all' || rho === 0 ? undefined : share;
    const tested = testsSurvival &&
      share !== undefined && {
        survival: { share, runs: Number(stated), rounding: roundingOf(survivalColumns[0].cells[row]) },
      };
    const counted =
      over === 'survivors' && implied[row] ? implied[row] : stated && Math.max(1, Math.round(stated * (alive ?? 1)));
    const runs = counted ?? implied[row] ?? (stderrs[row] === undefined ? undefined : usual);
    const sd = sds[row];
    if (sd !== undefined && stderrs[row] === undefined && runs === undefined)
      badInput(
        `${summaries[0].name} is the spread between runs, and gives the error of their mean only with their number; give \`theirRuns\`, or add a column runs`,
        columns.headerLine,
      );
    const stderr = stderrs[row] ?? (sd === undefined ? undefined : sd / Math.sqrt(Number(runs)));
    const isCountExact = implied[row] !== undefined || alive !== undefined;
    return {
      ...about(row),
      rho,
      stderr,
      runs,
      over,
      isCountExact,
      rounding: roundingOf(density.cells[row]),
      ...tested,
    };
  });
}
