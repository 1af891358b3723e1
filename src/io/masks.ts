/** A mask has a 1 or a 0 for every node, and so names the nodes that have a 1. */
import type { Label } from '../complex/complex.js';
import { badInput } from '../model/errors.js';

/** The nodes of a structure. Without labels they are numbered from 0. */
export interface Nodes {
  readonly nodes: number;
  readonly labels?: readonly Label[];
}

/** True, false, or nothing for a cell that is neither. */
export function flagIn(cell: string): boolean | undefined {
  if (/^(1([.,]0*)?(e\+0+)?|true|t|yes|y|np\.True_)$/i.test(cell)) return true;
  return /^(0([.,]0*)?(e\+0+)?|false|f|no|n|np\.False_)$/i.test(cell) ? false : undefined;
}

/** A list of labels names none twice, so it has at most two of these. */
export const isMask = (cells: readonly string[]): boolean =>
  cells.every((cell) => flagIn(cell) !== undefined) &&
  (new Set(cells).size < cells.length || cells.some((cell) => /true|false/i.test(cell)));

/** The first flag is that of the node 0, or of the node 1 where the labels begin there. Names have no such order. */
export function nodesOfMask(cells: readonly string[], { nodes, labels }: Nodes): Label[] {
  const numbers = labels?.map(Number) ?? [0, nodes - 1];
  const [first, last] = [numbers.reduce((a, b) => Math.min(a, b)), numbers.reduce((a, b) => Math.max(a, b))];
  const remedy = 'list the labels themselves, or give a table with a column node beside the mask';
  if (first !== 0 && first !== 1)
    badInput(
      `this is a mask of 0 and 1, but the labels are no numbers from 0 or 1, so their order is not known; ${remedy}`,
    );
  if (cells.length !== last - first + 1)
    badInput(`this is a mask of ${cells.length} entries, but the nodes run from ${first} to ${last}; ${remedy}`);
  return cells.flatMap((cell, i) => (flagIn(cell) ? first + i : []));
}
