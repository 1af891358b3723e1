/** Lists of nodes that are too long for a command line, or are masks. A result keeps the labels, and so needs the file no more. */
import type { Label } from '../../complex/complex.js';
import { isMask, type Nodes, nodesOfMask } from '../../io/masks.js';
import { orReject, refuse } from '../../model/errors.js';
import type { StructureOptions } from '../shared/options.js';
import type { Warnings } from '../shared/warnings.js';

/** For each, the option with File after its name gives the file. */
export const LABEL_LISTS = ['infected', 'immune', 'seeds'] as const;

type List = (typeof LABEL_LISTS)[number];

export type LabelFiles = { readonly [Name in List]?: unknown } & { readonly [Name in `${List}File`]?: string } & Pick<
    StructureOptions,
    'files' | 'encoding'
  >;

const maskIn = (given: unknown): string[] | undefined =>
  Array.isArray(given) && (given.length > 2 || /^(true|false)$/.test(String(given[0]))) && isMask(given.map(String))
    ? given.map(String)
    : undefined;

export const mayHaveMasks = (options: LabelFiles): boolean =>
  LABEL_LISTS.some((name) => options[`${name}File`] ?? maskIn(options[name]));

async function listOf(
  options: LabelFiles,
  name: List,
  nodes: () => Promise<Nodes>,
  warnings: Warnings,
): Promise<Label[] | undefined> {
  const [path, mask] = [options[`${name}File`], maskIn(options[name])];
  if (path === undefined && !mask) return undefined;
  if (path !== undefined && options[name] !== undefined) refuse(`give \`${name}\` or \`${name}File\`, not both`);
  const [{ about }, { readLabels }] = await Promise.all([
    import('../../io/input.js'),
    import('../../io/label-list.js'),
  ]);
  const notes = (note: string): void => warnings.add(`${path}: ${note}`);
  const found = mask ? { mask } : await orReject(readLabels(String(path), name, notes, options));
  if (!('mask' in found)) return found.labels;
  const population = await nodes();
  return orReject(about(path ?? `\`${name}\``, async () => nodesOfMask(found.mask, population)));
}

/** `nodes` gives those of the structure, which only a mask needs. */
export async function withLabelFiles<Options extends LabelFiles>(
  given: Options,
  nodes: () => Promise<Nodes>,
  warnings: Warnings,
): Promise<Options> {
  let options = given;
  for (const name of LABEL_LISTS) {
    const labels = await listOf(options, name, nodes, warnings);
    if (labels) options = { ...options, [name]: labels, [`${name}File`]: undefined };
  }
  return options;
}
