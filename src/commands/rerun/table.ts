/** The tables of `rerun`. */
import { sheetOf, type View } from '../../report/sheet.js';
import type { RerunResult } from '../../schema/reports.js';
import { diffView } from '../diff/table.js';

const MOST_DIFFERENCES_SHOWN = 20;

export function rerunView({ path, differences, storedVersion, version, agrees, comparison }: RerunResult): View {
  // The terminal gets every digit, and a spreadsheet gets a number as a number.
  const forSheet = (value: unknown) =>
    typeof value === 'number' || typeof value === 'boolean' ? value : JSON.stringify(value);
  const tableOf = (rows: RerunResult['differences'], cellOf: typeof forSheet) =>
    sheetOf(rows, [
      ['field', 'field', ({ field }) => field],
      ['stored', 'stored', ({ stored }) => cellOf(stored)],
      ['repeated', 'repeated', ({ repeated }) => cellOf(repeated)],
    ]);
  const versions = storedVersion === version ? '' : ` It was made by version ${storedVersion}, and this is ${version}.`;
  const inLaw = comparison
    ? ` Versions may sample differently, so the two were compared in distribution, as diff does: they ${agrees ? 'agree' : 'differ'}.`
    : '';
  const verdict = `${path ?? 'the result'}: ${differences.length === 0 ? 'identical' : `differences: ${differences.length}`}.${versions}${inLaw}`;
  const fields =
    differences.length > 0 &&
    (!comparison || (comparison.passed && !agrees)) &&
    tableOf(differences.slice(0, MOST_DIFFERENCES_SHOWN), (value) => JSON.stringify(value));
  return {
    blocks: [...(comparison ? diffView(comparison).blocks : []), fields, verdict],
    csv: tableOf(differences, forSheet),
  };
}
