/** What does this stored result hold? */
import { host } from '#host';
import type { Drawable } from '../../study/store/reports.js';
import { accepted, argument, FILES } from '../shared/accept.js';
import * as is from '../../schema/kinds.js';
import type { FileOptions } from '../shared/options.js';

/** Opens any stored result or report that `plot` can draw, gzipped or not. With `files` it needs no Node. */
export async function openResult(path: string, options: Pick<FileOptions, 'files'> = {}): Promise<Drawable> {
  const { files } = accepted<FileOptions>('openResult', options, FILES);
  return (await host.results()).readDrawable(argument('path', path, is.path), files);
}
