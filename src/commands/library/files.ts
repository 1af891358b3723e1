/** Results and complexes, to files and from them. This needs Node. */
import type { Complex } from '../../complex/complex.js';
import { IntegerList } from '../../complex/rows.js';
import type { Weights } from '../../complex/weights.js';
import { writeAtomically } from '../../io/output.js';
import { orReject, orThrow, refuse } from '../../model/errors.js';
import * as is from '../../schema/kinds.js';
import type { Part } from '../../schema/parts.js';
import type { Result } from '../../schema/results.js';
import { accept, argument, warnOnce } from '../shared/accept.js';
import { source as SOURCE } from '../shared/options.js';
import { type ComplexFormat, complexFormatFor, textFormatFor } from '../shared/output-formats.js';
import { partFrom, resultFrom } from '../shared/stored.js';
import { type Printable } from './formats.js';
import { WRITE_COMPLEX, WRITE_RESULT, type WriteComplexOptions, type WriteResultOptions } from './options.js';
import { saveText } from './save.js';
import { checkPrintable } from './text.js';

function checkPath(path: unknown): string {
  return is.path.read(path) ?? refuse(`give the path of a file, not ${is.described(path)}`);
}

/** Opens a stored result of any release, gzipped or not. */
export const readResult = async (path: string): Promise<Result> => orReject(resultFrom(checkPath(path)));

/** Opens a stored shard, or a checkpoint as one. */
export const readShard = async (path: string): Promise<Part> => orReject(partFrom(checkPath(path)));

/** Writes a result or a shard, whole or not at all, and never over a file that it was made from. A path that ends in `.gz` is compressed. */
export async function writeResult(result: Printable, path: string, given: WriteResultOptions = {}): Promise<void> {
  const warn = given?.onWarning ?? warnOnce;
  const { format } = orThrow(accept('writeResult', given, WRITE_RESULT, warn));
  checkPrintable(result, 'json');
  const product = 'shard' in result ? 'shard' : 'passed' in result ? 'report' : 'plain';
  saveText(result, checkPath(path), textFormatFor({ out: path, format }, product, warn, 'json'), warn);
}

/** With each simplex so many times. */
function withRepeats(complex: Complex, repeats: Weights): Complex {
  const simplices = complex.simplices.map((rows, i) => {
    const repeated = new IntegerList();
    repeats[i].forEach((times, row) => {
      for (let at = 0; at < times * (i + 2); at++) repeated.push(rows[row * (i + 2) + (at % (i + 2))]);
    });
    return repeated.view();
  });
  return { ...complex, simplices };
}

/** It refuses a format that has no place for the weights or the times. */
export async function complexPieces(
  given: Complex,
  format: ComplexFormat,
  { weights, repeats, meetings }: Pick<WriteComplexOptions, 'weights' | 'repeats' | 'meetings'>,
  warn: (message: string) => void,
): Promise<Iterable<string>> {
  const complex = repeats ? withRepeats(given, repeats) : given;
  if (format === 'hif') {
    const { writeHif, writeMeetings } = await import('../../io/formats/hif.js');
    return meetings ? writeMeetings(given, meetings) : writeHif(complex, weights);
  }
  const lost = [meetings && 'times', weights && 'weights'].filter(Boolean);
  if (lost.length > 0)
    refuse(
      `the format ${format} has no place for the ${lost.join(' and the ')}; \`format\` hif keeps them, and convert leaves them out with \`drop\` ${lost.join()}`,
    );
  if (format === 'facets') return (await import('../../io/formats/facets.js')).writeFacets(complex);
  return (await import('../../io/formats/write-list.js')).writeList(complex, format === 'csv' ? ',' : ' ', warn);
}

/** Writes every simplex and every isolated node of a complex, whole or not at all. A path that ends in `.gz` is compressed. */
export async function writeComplex(complex: Complex, path: string, given: WriteComplexOptions = {}): Promise<void> {
  const warn = given?.onWarning ?? warnOnce;
  const source = orThrow(argument('complex', complex, SOURCE)) as Complex;
  const {
    format,
    weights = source.weights,
    repeats,
    meetings,
  } = orThrow(accept('writeComplex', given, WRITE_COMPLEX, warn));
  if (source.kind !== 'complex') return refuse('writeComplex takes a complex; `realise` draws one from an ensemble');
  if (source.timeline) refuse('writeComplex takes a static complex; convert keeps the times of a file');
  if (weights && repeats) refuse('give `weights` or `repeats`, not both');
  for (const [name, numbers] of Object.entries({ weights, repeats }))
    if (numbers && source.simplices.some((rows, i) => numbers[i]?.length !== rows.length / (i + 2)))
      refuse(`\`${name}\` must have one for each simplex of this complex`);
  writeAtomically(
    checkPath(path),
    await complexPieces(source, complexFormatFor({ out: path, format }, warn), { weights, repeats, meetings }, warn),
  );
}
