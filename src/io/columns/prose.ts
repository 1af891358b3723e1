/** Running text has lines of words, and would pass for groups of labels. */
import { badInput } from '../../model/errors.js';
import type { Table } from '../table.js';

/** The commonest words of English, and a few of its neighbours. No label is likely to be one. */
const FILLERS = new Set(
  'the of and to in is or that for with it as are be this not on by der die und das ist les des et la le est que el los una'.split(
    ' ',
  ),
);

export function checkNotProse({ text }: Table): void {
  const lines = text
    .slice(0, 2e4)
    .split(/[\r\n]+/)
    .filter((line) => !/^\s*(#|%|\/\/)/.test(line));
  const words = lines.flatMap((line) => line.match(/\S+/g) ?? []);
  const fillers = words.map((word) => word.toLowerCase()).filter((word) => FILLERS.has(word));
  const shareOf = (pattern: RegExp): number => words.filter((word) => pattern.test(word)).length / words.length;
  const hasFillers = new Set(fillers).size >= 4 && fillers.length > 0.08 * words.length;
  // In any language most words are in lower case, some end a sentence, and few a clause.
  const hasSentences =
    words.length > Math.max(30, 6 * lines.length) &&
    shareOf(/^\p{Ll}+\p{P}?$/u) > 0.5 &&
    shareOf(/\p{Ll}{2}[.!?]$/u) > 0.02 &&
    shareOf(/[,;]$/) < 0.25;
  if (hasFillers || hasSentences)
    badInput('this reads like prose, and not like a structure; if its words are labels, pass `inputFormat` list');
}
