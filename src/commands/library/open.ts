/** What does this stored result hold? */
import { orThrow } from '../../model/errors.js';
import { pick } from '../../schema/option.js';
import { TABLE } from '../../schema/options.js';
import type { Drawable } from '../../schema/reports.js';
import { accepted, argument } from '../shared/accept.js';
import * as is from '../../schema/kinds.js';
import type { StructureOptions } from '../shared/options.js';

/** Opens any stored result or report that `plot` can draw, gzipped or not. With `files` it needs no Node. */
export async function openResult(path: string, options: Pick<StructureOptions, 'files'> = {}): Promise<Drawable> {
  const { files } = orThrow(accepted('openResult', options, pick(TABLE, 'files')));
  return (await import('../../study/store/read-result.js')).readDrawable(
    orThrow(argument('path', path, is.path)),
    files,
  );
}
