/** NIST's Matrix Market: a banner, a line of sizes, and entries by their coordinates or column by column. */
import { badInput } from '../../model/errors.js';
import { ask } from '../ambiguity.js';
import { contentLines } from '../lines.js';
import type { Format } from './format.js';
import { AS_INCIDENCE, Matrix } from './matrix.js';
import { checkCount, declaredCount, numberUpTo, oneTo, valueIn } from './numbered.js';

/** Network Repository writes it with one per cent sign. */
const BANNER = /^\s*%+ ?MatrixMarket\b(.*)/i;

export const matrixMarket: Format = {
  claims: ({ text }) => BANNER.test(text.slice(0, 200)),
  takes: ['groupsIn'],
  read({ text }, { groupsIn }, sink) {
    const banner = BANNER.exec(text.slice(0, 200))?.[1] ?? 'matrix coordinate real general';
    const [, storage, field, symmetry = 'general'] = banner.trim().toLowerCase().split(/\s+/);
    if (!['coordinate', 'array'].includes(storage) || field === 'complex')
      badInput('only matrices of real numbers, stored as coordinate or array, can be read', 1);
    const lines = contentLines(text);
    const [sizes, sizeLine] = lines.next().value ?? ['', 1];
    const counts = sizes.split(/\s+/);
    const [rows, columns] = ['rows', 'columns'].map((what, i) => declaredCount(counts[i], what, sizeLine));
    if (symmetry !== 'general' && rows !== columns)
      badInput(`a ${symmetry} matrix must be square; mend the sizes`, sizeLine);

    const matrix = new Matrix();
    const put = (row: number, column: number, value: number): void => {
      matrix.set(row, column, value);
      if (symmetry !== 'general' && row !== column && groupsIn) matrix.set(column, row, value);
    };
    // An array that has a symmetry holds only its lower triangle, and a skew one not even the diagonal.
    const topOf = (column: number): number =>
      symmetry === 'general' ? 0 : column + Number(symmetry === 'skew-symmetric');
    let [entries, row, column] = [0, topOf(0), 0];
    for (const [content, line] of lines) {
      const cells = content.split(/\s+/);
      if (storage === 'coordinate') {
        const [i, j] = [numberUpTo(cells[0], rows, line) - 1, numberUpTo(cells[1], columns, line) - 1];
        const value = cells.length > 2 ? valueIn(cells[2], line) : 1;
        if (symmetry === 'general') put(i, j, value);
        else put(Math.max(i, j), Math.min(i, j), value);
        entries++;
        continue;
      }
      for (const cell of cells) {
        put(row, column, valueIn(cell, line));
        if (++row >= rows) row = topOf(++column);
        entries++;
      }
    }
    const stored = symmetry === 'general' ? rows * columns : ((rows - topOf(0)) * (rows - topOf(0) + 1)) / 2;
    checkCount(entries, storage === 'array' ? stored : declaredCount(counts[2], 'entries', sizeLine), 'entries');

    if (groupsIn) return matrix.asIncidence({ rows: oneTo(rows), columns: oneTo(columns) }, groupsIn, sink);
    if (rows !== columns) ask(`the matrix has ${rows} rows and ${columns} columns`, AS_INCIDENCE);
    const reading = matrix.asAdjacency(oneTo(rows), sink, symmetry !== 'general');
    if (symmetry === 'general')
      sink.notes('the square matrix was read as the links of a graph; for an incidence matrix pass `groupsIn`');
    return reading;
  },
};
