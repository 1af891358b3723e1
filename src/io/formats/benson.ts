/** Benson's pair of files: NAME-nverts.txt lists the sizes of the groups, and NAME-simplices.txt their members. */
import { badInput } from '../../model/errors.js';
import { headerOf } from '../columns/header.js';
import { exists, type Files } from '../input.js';
import { labelIn } from '../labels.js';
import { quoted, tableOf } from '../table.js';
import type { Sink } from './format.js';

const PART = /(nverts|simplices|times)(?=(\.\w+)?(\.gz)?$)/;

/** The two files that belong with this path, which may name any file of the set, or their common start. */
export function bensonFiles(path: string, files?: Files): [sizes: string, members: string] | undefined {
  const pattern = PART.test(path) ? path : `${path}-nverts.txt`;
  const [sizes, members] = ['nverts', 'simplices'].map((part) => pattern.replace(PART, part));
  return exists(sizes, files) && exists(members, files) ? [sizes, members] : undefined;
}

/** The path, and all that would be in one set with it. */
export const filesOfSet = (path: string): string[] => [
  path,
  ...['nverts', 'simplices', 'times'].map((part) =>
    PART.test(path) ? path.replace(PART, part) : `${path}-${part}.txt`,
  ),
];

export const isBensonName = (path: string): boolean => PART.test(path);

function* cellsOf(text: string, part: string, sink: Sink): Generator<{ line: number; cell: string }, undefined> {
  const table = tableOf(text);
  const { lastLine } = headerOf(table, (note) => sink.notes(`${part} file: ${note}`));
  for (const { line, cells } of table)
    if (line > lastLine) for (const cell of cells) if (cell !== '') yield { line, cell };
}

/** The third file, which has the time of each group. */
export const timesFile = (sizes: string): string => sizes.replace(PART, 'times');

export function readBenson(sizes: string, members: string, times: string | undefined, sink: Sink): void {
  const moments = times === undefined ? undefined : cellsOf(times, 'times', sink);
  if (sink.calendar && times !== undefined)
    sink.calendar.column = () => Array.from(cellsOf(times, 'times', sink), ({ cell }) => cell);
  const labels = cellsOf(members, 'simplices', sink);
  const mismatch = (what: string, line: number): never =>
    badInput(`${what}; check that the files belong together`, line);
  for (const { line, cell } of cellsOf(sizes, 'nverts', sink)) {
    if (!/^\d+$/.test(cell))
      badInput(`${quoted({ cells: [cell] })} in the nverts file is not the size of a group; mend it`, line);
    const group = [];
    while (group.length < Number(cell)) {
      const next = labels.next();
      group.push(
        next.done
          ? mismatch('the nverts file asks for more members than the simplices file has', line)
          : labelIn(next.value.cell),
      );
    }
    const moment = moments?.next();
    if (moment?.done) mismatch('the nverts file has more groups than the times file has times', line);
    sink.add(
      group,
      undefined,
      moment?.value &&
        sink.calendar && {
          time: sink.calendar.timeIn(moment.value.cell, `line ${moment.value.line} of the times file`),
        },
    );
  }
  const late = moments?.next().value;
  if (late) mismatch('the times file goes on past the last group of the nverts file', late.line);
  const extra = labels.next();
  if (!extra.done) mismatch('the simplices file goes on past the last group of the nverts file', extra.value.line);
}
