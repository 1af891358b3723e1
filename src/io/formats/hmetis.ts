/** hMETIS: a line with the numbers of groups and nodes, then a group a line, and then perhaps a weight for each node. */
import { badInput } from '../../model/errors.js';
import { contentLines } from '../lines.js';
import type { Format } from './format.js';
import { checkCount, declaredCount, numberUpTo, oneTo, valueIn } from './numbered.js';

/** Its content alone is a plain list too, so the name decides, and the counts must bear it out. */
function hasItsCounts(text: string): boolean {
  const lines = contentLines(text);
  const [groups, nodes, code = 0] = (lines.next().value?.[0] ?? '').split(/\s+/).map(Number);
  let rows = 0;
  while (!lines.next().done) rows++;
  // Fewer rows are more likely a file cut short than a list that happens to start with a large number.
  return nodes > 0 && [0, 1, 10, 11].includes(code) && rows <= groups + (code >= 10 ? nodes : 0);
}

export const hmetis: Format = {
  claims: ({ ending, text }) => ['hgr', 'hmetis'].includes(ending) && hasItsCounts(text),
  read({ text }, _, sink) {
    const lines = contentLines(text);
    const [first, firstLine] = lines.next().value ?? ['', 1];
    const counts = first.split(/\s+/);
    const groups = declaredCount(counts[0], 'entries', firstLine);
    const nodes = declaredCount(counts[1], 'nodes', firstLine);
    // The units say that groups have weights, and the tens that nodes have.
    const code = Number(counts[2] ?? 0);
    if (counts.length > 3 || ![0, 1, 10, 11].includes(code))
      badInput('hMETIS starts with the numbers of groups and nodes, and perhaps 1, 10 or 11; mend it', firstLine);
    let rows = 0;
    for (const [content, line] of lines) {
      if (++rows > groups) continue;
      const cells = content.split(/\s+/);
      const weight = code % 10 === 1 ? valueIn(cells.shift(), line) : undefined;
      sink.add(
        cells.map((cell) => numberUpTo(cell, nodes, line)),
        weight,
      );
    }
    checkCount(rows, groups + (code >= 10 ? nodes : 0), 'rows');
    for (const node of oneTo(nodes)) sink.add([node]);
    if (code >= 10) sink.notes('the weights of nodes are ignored');
    return {};
  },
};
