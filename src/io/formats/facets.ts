/** JSON facet lists: `[[1, 2], [2, 3, 4]]`, or a list of several of those, as the paper's authors publish them. */
import { type Complex, labelOf } from '../../complex/complex.js';
import { badInput } from '../../model/errors.js';
import { labelFrom } from '../json.js';
import { showLabel } from '../labels.js';
import { chooseSample, type Format } from './format.js';
import { spellGroups } from './writing.js';

const isList = (value: unknown): value is unknown[] => Array.isArray(value);

export const facets: Format = {
  claims: ({ opening }) => opening.startsWith('['),
  takes: ['sample'],
  read(file, { sample }, sink) {
    const json = file.json();
    if (!isList(json)) return badInput('not a facet list, which looks like [[1, 2], [2, 3, 4]]; check `inputFormat`');
    const samples = json.some((entry) => isList(entry) && isList(entry[0])) ? json : [json];
    const chosen = samples[chooseSample(sample, samples.length, sink.notes)];
    if (!isList(chosen)) return badInput(`sample ${sample ?? 0} is not a list of facets; mend it`);
    chosen.forEach((facet, i) => {
      if (!isList(facet))
        return badInput(`facet ${i} is not a list of labels; a facet list looks like [[1, 2], [2, 3, 4]]`);
      sink.add(facet.map((value) => labelFrom(value, () => `facet ${i}`)));
    });
    return {};
  },
};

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
