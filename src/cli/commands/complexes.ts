/** `generate` and `convert`. */
import type { Complex } from '../../complex/complex.js';
import { writeFacets } from '../../io/formats/facets.js';
import { writeList } from '../../io/formats/list.js';
import { fail, invalidParameter } from '../../model/errors.js';
import type { Flags } from '../flags.js';
import { say } from '../messages.js';
import { checkOutputs, emit, endingOf } from '../output.js';
import type { Action } from '../definitions.js';
import { loadStructure } from '../structure.js';

async function piecesOf(complex: Complex, format: string | undefined): Promise<Iterable<string>> {
  if (format === 'hif' || format === 'json') return (await import('../../io/formats/hif.js')).writeHif(complex);
  return format === 'facets'
    ? writeFacets(complex)
    : writeList(complex, format === 'csv' ? ',' : ' ', (note) => say('warning', note));
}

async function write(flags: Flags): Promise<number> {
  checkOutputs(flags);
  const { source, defaults, reading } = await loadStructure(flags, {
    order: flags.order,
    single: true,
    ignoreDirection: true,
  });
  if (flags.seed === undefined && defaults.seed !== undefined) say('note', `the seed is ${defaults.seed}`);
  if (reading?.duplicatesMerged)
    say('warning', `groups that stood more than once are written once; repeats dropped: ${reading.duplicatesMerged}`);
  if (reading && ['hif', 'xgi', 'benson', 'node-group', 'group-node'].includes(reading.format)) {
    say(
      'warning',
      'nodes, their labels and the groups are written; names of groups, groups of one, times and attributes are not',
    );
  }
  await emit(flags, await piecesOf(source as Complex, flags.format ?? endingOf(flags)));
  return 0;
}

export const generate: Action = write;

export const convert: Action = (flags, [file]) => {
  if ([file, flags.complex, flags.contacts].filter((path) => path !== undefined).length !== 1) {
    fail(invalidParameter('give one file to convert: by its name, or with `complex` or `contacts`'));
  }
  return write({ ...flags, complex: file ?? flags.complex });
};
