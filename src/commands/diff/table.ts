/** The tables of `diff`. */
import { checksView } from '../../report/checks.js';
import { facts, sheetOf, type View } from '../../report/sheet.js';
import type { DiffResult, DiffRow } from '../../schema/reports.js';

export function diffView(result: DiffResult): View {
  const { paths, versions, parameterDifferences } = result;
  const { blocks, csv } = checksView<DiffRow>(result, [
    ['difference', 'difference', ({ difference }) => difference],
    ['effectSize', 'in sd', ({ effectSize }) => effectSize],
  ]);
  const spelt = (value: unknown): string | null =>
    value === null ? null : typeof value === 'string' ? value : JSON.stringify(value);
  const parameters = sheetOf(parameterDifferences, [
    ['name', 'parameter', ({ name }) => name],
    ['a', 'first', ({ a }) => spelt(a)],
    ['b', 'second', ({ b }) => spelt(b)],
  ]);
  const sides = facts(
    ['expected', 'observed'].map((name, i) => [
      name,
      `the ${['first', 'second'][i]} result, ${paths[i] ? `${paths[i]}, ` : ''}of version ${versions[i]}`,
    ]),
  );
  return { blocks: [sides, parameterDifferences.length > 0 && parameters, ...blocks], csv };
}
