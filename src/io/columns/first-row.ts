/** A first row of numbers that may be no group: the counts of nodes and groups, or the column names of pandas. */
import { AS_LIST, ask, type Choice } from '../ambiguity.js';
import type { Notes } from '../decode.js';
import { quoted, type Table } from '../table.js';
import { areCounted } from './header.js';
import { isIndex, type Profile, profileOf, shareIn } from './profile.js';

/** In a file of fewer rows than this, a first link is often the counts by chance. */
const FEW_ROWS = 8;

const AS_DATA: Choice = [AS_LIST[0], '`header` false'];

function countRows(table: Table): number {
  let rows = 0;
  table.visit(table.head[0].line, () => rows++);
  return rows;
}

/** Which of the first row's numbers is the number of rows below it, if the others fit the number of nodes. */
function placeOfRowCount(table: Table, counts: readonly number[], labels: Profile): number {
  const { head, sample } = table;
  const nodes = labels.kind === 'whole' ? [labels.most, labels.most + 1, labels.distinct.size] : [labels.distinct.size];
  // Isolated nodes, and a sample that missed some, leave only a lower bound.
  const fitsNodes = (count: number): boolean =>
    nodes.includes(count) || (head.length > FEW_ROWS && count >= Math.min(...nodes));
  const isFormat = (count: number, i: number): boolean => i === 2 && [0, 1, 10, 11].includes(count);
  // Three numbers are hMETIS's, or the rows, columns and entries of a square matrix.
  if (counts.length === 3 && !isFormat(counts[2], 2) && counts[0] !== counts[1]) return -1;
  const places = [...counts.keys()].filter(
    (i) =>
      counts[i] >= sample.length - 1 && counts.every((count, j) => j === i || fitsNodes(count) || isFormat(count, j)),
  );
  const rows = places.length > 0 ? countRows(table) : -1;
  return places.find((i) => counts[i] === rows) ?? -1;
}

/** Asks, or warns, if the first row may be no data. */
export function checkFirstRow(table: Table, notes: Notes): void {
  const [first, ...below] = table.sample;
  if (below.length < 2 || !first.cells.every((cell) => /^\d+$/.test(cell))) return;
  const counts = first.cells.map(Number);
  const widths = new Set(below.map(({ cells }) => cells.length));
  // Past two columns there may be weights, which are no labels.
  const isEdgeList = widths.size === 1 && below[0].cells.length === 3;
  const readings = [Infinity, ...(isEdgeList ? [2] : [])].map((end) =>
    profileOf(below.flatMap(({ cells }) => cells.slice(0, end))),
  );
  const [labels] = readings;
  const isNew = first.cells.map((cell) => !labels.distinct.has(cell));
  const doubt = (isLikely: boolean, what: string, more: readonly Choice[] = []): void => {
    if (isLikely)
      ask(`${quoted(first)} may be ${what}`, [...more, ['the rows below it alone', '`header`'], AS_DATA], first.line);
    notes(`line ${first.line}, ${quoted(first)}, was taken as a group; if it is ${what}, pass \`header\``);
  };

  if (table.separator !== ' ' && counts.length > 1 && areCounted(first.cells)) {
    const hasFloats = below.some(({ cells }) => cells.some((cell) => /^\d+\.0$/.test(cell)));
    const leavesGap = labels.kind === 'text' || labels.least > counts.length;
    const isFrame = below.every(({ width }) => width === first.width) && (hasFloats || isNew.every(Boolean));
    if (isFrame) return doubt(hasFloats || leavesGap, 'the column numbers of a data frame');
  }
  // With blanks for a separator, the empty corner above a data frame's index does not show.
  if (areCounted(first.cells) && counts.length > 1 && below.every(({ width }) => width === counts.length + 1)) {
    const index = profileOf(below.map(({ cells }) => cells[0]));
    const rest = profileOf(below.flatMap(({ cells }) => cells.slice(1)));
    if (isIndex(index) && index.least === 0)
      return doubt(shareIn(index, rest) < 0.8 && below.length > 2, 'the column numbers of a data frame');
  }
  if (counts.length > 3) return;
  const isDense = below.length >= FEW_ROWS || labels.kind !== 'whole' || labels.distinct.size >= 0.8 * labels.most;
  if (counts.length === 1) {
    const isNodeCount = [labels.most, labels.most + 1, labels.distinct.size].includes(counts[0]);
    if (!widths.has(1) && (isNodeCount || placeOfRowCount(table, counts, labels) === 0))
      doubt(isNew[0] && below.length > 2 && isDense, 'a count of the nodes or the groups');
    return;
  }
  const place = Math.max(...readings.map((reading) => placeOfRowCount(table, counts, reading)));
  if (place < 0) return;
  const standsOut = below.length >= FEW_ROWS || !widths.has(counts.length) || (isNew.some(Boolean) && below.length > 2);
  doubt(
    standsOut && isDense,
    'the counts of nodes and groups',
    place === 0 ? [["hMETIS's format", '`inputFormat` hmetis']] : [],
  );
}
