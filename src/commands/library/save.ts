/** The text of a result, to one file or several. */
import { filesOfSet } from '../../io/formats/benson.js';
import { checkNotAmong, inputsOf } from '../../io/inputs.js';
import { writeAtomically } from '../../io/output.js';
import { refuse } from '../../model/errors.js';
import { type TextFormat, toCsv } from '../../report/sheet.js';
import { kebab } from '../../schema/command-line.js';
import { type Printable, tablesOf, textPieces } from './formats.js';

const CSV_ENDING = /\.csv(\.gz)?$/i;

/** A CSV file holds one table, and only one with a name of its own can have others beside it. */
export function checkRoomForTables(options: readonly string[], out: string | undefined): void {
  if (options.length > 1 && !CSV_ENDING.test(out ?? ''))
    refuse(
      `\`${options.join('` and `')}\` each give a table, and CSV holds one; give an \`out\` that ends in .csv, which gets the others beside it, or \`format\` json`,
    );
}

/** Writes over no input of the result. Further tables in CSV go to files such as NAME.per-run.csv. */
export function saveText(
  result: Printable,
  out: string,
  format: TextFormat,
  note: (message: string) => void,
  hasRows = false,
): void {
  const tables = format === 'csv' ? tablesOf(result) : [];
  checkRoomForTables(
    tables.map(([option]) => option),
    out,
  );
  const inputs = [...inputsOf(result), ...(result.input ? filesOfSet(result.input.path) : [])];
  checkNotAmong(inputs, 'out', out);
  writeAtomically(out, textPieces(result, format, hasRows));
  for (const [option, csv] of tables.slice(1)) {
    const path = out.replace(CSV_ENDING, (ending) => `.${kebab(option).slice(2)}${ending}`);
    checkNotAmong(inputs, option, path);
    writeAtomically(path, toCsv({ csv }));
    note(`a CSV file holds one table, so that of \`${option}\` is in ${path}`);
  }
}
