/** The entries of a matrix, from whatever file, as the links of a graph or as memberships. */
import type { Label } from '../../complex/complex.js';
import { badInput } from '../../model/errors.js';
import type { Choice } from '../ambiguity.js';
import { Arcs } from './arcs.js';
import type { Reading, Sink } from './format.js';
import { Memberships } from './memberships.js';
import type { FormatOptions } from './options.js';

export const AS_ADJACENCY: Choice = ['an adjacency matrix', '`inputFormat` adjacency'];

export const AS_INCIDENCE: readonly Choice[] = [
  ['an incidence matrix with a group in each row', '`groupsIn` rows'],
  ['one with a group in each column', '`groupsIn` columns'],
];

export class Matrix {
  private readonly rows: number[] = [];
  private readonly columns: number[] = [];
  private readonly values: number[] = [];

  /** Rows and columns count from 0. A zero is no entry. */
  set(row: number, column: number, value: number): void {
    if (value === 0) return;
    this.rows.push(row);
    this.columns.push(column);
    this.values.push(value);
  }

  /** A matrix of zeros and ones has no weights. */
  forEach(visit: (row: number, column: number, weight: number | undefined) => void): void {
    const isWeighted = this.values.some((value) => value !== 1);
    this.values.forEach((value, i) => visit(this.rows[i], this.columns[i], isWeighted ? value : undefined));
  }

  /** `isSymmetric` is for a file that says that it stores one triangle. */
  asAdjacency(labels: readonly Label[], sink: Sink, isSymmetric = false): Reading {
    declare(labels, sink);
    const arcs = new Arcs();
    this.forEach((row, column, weight) => arcs.add(row, column, weight));
    if (arcs.isTriangle && !arcs.isEmpty && !isSymmetric)
      sink.notes(
        'all entries lie on one side of the diagonal, so the matrix is either a directed graph or the stored triangle of an undirected one; it was read as undirected',
      );
    return { directed: arcs.pourInto(sink, labels) && !arcs.isTriangle };
  }

  asIncidence(
    labels: Readonly<Record<'rows' | 'columns', readonly Label[]>>,
    groupsIn: NonNullable<FormatOptions['groupsIn']>,
    sink: Sink,
  ): Reading {
    const nodes = labels[groupsIn === 'rows' ? 'columns' : 'rows'];
    declare(nodes, sink);
    const memberships = new Memberships();
    this.forEach((row, column, weight) =>
      groupsIn === 'rows' ? memberships.join(row, nodes[column], weight) : memberships.join(column, nodes[row], weight),
    );
    memberships.pourInto(sink);
    return {};
  }
}

function declare(labels: readonly Label[], sink: Sink): void {
  if (labels.some((label) => typeof label === 'string') && new Set(labels).size < labels.length)
    badInput('two nodes of the matrix have the same name; give each its own');
  for (const label of labels) sink.add([label]);
}
