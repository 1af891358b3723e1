/** AHORN: lines of labels with commas between them, each perhaps followed by attributes in JSON. */
import { badInput, Failure } from '../../model/errors.js';
import { isObject } from '../../schema/kinds.js';
import type { Notes } from '../decode.js';
import { parseJson } from '../json.js';
import { labelIn } from '../labels.js';
import { contentLines } from '../lines.js';
import { whensIn } from '../time/whens.js';
import { addAt, chooseSample, type Format, POOLED, weightFrom } from './format.js';

function attributesIn(text: string, line: number, notes: Notes): Record<string, unknown> {
  try {
    const attributes = parseJson(text, notes);
    if (isObject(attributes)) return attributes;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
  }
  return badInput('the attributes at the end of the line are not a JSON object; mend them', line);
}

/** A line of attributes alone describes the data set if it is the first, and else starts one of several networks. */
function* networksOf(text: string): Generator<[network: number, content: string, line: number]> {
  let [network, isFirst, isEmpty] = [0, true, true];
  let hasMarker = false;
  for (const [content, line] of contentLines(text)) {
    if (content.startsWith('{') && !isFirst) {
      if (hasMarker || !isEmpty) network++;
      hasMarker = true;
    } else if (!content.startsWith('{')) isEmpty = false;
    isFirst = false;
    yield [network, content, line];
  }
}

export const ahorn: Format = {
  claims: ({ opening }) =>
    /^\{.*\}[ \t]*[\r\n]+(\{.*\}\s*)?[^\s{}[\]",`]/.test(opening) && /^\{\s*["}]/.test(opening)
      ? true
      : /^[^\s{}[\]"]+ \{"[^"]+": ?.*\}[ \t]*$/m.test(opening),
  takes: ['sample'],
  read({ text }, { sample }, sink) {
    let networks = 1;
    for (const [network] of networksOf(text)) networks = network + 1;
    const chosen = chooseSample(sample, networks, sink.notes);
    for (const [network, content, line] of networksOf(text)) {
      if (network !== chosen) continue;
      const brace = content.indexOf('{');
      const attributes = brace < 0 ? {} : attributesIn(content.slice(brace), line, sink.notes);
      const { weight, time } = attributes;
      if (brace === 0) continue;
      const members = content
        .slice(0, brace < 0 ? undefined : brace)
        .split(',')
        .map((cell) => cell.trim());
      if (members.includes('')) badInput('a label is missing between the commas; mend it', line);
      if (time !== undefined && members.length > 1 && !sink.calendar) sink.notes(POOLED.untimed);
      const own = members.length > 1 ? weightFrom(weight, sink, line) : undefined;
      addAt(sink, members.map(labelIn), own, whensIn(sink.calendar, attributes, line));
    }
    return {};
  },
};
