/** Lists of nodes that are too long for a command line. A result keeps the labels, and so needs the file no more. */
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from '../../bundled/task-either.js';
import { attemptTask, type Effect, ensure } from '../../model/errors.js';
import type { Context } from './context.js';
import type { StructureOptions } from './options.js';

/** For each, the option with File after its name gives the file. */
export const LABEL_LISTS = ['infected', 'immune', 'seeds'] as const;

type List = (typeof LABEL_LISTS)[number];

export type LabelFiles = { readonly [Name in List]?: unknown } & { readonly [Name in `${List}File`]?: string } & Pick<
    StructureOptions,
    'files'
  >;

function withList<Options extends LabelFiles>(options: Options, name: List, context: Context): Effect<Options> {
  const path = options[`${name}File`];
  if (path === undefined) return TE.right(options);
  return pipe(
    TE.fromEither(ensure(options[name] !== undefined && `give \`${name}\` or \`${name}File\`, not both`)),
    TE.flatMap(() => attemptTask(() => import('../../io/label-list.js'))),
    TE.flatMap(({ readLabels }) => readLabels(path, (note) => context.warn(`${path}: ${note}`), options.files)),
    TE.map((labels) => ({ ...options, [name]: labels, [`${name}File`]: undefined })),
  );
}

export const withLabelFiles = <Options extends LabelFiles>(given: Options, context: Context): Effect<Options> =>
  LABEL_LISTS.reduce<Effect<Options>>(
    (read, name) => TE.flatMap(read, (options) => withList(options, name, context)),
    TE.right(given),
  );
