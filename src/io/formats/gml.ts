/** Himsolt's Graph Modelling Language: keys with a number, a string or a list in square brackets for their value. */
import { unescaped } from '../../bundled/entities.js';
import { badInput } from '../../model/errors.js';
import { lineAt } from '../lines.js';
import { chooseSample, type Format, type Sink, weightFrom } from './format.js';
import { Graph } from './graph.js';

/** The plain values of a list, with where it starts. */
interface List {
  readonly key: string;
  readonly place: number;
  readonly values: Map<string, string>;
  /** The nodes and edges of a graph. */
  readonly items: List[];
}

const isFromGephi = (text: string): boolean => /^\s*Creator\s+"Gephi/im.test(text.slice(0, 1000));

/** Gephi puts no quotes around an id, whatever it holds. It ends with its line, or before the next key that Gephi writes. */
const BARE_ID =
  /"[^"]*"|(?<=[\s[](?:id|source|target)[ \t\xa0])[^\s"[\]][^"\r\n[\]]{0,500}?(?=[ \t\xa0]*[\r\n\]]|[ \t\xa0]+(?:label|source|target|value|weight|directed|graphics)[\s[])/g;

const withQuotedIds = (text: string): string =>
  text.replace(BARE_ID, (found) => (found[0] === '"' ? found : `"${found}"`));

function graphsIn(text: string): List[] {
  const refuse = (problem: string, place: number): never =>
    badInput(`not valid GML: ${problem}; mend it or export it again`, lineAt(text, place));
  const open: List[] = [{ key: '', place: 0, values: new Map(), items: [] }];
  // Gephi makes a key of the title of any column.
  const keyForm = isFromGephi(text) ? /^[^"[\]]/ : /^[\p{L}_][\p{L}\p{M}\p{N}_.-]*$/u;
  let key: string | undefined;
  for (const { 0: token, index } of text.matchAll(/"[^"]*"?|(?:#|```).*|[[\]]|[^\s"[\]]+/g)) {
    const list = open[open.length - 1];
    if (token[0] === '#' || token[0] === '`') continue;
    if (token[0] === '"' && (token.length < 2 || !token.endsWith('"'))) refuse('a quotation mark is not closed', index);
    if (key === undefined) {
      if (token === ']' && open.length > 1) open.pop();
      else
        key = keyForm.test(token)
          ? token.toLowerCase()
          : refuse(`${token.slice(0, 40)} stands where a key should`, index);
      continue;
    }
    if (token === ']') refuse(`the key ${key} has no value`, index);
    if (token === '[') {
      const inner: List = { key, place: index, values: new Map(), items: [] };
      if (open.length <= 2) list.items.push(inner);
      open.push(inner);
    } else list.values.set(key, token[0] === '"' ? unescaped(token.slice(1, -1)) : token);
    key = undefined;
  }
  if (open.length > 1 || key !== undefined) refuse('the file ends inside a list', text.length);
  const graphs = open[0].items.filter((item) => item.key === 'graph');
  return graphs.length > 0 ? graphs : refuse('it holds no graph', 0);
}

/** The lines of places that come in ascending order. */
function lineCounter(text: string): (place: number) => number {
  let [line, counted] = [1, 0];
  return (place) => {
    line += lineAt(text.slice(counted, place + 1), place - counted) - 1;
    counted = place;
    return line;
  };
}

function graphOf({ values: about, items }: List, text: string, sink: Sink): Graph {
  const lineOf = lineCounter(text);
  const graph = new Graph();
  for (const { key, place, values } of items) {
    const line = lineOf(place);
    const needed = (name: string): string => values.get(name) ?? badInput(`this ${key} has no ${name}; mend it`, line);
    // A node that no link needs may go without an id.
    if (key === 'node')
      graph.node(values.get('id') ?? `(node at ${place})`, values.get('label') ?? values.get('name'), line);
    if (key !== 'edge') continue;
    // Newman's files call the weight `value`.
    const weight = weightFrom(values.get('weight') ?? values.get('value'), sink, line);
    // In a mixed graph each edge says whether it is directed.
    graph.link(needed('source'), needed('target'), weight, (values.get('directed') ?? about.get('directed')) === '1');
  }
  return graph;
}

export const gml: Format = {
  claims: ({ opening }) => /^\s*graph\s*\[/im.test(opening),
  takes: ['sample'],
  read(file, { sample }, sink) {
    const text = isFromGephi(file.text) ? withQuotedIds(file.text) : file.text;
    const graphs = graphsIn(text);
    return graphOf(graphs[chooseSample(sample, graphs.length, sink.notes)], text, sink).pourInto(sink);
  },
};
