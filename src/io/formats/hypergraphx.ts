/** hypergraphx's JSON: a list of records, the first for the hypergraph and the others for a node or an edge each. */
import { badInput } from '../../model/errors.js';
import { isObject } from '../../schema/kinds.js';
import { labelOrTupleFrom } from '../json.js';
import { whensIn } from '../time/whens.js';
import { addAt, type Format, POOLED, weightFrom } from './format.js';

export const hypergraphx: Format = {
  claims: ({ opening }) => /^\[\s*\{\s*"/.test(opening) && /"(hypergraph_type|interaction|idx)"\s*:/.test(opening),
  read({ json }, _, sink) {
    const records = json();
    if (!Array.isArray(records)) return badInput('hypergraphx writes a list of records; check `inputFormat`');
    let directed = false;
    /** A file that names no type may be of any. */
    let mayBeDirected = true;
    records.forEach((record: unknown, i) => {
      const where = (): string => `record ${i}`;
      const { type, idx, interaction, metadata, ...about } = isObject(record) ? record : { type: null };
      if (type === undefined && ('hypergraph_type' in about || 'hypergraph_metadata' in about)) {
        if (typeof about.hypergraph_type === 'string') mayBeDirected = /directed/i.test(about.hypergraph_type);
        if (about.hypergraph_type === 'TemporalHypergraph' && !sink.calendar) sink.notes(POOLED.untimed);
        if (about.hypergraph_type === 'MultiplexHypergraph') sink.notes('the groups of all layers are taken together');
      } else if (type === 'node') sink.add([labelOrTupleFrom(idx, where)]);
      else if (type === 'edge' && Array.isArray(interaction)) {
        // A directed edge is a pair of its sources and its targets.
        const isPair = mayBeDirected && interaction.length === 2 && interaction.every(Array.isArray);
        directed ||= isPair;
        const group = (isPair ? interaction.flat() : interaction).map((value) => labelOrTupleFrom(value, where));
        const attributes = { ...about, ...(isObject(metadata) && metadata) };
        addAt(sink, group, weightFrom(attributes.weight, sink, where()), whensIn(sink.calendar, attributes, where()));
      } else badInput(`${where()} is neither a node nor an edge with an "interaction"; mend it`);
    });
    return { directed, isHypergraph: true };
  },
};
