/** Where results go. */
import { existsSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Printable, textPieces } from '../commands/library/formats.js';
import { accept } from '../commands/shared/accept.js';
import { LABEL_LISTS } from '../commands/shared/label-files.js';
import { figureFormatOf, textFormatFor } from '../commands/shared/output-formats.js';
import { buffered, checkWritable, writeAtomically } from '../io/output.js';
import { orThrow, refuse } from '../model/errors.js';
import type { Style } from '../report/plot/style.js';
import type { TextFormat } from '../report/sheet.js';
import { argumentsOf } from '../schema/command-line.js';
import { tablePathOf } from '../schema/names.js';
import type { Option } from '../schema/option.js';
import { STYLE } from '../schema/options.js';
import type { Result } from '../schema/results.js';
import type { Flags } from './options.js';
import type { Terminal } from './terminal.js';

/** Fails before any work if an output cannot be written, or would overwrite an input or another output. */
export function checkOutputs(flags: Flags, inputs: readonly string[] = []): void {
  const placeOf = (path: string): string =>
    existsSync(path) && statSync(path).isFile() ? realpathSync(path) : resolve(path);
  const taken = new Map(
    [
      flags.complex,
      flags.contacts,
      flags.degrees,
      flags.startFrom,
      flags.reactions,
      flags.classes,
      ...LABEL_LISTS.map((name) => flags[`${name}File`] as string | undefined),
      tablePathOf(flags.rule),
      ...inputs,
    ]
      .filter((path) => path !== undefined)
      .map((path) => [placeOf(path), 'an input']),
  );
  if (flags.plot !== undefined) figureFormatOf(flags.plot, 'plot');
  for (const name of ['checkpoint', 'out', 'plot', 'events'] as const) {
    const path = flags[name];
    if (path === undefined || (path === '-' && name === 'out')) continue;
    if (path === '' || path === '-') refuse(`\`${name}\` needs the name of a file`);
    const clash = taken.get(placeOf(path));
    if (clash) refuse(`\`${name}\` ${path} would overwrite ${clash}; choose another name`);
    taken.set(placeOf(path), `\`${name}\``);
    checkWritable(path);
  }
}

/** To a file, or to standard output. */
export async function emit(out: string | undefined, pieces: Iterable<string>, terminal: Terminal): Promise<void> {
  return out !== undefined && out !== '-' ? writeAtomically(out, pieces) : terminal.print(buffered(pieces));
}

/** What the flags ask of a figure. Commander sets a flag that begins with --no- to true if it is not given. */
export const styleIn = (flags: Flags): Style =>
  Object.fromEntries(
    Object.entries<Option>(STYLE).flatMap(([name, entry]) =>
      flags[name] === undefined || flags[name] === entry.default ? [] : [[name, flags[name]]],
    ),
  );

/** What a command can give: a result that has a figure, a report of checks, one that has a figure, a shard, or anything else. */
export type Product = 'drawable' | 'report' | 'drawable report' | 'shard' | 'plain';

export interface Outputs {
  readonly format: TextFormat;
  deliver(result: Printable): Promise<void>;
}

/** Settles before any work what is written where. An `--out` that is named like a figure gets the figure. */
export function outputsFor(flags: Flags, product: Product, inputs: readonly string[], terminal: Terminal): Outputs {
  const isFigure =
    product.includes('drawable') && flags.format === undefined && figureFormatOf(flags.out ?? '') !== undefined;
  const out = isFigure ? undefined : flags.out;
  const figures = [flags.plot, isFigure ? flags.out : undefined].filter((path) => path !== undefined);
  const warn = (message: string): void => terminal.say('warning', message);
  if (product === 'shard' && (figures.length > 0 || (flags.format ?? 'json') !== 'json'))
    refuse('a shard is always JSON; give `format` and `plot` to merge');
  const format = textFormatFor({ out, format: flags.format as TextFormat | undefined }, product, warn);
  if (flags.rows && (format !== 'table' || flags.list))
    warn('`rows` has no effect here, where every row is given anyway');
  // With `perRun`, the runs' own series stand for those of `dt`.
  const [table, ...lost] = ['finalState', 'nodeShares', 'by', 'perRun', ...(flags.perRun ? [] : ['dt'])].filter(
    (name) => flags[name],
  );
  if (format === 'csv' && lost.length > 0)
    warn(`a CSV file holds one table, that of \`${table}\`; JSON has that of \`${lost.join('` and `')}\` too`);
  if (flags.list && flags.plot) refuse('a `list` of the checks has no figure; leave out `plot`');
  const style = orThrow(accept('a figure', styleIn(flags), STYLE, warn));
  if (figures.length === 0 && Object.keys(style).length > 0)
    warn(`${argumentsOf(style, STYLE).join(' and ')}: no effect without a figure; give \`plot\``);
  checkOutputs(flags, inputs);
  return {
    format,
    async deliver(result) {
      await emit(out, textPieces(result, format, flags.rows === true), terminal);
      for (const path of figures) {
        terminal.show({ done: 1, activity: 'drawing' });
        const { draw } = await import('../commands/plot/plot.js');
        writeAtomically(path, await draw(result as Result, figureFormatOf(path) ?? 'svg', style));
      }
    },
  };
}
