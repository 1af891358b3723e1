/** XGI's JSON layout: `edge-dict` maps each group to its members, and `node-data` lists the nodes. */
import type { Label } from '../../complex/complex.js';
import { badInput } from '../../model/errors.js';
import { isObject } from '../../schema/kinds.js';
import { labelFrom } from '../json.js';
import { whensIn } from '../time/whens.js';
import { addAt, type Format, weightFrom } from './format.js';

function weightIn(data: unknown): unknown {
  if (!isObject(data)) return undefined;
  return data.weight ?? (isObject(data.attrs) ? data.attrs.weight : undefined);
}

export const xgi: Format = {
  claims: ({ opening, json }) => opening.startsWith('{') && 'edge-dict' in (json() as object),
  read(file, _, sink) {
    const json = file.json();
    const groups = isObject(json) ? json['edge-dict'] : undefined;
    if (!isObject(json) || !isObject(groups))
      return badInput('not an XGI file, which has an "edge-dict" object; check `inputFormat`');
    const { 'node-data': nodes, 'edge-data': edges } = json;
    const numbers = new Map<string, Label>();
    let directed = false;
    for (const [name, members] of Object.entries(groups)) {
      const where = (): string => `edge ${JSON.stringify(name)}`;
      if (!Array.isArray(members)) return badInput(`${where()} is not a list of labels; mend it`);
      // A directed group is a pair of lists.
      directed ||= members.length === 2 && members.every(Array.isArray);
      const group = (directed ? members.flat() : members).map((value) => labelFrom(value, where));
      for (const label of group) if (typeof label !== 'string') numbers.set(String(label), label);
      const data = isObject(edges) ? edges[name] : undefined;
      const attributes = sink.calendar && isObject(data) && { ...data, ...(isObject(data.attrs) && data.attrs) };
      addAt(sink, group, weightFrom(weightIn(data), sink, where()), whensIn(sink.calendar, attributes, where()));
    }
    // A key in JSON is always a string, so the key "2" describes the member 2 where there is one.
    if (isObject(nodes)) for (const key of Object.keys(nodes)) sink.add([numbers.get(key) ?? key]);
    return { directed, isHypergraph: !/simplicial|^asc$/i.test(String(json.type)) };
  },
};
