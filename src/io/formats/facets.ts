/** JSON facet lists: `[[1, 2], [2, 3, 4]]`, or a list of several of those, as the paper's authors publish them. */
import { type Complex, labelOf } from '../../complex/complex.js';
import { fail, invalidInput, invalidParameter } from '../../model/errors.js';
import { labelFrom } from '../json.js';
import { showLabel } from '../labels.js';
import type { Sink } from './format.js';
import { spellGroups } from './writing.js';

const isList = (value: unknown): value is unknown[] => Array.isArray(value);

export function checkSample(sample: number | undefined, samples: number): void {
  if (sample === undefined || (Number.isInteger(sample) && sample >= 0 && sample < samples)) return;
  const holds = samples === 1 ? 'one complex; give 0' : `${samples} complexes; give 0 to ${samples - 1}`;
  fail(invalidParameter(`\`sample\` is ${sample}, but the file holds ${holds}`));
}

export function readFacets(json: unknown, sample: number | undefined, sink: Sink): void {
  if (!isList(json))
    return fail(invalidInput('not a facet list, which looks like [[1, 2], [2, 3, 4]]; check `inputFormat`'));
  const samples = json.some((entry) => isList(entry) && isList(entry[0])) ? json : [json];
  checkSample(sample, samples.length);
  if (sample === undefined && samples.length > 1)
    sink.notes(`the file holds ${samples.length} complexes, and the first was taken; choose with \`sample\``);
  const facets = samples[sample ?? 0];
  if (!isList(facets)) return fail(invalidInput(`sample ${sample ?? 0} is not a list of facets; mend it`));
  facets.forEach((facet, i) => {
    if (!isList(facet))
      return fail(invalidInput(`facet ${i} is not a list of labels; a facet list looks like [[1, 2], [2, 3, 4]]`));
    sink.add(facet.map((value) => labelFrom(value, () => `facet ${i}`)));
  });
}

export function* writeFacets(complex: Complex): Generator<string> {
  let first = true;
  for (const piece of spellGroups(complex, (node) => showLabel(labelOf(complex, node)), {
    open: ',\n[',
    between: ', ',
    close: ']',
  })) {
    yield first ? `[${piece.slice(1)}` : piece;
    first = false;
  }
  yield '\n]\n';
}
