/** The file of the rule `table`: rows of size, infected and factor. */
import { badInput, type Effect } from '../model/errors.js';
import { ruleRowProblem } from '../model/rule-options.js';
import type { RuleRow } from '../schema/options.js';
import type { Row } from './cells.js';
import { namesOver, placesOf } from './column-names.js';
import type { Notes } from './decode.js';
import { about, type Decoding, readText } from './input.js';
import { commentOf, numberIn, quoted, tableOf } from './table.js';

const NAMES = [/^(n|(group)?size|members)$/, /^(i|(n|num)?infected)$/, /^(f|factor|beta|rate|value|weight)$/];

const placesIn = ({ cells }: Pick<Row, 'cells'>): number[] => placesOf(NAMES, cells);

export const readRuleTable = (path: string, notes: Notes, reading: Decoding): Effect<RuleRow[]> =>
  about(path, async () => {
    const table = tableOf((await readText(path, reading)).text);
    const rows = [...table];
    const first = rows.findIndex(({ cells }) => cells.filter((cell) => !Number.isNaN(numberIn(cell))).length > 1);
    if (first < 0) badInput('the table has no rows; give size, infected and factor in each');
    const above = [...commentOf(table), ...rows.slice(0, first)];
    const header = above.findLast((row) => !placesIn(row).includes(-1));
    const unknown = !header && rows.slice(0, first).find(({ cells }) => cells.length > 2);
    if (unknown)
      badInput(`${quoted(unknown)} does not name the columns size, infected and factor; rename them`, unknown.line);
    const places = header ? placesOf(NAMES, namesOver(header, rows[first])) : [0, 1, 2];
    return rows.slice(first).map((row) => {
      const [size, infected, factor] = places.map((place) => numberIn(row.cells[place] ?? ''));
      const problem =
        !header && row.cells.length !== 3
          ? 'a row has three cells: size, infected and factor'
          : ruleRowProblem({ size, infected, factor });
      return problem ? badInput(`${quoted(row)}: ${problem}`, row.line) : { size, infected, factor };
    });
  });
