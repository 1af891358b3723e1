/** What networkx writes: edge lists that end in a dictionary of attributes, and adjacency lists. */
import { badInput } from '../../model/errors.js';
import { labelIn } from '../labels.js';
import { contentLines } from '../lines.js';
import { quoted } from '../table.js';
import { type Format, weightFrom } from './format.js';

/** The other attributes may be any Python, so only this one is looked for. NumPy 2 wraps its numbers. */
const WEIGHT = /[{,]\s*['"]weight['"]:\s*(?:np\.\w+\()?([^,})]+)/;

/** The two ends, by the delimiter that stands before the dictionary. A node may be a tuple, as in a grid. */
function endsIn(text: string): string[] {
  const delimiter = text.at(-1) ?? ' ';
  if (delimiter === '\t' || !text.includes('('))
    return text
      .split(delimiter)
      .map((cell) => cell.trim())
      .filter(Boolean);
  return text.match(delimiter === ' ' ? /\([^()]*\)|\S+/g : /\([^()]*\)|[^,;|]+/g) ?? [];
}

export const networkx: Format = {
  claims: ({ opening }) =>
    /^[^{\r\n]+[\s,;|]\{(['"].*)?\}[ \t]*([\r\n]|$)/.test(opening) || /^\([^()]+\) \([^()]+\)[\r\n]/.test(opening),
  read({ text }, _, sink) {
    for (const [content, line] of contentLines(text)) {
      const brace = content.indexOf('{');
      const ends = endsIn(brace < 0 ? `${content} ` : content.slice(0, brace));
      if (ends.length !== 2 || (brace >= 0 && !content.endsWith('}'))) {
        const remedy = ends.length > 2 ? "if names hold blanks, write the file again with delimiter='\\t'" : 'mend it';
        badInput(`${quoted({ cells: [content] })} is not two nodes and a dictionary; ${remedy}`, line);
      }
      sink.add(
        ends.map(labelIn),
        brace < 0 ? undefined : weightFrom(WEIGHT.exec(content.slice(brace))?.[1], sink, line),
      );
    }
    return { columns: text.includes('{') ? ['node', 'node', 'weight'] : ['node', 'node'] };
  },
};
