/** A pass is worth only as much as the error that it could have seen. */
import { roughly } from '../../report/sheet.js';
import type { CheckRow } from '../../schema/reports.js';
import type { Context } from './context.js';

/** Too large to mean anything: a tenth of all nodes, or half of a density that is itself well above zero. */
const hasLowPower = ({ passed, resolution, expected }: CheckRow): boolean =>
  passed && (Number(resolution) > 0.1 || (Number(expected) > 0.02 && Number(resolution) > Number(expected) / 2));

/** The rows are of densities. */
export function warnOfLowPower(rows: readonly CheckRow[], remedy: string, context: Context): void {
  const blunt = rows.filter(hasLowPower);
  if (blunt.length === 0) return;
  const { id, resolution } = blunt.reduce((worst, row) =>
    Number(row.resolution) > Number(worst.resolution) ? row : worst,
  );
  context.warnings.add(
    `a pass means little for ${blunt.length} of ${rows.length} densities: ${id} could be off by ${roughly(Number(resolution))} and still pass; ${remedy}`,
  );
}
