/** What does this stored result hold? */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from '../../bundled/task-either.js';
import { orReject } from '../../model/errors.js';
import * as is from '../../schema/kinds.js';
import { pick } from '../../schema/option.js';
import { TABLE } from '../../schema/options.js';
import type { Drawable } from '../../schema/reports.js';
import { readDrawable } from '../../study/store/read-result.js';
import { accepted, argument } from '../shared/accept.js';
import type { StructureOptions } from '../shared/options.js';

/** Opens any stored result or report that `plot` can draw, gzipped or not. With `files` it needs no Node. */
export const openResult = (path: string, options: Pick<StructureOptions, 'files'> = {}): Promise<Drawable> =>
  pipe(
    TE.fromEither(E.tap(accepted('openResult', options, pick(TABLE, 'files')), () => argument('path', path, is.path))),
    TE.flatMap(({ files }) => readDrawable(path, files)),
    orReject,
  );
