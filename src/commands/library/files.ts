/** Results and complexes, to files and from them. This needs Node. */
import type { Complex } from '../../complex/complex.js';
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
import { type Printable, textPieces } from './formats.js';
import { WRITE_COMPLEX, WRITE_RESULT, type WriteComplexOptions, type WriteResultOptions } from './options.js';
import { checkPrintable } from './text.js';

function checkPath(path: unknown): string {
  return is.path.read(path) ?? refuse(`give the path of a file, not ${is.described(path)}`);
}

/** Opens a stored result of any release, gzipped or not. */
export const readResult = async (path: string): Promise<Result> => orReject(resultFrom(checkPath(path)));

/** Opens a stored shard, or a checkpoint as one. */
export const readShard = async (path: string): Promise<Part> => orReject(partFrom(checkPath(path)));

/** Writes a result or a shard, whole or not at all. A path that ends in `.gz` is compressed. */
export async function writeResult(result: Printable, path: string, given: WriteResultOptions = {}): Promise<void> {
  const warn = given?.onWarning ?? warnOnce;
  const { format } = orThrow(accept('writeResult', given, WRITE_RESULT, warn));
  checkPrintable(result, 'json');
  writeAtomically(
    checkPath(path),
    textPieces(
      result,
      textFormatFor(
        { out: path, format },
        'shard' in result ? 'shard' : 'passed' in result ? 'report' : 'plain',
        warn,
        'json',
      ),
    ),
  );
}

export async function complexPieces(
  complex: Complex,
  format: ComplexFormat,
  weights: Weights | undefined,
  warn: (message: string) => void,
): Promise<Iterable<string>> {
  if (format === 'hif') return (await import('../../io/formats/hif.js')).writeHif(complex, weights);
  if (weights) warn(`the format ${format} has no place for the weights; \`format\` hif keeps them`);
  if (format === 'facets') return (await import('../../io/formats/facets.js')).writeFacets(complex);
  return (await import('../../io/formats/write-list.js')).writeList(complex, format === 'csv' ? ',' : ' ', warn);
}

/** Writes every simplex and every isolated node of a complex, whole or not at all. A path that ends in `.gz` is compressed. */
export async function writeComplex(complex: Complex, path: string, given: WriteComplexOptions = {}): Promise<void> {
  const warn = given?.onWarning ?? warnOnce;
  const source = orThrow(argument('complex', complex, SOURCE)) as Complex;
  const { format, weights = source.weights } = orThrow(accept('writeComplex', given, WRITE_COMPLEX, warn));
  if (source.kind !== 'complex') return refuse('writeComplex takes a complex; `realise` draws one from an ensemble');
  if (weights && source.simplices.some((rows, i) => weights[i]?.length !== rows.length / (i + 2)))
    refuse('`weights` must have one for each simplex of this complex');
  writeAtomically(
    checkPath(path),
    await complexPieces(source, complexFormatFor({ out: path, format }, warn), weights, warn),
  );
}
